// Summaries of lists of numbers.

export function sum(values: Iterable<number>): number {
  return sumOf(values, (value) => value);
}

export function sumOf<Entry>(entries: Iterable<Entry>, amount: (entry: Entry, index: number) => number): number {
  let total = 0;
  let index = 0;
  for (const entry of entries) total += amount(entry, index++);
  return total;
}

/**
 * The value with this share of the others below it. "observed" gives the nearest of the values themselves.
 * "predicted" is for a sample: it lies between neighbours at rank (n + 1) × share, which on average leaves just that
 * share of further draws below it, and needs a sample so large that the rank is from 1 to below n.
 */
export function quantile(
  values: ArrayLike<number>,
  share: number,
  kind: "observed" | "predicted" = "observed",
): number {
  const sorted = Float64Array.from(values).sort();
  if (kind === "observed") return sorted[Math.round(share * (sorted.length - 1))];
  const place = (sorted.length + 1) * share - 1;
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
}

/** How many things some entries stand for. */
export function countOf(entries: readonly { count: number }[]): number {
  return sumOf(entries, ({ count }) => count);
}

export function pairsOf(count: number): number {
  return (count * (count - 1)) / 2;
}

/** To the digits that are sure after several operations in doubles, so that three steps of 0.2 are 0.6. Never −0. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12)) + 0;
}
