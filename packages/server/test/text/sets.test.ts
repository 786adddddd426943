import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as text from "../../src/text/index.ts";
import { mark, open } from "./markers.ts";

const TABLES = "\nstimuli {\ngenre: story, report\ntopic: Law, Art\n}\nitems {\ntopic: gist, detail\nb: 0, 1\n}";

test.each([
  ["form F {\nstimuli {\n‸\n}\n}", "count|share|share of|sum|mean|include|exclude|enemies|together"],
  ["form F {\neach set {\n‸\n}\n}", "count|share|share of|sum|mean|information|sem|score"],
  ["form F {\neach ‸\n}", "set"],
  ["form F { each s‸ }", "set"],
  ["stimulus ‸", "cost"],
  ["cost {\neach ‸\n}", ""],
  ["form F {\nstimuli { exclude where ‸ }\n}", "genre|topic|not"],
  ["form F {\neach set ‸\n}", "where"],
  ["form F {\neach set where ‸\n}", "genre|topic|not"],
  ["form F {\neach set where topic = ‸ { }\n}", "Law|Art"],
  ["form F {\neach set where topic in (Law, ‸\n}", "Law|Art"],
  ["form F {\neach set { count where topic = ‸ }\n}", "gist|detail"],
  ["form F {\neach set { mean ‸ }\n}", "b|p|points"],
  ["form F {\nstimuli { count per ‸ }\n}", "genre|topic"],
  ["cost { given: ‸ }", "genre|topic"],
  ["cost { times where ‸ }", "topic|b|genre|stimulus topic|p|points|not"],
  ["cost { times where topic = ‸ }", "gist|detail"],
  ["cost { times where stimulus topic = ‸ }", "Law|Art"],
  ["stimulus cost { times where topic = ‸ }", "Law|Art"],
  [
    "bank o { column ‸ }",
    "topic|b|genre|stimulus topic|id|stimulus|enemies|together|batch|a|c|u|intercept|model|enemy group",
  ],
])("%j offers %s", (source, expected) => {
  const { document, reading, position } = open(source + TABLES);
  const items = text.completions(document, reading, position, () => [], false);
  expect(items.map(({ label }) => label).join("|")).toBe(expected);
});

const SHARED_NAME = `stimuli { «topic»: Law, Art }
items { topic: Law, Tax }
bank o {
  file: f
  column topic: Strand
  column stimulus «topic»: Theme
}
cost { times where topic = Law and stimulus «topic» = Law: 2 }
form F {
  stimuli {
    count: 2
    count per «topic»: 1
  }
  each set where «top‸ic» = Law {
    count per topic: 1
  }
  length: 4
}`;

test("references and renaming keep the two tables apart", () => {
  const { document, reading, position, marked } = open(SHARED_NAME);
  const ranges = text.references(document, reading, position, true).map(({ range }) => range);
  expect(mark(document, ranges)).toBe(marked);
  expect(text.definition(document, reading, position).range).toEqual(ranges[0]);
  const { changes } = text.rename(document, reading, position, "theme");
  expect(TextDocument.applyEdits(document, changes[document.uri])).toBe(marked.replace(/«.*?»/g, "theme"));
});

test("a name in a heading that is unfinished is still followed", () => {
  const { document, reading, position } = open(`form F {\neach set where top‸ic = {\n}\n}${TABLES}`);
  expect(text.definition(document, reading, position).range.start.line).toBe(6);
});

test("a level that a heading compares as a number is not renamed", () => {
  const source = "items { x: m }\nstimuli { n: 1‸, 2 }\nform F {\nstimuli { count: 1 }\neach set where n > 1 { }\n}";
  const { document, reading, position } = open(source);
  expect(text.rename(document, reading, position, "3").message).toMatch(/"n" are used as numbers/);
});

test("the outline, folding and colours cover a form's blocks", () => {
  const { document, reading } = open(SHARED_NAME);
  const names = text
    .outline(document, reading)
    .at(-1)
    .children.map(({ name }) => name);
  expect(names).toEqual(["stimuli", "each set where topic = Law", "length"]);
  expect(text.foldingRanges(document, reading)).toContainEqual({ startLine: 13, endLine: 14 });
  const { data } = text.semanticTokens(document, reading);
  const types = [];
  for (let index = 0, line = 0; index < data.length; index += 5) {
    line += data[index];
    if (line === 13) types.push(text.TOKEN_LEGEND.tokenTypes[data[index + 3]]);
  }
  expect(types).toEqual(["keyword", "keyword", "keyword", "property", "operator", "enumMember"]);
});
