import { describe, expect, test } from "vitest";
import { isAcross, panelsOf, readSpec, routeName } from "../src/index.ts";
import { codesOf, cut, ITEMS, PANEL, render, specOf } from "./support.ts";

const EACH = "each module { length: 4 }";
const LAYOUT = "stages: 1, 2\ncuts: 0";
// The given lines start on line 2.
const inPanel = (lines, rest = "") => `panel P {\n${lines}\n}\n${ITEMS}\n${rest}`;
const laidOut = (lines, rest) => inPanel(`${lines}\n${LAYOUT}\n${EACH}`, rest);
const beside = (blocks) => `${blocks}\n${laidOut("")}`;
const panelOf = (text) => panelsOf(specOf(text).forms)[0].panel;

function withStages(stages) {
  const cuts = stages.flatMap((count, stage) =>
    count > 1 ? `cuts ${stage + 1}: ${Array.from({ length: count - 1 }, (_, place) => place / 2).join()}` : [],
  );
  return inPanel([`stages: ${stages.join()}`, ...cuts, EACH].join("\n"));
}

test.each([
  [[1, 2, 2], "2A-3A 2A-3B 2B-3A 2B-3B"],
  [[1, 3, 3], "2A-3A 2A-3B 2B-3A 2B-3B 2B-3C 2C-3B 2C-3C"],
  [[1, 2, 3], "2A-3A 2A-3B 2B-3B 2B-3C"],
  [[1, 2, 5], "2A-3A 2A-3B 2A-3C 2B-3C 2B-3D 2B-3E"],
  [[1, 3, 1], "2A-3A 2B-3A 2C-3A"],
  [[1, 5], "2A 2B 2C 2D 2E"],
])("the routes of %j", (stages, expected) => {
  const panel = panelOf(withStages(stages));
  expect(panel.routes.map((route) => routeName(panel, route))).toEqual(expected.split(" ").map((rest) => `1A-${rest}`));
});

test("every module is on a route, whatever the stages", () => {
  for (let second = 1; second <= 9; second++)
    for (let third = 1; third <= 9; third++) {
      const { modules, routes } = panelOf(withStages([1, second, third]));
      expect(new Set(routes.flat()).size).toBe(modules.length);
    }
});

test("a stage takes its own cuts before the common ones", () => {
  expect(panelOf(PANEL).cuts).toEqual([[], [0], [-0.5, 0.5]]);
});

test("a module has the lines of `each module`, unless its own replace them", () => {
  const { forms } = specOf(PANEL);
  expect(forms.map(({ name, copies }) => `${name} ${copies}`)).toEqual([
    "Linear 1",
    ...["1A", "2A", "2B", "3A", "3B", "3C"].map((name) => `Reading ${name} 2`),
  ]);
  const own = (form) => form.requirements.filter((line) => !isAcross(line)).map(({ span }) => cut(PANEL, span));
  const shared = ["count: 1 to 2", "count: 2 to 4"];
  expect(own(forms[1])).toEqual(["length: 8", ...shared]);
  expect(own(forms[2])).toEqual(["length: 8", ...shared, "information at -1: at least 1"]);
  expect(own(forms[6])).toEqual(["length: 6", ...shared]);
  expect(forms.map(({ shift }) => shift)).toEqual([0, 0, 0, 0, 0, 0, 0.5]);
  expect([forms[1], forms[2]].map(({ span }) => cut(PANEL, span))).toEqual(["Reading", "2A"]);
  for (const form of forms.slice(1)) {
    expect(form.requirements.filter(isAcross).map(({ inPanel }) => inPanel.over)).toEqual(["route", "route", "panel"]);
    expect(form.goals[0]).toBe(forms[1].goals[0]);
  }
});

test("a module's name has any case, and `2E` is not a number", () => {
  const { forms } = specOf(inPanel(`stages: 1, 5\ncuts: -1, 0, 1, 2\n${EACH}\nmodule 2e { length: 7 }`));
  expect(forms.at(-1).requirements).toMatchObject([{ boundText: "7" }]);
});

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");
const small = (name, lines = "") => `panel ${name} {\n${lines}\n${LAYOUT}\n${EACH}\n}`;
const STIMULI = "stimuli { genre: science, story }";

describe.each(
  Object.entries({
    layout: [
      ["no stages", inPanel(EACH), "missing-stages@1"],
      ...["1, 0", "1, 2.5", "1, 10", "2, 2", "1"].map((stages) => [
        stages,
        inPanel(`stages: ${stages}\n${EACH}`),
        "bad-stages@2",
      ]),
      ["seven stages", withStages([1, 1, 1, 1, 1, 1, 1]), "too-many-stages@2"],
      ["too many routes", withStages([1, 9, 9, 9, 9]), "too-many-routes@2"],
      ["stages twice", laidOut("stages: 1, 2"), "duplicate-statement@3"],
      ["no cuts", inPanel(`stages: 1, 3\n${EACH}`), "bad-cuts@2"],
      ["no cuts for two stages", inPanel(`stages: 1, 3, 3\n${EACH}`), "bad-cuts@2"],
      ...["0", "1, 0", "0, 0", "0, 5"].map((cuts) => [
        `cuts of ${cuts}`,
        inPanel(`stages: 1, 3\ncuts: ${cuts}\n${EACH}`),
        "bad-cuts@3",
      ]),
      ["too few cuts for two stages", inPanel(`stages: 1, 3, 3\ncuts: 0\n${EACH}`), "bad-cuts@3"],
      ...["1", "3", "x"].map((stage) => [`cuts into ${stage}`, laidOut(`cuts ${stage}: 0`), "bad-cuts@2"]),
      ["cuts twice", laidOut("cuts: 1"), "duplicate-statement@4"],
      ["cuts for no stage", laidOut("cuts 2: 1"), "no-effect@4"],
    ],
    panel: [
      ...["0", "1.5", "201"].map((copies) => [`${copies} copies`, laidOut(`copies: ${copies}`), "bad-copies@2"]),
      ["an unknown module", laidOut("module 2C { length: 1 }"), "unknown-module@2"],
      ["a module twice", laidOut("module 2A { length: 1 }\nmodule 2a { length: 2 }"), "duplicate-block@3"],
      ["`each module` twice", laidOut(EACH), "duplicate-block@5"],
      ["sets on routes alone", laidOut("each route { stimuli { count: 2 } }", STIMULI), "no-sets@2"],
      ["no lines", inPanel(LAYOUT), "no-requirement@1"],
      ["empty modules", inPanel(`${LAYOUT}\nmodule 1A { length: 2 }`), "empty-module@1"],
      ["an empty name", `${small('""')}\n${ITEMS}`, "empty-name@1"],
      ["two of one name", beside(small("p")), "duplicate-form@7"],
      ["a form of its name", beside("form P { length: 1 }"), "duplicate-form@2"],
      ["a form of a module's name", beside('form "P 2A" { length: 1 }'), "duplicate-form@2"],
      ["an order", beside("blueprint { order by: content }"), "missing-outcomes@1 not-with-panel@1"],
      ["confidence", beside("blueprint { confidence: 90% }"), "not-with-panel@1"],
      ["most copies", beside("blueprint { budget: 9 }\nform F {\ncopies: most\nlength: 1 }"), "not-with-panel@3"],
      ["too many modules", beside(many(170, (index) => small(`P${index}`))), "too-many-forms@1"],
      ["too many panels", beside(many(501, (index) => small(`P${index}`))), "too-many-forms@1"],
      ["too many copies", beside(many(100, (index) => small(`P${index}`, "copies: 200"))), "too-many-copies@1"],
      [
        "too many lines",
        laidOut(many(1000, (index) => `sem at ${index / 1000}: at most 1`)),
        "too-many-requirements@1",
      ],
    ],
    "half-typed or misplaced": [
      ...["stages:", "stages: 1,3 3", "stages: 1-3-3"].map((line) => [line, inPanel(`${line}\n${EACH}`), "syntax@2"]),
      ...["cuts", "cuts 2", "copies: most", "module { length: 1 }", "sem at 0 per content: at most 1"].map((line) => [
        line,
        laidOut(line),
        "syntax@2",
      ]),
      ...[
        "each",
        "length: 8",
        "common: 2",
        "shift: 1",
        "each route { shift: 1 }",
        "module 2A { copies: 2 }",
        "module 2A { common: 2 }",
        "each route { cuts: 0 }",
      ].map((line) => [line, laidOut(line), "unknown-statement@2"]),
      ...[
        "each modul { length: 1 }",
        "route { length: 1 }",
        "stimuli { count: 1 }",
        "each set { count: 1 }",
        "each route { each set { count: 1 } }",
      ].map((line) => [line, laidOut(line), "unknown-block@2"]),
      ["a goal on a count", laidOut("maximise count"), "bad-goal@2"],
      ["a module outside a panel", beside("module 2A { length: 1 }"), "unknown-block@1"],
      ["a panel left open before the stimuli", `${small("P").slice(0, -1)}${STIMULI}\n${ITEMS}`, "missing-brace@1"],
    ],
  }),
)("%s", (_, cases) => {
  test.each(cases)("%s", (_, text, codes) => {
    expect(codesOf(text)).toBe(codes);
    expect(readSpec(text).diagnostics[0].hint).toBeTruthy();
    expect(render(text)).toMatchSnapshot();
  });
});
