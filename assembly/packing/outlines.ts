// Starts for the copies of the last shape. A word of a code names one column of each group, and any two words agree in
// few groups. So copies that keep close to their words have room for some strays, which make their rows hold.
import { Integers, integers, NO_INTEGERS } from "../arrays";
import { EMPTY } from "../local/assembly";
import { Draft } from "./draft";
import { groupCount, groupSize, plainCount, sorted, sortedCount, startGrouping } from "./groups";
import { limitStrays, offer, startMending } from "./mend";
import { isUsedUp, priceOf } from "./prices";

/** Strays undo what the code gains. A copy may hold so many more than it must, and another for each pass over the words. */
const SPARE_STRAYS = 3;
/** What a stray costs more. One from a group is offered only after the first pass, since other words hold it too. */
const POOL_PRICE: f32 = 4;
const GROUP_PRICE: f32 = 5;

/** Word after word. */
let symbols = NO_INTEGERS;
let wordCount = 0;
/** A ring of the words that have no copy yet. */
let waiting = NO_INTEGERS;
let firstWaiting = 0;
let waitingCount = 0;
let passes = 0;
let leftInPass = 0;
let firstStrays = 0;
/** By slot. */
let start = NO_INTEGERS;

export function forgetOutlines(): void {
  waitingCount = 0;
}

/** Takes `count` words of `places` symbols below `order`, for copies of `length` plain columns. `runGrouping` follows. */
export function useCode(words: Integers, count: i32, places: i32, order: i32, length: i32): void {
  symbols = words;
  wordCount = count;
  waiting = integers(count);
  for (let word = 0; word < count; word++) waiting[word] = word;
  firstWaiting = 0;
  waitingCount = count;
  passes = 0;
  leftInPass = count;
  firstStrays = max(0, length - places) + SPARE_STRAYS;
  start = NO_INTEGERS;
  startGrouping(places, order, length);
}

export function hasOutline(): bool {
  return waitingCount > 0;
}

/** Starts the draft from the first word that waits. It is offered nothing that is used up. */
export function openOutline(draft: Draft): void {
  const shape = draft.shape;
  const word = symbols.from(waiting[firstWaiting] * groupCount);
  if (start === NO_INTEGERS) start = integers(shape.room);
  for (let group = 0; group < min(groupCount, shape.room); group++) {
    const column = sorted[group * groupSize + word[group]];
    start[group] = isUsedUp(shape.source[column]) ? EMPTY : column;
  }
  startMending(draft, start);
  for (let group = 0; group < groupCount; group++) offerPlace(draft, group * groupSize + word[group], 0);
  for (let place = plainCount; place < sortedCount; place++) {
    if (shape.exempt[sorted[place]] > 0) offerPlace(draft, place, 0);
  }
  limitStrays(firstStrays + passes);
  for (let place = groupCount * groupSize; place < sortedCount; place++) {
    if (shape.exempt[sorted[place]] === 0) offerPlace(draft, place, POOL_PRICE);
  }
  if (passes === 0) return;
  for (let place = 0; place < groupCount * groupSize; place++) {
    if (place % groupSize !== word[place / groupSize]) offerPlace(draft, place, GROUP_PRICE);
  }
}

function offerPlace(draft: Draft, place: i32, surcharge: f32): void {
  const source = draft.shape.source[sorted[place]];
  if (!isUsedUp(source)) offer(sorted[place], priceOf(source) + surcharge);
}

/** A word that came to nothing waits for the next pass. */
export function closeOutline(isBuilt: bool): void {
  if (isBuilt) waitingCount--;
  else waiting[(firstWaiting + waitingCount) % wordCount] = waiting[firstWaiting];
  firstWaiting = (firstWaiting + 1) % wordCount;
  leftInPass--;
  if (leftInPass > 0) return;
  passes++;
  leftInPass = waitingCount;
}
