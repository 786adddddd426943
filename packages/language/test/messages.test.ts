import { describe, expect, test } from "vitest";
import { readSpec } from "../src/index.ts";
import { codesOf, FORM, ITEMS, inBank, inCost, inForm, inItems, render } from "./support.ts";

/** Each case lists every diagnostic as `code@line`, so a follow-on error fails it. */
function check(title, wrap, cases) {
  describe(title, () => {
    for (const [lines, codes] of cases) {
      test(lines.replaceAll("\n", " ⏎ ") || "nothing", () => {
        const text = wrap(lines);
        expect(codesOf(text)).toBe(codes);
        expect(render(text)).toMatchSnapshot();
        const { spec, diagnostics } = readSpec(text);
        expect(spec === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
      });
    }
  });
}

check("items", inItems, [
  ["x: A, B\nX: C", "duplicate-attribute@3"],
  ["x: 21, 21.0", "duplicate-level@2"],
  ['x: MC, " mc "', "duplicate-level@2"],
  ['x: A, ""', "empty-name@2"],
  ["x: Data analysis, B", "syntax@2"],
  ["x: pre-algebra, B", "syntax@2"],
  ["x: ‘Data’, B", "syntax@2"],
  ["x: {A, B}\nnever: x = A", "syntax@2"],
  ["x: A, B,\ny: C\nnever: y = D", "syntax@2 unknown-level@4"],
  ["x: A, B,", "syntax@2"],
  ["x: A, B\nC, D\nnever: x = D", "syntax@3"],
  ['x: "A, B\ny: C\nnever: x = B and y = C', "unclosed-quote@2"],
  ['item type: A\nnever: "item type" = A and z = 1', "syntax@2 unknown-attribute@3"],
  ["x:", "syntax@2"],
  ["b: -2 to 2", "syntax@2"],
  ["b: 2 to -2 step 1", "reversed-range@2"],
  ["b: 0 to 1 step 0.3", "bad-step@2"],
  ["b: 0 to 1 step 0", "bad-step@2"],
  ["b: 0 to 1 step 1e-300", "too-many-intervals@2"],
  ["b: 1e16 to 10000000000000004 step 0.5", "bad-step@2"],
  ["b: 0 to 1e999 step 1", "number-too-large@2"],
  ["b: edges 0, 1, 1", "edges-not-rising@2"],
  ["b: edges 0", "too-few-edges@2"],
  ["b: easy, hard\nnever: b > 0", "bad-parameter@2"],
  ["a: -0.2 to 1 step 0.6", "bad-parameter@2"],
  ["a: 0, 1", "bad-parameter@2"],
  ["c: fixed 1", "bad-parameter@2"],
  ["c: edges 0, 1.2", "bad-parameter@2"],
  ["c: fixed 20%", "syntax@2"],
  ["x: A\nnever: A", "read-as-attribute@3"],
  ["x: A\nnever: x =", "syntax@3"],
  ["", "no-attributes@1"],
]);

check("form", inForm, [
  ["lenght: 5", "unknown-statement@2"],
  ["Length: 5", "unknown-statement@2"],
  ["scale: 1.7", "unknown-statement@2"],
  ["constructor: 1", "unknown-statement@2"],
  ["# a remark\nlength: 5", "unknown-statement@2"],
  ["length 5", "syntax@2"],
  ["length: 4-6", "syntax@2"],
  ["length: 5;", "syntax@2"],
  ["length: 5 copies: 2", "syntax@2"],
  ["length where format = MC: 5", "syntax@2"],
  ["mean b: 0,5", "syntax@2"],
  ["information: at least 5", "syntax@2"],
  ["count where format == MC: 5", "syntax@2"],
  ["count where format not in (MC): 5", "syntax@2"],
  ["count where (format = MC: 5", "syntax@2"],
  ["count where format = MC or CR: 5", "syntax@2"],
  ["count where content = Data analysis: 5", "syntax@2"],
  ["count per contnet: 5", "unknown-attribute@2"],
  ['count where content in (Algebr, "data analyses"): 5', "unknown-level@2 unknown-level@2"],
  ["count where seconds = 181: 5", "unknown-level@2"],
  ["count where format < CR: 5", "not-numeric@2"],
  ["count where b > high: 5", "not-a-number@2"],
  ["count where b > 0.25: 5", "cuts-interval@2"],
  ["count where b = 1: 5", "not-a-midpoint@2"],
  ["count per c: 5", "not-a-dimension@2"],
  ["count per p: 5", "not-a-dimension@2"],
  ["count per b, B: 5", "listed-twice@2"],
  ["sum format: 5", "not-numeric@2"],
  ["length: 6 to 4", "reversed-bound@2"],
  ["length: 4.5", "fractional-count@2"],
  ["count: at most -1", "negative-bound@2"],
  ["count per format: 25%", "misplaced-percent@2"],
  ["mean b: 25%", "misplaced-percent@2"],
  ["share per format: 25", "share-out-of-range@2"],
  ["share per format: at most 120%", "share-out-of-range@2"],
  ["share per format: 20 to 40%", "mixed-percent@2"],
  ["mean p: at least 60", "share-out-of-range@2"],
  ["information at 0: at least 5\ninformation at 0.0: at most 8", "duplicate-requirement@3"],
  ["length: 5\ncopies: 1\ncopies: 2", "duplicate-statement@4"],
  ["length: 5\ncopies: 1.5", "bad-copies@3"],
  ["length: 5\ncopies: -1", "bad-copies@3"],
  ["length: 5\ncopies: 0", "no-copies@1"],
  ["copies: 2", "no-requirement@1"],
  ["discrete: 2", "no-sets@2"],
  ["each set where genre = x {\ncount: 5\n}\nstimuli { count: 4 }", "missing-stimuli@5"],
  ["rules {\ncount: 5\n}", "unknown-block@2"],
  ["length: 5 to\ncount per x: 1\nmean b 0\nlength: 2 to 1", "syntax@2 unknown-attribute@3 syntax@4 reversed-bound@5"],
]);

check("bank", inBank, [
  ["", "missing-file@1"],
  ["file: items.csv", "syntax@2"],
  ['flie: "a.csv"', "unknown-statement@2"],
  ['file: "a.csv", "a.csv"', "listed-twice@2"],
  ['file: "a.csv"\nfile: "b.csv"', "duplicate-statement@3"],
  ['file: "a.csv"\ncolumn fromat: F', "unknown-attribute@3"],
  ['file: "a.csv"\ncolumn a: X\ncolumn A: Y', "duplicate-statement@4"],
  ['file: "a.csv"\nonly: Year > last', "not-a-number@3"],
]);

check("cost", inCost, [
  ["each: 0", "not-positive@2"],
  ["frequency: previous\nempty: -1", "not-positive@3"],
  ["frequency: previus", "unknown-bank@2"],
  ["frequency: previous, -2 current", "bad-weight@2"],
  ["frequency: 0 previous", "bad-weight@2"],
  ["frequency: previous, 2 previous", "listed-twice@2"],
  ["collapse: format", "no-effect@2"],
  ["frequency: previous\ncollapse: c", "not-a-dimension@3"],
  ["frequency: previous\ncollapse: b\ngroup b: edges -3, 3", "no-effect@4"],
  ["frequency: previous\ngroup format: (MC), (CR, mc)", "listed-twice@3"],
  ["frequency: previous\ngroup format: MC, CR", "syntax@3"],
  ["frequency: previous\ngroup format: edges 0, 1", "bad-group@3"],
  ["frequency: previous\ngroup b: (0, 1)", "bad-group@3"],
  ["frequency: previous\ngroup b: edges -3, 0.5, 3", "bad-group@3"],
  ["frequency: previous\ngroup b: edges -3, 0\ngroup b: edges 0, 3", "duplicate-statement@4"],
  ["times where format = CR: -2", "bad-factor@2"],
]);

check("blocks", (lines) => `${lines}\n${ITEMS}\n${FORM}`, [
  ["irt { scale: 0 }", "not-positive@1"],
  ["irt { }\nirt { }", "duplicate-block@2"],
  ["irt {\nscale: -1", "missing-brace@1 not-positive@2"],
  ["irt\nscale: -1\n}", "missing-brace@1 not-positive@2"],
  ["irt: { scale: 1 }", "syntax@1"],
  ["irt { }\n}", "spare-brace@2"],
  ["irt { }\nscale: 1\nscale: 2\n}", "outside-block@2"],
  ["{\nscale: 1\n}", "unknown-block@1"],
  ["settings {\nx: 1\n}", "unknown-block@1"],
  ['bnak old { file: "a.csv" }\ncost { frequency: old }', "unknown-block@1"],
  ['bank old { file: "a.csv }\ncost { frequency: old }', "unclosed-quote@1"],
  ['bank old { file: "a" }\nbank OLD { file: "b" }', "duplicate-bank@2"],
  ["cost { frequency: old }", "unknown-bank@1"],
  ["form { length: 5 }", "syntax@1"],
  ['form Grade 3 { length: 5 }\nform G extends "Grade 3" { }', "syntax@1"],
  ["form f { length: 5 }", "duplicate-form@10"],
  ["form G extends H { }", "unknown-form@1"],
  ["form G extends G { }", "extends-cycle@1"],
  ["form X extends G { }\nform G extends H { }\nform H extends G { }", "extends-cycle@3"],
  ["form T { copies: 0 }\nform G extends T { length: 5 }", "inherits-no-copies@2"],
  ["form G { count per x: 1 }\nform H extends G { }", "unknown-attribute@1"],
  ["blueprint {\nstock: current\n}", "unknown-bank@2"],
  ["stimulus cost { each: 2 }", "missing-stimuli@1"],
]);

check("whole specs", (text) => text, [
  ["", "missing-items@1 missing-form@1"],
  ["form F { information at 0: 5 }", "missing-items@1"],
  ["itmes { x: A }\nform F { count per x: 5 }", "unknown-block@1"],
  ["items { x: A }\nform F {\nlength: 5", "missing-brace@2"],
  ["items\nx: A\nform F\ncount per x: 5", "missing-brace@1 missing-brace@3"],
  [
    "items { x: A }\nform F {\ninformation at 0: 5\nscore at 0: 5\nmean p: 0.5\n}",
    "missing-difficulty@3 missing-difficulty@4 missing-difficulty@5",
  ],
  ["items { b: 0 to }\nform F { information at 0: 5 }", "syntax@1"],
]);
