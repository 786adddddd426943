import { expect, test } from "vitest";
import { formatSpec, readSpec, testsOf } from "../src/index.ts";
import { codesOf, render, specOf } from "./support.ts";

const TABLES = `
items {
  content: Algebra, Geometry
  format: MC, CR
  b: -1 to 1 step 1
}
stimuli {
  genre: history, science
  content: Law, Art
  words: edges 100, 200, 300
  never: genre = science and content = Art
}
bank old { file: "a.csv" }`;
const BASE = `form F {
  length: 10
  stimuli {
    count: 2 to 3
    count per content: at least 1
  }
  discrete: at most 2
  each set {
    count: 3 to 5
    count per content: at least 1
  }
  each set where genre in (history, science) {
    mean p: 0.4 to 0.6
  }
}
`;
const inForm = (lines) => `form F {\n${lines}\n}${TABLES}`;
const inSets = (lines) => inForm(`${lines}\nstimuli { count: 2 }`);
const beside = (block) => `${block}\n${BASE}${TABLES}`;
const linesOf = ({ requirements }) => requirements.map(({ part, label }) => `${part?.kind ?? "all"} ${label}`);

test("a form's lines are listed in the order written, each with its part and its own table's attributes", () => {
  const { forms, items, stimuli } = specOf(BASE + TABLES);
  const [{ requirements, sets }] = forms;
  expect(linesOf(forms[0])).toEqual([
    "all length",
    "stimuli count",
    "stimuli count per content",
    "discrete discrete",
    "set count",
    "set count per content",
    "set mean p",
  ]);
  expect(sets).toEqual({ allowsDiscrete: true });
  expect(requirements[2].per[0]).toBe(stimuli.table.attributes[1]);
  expect(requirements[2].per[0]).toMatchObject({ index: 1, ofStimulus: true });
  expect(requirements[3].measure).toEqual({ kind: "count" });
  expect(requirements[5].per[0]).toBe(items.attributes[0]);
  expect(requirements[4].part).toBe(requirements[5].part);
  expect(requirements[6].part).toMatchObject({
    label: "each set where genre in (history, science)",
    filter: { positions: [0, 1] },
  });
  expect([stimuli.table.never.length, stimuli.cost.each]).toEqual([1, 1]);
  expect(specOf(inSets("")).forms[0].sets).toEqual({ allowsDiscrete: false });
  expect(specOf(inForm("length: 2")).forms[0].sets).toBeUndefined();
});

test("a block replaces the whole of the parent's, in its place", () => {
  const child = "form G extends F {\neach set where genre = science or genre = history { }\nstimuli { count: 4 }\n}";
  const [parent, heir] = specOf(BASE + child + TABLES).forms;
  expect(linesOf(heir)).toEqual([
    "all length",
    "stimuli count",
    "discrete discrete",
    "set count",
    "set count per content",
  ]);
  expect(heir.requirements[1]).toMatchObject({ owner: "G", bound: { lower: 4, upper: 4 } });
  expect(heir.requirements[3]).toBe(parent.requirements[4]);
});

test("an item's cost and a bank's columns may name either table", () => {
  const { cost, banks, stimuli } = specOf(
    beside(`bank new {
      file: "b.csv"
      column stimulus: STID
      column content: Strand
      column stimulus content: Theme
      column genre: Kind
    }
    cost {
      frequency: new
      given: content
      times where content = Algebra and stimulus content = Law and not words > 200 and p > 0.5: 2
    }
    stimulus cost { plus where content = Law: 3 }`),
  );
  const isOfStimulus = (test) => Boolean((test.attribute ?? test.quantity).ofStimulus);
  expect(testsOf(cost.adjustments[0].filter).map(isOfStimulus)).toEqual([false, true, true, false]);
  expect(cost.given).toEqual([stimuli.table.attributes[1]]);
  expect(isOfStimulus(stimuli.cost.adjustments[0].filter)).toBe(true);
  expect(banks[0].columns.map(({ name, ofStimulus }) => [name, ofStimulus])).toEqual([
    ["stimulus", undefined],
    ["content", undefined],
    ["content", true],
    ["genre", true],
  ]);
});

test("`stimulus` can still name an attribute, and the stimuli have no parameters", () => {
  const table = "items { stimulus: x, y }\nform F { length: 1 }\n";
  const uses = "cost { times where stimulus = x or stimulus in (y): 2 }\nbank o {\nfile: f\ncolumn stimulus: S\n}";
  expect(codesOf(table + uses)).toBe("");
  expect(codesOf(`${table}stimuli { a: long, short }`)).toBe("");
});

test("a template may leave its stimuli to its heirs, and an inherited fault is told once", () => {
  const template = "form T {\ncopies: 0\neach set { count: 2 }\n}\n";
  const heir = (name, line) => `form ${name} extends T {\ncopies: 1\n${line}\n}\n`;
  expect(codesOf(template + heir("A", "stimuli { count: 2 }") + TABLES)).toBe("");
  expect(codesOf(template + heir("A", "") + heir("B", "") + TABLES)).toBe("no-sets@3");
});

test.each(
  [
    [inForm("each set { count: 2 }"), "no-sets@2", "no `stimuli` block"],
    [inForm("stimuli { count per genre: 1 }"), "missing-set-count@2", "how many"],
    [inForm("stimuli { count: at least 2 }"), "missing-set-count@2", "upper bound"],
    [inForm("stimuli { count: 2 to 101 }"), "too-many-sets@2", "limit is 100"],
    [inForm("stimuli { count: 2.5 }"), "fractional-count@2", "number of stimuli"],
    [inForm("stimuli { count 2 }"), "syntax@2", "`:`"],
    [inForm("stimuli {\ncount: 2\ninformation at 0: 3\n}"), "unknown-statement@4", "measures items"],
    [inForm("stimuli {\ncount: 2\nmean p: 0.5\n}"), "wrong-table@4", "of the items"],
    [inForm("stimuli {\ncount: 2\ncount per format: 1\n}"), "wrong-table@4", "of the items"],
    [inForm("stimuli {\ncount: 2\neach set { count: 2 }"), "missing-brace@2", "`stimuli` block is never closed"],
    [inSets("count where genre = science: 2"), "wrong-table@2", "`each set where`"],
    [inSets("each set { sum words: 2 }"), "wrong-table@2", "of the stimuli"],
    [inSets("each set where format = MC { count: 2 }"), "wrong-table@2", "of the items"],
    [inSets("each set where genre = sience { count: 2 }"), "unknown-level@2", "`science`"],
    [inSets("each set where { count: 2 }"), "syntax@2", "a test"],
    [inSets("each set { length: 2 }"), "unknown-statement@2", "Use `count`"],
    [inSets("each set: 5"), "unknown-statement@2", "`each set {`"],
    [inSets("each set { }\neach set { }"), "duplicate-block@3", "line 2"],
    [inSets("discrete: 1\ndiscrete: 2"), "duplicate-requirement@3", "line 2"],
    [beside("each set { count: 2 }"), "unknown-block@1", "inside a `form`"],
    [
      beside("bank s {\nfile: f\ncolumn content: X\n}\nstimulus cost { frequency: s }"),
      "no-effect@3",
      "`column stimulus content`",
    ],
    [beside("cost { given: genre }"), "missing-frequency@1", "no `frequency`"],
    [beside("cost {\nfrequency: old\ngiven: format\n}"), "wrong-table@3", "of the items"],
    [beside("cost {\nfrequency: old\ncollapse: genre\n}"), "wrong-table@3", "of the stimuli"],
    [beside("cost { times where gnre = science: 2 }"), "unknown-attribute@1", "`genre`"],
    [beside("stimulus cost { times where format = MC: 2 }"), "wrong-table@1", "of the items"],
    ["items { x: m }\nform F { length: 1 }\ncost { plus where stimulus x = m: 1 }", "missing-stimuli@3", "has none"],
    ["items { x: m }\nform F { length: 1 }\nstimuli { }", "no-attributes@3", "`stimuli`"],
  ].map(([text, codes, words]) => ({ text, codes, words })),
)("$codes says $words", ({ text, codes, words }) => {
  expect(codesOf(text)).toBe(codes);
  expect(render(text)).toContain(words);
});

test("the formatter indents blocks inside a form", () => {
  expect(formatSpec(BASE.replace(/^ +/gm, "").replace(" in (", "  in( "))).toBe(BASE);
});

test("every beginning of a spec with sets can be read", () => {
  for (let end = 0; end < BASE.length - 1; end++) {
    expect(readSpec(`${TABLES}\n${BASE.slice(0, end)}`).spec).toBeUndefined();
  }
});
