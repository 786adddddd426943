import { describe, expect, test } from "vitest";
import { block, prepared } from "../../problem/test/prepared.ts";
import { checkPlan } from "../src/plan.ts";

// An X costs 1, a Y 3 and a stimulus 10.
const FILE = "id,topic,stimulus,genre,unit\np,X,,,\nq,X,,,\nr,Y,,,\ns,X,s1,art,\nt,X,s1,art,\nv,X,,,1\nw,X,,,1\n";
const [P, Q, R, S, T, V, W] = [0, 1, 2, 3, 4, 5, 6];
const [X, Y] = [0, 1];
const SETS = ["discrete: 0 to 9", "stimuli {", "count: 0 to 2", "}"];

/** Each form is its lines, and then its copies. */
function checked(blueprint, ...forms) {
  const blocks = [
    block("items", "topic: X, Y"),
    block("stimuli", "genre: art, law"),
    block("cost", "times where topic = Y: 3"),
    block("stimulus cost", "each: 10"),
    block("bank held", 'file: "held.csv"', "column together: unit"),
    block("blueprint", "stock: held", ...blueprint),
    ...forms.map(([lines, ...copies], at) =>
      block(`form F${at}`, `copies: ${copies.length}`, "length: 1 to 9", ...lines),
    ),
  ];
  const { problem } = prepared(blocks, { "held.csv": FILE });
  const copies = forms.map(([, ...own]) => own.map((copy) => ({ items: [], ...copy })));
  const check = checkPlan(problem, problem.spec.forms, problem.spec.blueprint.requirements, { copies, surplus: [] });
  return { ...check, faults: check.faults.join(" "), value: check.requirements[0]?.values[0].value };
}

const made = (cell, ...labels) => ({ cell, count: labels.length, labels });
const newSet = (label, ...items) => ({ items, sets: [{ stimulus: 0, label, items }] });

describe("overlap", () => {
  const LINES = ["reuse: 3", "overlap: at most 2"];

  test("counts stock and new items, and pays for each label once", () => {
    const copies = [
      { stock: [P, Q], items: [made(Y, 1, 2)] },
      { stock: [P, Q], items: [made(Y, 2, 3)] },
    ];
    expect(checked(LINES, [[], ...copies])).toMatchObject({
      valid: false,
      value: 3,
      cost: 9,
      discrete: [{ cell: Y, count: 3 }],
    });
    expect(checked(LINES, [[], copies[0], { ...copies[1], stock: [P] }])).toMatchObject({ valid: true, value: 2 });
  });

  test("leaves out an anchor only between forms that both include it", () => {
    const copy = { stock: [P, Q, R] };
    expect(checked(LINES, [["include: p, q"], copy, copy]).value).toBe(1);
    expect(checked(LINES, [["include: p, q"], copy], [["include: p"], copy]).value).toBe(2);
  });

  test("leaves out the items of a stimulus that both include", () => {
    const copy = { stock: [S, T], sets: [{ stimulus: 0, stockStimulus: 0, stock: [S, T], items: [] }] };
    expect(checked(LINES, [SETS, copy, copy]).value).toBe(2);
    expect(checked(LINES, [SETS.toSpliced(3, 0, "include: s1"), copy, copy]).value).toBe(0);
  });

  test.each([
    ["no labels", [{ items: [{ cell: X, count: 1 }] }], "does not have one label"],
    ["a label twice in a form", [{ items: [made(X, 1, 1)] }], "in a form twice"],
    ["a label in two cells", [{ items: [made(X, 1)] }, { items: [made(Y, 1)] }], "not the same in every form"],
    ["a label in too many forms", Array(4).fill({ items: [made(X, 1)] }), "is in 4 forms, but may be in only 3"],
  ])("refuses %s", (_, copies, fault) => {
    expect(checked(LINES, [[], ...copies]).faults).toContain(fault);
  });
});

describe("common items", () => {
  const common = { stock: [P], items: [made(Y, 1)] };
  const withCommon = (label) => ({ stock: [P], items: [made(Y, 1, label)], common });

  test("are exempt from reuse and overlap, and paid for once", () => {
    const check = checked(["overlap: 0"], [["common: 2"], withCommon(2), withCommon(3), withCommon(4)]);
    expect(check).toMatchObject({ faults: "", cost: 12, value: 0 });
  });

  test.each([
    ["too few", [], [[["common: 3"], withCommon(2), withCommon(3)]], "common is 2, but must be 3"],
    [
      "missing from a copy",
      [],
      [[["common: 2"], withCommon(2), { ...withCommon(3), stock: [Q] }]],
      "not in just its copies",
    ],
    [
      "in another form",
      ["reuse: 9"],
      [
        [["common: 2"], withCommon(2), withCommon(3)],
        [[], { stock: [P] }],
      ],
      "not in just its copies",
    ],
    [
      "not the same",
      [],
      [[["common: 1 to 2"], withCommon(2), { ...withCommon(3), common: { stock: [P], items: [] } }]],
      "differ",
    ],
    ["an anchor", [], [[["common: 2", "include: p"], withCommon(2), withCommon(3)]], "hold an anchor"],
    ["not asked for", [], [[[], withCommon(2), withCommon(3)]], "no `common` line"],
    [
      "part of a unit",
      ["reuse: 2"],
      [[["common: 1"], ...Array(2).fill({ stock: [V, W], common: { stock: [V], items: [] } })]],
      "part of a unit",
    ],
  ])("are refused when %s", (_, blueprint, forms, fault) => {
    expect(checked(blueprint, ...forms).faults).toContain(fault);
  });

  test("take a set only as a whole", () => {
    const set = newSet(7, made(X, 1, 2));
    expect(checked([], [[...SETS, "common: 2"], { ...set, common: set }, { ...set, common: set }])).toMatchObject({
      faults: "",
      cost: 12,
    });
    const part = { ...set, common: newSet(7, made(X, 1)) };
    expect(checked([], [[...SETS, "common: 1"], part, part]).faults).toContain("part of a set");
  });
});

describe("stimulus reuse", () => {
  const copies = [1, 2, 3].map((item) => newSet(7, made(X, item)));

  test("lets a new stimulus serve so many forms", () => {
    expect(checked(["stimulus reuse: 3"], [SETS, ...copies])).toMatchObject({ faults: "", cost: 13 });
    expect(checked(["stimulus reuse: 2"], [SETS, ...copies]).faults).toContain("New stimulus 7 is in 3 forms");
  });

  test("leaves each new item in a set to one form", () => {
    expect(checked(["stimulus reuse: 3", "reuse: 3"], [SETS, copies[0], copies[0]]).faults).toContain(
      "New item 1 is in 2 forms",
    );
  });

  test("takes the place of `reuse` for a stimulus in stock", () => {
    const [first, second] = [S, T].map((item) => ({
      stock: [item],
      sets: [{ stimulus: 0, stockStimulus: 0, stock: [item], items: [] }],
    }));
    expect(checked(["stimulus reuse: 2"], [SETS, first, second]).faults).toBe("");
    expect(checked(["reuse: 2", "stimulus reuse: 1"], [SETS, first, second]).faults).toContain("s1 is in 2 forms");
  });
});
