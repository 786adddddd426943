// The moves of a draft: a column leaves, and the best one on offer takes its slot. Costs are in items of excess overlap.
import { Block, floats, Integers, integers, NO_FLOATS, NO_INTEGERS } from "../arrays";
import { assembly, EMPTY } from "../local/assembly";
import { below, chance } from "../local/chance";
import { Weighing } from "../local/tally";
import { spend } from "../work";
import { Draft } from "./draft";
import { blameOf, clashCount, clearOverlaps, countOverlaps, excessOf, findClashes, findTight } from "./overlaps";

/** A move looks at no more of the offers than this, so that a large bank does not slow it. */
const MOST_SCANNED = 1024;
/** Of up to so many slots, the one with a part in the most clashes is changed. */
const MOST_SUSPECTS = 24;
/** Some counts can be met only by way of breaking another, so this percentage of moves may. */
const BOLD_MOVES = 1;
/** The least weight of a row, and its factors after a move that changed nothing, where it is broken and where not. */
const LEAST_WEIGHT: f32 = 0.5;
const WEIGHT_RISE: f32 = 1.1;
const WEIGHT_FALL: f32 = 0.97;
/** What such a move adds to the price of a column that has a part in a clash, so that it leaves in the end. */
const PRICE_RISE: f32 = 0.1;

let draft = changetype<Draft>(0);
let weighing = changetype<Weighing>(0);
/** The columns that may enter, and their bits. */
let offers = NO_INTEGERS;
let offerBits = changetype<Block<u64>>(0);
let offerCount = 0;
/** By column: its place among the offers, and what it costs to hold. */
let places = NO_INTEGERS;
let prices = NO_FLOATS;
/** The offers from this place on are strays, of which the draft may take in so many more. */
let firstStray = 0;
let straysLeft = 0;
/** The places that `sift` lets through. */
let sifted = NO_INTEGERS;

export function allocateMending(): void {
  const columns = assembly.sourceCount + 1;
  offers = integers(columns);
  offerBits = changetype<Block<u64>>(integers(2 * columns));
  places = integers(columns);
  prices = floats(columns);
  sifted = integers(MOST_SCANNED);
  weighing = new Weighing();
  weighing.least = LEAST_WEIGHT;
  weighing.rise = WEIGHT_RISE;
  weighing.fall = WEIGHT_FALL;
}

/** Puts these columns in the draft. Each must then be offered, among any others. */
export function startMending(given: Draft, columns: Integers): void {
  draft = given;
  draft.putAll(columns);
  draft.forgetWeights(weighing);
  clearOverlaps();
  for (let slot = 0; slot < draft.shape.room; slot++) countOverlaps(draft.shape, columns[slot], 1);
  findClashes();
  offerCount = 0;
  firstStray = i32.MAX_VALUE;
  straysLeft = i32.MAX_VALUE;
}

export function offer(column: i32, price: f32): void {
  offers[offerCount] = column;
  offerBits[offerCount] = draft.shape.bits[column];
  places[column] = offerCount++;
  prices[column] = price;
}

/** Of the offers that follow, the draft may hold only so many. */
export function limitStrays(most: i32): void {
  firstStray = offerCount;
  straysLeft = most;
}

function isStray(column: i32): bool {
  return column !== EMPTY && places[column] >= firstStray;
}

export function move(): void {
  const shape = draft.shape;
  const slot = slotToChange();
  const old = draft.columns[slot];
  draft.put(slot, EMPTY);
  const column = bestEntry(old);
  draft.put(slot, column);
  if (column === old) {
    // Nothing was better, so what is wrong must come to weigh more.
    draft.reweigh(weighing);
    if (blameOf(shape, old) > 0) prices[old] += PRICE_RISE;
    return;
  }
  straysLeft += i32(isStray(old)) - i32(isStray(column));
  countOverlaps(shape, old, -1);
  countOverlaps(shape, column, 1);
  findClashes();
}

function slotToChange(): i32 {
  const shape = draft.shape;
  let chosen = below(shape.room);
  if (draft.emptySlots > 0 && shape.hasSpareRoom === 0) {
    while (draft.columns[chosen] !== EMPTY) chosen = (chosen + 1) % shape.room;
    return chosen;
  }
  if (clashCount === 0) return chosen;
  let most = blameOf(shape, draft.columns[chosen]);
  for (let left = below(MOST_SUSPECTS); left > 0; left--) {
    const slot = below(shape.room);
    const blame = blameOf(shape, draft.columns[slot]);
    if (blame <= most) continue;
    most = blame;
    chosen = slot;
  }
  return chosen;
}

/** Lists the offers that leave the counts no worse than `old` did, and returns how many they are. */
function sift(old: i32): i32 {
  const shape = draft.shape;
  const short = draft.shortRows();
  const watched = short | draft.fullRows();
  const mustFill = old === EMPTY && shape.hasSpareRoom === 0;
  const allowed = mustFill ? u64.MAX_VALUE : popcnt((shape.bits[old] ^ short) & watched) + u64(chance(BOLD_MOVES));
  const open = straysLeft > 0 || isStray(old) ? offerCount : firstStray;
  const first = MOST_SCANNED * (below(open) / MOST_SCANNED);
  const end = min(open, first + MOST_SCANNED);
  const bits = offerBits;
  const target = sifted;
  let count = 0;
  for (let place = first; place < end; place++) {
    target[count] = place;
    count += i32(popcnt((bits[place] ^ short) & watched) <= allowed);
  }
  spend(end - first + shape.width);
  return count;
}

function bestEntry(old: i32): i32 {
  const count = sift(old);
  findTight(draft.shape, old);
  let best = EMPTY;
  let least: f32 = draft.shape.hasSpareRoom !== 0 ? draft.densePenaltyWith(EMPTY) : Infinity;
  const oldCost: f32 = old === EMPTY ? Infinity : costOf(old, Infinity);
  if (oldCost < least) {
    best = old;
    least = oldCost;
  }
  for (let index = 0; index < count; index++) {
    const column = offers[sifted[index]];
    if (draft.isHeld[column] !== 0) continue;
    const cost = costOf(column, least);
    if (cost >= least) continue;
    least = cost;
    best = column;
  }
  spend(count * (4 + (draft.shape.width >> 1)));
  return best;
}

/** Of a column in the open slot. The quickest parts come first, and it may stop once it has reached `enough`. */
function costOf(column: i32, enough: f32): f32 {
  let cost = prices[column] + draft.sparseRiseWith(column);
  if (cost >= enough || cost + draft.leadingPenaltyWith(column) >= enough) return Infinity;
  cost += draft.densePenaltyWith(column);
  return cost < enough ? cost + excessOf(draft.shape, column, enough - cost) : cost;
}
