import { expect, test } from "vitest";
import { formatSpec, readSpec } from "../src/index.ts";
import { codesOf, meaningOf, render, specOf } from "./support.ts";

const TABLE = "items { skill: X, Y\nformat: MC, CR\nb: -2 to 2 step 1\nc: fixed 0.2 }";
const BANK = 'bank old { file: "old.csv" }';
const ORDER = "order by: skill\noutcomes: old";

/** The blueprint's lines start on line 1. */
const withLines = (blueprint, more = "", form = "", table = TABLE) =>
  `blueprint { ${blueprint} }\n${more}\nform F { ${form}\nlength: 10 }\n${table}\n${BANK}`;

test("the lines are read, and formatted", () => {
  const text = withLines(
    "order   by :skill,format\noutcomes:old\nsurvival:80 %\nsurvival  where format=CR:0.5\nconfidence:80%",
  );
  for (const line of ["order by: skill, format", "outcomes: old", "survival: 80%", "survival where format = CR: 0.5"])
    expect(formatSpec(text)).toContain(`\n  ${line}\n`);
  const { blueprint } = specOf(text);
  expect(blueprint.confidence).toBeUndefined();
  expect(blueprint.order).toMatchObject({
    by: [{ name: "skill" }, { name: "format" }],
    outcomes: { name: "old" },
    survival: [{ share: 0.8 }, { share: 0.5, filter: expect.anything() }],
    confidence: 0.8,
  });
});

test("by default the outcomes are the stock's, and the confidence is 90%", () => {
  const { order } = specOf(withLines("order by: skill\nstock: old")).blueprint;
  expect(order).toMatchObject({ outcomes: { name: "old" }, confidence: 0.9, survival: [] });
});

test.each([
  [`${ORDER}\ncount where skill = X: at most 9\nsum c: at most 50`, "", ""],
  [`${ORDER}\nreuse: 2\noverlap: at most 3`, "", "copies: 2"],
  [`${ORDER}\nsurvival where b > 0: 0%`, "cost { times where skill = X: 2 }", ""],
  [ORDER, "cost { frequency: old\ncollapse: format, b }", ""],
  ["order by: skill, genre\noutcomes: old", "stimuli { genre: story, report }", "stimuli { count: 2 }"],
])("nothing is said of %j with %j", (blueprint, more, form) => {
  expect(codesOf(withLines(blueprint, more, form))).toBe("");
});

test.each(["cell", '"cell"', "CELL"])("`per %s` goes by the ordered attributes", (cell) => {
  const { requirements } = specOf(withLines(`${ORDER}\ncount per ${cell}: at most 9`)).blueprint;
  expect(requirements[0].per).toMatchObject([{ name: "skill" }]);
});

test("a level that reads `per cell` excuses no attribute", () => {
  const table = TABLE.replace("X", '"per cell"');
  const lines = `${ORDER}\ncount per format where skill = "per cell": at most 9`;
  expect(codesOf(withLines(lines, "", "", table))).toBe("not-ordered@3");
});

test("rarity is left to the ordered attributes", () => {
  const { cost } = specOf(withLines(ORDER, "cost { frequency: old\nsmooth: b\ngroup format: (MC, CR) }"));
  expect(cost).toMatchObject({ collapse: [{ name: "format" }, { name: "b" }], smooth: undefined, groups: [] });
});

test.each([
  ["no-effect@1", "outcomes: old"],
  ["no-effect@1", "survival: 80%"],
  ["no-effect@2", "stock: old\nsurvival: 80%", "", "", ""],
  ["no-effect@3", `${ORDER}\nsurvival where format = CR: 30%\nsurvival: 80%`],
  ["no-effect@3", `${ORDER}\nsurvival: 30%\nsurvival: 80%\nsurvival where format = CR: 50%`],
  ["needs-table@2", "stock: old\norder by: skill", "", "", ""],
  ["missing-outcomes@1", "order by: skill"],
  ["unknown-bank@2", "order by: skill\noutcomes: olde"],
  ["unknown-attribute@1", "order by: skil\noutcomes: old"],
  ["listed-twice@1", "order by: skill, Skill\noutcomes: old"],
  ["not-a-dimension@1", "order by: c\noutcomes: old"],
  ["not-a-dimension@1", "order by: p\noutcomes: old"],
  ["duplicate-statement@3", `${ORDER}\norder by: format`],
  ["bad-survival@3", `${ORDER}\nsurvival: 80`],
  ["bad-survival@3", `${ORDER}\nsurvival: 120%`],
  ["bad-survival@3", `${ORDER}\nsurvival: -0.1`],
  ["not-with-order@4", ORDER, "", "maximise information at 0"],
  ["not-with-order@3", `${ORDER}\nbudget: 100`],
  ["not-with-order@3", `${ORDER}\nspare: 10%`],
  ["not-with-order@4", ORDER, "", "copies: most"],
  [
    "not-with-order@1",
    "order by: skill\nstock: old\ncount: 0",
    "",
    "information at 0: at least 1",
    "items { skill: X }",
  ],
  ["not-ordered@3", `${ORDER}\ncount per format: at most 9`],
  ["not-ordered@3", `${ORDER}\ncount where b > 0: at most 9`],
  ["not-ordered@3", `${ORDER}\nmean p: at most 0.5`],
  ["not-ordered@3", `${ORDER}\ninformation at 0: at least 9`],
  ["not-ordered@3", ORDER, "cost { times where format = CR: 2 }"],
  ["rarity-of-order@3", ORDER, "cost { frequency: old }"],
  ["rarity-of-order@3", ORDER, "cost { frequency: old\ncollapse: b }"],
  ["unknown-statement@1", "order skill\noutcomes: old"],
  ["unknown-statement@1", "order: skill\noutcomes: old"],
  ["syntax@1", "order by skill\noutcomes: old"],
  ["syntax@2", "order by: skill\noutcomes: old, old"],
  ["syntax@3", `${ORDER}\nsurvival: at least 80%`],
  ["unknown-statement@3", "", "", "order by: skill"],
  ["unknown-statement@2", "", "cost { survival: 80% }"],
  ["unknown-statement@1", "smooth: b"],
])("%s for %j with %j and %j", (codes, blueprint, more = "", form = "", table = TABLE) => {
  const text = withLines(blueprint, more, form, table);
  expect.soft(codesOf(text)).toBe(codes);
  expect(render(text)).toMatchSnapshot();
});

const WITH_TABLE = `items { NAME: X, Y }
bank old { file: "old.csv"\ncolumn NAME: Heading\nonly: NAME = X }
cost { frequency: old\ncollapse: NAME\ntimes where NAME = X: 2 }
blueprint { count per NAME: at most 9 }
form F { length: 4\ncount per NAME where NAME in (X, Y): 2 }`;
const WITHOUT_TABLE =
  'bank old { file: "old.csv"\ncolumn NAME: Heading }\nblueprint { stock: old }\nform F { length: 4 }';

test.each(["batch", "order", "outcomes", "survival", "smooth"])("`%s` is a name like any other", (word) => {
  const levelsOf = ({ name }) => (name ? ["X", "Y"] : ["id", "Heading"]);
  for (const text of [WITH_TABLE, WITHOUT_TABLE, WITHOUT_TABLE.replace("length", "count per NAME")]) {
    const [own, plain] = [word, "plain"].map((name) => readSpec(text.replaceAll("NAME", name), { levelsOf }));
    expect(own.diagnostics).toEqual([]);
    expect(meaningOf(own.spec)).toEqual(JSON.parse(JSON.stringify(meaningOf(plain.spec)).replaceAll("plain", word)));
  }
});
