import { expect, test } from "vitest";
import { shortened } from "../src/features/lens-title.ts";

test.each([
  ["Optimal: 6 copies of form F (no more can be built)", "Optimal: 6 copies of form F (no more can be built)"],
  [
    "Provisional order: 78 items, cost 7,800, enough in 91% of trials (88% to 94%), still refining…",
    "Provisional order: 78 items, cost 7,800, enough in 91% of trials",
  ],
  [
    "Built: 3 copies of 20 items (11 to 16 from stock, 4 to 9 new), share of the cost 1,840",
    "Built: 3 copies of 20 items, share of the cost 1,840",
  ],
  ["x".repeat(100), `${"x".repeat(71)}…`],
])("a lens drops the details of %s only as far as it must", (headline, title) => {
  expect(shortened(headline)).toBe(title);
});
