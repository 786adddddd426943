import fc from "fast-check";
import { expect, test } from "vitest";
import { formatAchieved, formatCost, formatCostBound, formatGap } from "../src/numbers.ts";

const number = (text) => Number(text.replace(/[,%]/g, ""));

test.each([
  [8.0412, 8, null, true, "8.04"],
  [5.1241, 5.124, null, true, "5.124"],
  [1.6996, null, 1.6997, true, "1.6996"],
  [7.9996, 8, null, false, "7.9996"],
  [7.99999999996, 8, null, true, "8"],
  [-0.0001, -1, 1, true, "0.00"],
  [25, 25, 25, true, "25"],
])("%d against %s and %s", (value, lower, upper, met, text) => {
  expect(formatAchieved(value, { lower, upper }, met)).toBe(text);
});

test("a rounded value never contradicts its bounds", () => {
  const [start, width, offset] = [50_000, 30, 40_000].map((size) => fc.integer({ min: -size, max: size }));
  const property = fc.property(start, width, offset, (from, across, away) => {
    const [lower, upper] = [from / 1000, (from + Math.abs(across)) / 1000];
    const value = (from * 1000 + away) / 1e6;
    const met = lower <= value && value <= upper;
    const shown = number(formatAchieved(value, { lower, upper }, met));
    expect(lower <= shown && shown <= upper).toBe(met);
    expect(Math.abs(shown - value)).toBeLessThan(0.00501);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a bound is never rounded up, nor a gap down, nor a cost below its bound", () => {
  const property = fc.property(fc.integer({ min: 1, max: 1e9 }), fc.integer({ min: 1, max: 12 }), (digits, places) => {
    const value = Number(`${digits}e-${places}`);
    expect(number(formatCostBound(value))).toBeLessThanOrEqual(value);
    expect(number(formatCost(value))).toBeGreaterThanOrEqual(number(formatCostBound(value)));
    expect(number(formatGap(value))).toBeGreaterThanOrEqual(Number(`${digits}e${2 - places}`));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect([0, 0.0001, 0.0000831, 0.1234].map(formatGap)).toEqual(["0%", "0.01%", "0.0084%", "13%"]);
});
