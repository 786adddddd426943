// How often an order that has been found holds, on deliveries that its search never saw.
import { sum } from "@ibd/common";
import { copiesOf, rateOf, type SolvedOrder, type TrialSettings } from "@ibd/optimise";
import type { Outcomes, Problem } from "@ibd/problem";
import type { Simulation } from "@ibd/schema";
import { Confirmation } from "./confirm.ts";
import { Writers } from "./delivery.ts";
import { runTrials } from "./run-trials.ts";

/** They give a rate of 90% to within three points. */
export const DEFAULT_DELIVERIES = 400;
/** A trial's work grows with copies × pieces. Those trials take about ten seconds for six copies from 800 pieces. */
const USUAL_SIZE = 6 * 800;
/** With fewer, the interval says next to nothing. */
const LEAST_DELIVERIES = 10;

export function defaultDeliveries({ spec, stock }: Problem, { counts, account }: SolvedOrder): number {
  if (account.stockSuffices) return DEFAULT_DELIVERIES;
  const size = copiesOf(spec.forms) * (sum(counts) + (stock?.items.length ?? 0));
  return Math.max(LEAST_DELIVERIES, Math.floor(DEFAULT_DELIVERIES * Math.min(1, USUAL_SIZE / size)));
}

/** `other` is a bank to draw from in place of the order's own. Pauses with the number of trials done. */
export function* simulateOrder(
  problem: Problem,
  { counts, account }: SolvedOrder,
  settings: TrialSettings,
  other?: { name: string; outcomes: Outcomes },
): Generator<number, Simulation> {
  const { trials, seed } = settings;
  const common = { seed, forms: [], outcomes: other?.name ?? account.outcomes, reassembly: null };
  // The forms stand whatever is delivered, and a trial's short search could only miss them.
  if (account.stockSuffices) return { ...common, trials, successes: trials, rate: 1, interval: [1, 1] };
  const tally = new Confirmation(new Writers(problem, other?.outcomes), counts, seed);
  yield* runTrials(() => tally.tryOnce(), settings, 1);
  const { successes, trials: done } = tally;
  return { ...common, trials: done, successes, ...rateOf(successes / done, done) };
}
