// The search for an order: its shape, its size, and then a confirmation on fresh deliveries. Nothing here is proved.
import { subSeed, sum } from "@ibd/common";
import type { Requirement } from "@ibd/language";
import type { Problem } from "@ibd/problem";
import type { Task } from "@ibd/solver";
import { ORDER_EFFORT } from "../effort.ts";
import { rateOf } from "../risk/statistics.ts";
import { averageOrder } from "./average.ts";
import { Catalogue } from "./catalogue.ts";
import { Confirmation } from "./confirm.ts";
import { Writers } from "./delivery.ts";
import { type Outlook, outlookOf, weaknessOf } from "./outlook.ts";
import { Shape } from "./shape.ts";
import { isSureEnough, type Sized, Sizes } from "./sizes.ts";
import { assembleStock } from "./trial.ts";

/** Not a seed that a person would give `ibd simulate`, so that its trials are fresh ones. */
const ORDER_SEED = 3_141_592_653;
/** Where the stock is enough in fractions but not in whole items, the order is shaped for more forms than are planned. */
const LEVELS = [1, 1.1, 1.25, 1.5, 2, 2.9];
/** A confirmation is given up once even the high end of its interval is short, but not before so many trials. */
const LEAST_TRIALS_TO_FAIL = 20;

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
  const { rounds, curve } = ORDER_EFFORT;
  for (const [round, effort] of rounds.entries()) {
    const isLast = round === rounds.length - 1;
    const { confidence } = writers.ordering;
    const trialsOf = (usual: number): number => (isLast ? trialsFor(writers, shape, usual) : usual);
    const seedOf = (stream: number): number => subSeed(subSeed(ORDER_SEED, round), stream);
    yield* shape.fit(trialsOf(effort.shaping), effort.steps, seedOf(0));
    const sizes = new Sizes(writers, shape, seedOf(1));
    const count = trialsOf(effort.sizing);
    const { enough, best } = yield* sizes.smallest(count, (successes) => isSureEnough(successes, count, confidence));
    // Where the limits allow no more, an order that is only just enough may still pass.
    const start = enough ?? (best && best.rate >= confidence ? best : undefined);
    const sized =
      start && (yield* confirm(writers, sizes, start, trialsOf(effort.confirming), seedOf(2), state, isLast));
    if (!isLast) continue;
    // The curve has deliveries of its own, since the size was fitted to the others.
    const fresh = new Sizes(writers, shape, seedOf(3));
    const { catalogue } = shape;
    const shown = sized ?? enough ?? best;
    if (!sized) Object.assign(state, { confirmed: undefined, failure: { lines: catalogue.limits } });
    if (!shown) return;
    const { successes = 0, trials = 1 } = state.confirmed ?? {};
    const own = {
      items: catalogue.itemsOf(shown.order),
      cost: catalogue.costOf(shown.order),
      ...rateOf(successes / trials, trials),
      trials,
    };
    if (sized) state.outlook = yield* outlookOf(writers, catalogue, fresh, sized, own, trialsOf(curve.trials));
    else state.failure = { items: own.items, ...(yield* weaknessOf(fresh, shown, trialsOf(curve.trials))) };
  }
}

/** Beyond what lines under `blueprint` insist on. Returns whether the stock is enough. */
function* orderNothing(writers: Writers, state: OrderState): Task<boolean> {
  const { problem, lots } = writers;
  const { stockAlone } = ORDER_EFFORT;
  if (!(yield* assembleStock(problem, stockAlone))) return false;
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
      if (!shape) state.failure = average;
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

/** An order that falls short grows, and gets deliveries that no order has had. Returns the one that passed. */
function* confirm(
  writers: Writers,
  sizes: Sizes,
  start: Sized,
  trials: number,
  seed: number,
  state: OrderState,
  isLast: boolean,
): Task<Sized | undefined> {
  const { regrowths, firstGrowth } = ORDER_EFFORT;
  const { confidence } = writers.ordering;
  const earlier = { confirmed: state.confirmed, isProvisional: state.isProvisional };
  let sized: Sized | undefined = start;
  for (let attempt = 0; sized && attempt <= regrowths; attempt++) {
    const own = new Confirmation(writers, sized.order, subSeed(seed, attempt));
    const rate = (): ReturnType<typeof rateOf> => rateOf(own.successes / own.trials, own.trials);
    while (own.trials < trials && (own.trials < LEAST_TRIALS_TO_FAIL || rate().interval[1] >= confidence)) {
      yield* own.tryOnce();
      // If the time is up, the order with more trials behind it is shown.
      const isShown = own.trials >= (earlier.confirmed?.trials ?? trials) && rate().rate >= confidence;
      Object.assign(state, isShown ? { confirmed: own, isProvisional: !isLast } : earlier);
    }
    if (state.confirmed === own) return sized;
    sized = yield* grown(sizes, sized, firstGrowth * 2 ** attempt);
  }
  return undefined;
}

/** By at least this share, and far enough to be another order. Nothing if the limits allow no more. */
function* grown(sizes: Sizes, { factor, order }: Sized, share: number): Task<Sized | undefined> {
  for (let step = share; factor * (1 + step) <= ORDER_EFFORT.mostGrowth; step *= 2) {
    const larger = yield* sizes.at(factor * (1 + step));
    if (!larger || sum(larger.order) > sum(order)) return larger;
  }
  return undefined;
}
