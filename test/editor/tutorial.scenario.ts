// Follows docs/tutorial.md. What is typed, and the figures that are expected, come from the page.
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sheetsOf } from "../support/workbook.ts";
import { openSession } from "./session.ts";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const page = read("docs/tutorial.md").replaceAll("\r\n", "\n");
const said = (pattern) => pattern.exec(page.replaceAll("\n", " ")).slice(1);
const [irt, form, conflict, cost, blueprint] = [...page.matchAll(/```text\n(.*?)```/gs)].map(([, text]) => text);
const [newSpec, solve, save] = [...page.matchAll(/\*\*(IBD: [^*]+)\*\*/g)].map(([, title]) => title);
const [bank] = said(/The bank is `(.+?)`/);
const [specName] = said(/save the spec as `(.+?)`/);
const [workbook] = said(/save the file as `(.+?)`/);

test("the tutorial, word for word", async () => {
  const { editor, folder } = await openSession({
    files: { [bank]: read(bank) },
    settings: { "workbench.colorTheme": "Default Light Modern" },
  });
  await editor.run(newSpec);
  await editor.choosePath(/specs\/$/, join(folder, bank), /\.ibd$/);
  await editor.choosePath(/\.ibd$/, join(folder, specName));
  await editor.tab(specName).waitFor();
  await editor.notification("Confirm the constant D").waitFor();
  await editor.lens(/cost/i).waitFor();
  await editor.screenshot("tutorial-1-starter");
  await editor.notification("Confirm the constant D").getByRole("button", { name: "OK" }).click();

  await editor.pasteBlock(irt, { replacing: true });
  await editor.pasteBlock(form, { replacing: true });
  await editor.lens(/Optimal.*3.copies/).waitFor();
  await editor.screenshot("tutorial-3-form");

  await editor.retype(conflict.split(":")[0], conflict.trim());
  await editor.errors.first().waitFor();
  await editor.goTo("Main {");
  const [reason] = said(/(need \d+ items)/);
  expect(await editor.hover(new RegExp(`${reason}.*Any one of`, "s"))).toContain("Cannot be built");
  await editor.screenshot("tutorial-4-conflict");
  await editor.page.keyboard.press("Escape");
  await editor.goTo(conflict.trim());
  await editor.quickFix(said(/choose the fix with `(.+?)`/)[0]);
  await expect.poll(() => editor.errors.count()).toBe(0);

  await editor.pasteBlock(cost, { replacing: true });
  await editor.pasteBlock(blueprint, { replacing: false });
  await editor.page.keyboard.press("Control+S");
  await editor.run(solve);
  const [items, total] = said(/(\d+) items to write, at a cost of ([\d,]+)/);
  await editor.panel.getByText(total).first().waitFor();
  await editor.lens(new RegExp(`Optimal.*${total}`)).waitFor();
  await editor.screenshot("tutorial-6-blueprint");

  await editor.run(save);
  await editor.choosePath(/-blueprint/, join(folder, workbook));
  await editor.notification(`Saved ${workbook}`).waitFor();
  const sheets = sheetsOf(readFileSync(join(folder, workbook)));
  const writers = said(/a sheet for each writer: (\w+), (\w+) and (\w+)/);
  expect([...sheets.keys()].slice(-3)).toEqual(writers);
  const ordered = writers.flatMap((name) => sheets.get(name).map(([count]) => count)).filter(Number.isInteger);
  expect(ordered.reduce((sum, count) => sum + count)).toBe(Number(items));

  // Past the end of the page: an item arrives.
  expect(await editor.tab("out of date").count()).toBe(0);
  appendFileSync(join(folder, bank), "new1,Ana,Statistics,choice,1.08,0.12\n");
  await editor.panel.getByText("A bank or a setting has changed").waitFor();
  await editor.screenshot("tutorial-bank-changed");
  await editor.panel.getByText("Solve again").click();
  await editor.tab("out of date").waitFor({ state: "detached" });
});
