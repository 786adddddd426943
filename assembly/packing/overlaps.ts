// What the draft shares with each copy on the shelf, and what a column would add to that.
import { integers, NO_INTEGERS } from "../arrays";
import { assembly, EMPTY, Shape } from "../local/assembly";
import { spend } from "../work";
import { addToCounts, markFrom } from "./planes";
import { Berths, berths, firstWord, holdersOf, liveWords, wordCount } from "./shelf";

/** A larger unit is priced as if it were of this size. The counts themselves are exact. */
const LARGEST_PRICED = 8;

/** The copies with which the draft shares too much, and how many they are. */
export let clashes = changetype<Berths>(0);
export let clashCount = 0;

let planeCount = 0;
let planes = changetype<Berths>(0);
let levelCount = 0;
/** From the limit less `levelCount` − 1 to the limit plus `levelCount`: the copies that share at least so much. */
let sharing = changetype<Berths>(0);
/** By level: the copies with which the draft, less one of its columns, may share at most so many more. */
let tight = changetype<Berths>(0);
/** The words in which `clashes` has a bit. */
let clashWords = NO_INTEGERS;
let clashWordCount = 0;

export function allocateOverlaps(): void {
  let largest = 1;
  for (let source = 0; source < assembly.sourceCount; source++) largest = max(largest, assembly.size[source]);
  let room = 1;
  for (let shape = 0; shape < assembly.shapeCount; shape++) room = max(room, assembly.shapes[shape].room);
  levelCount = min(largest, LARGEST_PRICED);
  planeCount = 32 - clz(max(room * largest, assembly.overlap + levelCount));
  planes = berths(wordCount * planeCount);
  sharing = berths(2 * wordCount * levelCount);
  tight = berths(wordCount * levelCount);
  clashes = sharingFrom(1);
  clashWords = integers(wordCount);
  clashCount = 0;
  clashWordCount = 0;
}

export function clearOverlaps(): void {
  planes.clear(liveWords * planeCount);
}

/** Counts a column that enters the draft, or with a `sign` of −1 one that leaves it. */
export function countOverlaps(shape: Shape, column: i32, sign: i32): void {
  if (column === EMPTY || assembly.overlap < 0) return;
  const source = shape.source[column];
  const size = assembly.size[source];
  const exempt = shape.exempt[column];
  if (exempt === 0) {
    addToWords(holdersOf(source), 0, liveWords, size, sign);
    return;
  }
  for (let index = 0; index < assembly.shapeCount; index++) {
    const other = assembly.shapes[index];
    const amount = size - min(exempt, other.exempt[other.columnOf[source]]);
    addToWords(holdersOf(source), firstWord[index], min(liveWords, firstWord[index + 1]), amount, sign);
  }
}

function addToWords(holders: Berths, first: i32, end: i32, amount: i32, sign: i32): void {
  for (let digits = amount; digits !== 0; digits &= digits - 1)
    addToCounts(planes, planeCount, holders, first, end, ctz(digits), sign);
  spend((max(0, end - first) * planeCount) >> 1);
}

/** The copies that share at least so much more than the limit. */
function sharingFrom(excess: i32): Berths {
  return sharing.from((excess + levelCount - 1) * wordCount);
}

/** After the counts have changed. */
export function findClashes(): void {
  if (assembly.overlap < 0) return;
  for (let excess = 1 - levelCount; excess <= levelCount; excess++)
    markFrom(planes, planeCount, max(0, assembly.overlap + excess), sharingFrom(excess), liveWords);
  spend(levelCount * liveWords * planeCount);
  clashCount = 0;
  clashWordCount = 0;
  for (let word = 0; word < liveWords; word++) {
    clashCount += <i32>popcnt(clashes[word]);
    clashWords[clashWordCount] = word;
    clashWordCount += i32(clashes[word] !== 0);
  }
}

/** How many of the clashes a column of the draft has a part in. */
export function blameOf(shape: Shape, column: i32): i32 {
  if (countedSize(shape, column) === 0) return 0;
  const holders = holdersOf(shape.source[column]);
  let blame = 0;
  for (let index = 0; index < clashWordCount; index++) {
    const word = clashWords[index];
    blame += <i32>popcnt(holders[word] & clashes[word]);
  }
  spend(clashWordCount);
  return blame;
}

/** Finds how things would stand without a column of the draft. Most moves put it back, so the counts are left alone. */
export function findTight(shape: Shape, leaving: i32): void {
  if (assembly.overlap < 0) return;
  const size = min(levelCount, countedSize(shape, leaving));
  const holders = holdersOf(max(0, shape.source[leaving]));
  for (let level = 0; level < levelCount; level++) {
    const target = tight.from(level * wordCount);
    const now = sharingFrom(-level);
    const still = sharingFrom(size - level);
    for (let word = 0, end = liveWords; word < end; word++) target[word] = still[word] | (now[word] & ~holders[word]);
  }
  spend(levelCount * liveWords);
}

/** What a column would add to the excess over all copies, after `findTight`. It stops counting at `enough`. */
export function excessOf(shape: Shape, column: i32, enough: f32): f32 {
  if (assembly.overlap < 0) return 0;
  const holders = holdersOf(shape.source[column]);
  const end = liveWords;
  const most = <u64>min<f32>(enough, 1e9);
  let excess: u64 = 0;
  for (let level = min(levelCount, countedSize(shape, column)) - 1; level >= 0; level--) {
    const marks = tight.from(level * wordCount);
    let word = 0;
    for (; word < end && excess <= most; word += 2)
      excess += popcnt(holders[word] & marks[word]) + popcnt(holders[word + 1] & marks[word + 1]);
    spend(word);
  }
  return <f32>excess;
}

function countedSize(shape: Shape, column: i32): i32 {
  return column === EMPTY ? 0 : assembly.size[shape.source[column]] - shape.exempt[column];
}
