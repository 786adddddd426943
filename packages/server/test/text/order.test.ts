import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as text from "../../src/text/index.ts";
import { mark, open } from "./markers.ts";

const REST = `
items { skill: X, Y\nwords: 5, 9\nb: -1 to 1 step 1\nc: fixed 0 }
stimuli { genre: story, report\nwords: 0 to 200 step 100 }
bank old { file: f }`;

function offered(source) {
  const { document, reading, position } = open(source + REST);
  return text.completions(document, reading, position, () => [], false).map(({ label }) => label);
}

test.each([
  ["blueprint { order ‸ }", "by"],
  ["blueprint { order by: ‸ }", "skill|words|b|genre"],
  ["blueprint { order by: skill, g‸ }", "skill|words|b|genre"],
  ["blueprint { outcomes: ‸ }", "old"],
  ["blueprint { survival ‸ }", "where"],
  ["blueprint { survival where skill = ‸ }", "X|Y"],
  ["cost { smooth: ‸ }", "b"],
  ["stimulus cost { smooth: ‸ }", "words"],
])("%j offers %j", (source, expected) => {
  expect(offered(source).join("|")).toBe(expected);
});

test("`column` offers `batch`", () => {
  expect(offered("bank new { column ‸ }")).toContain("batch");
});

test.each([
  ["blueprint { «order b‸y»: skill }", /writers can choose/],
  ["blueprint { «out‸comes»: old }", /how ordered items turn out/],
  ["blueprint { «sur‸vival» where skill = X: 50% }", /pass review/],
  ["cost { «smo‸oth»: b }", /comes from a model/],
])("%j is explained", (source, words) => {
  const { document, reading, position, marked } = open(source + REST);
  const hover = text.keywordHover(document, reading, position);
  expect(hover.text).toMatch(words);
  expect(mark(document, [hover.range])).toBe(marked);
});

test.each([
  "items { «order»: X, Y }\nblueprint { order by: «or‸der»\nsurvival where «order» = X: 50% }",
  "items { x: m }\nstimuli { «genre»: story }\nblueprint { order by: x, «gen‸re» }",
  "items { «size»: 0 to 2 step 1 }\ncost { smooth: «si‸ze» }",
  "items { x: m }\nbank «old» { file: f }\nblueprint { order by: x\noutcomes: «o‸ld» }",
])("references and renaming follow %j", (source) => {
  const { document, reading, position, marked } = open(source);
  const ranges = text.references(document, reading, position, true).map(({ range }) => range);
  expect(mark(document, ranges)).toBe(marked);
  const { changes } = text.rename(document, reading, position, "other");
  expect(TextDocument.applyEdits(document, changes[document.uri])).toBe(marked.replace(/«.*?»/g, "other"));
});

test.each([
  ["items { ‸x: m }\nbank old { file: f\ncolumn batch: year }", "Batch"],
  ["items { ‸x: m }\nbank old { file: f }\nblueprint { order by: x\nstock: old }", "batch"],
  ["items { ‸batch: m }\nbank old { file: f\ncolumn batch: year }\nblueprint { order by: batch\nstock: old }", "x"],
])("in %j, a rename to %s would change the batches", (source, name) => {
  const { document, reading, position } = open(source);
  expect(text.rename(document, reading, position, name).message).toMatch(/written together/);
});

test("without an order, an attribute gives up the name `batch` freely", () => {
  const { document, reading, position, marked } = open(
    "items { «‸batch»: m }\nbank old { file: f\ncolumn «batch»: y }",
  );
  const { changes } = text.rename(document, reading, position, "lot");
  expect(TextDocument.applyEdits(document, changes[document.uri])).toBe(marked.replace(/«.*?»/g, "lot"));
});

test("the outline lists the lines", () => {
  const { document, reading } = open(`blueprint { order by: skill, genre\nsurvival where skill = X: 50% }${REST}`);
  expect(text.outline(document, reading)[0].children).toMatchObject([
    { name: "order by", detail: "skill, genre" },
    { name: "survival where skill = X", detail: "50%" },
  ]);
});
