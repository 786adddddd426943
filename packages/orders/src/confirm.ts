// Puts an order to the test: draws fresh deliveries, and assembles each in whole items.
import { subSeed, sumOf } from "@ibd/common";
import { combinationOf, usageOf } from "@ibd/problem";
import type { Task } from "@ibd/solver";
import type { Order, Writers } from "./delivery.ts";
import { assembleStock } from "./trial.ts";

/** Kept current after every trial. */
export class Confirmation {
  trials = 0;
  successes = 0;
  /** The trials that failed although their relaxation had a solution. */
  wholeFailures = 0;
  /** Over all trials: the ordered items that were of no use. */
  lost = 0;
  /** Over the successes: the items in no form, by the combination of their ordered attributes, with a cell of that. */
  readonly leftOver = new Map<number, { cell: number; count: number }>();

  constructor(
    private readonly writers: Writers,
    readonly order: Order,
    private readonly seed: number,
  ) {}

  /** `times` is the effort, as a multiple of the usual. */
  *tryOnce(times?: number): Task<void> {
    const { writers, order, leftOver } = this;
    const { problem, lots } = writers.deliver(order, subSeed(this.seed, this.trials));
    yield;
    const { plan, holdsInFractions } = yield* assembleStock(problem, times);
    const items = problem.stock?.items ?? [];
    const ordered = sumOf(writers.lots, ({ kind }, lot) => (kind === "item" ? order[lot] : 0));
    this.lost += ordered - sumOf(items, (_, item) => Number(lots[item] >= 0));
    this.trials++;
    if (!plan && holdsInFractions) this.wholeFailures++;
    if (!plan) return;
    this.successes++;
    const { uses } = usageOf(problem, plan.copies.flat());
    const by = writers.ordering.by
      .filter(({ ofStimulus }) => !ofStimulus)
      .sort((left, right) => left.index - right.index);
    for (const [item, { cell, profile }] of items.entries()) {
      if (uses[item] > 0) continue;
      const kind = combinationOf(by, profile.positions);
      leftOver.set(kind, { cell, count: (leftOver.get(kind)?.count ?? 0) + 1 });
    }
  }
}
