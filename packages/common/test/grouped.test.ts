import { expect, test } from "vitest";
import { grouped, seededRandom } from "../src/index.ts";

test("numbers are grouped and rounded just as Intl does it", () => {
  const random = seededRandom(1);
  const drawn = Array.from({ length: 500 }, (_, index) => (random() - 0.3) * 10 ** ((index % 32) - 9));
  for (const value of [0, 999, 1000, -1234567, 0.5, 1.005, 999.9995, 1e21, Infinity, ...drawn]) {
    for (const decimals of [undefined, 0, 2, 3, 20]) {
      const options = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
      expect(grouped(value, decimals)).toBe(value.toLocaleString("en-US", options));
    }
  }
});
