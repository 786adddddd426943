import fc from "fast-check";
import { expect, test } from "vitest";
import { followLine } from "../src/follow-line.ts";

const SOLVED = "form A {\n  length: 20\n  count per x: 5\n}";

test("a line is found after its bound is edited and lines are added above it", () => {
  expect(followLine(SOLVED, "// note\r\n\r\nform A {\r\n  length: 25\r\n  count per x: 5\r\n}", 1)).toBe(3);
});

test("a deleted line leads to where it was", () => {
  expect(followLine(SOLVED, "form A {\n  count per x: 5\n}", 1)).toBe(1);
  expect(followLine(SOLVED, "", 2)).toBe(0);
});

test("every line is found wherever others are inserted", () => {
  const lines = SOLVED.split("\n");
  fc.assert(
    fc.property(fc.array(fc.nat(8)), (places) => {
      const edited = [...lines];
      for (const place of places) edited.splice(place, 0, "// new");
      expect(lines.map((_, line) => edited[followLine(SOLVED, edited.join("\n"), line)])).toEqual(lines);
    }),
    { seed: 1 },
  );
});
