// The copies that are built, which always meet every limit, and the best shelf so far. Each copy has a berth.
import { Block, Integers, integers, NO_INTEGERS, references } from "../arrays";
import { assembly, EMPTY } from "../local/assembly";
import { spend } from "../work";

/** A bit for each berth. */
export type Berths = Block<u64>;

export const NONE = -1;

/** By shape: how many copies are wanted, and its first word of berths. Shapes share no pair of words. */
export let wanted = NO_INTEGERS;
export let firstWord = NO_INTEGERS;
export let wordCount = 0;
/** No berth beyond these words has held a copy. */
export let liveWords = 0;
/** By shape. */
export let counts = NO_INTEGERS;
export let bestCounts = NO_INTEGERS;
/** By source: how many copies hold it. */
export let uses = NO_INTEGERS;
/** By berth. */
export let shapeAt = NO_INTEGERS;

let holders = changetype<Berths>(0);
let taken = changetype<Berths>(0);
/** Those that differ from the best shelf. */
let changed = changetype<Berths>(0);
let bestTaken = changetype<Berths>(0);
/** By berth. A copy that is evicted leaves its columns behind. */
let columns = changetype<Block<Integers>>(0);
let bestColumns = changetype<Block<Integers>>(0);

export function berths(words: i32): Berths {
  return changetype<Berths>(integers(2 * words));
}

export function allocateShelf(copies: Integers): void {
  const shapeCount = assembly.shapeCount;
  wanted = copies;
  firstWord = integers(shapeCount + 1);
  for (let shape = 0; shape < shapeCount; shape++)
    firstWord[shape + 1] = firstWord[shape] + 2 * ((copies[shape] + 127) >> 7);
  wordCount = firstWord[shapeCount];
  liveWords = 0;
  counts = integers(shapeCount);
  bestCounts = integers(shapeCount);
  uses = integers(assembly.sourceCount);
  shapeAt = integers(64 * wordCount);
  for (let shape = 0; shape < shapeCount; shape++) {
    for (let berth = 64 * firstWord[shape]; berth < 64 * firstWord[shape + 1]; berth++) shapeAt[berth] = shape;
  }
  holders = berths(wordCount * assembly.sourceCount);
  taken = berths(wordCount);
  changed = berths(wordCount);
  bestTaken = berths(wordCount);
  columns = references<Integers>(64 * wordCount);
  bestColumns = references<Integers>(64 * wordCount);
}

export function holdersOf(source: i32): Berths {
  return holders.from(source * wordCount);
}

/** The berth that comes `rank` places after the first of a set, which must have so many. */
export function berthOfRank(set: Berths, rank: i32): i32 {
  let word = 0;
  for (; rank >= <i32>popcnt(set[word]); word++) rank -= <i32>popcnt(set[word]);
  let bits = set[word];
  for (; rank > 0; rank--) bits &= bits - 1;
  return 64 * word + <i32>ctz(bits);
}

/** The first free berth of the first shape that lacks copies, or `NONE`. */
export function nextBerth(): i32 {
  for (let shape = 0; shape < assembly.shapeCount; shape++) {
    if (counts[shape] === wanted[shape]) continue;
    let word = firstWord[shape];
    while (~taken[word] === 0) word++;
    return 64 * word + <i32>ctz(~taken[word]);
  }
  return NONE;
}

export function hasHeldCopy(berth: i32): bool {
  return changetype<usize>(columns[berth]) !== 0;
}

export function columnsAt(berth: i32): Integers {
  return columns[berth];
}

export function shelve(berth: i32, held: Integers): void {
  const room = assembly.shapes[shapeAt[berth]].room;
  if (!hasHeldCopy(berth)) {
    columns[berth] = integers(room);
    bestColumns[berth] = integers(room);
  }
  columns[berth].copy(held, room);
  liveWords = max(liveWords, 2 * (berth >> 7) + 2);
  toggle(berth, 1);
  if (isBetter()) keepBest();
}

export function evict(berth: i32): void {
  toggle(berth, -1);
}

function toggle(berth: i32, sign: i32): void {
  const shape = assembly.shapes[shapeAt[berth]];
  const word = berth >> 6;
  const bit = u64(1) << berth;
  for (let slot = 0; slot < shape.room; slot++) {
    const column = columns[berth][slot];
    if (column === EMPTY) continue;
    const source = shape.source[column];
    holdersOf(source)[word] ^= bit;
    uses[source] += sign;
  }
  taken[word] ^= bit;
  changed[word] |= bit;
  counts[shapeAt[berth]] += sign;
  spend(8 * shape.room + assembly.shapeCount);
}

/** Earlier shapes count before later ones. */
function isBetter(): bool {
  for (let shape = 0; shape < assembly.shapeCount; shape++) {
    if (counts[shape] !== bestCounts[shape]) return counts[shape] > bestCounts[shape];
  }
  return false;
}

function keepBest(): void {
  bestCounts.copy(counts, assembly.shapeCount);
  bestTaken.copy(taken, liveWords);
  for (let word = 0; word < liveWords; word++) {
    for (let bits = changed[word]; bits !== 0; bits &= bits - 1) {
      const berth = 64 * word + <i32>ctz(bits);
      bestColumns[berth].copy(columns[berth], assembly.shapes[shapeAt[berth]].room);
    }
  }
  changed.clear(liveWords);
}

/** The columns of a copy on the best shelf. */
export function bestCopy(shape: i32, copy: i32): Integers {
  return bestColumns[64 * firstWord[shape] + berthOfRank(bestTaken.from(firstWord[shape]), copy)];
}
