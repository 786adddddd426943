import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as text from "../../src/text/index.ts";
import { mark, open } from "./markers.ts";

const REST = "\nitems {\nwriter: Ann, Bo\nb: 0, 1\nc: fixed 0\n}\nbank held { file: f }\nbank old { file: g }";

test.each([
  [
    "blueprint {\n‸\n}",
    "stock|reuse|stimulus reuse|overlap|spare|confidence|order by|outcomes|survival|budget|count|share|share of|sum|mean|information|sem|score",
  ],
  ["blueprint { stock: ‸ }", "held|old"],
  ["blueprint { stock: held ‸ }", "by cell"],
  ["blueprint { stock: held by ‸ }", "cell"],
  ["blueprint { count per ‸ }", "writer|b|cell"],
  ["form F { count per ‸ }", "writer|b"],
  ["form F { exclude ‸ }", "where"],
  ["form F { include ‸ }", ""],
  ["form F { include: 1, ‸ }", ""],
  ["form F { exclude where writer = ‸ }", "Ann|Bo"],
  ["form F { exclude where writer = Ann ‸ }", "and|or"],
])("%j offers %s", (source, expected) => {
  const { document, reading, position } = open(source + REST);
  const items = text.completions(document, reading, position, () => [], false);
  expect(items.map(({ label }) => label).join("|")).toBe(expected);
});

test.each([
  ["blueprint { stock: held «b‸y cell» }", /midpoints/],
  ["blueprint { count per «ce‸ll»: 1 }", /not fixed/],
  ["blueprint { «co‸unt»: 1 }", /items to write/],
  ["form F { «excl‸ude»: 1 }", /exclude where/],
  ["form F { stimuli { «ene‸mies»: 1, 2 } }", /one of these stimuli/],
])("%j is explained", (source, words) => {
  const { document, reading, position, marked } = open(source + REST);
  const hover = text.keywordHover(document, reading, position);
  expect(hover.text).toMatch(words);
  expect(mark(document, [hover.range])).toBe(marked);
});

test.each([
  "items { x: m }\nbank «held» { file: f }\nblueprint { stock: «he‸ld» by cell }\nform F { include: held }",
  "items { «cell»: m }\nblueprint { count per «ce‸ll»: 1 }\nform F { exclude where «cell» = m\ninclude: cell }",
])("references and renaming follow %j, and leave ids alone", (source) => {
  const { document, reading, position, marked } = open(source);
  const ranges = text.references(document, reading, position, true).map(({ range }) => range);
  expect(mark(document, ranges)).toBe(marked);
  expect(text.definition(document, reading, position).range).toEqual(ranges[0]);
  const { changes } = text.rename(document, reading, position, "fresh");
  expect(TextDocument.applyEdits(document, changes[document.uri])).toBe(marked.replace(/«.*?»/g, "fresh"));
});

test.each([
  ["Cell", /`per cell` would/],
  ["enemies", /keeps items apart/],
])("an attribute is not renamed to %s, which has a meaning", (name, reason) => {
  const { document, reading, position } = open(
    `blueprint { stock: held\ncount per cell: 1\ncount per wri‸ter: 1 }${REST}`,
  );
  expect(text.rename(document, reading, position, name).message).toMatch(reason);
});

test("the outline, folding and colours cover rules and the blueprint", () => {
  const { document, reading } = open(
    `form F {\nenemies: 007,\nM2\nexclude where b = 1\n}\nblueprint {\nstock: held by cell\ncount per cell: 1\n}${REST}`,
  );
  const [form, blueprint] = text.outline(document, reading);
  expect([...form.children, ...blueprint.children].map(({ name }) => name)).toEqual([
    "enemies",
    "exclude where b = 1",
    "stock",
    "count per cell",
  ]);
  expect(text.foldingRanges(document, reading)).toContainEqual({ startLine: 1, endLine: 2 });
  const { data } = text.semanticTokens(document, reading);
  const lines = [];
  for (let index = 0, line = 0; index < data.length; index += 5) {
    line += data[index];
    lines[line] = [...(lines[line] ?? []), text.TOKEN_LEGEND.tokenTypes[data[index + 3]]];
  }
  expect(lines[1]).toEqual(["keyword", "string"]);
  expect(lines[6]).toEqual(["keyword", "namespace", "keyword", "keyword"]);
  expect(lines[7]).toEqual(["keyword", "keyword", "keyword", "number"]);
});
