// Solves a program in whole numbers, by sharing the work between finding solutions and proving a bound.
import { clashesByRemainders } from "../congruences.ts";
import type { Program, Solution, Task } from "../program.ts";
import { solveRelaxation } from "../relaxation.ts";
import { costStep, roundUpToStep, rowSteps, tightenToSteps } from "../steps.ts";
import type { Basis } from "../working-program.ts";
import { improve } from "./improve.ts";
import { prove } from "./prove.ts";
import { cutoffOf, type SearchProgress, type SearchState } from "./state.ts";

/** Floating point cannot prove a smaller relative gap. */
const LEAST_GAP = 1e-8;

/** For callers that put a solution and a bound together from several searches. */
export function isWithinGap(cost: number, bound: number, gap: number): boolean {
  return gap === Infinity || cost - bound <= Math.max(gap, LEAST_GAP) * Math.abs(cost);
}

/** A ceiling such that, if nothing costs less, a solution of this cost is within the gap. */
export function ceilingBelow(cost: number | undefined, gap: number): number {
  return cost === undefined ? Infinity : cost * (1 - 0.999 * Math.min(1, Math.max(gap, LEAST_GAP)));
}

export interface SearchOptions {
  /** The search ends once (cost − bound) ÷ |cost| is at most this. With Infinity it ends at the first solution. */
  gap: number;
  /** Look only for solutions that cost less. "infeasible" then means that there is none of those. */
  ceiling?: number;
  /** A solution to start from, which the caller vouches for. */
  known?: Solution;
  /** Spends most of the work on finding solutions, for a caller that will not wait for a proof. */
  isHasty?: boolean;
  /** A warm start for the relaxation. */
  basis?: Basis;
}

/** "optimal" and "infeasible" are proved. After "trouble", the solution and the bound in the progress still hold. */
export type SearchEnd = "optimal" | "infeasible" | "unbounded" | "trouble";

/** The improver's share of the work when it has just paid off, or there is no solution yet, and at the least. */
const GREATEST_SHARE = 0.25;
const LEAST_SHARE = 0.08;
const HASTY_SHARE = 0.5;
const SHARE_DECAY = 0.9;
const TURNS_BEFORE_REMAINDERS = 8;
const HEAD_START = 5e5;

function* alternate(state: SearchState, isDone: () => boolean): Task<void> {
  const { progress } = state;
  const prover = prove(state);
  const improver = improve(state);
  let share = GREATEST_SHARE;
  // Positive when it is the improver's turn. The first turns are its own, so that there is a solution early.
  let credit = HEAD_START;
  try {
    for (let turn = 0; !isDone(); turn++) {
      if (
        turn === TURNS_BEFORE_REMAINDERS &&
        !progress.best &&
        !state.isHasty &&
        (yield* clashesByRemainders(state.program, state.rowSteps))
      ) {
        progress.bound = Infinity;
        return;
      }
      const { work, best } = progress;
      const improves = credit > 0;
      if ((improves ? improver : prover).next().done) return;
      if (state.isHasty) share = progress.best ? HASTY_SHARE : 1 - LEAST_SHARE;
      const spent = progress.work - work + 1000;
      credit += improves ? -spent * (1 - share) : spent * share;
      if (improves && progress.best !== best) share = GREATEST_SHARE;
      else if (improves && best) share = Math.max(LEAST_SHARE, share * SHARE_DECAY);
      progress.bound = roundUpToStep(progress.bound, state.costStep);
      yield;
    }
  } finally {
    prover.return();
    improver.return();
  }
}

/** Keeps `progress` current at every pause. It never reads a clock, so it takes the same path every time. */
export function* searchWhole(given: Program, options: SearchOptions, progress: SearchProgress): Task<SearchEnd> {
  const steps = rowSteps(given);
  const program = tightenToSteps(given, steps);
  const ceiling = options.ceiling ?? Infinity;
  progress.best = options.known;
  const root = yield* solveRelaxation(program, options.basis);
  if (root.status !== "optimal") {
    if (root.status === "infeasible" && progress.best) return "trouble";
    if (root.status === "infeasible") Object.assign(progress, { bound: Infinity, ray: root.ray });
    return root.status;
  }
  const wantsAny = options.gap === Infinity;
  const state: SearchState = {
    program,
    rowSteps: steps,
    costStep: costStep(program),
    gap: wantsAny ? 1e-3 : Math.max(options.gap, LEAST_GAP),
    ceiling,
    isHasty: options.isHasty ?? false,
    root,
    progress,
    pseudoCosts: new Map(),
  };
  progress.bound = Math.max(progress.bound, roundUpToStep(root.bound, state.costStep));
  const isDone = (): boolean => progress.bound >= cutoffOf(state) || (wantsAny && progress.best !== undefined);
  yield* alternate(state, isDone);
  progress.bound = Math.min(roundUpToStep(progress.bound, state.costStep), progress.best?.cost ?? Infinity);
  if (!isDone()) return "trouble";
  return progress.best ? "optimal" : "infeasible";
}
