import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { describeCell } from "../src/cells/positions.ts";
import { prepare } from "../src/load.ts";
import { block, prepared, specOf } from "./prepared.ts";

const items = block("items", "kind: x, y", "a: 0.4 to 1 step 0.2", "c: fixed 0.2", "never: kind = y and a > 0.8");
const frequency = block("cost", "frequency: old");
const bank = (lines, files, cost = frequency) => prepared([items, block("bank old", ...lines), cost], files);
const single = (text, ...lines) => bank(['file: "1.csv"', ...lines], { "1.csv": text });
const leftOut = ({ banks }) => Object.fromEntries(banks[0].leftOut.map(({ reason, rows }) => [reason, rows[0].rows]));
const itemsOf = ({ problem }) => problem.banks[0].items;

test("an interval holds its lower edge, and the last its upper edge too", () => {
  const result = single("kind,a\nx,0.4\nx,0.6\nx,0.59999\nx,0.8\nx,1.0\nx,1.00001\nx,0.39999");
  expect(itemsOf(result).map(({ cell }) => describeCell(result.problem.cells, cell).a[0])).toEqual([
    0.4, 0.6, 0.4, 0.8, 0.8,
  ]);
  expect(leftOut(result)).toEqual({ "a is outside 0.4 to 1": [7, 8] });
});

test("every row is used or left out with a reason", () => {
  const result = single(
    "ID, Kind ,A,live\n1, X ,0.5,1\n2,w,0.5,1\n3,x,,1\n4,x,high,1\n5,y,0.9,1\n6,x,0.5,0\n1,x,0.50,1\n6,y,0.5,1.0",
    "only: live = 1",
  );
  expect(result.banks[0]).toMatchObject({ name: "old", read: 8, used: 2 });
  expect(leftOut(result)).toEqual({
    "kind is none of its levels": [3],
    "a is blank": [4],
    "a is not a number": [5],
    "`never` rules out its cell": [6],
    "it does not pass `only`": [7],
    "it repeats an earlier id": [8],
  });
  expect(result.diagnostics).toMatchObject([{ code: "rows-left-out", message: expect.stringContaining("4 of its 6") }]);
});

test("`only` and repeats give no warning unless a column in use differs", () => {
  expect(single("id,kind,a,n\n1,x,0.5,1\n1,X,.5,2\n2,x,0.5,9", "only: n < 5").codes).toEqual([]);
  const result = single("id,kind,a\n1,x,0.5\n1,x,0.7");
  expect(result.diagnostics).toMatchObject([{ code: "repeat-differs", source: { file: "1.csv", row: 3 } }]);
  expect(itemsOf(result).map(({ profile }) => profile.values[1])).toEqual([0.5]);
});

test("rows without an id are not repeats of each other", () => {
  expect(single("id,kind,a\n,x,0.5\n,x,0.5").banks[0].used).toBe(2);
});

test("numeric levels match by value", () => {
  const result = prepared([block("items", "grade: 1, 21"), block("bank old", 'file: "1.csv"')], {
    "1.csv": "grade\n21.0\n01",
  });
  expect(itemsOf(result).map(({ cell }) => cell)).toEqual([1, 0]);
});

test("stacked files may order their columns differently", () => {
  const files = { "1.csv": "id,kind,a,c\n1,x,0.5,0.1\n3,x,0.5,", "2.csv": "a;id;kind\n0.7;2;y\n0.5;1;x" };
  const result = bank(['file: "1.csv", "2.csv"'], files);
  expect(itemsOf(result).map(({ id, file, row, profile }) => [id, file, row, ...profile.values.slice(1)])).toEqual([
    ["1", "1.csv", 2, 0.5, 0.1],
    ["3", "1.csv", 3, 0.5, 0],
    ["2", "2.csv", 2, 0.7, 0.2],
  ]);
});

describe("a join", () => {
  const lines = ['file: "1.csv"', 'join: "2.csv"', "column id: code", "column a: PAR1"];

  test("matches on id, and comes before `only`", () => {
    const files = {
      "1.csv": "code,PAR1\nA,0.5\nB,0.7\nC,0.5\nD,0.5",
      "2.csv": "kind,code,ok\ny,B,yes\nx,A,YES\nx,D,no",
    };
    const result = bank([...lines, "only: ok = yes"], files);
    expect(itemsOf(result).map(({ id, profile }) => [id, profile.positions[0]])).toEqual([
      ["A", 0],
      ["B", 1],
    ]);
    expect(leftOut(result)).toEqual({ "no joined row has its id": [4], "it does not pass `only`": [5] });
    expect(result.codes).toEqual(["rows-left-out"]);
  });

  test("reports values that disagree", () => {
    const result = bank(lines, { "1.csv": "code,PAR1\nA,0.5", "2.csv": "code,kind\nA,y\nA,x" });
    expect(result.diagnostics).toMatchObject([{ code: "join-differs", source: { file: "2.csv", row: 3 } }]);
    expect(itemsOf(result)[0].profile.positions[0]).toBe(1);
  });

  test("needs ids", () => {
    const result = bank(lines, { "1.csv": "code,PAR1\nA,0.5", "2.csv": "kind\ny" });
    expect(result.diagnostics).toMatchObject([{ code: "missing-column", source: { file: "2.csv" } }]);
  });
});

test("a missing id comes with its likely heading, or the advice to add one", () => {
  const hintFor = (text: string) =>
    bank(['file: "1.csv"', 'join: "2.csv"'], { "1.csv": text, "2.csv": "id,kind\nA,x" }).diagnostics[0].hint;
  expect(hintFor("item_id,a\nA,0.5")).toContain("`column id: item_id`");
  expect(hintFor("a,b\n0.5,1")).toContain("add a column");
});

test("files that are stacked where they should be joined get that advice", () => {
  const { diagnostics } = bank(['file: "1.csv", "2.csv"'], { "1.csv": "id,a\nA,0.5", "2.csv": "id,kind\nA,x" });
  expect(diagnostics[0].hint).toContain("under `join`");
});

test("a missing column comes with a spelling, the columns found and the remedy", () => {
  const { problem, diagnostics, lineOf } = single("kinds,a\nx,0.5");
  expect(problem).toBeUndefined();
  expect(diagnostics.map(lineOf)).toEqual(['file: "1.csv"']);
  expect(diagnostics[0].hint).toMatch(/Did you mean "kinds".*"kinds", "a".*`column kind: kinds`/);
});

test.each([
  ["missing-column", "kind,a\nx,0.5", ["column c: guess"]],
  ["missing-column", "kind,a\nx,0.5", ["only: live = 1"]],
  ["repeated-column", "kind,a,a\nx,0.5,0.7", []],
  ["decimal-comma", "kind;a\nx;1\nx;1,000", []],
  ["decimal-comma", "kind;a;c\nx;1;1,100", []],
  ["decimal-comma", "kind;a;r\nx;1;1,400", ["only: r > 0.2"]],
  ["no-usable-rows", "kind,a\nw,0.5", []],
])("%s is an error for %j", (code, text, lines) => {
  const { problem, diagnostics } = single(text, ...lines);
  expect(problem).toBeUndefined();
  expect(diagnostics).toMatchObject([{ severity: "error", code }]);
});

test("a list of codes is not taken for a decimal comma by `only`", () => {
  expect(single("kind;a;grade\nx;1;3\nx;1;3,4", "only: grade = 3").banks[0]).toMatchObject({ read: 2, used: 1 });
});

test("a collapsed attribute needs no column, but one that is there is read", () => {
  const cost = block("cost", "frequency: old", "collapse: kind");
  const without = bank(['file: "1.csv"'], { "1.csv": "a\n0.5\n0.9" }, cost);
  const having = bank(['file: "1.csv"'], { "1.csv": "a,kind\n0.5,y\n0.9,x\n0.5,w" }, cost);
  expect(without.problem.costs).toEqual(having.problem.costs);
  expect([without.codes, having.codes]).toEqual([[], ["rows-left-out"]]);
});

test("a row without its collapsed attribute counts while any cell of its pool is allowed", () => {
  const table = block("items", "kind: x, y", "n: 1, 2, 3", "never: kind = x and n = 1", "never: n = 3");
  const blocks = [table, block("bank old", 'file: "1.csv"'), block("cost", "frequency: old", "collapse: kind")];
  expect(leftOut(prepared(blocks, { "1.csv": "n\n1\n3" }))).toEqual({ "`never` rules out its cell": [3] });
});

test("a bank that nothing uses is accounted for, and may have no usable row", () => {
  const result = bank(['file: "1.csv"'], { "1.csv": "kind,a\nw,0.5" }, "");
  expect(result.problem.banks[0].account).toMatchObject({ read: 1, used: 0 });
});

const cases = new URL("../../../../shared/cases/real/", import.meta.url);

test.skipIf(!existsSync(cases)).each([
  ["tcals.ibd", 85],
  ["science.ibd", 1000],
])("the public bank of %s is read whole", (name, read) => {
  const spec = specOf(readFileSync(new URL(name, cases), "utf8"));
  const { problem, banks } = prepare(spec, (path) => readFileSync(new URL(path, cases)));
  expect(problem).toBeDefined();
  expect(banks[0].read).toBe(read);
});
