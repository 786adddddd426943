import { expect, test } from "vitest";
import { formatSpec } from "../src/index.ts";
import { codesOf, inForm, render, specOf } from "./support.ts";

test("`share of` has its attribute and clauses, and is a left side of its own", () => {
  const lines = ["share   of seconds", "share of points", "share"].map(
    (left) => `${left} per content where format = CR: 30%`,
  );
  const { requirements } = specOf(inForm(lines.join("\n"))).forms[0];
  expect(requirements).toMatchObject([
    {
      measure: { kind: "share of", quantity: { name: "seconds" } },
      per: [{ name: "content" }],
      bound: { lower: 0.3, upper: 0.3 },
    },
    { measure: { kind: "share of", quantity: { kind: "built-in", name: "points" } } },
    { measure: { kind: "share" } },
  ]);
  expect(formatSpec(inForm(lines[0]))).toContain("\n  share of seconds per content where format = CR: 30%\n");
});

test("an attribute may be called `of`", () => {
  const { forms } = specOf("items { of: 1, 2 }\nform F { share of of where of = 1: 20%\nshare where of = 1: 50% }");
  expect(forms[0].requirements.map(({ measure }) => measure)).toMatchObject([
    { kind: "share of", quantity: { name: "of" } },
    { kind: "share" },
  ]);
});

test.each([
  ["share of b where format = CR: 30%", "negative-share@2"],
  ["share of format where b > 0: 30%", "not-numeric@2"],
  ["share of seconds where b > 0: 30", "share-out-of-range@2"],
  ["share of: 30%", "syntax@2"],
  ["share points where b > 0: 30%", "syntax@2"],
  ["sum points where b > 0: 30%", "misplaced-percent@2"],
  ["maximise share of points where b > 0", "bad-goal@2"],
  ["share of p per format: 50%\nshare of P per format: 40%", "duplicate-requirement@3"],
])("%j gives %s", (lines, codes) => {
  expect(codesOf(inForm(lines))).toBe(codes);
  expect(render(inForm(lines))).toMatchSnapshot();
});

test.each([
  ["-1, 2", "negative-share@2"],
  ["fixed -1", "negative-share@2"],
  // The midpoints are positive, but an item may land below 0.
  ["edges -1, 3, 5", "negative-share@2"],
  ["edges 0, 3, 5", ""],
  ["0, 2", ""],
])("an attribute of %s gives %j", (domain, codes) => {
  expect(codesOf(`form F {\nshare of x per k: 50% }\nitems { x: ${domain}\nk: A, B }`)).toBe(codes);
});
