// What local search is given. The solver package writes these records word by word, in the order of their fields.
// README.md explains the terms.
import { Block, Doubles, Floats, Integers } from "../arrays";
import { allocateChance } from "./chance";

/** The column of an empty slot, which adds nothing to any row. */
export const EMPTY = 0;
/** The families that every shape has. Any others are of members of sets. */
export const LOOSE = 0;
export const OPENERS = 1;

/** Rows in which few columns have an entry. */
@unmanaged
export class SparseRows {
  count!: i32;
  start!: Integers;
  row!: Integers;
  value!: Doubles;
  lower!: Doubles;
  upper!: Doubles;
  /** The size of each row's dual. */
  worth!: Floats;
}

@unmanaged
export class Shape {
  copies!: i32;
  /** The slots of one copy. */
  room!: i32;
  /** 0 where every slot is to be filled. */
  hasSpareRoom!: i32;
  /** The dense rows, of which the real ones come first. */
  width!: i32;
  realRows!: i32;
  entries!: Floats;
  /** Lower, and then upper. */
  limits!: Floats;
  duals!: Floats;
  /** What a difference in each row adds to the distance between two columns. */
  apartness!: Floats;
  sparse!: SparseRows;
  /** By column. */
  source!: Integers;
  /** A bit for each dense row of ones that it is in, counted from the last multiple of four among the real rows. */
  bits!: Block<u64>;
  reducedCost!: Floats;
  family!: Integers;
  /** By source: its column, or `EMPTY`. */
  columnOf!: Integers;
  /** By family. Its columns are in a run, in rising order of reduced cost, and so many of them are likely. */
  familyStart!: Integers;
  likely!: Integers;
  /** By column: where its twins are listed in `twins`, and how many there are, itself included. */
  twinStart!: Integers;
  twinCount!: Integers;
  twins!: Integers;
  /** The rows of one set. */
  setWidth!: i32;
  kindCount!: i32;
  setEntries!: Floats;
  /** By kind of set: lower, and then upper. */
  setLimits!: Floats;
  /** By opener: its kind, and the families of the members that it has and of those that can be made for it, or −1. */
  kind!: Integers;
  ownFamily!: Integers;
  newFamily!: Integers;
  /** By column: its nearest others, once they have been needed. */
  neighbours!: Block<Integers>;
  /** By column: how much of its source's size is exempt from overlap. */
  exempt!: Integers;
  /** The shapes in whose rows its pieces count too. */
  feedCount!: i32;
  feeds!: Integers;
  /** 1 where a piece that it holds can be in no other copy. */
  isExclusive!: i32;
  /** 1 where no piece can be in two of the copies that feed one of its own. */
  holdsOnce!: i32;
  /** Where its feeders count differently, `columnOf` has a run for each of so many shapes from the first. Otherwise 0. */
  firstFeeder!: i32;
  feederCount!: i32;

  @inline entriesOf(column: i32): Floats {
    return this.entries.from(column * this.width);
  }

  @inline setEntriesOf(column: i32): Floats {
    return this.setEntries.from(column * this.setWidth);
  }

  @inline opens(column: i32): bool {
    return this.family[column] === OPENERS;
  }

  @inline sizeOf(family: i32): i32 {
    return family < 0 ? 0 : this.familyStart[family + 1] - this.familyStart[family];
  }
}

@unmanaged
export class Assembly {
  shapeCount!: i32;
  shapes!: Block<Shape>;
  /** The sources that are one piece each come first. Any number of pieces can be made of the others. */
  stockCount!: i32;
  sourceCount!: i32;
  /** By source: of one piece. */
  cost!: Doubles;
  reuse!: Integers;
  /** Over all the pieces that are made, with a column for each source. */
  shared!: SparseRows;
  /** By source: what a piece adds to the overlap of two copies. */
  size!: Integers;
  /** The most that two copies may share, or −1 for no limit. */
  overlap!: i32;
}

export let assembly = changetype<Assembly>(0);

export function useAssembly(given: Assembly): void {
  assembly = given;
  allocateChance();
}
