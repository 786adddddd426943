// What a source costs a draft for one attempt. Copies share least when all sources are used alike.
import { floats, NO_FLOATS } from "../arrays";
import { assembly, EMPTY } from "../local/assembly";
import { below } from "../local/chance";
import { spend } from "../work";
import { Draft } from "./draft";
import { uses } from "./shelf";

/** What a source of average use costs, and the most that is added at random so that attempts differ. */
const USE_PRICE: f32 = 0.25;
const NOISE: f32 = 0.025;
const NOISE_STEPS: i32 = 1024;
/** A source that is used up can be had at a toll, which rises each time that it is taken and falls while it is not used up. */
const LEAST_TOLL: f32 = 3;
const TOLL_RISE: f32 = 1;
const TOLL_FALL: f32 = 0.99;

/** By source: beyond the least. */
let tolls = NO_FLOATS;
let perUse: f32 = 0;

export function allocatePrices(): void {
  tolls = floats(assembly.sourceCount);
}

export function isUsedUp(source: i32): bool {
  return uses[source] >= assembly.reuse[source];
}

/** Before an attempt. Returns whether any source of the draft's shape is used up. */
export function settlePrices(draft: Draft): bool {
  let total: f32 = 0;
  let isAnyUsedUp = false;
  for (let column = EMPTY + 1; column < draft.columnCount; column++) {
    const source = draft.shape.source[column];
    total += <f32>uses[source];
    if (isUsedUp(source)) isAnyUsedUp = true;
    else tolls[source] *= TOLL_FALL;
  }
  perUse = USE_PRICE / (total / <f32>draft.columnCount + 1);
  spend(16 * draft.columnCount);
  return isAnyUsedUp;
}

export function priceOf(source: i32): f32 {
  const price = perUse * <f32>uses[source] + (NOISE * <f32>below(NOISE_STEPS)) / <f32>NOISE_STEPS;
  return isUsedUp(source) ? price + LEAST_TOLL + tolls[source] : price;
}

export function raiseToll(source: i32): void {
  tolls[source] += TOLL_RISE;
}
