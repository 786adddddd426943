import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sweep } from "../../../test/support/sweep.ts";
import { hasErrors, readSpec } from "../src/index.ts";
import { Keyword } from "../src/syntax/tokens.ts";
import { BLOCKS } from "../src/syntax/vocabulary.ts";
import { writeName } from "../src/words.ts";
import { codesOf, cut, EVERYTHING, inItems, PANEL, specOf } from "./support.ts";

const SEEDED = { seed: 7, numRuns: sweep(150, 400) };
const KEYWORDS = [
  ...new Set([
    ...Object.keys(Keyword),
    ...BLOCKS.flatMap((block) => [block, ...block.statements, ...(block.blocks ?? [])]).flatMap(({ keyword }) =>
      keyword.split(" "),
    ),
    ...["cell", "levels", "of", "id", "constructor", "__proto__"],
  ]),
];

function checkNames(attribute, first, second, bank, form) {
  const [x, u, v, w, f] = [attribute, first, second, bank, form].map(writeName);
  const { items, cost, forms } = specOf(`
    items {
      ${x}: ${u},
        ${v}
      z1: ${u}
      never: not ${x} in (${u}, ${v})
    }
    bank ${w} {
      file: ${u}
      column ${x}: ${v}
      only: ${x} = ${u} or not ${x} in (${v})
    }
    cost {
      frequency: 2 ${w}
      group ${x}: (${u}, ${v})
      times where ${x} = ${v}: 2
    }
    form ${f} { count per ${x} where ${x} in (${u}) and not ${x} != ${v}: 1 }
    form z2 extends ${f} { }`);
  expect(items.attributes[0]).toMatchObject({ name: attribute, levels: [first, second] });
  expect(items.never).toMatchObject([{ kind: "not", operand: { positions: [0, 1] } }]);
  expect(cost.frequency.banks).toMatchObject([{ bank: { name: bank }, weight: 2 }]);
  expect(forms[1]).toMatchObject({ parent: form, requirements: [{ per: [{ name: attribute }] }] });
  expect(forms[1].requirements[0].filter.operands).toMatchObject([{ positions: [0] }, { operand: { positions: [0] } }]);
}

test("any keyword can name anything", () => {
  for (const word of KEYWORDS) {
    checkNames(word, word, "z", word, word);
    const { forms } = specOf(
      `items { ${word}: 0 to 2 step 1 } form F { sum ${word} per ${word} where ${word} > 1: 1 }`,
    );
    expect(forms[0].requirements[0].measure.quantity.name).toBe(word);
  }
  const words = fc.uniqueArray(fc.constantFrom(...KEYWORDS), { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(words, (names) => checkNames(...names)),
    SEEDED,
  );
});

test("any text on one line can be a name, in quotes", () => {
  const text = fc.string({ unit: fc.constantFrom(...'"\\/{}(),:=%# xé数') }).map((inner) => `x${inner}`.trim());
  fc.assert(
    fc.property(text, (name) => checkNames(name, name, "z", name, name)),
    SEEDED,
  );
});

test("edges and midpoints are the numbers that an author would write", () => {
  const whole = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(whole(-500, 500), whole(1, 99), whole(1, 20), (from, step, count) => {
      const line = `b: ${from / 100} to ${(from + count * step) / 100} step ${step / 100}`;
      const { edges, midpoints } = specOf(inItems(line)).items.attributes[0];
      expect(edges).toEqual(Array.from({ length: count + 1 }, (_, index) => (from + index * step) / 100));
      expect(midpoints).toEqual(Array.from({ length: count }, (_, index) => (2 * from + (2 * index + 1) * step) / 200));
    }),
    SEEDED,
  );
});

function checkReading(text) {
  const { spec, diagnostics, tree } = readSpec(text);
  expect(spec === undefined).toBe(hasErrors(diagnostics));
  for (const { span, message, hint } of diagnostics) {
    expect(span.start <= span.end && span.end <= text.length).toBe(true);
    expect(span.line).toBe(text.slice(0, span.start).split(/\r\n?|\n/).length);
    expect(`${message} ${hint}`).not.toMatch(/undefined|NaN|Expecting|-->/);
  }
  // A formatter must be able to rebuild the text from its tokens.
  const rebuilt = tree.tokens.map(({ span }) => cut(text, span)).join("");
  expect(rebuilt.replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
}

describe.each([
  ["forms", EVERYTHING],
  ["a panel", PANEL],
])("with %s", (_, whole) => {
  test("prefixes and suffixes of a spec can be read", () => {
    for (let length = 0; length <= whole.length; length += sweep(5, 1)) {
      checkReading(whole.slice(0, length));
      checkReading(whole.slice(length));
    }
  });

  test("a spec with random slips can be read", () => {
    const piece = fc.oneof(
      fc.constantFrom(...'{}(),:%"=\n\r -.!/'),
      fc.constantFrom(...KEYWORDS).map((word) => ` ${word} `),
      fc.string({ unit: "binary", maxLength: 2 }),
    );
    const slip = fc.tuple(fc.nat(whole.length), fc.nat(6), piece);
    fc.assert(
      fc.property(fc.array(slip, { minLength: 1, maxLength: 8 }), (slips) => {
        checkReading(slips.reduce((text, [at, lost, put]) => text.slice(0, at) + put + text.slice(at + lost), whole));
      }),
      { ...SEEDED, numRuns: sweep(300, 1500) },
    );
  });

  test("losing any one brace, colon, bracket or quote gives exactly one error", () => {
    for (const { index } of whole.matchAll(/[{}():"]/g)) {
      const text = `${whole.slice(0, index)} ${whole.slice(index + 1)}`;
      expect(codesOf(text), text.slice(Math.max(0, index - 20), index + 20)).toMatch(/^[a-z-]+@\d+$/);
    }
  });
});

test("every example in the vocabulary parses", () => {
  for (const block of BLOCKS) {
    for (const rule of block.statements) {
      const [parsed] = readSpec(`${block.example}\n${rule.example}\n}`).tree.blocks;
      expect(parsed.headerParsed).toBe(true);
      expect(parsed.statements[0].rule).toBe(rule);
      expect(parsed.statements[0].value, rule.example).toBeDefined();
    }
  }
});
