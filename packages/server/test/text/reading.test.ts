import { describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as text from "../../src/text/index.ts";
import { mark, open } from "./markers.ts";

describe("definition", () => {
  function check(source) {
    const { document, reading, position, marked } = open(source);
    const found = text.definition(document, reading, position);
    expect(mark(document, found ? [found.range] : [])).toBe(marked);
  }
  test.each([
    "form «F» { }\nform G extends f‸ { }",
    "items {\nx: m\ny: «m»\n}\nform F { count where y = ‸m: 1 }",
    "items { x: m }\nbank o { only: x‸ = m }",
  ])("%j", check);
});

describe("references", () => {
  function check(source, includeDeclaration) {
    const { document, reading, position, marked } = open(source);
    const found = text.references(document, reading, position, includeDeclaration);
    expect(
      mark(
        document,
        found.map(({ range }) => range),
      ),
    ).toBe(marked);
  }
  test("on broken lines", () => check("items { «x‸»: m }\nform F { count per «x» where «x» = }", true));
  test("on repeated lines", () => check("bank o‸ { }\ncost {\nfrequency: «o»\nfrequency: «o»\n}", false));
  test("a threshold is no level", () => check("items { x: 1‸, 2 }\nform F { count where x > 1 or x in («1», }", false));
});

describe("keyword hover", () => {
  function check(source, expected) {
    const { document, reading, position, marked } = open(source);
    const hover = text.keywordHover(document, reading, position);
    expect(mark(document, hover ? [hover.range] : [])).toBe(marked);
    expect(hover?.text ?? "").toMatch(expected);
  }
  test.each([
    ["irt { «sca‸le»: 1 }", /logistic metric.*normal metric.*2\.89/s],
    ["«fo‸rm» F { }", /kind of test form/],
    ["«stimulus co‸st» { }", /one stimulus costs/],
    ["«bluep‸rint» { }", /bank as a whole/],
    ["form F { score «a‸t» 0: at least 1 }", /ability/],
    ["form F { score at 0: «a‸t least» 1 }", /lowest/],
    ["form F { score at 0: «at mo‸st» 1 }", /highest/],
    ["form F { mean «p‸»: 1 }", /proportion/],
    ["items { p: 1 }\nform F { mean p‸: 1 }", /^$/],
    ["items { st‸ep: 1 }", /^$/],
  ])("%j", check);
});

describe("outline", () => {
  function check(source, expected) {
    const { document, reading } = open(source);
    const show = ({ name, detail, children = [] }) => [`${name}/${detail ?? ""}`, ...children.map(show)].join(" > ");
    expect(text.outline(document, reading).map(show)).toEqual(expected);
  }
  test("blocks and lines", () =>
    check("items { x: m, n }\nform G extends F { count per x: 1 }", [
      "items/ > x/m, n",
      "G/form extends F > count per x/1",
    ]));
  test("no name is blank", () => check('form " " { count }', ["form/ > count/"]));
});

describe("folding", () => {
  function check(source) {
    const { document, reading, marked } = open(source);
    const edits = text.foldingRanges(document, reading).flatMap(({ startLine, endLine }) =>
      [
        [startLine, "«"],
        [endLine, "»"],
      ].map(([line, newText]) => {
        const end = { line, character: 999 };
        return { range: { start: end, end }, newText };
      }),
    );
    expect(TextDocument.applyEdits(document, edits)).toBe(marked);
  }
  test("comments, blocks and continued lines", () =>
    check("// a«\n// b»\nitems {«\nx: m,«\nn»\ny: m // c\n// d»\n}\nirt { scale: 1 }"));
  test("a block that is not closed", () => check("cost {«\neach: 1»"));
});

describe("semantic tokens", () => {
  function check(source, expected) {
    const { document, reading } = open(source);
    const { data } = text.semanticTokens(document, reading);
    const shown = [];
    let [line, character] = [0, 0];
    for (let at = 0; at < data.length; at += 5) {
      line += data[at];
      character = data[at + 1] + (data[at] ? 0 : character);
      const word = source.split(/\r?\n/)[line].slice(character, character + data[at + 2]);
      shown.push(`${word}:${text.TOKEN_LEGEND.tokenTypes[data[at + 3]]}${data[at + 4] ? "!" : ""}`);
    }
    expect(shown.join(" ")).toBe(expected);
  }
  test("a word is coloured by its use", () =>
    check(
      'items { per: "😀", 2 } //c\r\nform F { sum p per per: 2 }',
      'items:keyword per:property! "😀":enumMember! 2:enumMember! //c:comment form:keyword F:class! sum:keyword p:property per:keyword per:property 2:number',
    ));
  test("a bank's columns", () =>
    check("bank o { only: x = m }", "bank:keyword o:namespace! only:keyword x:variable =:operator m:string"));
});

describe("formatting", () => {
  function check(source, expected) {
    const { document } = open(source);
    expect(text.formatting(document).map((edit) => TextDocument.applyEdits(document, [edit]))).toEqual(expected);
  }
  test("one edit", () => check("irt{scale:1}\n\n", ["irt { scale: 1 }\n"]));
  test("none when tidy", () => check("irt { scale: 1 }\n", []));
});
