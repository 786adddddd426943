import { expect, test } from "vitest";
import { costWarnings } from "../src/cost/unseen.ts";
import { allCells, block, prepared } from "./prepared.ts";

const items = block("items", "kind: x, y");
const stimuli = block("stimuli", "genre: art, law, war", "words: edges 100, 200, 400");
const setForm = (...lines) => block("form F", "length: 4", block("stimuli", "count: 1 to 50"), ...lines);
const itemCosts = ({ stimuli }) =>
  allCells(stimuli.cells).map((cell) => [...stimuli.itemCosts[stimuli.costClass[cell]].unit]);

test("items cost the same everywhere unless a line looks at the stimulus", () => {
  const cost = block("stimulus cost", "each: 2", "times where genre = law: 3", "plus where words > 200: 1");
  const { problem } = prepared([items, stimuli, cost]);
  expect([...problem.stimuli.costs.unit]).toEqual([2, 3, 6, 7, 2, 3]);
  expect(problem.stimuli.itemCosts).toHaveLength(1);
  expect(problem.stimuli.itemCosts[0]).toBe(problem.costs);
});

test("an item in no set fails every test of a stimulus, and stimuli that price alike share a class", () => {
  const lines = ["times where genre != art and kind = y: 3", "plus where not words < 200: 10"];
  const { problem, codes } = prepared([items, stimuli, block("cost", ...lines)]);
  expect(codes).toEqual([]);
  expect([...problem.costs.unit]).toEqual([11, 11]);
  expect(itemCosts(problem)).toEqual([
    [1, 1],
    [11, 11],
    [1, 3],
    [11, 13],
    [1, 3],
    [11, 13],
  ]);
  expect(problem.stimuli.itemCosts).toHaveLength(4);
});

test("a stimulus's a, b and c are ordinary attributes", () => {
  const { problem } = prepared([items, block("stimuli", "a: low, high", "c: 5, 7", "never: c = 7 and a = low")]);
  expect(problem.stimuli.cells).toMatchObject({ quantitative: [], allowed: Uint8Array.of(1, 0, 1, 1) });
  expect(problem.response.a).toBeUndefined();
});

test("a cost at or below zero names the stimulus", () => {
  const message = (cost) => prepared([items, stimuli, cost]).diagnostics[0].message;
  expect(message(block("cost", "plus where genre = law: -1"))).toMatch(
    /item with kind = x for a stimulus with genre = law.* costs 0/,
  );
  expect(message(block("stimulus cost", "plus where genre = law: -2"))).toMatch(
    /line, a stimulus with genre = law.* costs -1/,
  );
});

const files = { "old.csv": "stimulus,genre,kind\nA,art,x\nA,art,x\nA,art,y\nB,law,x\n,,x\n,,y\n" };
const given = (...lines) =>
  prepared(
    [
      items,
      block("stimuli", "genre: art, law, war", "never: genre = war"),
      block("bank old", 'file: "old.csv"'),
      block("cost", "frequency: old", "given: genre", ...lines),
    ],
    files,
  ).problem;

test("`given` estimates rarity apart for each value, and over all values for an item in no set", () => {
  const problem = given();
  expect([...problem.costs.unit]).toEqual([2 / 4, 2 / 2]);
  expect(itemCosts(problem).slice(0, 2)).toEqual([
    [1 / 2, 1],
    [1, 10],
  ]);
  expect(itemCosts(given("collapse: kind")).slice(0, 2)).toEqual([
    [2 / 3, 2 / 3],
    [2, 2],
  ]);
});

test("an item is unseen by the class of its own stimulus", () => {
  const problem = given();
  const y = (count) => [{ cell: 1, count }];
  const warning = (stimulus) =>
    costWarnings(problem, [{ copies: 2, selection: { items: y(3), sets: [{ stimulus, items: y(1) }] } }])[0];
  expect(warning(0)).toBeUndefined();
  expect(warning(1).message).toMatch(/^2 of the 6 items .* 77% of the total/);
});

test("unseen stimuli get the warning too", () => {
  const blocks = [
    items,
    block("stimuli", "genre: art, law, war"),
    block("bank old", 'file: "old.csv"'),
    block("stimulus cost", "frequency: old", "empty: 3"),
  ];
  const { problem } = prepared(blocks, files);
  const one = [{ cell: 0, count: 1 }];
  const [warning] = costWarnings(problem, [
    { copies: 2, selection: { items: one, sets: [{ stimulus: 2, items: one }] } },
  ]);
  expect(warning.message).toMatch(/^2 of the 2 stimuli .* 75% of the total, rests on `empty`/);
});

test("a filter that passes nothing is judged in its own table", () => {
  const none = "genre = art and genre = law";
  const form = block(
    "form F",
    "length: 4",
    block("stimuli", "count: 2", `count where ${none}: 0`, "count where genre = war: 1"),
    block(`each set where ${none}`, "count: 2", "count where kind = y: 1"),
  );
  const costs = [
    block("cost", `times where ${none}: 2`, "times where genre = war: 2"),
    block("stimulus cost", `plus where ${none}: 1`),
  ];
  const { diagnostics } = prepared([items, stimuli, ...costs, form]);
  expect(diagnostics.map(({ message }) => message.match(/no (\w+)\.$/)[1])).toEqual([
    "item",
    "stimulus",
    "stimulus",
    "set",
  ]);
});

test("sizes beyond the limits are refused", () => {
  const codes = (...blocks) => prepared(blocks).codes;
  const wide = block("items", "u: 0 to 500 step 1", "v: 0 to 500 step 1");
  expect(codes(items, block("stimuli", "s: 0 to 400 step 1", "t: 0 to 400 step 1"))).toEqual(["too-many-cells"]);
  expect(codes(items, block("stimuli", "genre: art", "never: genre = art"))).toEqual(["no-cells"]);
  const byStimulus = [block("bank old", 'file: "old.csv"'), block("cost", "frequency: old", "given: s")];
  expect(codes(wide, block("stimuli", "s: 0 to 100 step 1"), ...byStimulus)).toEqual(["too-many-costs"]);
  expect(codes(wide, stimuli, setForm("count per u: at most 1"))).toEqual([]);
  expect(codes(wide, stimuli, setForm(block("each set", "count per u: at most 1")))).toEqual(["too-many-rows"]);
});
