import { BLOCKS } from "@ibd/language";
import { expect, onTestFinished, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { completions } from "../../src/text/completion.ts";
import { keywordHover } from "../../src/text/keyword-hover.ts";
import { open } from "./markers.ts";

const REST = `
items {
  topic: Algebra, "Data analysis"
  seconds: 45, 90
  b: -1 to 1 step 1
  c: fixed 0.2
}
bank old { file: "a.csv" }
bank "last year" { file: "b.csv" }
form Base { length: 5 }
form Heir extends F { }`;
const COLUMNS = [
  { heading: "Item code", values: ["1"] },
  { heading: "Subject", values: ["Math", "Fine art", "", "two\nlines"] },
];

/** Expects the labels, or with `pick` the text after choosing that label. */
function check(source, expected, { pick = "", snippets = false, rest = REST } = {}) {
  const { document, reading, position } = open(source + rest);
  const items = completions(document, reading, position, (bank) => (bank === "new" ? COLUMNS : []), snippets);
  if (!pick) return expect(items.map(({ label }) => label).join("|")).toBe(expected);
  const { textEdit } = items.find(({ label }) => label === pick);
  expect(TextDocument.applyEdits(document, [textEdit])).toBe(expected + rest);
}

test.each([
  ["‸", "irt|bank|cost|form|stimuli|stimulus cost|blueprint|panel"],
  ["irt { }\nfo‸", "bank|cost|form|stimuli|stimulus cost|blueprint|panel"],
  ["cost‸ { }", "irt|bank|cost|form|stimuli|stimulus cost|blueprint|panel"],
  [
    "form F {\n copies: 2\n length: 3\n ‸\n}",
    "shift|count|share|share of|sum|mean|information|sem|score|discrete|common|include|exclude|enemies|together|maximise length|maximise count|maximise sum|maximise information|maximise score|minimise length|minimise count|minimise sum|minimise information|minimise score|aim length|aim count|aim sum|aim information|aim score|stimuli|each set",
  ],
  ["irt { scale: 1\n‸ }", "model"],
  ["irt { sca‸le: 1 }", "scale|model"],
  ["irt {‸}", "scale|model"],
  ["irt {\n  s‸", "scale|model"],
  ["irt { model: ‸ }", "1pl|2pl|3pl|gpcm|pcm|grm"],
  ["irt { model: grm ‸ }", "steps"],
  ["irt { model where ‸ }", "topic|seconds|b|c|not"],
  ["bank x { model: ‸ }", "1pl|2pl|3pl|gpcm|pcm|grm"],
  ["bank x { steps ‸ }", "added|subtracted"],
  ["form ‸", ""],
  ["form F ‸ { }", "extends"],
  ["form F extends ‸", "Base"],
  ["form F { count ‸ }", "per|where"],
  ["form F { count per ‸: 3 }", "topic|seconds|b"],
  ["form F { count per topic,\n  se‸ }", "topic|seconds|b"],
  ["form F { count per topic ‸ }", "where"],
  ["form F { count where ‸ }", "topic|seconds|b|c|p|points|not"],
  ["form F { count where (b > 0 ‸ }", "and|or"],
  ["form F { count where topic ‸ }", "in"],
  ["form F { count where b > 0 and TOPIC = ‸ ) 4 }", "Algebra|Data analysis"],
  ["form F { count where topic in (Algebra, ‸ }", "Algebra|Data analysis"],
  ["form F { mean ‸ }", "seconds|b|c|p|points"],
  ["form F { information ‸ }", "at"],
  ["form F { length: ‸ }", "at least|at most"],
  ["form F { length: at ‸ }", "least|most"],
  ["form F { length: 4 ‸ }", "to"],
  ["form F { // count per ‸\n}", ""],
  ["cost { collapse: ‸ }", "topic|seconds|b"],
  ["cost { frequency: old, 2 ‸ }", "old|last year"],
  ["cost { group topic: (‸ }", "Algebra|Data analysis"],
  ["bank new { column ‸ }", "topic|seconds|b|c|id|enemies|together|batch|a|u|intercept|model|enemy group"],
  ["bank new { column id: ‸ }", "Item code|Subject"],
  ["bank new { only: ‸ }", "Item code|Subject|not"],
  ["bank new { only: subject in (‸ }", "Math|Fine art"],
  ["bank new { only: topic = ‸\n column topic: Subject }", "Math|Fine art"],
  ["items { never: ‸ }", "topic|seconds|b|c|p|points|not"],
  ["items { x: ‸ }", "edges|fixed|levels of"],
  ["items { x: 1 to 2 ‸ }", "step"],
])("%j offers %j", (source, expected) => check(source, expected));

test.each([
  ["topic =‸", 'topic = "Data analysis"'],
  ["topic = Da‸t: 3", 'topic = "Data analysis": 3'],
  ['topic = "Data ‸": 3', 'topic = "Data analysis": 3'],
  ['topic = "Data ‸: 3', 'topic = "Data analysis": 3'],
  ['topic in ("Da‸, "Algebra")', 'topic in ("Data analysis", "Algebra")'],
])("%s becomes %s", (before, after) =>
  check(`form F {\ncount where ${before}\n}`, `form F {\ncount where ${after}\n}`, { pick: "Data analysis" }),
);

test("snippets are for clients that take them, on a line that is otherwise empty", () => {
  check("fo‸", `form \${1:name} {\n\t$0\n}`, { pick: "form", snippets: true });
  check("fo‸", "form", { pick: "form" });
  check("irt { s‸: 1 }", "irt { scale: 1 }", { pick: "scale", snippets: true });
});

test("a new row of the vocabulary is completed, explained and followed", () => {
  const { statements } = BLOCKS.find(({ keyword }) => keyword === "irt");
  statements.push({
    keyword: "link",
    description: "New.",
    example: "link x: y",
    clauses: ["subject", "where"],
    value: "name",
    refers: "bank",
  });
  onTestFinished(() => statements.pop());
  check("irt { ‸ }", "scale|model|link");
  check("irt { link ‸ }", "topic|seconds|b|c");
  check("irt { link b where topic = Algebra: ‸ }", "old|last year");
  const { document, reading, position } = open(`irt { li‸nk b: old }${REST}`);
  expect(keywordHover(document, reading, position).text).toContain("New.");
  expect(reading.occurrences.slice(0, 2).map(({ name }) => name)).toEqual(["b", "old"]);
});

test("the column that is recognised as a parameter comes first, and says so", () => {
  const { document, reading, position } = open(`bank new { column b: ‸ }${REST}`);
  const columns = [...COLUMNS, { heading: "Location", values: [], role: "b" }];
  const items = completions(document, reading, position, () => columns, false);
  expect(items[0]).toMatchObject({ label: "Location", detail: "Recognised as b" });
});
