import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../dist/library.js";
import { folderWith, ROOT } from "./support/folders.ts";
import { BANK, endlessSpec, SIMPLE } from "./support/specs.ts";

const { solve, solveFile } = library;

test("exports two functions, which agree", async () => {
  expect(Object.keys(library).sort()).toEqual(["solve", "solveFile"]);
  const directory = folderWith({ "spec.ibd": SIMPLE, "bank.csv": BANK });
  const result = await solveFile(join(directory, "spec.ibd"));
  expect(result).toMatchObject({ status: "optimal", cost: 5.5 });
  expect(await solve(SIMPLE, { directory })).toEqual(result);
});

test.each([{ gap: 1 }, { gap: -1 }, { gap: "1%" }, { timeLimit: 0 }, { timeLimit: Number.NaN }])(
  "refuses %o",
  async (options) => {
    expect(await solve(SIMPLE, options)).toMatchObject({ status: "invalid", diagnostics: [{ code: "bad-option" }] });
  },
);

test("a missing spec is a result, not an exception", async () => {
  const result = await solveFile(join(folderWith({}), "gone.ibd"));
  expect(result).toMatchObject({ status: "invalid", diagnostics: [{ code: "spec-unreadable", line: null }] });
});

test("aborting keeps the best blueprint so far", async () => {
  const controller = new AbortController();
  let seen: number | null = null;
  const result = await solve(endlessSpec(), {
    gap: 0,
    timeLimit: Number.POSITIVE_INFINITY,
    signal: controller.signal,
    onProgress({ cost }) {
      seen = cost;
      if (cost !== null) controller.abort();
    },
  });
  expect(result).toMatchObject({ status: "feasible", interruption: "cancelled" });
  expect(result.cost).toBeLessThanOrEqual(seen + 1e-6);
});

test("a search that runs out of time says so", async () => {
  expect((await solve(endlessSpec(), { gap: 0, timeLimit: 0.05 })).interruption).toBe("time-limit");
});

test("the shipped types stand alone, and catch a mistake", () => {
  const folder = folderWith({
    "library.d.ts": readFileSync(join(ROOT, "dist/library.d.ts")),
    "use.ts": `import { type Result, solve, solveFile } from "./library.js";
      export const result: Result = await solve("", { directory: ".", onProgress: (progress) => progress.bound });
      // @ts-expect-error
      await solveFile("spec.ibd", { gap: "1%" });`,
  });
  const words = [join(ROOT, "node_modules/typescript/bin/tsc"), "--strict", "--noEmit", "use.ts"];
  expect(spawnSync(process.execPath, words, { cwd: folder, encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
});

test("the method can be chosen, and an unknown one is refused", async () => {
  const text = "items {\n  seconds: 10, 30\n}\nform F {\n  length: 3\n  sum seconds: 60\n}\n";
  expect(await solve(text)).toMatchObject({ method: "exact", status: "infeasible", paper: null });
  expect(await solve(text, { method: "paper" })).toMatchObject({ method: "paper", status: "unknown", cost: null });
  expect(await solve(text, { method: "quick" })).toMatchObject({
    status: "invalid",
    diagnostics: [{ code: "bad-option" }],
  });
});
