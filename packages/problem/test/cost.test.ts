import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { costWarnings } from "../src/cost/unseen.ts";
import { block, prepared } from "./prepared.ts";

// The cells, in order: x low, x high, y low, y high, z low, z high.
const attributes = ["kind: x, y, z", "b: -1 to 1 step 1"];
const banks = [block("bank old", 'file: "old.csv"'), block("bank new", 'file: "new.csv"')];
const files = { "old.csv": "kind,b\nx,-1\nx,-1\nx,-1\nx,-1\nx,1\ny,0\ny,0", "new.csv": "kind,b\nx,0\nz,0" };
const run = (lines, more = {}, never = []) =>
  prepared([block("items", ...attributes, ...never), ...banks, block("cost", ...lines)], { ...files, ...more });
const unit = (...given) => [...run(...given).problem.costs.unit];

test.each([
  [[], [1, 1, 1, 1, 1, 1]],
  [["frequency: old"], [0.25, 1, 10, 0.5, 10, 10]],
  [
    ["each: 4", "frequency: old", "empty: 3"],
    [1, 4, 12, 2, 12, 12],
  ],
  [["frequency: old, 2 new"], [0.25, 1 / 3, 5, 0.5, 5, 0.5]],
  [
    ["frequency: old", "collapse: b"],
    [0.4, 0.4, 1, 1, 10, 10],
  ],
  [
    ["frequency: old", "group kind: (x, z)"],
    [0.5, 2, 20, 0.5, 0.5, 2],
  ],
  [
    ["frequency: old", "group b: edges -1, 1"],
    [0.4, 0.4, 1, 1, 10, 10],
  ],
  [
    ["times where kind = x: 3", "plus where b > 0: 1"],
    [3, 4, 1, 2, 1, 2],
  ],
  [
    ["plus where b > 0: 1", "times where kind = x: 3"],
    [3, 6, 1, 2, 1, 2],
  ],
  [
    ["plus where kind = x: -2", "plus where kind != z: 3"],
    [2, 2, 4, 4, 1, 1],
  ],
])("%j", (lines, expected) => {
  expect(unit(lines)).toEqual(expected);
});

test("a pool counts only allowed cells", () => {
  const never = ["never: kind = y and b < 0"];
  expect(unit(["frequency: old", "collapse: b"], {}, never)).toEqual([0.4, 0.4, 0, 0.5, 5, 5]);
});

test("costs follow the formula to the last bit, whatever the order of the rows", () => {
  const rows = fc.array(fc.integer({ min: 0, max: 5 }), { minLength: 1, maxLength: 40, size: "max" });
  const text = (cells) => `kind,b\n${cells.map((cell) => `${"xyz"[cell >> 1]},${(cell & 1) - 0.5}`).join("\n")}`;
  fc.assert(
    fc.property(rows, rows, (first, second) => {
      const held = (cells, cell) => cells.filter((other) => other >> 1 === cell >> 1).length;
      const rarity = [0, 1, 2, 3, 4, 5].map((cell) => 2 / (0.1 * held(first, cell) + 0.7 * held(second, cell)));
      const empty = 10 * Math.max(...rarity.filter(Number.isFinite));
      const costs = unit(["frequency: 0.1 old, 0.7 new", "collapse: b"], {
        "old.csv": text(first),
        "new.csv": text(second),
      });
      expect(costs).toEqual(rarity.map((value) => (Number.isFinite(value) ? value : empty)));
    }),
    { seed: 4 },
  );
});

test.each([
  [["plus where kind = y: -1", "times where b < 0: 2"], "plus where kind = y: -1", "kind = y, b = -1 to 0 costs 0"],
  [["each: 0.1", "times where kind = x: 3", "plus where kind = x: -0.3"], "plus where kind = x: -0.3", "costs 0,"],
  [["each: 1e200", "times where kind = z: 1e200"], "times where kind = z: 1e200", "too large"],
])("%j is an error at the line that spoils the cost", (lines, line, words) => {
  const { problem, diagnostics, lineOf } = run(lines);
  expect(problem).toBeUndefined();
  expect(diagnostics.map(lineOf)).toEqual([line]);
  expect(diagnostics[0].message).toContain(words);
});

test("a cell that cannot exist may have any cost", () => {
  expect(run(["plus where kind = y or b > 0: -5"], {}, ["never: kind = y or b > 0"]).problem).toBeDefined();
});

describe("a table of measured costs", () => {
  const table = 'table: "costs.csv"';

  test("names an interval by its edges or by a value inside it", () => {
    expect(unit([table], { "costs.csv": "Cost;B\n5;-1 to 0\n7;0" })).toEqual([5, 7, 5, 7, 5, 7]);
  });

  test("falls back on `each`, and comes before rarity and adjustments", () => {
    const costs = { "costs.csv": "kind,b,cost\nx,-0.3,8\ny,1,6" };
    expect(unit([table, "each: 1"], costs)).toEqual([8, 1, 1, 6, 1, 1]);
    expect(unit([table, "each: 2", "frequency: old", "plus where kind = x: 1"], costs)).toEqual([3, 3, 20, 3, 20, 20]);
  });

  test("needs no row for a cell that cannot exist", () => {
    expect(unit([table], { "costs.csv": "kind,cost\nx,2\ny,3" }, ["never: kind = z"])).toEqual([2, 2, 3, 3, 0, 0]);
  });

  test("warns of rows and columns that it does not use", () => {
    const { codes } = run([table, "each: 1"], { "costs.csv": "kind,note,cost\nw,,2\nx,,3" });
    expect(codes).toEqual(["unused-column", "rows-left-out"]);
  });

  test.each([
    ["kind,cost\nx,1\ny,1", "cost-row-missing", undefined],
    ["kind,price\nx,1", "missing-column", 1],
    ["kind,cost\nx,0", "cost-not-positive", 2],
    ["kind,cost\nx,$5", "cost-not-positive", 2],
    ["kind;cost\nx;1,500", "decimal-comma", 2],
    ["b,cost\n0.2,1\n0.7,2", "cost-rows-differ", 3],
    ["b,cost\n-1 to 1,1", "cost-row-unclear", 2],
    ["kind,cost\n,1", "cost-row-unclear", 2],
  ])("%j is refused", (text, code, row) => {
    const { problem, diagnostics } = run([table], { "costs.csv": text });
    expect(problem).toBeUndefined();
    expect(diagnostics.map((diagnostic) => [diagnostic.code, diagnostic.source.row])).toEqual([[code, row]]);
  });
});

test("a blueprint that leans on unseen cells gets a warning", () => {
  const { problem } = run(["frequency: old"]);
  const seen = { cell: 1, count: 20 };
  expect(costWarnings(problem, [{ selection: { items: [seen] }, copies: 1 }])).toEqual([]);
  expect(
    costWarnings(problem, [{ selection: { items: [seen, { cell: 2, count: 3 }] }, copies: 1 }])[0].message,
  ).toMatch(/^3 of the 23 items .* 60% of the total/);
});
