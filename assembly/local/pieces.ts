// The pieces that slots hold: who holds each, and what those that are made cost.
import { integers, NO_INTEGERS } from "../arrays";
import { assembly } from "./assembly";
import { Rings } from "./rings";
import { Tally } from "./tally";

/** A piece with uses to spare counts as up to this share cheaper, which draws uses together so that one can be saved. */
const SPARE_DISCOUNT = 0.3;

export let uses = NO_INTEGERS;
/** Its nodes are the slots, and then a head for each piece. */
export let holders = changetype<Rings>(0);
/** The made pieces with uses to spare. Its nodes are the pieces, and then a head for each source. */
export let spare = changetype<Rings>(0);
export let shared = changetype<Tally>(0);
export let cost: f64 = 0;
/** What a unit of cost adds to the energy. */
export let costWeight: f64 = 0;

let slots = 0;
let pieces = 0;
/** The numbers that no made piece has. The latest to be given up is the next to be taken, so a move can be undone. */
let unused = NO_INTEGERS;
let unusedCount = 0;

/** The piece of a source in stock has the number of its source. */
export function allocatePieces(slotCount: i32): void {
  slots = slotCount;
  pieces = assembly.stockCount + slots;
  uses = integers(pieces);
  holders = new Rings(slots + pieces);
  spare = new Rings(pieces + assembly.sourceCount);
  shared = new Tally(assembly.shared, 1);
  cost = 0;
  unused = integers(slots);
  for (unusedCount = 0; unusedCount < slots; unusedCount++) unused[unusedCount] = pieces - 1 - unusedCount;
}

export function weighCost(weight: f64): void {
  costWeight = weight;
}

export function headOfHolders(piece: i32): i32 {
  return slots + piece;
}

export function headOfSpare(source: i32): i32 {
  return pieces + source;
}

export function freshPiece(): i32 {
  return unused[unusedCount - 1];
}

export function isUsedUp(source: i32): bool {
  return source < assembly.stockCount && uses[source] >= assembly.reuse[source];
}

function energyOf(source: i32, count: i32): f64 {
  if (count === 0) return 0;
  const reuse = assembly.reuse[source];
  const whole = costWeight * assembly.cost[source];
  if (count === reuse) return whole;
  const left = 1 - <f64>count / reuse;
  return whole * (1 - SPARE_DISCOUNT * left * left);
}

/** What the energy of cost would rise by with one more use of a source, at the least. */
export function riseOnTaking(source: i32): f64 {
  if (source < assembly.stockCount) return 0;
  const head = headOfSpare(source);
  return spare.next[head] === head ? energyOf(source, 1) : 0;
}

export function fallOnLeaving(source: i32, piece: i32, isExclusive: bool): f64 {
  if (source < assembly.stockCount) return 0;
  return energyOf(source, uses[piece]) - (isExclusive ? 0 : energyOf(source, uses[piece] - 1));
}

/** A slot takes a piece (1) or leaves it (−1), perhaps with all of its uses. Returns the rise in energy. */
export function hold(slot: i32, source: i32, piece: i32, sign: i32, isExclusive: bool): f64 {
  const before = uses[piece];
  const after = before + sign * (isExclusive ? assembly.reuse[source] : 1);
  uses[piece] = after;
  if (sign > 0) holders.link(slot, headOfHolders(piece));
  else holders.unlink(slot);
  if (source < assembly.stockCount) return 0;
  const reuse = assembly.reuse[source];
  if (before > 0 && before < reuse) spare.unlink(piece);
  if (after > 0 && after < reuse) spare.link(piece, headOfSpare(source));
  const rise = energyOf(source, after) - energyOf(source, before);
  if (before > 0 && after > 0) return rise;
  if (sign < 0) unused[unusedCount] = piece;
  unusedCount -= sign;
  cost += sign * assembly.cost[source];
  return rise + shared.add(source, sign);
}
