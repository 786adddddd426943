// Prices every column of a large program without a matrix. Each column is a sum of parts, and the columns of a run
// share one part and take the others in sequence, so a run is priced in one pass over its costs.
import { Doubles, Integers } from "./arrays";
import { addScaled, leastPosition, subtractParts } from "./kernels";

export function priceParts(
  partPrices: Doubles, rowPrices: Doubles, start: Integers, rows: Integers, values: Doubles, partCount: i32,
): void {
  for (let part = 0; part < partCount; part++) {
    let sum = 0.0;
    for (let entry = start[part], end = start[part + 1]; entry < end; entry++) {
      sum += rowPrices[rows[entry]] * values[entry];
    }
    partPrices[part] = sum;
  }
}

/** `runs` holds four numbers a run: its length, its common part, its first varying part, its first extra part or −1. */
export function priceRuns(target: Doubles, costs: Doubles, partPrices: Doubles, runs: Integers, runCount: i32): void {
  for (let index = 0, column = 0; index < runCount; index++) {
    const run = runs.from(4 * index);
    subtractParts(target.from(column), costs.from(column), partPrices[run[1]], partPrices.from(run[2]), run[0]);
    if (run[3] >= 0) addScaled(target.from(column), partPrices.from(run[3]), -1, run[0]);
    column += run[0];
  }
}

/** Lists the least value below `limit` of each stretch, since neighbours are too alike to be worth taking together. */
export function listLeast(values: Doubles, limit: f64, stretch: i32, positions: Integers, length: i32): i32 {
  let count = 0;
  for (let start = 0; start < length; start += stretch) {
    const position = leastPosition(values.from(start), limit, min(stretch, length - start));
    if (position >= 0) positions[count++] = start + position;
  }
  return count;
}
