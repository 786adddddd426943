import { expect, test } from "vitest";
import { PANEL } from "../../../language/test/support.ts";
import * as text from "../../src/text/index.ts";
import { TOKEN_LEGEND } from "../../src/text/semantic-tokens.ts";
import { open } from "./markers.ts";

function offered(lines, snippets = false) {
  const { document, reading, position } = open(`items { x: u, v }\npanel P {\nstages: 1, 2, 1, 3\n${lines}\n}`);
  return text.completions(document, reading, position, () => [], snippets).map(({ textEdit }) => textEdit.newText);
}

test.each([
  ["module ‸", "1A|2A|2B|3A|4A|4B|4C"],
  ["module 2‸ { }\nmodule 2a { }", "1A|2B|3A|4A|4B|4C"],
  ["module 4A‸ { }", "1A|2A|2B|3A|4A|4B|4C"],
  ["cuts ‸", "2|4"],
  ["cuts ‸\ncuts 2: 0", "4"],
  ["cuts: ‸", ""],
  ["each ‸", "module|route"],
  ["each module { each ‸ }", "set"],
  ["each route { count per ‸ }", "x"],
  ["module 2A { each set { count where x = ‸ } }", "u|v"],
])("%j offers %j", (lines, expected) => expect(offered(lines).join("|")).toBe(expected));

test("the snippet for a module lists those that have no block", () => {
  expect(offered("module 1A { }\n‸", true)).toContain(`module \${1|2A,2B,3A,4A,4B,4C|} {\n\t$0\n}`);
});

test("the outline, folds and colours reach every depth", () => {
  const { document, reading } = open(PANEL);
  const { children } = text.outline(document, reading).find(({ name }) => name === "Reading");
  expect(children.slice(3, 8).map(({ name }) => name)).toEqual(["cuts 3", "each module", "2A", "3C", "each route"]);
  expect(children[4].children.map(({ name }) => name)).toEqual(["length", "stimuli", "each set where genre = science"]);
  expect(text.foldingRanges(document, reading).map(({ startLine }) => startLine)).toEqual([0, 5, 10, 13, 18, 22]);
  const types = text.semanticTokens(document, reading).data.filter((_, index) => index % 5 === 3);
  expect(types.filter((type) => TOKEN_LEGEND.tokenTypes[type] === "class")).toHaveLength(4);
});

test("an attribute is followed and renamed inside a panel", () => {
  const { document, reading, position } = open(PANEL.replace("per genre", "per ge‸nre"));
  expect(text.definition(document, reading, position).range.start.line).toBe(4);
  expect(text.rename(document, reading, position, "kind").changes[document.uri]).toHaveLength(3);
});
