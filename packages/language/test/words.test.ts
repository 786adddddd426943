import { expect, test } from "vitest";
import { closestSpelling, compare, nameKey, parseNumber } from "../src/index.ts";

test.each([
  [" Algebra\t", "ALGEBRA"],
  ["école", "E\u0301COLE"],
  ["Straße", "STRASSE"],
  ["ΛΟΓΟΣ", "λογος"],
])("%s matches %s", (left, right) => expect(nameKey(left)).toBe(nameKey(right)));

test("accents and inner spaces matter", () => {
  expect(nameKey("école")).not.toBe(nameKey("ecole"));
  expect(nameKey("a b")).not.toBe(nameKey("ab"));
});

test("numbers are strict decimals", () => {
  expect(["21.0", " -.5 ", "+1E3", "2.", "-0"].map(parseNumber)).toEqual([21, -0.5, 1000, 2, 0]);
  for (const text of ["", " ", "0x10", "Infinity", "1e999", "1,5", "1E", "5%", ".", "1 2"]) {
    expect(parseNumber(text), text).toBeUndefined();
  }
});

test("only a close spelling is suggested", () => {
  const names = ["content", "format", "form", "a", "b"];
  const words = ["contnet", "Formt", "from", "x", "colour"];
  expect(words.map((word) => closestSpelling(word, names))).toEqual([
    "content",
    "format",
    "form",
    undefined,
    undefined,
  ]);
});

test("comparisons", () => {
  const outcomes = (operator) => [0, 1, 2].map((left) => Number(compare(left, operator, 1))).join("");
  expect(["=", "!=", "<", "<=", ">", ">="].map(outcomes)).toEqual(["010", "101", "100", "110", "001", "011"]);
});
