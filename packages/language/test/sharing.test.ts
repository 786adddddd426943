import { expect, test } from "vitest";
import { formatSpec } from "../src/index.ts";
import { codesOf, render, specOf } from "./support.ts";

const TABLES = 'items { topic: X, Y }\nstimuli { genre: story, report }\nbank held { file: "held.csv" }';
const SETS = "stimuli { count: 2 }";

/** The blueprint's lines start on line 1. */
const withLines = (blueprint, form, more = "") =>
  `blueprint { ${blueprint} }\nform F { ${form}\nlength: 10 }\n${more}\n${TABLES}`;

test.each([
  ["budget: 100", "copies: most"],
  ["stock: held\ncount: 0", "copies: most\ncommon: at least 2"],
  ["reuse: 2\noverlap: at most 3", "copies: 3"],
  ["reuse: 2\noverlap: 0", "copies: 3"],
  ["stock: held\noverlap: at most 3", "copies: 3\ninclude: A1"],
  ["stimulus reuse: 2", `copies: 3\n${SETS}`],
  ["stock: held\ncount: 0\nreuse: 2", `copies: 3\n${SETS}`],
])("nothing is said of %j with %j", (blueprint, form) => {
  expect(codesOf(withLines(blueprint, form))).toBe("");
});

test("a template's `common` is in use if one of the forms that extend it has several copies", () => {
  const forms = "form A extends F { copies: 1 }\nform B extends F { copies: 2 }";
  expect(codesOf(withLines("", "copies: 0\ncommon: 3", forms))).toBe("");
});

test.each([
  ["several-most@4", "budget: 100", "copies: most", "form G { copies: most\nlength: 5 }"],
  ["several-most@4", "budget: 100", "copies: most", "form G extends F { length: 5 }"],
  ["endless-copies@2", "", "copies: most", ""],
  ["most-with-confidence@3", "budget: 100\nconfidence: 90%", "copies: most", ""],
  ["one-copy-in-common@2", "", "common: 3", ""],
  ["bad-overlap@1", "overlap: 3", "copies: 2", ""],
  ["bad-overlap@1", "overlap: at least 2", "copies: 2", ""],
  ["bad-overlap@1", "overlap: 2 to 4", "copies: 2", ""],
  ["no-effect@1", "overlap: at most 3", "copies: 2", ""],
  ["no-effect@1", "stimulus reuse: 2", "copies: 2", ""],
  ["new-sets-not-reused@1", "reuse: 2", `copies: 2\n${SETS}`, ""],
  ["new-sets-not-reused@1", "reuse: 2\nstimulus reuse: 2", `copies: 2\n${SETS}`, ""],
  ["syntax@2", "", "copies: many", ""],
  ["syntax@2", "", "copies: at most 3", ""],
  ["syntax@2", "", "copies:", ""],
  ["syntax@2", "", "copies: most 3", ""],
  ["unknown-statement@2", "", "overlap: at most 3", ""],
  ["unknown-statement@2", "", "stimulus reuse: 3", ""],
  ["unknown-statement@1", "common: 3", "", ""],
  ["unknown-statement@3", "", `${SETS}\neach set { common: 3 }`, ""],
  ["unknown-statement@1", "stimulus resue: 3", "", ""],
])("%s for %j with %j and %j", (codes, blueprint, form, more) => {
  const text = withLines(blueprint, form, more);
  expect(codesOf(text)).toBe(codes);
  expect(render(text)).toMatchSnapshot();
});

test("the lines are read, and formatted", () => {
  const text = `items{topic:X,Y}\nblueprint{stimulus   reuse :3\noverlap:at  most 5\nbudget:9}\nform F{copies:most\ncommon : 8}`;
  const formatted = formatSpec(text);
  for (const line of ["stimulus reuse: 3", "overlap: at most 5", "copies: most", "common: 8"])
    expect(formatted).toContain(`\n  ${line}\n`);
  const { forms, blueprint } = specOf(text);
  expect(forms[0]).toMatchObject({ wantsMost: true, requirements: [{ part: { kind: "common" } }] });
  expect(blueprint.requirements).toMatchObject([{ measure: { kind: "overlap" }, bound: { upper: 5 } }]);
});
