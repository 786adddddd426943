// What local search is asked: to fill the copies of some shapes with pieces, so that every row holds, at the least cost.

/** Where pieces come from. */
export interface Source {
  /** Of one piece. */
  cost: number;
  /** How many copies a piece may be in. No copy holds one twice. */
  reuse: number;
  /** What a piece adds to the overlap of two copies that hold it. */
  size: number;
  /** Row, amount, row, amount: what a piece adds to the shared rows. */
  entries: number[];
}

export interface Row {
  lower: number;
  upper: number;
  /** From a relaxation, or 0. */
  dual: number;
}

/** The families that every shape has. Any higher number is a family of members of sets. */
export const Family = { loose: 0, openers: 1 };

/** A source, as one shape can hold it. */
export interface Option {
  source: number;
  family: number;
  /** Row, amount, row, amount: in the rows of a copy, and for a member in those of its set. */
  entries: number[];
  setEntries?: number[];
  /** For an opener: the kind of its set, and the families of the members that it has or can be given. */
  opens?: { kind: number; ownFamily?: number; newFamily?: number };
  /** So much of its source's size does not count towards the overlap with a copy that holds as much exempt. */
  exempt?: number;
  /** In a shape with no room, whose feeders count differently: the one whose pieces it stands for. */
  feeder?: number;
  /** From a relaxation: how many all the copies hold, and the reduced cost. Without one, both are 0. */
  amount: number;
  reducedCost: number;
}

export interface Shape {
  copies: number;
  /** The most pieces that one copy may hold, and whether it may hold fewer. */
  room: number;
  hasSpareRoom: boolean;
  rows: Row[];
  options: Option[];
  /** For each kind of set, the limits of the same rows. */
  setKinds: Row[][];
  /**
   * The shapes in whose rows its pieces count too, as far as those have options for them. A single copy feeds all of
   * theirs, and otherwise each feeds the one in its own place.
   */
  feeds?: number[];
  /** A piece that it holds can be in no other copy. */
  isExclusive?: boolean;
  /** No piece can be in two of the copies that feed one of its own. */
  holdsOnce?: boolean;
}

export interface Assembly {
  /** The first `stockCount` are one piece each, which costs nothing. Any number can be made of the others. */
  sources: Source[];
  stockCount: number;
  /** Over all the pieces that are made. */
  shared: Row[];
  shapes: Shape[];
  /** The most that two copies may share. */
  overlap?: number;
}

/** Limits for one row of one copy, in place of its shape's. An open side must stay open. */
export interface Limits {
  shape: number;
  copy: number;
  row: number;
  lower: number;
  upper: number;
}

/** A loose piece, or a set: its opener and then its members. */
export type Group = number[];

/** By shape and copy. */
export interface Placement {
  /** Of sources. */
  copies: Group[][][];
  /** Beside each of those, the number of its piece. Present where pieces are made, and it matters who shares each. */
  numbers?: Group[][][];
  /** By source: how many pieces of it are held. */
  pieces: Map<number, number>;
  cost: number;
}
