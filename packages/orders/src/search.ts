// The search for an order: its shape, its size, and then a confirmation on fresh deliveries. Nothing here is proved.

import { subSeed, sum } from "@ibd/common";
import type { Requirement } from "@ibd/language";
import { rateOf } from "@ibd/optimise";
import type { Problem } from "@ibd/problem";
import type { Rate } from "@ibd/schema";
import type { Task } from "@ibd/solver";
import { averageOrder } from "./average.ts";
import { Catalogue } from "./catalogue.ts";
import { Confirmation } from "./confirm.ts";
import { type Order, Writers } from "./delivery.ts";
import { ORDER_EFFORT } from "./effort.ts";
import { type Outlook, outlookOf, weaknessOf } from "./outlook.ts";
import { Shape } from "./shape.ts";
import { type Sized, Sizes } from "./sizes.ts";
import { ROUNDED_TOTAL } from "./tolerances.ts";
import { assembleStock } from "./trial.ts";

/** Not a seed that a person would give `ibd simulate`, so that its trials are fresh ones. */
const ORDER_SEED = 3_141_592_653;
/** Where the stock is enough in fractions but not in whole items, the order is shaped for more forms than are planned. */
const LEVELS = [1, 1.1, 1.25, 1.5, 2, 2.9];
/** A confirmation is given up once even the high end of its interval is short, but not before so many trials. */
const LEAST_TRIALS_TO_FAIL = 15;

/** Kept current at every pause. */
export interface OrderState {
  /** The latest order whose fresh trials reach the confidence. Its trials may still be going on. */
  confirmed?: Confirmation;
  isProvisional: boolean;
  stockSuffices: boolean;
  outlook?: Outlook;
  /** Why there is none: lines that typical items cannot meet, or the largest order that was tried. */
  failure?: { lines: Requirement[] } | { items: number; rate: number; bottleneck?: Outlook["bottlenecks"][number] };
}

export function* searchOrder(problem: Problem, state: OrderState): Task<void> {
  const writers = new Writers(problem);
  if (problem.stock && (yield* orderNothing(writers, state))) return;
  const shape = yield* firstShape(writers, state);
  if (!shape) return;
  const search = new OrderSearch(writers, shape, state);
  for (const round of ORDER_EFFORT.rounds.keys()) yield* search.round(round);
}

class OrderSearch {
  /** Whether whole items have been seen to fail where fractions do not. */
  private isWhole = false;
  /** Every stage gets deliveries that no other has had. */
  private seeds = 0;

  constructor(
    private readonly writers: Writers,
    private readonly shape: Shape,
    private readonly state: OrderState,
  ) {}

  *round(round: number): Task<void> {
    const { writers, shape, state } = this;
    const { rounds, curve } = ORDER_EFFORT;
    const { shaping, steps, sizing, confirming, finestStep } = rounds[round];
    const isLast = round === rounds.length - 1;
    const trialsOf = (usual: number): number => (isLast ? trialsFor(writers, shape, usual) : usual);
    yield* shape.fit(trialsOf(shaping), steps, this.nextSeed());
    const { sized, passes } = yield* this.sizeAndConfirm(
      { sizing: trialsOf(sizing), confirming: trialsOf(confirming), finestStep },
      isLast,
    );
    if (!isLast) return;
    const { catalogue } = shape;
    if (!passes) Object.assign(state, { confirmed: undefined, failure: { lines: catalogue.limits } });
    if (!sized) return;
    const [items, count] = [catalogue.itemsOf(sized.order), trialsOf(curve.trials)];
    if (!state.confirmed) {
      state.failure = { items, ...(yield* weaknessOf(this.sizes(true), sized, count)) };
      return;
    }
    const { successes, trials } = state.confirmed;
    const own = { items, cost: catalogue.costOf(sized.order), ...rateOf(successes / trials, trials), trials };
    state.outlook = yield* outlookOf(writers, catalogue, this.sizes(this.isWhole), sized, own, count);
  }

  private nextSeed(): number {
    return subSeed(ORDER_SEED, this.seeds++);
  }

  private sizes(isWhole: boolean): Sizes {
    return new Sizes(this.writers, this.shape, this.nextSeed(), isWhole);
  }

  /** An order that fails is sized again in whole items, if those were to blame. Otherwise it grows. Gives the last one tried. */
  private *sizeAndConfirm(
    effort: Record<"sizing" | "confirming" | "finestStep", number>,
    isLast: boolean,
  ): Task<{ sized?: Sized; passes: boolean }> {
    const { regrowths } = ORDER_EFFORT;
    const { sizing, confirming, finestStep } = effort;
    const { confidence } = this.writers.ordering;
    const { isWhole } = this;
    const sizes = this.sizes(isWhole);
    // The low end of the interval is to reach the confidence. A quick round has too few trials for that, and only leaves room.
    const isEnough = (successes: number): boolean =>
      successes === sizing ||
      (isLast
        ? rateOf(successes / sizing, sizing).interval[0] >= confidence
        : successes / sizing >= (1 + confidence) / 2);
    const { enough, best } = yield* sizes.smallest(sizing, finestStep, isEnough);
    // Where the limits allow no more, an order that is only just enough may still pass.
    let sized: Sized | undefined = enough ?? best;
    for (let attempt = 0; sized && (enough || (best?.rate ?? 0) >= confidence); attempt++) {
      if (yield* this.confirm(sized.order, confirming, isLast)) return { sized, passes: true };
      if (this.isWhole !== isWhole) return yield* this.sizeAndConfirm(effort, isLast);
      const larger: Sized | undefined =
        attempt < regrowths ? yield* grown(sizes, sized, (finestStep - 1) * 2 ** attempt) : undefined;
      if (!larger) break;
      sized = larger;
    }
    return { sized, passes: false };
  }

  /** Returns whether its rate reaches the confidence. */
  private *confirm(order: Order, trials: number, isLast: boolean): Task<boolean> {
    const { writers, state } = this;
    const { confidence } = writers.ordering;
    const earlier = { confirmed: state.confirmed, isProvisional: state.isProvisional };
    const own = new Confirmation(writers, order, this.nextSeed());
    const rate = (): Rate => rateOf(own.successes / own.trials, own.trials);
    const mayPass = (): boolean =>
      own.trials - own.successes <= (1 - confidence) * trials + ROUNDED_TOTAL && rate().interval[1] >= confidence;
    while (own.trials < trials && (own.trials < LEAST_TRIALS_TO_FAIL || mayPass())) {
      yield* own.tryOnce();
      // If the time is up, the order with more trials behind it is shown.
      const isShown =
        own.trials >= Math.min(trials, earlier.confirmed?.trials ?? LEAST_TRIALS_TO_FAIL) && rate().rate >= confidence;
      Object.assign(state, isShown ? { confirmed: own, isProvisional: !isLast || own.trials < trials } : earlier);
    }
    this.isWhole ||= own.wholeFailures > ORDER_EFFORT.wholeFailures * own.trials;
    if (own.trials < trials) Object.assign(state, earlier);
    return state.confirmed === own;
  }
}

/** Beyond what lines under `blueprint` insist on. Returns whether the stock is enough. */
function* orderNothing(writers: Writers, state: OrderState): Task<boolean> {
  const { problem, lots } = writers;
  const { stockAlone } = ORDER_EFFORT;
  if (!(yield* assembleStock(problem, stockAlone)).plan) return false;
  const order = yield* new Catalogue(problem, lots, 1).nearest(lots.map(() => 0));
  if (!order) return false;
  const confirmed = new Confirmation(writers, order, ORDER_SEED);
  yield* confirmed.tryOnce(stockAlone);
  // The forms above stand, whatever this trial has found with the delivery.
  confirmed.successes = 1;
  Object.assign(state, { confirmed, stockSuffices: true, isProvisional: false });
  return true;
}

function* firstShape(writers: Writers, state: OrderState): Task<Shape | undefined> {
  let shape: Shape | undefined;
  for (const level of LEVELS) {
    const average = yield* averageOrder(writers, level);
    if (!("amounts" in average)) {
      if (!shape) state.failure = { lines: average.lines ? yield* average.lines : [] };
      break;
    }
    shape = new Shape(writers, average.catalogue, average.amounts, level);
    if (sum(average.amounts) >= 1) break;
  }
  return shape;
}

function trialsFor({ problem: { stock }, ordering }: Writers, { amounts }: Shape, usual: number): number {
  const { usualPieces, leastShare, failuresToSee, mostTimes, rounds } = ORDER_EFFORT;
  const pieces = sum(amounts) + (stock?.items.length ?? 0);
  const forSize = Math.max(leastShare, Math.min(1, usualPieces / pieces));
  const forConfidence = failuresToSee / (1 - ordering.confidence) / rounds[rounds.length - 1].confirming;
  return Math.ceil(usual * forSize * Math.max(1, Math.min(mostTimes, forConfidence)));
}

/** By at least this share, and far enough to be another order. Nothing if the limits allow no more. */
function* grown(sizes: Sizes, { factor, order }: Sized, share: number): Task<Sized | undefined> {
  for (let step = share; factor * (1 + step) <= ORDER_EFFORT.mostGrowth; step *= 2) {
    const larger = yield* sizes.at(factor * (1 + step));
    if (!larger || sum(larger.order) > sum(order)) return larger;
  }
  return undefined;
}
