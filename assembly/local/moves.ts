// The moves of single pieces, and the rule by which any move is kept or taken back.
import { spend } from "../work";
import { assembly, EMPTY, LOOSE, Shape } from "./assembly";
import { below, chance, exponential } from "./chance";
import { anyOf, neighbourOf, twinOf } from "./choices";
import { Copy } from "./copy";
import {
  cost,
  fallOnLeaving,
  freshPiece,
  headOfHolders,
  holders,
  isUsedUp,
  riseOnTaking,
  shared,
  uses,
} from "./pieces";
import {
  ANY_PIECE,
  broken,
  brokenCount,
  COST_DRIFT,
  commit,
  empty,
  fill,
  NO_SET,
  rise,
  riseInOverlap,
  setPenalty,
  setPenaltyWith,
  slotColumn,
  slotCopy,
  slotCount,
  slotPiece,
  slotSet,
  takeBack,
} from "./placement";

/** In place of a set, for a column that has none to go into. */
const NO_FIT = -2;
/** A piece with more holders than this is moved for one of them at a time. */
const MOST_HOLDERS_MOVED = 16;
/** A slot that would mend a count is drawn for so many times. */
const MOST_DRAWS = 24;

// Percentages of the moves at which each choice arises.
const NEIGHBOUR = 70;
const EMPTYING = 10;
const ANOTHER_SET = 20;
const BROKEN_PARTNER = 30;
const ALL_HOLDERS = 50;
const ONE_MORE_BROKEN = 15;
const FOCUSED = 70;

let temperature: f64 = 0;
/** No move may take the cost above this. */
let ceiling: f64 = Infinity;
/** Only moves that leave the real totals of each shape as they are may be made. */
export let isDealing = false;

export function allowMoves(heat: f64, mostCost: f64, deals: bool): void {
  isDealing = deals;
  temperature = heat;
  ceiling = mostCost + COST_DRIFT;
}

export function allowedRise(): f64 {
  return temperature * exponential();
}

/** Keeps the changes since the last commit, if they were all made and raise the energy by less than is allowed. */
export function decide(isMade: bool, allowed: f64, costBefore: f64): bool {
  const isKept = isMade && rise < allowed && cost <= max(ceiling, costBefore + COST_DRIFT);
  if (isKept) commit();
  else takeBack();
  return isKept;
}

export function slotOf(copy: Copy): i32 {
  return copy.firstSlot + below(copy.room);
}

/** While dealing, it is of the same shape. */
export function partnerSlot(copy: Copy): i32 {
  if (brokenCount > 1 && chance(BROKEN_PARTNER)) {
    const partner = broken[below(brokenCount)];
    if (partner.room > 0 && (!isDealing || partner.shape === copy.shape)) return slotOf(partner);
  }
  return isDealing ? copy.firstOfShape + below(copy.shape.copies * copy.shape.room) : below(slotCount);
}

/** A column of one shape, as another has it. −1 if that one has not. */
export function translated(from: Shape, to: Shape, column: i32): i32 {
  if (from === to || column === EMPTY) return column;
  const other = to.columnOf[from.source[column]];
  return other === EMPTY ? -1 : other;
}

export function fits(shape: Shape, column: i32, set: i32): bool {
  const family = shape.family[column];
  if (set === NO_SET) return family === LOOSE;
  return family === shape.ownFamily[slotColumn[set]] || family === shape.newFamily[slotColumn[set]];
}

/** The set that a column would go into, were it put in this slot. */
function setFor(slot: i32, column: i32): i32 {
  const copy = slotCopy[slot];
  if (column === EMPTY || copy.shape.family[column] === LOOSE) return NO_SET;
  if (slotSet[slot] !== NO_SET && fits(copy.shape, column, slotSet[slot])) return slotSet[slot];
  const set = slotSet[slotOf(copy)];
  return set !== NO_SET && fits(copy.shape, column, set) ? set : NO_FIT;
}

/** Of those that a set can hold, or of the loose ones. */
export function anyFor(shape: Shape, set: i32): i32 {
  if (set === NO_SET) return anyOf(shape, LOOSE);
  const own = shape.ownFamily[slotColumn[set]];
  const made = shape.newFamily[slotColumn[set]];
  return anyOf(shape, made < 0 || (own >= 0 && chance(50)) ? own : made);
}

/** What putting a column in a slot adds to the penalties of its sets. */
function riseInSets(slot: i32, column: i32, set: i32): f64 {
  const former = slotSet[slot];
  if (former === set) return set === NO_SET ? 0 : setPenaltyWith(set, column, slotColumn[slot]) - setPenalty[set];
  const joining: f32 = set === NO_SET ? 0 : setPenaltyWith(set, column, EMPTY) - setPenalty[set];
  return joining + (former === NO_SET ? 0 : setPenaltyWith(former, EMPTY, slotColumn[slot]) - setPenalty[former]);
}

/** The least that putting a column in a slot can add to the penalties of its copy. Sparse rows may all be mended. */
function riseInCopy(slot: i32, column: i32, set: i32, partner: Copy): f64 {
  const copy = slotCopy[slot];
  spend(40 + copy.shape.width);
  const dense = copy.penaltyWith(column, slotColumn[slot]) - copy.penalty;
  const inSets = copy.shape.setWidth > 0 ? riseInSets(slot, column, set) : 0;
  return dense - copy.sparse.penalty + inSets + riseInFed(slot, column, partner) + overlapOnLeaving(slot);
}

/**
 * The same for the copies that it feeds. There is no estimate for one that is added up from several, which changes by a
 * multiple, or for one that the move changes through its partner too.
 */
function riseInFed(slot: i32, column: i32, partner: Copy): f64 {
  const copy = slotCopy[slot];
  let least = 0.0;
  for (let place = 0; place < copy.fedCount; place++) {
    const fed = copy.fed[place];
    const added = copy.columnIn(fed, column);
    const removed = copy.columnIn(fed, slotColumn[slot]);
    const isUnknown = copy.timesIn(fed) > 1 || (partner !== copy && partner.feeds(fed));
    least += (isUnknown ? 0 : fed.penaltyWith(added, removed)) - fed.penalty - fed.sparse.penalty;
    spend(40 + fed.shape.width);
  }
  return least;
}

/** Never above 0. */
function overlapOnLeaving(slot: i32): f64 {
  const copy = slotCopy[slot];
  return copy.excess === 0 || slotColumn[slot] === EMPTY
    ? 0
    : riseInOverlap(copy, slotColumn[slot], slotPiece[slot], -1);
}

function riseInCost(slot: i32, shape: Shape, incoming: i32): f64 {
  const outgoing = slotColumn[slot];
  const taking = incoming === EMPTY ? 0 : riseOnTaking(shape.source[incoming]);
  const own = slotCopy[slot].shape;
  const leaving = outgoing === EMPTY ? 0 : fallOnLeaving(own.source[outgoing], slotPiece[slot], own.isExclusive !== 0);
  return taking - leaving - shared.penalty;
}

/** Most moves would break counts, which their bits show at once. Now and then one more may break than is mended. */
function breaksTooMany(counts: i32): bool {
  return counts > 1 || (counts === 1 && !chance(ONE_MORE_BROKEN));
}

/** Most other moves fail on an estimate, which spares making them. */
function replace(slot: i32, column: i32, set: i32, piece: i32 = ANY_PIECE): void {
  const copy = slotCopy[slot];
  if (breaksTooMany(copy.countsBroken(column, slotColumn[slot]))) return;
  const allowed = allowedRise();
  const ofCost = riseInCost(slot, copy.shape, column);
  if (ofCost - copy.wholePenalty >= allowed || ofCost + riseInCopy(slot, column, set, copy) >= allowed) return;
  const before = cost;
  empty(slot);
  decide(fill(slot, column, set, piece), allowed, before);
}

/** `slot` takes what `other` holds, and `other` takes `given` of its own shape. */
function passOn(slot: i32, other: i32, given: i32, isSwap: bool): void {
  const copy = slotCopy[slot];
  const partner = slotCopy[other];
  const taken = translated(partner.shape, copy.shape, slotColumn[other]);
  if (taken < 0 || given < 0) return;
  const counts = copy.countsBroken(taken, slotColumn[slot]) + partner.countsBroken(given, slotColumn[other]);
  if (copy !== partner && breaksTooMany(counts)) return;
  const set = setFor(slot, taken);
  const otherSet = setFor(other, given);
  if (set === NO_FIT || otherSet === NO_FIT) return;
  const allowed = allowedRise();
  let least = isSwap ? 0 : riseInCost(slot, partner.shape, given);
  if (copy === partner) {
    if (slotSet[slot] === slotSet[other]) return;
  } else {
    least += riseInCopy(slot, taken, set, partner);
    if (least - partner.wholePenalty >= allowed || least + riseInCopy(other, given, otherSet, copy) >= allowed) return;
  }
  const before = cost;
  // A piece with one holder is given up on the way, and its number may go to the other.
  const takenPiece = slotPiece[other];
  const givenPiece = isSwap && uses[slotPiece[slot]] > 1 ? slotPiece[slot] : ANY_PIECE;
  empty(slot);
  empty(other);
  decide(fill(slot, taken, set, takenPiece) && fill(other, given, otherSet, givenPiece), allowed, before);
}

/** Prefers a slot whose leaving would mend an overlap or a count. */
export function slotToChange(copy: Copy): i32 {
  let slot = slotOf(copy);
  if (copy.excess > 0 && chance(FOCUSED)) {
    for (let left = MOST_DRAWS; left > 0 && overlapOnLeaving(slot) === 0; left--) slot = slotOf(copy);
    return slot;
  }
  if (copy.over === 0 || !chance(FOCUSED)) return slot;
  for (let left = MOST_DRAWS; left > 0 && (copy.shape.bits[slotColumn[slot]] & copy.over) === 0; left--)
    slot = slotOf(copy);
  return slot;
}

export function trySwap(slot: i32): void {
  const copy = slotCopy[slot];
  let other = partnerSlot(copy);
  const wanted = copy.short & ~copy.shape.bits[slotColumn[slot]];
  for (let left = wanted !== 0 && chance(FOCUSED) ? MOST_DRAWS : 0; left > 0; left--) {
    if (slotCopy[other].shape === copy.shape && (copy.shape.bits[slotColumn[other]] & wanted) !== 0) break;
    other = copy.firstOfShape + below(copy.shape.copies * copy.shape.room);
  }
  const shape = slotCopy[slot].shape;
  const otherShape = slotCopy[other].shape;
  if (slotSet[other] === other || (shape === otherShape && slotColumn[slot] === slotColumn[other])) return;
  passOn(slot, other, translated(shape, otherShape, slotColumn[slot]), true);
}

/** Takes the piece that another copy holds as well. */
export function tryJoining(slot: i32): void {
  const other = below(slotCount);
  const copy = slotCopy[slot];
  const column = translated(slotCopy[other].shape, copy.shape, slotColumn[other]);
  if (column <= EMPTY || slotCopy[other] === copy || slotSet[slot] !== NO_SET || !fits(copy.shape, column, NO_SET))
    return;
  replace(slot, column, NO_SET, slotPiece[other]);
}

/** Gives up a made piece in no set, most likely one that few hold for its cost. Returns whether it found one. */
export function giveUpPiece(): bool {
  let chosen = -1;
  let least: f64 = Infinity;
  for (let left = MOST_DRAWS; left > 0; left--) {
    const slot = below(slotCount);
    const source = slotCopy[slot].shape.source[slotColumn[slot]];
    if (source < assembly.stockCount || slotSet[slot] !== NO_SET) continue;
    const worth = <f64>uses[slotPiece[slot]] / assembly.cost[source];
    if (worth >= least) continue;
    least = worth;
    chosen = slotPiece[slot];
  }
  if (chosen < 0) return false;
  const head = headOfHolders(chosen);
  while (holders.next[head] !== head) empty(holders.next[head]);
  commit();
  return true;
}

export function tryTwin(slot: i32): void {
  const column = slotColumn[slot];
  const twin = twinOf(slotCopy[slot].shape, column);
  if (twin !== column) replace(slot, twin, slotSet[slot]);
}

/** Puts another column in the slot. If that is used up, its holder gets what the slot held, or something like its loss. */
export function tryReplacing(slot: i32): void {
  const copy = slotCopy[slot];
  const shape = copy.shape;
  const column = slotColumn[slot];
  let set = slotSet[slot];
  let incoming = EMPTY;
  if (column !== EMPTY && shape.hasSpareRoom && chance(EMPTYING)) set = NO_SET;
  else if (shape.setWidth > 0 && (column === EMPTY || chance(ANOTHER_SET))) {
    set = slotSet[slotOf(copy)];
    incoming = anyFor(shape, set);
    if (incoming === EMPTY) return;
  } else incoming = column !== EMPTY && chance(NEIGHBOUR) ? neighbourOf(shape, column) : anyFor(shape, set);
  if (incoming === column) return;
  const source = shape.source[incoming];
  if (incoming === EMPTY || !isUsedUp(source)) {
    const isShared = column !== EMPTY && uses[slotPiece[slot]] > 1 && !shape.isExclusive;
    if (isShared && chance(ALL_HOLDERS)) replaceForAll(slot, incoming);
    else replace(slot, incoming, incoming === EMPTY ? NO_SET : set);
    return;
  }
  const other = holders.next[headOfHolders(source)];
  if (slotCopy[other] === copy) return;
  const otherShape = slotCopy[other].shape;
  if (chance(50)) {
    const like = neighbourOf(otherShape, slotColumn[other]);
    if (!isUsedUp(otherShape.source[like])) {
      passOn(slot, other, like, false);
      return;
    }
  }
  passOn(slot, other, translated(shape, otherShape, column), true);
}

/** A piece that serves several copies is saved only if they all give it up. */
function replaceForAll(slot: i32, incoming: i32): void {
  const shape = slotCopy[slot].shape;
  const piece = slotPiece[slot];
  if (uses[piece] > MOST_HOLDERS_MOVED || slotSet[slot] !== NO_SET || !fits(shape, incoming, NO_SET)) return;
  const allowed = allowedRise();
  const before = cost;
  const head = headOfHolders(piece);
  const fresh = freshPiece();
  let isMade = true;
  for (let left = uses[piece]; left > 0 && isMade; left--) {
    const holder = holders.next[head];
    const column = translated(shape, slotCopy[holder].shape, incoming);
    empty(holder);
    isMade = column >= 0 && fill(holder, column, NO_SET, fresh);
  }
  decide(isMade, allowed, before);
}
