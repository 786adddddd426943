import { expect, test } from "vitest";
import { Random } from "../../../test/support/random.ts";
import { randomSpec } from "../../../test/support/random-spec.ts";
import { renderSpec } from "../../../test/support/render-spec.ts";
import { sweep } from "../../../test/support/sweep.ts";
import { formatSpec, readSpec } from "../src/index.ts";
import { EVERYTHING, PANEL, specOf } from "./support.ts";

function check(before, after = before) {
  expect(formatSpec(before)).toBe(after);
  expect(formatSpec(after)).toBe(after);
}

test("spacing", () =>
  check(
    "form  F{\n\tshare per x ,y where not(x=1 or y in( a,b )) :1 %  to 5%\n}",
    "form F {\n  share per x, y where not (x = 1 or y in (a, b)): 1% to 5%\n}\n",
  ));
test("blank lines", () =>
  check(
    "\n\ncost {\n\neach: 1\n\n\nplus: 2\n\n} irt{scale:1}\nitems{}\n\n",
    "cost {\n  each: 1\n\n  plus: 2\n}\n\nirt { scale: 1 }\nitems { }\n",
  ));
test("continued lines", () =>
  check("items { x: a, // one\n// two\nb,\n c }", "items {\n  x: a, // one\n    // two\n    b,\n    c\n}\n"));
test("comments around a lone brace", () =>
  check("cost // one\n// two\n{ // three\n} // four", "cost { // one\n  // two\n  // three\n} // four\n"));
test("comments share the leftmost column that clears the code", () => {
  check("cost {\neach: 1  // a\nempty: 100     // b\n}", "cost {\n  each: 1    // a\n  empty: 100 // b\n}\n");
  check("cost {\n  each: 1      // a\n}\n");
});
test("blocks two deep, on one line or several", () =>
  check(
    "panel P{stages:1,2\ncuts 2 :0\neach  module{stimuli{count:1}}\nmodule 2A{\neach set{\ncount:2}}}",
    "panel P {\n  stages: 1, 2\n  cuts 2: 0\n  each module { stimuli { count: 1 } }\n  module 2A {\n    each set {\n      count: 2\n    }\n  }\n}\n",
  ));
test("quoted text is not touched", () => check('items { x: "a  ,b // c" }\n'));
test("line ends and the byte order mark", () => check("\uFEFFcost{\r\neach:1}", "\uFEFFcost {\r\n  each: 1\r\n}\r\n"));
test.each(["", "cost{ each 1 }", "cost{\neach:1", "blueprint{reuse 2}", "x:1"])("%j is left alone", (text) =>
  check(text),
);

function scramble(text, random, lineEnd) {
  const { tokens } = readSpec(text).tree;
  const space = () => random.pick(["", " ", "\t", "     "]);
  const lineBreak = () =>
    space() + random.pick(["", "", `// ${random.pick(['"', "}", "a: b,", "é  "])}`]) + lineEnd + space();
  const isSign = ({ kind }) => kind === "punctuation";
  return tokens
    .map((token, index) => {
      const next = tokens[index + 1];
      const mayBreak = [",", "{", "}"].includes(token.text) || ["{", "}"].includes(next?.text);
      if (next?.span.line !== token.span.line || (mayBreak && next.text !== ":" && random.pick([true, false, false]))) {
        return token.text + (token.kind === "comment" ? lineEnd : "") + lineBreak() + random.pick(["", lineBreak()]);
      }
      return token.text + space() + (isSign(token) || isSign(next) ? "" : " ");
    })
    .join("");
}

test("scrambled specs keep their words, comments, line ends and meaning, and settle at once", () => {
  // A brace may move past a comment to join its header.
  const words = (text) =>
    readSpec(text)
      .tree.tokens.filter(({ text }) => text !== "{")
      .map(({ kind, text }) => `${kind} ${text.trimEnd()}`);
  const meaning = (text) =>
    JSON.stringify(specOf(text), (key, value) => (/span$|^label$|^boundText$/i.test(key) ? undefined : value));
  for (let seed = 0; seed < sweep(50, 200); seed++) {
    const random = new Random(seed);
    const original = seed % 5 ? renderSpec(randomSpec(seed)).text : seed % 10 ? PANEL : EVERYTHING;
    const lineEnd = random.pick(["\n", "\r\n", "\r"]);
    const mark = random.pick(["", "\uFEFF"]);
    const scrambled = mark + scramble(original, random, lineEnd);
    const formatted = formatSpec(scrambled);
    expect(formatted).not.toBe(scrambled);
    expect(words(formatted)).toEqual(words(scrambled));
    expect(meaning(formatted)).toBe(meaning(original));
    expect(formatSpec(formatted)).toBe(formatted);
    expect(new Set(formatted.match(/\r\n?|\n/g))).toEqual(new Set([lineEnd]));
    expect(formatted.startsWith("\uFEFF")).toBe(mark !== "");
  }
});
