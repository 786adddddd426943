import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver";
import { quoteCode } from "../../packages/server/src/features/markup.ts";
import { BANK, endlessSpec, SIMPLE } from "../support/specs.ts";
import { BROKEN, editorWith } from "./support.ts";

test("plain text has quotes for code, and keeps the user's own backticks", async () => {
  expect(quoteCode('No level "`x`". Write `file: "a.csv"` or `only`.')).toBe(
    `No level "\`x\`". Write 'file: "a.csv"' or 'only'.`,
  );
  const spec = (await editorWith()).open("items { x: p, q }\nform A { lenght: 4 }\n");
  await spec.reaches(/^invalid/);
  const titles = (await spec.actions("lenght")).map(({ title }) => title);
  const shown = [...spec.diagnostics().map(({ message }) => message), ...titles].join("\n");
  expect(shown).toContain("length");
  expect(shown).not.toContain("`");
});

test("a conflict's reason is in the diagnostic, and not again in the hover", async () => {
  const spec = (await editorWith()).open(BROKEN);
  await spec.solve();
  expect(spec.diagnostics().find(({ code }) => code === "infeasible").message).toContain("need 6 items");
  expect(await spec.hover("Short")).not.toContain("need 6 items");
});

test("an export says when it holds no blueprint, and a cancelled one writes nothing", async () => {
  const { client, folder, open } = await editorWith({ initializationOptions: { gap: "0%", timeLimit: 600 } });
  const save = ({ uri }, name, ...token) =>
    client.connection.sendRequest("ibd/export", { uri, path: join(folder, name) }, ...token);
  expect(await save(open(BROKEN), "none.json")).toEqual({ caution: "It holds no blueprint. 1 form cannot be built." });
  expect(existsSync(join(folder, "none.json"))).toBe(true);

  const endless = open(endlessSpec(), "endless.ibd");
  const source = new CancellationTokenSource();
  const saving = save(endless, "late.json", source.token);
  await endless.reaches(/^solving.*Provisional: cost/);
  source.cancel();
  expect((await saving).problem).toContain("cancelled");
  const stop = new CancellationTokenSource();
  const solving = endless.solve({}, stop.token);
  stop.cancel();
  await solving;
  expect(existsSync(join(folder, "late.json"))).toBe(false);
  expect((await save(endless, "best.json")).caution).toMatch(/best blueprint found.*stopped/);
});

test("`inputs` grows with a bank or a setting, and not with the text", async () => {
  const { client, folder, open } = await editorWith();
  const spec = open(BROKEN);
  const first = await spec.solve();
  spec.edit(SIMPLE);
  expect((await spec.solve()).inputs).toBe(first.inputs);
  writeFileSync(join(folder, "bank.csv"), `${BANK}7,Geometry\n`);
  const { inputs } = await spec.reaches(/cost 3.500/);
  expect(inputs).toBeGreaterThan(first.inputs);
  expect((await spec.solve()).inputs).toBe(inputs);
  client.connection.sendNotification("workspace/didChangeConfiguration", { settings: { ibd: { gap: "1%" } } });
  expect((await spec.solve()).inputs).toBeGreaterThan(inputs);
});
