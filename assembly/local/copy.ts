// One copy's totals and penalties, and the copies that it is linked to.
import { Block, Floats, floats, NO_FLOATS } from "../arrays";
import { spend } from "../work";
import { assembly, EMPTY, Shape } from "./assembly";
import { Tally } from "./tally";
import { addTo, penaltyAfter } from "./vectors";

@unmanaged
export class Copy {
  shape: Shape;
  /** How many copies it stands for, added up. */
  times: i32;
  firstSlot: i32;
  shapeIndex: i32 = 0;
  /** The first slot of all the copies of its shape. */
  firstOfShape: i32 = 0;
  room: i32;
  totals: Floats;
  /** What the totals must meet, margins included. */
  limits: Floats;
  /** Of its penalty, as `penaltyAfter` takes them. */
  terms: Floats;
  /** For each real row: the multiplier that pulls its total up, and then the one that pulls it down. */
  pulls: Floats;
  penalty: f32 = 0;
  sparse: Tally;
  /** By kind of set: the terms of its penalty. */
  setTerms: Floats = NO_FLOATS;
  setPenalty: f64 = 0;
  brokenSets: i32 = 0;
  /** As `Shape.bits`: the rows that are below their limits or above, and those that one less or one more would break. */
  short: u64 = 0;
  over: u64 = 0;
  low: u64 = 0;
  high: u64 = 0;
  /** Its place in `broken`, or −1. */
  brokenAt: i32 = -1;
  /** Since its totals were added up afresh. */
  changes: i32 = 0;
  /** Its place among all the copies. */
  index: i32 = 0;
  /** The copies in whose rows its pieces count too, and those whose pieces count in its own. */
  fed: Block<Copy> = changetype<Block<Copy>>(0);
  fedCount: i32 = 0;
  feeders: Block<Copy> = changetype<Block<Copy>>(0);
  feederCount: i32 = 0;
  /** By how much it overlaps other copies too far, in all, and its part in the weight of each such pair. */
  excess: i32 = 0;
  overlapWeight: f32 = 0;
  /** Whether a change in another copy has left it to be judged. */
  isTouched: bool = false;
  /** Whether its limits are set from outside, in place of its shape's. */
  isSteered: bool = false;

  constructor(shape: Shape, times: i32, firstSlot: i32) {
    this.shape = shape;
    this.times = times;
    this.firstSlot = firstSlot;
    this.room = times * shape.room;
    this.totals = floats(shape.width);
    this.limits = floats(2 * shape.width);
    this.terms = floats(4 * shape.width);
    this.pulls = floats(2 * shape.realRows);
    this.sparse = new Tally(shape.sparse, times);
  }

  @inline penaltyWith(added: i32, removed: i32): f32 {
    const shape = this.shape;
    return penaltyAfter(this.totals, shape.entriesOf(added), shape.entriesOf(removed), this.terms, shape.width);
  }

  /** How many more counts would be broken than mended. */
  @inline countsBroken(added: i32, removed: i32): i32 {
    const gained = this.shape.bits[added] & ~this.shape.bits[removed];
    const lost = this.shape.bits[removed] & ~this.shape.bits[added];
    return <i32>(popcnt((gained & this.high) | (lost & this.low)) - popcnt((gained & this.short) | (lost & this.over)));
  }

  /** The most that a move could lower its energy by. That is not known where other copies gain too. */
  @inline get wholePenalty(): f64 {
    return this.excess > 0 || this.fedCount > 0 ? Infinity : this.penalty + this.sparse.penalty + this.setPenalty;
  }

  /** How many times its pieces count in a copy that it feeds: more than once if that one is added up from several. */
  @inline timesIn(fed: Copy): i32 {
    return fed.times / this.times;
  }

  /** A column of its own, as a copy that it feeds counts it. */
  @inline columnIn(fed: Copy, column: i32): i32 {
    const shape = fed.shape;
    const run = shape.feederCount > 0 ? this.shapeIndex - shape.firstFeeder : 0;
    if (column === EMPTY || run < 0 || run >= max(1, shape.feederCount)) return EMPTY;
    return shape.columnOf[run * assembly.sourceCount + this.shape.source[column]];
  }

  feeds(other: Copy): bool {
    for (let place = 0; place < this.fedCount; place++) if (this.fed[place] === other) return true;
    return false;
  }

  /** Whether the two may not hold the same piece. Copies that are added up may, in different ones of them. */
  isRivalOf(other: Copy): bool {
    for (let place = 0; place < this.fedCount && this.times === 1; place++) {
      if (this.fed[place].shape.holdsOnce && other.feeds(this.fed[place])) return true;
    }
    return false;
  }

  /** Adds a column to its totals so many times. Returns the rise in energy. */
  add(column: i32, times: i32): f64 {
    const before = this.penalty;
    addTo(this.totals, this.shape.entriesOf(column), <f32>times, this.shape.width);
    this.penalty = this.penaltyWith(EMPTY, EMPTY);
    this.changes++;
    spend(80 + this.shape.width);
    return <f64>(this.penalty - before) + this.sparse.add(column, times);
  }
}

/** Makes the pieces of one copy count in the rows of another too. */
export function feed(feeder: Copy, fed: Copy): void {
  feeder.fed = withOneMore(feeder.fed, feeder.fedCount++, fed);
  fed.feeders = withOneMore(fed.feeders, fed.feederCount++, feeder);
}

/** The list doubles whenever it is full, which is when its length is a power of two. */
function withOneMore(list: Block<Copy>, length: i32, copy: Copy): Block<Copy> {
  const grown = (length & (length - 1)) === 0 ? list.grown(length, max(1, 2 * length)) : list;
  grown[length] = copy;
  return grown;
}
