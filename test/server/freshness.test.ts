import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { folderWith } from "../support/folders.ts";
import { BANK, endlessSpec, SIMPLE } from "../support/specs.ts";
import { BROKEN, editorWith } from "./support.ts";

test("under rapid edits, nothing is shown for an older text", async () => {
  const { client, open } = await editorWith();
  // Each version has its own length, and every third is infeasible, so a result betrays the text that it came from.
  const isBroken = (version) => version % 3 === 0;
  const textOf = (version) =>
    SIMPLE.replace("length: 5", `length: ${version + 4}`).replace(
      "least 2",
      isBroken(version) ? "least 99" : "least 2",
    );
  const costOf = (version) => 2 * (2 + (version + 2) / 4);
  const spec = open(textOf(1));
  for (let version = 2; version <= 60; version++) {
    spec.edit(textOf(version));
    for (let look = 0; look < 2; look++) {
      const [hints, [lens]] = await Promise.all([spec.hints(), spec.lenses()]);
      if (hints.length > 0) expect(hints[0]).toMatch(new RegExp(` ${version + 4}$`));
      expect(lens).not.toMatch(isBroken(version) ? /cost|Can be/ : /Cannot/);
      if (lens.includes("cost")) expect(lens).toContain(`of ${version + 4} items`);
      await setTimeout((version * 37) % 60);
    }
    if (version % 10 === 0) await spec.reaches(/^(ready|infeasible)/);
  }
  await spec.solve();
  const conflicts = client
    .all("textDocument/publishDiagnostics")
    .filter(({ diagnostics }) => diagnostics.some(({ code }) => code === "infeasible"));
  const ready = client.all("ibd/status").filter(({ state }) => state === "ready");
  expect(Math.min(conflicts.length, ready.length)).toBeGreaterThan(1);
  expect(conflicts.filter(({ version }) => !isBroken(version))).toEqual([]);
  for (const { version, text } of ready) expect(Number(text.split(" ").at(-1))).toBe(costOf(version));
});

test("editing a comment takes no result away", async () => {
  const { client, open } = await editorWith();
  const spec = open(BROKEN);
  await spec.solve();
  const before = spec.diagnostics();
  spec.edit(BROKEN.replace("items {", "items { // a remark"));
  await spec.reaches(/^infeasible/);
  const published = client.all("textDocument/publishDiagnostics").filter(({ version }) => version === 2);
  expect(published.map(({ diagnostics }) => diagnostics)).toEqual([before]);
});

test("a bank is read again when it appears, changes, is replaced or goes", async () => {
  const { folder, open } = await editorWith();
  const bank = join(folder, "later", "bank.csv");
  const spec = open(SIMPLE.replace("bank.csv", "later/bank.csv"));
  await spec.reaches(/^invalid/);
  mkdirSync(join(folder, "later"));
  writeFileSync(bank, BANK);
  await spec.reaches(/cost 5.500/);
  writeFileSync(bank, `${BANK}7,Geometry\n`);
  await spec.reaches(/cost 3.500/);
  writeFileSync(`${bank}.new`, `${BANK}7,Geometry\n8,Geometry\n9,Geometry\n`);
  renameSync(`${bank}.new`, bank);
  await spec.reaches(/cost 2.500/);
  rmSync(bank);
  await spec.reaches(/^invalid/);
  expect(spec.diagnostics()[0].code).toBe("unreadable-file");
});

test("endless solves hold up no other document, and closing one clears its diagnostics", async () => {
  const { client, open } = await editorWith({ initializationOptions: { gap: "0%", timeLimit: 600 } });
  const endless = ["one.ibd", "two.ibd"].map((name) => open(endlessSpec(), name));
  for (const spec of endless) await spec.reaches(/Provisional: cost/);
  const spec = open(SIMPLE);
  await spec.reaches(/cost 5.500/);
  spec.edit(BROKEN);
  await spec.reaches(/^infeasible/);
  spec.close();
  const last = () => client.all("textDocument/publishDiagnostics").findLast(({ uri }) => uri === spec.uri);
  expect(await client.until(() => last().version === undefined && last())).toEqual({ uri: spec.uri, diagnostics: [] });
});

/** An editor whose solver does `sabotage` in place of starting, for as long as the file `armed` exists. */
async function sabotaged(sabotage) {
  const folder = folderWith({
    armed: "",
    "preload.cjs": `
      const fs = require("node:fs"), armed = require("node:path").join(__dirname, "armed");
      WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
        construct(Instance, parts) {
          if (fs.existsSync(armed)) { ${sabotage} }
          return new Instance(...parts);
        },
      });`,
  });
  const editor = await editorWith({ nodeFlags: ["--require", join(folder, "preload.cjs")] });
  return { ...editor, disarm: () => rmSync(join(folder, "armed")) };
}

const TRAP = 'throw new WebAssembly.RuntimeError("unreachable");';

test.each([
  ["a trap", TRAP, "unreachable"],
  ["a hang", "for (;;);", "stopped answering"],
])("after %s, a new worker finishes the work", async (_, sabotage, cause) => {
  const { client, open } = await sabotaged(`fs.rmSync(armed); ${sabotage}`);
  const spec = open(SIMPLE);
  expect(await spec.hover("Short")).toContain("Checking");
  expect((await spec.solve()).summary).toBe("Optimal: cost 5.500.");
  expect(client.all("window/logMessage").map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
});

test("a text that always traps is reported, and the next edit tries again", async () => {
  const { open, disarm } = await sabotaged(TRAP);
  const spec = open(SIMPLE);
  expect((await spec.solve()).status).toBe("unknown");
  expect(spec.diagnostics().at(-1)).toMatchObject({ code: "internal-error" });
  disarm();
  spec.edit(`${SIMPLE}\n`);
  await spec.reaches(/cost 5.500/);
});
