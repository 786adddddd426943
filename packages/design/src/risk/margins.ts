// Tightens the bounds of a form by so many standard deviations, and searches for how many.
import type { Bound, Form, Requirement } from "@ibd/language";
import { type Rating, type Spread, trialsFor } from "./confidence-rate.ts";
import { deviationsFor, MOST_DEVIATIONS } from "./margins-normal.ts";
import { rateOf } from "./simulate-result.ts";

/** In deviations: margins leave this much of a two-sided bound open, since whole items cannot hit a point. */
const LEAST_WINDOW = 0.5;
/** Margins that differ by fewer deviations differ less than their estimates do. */
const LEAST_STEP = 0.03;
const LONGEST_STEP = 1;

function greatest(spreads: Spread[], amount: (spread: Spread) => number): number {
  return spreads.reduce((most, spread) => Math.max(most, amount(spread)), -Infinity);
}

export function widestDeviation(spreads: Spread[]): number {
  return greatest(spreads, ({ deviation }) => deviation);
}

/** Never looser than the bound as written. All values of a line share one bound, so the worst sets each side. */
export function tightenedBound({ bound, measure }: Requirement, spreads: Spread[], deviations: number): Bound {
  if (spreads.length === 0) return bound;
  const rise = greatest(spreads, ({ bias, deviation }) => deviations * deviation - bias);
  const fall = greatest(spreads, ({ bias, deviation }) => deviations * deviation + bias);
  const isCount = measure.kind === "count";
  const isTally = isCount || measure.kind === "share";
  // No draw can take a count or information below nothing, or a share above the whole.
  const isFloor = bound.lower <= 0 && (isTally || "theta" in measure);
  const isCeiling = bound.upper >= 1 && measure.kind === "share";
  const lower = bound.lower + (isFloor ? 0 : Math.max(0, rise));
  const upper = bound.upper - (isCeiling ? 0 : Math.max(0, fall));
  const window = Math.min(bound.upper - bound.lower, LEAST_WINDOW * widestDeviation(spreads));
  const middle = isFloor ? bound.lower : isCeiling ? bound.upper : (lower + upper) / 2;
  if (isCount) {
    if (Math.ceil(lower) <= Math.floor(upper)) return { lower: Math.ceil(lower), upper: Math.floor(upper) };
    const only = Math.min(Math.floor(bound.upper), Math.max(Math.ceil(bound.lower), Math.round(middle)));
    return { lower: only, upper: only };
  }
  if (upper - lower >= window) return { lower, upper };
  const start = Math.max(bound.lower, Math.min(bound.upper - window, middle - window / 2));
  return { lower: start, upper: Math.min(bound.upper, start + window) };
}

/** The search for one form's margins. */
export interface MarginSearch {
  /** As written. */
  form: Form;
  /** The margins to try next. Absent for none. */
  deviations?: number;
  /** From the latest blueprint. */
  spreads: Spread[][];
  /** The most that proved too little, and the least that proved enough or left no blueprint. */
  low: number;
  high: number;
  isDone: boolean;
}

export function startSearch(form: Form): MarginSearch {
  return { form, spreads: [], low: -LONGEST_STEP, high: MOST_DEVIATIONS, isDone: false };
}

export function tightenedForm({ form, deviations, spreads }: MarginSearch): Form {
  if (deviations === undefined) return form;
  const tighten = (line: Requirement, at: number): Requirement =>
    spreads[at].length > 0 ? { ...line, bound: tightenedBound(line, spreads[at], deviations) } : line;
  return { ...form, requirements: form.requirements.map(tighten) };
}

/** A little above the least simulated rate that passes. */
function aimFor(share: number): number {
  return share + 1.5 * (rateOf(share, trialsFor(share)).interval[1] - share);
}

/** As if the lines that often break did so independently. */
function firstGuess({ weakest: { simulated } }: Rating, share: number): number {
  const binding = simulated.requirements.filter(({ successes }) => 1 - successes / simulated.trials > (1 - share) / 2);
  return Math.max(0, deviationsFor(aimFor(share) ** (1 / Math.max(1, binding.length))));
}

function moveTo(search: MarginSearch, guess: number): void {
  const edge = Math.min(2 * LEAST_STEP, (search.high - search.low) / 2);
  search.deviations = Math.max(search.low + edge, Math.min(search.high - edge, guess));
  search.isDone = search.high - search.low < LEAST_STEP;
}

/** After margins that left no blueprint. */
export function retreat(search: MarginSearch): void {
  if (search.deviations === undefined) search.isDone = true;
  else {
    search.high = search.deviations;
    moveTo(search, (search.low + search.high) / 2);
  }
}

/** With `keeps`, margins that are enough stay as they are. */
export function advance(search: MarginSearch, rating: Rating, share: number, keeps: boolean): void {
  const { deviations } = search;
  if (rating.passes && (keeps || deviations === undefined)) {
    search.isDone = true;
    return;
  }
  // A line that happens not to vary in this blueprint may vary again in the next.
  search.spreads = rating.spreads.map((spreads, at) => (spreads.length > 0 ? spreads : (search.spreads[at] ?? [])));
  if (deviations === undefined) {
    moveTo(search, firstGuess(rating, share));
    return;
  }
  if (rating.passes) search.high = deviations;
  else {
    search.low = deviations;
    // Where forms are tied, margins that were enough for one blueprint can fail the next.
    if (keeps && search.high - deviations < LEAST_STEP)
      search.high = Math.min(MOST_DEVIATIONS, deviations + LONGEST_STEP);
  }
  const step = deviationsFor(aimFor(share)) - deviationsFor(rating.rate);
  const length = Math.min(LONGEST_STEP, Math.max(2 * LEAST_STEP, Math.abs(step)));
  const guess = deviations + (rating.passes ? -length : length);
  moveTo(search, guess > search.low && guess < search.high ? guess : (search.low + search.high) / 2);
  if (rating.passes && rating.rate <= aimFor(share)) search.isDone = true;
}
