// What each slot of each copy holds. Every change goes through `fill` and `empty`, which keep the totals and the energy
// current, and can be taken back until they are committed.
import { Block, Floats, floats, integers, NO_FLOATS, NO_INTEGERS, references } from "../arrays";
import { spend } from "../work";
import { assembly, EMPTY } from "./assembly";
import { Copy, feed } from "./copy";
import { allocateOverlap, excessGained, limitsOverlap, riseOnSharing, share } from "./overlap";
import {
  allocatePieces,
  cost,
  freshPiece,
  headOfHolders,
  headOfSpare,
  hold,
  holders,
  isUsedUp,
  shared,
  spare,
  uses,
} from "./pieces";
import { Rings } from "./rings";
import { addTo, bitsBelow, isOutside, penaltyAfter } from "./vectors";

export const NO_SET = -1;
export const ANY_PIECE = -1;
/** So many made pieces with uses to spare are looked at, before another is made. */
const MOST_SPARE_TRIED = 8;
/** Under a limit on overlap most of them do not fit, so more are. */
const MOST_SPARE_COMPARED = 64;
/** A move that has made so many changes may fill no more slots. */
const MOST_CHANGES = 1024;
/** Costs are sums that are kept current, so they drift by less than this. */
export const COST_DRIFT = 1e-7;

export let copies = changetype<Block<Copy>>(0);
export let copyCount = 0;
export let broken = changetype<Block<Copy>>(0);
export let brokenCount = 0;

export let slotCount = 0;
export let slotCopy = changetype<Block<Copy>>(0);
export let slotColumn = NO_INTEGERS;
export let slotPiece = NO_INTEGERS;
/** The slot of the opener of a member's set. An opener has its own, and any other slot `NO_SET`. */
export let slotSet = NO_INTEGERS;
/** Each opener heads the ring of its members. */
export let members = changetype<Rings>(0);
/** By opener's slot. */
let setTotals = NO_FLOATS;
export let setPenalty = NO_FLOATS;
let setStride = 0;

/** The cheapest placement that broke no row, or the one that `keepPlacement` was last called on. */
export let bestColumn = NO_INTEGERS;
export let bestPiece = NO_INTEGERS;
export let bestSet = NO_INTEGERS;
export let bestCost: f64 = Infinity;

/** In energy, since the last commit. */
export let rise: f64 = 0;
/** Slot, column, piece and set, as they were before each change. */
let journal = NO_INTEGERS;
let changeCount = 0;
/** The copies that a change elsewhere may have broken or mended. */
let touched = changetype<Block<Copy>>(0);
let touchedCount = 0;

/** Empties every slot. Either each copy stands alone, or those of a shape are added up into one. */
export function arrangeCopies(areAggregated: bool): void {
  copyCount = 0;
  slotCount = 0;
  setStride = 0;
  for (let index = 0; index < assembly.shapeCount; index++) {
    const shape = assembly.shapes[index];
    copyCount += areAggregated ? 1 : shape.copies;
    slotCount += shape.copies * shape.room;
    setStride = max(setStride, shape.setWidth);
  }
  copies = references<Copy>(copyCount);
  slotCopy = references<Copy>(slotCount);
  for (let index = 0, made = 0, slot = 0; index < assembly.shapeCount; index++) {
    const shape = assembly.shapes[index];
    const times = areAggregated ? shape.copies : 1;
    for (let left = shape.copies, first = slot; left > 0; left -= times) {
      const copy = new Copy(shape, times, slot);
      copy.shapeIndex = index;
      copy.firstOfShape = first;
      copy.setTerms = floats(4 * shape.setWidth * shape.kindCount);
      copy.index = made;
      copies[made++] = copy;
      for (const end = slot + copy.room; slot < end; slot++) slotCopy[slot] = copy;
    }
  }
  linkCopies();
  allocateOverlap(copyCount, areAggregated);
  touched = references<Copy>(copyCount);
  touchedCount = 0;
  broken = references<Copy>(copyCount);
  brokenCount = 0;
  slotColumn = integers(slotCount);
  slotPiece = integers(slotCount);
  slotSet = integers(slotCount);
  for (let slot = 0; slot < slotCount; slot++) slotSet[slot] = NO_SET;
  members = new Rings(slotCount);
  setTotals = floats(slotCount * setStride);
  setPenalty = floats(slotCount);
  bestColumn = integers(slotCount);
  bestPiece = integers(slotCount);
  bestSet = integers(slotCount);
  // Emptying cannot be refused, and a set that breaks its limit may have any number of members.
  journal = integers(4 * (MOST_CHANGES + slotCount));
  changeCount = 0;
  rise = 0;
  allocatePieces(slotCount);
}

function linkCopies(): void {
  const firsts = integers(assembly.shapeCount + 1);
  for (let index = 0; index < copyCount; index++) firsts[copies[index].shapeIndex + 1] = index + 1;
  for (let index = 0; index < copyCount; index++) {
    const copy = copies[index];
    const shape = copy.shape;
    for (let place = 0; place < shape.feedCount; place++) {
      const first = firsts[shape.feeds[place]];
      if (shape.copies > 1) feed(copy, copies[first + index - firsts[copy.shapeIndex]]);
      else for (let other = first; other < firsts[shape.feeds[place] + 1]; other++) feed(copy, copies[other]);
    }
  }
}

/** Fills an empty slot for good. An opener names its own slot as its set. False if its piece is not to be had. */
export function seat(slot: i32, column: i32, set: i32): bool {
  const isSeated = fill(slot, column, set);
  changeCount = 0;
  return isSeated;
}

export function totalsOfSet(set: i32): Floats {
  return setTotals.from(set * setStride);
}

export function termsOfSet(set: i32): Floats {
  const copy = slotCopy[set];
  return copy.setTerms.from(4 * copy.shape.setWidth * copy.shape.kind[slotColumn[set]]);
}

export function setPenaltyWith(set: i32, added: i32, removed: i32): f32 {
  const shape = slotCopy[set].shape;
  return penaltyAfter(
    totalsOfSet(set),
    shape.setEntriesOf(added),
    shape.setEntriesOf(removed),
    termsOfSet(set),
    shape.setWidth,
  );
}

/** Works out the penalty of a set again. It has none while it has no opener. */
export function weighSet(set: i32): void {
  const copy = slotCopy[set];
  const before = setPenalty[set];
  const after: f32 = slotSet[set] === set ? setPenaltyWith(set, EMPTY, EMPTY) : 0;
  setPenalty[set] = after;
  copy.brokenSets += <i32>(after > 0) - <i32>(before > 0);
  copy.setPenalty = copy.brokenSets > 0 ? copy.setPenalty + after - before : 0;
  rise += after - before;
}

function mayHold(copy: Copy, piece: i32, set: i32): bool {
  const head = headOfHolders(piece);
  let held = 0;
  for (let slot = holders.next[head]; slot !== head; slot = holders.next[slot]) {
    if (slotCopy[slot] !== copy && copy.isRivalOf(slotCopy[slot])) return false;
    if (slotCopy[slot] !== copy) continue;
    if (++held >= copy.times || (set !== NO_SET && slotSet[slot] === set)) return false;
  }
  return true;
}

/** −1 if the copy can have none of the source. */
function pieceFor(copy: Copy, source: i32, set: i32, wanted: i32): i32 {
  if (copy.shape.isExclusive) return source >= assembly.stockCount ? freshPiece() : uses[source] === 0 ? source : -1;
  if (source < assembly.stockCount) return !isUsedUp(source) && mayHold(copy, source, set) ? source : -1;
  if (wanted !== ANY_PIECE && limitsOverlap) {
    if (uses[wanted] === 0) return freshPiece();
    return uses[wanted] < assembly.reuse[source] && mayHold(copy, wanted, set) ? wanted : -1;
  }
  const head = headOfSpare(source);
  let piece = spare.next[head];
  for (let left = limitsOverlap ? MOST_SPARE_COMPARED : MOST_SPARE_TRIED; piece !== head && left > 0; left--) {
    if (mayHold(copy, piece, set) && !wouldOverlap(copy, source, piece)) return piece;
    piece = spare.next[piece];
  }
  // Pieces that fit no copy would otherwise stay first in line.
  if (limitsOverlap && piece !== head) {
    spare.unlink(head);
    spare.link(head, piece);
  }
  return freshPiece();
}

function wouldOverlap(copy: Copy, source: i32, piece: i32): bool {
  if (!limitsOverlap) return false;
  const head = headOfHolders(piece);
  for (let slot = holders.next[head]; slot !== head; slot = holders.next[slot]) {
    spend(10);
    if (excessGained(copy, slotCopy[slot], assembly.size[source]) > 0) return true;
  }
  return false;
}

/** What a column of a copy adds to its overlap with the copy of another slot that holds the same piece. */
function sharedWith(copy: Copy, column: i32, other: i32): i32 {
  const shape = copy.shape;
  const exempt = min(shape.exempt[column], slotCopy[other].shape.exempt[slotColumn[other]]);
  return assembly.size[shape.source[column]] - exempt;
}

/** What a copy's taking a piece (1), or leaving it (−1), would add to the penalties of overlap. */
export function riseInOverlap(copy: Copy, column: i32, piece: i32, sign: i32): f64 {
  const head = headOfHolders(piece);
  let total = 0.0;
  for (let slot = holders.next[head]; slot !== head; slot = holders.next[slot]) {
    if (slotCopy[slot] !== copy) total += riseOnSharing(copy, slotCopy[slot], sign * sharedWith(copy, column, slot));
    spend(8);
  }
  return total;
}

function touch(copy: Copy): void {
  if (copy.isTouched) return;
  copy.isTouched = true;
  touched[touchedCount++] = copy;
}

/** Enters a piece in the copies that its holder feeds, and in its overlap with the other holders. */
function enterElsewhere(copy: Copy, column: i32, piece: i32, sign: i32): void {
  for (let place = 0; place < copy.fedCount; place++) {
    const fed = copy.fed[place];
    rise += fed.add(copy.columnIn(fed, column), sign * copy.timesIn(fed));
    touch(fed);
  }
  if (!limitsOverlap) return;
  const head = headOfHolders(piece);
  for (let slot = holders.next[head]; slot !== head; slot = holders.next[slot]) {
    const other = slotCopy[slot];
    if (other === copy) continue;
    const before = other.excess;
    rise += share(copy, other, sign * sharedWith(copy, column, slot));
    if (other.excess !== before) touch(other);
    spend(12);
  }
}

/** Enters what a slot holds (1), or takes it out (−1). */
function enter(slot: i32, column: i32, piece: i32, set: i32, sign: i32): void {
  const copy = slotCopy[slot];
  const shape = copy.shape;
  slotColumn[slot] = sign > 0 ? column : EMPTY;
  slotPiece[slot] = piece;
  slotSet[slot] = sign > 0 ? set : NO_SET;
  rise += copy.add(column, sign) + hold(slot, shape.source[column], piece, sign, shape.isExclusive !== 0);
  enterElsewhere(copy, column, piece, sign);
  if (set === NO_SET) return;
  if (set !== slot) {
    if (sign > 0) members.link(slot, set);
    else members.unlink(slot);
    addTo(totalsOfSet(set), shape.setEntriesOf(column), <f32>sign, shape.setWidth);
  }
  weighSet(set);
}

function note(slot: i32): void {
  const entry = journal.from(4 * changeCount++);
  entry[0] = slot;
  entry[1] = slotColumn[slot];
  entry[2] = slotPiece[slot];
  entry[3] = slotSet[slot];
}

/**
 * The slot must be empty. False if the piece is not to be had. Under a limit on overlap, made pieces of one source differ
 * in who holds them, so a move may want a certain one. One that nobody holds stands for a fresh one.
 */
export function fill(slot: i32, column: i32, set: i32, wanted: i32 = ANY_PIECE): bool {
  if (column === EMPTY) return true;
  const copy = slotCopy[slot];
  const piece = pieceFor(copy, copy.shape.source[column], set, wanted);
  if (piece < 0 || changeCount >= MOST_CHANGES) return false;
  note(slot);
  enter(slot, column, piece, set, 1);
  return true;
}

/** An opener's members stay, so they must be emptied too, or get another opener. */
export function empty(slot: i32): void {
  if (slotColumn[slot] === EMPTY) return;
  note(slot);
  enter(slot, slotColumn[slot], slotPiece[slot], slotSet[slot], -1);
}

export function takeBack(): void {
  while (changeCount > 0) {
    const entry = journal.from(4 * --changeCount);
    const slot = entry[0];
    if (entry[1] === EMPTY) enter(slot, slotColumn[slot], slotPiece[slot], slotSet[slot], -1);
    else enter(slot, entry[1], entry[2], entry[3], 1);
  }
  rise = 0;
}

export function commit(): void {
  let latest = changetype<Copy>(0);
  while (changeCount > 0) {
    const copy = slotCopy[journal[4 * --changeCount]];
    if (copy !== latest) judge(copy);
    latest = copy;
  }
  while (touchedCount > 0) {
    const copy = touched[--touchedCount];
    copy.isTouched = false;
    judge(copy);
  }
  rise = 0;
  if (brokenCount === 0 && shared.broken === 0 && cost < bestCost - COST_DRIFT) {
    bestCost = cost;
    keepPlacement();
  }
}

/** Keeps its bits and the list of broken copies current. */
export function judge(copy: Copy): void {
  const first = copy.shape.realRows & ~3;
  const width = copy.shape.width - first;
  const totals = copy.totals.from(first);
  const lower = copy.limits.from(first);
  const upper = lower.from(copy.shape.width);
  copy.short = bitsBelow(totals, 0, lower, width);
  copy.low = bitsBelow(totals, -1, lower, width);
  copy.over = bitsBelow(upper, 0, totals, width);
  copy.high = bitsBelow(upper, -1, totals, width);
  const isNowBroken =
    copy.sparse.broken > 0 ||
    copy.brokenSets > 0 ||
    copy.excess > 0 ||
    isOutside(copy.totals, copy.limits, copy.shape.width);
  if (isNowBroken === copy.brokenAt >= 0) return;
  if (isNowBroken) {
    copy.brokenAt = brokenCount;
    broken[brokenCount++] = copy;
    return;
  }
  const last = broken[--brokenCount];
  broken[copy.brokenAt] = last;
  last.brokenAt = copy.brokenAt;
  copy.brokenAt = -1;
}

export function isBroken(copy: i32): bool {
  return copies[copy].brokenAt >= 0;
}

/** Only a cheaper placement is then kept. */
export function setBestCost(toBeat: f64): void {
  bestCost = toBeat;
}

export function keepPlacement(): void {
  bestColumn.copy(slotColumn, slotCount);
  bestPiece.copy(slotPiece, slotCount);
  bestSet.copy(slotSet, slotCount);
  spend(slotCount);
}

/** Singles drift as they are added and taken away, so now and then a copy's totals are added up afresh. */
export function recount(copy: Copy): void {
  const shape = copy.shape;
  copy.changes = 0;
  copy.totals.clear(shape.width);
  totalsOfSet(copy.firstSlot).clear(copy.room * setStride);
  for (let slot = copy.firstSlot, end = slot + copy.room; slot < end; slot++) {
    const column = slotColumn[slot];
    addTo(copy.totals, shape.entriesOf(column), 1, shape.width);
    if (slotSet[slot] !== NO_SET) addTo(totalsOfSet(slotSet[slot]), shape.setEntriesOf(column), 1, shape.setWidth);
  }
  spend(copy.room * (8 + shape.width));
  for (let place = 0; place < copy.feederCount; place++) {
    const feeder = copy.feeders[place];
    for (let slot = feeder.firstSlot, end = slot + feeder.room; slot < end; slot++) {
      if (slotColumn[slot] === EMPTY) continue;
      const column = feeder.columnIn(copy, slotColumn[slot]);
      addTo(copy.totals, shape.entriesOf(column), <f32>feeder.timesIn(copy), shape.width);
    }
    spend(feeder.room * (8 + shape.width));
  }
}
