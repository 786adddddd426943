// The moves of whole sets.
import { integers, NO_INTEGERS } from "../arrays";
import { spend } from "../work";
import { EMPTY, OPENERS, Shape } from "./assembly";
import { below, chance } from "./chance";
import { anyOf, neighbourOf } from "./choices";
import { Copy } from "./copy";
import { allowedRise, anyFor, decide, isDealing, partnerSlot, translated } from "./moves";
import { cost, headOfHolders, holders, isUsedUp, riseOnTaking } from "./pieces";
import { empty, fill, members, NO_SET, setPenalty, setPenaltyWith, slotColumn, slotCopy, slotSet } from "./placement";

const MOST_MEMBERS = 128;
/** Each member of a new set is the best of so many. */
const MEMBERS_TRIED = 12;

/** The columns of two sets that have been lifted out: how many, the opener's, and the members'. */
let lifted = NO_INTEGERS;

export function allocateSetMoves(): void {
  lifted = integers(2 * (MOST_MEMBERS + 2));
}

/** −1 if there is none. */
function emptySlot(copy: Copy): i32 {
  for (let place = below(copy.room), left = copy.room; left > 0; left--) {
    if (slotColumn[copy.firstSlot + place] === EMPTY) return copy.firstSlot + place;
    place = place + 1 === copy.room ? 0 : place + 1;
  }
  return -1;
}

/** Empties a set, and notes its columns as the first or the second that is lifted. */
function lift(set: i32, which: i32): void {
  const columns = lifted.from(which * (MOST_MEMBERS + 2));
  let count = 1;
  columns[count] = slotColumn[set];
  while (members.next[set] !== set) {
    if (count <= MOST_MEMBERS) columns[++count] = slotColumn[members.next[set]];
    empty(members.next[set]);
  }
  empty(set);
  columns[0] = count;
}

/** Puts a set that was lifted from a copy of shape `from` into another copy. */
function put(which: i32, from: Shape, copy: Copy): bool {
  const columns = lifted.from(which * (MOST_MEMBERS + 2));
  let set = NO_SET;
  for (let place = 1; place <= columns[0]; place++) {
    const column = translated(from, copy.shape, columns[place]);
    const slot = emptySlot(copy);
    if (place === 1) set = slot;
    if (column < 0 || slot < 0 || !fill(slot, column, set)) return false;
  }
  return true;
}

/** Gives a set members for as long as one lowers the energy. */
function furnish(set: i32): void {
  const copy = slotCopy[set];
  const shape = copy.shape;
  for (let count = 0, refusals = 0; count < MOST_MEMBERS && refusals < 3; count++) {
    let best = EMPTY;
    let least: f64 = setPenalty[set] > 0 ? Infinity : 0;
    for (let tried = 0; tried < MEMBERS_TRIED; tried++) {
      const column = anyFor(shape, set);
      if (column === EMPTY || isUsedUp(shape.source[column])) continue;
      const inSet = setPenaltyWith(set, column, EMPTY) - setPenalty[set];
      const rise = riseOnTaking(shape.source[column]) + copy.penaltyWith(column, EMPTY) - copy.penalty + inSet;
      // A broken set takes even a dear member, if that mends it.
      if (rise >= least || (rise >= 0 && inSet >= 0)) continue;
      least = rise;
      best = column;
    }
    spend(MEMBERS_TRIED * (20 + shape.width / 2));
    const slot = best === EMPTY ? -1 : emptySlot(copy);
    if (slot < 0) return;
    if (!fill(slot, best, set)) refusals++;
  }
}

/** Moves the set of `other` into the copy, and that of `set`, if there is one, the other way. */
function trade(copy: Copy, set: i32, other: i32): bool {
  const partner = slotCopy[other];
  if (partner === copy) return false;
  if (set !== NO_SET) lift(set, 0);
  lift(other, 1);
  return put(1, partner.shape, copy) && (set === NO_SET || put(0, copy.shape, partner));
}

/** Opens a set in place of `set`, if there is one. */
function open(copy: Copy, set: i32, opener: i32): bool {
  const shape = copy.shape;
  const source = shape.source[opener];
  if (isUsedUp(source)) return trade(copy, set, holders.next[headOfHolders(source)]);
  const former = set === NO_SET ? EMPTY : slotColumn[set];
  const keepsMembers =
    former !== EMPTY && shape.ownFamily[former] < 0 && shape.newFamily[former] === shape.newFamily[opener];
  if (keepsMembers && (shape.ownFamily[opener] < 0 || chance(50))) {
    empty(set);
    return fill(set, opener, set);
  }
  if (set !== NO_SET) lift(set, 0);
  const slot = emptySlot(copy);
  if (slot < 0 || !fill(slot, opener, slot)) return false;
  furnish(slot);
  return true;
}

/** Changes the set that the slot belongs to, or adds one to its copy. While dealing, sets only change places. */
export function trySetMove(slot: i32): void {
  const copy = slotCopy[slot];
  const shape = copy.shape;
  const set = slotSet[slot];
  const before = cost;
  let isMade = false;
  if (chance(isDealing ? 100 : 25)) {
    const other = slotSet[partnerSlot(copy)];
    if (other === NO_SET) return;
    isMade = trade(copy, set, other);
  } else if (set !== NO_SET && chance(15)) {
    lift(set, 0);
    isMade = true;
  } else {
    const opener = set !== NO_SET && chance(50) ? neighbourOf(shape, slotColumn[set]) : anyOf(shape, OPENERS);
    if (opener === EMPTY) return;
    isMade = open(copy, set, opener);
  }
  decide(isMade, allowedRise(), before);
}
