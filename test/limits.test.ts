import { execFileSync } from "node:child_process";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { readSpec } from "@ibd/language";
import { renderJson } from "@ibd/report";
import { expect, test } from "vitest";
import { solve, solveFile } from "../packages/cli/src/index.ts";
import { loadSpec } from "../packages/cli/src/pipeline.ts";
import { folderWith } from "./support/folders.ts";

const times = (count, make, separator = "\n") => Array.from({ length: count }, (_, at) => make(at)).join(separator);
const ITEMS = "items { x: A, B }\n";
const FORM = "form F { length: 1 }\n";
const BANK = `${ITEMS}${FORM}bank old { file: "bank.csv" }\n`;
const errorsOf = (text) => loadSpec(text, ".").diagnostics.filter(({ severity }) => severity === "error");
const grid = (count) =>
  `items {\nx: 0 to 100 step 1\ny: 0 to ${count} step 1\n}\nform F { count per x, y: at most 1 }\n`;

test.each([
  ["spec-too-large", 1_000_000, (count) => `${ITEMS}${FORM}//`.padEnd(count, "x")],
  ["too-many-attributes", 100, (count) => `items {\n${times(count, (at) => `x${at}: fixed 1`)}\n}\n${FORM}`],
  ["too-many-levels", 10_000, (count) => `items { x: ${times(count, (at) => `L${at}`, ", ")} }\n${FORM}`],
  ["too-many-forms", 500, (count) => ITEMS + times(count, (at) => `form F${at} { length: 1 }`)],
  ["too-many-copies", 10_000, (count) => `${ITEMS}${FORM}form G extends F { copies: ${count - 1} }`],
  [
    "too-many-requirements",
    1000,
    (count) =>
      `items { b: 0, 1 }\n${FORM}form G extends F {\n${times(count - 1, (at) => `score at ${at / 1000}: at most 9`)}\n}\nform H extends G { }`,
  ],
  ["too-many-rows", 200, grid],
  ["too-many-rows", 10, (count) => grid(200) + times(count - 1, (at) => `form G${at} extends F { }`)],
])("%s: %i is allowed, and one more is not", (code, most, specOf) => {
  expect(errorsOf(specOf(most))).toEqual([]);
  expect(errorsOf(specOf(most + 1))).toMatchObject([{ code, span: { line: expect.any(Number) } }]);
});

test("too many rows name the line and its attributes", () => {
  const [{ hint, span }] = errorsOf(grid(201));
  expect(hint).toContain("x (100 intervals), y (201 intervals)");
  expect(span.line).toBe(5);
});

test("text that is too large is not even split into words", () => {
  expect(readSpec("x ".repeat(600_000)).tree.tokens).toEqual([]);
});

test.each([
  ["spec.ibd", 1_000_001, "larger than the limit of 1 MB"],
  ["bank.csv", 100_000_001, "larger than the limit of 100 MB"],
])("%s of %i bytes is refused", async (name, size, words) => {
  const folder = folderWith({ "spec.ibd": BANK, "bank.csv": "x\nA\n" });
  truncateSync(join(folder, name), size);
  const { status, diagnostics } = await solveFile(join(folder, "spec.ibd"));
  expect(status).toBe("invalid");
  expect(diagnostics[0].message).toContain(words);
});

test.skipIf(process.platform === "win32")("a pipe is refused as a bank, and not waited for", async () => {
  const directory = folderWith({});
  execFileSync("mkfifo", [join(directory, "bank.csv")]);
  expect((await solve(BANK, { directory })).diagnostics[0].message).toContain("not an ordinary file");
});

const copied = (levels) =>
  `items { x: ${times(levels, (at) => `L${at}`, ", ")} }\nform F {\ncopies: 10000\ncount per x: 1\n}`;

test("the most copies print", async () => {
  expect(JSON.parse(renderJson(await solve(copied(2)))).forms).toHaveLength(10_000);
});

test("a result too large to print is refused", async () => {
  expect(await solve(copied(300))).toMatchObject({ status: "invalid", diagnostics: [{ code: "result-too-large" }] });
});
