// The copy of a shape that is being worked on: its columns, the totals of its rows, and their weights.
import { Floats, floats, Integers, integers } from "../arrays";
import { EMPTY, LOOSE, Shape } from "../local/assembly";
import { Tally, Weighing } from "../local/tally";
import { addTo, bitsBelow, isOutside, penaltyAfter } from "../local/vectors";
import { spend } from "../work";

/** The first rows, which are real if any are, rule out most columns at the cost of one SIMD value. */
const LEADING_ROWS = 4;
/** Lower limits, upper limits, linear weights and square weights. */
export const TERMS = 4;

@unmanaged
export class Draft {
  shape: Shape;
  /** `EMPTY` included. */
  columnCount: i32;
  /** By slot. */
  columns: Integers;
  emptySlots: i32;
  /** By column: 1 where it is held. */
  isHeld: Integers;
  totals: Floats;
  /** As `penaltyAfter` takes them. */
  terms: Floats;
  /** The same for the leading rows alone. */
  leadingTerms: Floats;
  sparse: Tally;

  constructor(shape: Shape) {
    const columnCount = shape.familyStart[LOOSE + 1];
    const terms = floats(TERMS * shape.width);
    terms.copy(shape.limits, 2 * shape.width);
    this.shape = shape;
    this.columnCount = columnCount;
    this.columns = integers(shape.room);
    this.emptySlots = shape.room;
    this.isHeld = integers(columnCount);
    this.totals = floats(shape.width);
    this.terms = terms;
    this.leadingTerms = floats(TERMS * LEADING_ROWS);
    this.sparse = new Tally(shape.sparse, 1);
  }

  /** Replaces what a slot holds. */
  put(slot: i32, column: i32): void {
    const old = this.columns[slot];
    this.columns[slot] = column;
    if (old !== EMPTY) this.count(old, -1);
    if (column !== EMPTY) this.count(column, 1);
  }

  private count(column: i32, sign: i32): void {
    const shape = this.shape;
    this.isHeld[column] += sign;
    this.emptySlots -= sign;
    addTo(this.totals, shape.entriesOf(column), <f32>sign, shape.width);
    this.sparse.add(column, sign);
    spend(shape.width);
  }

  /** They may be its own. */
  putAll(columns: Integers): void {
    for (let slot = 0; slot < this.shape.room; slot++) this.put(slot, columns[slot]);
    this.addUp();
  }

  /** Rids the totals of the rounding that moves leave in them. */
  addUp(): void {
    const shape = this.shape;
    this.totals.clear(shape.width);
    for (let slot = 0; slot < shape.room; slot++)
      addTo(this.totals, shape.entriesOf(this.columns[slot]), 1, shape.width);
    spend((shape.room * shape.width) >> 1);
  }

  meetsRows(): bool {
    const shape = this.shape;
    const isFilled = shape.hasSpareRoom !== 0 || this.emptySlots === 0;
    return isFilled && this.sparse.broken === 0 && !isOutside(this.totals, shape.limits, shape.width);
  }

  /** Of the rows that the shape's bits stand for: those below their lower limit. */
  shortRows(): u64 {
    const first = this.shape.realRows & ~3;
    return bitsBelow(this.totals.from(first), 0, this.terms.from(first), this.shape.width - first);
  }

  /** And those that one more would take above their upper limit. */
  fullRows(): u64 {
    const first = this.shape.realRows & ~3;
    const width = this.shape.width;
    return bitsBelow(this.terms.from(width + first), -1, this.totals.from(first), width - first);
  }

  @inline densePenaltyWith(column: i32): f32 {
    const shape = this.shape;
    return penaltyAfter(this.totals, shape.entriesOf(column), shape.entries, this.terms, shape.width);
  }

  @inline leadingPenaltyWith(column: i32): f32 {
    const shape = this.shape;
    return penaltyAfter(
      this.totals,
      shape.entriesOf(column),
      shape.entries,
      this.leadingTerms,
      min(LEADING_ROWS, shape.width),
    );
  }

  @inline sparseRiseWith(column: i32): f32 {
    const start = this.shape.sparse.start;
    if (start[column] === start[column + 1]) return 0;
    const rise = this.sparse.add(column, 1);
    this.sparse.add(column, -1);
    spend(16 * (start[column + 1] - start[column]));
    return <f32>rise;
  }

  forgetWeights(weighing: Weighing): void {
    this.terms.from(2 * this.shape.width).clear(this.shape.width);
    this.sparse.forgetWeights();
    this.reweigh(weighing);
  }

  reweigh(weighing: Weighing): void {
    const width = this.shape.width;
    const weights = this.terms.from(2 * width);
    for (let row = 0; row < width; row++) {
      const isBroken = this.totals[row] < this.terms[row] || this.totals[row] > this.terms[width + row];
      weights[row] = weighing.next(weights[row], 0, isBroken);
    }
    const leading = min(LEADING_ROWS, width);
    for (let term = 0; term < TERMS; term++) {
      for (let row = 0; row < leading; row++) this.leadingTerms[term * leading + row] = this.terms[term * width + row];
    }
    this.sparse.reweigh(weighing);
    spend(4 * width);
  }
}
