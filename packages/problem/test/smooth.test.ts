import { normal, seededRandom, sumOf } from "@ibd/common";
import { describe, expect, test } from "vitest";
import { describeCell } from "../src/cells/positions.ts";
import { costWarnings } from "../src/cost/unseen.ts";
import { allCells, block, cellWith, prepared } from "./prepared.ts";

/** A simulated bank. `row` is given its number and a source of standard normal numbers. */
function bankOf(headings, size, row, seed = 1) {
  const random = seededRandom(seed);
  return [headings, ...Array.from({ length: size }, (_, index) => row(index, () => normal(random)))].join("\n");
}

const TABLE = ["topic: x, y, z", "a: 0.4 to 2 step 0.4", "b: -4 to 4 step 1"];
/** Items on y are harder by 2, and there is none on z. */
const topical = (size, shift = 0) =>
  bankOf("topic,a,b", size, (index, draw) => [
    "xy"[index % 2],
    Math.exp(0.15 * draw()),
    shift + 2 * (index % 2) - 1 + 0.6 * draw(),
  ]);
const old = block("bank old", 'file: "old.csv"');
const run = (lines, text = topical(400), table = TABLE, ...more) =>
  prepared([block("items", ...table), old, block("cost", "frequency: old", ...lines), ...more], { "old.csv": text });

/** The items that the costs expect in the cells that pass. */
function expected({ cells, costs }, passes, { unit } = costs) {
  const chosen = allCells(cells).filter((cell) => cells.allowed[cell] && passes(describeCell(cells, cell)));
  return sumOf(chosen, (cell) => 1 / unit[cell]);
}

describe("`smooth`", () => {
  test("keeps each level's count, and gives it its own difficulty", () => {
    const { problem, codes } = run(["smooth: a, b"]);
    expect(codes).toEqual([]);
    expect(expected(problem, ({ topic }) => topic === "x")).toBeCloseTo(200, 6);
    // The truth is 200 × 0.952.
    expect(expected(problem, ({ topic, b }) => topic === "x" && b[0] < 0)).toBeCloseTo(190, -1);
    expect(expected(problem, ({ topic, b }) => topic === "y" && b[0] >= 0)).toBeCloseTo(190, -1);
  });

  test("makes cells ever dearer away from the bank's items, up to a limit", () => {
    const { cells, costs } = run(["smooth: a, b"]).problem;
    const along = [-1, 0, 1, 2, 3].map((b) => costs.unit[cellWith(cells, "x", 0.8, b)]);
    expect(along).toEqual(along.toSorted((left, right) => left - right));
    // One item in 401, spread over the 32 cells of a topic with 200.
    expect(along[4]).toBeCloseTo((32 * 401) / 200, 1);
  });

  test("does not depend on the order of the rows", () => {
    const [headings, ...rows] = topical(400).split("\n");
    const [one, other] = [rows, rows.toReversed()].map(
      (own) => run(["smooth: a, b"], [headings, ...own].join("\n")).problem.costs.unit,
    );
    for (const [cell, cost] of one.entries()) expect(other[cell] / cost).toBeCloseTo(1, 6);
  });

  test("leaves `empty` to the levels that the bank lacks", () => {
    const { cells, costs } = run(["smooth: a, b", "empty: 7"]).problem;
    expect(allCells(cells).filter((cell) => costs.unit[cell] === 7 && costs.unseen[cell])).toEqual(
      allCells(cells).filter((cell) => describeCell(cells, cell).topic === "z"),
    );
  });

  test("follows `collapse` and `group`", () => {
    const lines = ["smooth: b", "collapse: a", "group topic: (x, z)", "group b: edges -4, 0, 4"];
    const { problem } = run(lines, topical(400).replace("topic,a,b", "topic,other,b"));
    const costOf = (...values) => problem.costs.unit[cellWith(problem.cells, ...values)];
    expect(costOf("z", 0.4, -4)).toBe(costOf("x", 1.2, -1));
    expect(expected(problem, ({ topic }) => topic !== "y")).toBeCloseTo(200, 6);
    expect(expected(problem, ({ topic, b }) => topic !== "y" && b[0] < 0)).toBeCloseTo(190, -1);
  });

  test("gives nothing to the cells that `never` rules out", () => {
    const { problem } = run(["smooth: a, b"], topical(400), [...TABLE, "never: b < -1"]);
    expect(expected(problem, ({ topic }) => topic !== "z")).toBeCloseTo(problem.banks[0].items.length, 6);
  });

  test("weighs the banks", () => {
    const blocks = [
      block("items", ...TABLE),
      old,
      block("bank new", 'file: "new.csv"'),
      block("cost", "frequency: old, 3 new", "smooth: a, b", "collapse: topic"),
    ];
    const around = (centre) => bankOf("a,b", 200, (_, draw) => [Math.exp(0.1 * draw()), centre + 0.3 * draw()]);
    const { problem } = prepared(blocks, { "old.csv": around(-2), "new.csv": around(2) });
    expect(expected(problem, () => true)).toBeCloseTo(800, 6);
    expect(expected(problem, ({ b }) => b[0] >= 0) / 800).toBeCloseTo(0.75, 1);
  });

  test("keeps the slope of Rasch items, and places polytomous ones by their mean step", () => {
    const text = bankOf("topic,model,a,b,b1,b2", 400, (index, draw) => {
      const b = 0.5 * draw();
      return index % 2 ? ["y", "gpc", Math.exp(0.4 + 0.1 * draw()), "", b + 1, b + 3] : ["x", "rasch", 1, b, "", ""];
    });
    const { problem } = run(["smooth: a, b"], text);
    expect(expected(problem, ({ topic, a }) => topic === "x" && a[0] === 0.8)).toBeGreaterThan(195);
    expect(expected(problem, ({ topic, a, b }) => topic === "y" && a[0] > 1 && b[0] >= 1 && b[0] < 3)).toBeGreaterThan(
      175,
    );
  });

  test("works along another attribute, whose values may lie on the edges", () => {
    const text = bankOf("topic,seconds", 400, (index) => [
      "xy"[index % 2],
      30 * (1 + (index % 2) + (Math.floor(index / 2) % 2)),
    ]);
    const { problem } = run(["smooth: seconds"], text, ["topic: x, y", "seconds: 0 to 150 step 30"]);
    expect(expected(problem, ({ topic, seconds }) => topic === "x" && [30, 60].includes(seconds[0]))).toBeGreaterThan(
      180,
    );
    expect(expected(problem, ({ topic, seconds }) => topic === "y" && [60, 90].includes(seconds[0]))).toBeGreaterThan(
      180,
    );
  });

  test.each([
    [9, "error"],
    [29, "warning"],
  ])("says that %d items are few", (size, severity) => {
    const { diagnostics, lineOf } = run(["smooth: a, b"], topical(size));
    expect(diagnostics.map((one) => [one.code, one.severity, lineOf(one)])).toEqual([
      ["thin-smoothing", severity, "smooth: a, b"],
    ]);
  });
});

describe("`smooth` with stimuli", () => {
  /** Under law, passages are longer and items harder. */
  const text = bankOf("stimulus,genre,words,b", 400, (index, draw) => {
    const set = Math.floor(index / 5);
    return [
      `S${set}`,
      ["art", "law"][set % 2],
      150 + 300 * (set % 2) + ((set * 37) % 100),
      2 * (set % 2) - 1 + 0.6 * draw(),
    ];
  });
  const stimuli = block("stimuli", "genre: art, law", "words: 0 to 800 step 100");
  const table = ["b: -4 to 4 step 1"];

  test("follows `given`", () => {
    const { problem } = run(["smooth: b", "given: genre"], text, table, stimuli);
    const { cells, costClass, itemCosts } = problem.stimuli;
    const hard = (genre) => expected(problem, ({ b }) => b[0] >= 0, itemCosts[costClass[cellWith(cells, genre, 0)]]);
    expect(hard("art")).toBeCloseTo(10, -1);
    expect(hard("law")).toBeCloseTo(190, -1);
    expect(expected(problem, () => true)).toBeCloseTo(400 / 2, 6);
  });

  test("keeps items in no set from moving those in sets", () => {
    const alone = bankOf("", 400, (_, draw) => ["", "", "", -2 + 0.6 * draw()], 2);
    const { problem } = run(["smooth: b", "given: genre"], text + alone, table, stimuli);
    const { cells, costClass, itemCosts } = problem.stimuli;
    const underLaw = itemCosts[costClass[cellWith(cells, "law", 0)]];
    // The truth is 200 × 0.904.
    expect(Math.abs(expected(problem, ({ b }) => [0, 1].includes(b[0]), underLaw) - 181)).toBeLessThan(10);
  });

  test("refuses `given` where the stimuli have no ids", () => {
    const { problem, codes } = run(["smooth: b", "given: genre"], text.replace("stimulus", "other"), table, stimuli);
    expect([problem, codes]).toEqual([undefined, ["smooth-needs-stimuli"]]);
  });

  test("prices stimuli", () => {
    const { problem } = run([], text, table, stimuli, block("stimulus cost", "frequency: old", "smooth: words"));
    expect(expected(problem.stimuli, ({ genre }) => genre === "law")).toBeCloseTo(40, 6);
    expect(
      expected(problem.stimuli, ({ genre, words }) => genre === "law" && [400, 500].includes(words[0])),
    ).toBeGreaterThan(33);
  });
});

describe("a blueprint's warnings", () => {
  const warningsFor = ({ problem }, cell) =>
    costWarnings(problem, [{ selection: { items: [{ cell, count: 3 }] }, copies: 1 }]);
  const inFirstCell = (loaded) => warningsFor(loaded, loaded.problem.banks[0].items[0].cell);
  const spread = bankOf("topic,a,b", 24, (index) => ["xyz"[index % 3], 1, (index % 8) - 3.5]);

  test("name thin counts, and the line that mends them", () => {
    expect(inFirstCell(run([], spread))).toMatchObject([
      {
        code: "thin-counts",
        message: expect.stringMatching(/^3 of the 3 items/),
        hint: expect.stringContaining("`smooth: a, b`"),
      },
    ]);
  });

  test.each([
    ["counts are sound", [], topical(4000)],
    ["the costs are smoothed", ["smooth: a, b"], spread],
    ["there is nothing to smooth", ["collapse: a, b"], topical(12).replace("\nx", "\nz")],
    ["the bank is too small to smooth from", [], topical(9)],
  ])("are silent where %s", (_, lines, text) => {
    expect(inFirstCell(run(lines, text))).toEqual([]);
  });

  test("name smoothed cells that are far from every item", () => {
    const loaded = run(["smooth: a, b"]);
    expect(warningsFor(loaded, cellWith(loaded.problem.cells, "x", 1.6, 3))).toMatchObject([{ code: "far-cells" }]);
  });
});
