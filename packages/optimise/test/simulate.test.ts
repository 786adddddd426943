import { checkForm } from "@ibd/check";
import { finish } from "@ibd/solver";
import { describe, expect, test } from "vitest";
import { block, prepared } from "../../problem/test/prepared.ts";
import { buildCharts } from "../../result/src/charts.ts";
import { simulateCopy } from "../src/risk/simulate.ts";
import { defaultTrials, simulateBlueprint } from "../src/risk/simulate-blueprint.ts";
import { rateOf } from "../src/risk/statistics.ts";
import { solveProblem } from "../src/run/solve.ts";

const TRIALS = 10_000;
const UNIT = block("items", "x: edges 0, 1");
const PARAMETERS = block("items", "a: edges 0.5, 1.5", "b: edges -1, 1");

function solvedOf(blocks, files) {
  const { problem, diagnostics } = prepared(blocks, files);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const solved = finish(solveProblem(problem, { gap: 0, timeLimit: Infinity, now: () => 0, isCancelled: () => false }));
  const { form, layouts } = solved.forms[0];
  return {
    problem,
    solved,
    copy: (options) =>
      finish(simulateCopy(problem, form, layouts[0].selection, { trials: TRIALS, seed: 1, ...options })),
    bank: (options) => finish(simulateBlueprint(problem, solved, { trials: TRIALS, seed: 1, ...options })),
    check: () => checkForm(problem, form, layouts[0].selection),
  };
}

/** Within four standard errors. */
function expectRate(successes, chance) {
  expect(Math.abs(successes / TRIALS - chance)).toBeLessThan(4 * Math.sqrt((chance * (1 - chance)) / TRIALS));
}

describe("one copy", () => {
  test("draws the items of a cell evenly and apart: their sum has the Irwin–Hall distribution", () => {
    const { successes, requirements } = solvedOf([UNIT, block("form F", "length: 3", "sum x: at most 2")]).copy();
    expectRate(successes, 5 / 6);
    expect(requirements[0].values).toEqual([{ levels: {}, successes: TRIALS, mean: 3, deviation: 0 }]);
    const [{ mean, deviation }] = requirements[1].values;
    // Within four standard errors of each.
    expect(Math.abs(mean - 1.5)).toBeLessThan((4 * 0.5) / Math.sqrt(TRIALS));
    expect(Math.abs(deviation - 0.5)).toBeLessThan((4 * 0.5) / Math.sqrt(2 * TRIALS));
  });

  test("agrees with a quadrature of the information, at the shifted θ", () => {
    const form = block("form F", "length: 1", "shift: 0.5", "information at 0: at least 0.2");
    let inside = 0;
    for (let a = 0.501; a < 1.5; a += 0.002) {
      for (let b = -0.998; b < 1; b += 0.004) inside += Number((a / (2 * Math.cosh((a * (0.5 - b)) / 2))) ** 2 >= 0.2);
    }
    expectRate(solvedOf([PARAMETERS, form]).copy().successes, inside / 500 ** 2);
  });

  test("a share of a total moves with the items that it does not count", () => {
    const items = block("items", "k: A, B", "x: edges 0, 1");
    const form = block("form F", "count per k: 1", "share of x where k = A: at most 60%");
    // x ÷ (x + y) is above 0.6 where y is below ⅔x.
    expectRate(solvedOf([items, form]).copy().successes, 2 / 3);
    const stocked = [block("bank held", 'file: "held.csv"'), block("blueprint", "stock: held")];
    // With x held at 0.6 by the stock, y must reach 0.4.
    expectRate(solvedOf([items, form, ...stocked], { "held.csv": "id,k,x\nS,A,0.6\n" }).copy().successes, 0.6);
  });

  test("filters see the drawn values, and a mean of no items holds", () => {
    const form = block("form F", "length: 2", "count where x > 0.25: 2", "mean x where x > 0.8: at most 0.1");
    const { requirements } = solvedOf([UNIT, form]).copy();
    expectRate(requirements[1].successes, 0.75 ** 2);
    expectRate(requirements[2].successes, 0.8 ** 2);
    expect(requirements[2].values[0].mean).toBeCloseTo(0.9, 2);
  });

  test("p follows the drawn difficulty, and `only` holds the other attributes still", () => {
    const { problem, copy } = solvedOf([PARAMETERS, block("form F", "length: 1", "mean p: at least 0.5")]);
    expectRate(copy().successes, 0.5);
    expect(copy({ only: [problem.response.a] }).successes).toBe(TRIALS);
    expect(copy({ only: [problem.response.b] }).successes).toBe(copy().successes);
  });

  test("with nothing drawn it has the checker's values, in its order", () => {
    const items = block("items", "kind: u, v", "a: edges 0.5, 1, 2", "b: edges -2, 0, 2", "c: fixed 0.2");
    const lines = [
      "count per kind, b: 1 to 2",
      "share where a > 1: 50%",
      "score at 1 per b: at least 1",
      "mean p: 0 to 1",
    ];
    const { copy, check } = solvedOf([items, block("form F", "length: 6", ...lines)]);
    const { successes, requirements } = copy({ trials: 3, only: [] });
    expect(successes).toBe(3);
    expect(requirements.map(({ values }) => values.map(({ levels, mean }) => [levels, mean]))).toEqual(
      check().requirements.map(({ values }) => values.map(({ levels, value }) => [levels, expect.closeTo(value, 10)])),
    );
  });

  test("draws stimuli, which can bring a set under a line", () => {
    const { successes, requirements } = solvedOf([
      UNIT,
      block("stimuli", "words: edges 100, 200"),
      block(
        "form F",
        "length: 2",
        block("stimuli", "count: 1", "sum words: at least 110"),
        block("each set where words > 180", "count: 5"),
      ),
    ]).copy();
    expectRate(requirements[2].successes, 0.9);
    expectRate(requirements[3].successes, 0.8);
    expect(requirements[3].values).toMatchObject([{ set: 1, mean: 2 }]);
    expectRate(successes, 0.7);
  });

  test("stock keeps its own values, and its rules hold", () => {
    const blocks = [UNIT, block("bank old", 'file: "old.csv"'), block("blueprint", "stock: old")];
    const form = block("form F", "length: 2", "include: k", "sum x: at most 0.8");
    expectRate(solvedOf([...blocks, form], { "old.csv": "id,x\nk,0.1\n" }).copy().successes, 0.7);
  });

  test("a seed fixes the outcome", () => {
    const { copy } = solvedOf([UNIT, block("form F", "length: 2", "sum x: at most 1")]);
    expect(copy({ seed: 7 })).toEqual(copy({ seed: 7 }));
    expect(copy({ seed: 7 })).not.toEqual(copy({ seed: 8 }));
  });
});

describe("a whole blueprint", () => {
  const form = (name, copies) => block(`form ${name}`, `copies: ${copies}`, "length: 1", "sum x: at most 0.8");

  test("gives each copy items of its own", () => {
    const { successes, forms } = solvedOf([UNIT, form("F", 3), form("G", 1)]).bank();
    expectRate(successes, 0.8 ** 4);
    expectRate(forms[0].allCopies.successes, 0.8 ** 3);
    expectRate(forms[0].rate * TRIALS, 0.8);
    expect(forms[0].lines.map(({ rate }) => rate)).toEqual([1, forms[0].rate]);
  });

  test.each([
    [2, 0.8 ** 2],
    [4, 0.8],
  ])("draws a shared item once a trial, with reuse %i", (reuse, chance) => {
    const blocks = [UNIT, block("blueprint", `reuse: ${reuse}`), form("F", 3), form("G", 1)];
    expectRate(solvedOf(blocks).bank().successes, chance);
  });

  test("never deals one item twice to a copy", () => {
    const blocks = [
      UNIT,
      block("blueprint", "reuse: 2"),
      block("form F", "copies: 2", "length: 2", "sum x: at most 1.5"),
    ];
    expectRate(solvedOf(blocks).bank().successes, 7 / 8);
  });

  test("stops after a whole trial, and plans fewer for thousands of copies", () => {
    const { bank, solved } = solvedOf([UNIT, block("form F", "copies: 5000", "length: 40")]);
    expect(bank({ isCancelled: () => true })).toMatchObject({ trials: 1, successes: 1, forms: [{ rate: 1 }] });
    expect(defaultTrials(solved)).toBe(100);
  });

  test("the sampling error is Wilson's interval", () => {
    expect(rateOf(0.5, 100).interval).toEqual([expect.closeTo(0.4038, 4), expect.closeTo(0.5962, 4)]);
    expect(rateOf(0, 10).interval).toEqual([0, expect.closeTo(0.2775, 4)]);
  });
});

describe("the page's simulation", () => {
  test("has a band over the central 90%", () => {
    const { problem, solved } = solvedOf([
      block("items", "b: edges 0, 1"),
      block("form F", "length: 1", "mean b: at most 0.7"),
    ]);
    const [{ rate, band }] = buildCharts(problem, solved).risks;
    expect(Math.abs(rate - 0.7)).toBeLessThan(0.06);
    const { theta, lower, upper } = band.points[0];
    const difficultyOf = (information) => theta + 2 * Math.acosh(0.5 / Math.sqrt(information));
    expect(Math.abs(difficultyOf(upper) - 0.05)).toBeLessThan(0.04);
    expect(Math.abs(difficultyOf(lower) - 0.95)).toBeLessThan(0.04);
  });

  test("is left out where nothing is drawn", () => {
    const { problem, solved } = solvedOf([block("items", "b: -1, 0, 1")]);
    expect(buildCharts(problem, solved).risks).toEqual([]);
  });
});
