// Sorts the last shape's columns into groups of one size and a pool, so that a copy with any one column of each group,
// and the rest from the pool, comes near to meeting its dense rows.
import { Floats, floats, integers, NO_FLOATS, NO_INTEGERS } from "../arrays";
import { EMPTY, LOOSE, Shape } from "../local/assembly";
import { below } from "../local/chance";
import { addTo } from "../local/vectors";
import { Outcome } from "../outcome";
import { allowWork, isWorkSpent, spend } from "../work";
import { isPlain, lastShape } from "./survey";

/** A limit further than this many standard deviations from a random copy's total is as good as none. */
const REACH: f32 = 3;
/** What is added to the leeway of a real row and of a count, so that one with none does not drown the others. */
const REAL_LEEWAY: f32 = 0.1;
const COUNT_LEEWAY: f32 = 0.3;
/** How many exchanges are tried for each column in a group, and between two settings of the weights. */
const TRIES = 500;
const TRIES_IN_A_SWEEP = 1000;

/** The columns: group after group, and then the pool. The plain ones come first. */
export let sorted = NO_INTEGERS;
export let sortedCount = 0;
export let plainCount = 0;
export let groupCount = 0;
export let groupSize = 0;

let shape = changetype<Shape>(0);
/** How many columns a copy takes from the pool. */
let fromPool: f32 = 0;
/** By group, the pool last, and then by row. */
let sums = NO_FLOATS;
/** By row: the middle of its limits, half the distance between them, and how far the mean total lies above the middle. */
let middles = NO_FLOATS;
let leeways = NO_FLOATS;
let biases = NO_FLOATS;
/** By row: the sum of the squares of the entries in groups. */
let squares = NO_FLOATS;
let weights = NO_FLOATS;
let triesLeft = 0;

/** A copy holds about `length` columns. */
export function startGrouping(count: i32, size: i32, length: i32): void {
  shape = lastShape();
  groupCount = count;
  groupSize = size;
  fromPool = <f32>max(0, length - count);
  shuffle();
  const width = shape.width;
  sums = floats((count + 1) * width);
  middles = floats(width);
  leeways = floats(width);
  biases = floats(width);
  squares = floats(width);
  weights = floats(width);
  for (let place = 0; place < plainCount; place++) addTo(sumsAt(place), shape.entriesOf(sorted[place]), 1, width);
  for (let row = 0; row < width; row++) measureRow(row, <f32>length);
  triesLeft = TRIES * count * size;
}

function shuffle(): void {
  sortedCount = shape.familyStart[LOOSE + 1] - 1;
  sorted = integers(sortedCount);
  plainCount = 0;
  let firstOther = sortedCount;
  for (let column = EMPTY + 1; column <= sortedCount; column++) {
    if (!isPlain(shape, column)) {
      sorted[--firstOther] = column;
      continue;
    }
    const place = below(plainCount + 1);
    sorted[plainCount++] = sorted[place];
    sorted[place] = column;
  }
}

function sumsAt(place: i32): Floats {
  return sums.from(min(groupCount, place / groupSize) * shape.width);
}

function measureRow(row: i32, length: f32): void {
  let sum: f32 = 0;
  let square: f32 = 0;
  for (let place = 0; place < plainCount; place++) {
    const entry = shape.entriesOf(sorted[place])[row];
    sum += entry;
    square += entry * entry;
    if (place < groupCount * groupSize) squares[row] = square;
  }
  const mean = sum / <f32>plainCount;
  const reach = REACH * sqrt(length * max<f32>(0, square / <f32>plainCount - mean * mean));
  const usual = min(max(length * mean, shape.limits[row]), shape.limits[shape.width + row]);
  const lower = max(shape.limits[row], usual - reach);
  const upper = min(shape.limits[shape.width + row], usual + reach);
  // With more groups than a copy has columns, the totals are those before it leaves some out.
  middles[row] = ((lower + upper) / 2) * max<f32>(1, <f32>groupCount / length);
  leeways[row] = (upper - lower) / 2 + (row < shape.realRows ? REAL_LEEWAY : COUNT_LEEWAY);
}

/** Ends with `Found` when the groups are settled. */
export function runGrouping(work: f64): Outcome {
  allowWork(work);
  for (; triesLeft > 0; triesLeft -= TRIES_IN_A_SWEEP) {
    if (isWorkSpent()) return Outcome.Paused;
    reweigh();
    for (let left = TRIES_IN_A_SWEEP; left > 0; left--) tryExchange(below(groupCount * groupSize), below(plainCount));
    spend(3 * shape.width * (TRIES_IN_A_SWEEP + groupCount) + TRIES_IN_A_SWEEP);
  }
  return Outcome.Found;
}

/** The chance of meeting a row falls with the root of its spread, so each weighs as the slope of that logarithm. */
function reweigh(): void {
  const size = <f32>groupSize;
  for (let row = 0; row < shape.width; row++) {
    let total = poolShare() * sums[groupCount * shape.width + row];
    let variance = squares[row] / size;
    for (let group = 0; group < groupCount; group++) {
      const mean = sums[group * shape.width + row] / size;
      total += mean;
      variance -= mean * mean;
    }
    biases[row] = total - middles[row];
    weights[row] = 1 / (leeways[row] * leeways[row] + max<f32>(0, variance) + biases[row] * biases[row]);
  }
}

function poolShare(): f32 {
  return fromPool / <f32>max(1, plainCount - groupCount * groupSize);
}

/** Makes the exchange if it lowers the weighted sum of the totals' variances and squared biases. `first` is in a group. */
function tryExchange(first: i32, second: i32): void {
  const firstSums = sumsAt(first);
  const secondSums = sumsAt(second);
  if (firstSums === secondSums) return;
  const leaving = shape.entriesOf(sorted[first]);
  const entering = shape.entriesOf(sorted[second]);
  const isPooled = second >= groupCount * groupSize;
  const share = <f32>1 / <f32>groupSize;
  const pull = share - poolShare();
  let rise: f32 = 0;
  for (let row = 0; row < shape.width; row++) {
    const change = entering[row] - leaving[row];
    if (change === 0) continue;
    const own = -share * share * (2 * firstSums[row] + change);
    const other = isPooled
      ? share * (entering[row] + leaving[row]) + pull * (2 * biases[row] + pull * change)
      : share * share * (2 * secondSums[row] - change);
    rise += weights[row] * change * (own + other);
  }
  if (rise >= 0) return;
  for (let row = 0; row < shape.width; row++) {
    const change = entering[row] - leaving[row];
    firstSums[row] += change;
    secondSums[row] -= change;
    if (!isPooled) continue;
    squares[row] += change * (entering[row] + leaving[row]);
    biases[row] += pull * change;
  }
  const column = sorted[first];
  sorted[first] = sorted[second];
  sorted[second] = column;
}
