// Starts for the copies of the last shape. A word of a code names one column of each group, and any two words agree in
// few groups. So copies that keep close to their words have room for some strays, which make their rows hold.
import { floats, Integers, integers, NO_FLOATS, NO_INTEGERS } from "../arrays";
import { assembly, EMPTY } from "../local/assembly";
import { Outcome } from "../outcome";
import { isWorkSpent, spend } from "../work";
import { allocateDistances, distanceOf } from "./distances";
import { Draft } from "./draft";
import { groupCount, groupSize, plainCount, runGrouping, sorted, sortedCount, startGrouping } from "./groups";
import { limitStrays, offer, startMending } from "./mend";
import { isUsedUp, priceOf } from "./prices";
import { wanted } from "./shelf";
import { lastShape } from "./survey";

/** Strays undo what the code gains. A copy may hold so many more than it must, and another for each pass over the words. */
const SPARE_STRAYS = 2;
const STRAYS_PER_DISTANCE: f32 = 0.3;
/** What a stray costs more. One from a group is offered only after the first pass, since other words hold it too. */
const POOL_PRICE: f32 = 1;
const GROUP_PRICE: f32 = 1.25;
/** Words are ranked by their distance, as a whole number up to this. */
const FARTHEST: i32 = 40;
/** With this many words for each copy that is wanted, the farthest are not needed. */
const PLENTY = 1.25;

/** Word after word. */
let symbols = NO_INTEGERS;
let wordCount = 0;
/** By word, for so many of them. */
let distances = NO_FLOATS;
let measuredCount = 0;
/** The words that have no copy yet, the nearest first. This pass has yet to try those from `nearest` to `farthest`. */
let waiting = NO_INTEGERS;
let nearest = 0;
let farthest = -1;
/** By word: 1 once it has a copy. */
let isBuilt = NO_INTEGERS;
/** Far words go first, while their many strays clash with little. But after a failure comes a near one, for progress. */
let isFarNext = false;
let passes = 0;
let leastStrays = 0;
/** By slot. */
let start = NO_INTEGERS;

export function forgetOutlines(): void {
  nearest = 0;
  farthest = -1;
}

/** Takes `count` words of `places` symbols below `order`, for copies of about `length` plain columns. */
export function startOutlining(words: Integers, count: i32, places: i32, order: i32, length: i32): void {
  symbols = words;
  wordCount = count;
  distances = floats(count);
  measuredCount = 0;
  waiting = integers(count);
  isBuilt = integers(count);
  isFarNext = false;
  passes = 0;
  leastStrays = max(0, length - places);
  start = integers(lastShape().room);
  startGrouping(places, order, length);
  allocateDistances(length);
}

/** Ends with `Found` when the outlines are ready. */
export function runOutlining(work: f64): Outcome {
  if (runGrouping(work) === Outcome.Paused) return Outcome.Paused;
  for (; measuredCount < wordCount; measuredCount++) {
    if (isWorkSpent()) return Outcome.Paused;
    distances[measuredCount] = min(<f32>FARTHEST, distanceOf(symbols.from(measuredCount * groupCount)));
  }
  startPass();
  return Outcome.Found;
}

function startPass(): void {
  forgetOutlines();
  for (let rank = 0; rank <= FARTHEST; rank++) {
    for (let word = 0; word < wordCount; word++) {
      if (isBuilt[word] === 0 && <i32>distances[word] === rank) waiting[++farthest] = word;
    }
  }
  spend(FARTHEST * wordCount);
}

export function hasOutline(): bool {
  return nearest <= farthest;
}

function nextWord(): i32 {
  return waiting[isFarNext ? farthest : nearest];
}

/** Starts the draft from the next word. It is offered nothing that is used up. */
export function openOutline(draft: Draft): void {
  const shape = draft.shape;
  const word = symbols.from(nextWord() * groupCount);
  for (let group = 0; group < min(groupCount, shape.room); group++) {
    const column = sorted[group * groupSize + word[group]];
    start[group] = isUsedUp(shape.source[column]) ? EMPTY : column;
  }
  startMending(draft, start);
  for (let group = 0; group < groupCount; group++) offerPlace(draft, group * groupSize + word[group], 0);
  for (let place = plainCount; place < sortedCount; place++) {
    if (shape.exempt[sorted[place]] > 0) offerPlace(draft, place, 0);
  }
  limitStrays(leastStrays + SPARE_STRAYS + <i32>(STRAYS_PER_DISTANCE * distances[nextWord()]) + passes);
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
export function closeOutline(hasCopy: bool): void {
  isBuilt[nextWord()] = i32(hasCopy);
  if (isFarNext) farthest--;
  else nearest++;
  isFarNext = (hasCopy || !isFarNext) && <f64>wordCount < PLENTY * wanted[assembly.shapeCount - 1];
  if (hasOutline()) return;
  passes++;
  startPass();
}
