import { grouped } from "@ibd/common";
import type { Rate } from "@ibd/schema";

/** A gap below this is the rounding of the arithmetic. */
export const NO_GAP = 1e-8;
/** A gap up to this is shown as 0.001%, since further digits tell nobody anything. */
const LEAST_GAP_SHOWN = 1e-5;
/** A difference below this share of a cost, or in a logarithm, is the rounding of the arithmetic. */
export const ROUNDING = 1e-9;
/** The significant digits that are sure in a double. */
const SURE_DIGITS = 15;
/** The decimals of θ that are sure once a shift is added to it. */
export const THETA_DECIMALS = 12;

/** A number from the spec, in full but without the noise that arithmetic leaves in its last digits. */
export function formatExact(value: number): string {
  return String(withoutNoise(value));
}

function withoutNoise(value: number): number {
  return Number(value.toPrecision(SURE_DIGITS));
}

/** Two decimals, or as many as four significant digits take. */
function decimalsFor(value: number): number {
  if (value === 0) return 2;
  return Math.min(20, Math.max(2, 3 - Math.floor(Math.log10(Math.abs(value)))));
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
  if (gap < LEAST_GAP_SHOWN) return "0.001%";
  const percent = Math.ceil(withoutNoise(gap * 100 * 10 ** decimals)) / 10 ** decimals;
  return `${grouped(percent, decimals).replace(/\.0*$|(\.\d*?[1-9])0+$/, "$1")}%`;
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
  for (let decimals = Number.isInteger(withoutNoise(shown)) ? 0 : leastDecimals; decimals <= SURE_DIGITS; decimals++) {
    const rounded = Number(shown.toFixed(decimals));
    // Going through a number drops the sign of "-0.00".
    if ((lower <= rounded && rounded <= upper) === met) return rounded.toFixed(decimals);
  }
  return String(shown);
}

/** A percentage that reads 0% or 100% only when it is just that. */
export function formatRate(rate: number, decimals = 1): string {
  if (rate === 0 || rate === 1) return `${rate * 100}%`;
  const least = 10 ** -decimals;
  if (rate * 100 < least) return `<${least.toFixed(decimals)}%`;
  return rate * 100 > 100 - least ? `>${(100 - least).toFixed(decimals)}%` : `${(rate * 100).toFixed(decimals)}%`;
}

/** Rounded outwards, so that the sampling error never looks smaller than it is. */
export function formatInterval([lower, upper]: Rate["interval"], decimals = 1): string {
  const steps = 10 ** decimals;
  const ends = [Math.floor(lower * 100 * steps), Math.ceil(upper * 100 * steps)];
  return ends.map((end) => `${(end / steps).toFixed(end % (100 * steps) === 0 ? 0 : decimals)}%`).join(" to ");
}
