/** A number from the spec, in full but without the noise that arithmetic leaves in its last digits. */
export function formatExact(value: number): string {
  return String(withoutNoise(value));
}

function withoutNoise(value: number): number {
  return Number(value.toPrecision(15));
}

/** Two decimals, or as many as four significant digits take. */
function decimalsFor(value: number): number {
  if (value === 0) return 2;
  return Math.min(20, Math.max(2, 3 - Math.floor(Math.log10(Math.abs(value)))));
}

function grouped(value: number, decimals: number): string {
  return value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function formatCost(cost: number): string {
  return grouped(cost, Number.isInteger(withoutNoise(cost)) ? 0 : decimalsFor(cost));
}

/** Costs for one column of a table, with their decimal points in line. */
export function formatCosts(costs: readonly number[]): string[] {
  const whole = costs.every((cost) => Number.isInteger(withoutNoise(cost)));
  const decimals = whole ? 0 : costs.reduce((most, cost) => Math.max(most, decimalsFor(cost)), 0);
  return costs.map((cost) => grouped(cost, decimals));
}

/** Rounded down, so that "none costs less than this" stays true. */
export function formatCostBound(bound: number): string {
  if (Number.isInteger(bound)) return grouped(bound, 0);
  const decimals = decimalsFor(bound);
  return grouped(Math.floor(withoutNoise(bound * 10 ** decimals)) / 10 ** decimals, decimals);
}

/** A percentage rounded up to two significant digits, so that a gap never looks better than it is. */
export function formatGap(gap: number): string {
  if (gap <= 0) return "0%";
  const decimals = Math.min(20, Math.max(0, 1 - Math.floor(Math.log10(gap * 100))));
  if (gap < 1e-5) return "0.001%";
  const percent = Math.ceil(withoutNoise(gap * 100 * 10 ** decimals)) / 10 ** decimals;
  return `${percent.toLocaleString("en-US", { maximumFractionDigits: decimals })}%`;
}

export interface Limits {
  lower: number | null;
  upper: number | null;
}

/** An achieved value, with as many decimals as it takes to stand on the right side of its bounds. */
export function formatAchieved(value: number, limits: Limits, met: boolean, leastDecimals = 2): string {
  const lower = withoutNoise(limits.lower ?? Number.NEGATIVE_INFINITY);
  const upper = withoutNoise(limits.upper ?? Number.POSITIVE_INFINITY);
  // A value may be met yet outside by a rounding error, which is not worth showing.
  const shown = met ? Math.min(upper, Math.max(lower, value)) : value;
  for (let decimals = Number.isInteger(withoutNoise(shown)) ? 0 : leastDecimals; decimals <= 15; decimals++) {
    const rounded = Number(shown.toFixed(decimals));
    // Going through a number drops the sign of "-0.00".
    if ((lower <= rounded && rounded <= upper) === met) return rounded.toFixed(decimals);
  }
  return String(shown);
}
