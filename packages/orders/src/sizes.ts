// How an order of one shape fares at different sizes. Every size gets the same deliveries, and a larger one more of each.
import { subSeed, sum } from "@ibd/common";
import type { Task } from "@ibd/solver";
import { Capacity, type Measured } from "./capacity.ts";
import type { Delivery, Order, Writers } from "./delivery.ts";
import { ORDER_EFFORT } from "./effort.ts";
import type { Shape } from "./shape.ts";
import { ROUNDED_MULTIPLE } from "./tolerances.ts";
import { assembleStock } from "./trial.ts";

export interface Sized {
  /** Of the shape's amounts. */
  factor: number;
  order: Order;
}

/** While the size is sought, only the weakest trials are looked at again: so many times the share that may fail, and at least so many. */
const WATCHED = { times: 3, least: 20 };
/** So many times the amounts make more items of even the smallest order. */
const STUCK = 2;

export class Sizes {
  constructor(
    private readonly writers: Writers,
    private readonly shape: Shape,
    private readonly seed: number,
    /** Whether whole items have been seen to fail where fractions do not. Until then, fractions alone are judged. */
    private readonly isWhole: boolean,
  ) {}

  /** Nothing if no whole order was found within the limits. */
  *at(factor: number): Task<Sized | undefined> {
    const order = yield* this.shape.catalogue.nearest(yield* this.shape.times(factor));
    return order && { factor, order };
  }

  /**
   * By trial: whether its forms can be assembled, and its capacity. Assembling is slow, and seldom fails a delivery with
   * more capacity than several that succeeded, so those are taken to succeed. Only a confirmation assembles every one.
   * Nor is any assembled once more than `mostFailures` have failed.
   */
  *judge(
    order: Order,
    trials: number[],
    see?: (capacity: Capacity, measured: Measured) => void,
    mostFailures: number = Infinity,
  ): Task<{ failed: number[]; multiples: Map<number, number> }> {
    const multiples = new Map<number, number>();
    const deliveryOf = (trial: number): Delivery => this.writers.deliver(order, subSeed(this.seed, trial));
    for (const trial of trials) {
      const capacity = new Capacity(deliveryOf(trial));
      yield;
      const measured = yield* capacity.measure();
      multiples.set(trial, measured.multiple);
      see?.(capacity, measured);
    }
    const failed: number[] = [];
    let inRow = 0;
    for (const [trial, multiple] of [...multiples].sort(([, left], [, right]) => left - right)) {
      const isTried = this.isWhole && inRow < ORDER_EFFORT.successesInRow && failed.length <= mostFailures;
      const holds =
        multiple >= 1 - ROUNDED_MULTIPLE &&
        (!isTried || (yield* assembleStock(deliveryOf(trial).problem)).plan !== undefined);
      inRow = holds ? inRow + 1 : 0;
      if (!holds) failed.push(trial);
    }
    return { failed, multiples };
  }

  /**
   * The smallest size found at which `isEnough` accepts the successes. If there is none, the best that was tried, with
   * its rate.
   */
  *smallest(
    count: number,
    finestStep: number,
    isEnough: (successes: number) => boolean,
  ): Task<{ enough?: Sized; best?: Sized & { rate: number } }> {
    const { mostGrowth } = ORDER_EFFORT;
    const { confidence } = this.writers.ordering;
    const mayFail = [...Array(count).keys()].findIndex((failures) => !isEnough(count - failures - 1));
    const known = new Map<string, { failures: number; reach: number }>();
    let trials = [...Array(count).keys()];
    let [enough, best]: [Sized?, (Sized & { rate: number })?] = [];
    let [tooSmall, factor] = [0, 1];
    for (let step = finestStep - 1; factor <= mostGrowth; step *= 2) {
      const sized = yield* this.at(factor);
      if (!sized) break;
      // The limits have stopped it growing.
      if (!enough && best && factor > STUCK * best.factor && sum(sized.order) <= sum(best.order) && sum(best.order) > 0)
        break;
      let verdict = known.get(`${sized.order}`);
      if (!verdict) {
        const { failed, multiples } = yield* this.judge(sized.order, trials, undefined, (1 - confidence) * count);
        const ranked = [...multiples].sort(([, left], [, right]) => left - right);
        verdict = { failures: failed.length, reach: ranked[Math.min(mayFail, ranked.length - 1)][1] };
        known.set(`${sized.order}`, verdict);
        const watched = Math.max(WATCHED.least, WATCHED.times * (1 - confidence) * count, 2 * failed.length);
        trials = ranked.slice(0, Math.ceil(watched)).map(([trial]) => trial);
      }
      const passes = isEnough(count - verdict.failures);
      if (passes) enough = sized;
      else tooSmall = factor;
      const rate = 1 - verdict.failures / count;
      if (!passes && rate >= (best?.rate ?? 0)) best = { ...sized, rate };
      // Without stock, capacity grows in proportion to the order. One that is exactly 1 is a count, and may hide room.
      const guess = factor / Math.max(1 / 2, Math.min(2, verdict.reach));
      const isTight = passes && verdict.reach > 1 + ROUNDED_MULTIPLE && verdict.reach <= finestStep;
      const isSmallest = enough && (sum(enough.order) === 0 || enough.factor < 1 / mostGrowth);
      if (isTight || isSmallest || (enough && enough.factor <= finestStep * tooSmall)) break;
      if (enough && tooSmall > 0) {
        const third = (enough.factor - tooSmall) / 3;
        factor = Math.max(tooSmall + third, Math.min(enough.factor - third, guess));
      } else factor = passes ? Math.min(guess, factor / (1 + step)) : Math.max(guess, factor * (1 + step));
    }
    return { enough, best };
  }
}
