import { describe, expect, test } from "vitest";
import { costWarnings } from "../../problem/src/cost/unseen.ts";
import { block, prepared } from "../../problem/test/prepared.ts";
import { checkForm } from "../src/form.ts";
import { checkPlan } from "../src/plan.ts";

// The cells are X easy, X hard, Y easy and Y hard. An X costs 1, a Y 3 and a stimulus 10.
const FILE =
  "id,topic,b,stimulus,genre,enemies\np,X,0.9,,,q r\nq,X,0.1,,,\nr,Y,-0.4,,,\ns,X,0,s1,art,\nt,X,0,s1,art,\nu,X,0,s2,law,\n";
const [P, Q, R, S, T, U] = [0, 1, 2, 3, 4, 5];
const SETS = ["discrete: 0 to 9", "stimuli {", "count: 0 to 2", "}"];

function problemWith(form, blueprint = [], costs = []) {
  const blocks = [
    block("items", "topic: X, Y", "b: -1 to 1 step 1"),
    block("stimuli", "genre: art, law"),
    block("cost", "times where topic = Y: 3", ...costs),
    block("stimulus cost", "each: 10"),
    block("bank held", 'file: "held.csv"'),
    block("blueprint", "stock: held", ...blueprint),
    block("form F", "length: 1 to 9", ...form),
  ];
  return prepared(blocks, { "held.csv": FILE }).problem;
}

const fresh = (...counts) => counts.flatMap((count, cell) => (count > 0 ? [{ cell, count }] : []));
const setOf = (stockStimulus, stock, items = []) => ({ stimulus: stockStimulus ?? 0, stockStimulus, stock, items });

function checkOne(lines, selection) {
  const problem = problemWith(lines);
  return checkForm(problem, problem.spec.forms[0], { items: [], ...selection });
}

function checkAll(form, blueprint, copies, surplus = []) {
  const problem = problemWith([`copies: ${copies.length}`, ...form], blueprint);
  const plan = { copies: [copies.map((copy) => ({ items: [], ...copy }))], surplus };
  return checkPlan(problem, problem.spec.forms, problem.spec.blueprint.requirements, plan);
}

describe("one copy", () => {
  test("counts stock with its own values, at no cost", () => {
    const check = checkOne(["sum b: -1 to 1"], { items: fresh(0, 0, 0, 1), stock: [Q, R] });
    expect(check).toMatchObject({ valid: true, cost: 3, length: 3 });
    expect(check.requirements[1].values[0].value).toBeCloseTo(0.1 - 0.4 + 0.5, 12);
  });

  test("pays for new stimuli and new items in sets", () => {
    const sets = [setOf(0, [S, T], fresh(1)), setOf(undefined, [], fresh(0, 0, 3))];
    const check = checkOne([...SETS, "each set {", "count: 3", "}"], { items: fresh(1, 0, 3), stock: [P, S, T], sets });
    expect(check).toMatchObject({ faults: [], cost: 1 + 10 + 9, length: 7 });
    expect(check.requirements[1].values[0].value).toBe(1);
  });

  test.each([
    [{ stock: [P, P] }, "p is in the form twice"],
    [{ stock: [P, 9] }, "no stock item 9"],
    [{ stock: [P, R] }, "p and r are enemies"],
    [{ stock: [S] }, "without its stimulus"],
    [{ stock: [U], sets: [setOf(0, [U])] }, "u does not belong"],
    [{ stock: [P], sets: [setOf(undefined, [P])] }, "p does not belong"],
    [{ stock: [S], sets: [setOf(0, [S, T])] }, "t is not among"],
    [{ stock: [S], sets: [setOf(0, [S, S])] }, "in a set twice"],
    [{ stock: [S, T], sets: [setOf(0, [S]), setOf(0, [T])] }, "s1 is in the form twice"],
    [{ stock: [S], sets: [{ ...setOf(0, [S]), stimulus: 1 }] }, "s1 is not in cell 1"],
  ])("finds the fault in %j", (selection, fault) => {
    expect(checkOne(SETS, selection).faults).toEqual([expect.stringContaining(fault)]);
  });

  test.each([
    ["include: q, r", [Q, R], 2, true],
    ["include: q, r", [Q], 1, false],
    ["exclude: q, r", [P], 0, true],
    ["exclude where b > 0.8", [P], 1, false],
    ["enemies: q, r", [Q], 1, true],
    ["enemies: q, r", [Q, R], 2, false],
    ["together: q, r", [P], 0, true],
    ["together: q, r", [R], 1, false],
    ["together: q, r", [Q, R], 2, true],
  ])("%s with %j", (line, stock, value, met) => {
    const { valid, requirements } = checkOne([line], { stock });
    const measure = line.split(/\W/)[0];
    expect(requirements[1]).toMatchObject({ measure, lower: null, upper: null, met, values: [{ value }] });
    expect(valid).toBe(met);
  });

  test("applies a rule in the `stimuli` block to stimuli", () => {
    const lines = ["stimuli {", "count: 1", "include: s2", "}"];
    expect(checkOne(lines, { stock: [U], sets: [setOf(1, [U])] }).valid).toBe(true);
    expect(checkOne(lines, { stock: [S], sets: [setOf(0, [S])] }).valid).toBe(false);
  });
});

describe("the bank", () => {
  const COPIES = [{ items: fresh(1, 0, 3) }, { items: fresh(1, 0, 1) }, { items: fresh(1) }];

  test("shares new items as far as reuse allows, but never within a copy", () => {
    expect(checkAll([], [], COPIES).cost).toBe(3 + 12);
    expect(checkAll([], ["reuse: 2"], COPIES)).toMatchObject({ valid: true, cost: 2 + 9, discrete: fresh(2, 0, 3) });
    expect(checkAll([], ["reuse: 2"], COPIES, fresh(1, 0, 0, 1)).cost).toBe(3 + 12);
  });

  test("shares no new set, and counts its items as written", () => {
    const copy = { items: fresh(2), sets: [setOf(undefined, [], fresh(1))] };
    expect(checkAll(SETS, ["reuse: 2", "count: 3"], [copy, copy])).toMatchObject({ faults: [], cost: 2 * 11 + 1 });
  });

  test("limits the reuse of stock, anchors apart", () => {
    const copies = Array(3).fill({ stock: [S], sets: [setOf(0, [S])] });
    expect(checkAll(SETS, ["reuse: 2"], copies).faults).toEqual([
      "Stock item s is in 3 forms, but may be in only 2.",
      "Stock stimulus s1 is in 3 forms, but may be in only 2.",
    ]);
    expect(checkAll(SETS, ["reuse: 3"], copies).valid).toBe(true);
    expect(checkAll([...SETS, "include: s"], [], copies).valid).toBe(true);
  });

  test.each([
    ["count per topic: at most 3", [2, 3], true],
    ["count per topic: at most 2", [2, 3], false],
    ["count per cell: at most 3", [2, 3], true],
    ["count per cell: at least 1", [2, 0, 3, 0], false],
    ["share where topic = Y: at most 50%", [0.6], false],
  ])("measures %s over what is written", (line, values, valid) => {
    const check = checkAll([], ["reuse: 2", line], COPIES);
    expect([check.requirements[0].values.map(({ value }) => value), check.valid]).toEqual([values, valid]);
  });

  test("finds a missing copy, a bad copy and a bad surplus", () => {
    const problem = problemWith(["copies: 2"]);
    const plan = { copies: [[{ items: fresh(10) }]], surplus: [{ cell: 4, count: 1 }] };
    expect(checkPlan(problem, problem.spec.forms, [], plan).faults).toEqual([
      "Form F has 1 copies, but must have 2.",
      expect.stringMatching(/^Form F, copy 1: .*length is 10/),
      "Surplus: There is no cell 4.",
    ]);
  });

  test("gives the warning of guessed costs its true counts", () => {
    const problem = problemWith([], [], ["frequency: held"]);
    const layouts = [{ selection: { items: fresh(1, 1) }, copies: 4 }];
    expect(costWarnings(problem, layouts, fresh(2, 3))[0].message).toMatch(/^2 of the 5 items/);
  });
});
