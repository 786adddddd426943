import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { BLOCKS } from "@ibd/language";
import { expect, test } from "vitest";
import { completions } from "../../src/text/completion.ts";
import { keywordHover } from "../../src/text/keyword-hover.ts";
import { refusalOf } from "../../src/text/rename-refusals.ts";
import { open } from "./markers.ts";

// The tokeniser that the grammar's other tests run on.
const require = createRequire(createRequire(import.meta.url).resolve("vscode-tmgrammar-test/package.json"));
const oniguruma = require("vscode-oniguruma");
await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new (require("vscode-textmate").Registry)({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () =>
    JSON.parse(readFileSync(new URL("../../../../grammars/ibd.tmLanguage.json", import.meta.url), "utf8")),
}).loadGrammar("source.ibd");

const inside = (block, outer = "") => [
  ...block.statements.map((rule) => [`${outer}${block.example} `, rule.keyword, rule]),
  ...(block.blocks ?? []).flatMap((inner) => inside(inner, `${outer}${block.example} `)),
];

test.each(BLOCKS.flatMap((block) => inside(block)))(
  "%s%s is completed, explained and coloured",
  (start, keyword, rule) => {
    const empty = open(`${start}‸`);
    const offered = completions(empty.document, empty.reading, empty.position, () => [], false);
    expect(offered.map(({ label }) => label)).toContain(keyword);

    const end = " }".repeat(start.split("{").length - 1);
    const last = keyword.length - 1;
    const { document, reading, position } = open(
      `${start}${rule.example.slice(0, last)}‸${rule.example.slice(last)}${end}`,
    );
    expect(reading.tree.parsed).toBe(true);
    expect(keywordHover(document, reading, position).text).toContain(`**${keyword}**: ${rule.description}`);

    const token = grammar
      .tokenizeLine(document.getText(), null)
      .tokens.find(({ startIndex }) => startIndex === start.length);
    expect([token.endIndex, token.scopes.at(-1)]).toEqual([
      start.length + keyword.length,
      "keyword.other.statement.ibd",
    ]);
  },
);

test.each([
  ["irt { model: g‸rm steps 0 }", "**grm**: The graded response model"],
  ["irt { model: grm st‸eps 0 }", "**steps**: One number for each point"],
  ["form F { sum poi‸nts: 3 }", "**points**: An item's highest score"],
])("%s is explained", (source, expected) => {
  const { document, reading, position } = open(`${source}\nitems { b: 0, 1 }`);
  expect(keywordHover(document, reading, position).text).toContain(expected);
});

test("names in a model's filter are followed, and no rename captures `points` or `model`", () => {
  const { reading } = open(
    'irt { model where format = CR: pcm steps 0 }\nitems {\nformat: MC, CR\nb: 0, 1\n}\nbank x { file: "x" }\nform F { sum points: 3 }',
  );
  const [format, level] = reading.occurrences;
  expect([format, level]).toMatchObject([
    { name: "format", role: "use", declaration: { line: 3 } },
    { name: "CR", role: "use", declaration: { line: 3 } },
  ]);
  expect(refusalOf(reading, format, "points")).toContain("highest score");
  expect(refusalOf(reading, format, "model")).toContain("response model");
  expect(refusalOf(reading, format, "kind")).toBeUndefined();
});
