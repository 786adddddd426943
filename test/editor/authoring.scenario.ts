import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { examples, openSession } from "./session.ts";

const files = examples("first.ibd", "simulated-mathematics.csv");
const lineOf = (text) => files["first.ibd"].split("\n").findIndex((line) => line.includes(text)) + 1;

test.each(["Light", "Dark"])("break, mend, solve and export in the %s theme", async (theme) => {
  const { editor, folder } = await openSession({
    files,
    settings: { "workbench.colorTheme": `Default ${theme} Modern` },
  });
  await editor.open("first.ibd");
  await editor.run("View: Toggle Primary Side Bar Visibility");
  await editor.lens(/cost/i).waitFor();
  expect(await editor.errors.count()).toBe(0);

  await editor.retype("6 to 8", "at least 8");
  await editor.errors.first().waitFor();
  await editor.goTo("Standard {");
  expect(await editor.hover(/need.24.items.*length:.24.*Any.one.of/s)).toContain(
    `Line ${lineOf("length:")}, length: 24`,
  );
  await editor.lens("Cannot be built").waitFor();
  await editor.showWholeHover();
  await editor.screenshot(`conflict-${theme.toLowerCase()}`, { x: 0, y: 260, width: 1300, height: 640 });

  await editor.quickFix(/at least 6/);
  await editor.line("count per content: at least 6").waitFor();
  await expect.poll(() => editor.errors.count()).toBe(0);

  await editor.run("IBD: Solve Blueprint");
  await editor.panel.locator("svg").first().waitFor();
  expect(await editor.panel.locator("svg").count()).toBeGreaterThanOrEqual(2);
  await editor.notification("Solving").waitFor({ state: "hidden" });
  await editor.screenshot(`blueprint-${theme.toLowerCase()}`);

  await editor.panel.locator("[data-line]", { hasText: "mean b" }).first().click();
  await expect.poll(() => editor.position.innerText()).toContain(`Ln ${lineOf("mean b")},`);

  const notice = editor.panel.getByText("The spec has changed");
  expect(await notice.count()).toBe(0);
  await editor.retype("copies: 4", "copies: 3");
  await notice.waitFor();
  await editor.lens("3 copies").waitFor();
  await editor.screenshot(`changed-${theme.toLowerCase()}`);
  await editor.panel.getByText("Solve again").click();
  await editor.tab("out of date").waitFor({ state: "detached" });
  await notice.waitFor({ state: "detached" });
  expect(await editor.tab("Blueprint").count()).toBe(1);

  // From the panel, and of text that was never saved.
  await editor.tab("Blueprint").click();
  await editor.run("IBD: Export Blueprint");
  await editor.choosePath(/first-blueprint/, join(folder, "plan.json"));
  await editor.notification("Saved plan.json").waitFor();
  const exported = JSON.parse(readFileSync(join(folder, "plan.json"), "utf8"));
  expect(exported.status).toBe("optimal");
  expect(exported.write.reduce((sum, { count }) => sum + count, 0)).toBe(3 * 20);
});

test("start with no folder and no spec", async () => {
  const { editor, folder } = await openSession();
  await editor.run("IBD: Solve Blueprint");
  await editor.notification("No spec is open").waitFor();

  await editor.run("Welcome: Open Walkthrough...");
  await editor.choice("Get Started with Item Bank Designer").click();
  await editor.panel.getByText("One line, one requirement").waitFor();
  await editor.screenshot("walkthrough");

  await editor.run("IBD: New Spec from Example");
  await editor.choice("first.ibd").click();
  await editor.choosePath(/ibd-editor-/, `${folder}/`);
  await editor.tab("first.ibd").waitFor();
  await editor.lens(/cost/i).waitFor();
  expect(readdirSync(join(folder, "first")).sort()).toEqual(Object.keys(files));
  expect(await editor.errors.count()).toBe(0);
});

test("a spec with a mistake is not solved, and the author is told", async () => {
  const { editor } = await openSession({ files: { "slip.ibd": "items { x: p, q }\nform A { lenght: 4 }\n" } });
  await editor.open("slip.ibd");
  await editor.run("IBD: Solve Blueprint");
  await editor.notification("Show Problems").waitFor();
  await editor.goTo("lenght");
  await editor.quickFix(/length/);
  await editor.lens(/cost/i).click();
  await editor.tab("Blueprint: slip.ibd").waitFor();
  expect(await editor.errors.count()).toBe(0);
});

test("the panel shows item sets and their stimuli", async () => {
  const { editor } = await openSession({ files: examples("three-sections.ibd", "simulated-reasoning.csv") });
  await editor.open("three-sections.ibd");
  await editor.run("IBD: Solve Blueprint");
  await editor.panel.locator("svg").first().waitFor();
  await editor.screenshot("sets-top");
  await editor.panel.getByRole("group", { name: "Set 1", exact: true }).first().scrollIntoViewIfNeeded();
  await editor.screenshot("sets");
  await editor.panel.getByRole("heading", { name: "Stimuli to write" }).scrollIntoViewIfNeeded();
  await editor.screenshot("sets-stimuli");
  expect(await editor.errors.count()).toBe(0);
});
