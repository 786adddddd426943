import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { endlessSpec } from "../support/specs.ts";
import { openSession } from "./session.ts";

// Fractions of items hit all these exact targets, and whole items almost surely do not, so the search goes on and on.
const ENDLESS = `items {
  a: 0.4 to 2 step 0.05
  b: -3 to 3 step 0.1
}
form Exact {
  length: 40
  information at -2: 3.1
  information at -1: 5.9
  information at 0: 7.3
  information at 1: 6.1
  information at 2: 3.2
}
`;
const files = { "endless.ibd": ENDLESS };

test("Cancel ends a long export, and a long solve that shows its best so far", async () => {
  const { editor, folder } = await openSession({
    files: { "endless.ibd": endlessSpec() },
    settings: { "ibd.gap": "0%", "ibd.timeLimit": 3600 },
  });
  await editor.open("endless.ibd");
  await editor.run("IBD: Export Blueprint");
  await editor.choosePath(/endless-blueprint/, join(folder, "never.json"));
  await editor.notification("Exporting never.json").getByRole("button", { name: "Cancel" }).click();
  await editor.run("IBD: Solve Blueprint");
  const notice = editor.panel.getByText("Still searching");
  await notice.waitFor();
  await editor.tab("(searching)").waitFor();
  expect(await editor.hasCursor()).toBe(true);
  await editor.screenshot("searching");

  // The reader's place outlasts the page.
  const forms = editor.panel.locator("#forms");
  const topOfForms = () => forms.evaluate((section) => section.getBoundingClientRect().top);
  await editor.panel.locator(".sortable th").first().click();
  await editor.panel.getByText("Make-up of one copy").click();
  await forms.evaluate((section) => scrollBy(0, section.getBoundingClientRect().top + 20));
  const top = await topOfForms();
  await editor.notification("Solving endless.ibd").getByRole("button", { name: "Cancel" }).click();
  await notice.waitFor({ state: "detached" });
  expect(Math.abs((await topOfForms()) - top)).toBeLessThan(2);
  expect(await editor.panel.locator("[aria-sort]").count()).toBe(1);
  expect(await editor.panel.locator(".makeup").isVisible()).toBe(true);
  await editor.panel
    .getByText(/stopped/i)
    .first()
    .waitFor();
  await expect.poll(() => editor.status.locator(".codicon-sync").count()).toBe(0);
  expect(readdirSync(folder)).toEqual(["endless.ibd"]);
});

test("settings reach the server, at the start and when they change", async () => {
  const { editor } = await openSession({ files, settings: { "ibd.gap": "small", "ibd.timeLimit": 3600 } });
  await editor.open("endless.ibd");
  await editor.notification('ibd.gap cannot be "small"').waitFor();
  await editor.run("IBD: Solve Blueprint");
  await editor.notification("Solving endless.ibd").waitFor();
  await editor.changeSetting("ibd.timeLimit", "1");
  await editor.panel.getByText("The time ran out").first().waitFor();
});
