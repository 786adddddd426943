import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as text from "../../src/text/index.ts";
import { mark, open } from "./markers.ts";

const REST = "\nitems {\nformat: MC, CR\nseconds: 30, 60\nb: 0, 1\n}";

function offered(source) {
  const { document, reading, position } = open(source + REST);
  return text.completions(document, reading, position, () => [], false);
}

test.each([
  ["form F { copies: ‸ }", "most"],
  ["form F { copies: mo‸ }", "most"],
  ["form F { copies: most ‸ }", ""],
  ["form F { common: ‸ }", "at least|at most"],
  ["blueprint { stimulus ‸ }", "reuse"],
  ["form F { share ‸ }", "per|where|of"],
  ["form F { stimuli { share ‸ } }", "per|where|of"],
  ["form F { share of ‸ }", "seconds|b|p|points"],
  ["form F { share of seconds ‸ }", "per|where"],
])("%j offers %j", (source, expected) => {
  expect(
    offered(source)
      .map(({ label }) => label)
      .join("|"),
  ).toBe(expected);
});

test("`most` is described by the line that it stands in", () => {
  expect(offered("form F { copies: ‸ }")[0].documentation).toMatch(/^As many copies/);
  expect(offered("form F { length: at ‸ }")[1].documentation).toBe("The highest value allowed.");
});

test.each([
  ["form F { copies: «mo‸st» }", /As many copies/],
  ["form F { copies: 2\ncommon: «at mo‸st» 3 }", /highest value/],
  ["form F { «com‸mon»: 3 }", /all the copies share/],
  ["blueprint { «stimulus re‸use»: 3 }", /one stimulus may be in/],
  ["blueprint { «over‸lap»: at most 3 }", /any two forms/],
  ["form F { «share o‸f» seconds per format: 50% }", /as a part of its total/],
  ["form F { share of «poi‸nts» per format: 50% }", /highest score/],
])("%j is explained", (source, words) => {
  const { document, reading, position, marked } = open(source + REST);
  const hover = text.keywordHover(document, reading, position);
  expect(hover.text).toMatch(words);
  expect(mark(document, [hover.range])).toBe(marked);
});

test.each([
  ["of", "marks"],
  ["marks", "of"],
])("an attribute under `share of` is renamed from %s to %s", (from, to) => {
  const source = `items { «${from}‸»: 1, 2 }\nform F { share of «${from}» per «${from}»: 50%\nshare per «${from}»: at most 90% }`;
  const { document, reading, position, marked } = open(source);
  const { changes } = text.rename(document, reading, position, to);
  expect(TextDocument.applyEdits(document, changes[document.uri])).toBe(marked.replace(/«.*?»/g, to));
});
