// Makes two copies of a shape more alike in their real rows, by the best exchange of up to three pieces for as many. It is
// found by meeting in the middle (Horowitz and Sahni, 1974): the subsets of one copy go into a hash table, under the counts
// that must not change and a grid on the tightest rows, and the subsets of the other look for partners there.
import { Block, doubles, Floats, floats, Integers, integers } from "../arrays";
import { spend } from "../work";
import { assembly, Shape } from "./assembly";
import { below, chance } from "./chance";
import { Copy } from "./copy";
import { cost } from "./pieces";
import { COST_DRIFT, commit, copies, empty, fill, NO_SET, slotColumn, takeBack } from "./placement";
import { addTo, isOutside, penaltyAfter, setSum } from "./vectors";

/** So many slots of each copy take part, which makes this many subsets. A subset is coded as a byte for each member. */
const MOST_SLOTS = 48;
const MOST_SUBSETS = 18473;
const HASH_BITS = 15;
const AXES = 3;
/** Exchanges of three are ten times dearer, so they wait until so many of two in a row have failed. */
const PATIENCE = 3;
/** The grid is made finer or coarser so that about so many others are compared with each subset. */
const PAIRS = 4;
const LONGEST_CHAIN = 48;
/** The latest exchanges that were each the best so far. One may yet fail on a sparse row. */
const KEPT = 8;
/** A copy need not be evened nearer than this share of the room that all have on average. */
const ROOM_KEPT: f32 = 0.7;
/** A row counts this much more each time that it is found broken. */
const INSISTENCE: f32 = 1.01;
/** The percentage of exchanges of three that may make things worse. */
const KICKS = 15;

/** The hash table. It is large and serves one exchange at a time, so all shapes share it. */
@unmanaged
export class SubsetTable {
  heads: Integers = integers(1 << HASH_BITS);
  /** By subset: the next in its chain, its key and its code; its mask; and its sums. */
  subsets: Integers = integers(3 * MOST_SUBSETS);
  masks: Block<u64> = changetype<Block<u64>>(doubles(MOST_SUBSETS));
  sums: Floats;

  constructor() {
    let widest = 0;
    for (let index = 0; index < assembly.shapeCount; index++) widest = max(widest, widthOf(assembly.shapes[index]));
    this.sums = floats(MOST_SUBSETS * widest);
  }
}

function widthOf(shape: Shape): i32 {
  return (shape.realRows + 3) & ~3;
}

/** What the exchanges within one shape share. Rows are its real ones, padded to `width`. */
@unmanaged
export class Evener {
  shape: Shape;
  firstCopy: i32;
  width: i32;
  /** By row: how far the mean copy is inside its limits, and what a difference is multiplied by. */
  room: Floats;
  scale: Floats;
  /** The grid's cell, for exchanges of two and of three. */
  cells: Floats = floats(2);
  /** By member, first those of one copy and then those of the other. */
  slots: Integers = integers(2 * MOST_SLOTS);
  signatures: Integers = integers(2 * MOST_SLOTS);
  amounts: Floats;
  /** A bit for each of some counts: those that a member is in, and those that the broken copy cannot lose or gain in. */
  masks: Block<u64> = changetype<Block<u64>>(doubles(2 * MOST_SLOTS));
  cannotLose: u64 = 0;
  cannotGain: u64 = 0;
  count: i32 = 0;
  /** What the broken copy should gain, as the terms of a penalty; and the limits on what it gains in each count. */
  terms: Floats;
  gainLimits: Floats;
  gain: Floats;
  pair: Floats;
  nothing: Floats;
  table: SubsetTable;
  found: Integers = integers(2 * KEPT);
  foundCount: i32 = 0;
  /** By member, and then for what the broken copy should gain: its place on each axis of the grid. */
  places: Floats = floats(AXES * (2 * MOST_SLOTS + 1));
  residues: Floats;
  /** How many exchanges of two in a row have found nothing better. */
  failures: i32 = 0;

  constructor(firstCopy: i32, table: SubsetTable) {
    const shape = copies[firstCopy].shape;
    const width = widthOf(shape);
    this.shape = shape;
    this.firstCopy = firstCopy;
    this.width = width;
    this.room = floats(width);
    this.scale = floats(width);
    this.amounts = floats(2 * MOST_SLOTS * width);
    this.residues = floats((2 * MOST_SLOTS + 1) * width);
    this.terms = floats(4 * width);
    this.gainLimits = floats(2 * shape.width);
    this.gain = floats(shape.width);
    this.pair = floats(width);
    this.nothing = floats(width);
    this.table = table;
    for (let row = 0; row < shape.realRows; row++) {
      let mean: f32 = 0;
      for (let copy = 0; copy < shape.copies; copy++) mean += copies[firstCopy + copy].totals[row] / <f32>shape.copies;
      this.room[row] = max<f32>(1e-4, min(mean - shape.limits[row], shape.limits[shape.width + row] - mean));
      this.scale[row] = 1 / this.room[row];
    }
  }

  /** Whether it meets every row that is not real. */
  holdsCounts(copy: Copy): bool {
    const width = this.shape.width;
    for (let row = this.shape.realRows; row < width; row++) {
      if (copy.totals[row] < copy.limits[row] || copy.totals[row] > copy.limits[width + row]) return false;
    }
    return copy.sparse.broken === 0 && copy.excess === 0;
  }

  even(copy: Copy): void {
    const partner = copies[this.firstCopy + below(this.shape.copies)];
    if (partner === copy || !this.holdsCounts(partner)) return;
    const now = this.aim(copy, partner);
    this.chooseMembers(copy, partner);
    const isLarge = this.failures >= PATIENCE;
    const cell = this.cells.from(<i32>isLarge);
    const spread = this.chooseAxes();
    if (cell[0] === 0) cell[0] = spread / 2;
    const compared = this.meet(cell[0], isLarge, isLarge && chance(KICKS) ? 4 * now : now);
    cell[0] = min<f32>(
      spread * 100,
      cell[0] * max<f32>(0.5, min<f32>(2, sqrt(sqrt(<f32>PAIRS / (compared + <f32>0.01))))),
    );
    this.failures = isLarge ? 0 : this.failures + 1;
    for (let place = this.foundCount - 1; place >= max(0, this.foundCount - KEPT); place--) {
      const costBefore = cost;
      const isMade = this.exchange(this.found[2 * (place % KEPT)], this.found[2 * (place % KEPT) + 1]);
      if (isMade && this.holdsCounts(copy) && this.holdsCounts(partner) && cost <= costBefore + COST_DRIFT) {
        if (!isLarge) this.failures = 0;
        commit();
        return;
      }
      takeBack();
    }
  }

  /** Sets the terms, and returns the penalty of exchanging nothing. */
  private aim(copy: Copy, partner: Copy): f32 {
    const shape = this.shape;
    const width = this.width;
    for (let row = 0; row < shape.realRows; row++) {
      const lower = shape.limits[row];
      const upper = shape.limits[shape.width + row];
      const total = copy.totals[row];
      if (total < lower || total > upper) this.scale[row] *= INSISTENCE;
      const scale = this.scale[row];
      const mean = (total + partner.totals[row]) / 2;
      const free = min(mean - lower, upper - mean) - ROOM_KEPT * this.room[row];
      this.terms[row] = (mean - total - free) * scale;
      this.terms[width + row] = (mean - total + free) * scale;
      this.terms[3 * width + row] = 1;
    }
    return penaltyAfter(this.nothing, this.nothing, this.nothing, this.terms, width);
  }

  private chooseMembers(copy: Copy, partner: Copy): void {
    const shape = this.shape;
    const width = shape.width;
    const count = min(copy.room, MOST_SLOTS);
    this.count = count;
    this.signatures.clear(2 * count);
    this.masks.clear(2 * count);
    this.cannotLose = 0;
    this.cannotGain = 0;
    let bit: u64 = 1;
    for (let side = 0; side < 2; side++) {
      const own = side === 0 ? copy : partner;
      for (let place = 0, chosen = 0; chosen < count; place++) {
        if (below(own.room - place) < count - chosen) this.slots[side * count + chosen++] = own.firstSlot + place;
      }
    }
    for (let row = 0; row < width; row++) {
      const isFree = row < shape.realRows;
      const least = max(copy.limits[row] - copy.totals[row], partner.totals[row] - partner.limits[width + row]);
      const most = min(copy.limits[width + row] - copy.totals[row], partner.totals[row] - partner.limits[row]);
      this.gainLimits[row] = isFree ? -Infinity : least;
      this.gainLimits[width + row] = isFree ? Infinity : most;
      const salt = isFree || most - least > 0.01 ? 0 : below(1 << 30);
      let isMasked = !isFree && salt === 0 && (least > -0.01 || most < 0.01);
      for (let member = 0; member < 2 * count; member++) {
        const entry = shape.entriesOf(slotColumn[this.slots[member]])[row];
        if (entry < 0) isMasked = false;
        this.signatures[member] += salt * <i32>nearest(entry * 60);
        if (row < shape.realRows) this.amounts[member * this.width + row] = entry * this.scale[row];
      }
      if (!isMasked) continue;
      for (let member = 0; member < 2 * count; member++) {
        if (shape.entriesOf(slotColumn[this.slots[member]])[row] > 0) this.masks[member] |= bit;
      }
      if (least > -0.01) this.cannotLose |= bit;
      else this.cannotGain |= bit;
      bit <<= 1;
    }
    spend(8 * count * width);
  }

  /**
   * Rows such as information at nearby points say much the same. So each axis is the row that varies most once the earlier
   * axes are taken out of it. Returns the spread along the first.
   */
  private chooseAxes(): f32 {
    const width = this.width;
    const members = 2 * this.count;
    const residues = this.residues;
    residues.copy(this.amounts, members * width);
    for (let row = 0; row < width; row++) {
      let mean: f32 = 0;
      for (let member = 0; member < members; member++) mean += residues[member * width + row] / <f32>members;
      for (let member = 0; member < members; member++) residues[member * width + row] -= mean;
      residues[members * width + row] = (this.terms[row] + this.terms[width + row]) / 2;
    }
    let spread: f32 = 1e-3;
    for (let axis = 0; axis < AXES; axis++) {
      let chosen = 0;
      for (let row = 1; row < width; row++) if (this.overlap(row, row) > this.overlap(chosen, chosen)) chosen = row;
      const squares = this.overlap(chosen, chosen) + <f32>1e-12;
      spread = max(spread, sqrt(squares / <f32>members));
      for (let member = 0; member <= members; member++)
        this.places[AXES * member + axis] = residues[member * width + chosen];
      for (let row = 0; row < width; row++) this.pair[row] = this.overlap(row, chosen) / squares;
      for (let member = 0; member <= members; member++)
        addTo(residues.from(member * width), this.pair, -this.places[AXES * member + axis], width);
    }
    spend(4 * members * width);
    return spread;
  }

  private overlap(row: i32, other: i32): f32 {
    let sum: f32 = 0;
    for (let member = 0; member < 2 * this.count; member++)
      sum += this.residues[member * this.width + row] * this.residues[member * this.width + other];
    return sum;
  }

  /** Notes each exchange that has a lower penalty than the last. Returns how many others each subset was compared with. */
  private meet(cell: f32, isLarge: bool, limit: f32): f32 {
    const count = this.count;
    const width = this.width;
    const heads = this.table.heads;
    const subsets = this.table.subsets;
    const sums = this.table.sums;
    const pair = this.pair;
    const subsetMasks = this.table.masks;
    const cannotLose = this.cannotLose;
    const cannotGain = this.cannotGain;
    const perCell: f32 = 1 / cell;
    let best = limit;
    let stored = 0;
    let pairs = 0;
    this.foundCount = 0;
    const bits = isLarge ? HASH_BITS : HASH_BITS - 4;
    heads.clear(1 << bits);
    // The grid lies at random, and one copy's subsets are moved across it by what that copy should gain.
    const aimed = this.places.from(2 * count * AXES);
    const shift = <f32>below(1000) / 1000 + 4096;
    for (let side = 0; side < 2; side++) {
      const places = this.places.from(side * count * AXES);
      const share: f32 = side === 0 ? 1 : 0;
      const amounts = this.amounts.from(side * count * width);
      const signatures = this.signatures.from(side * count);
      const masks = this.masks.from(side * count);
      for (let one = 0; one < count; one++) {
        for (let two = -1; two < one; two++) {
          setSum(pair, amounts.from(one * width), two < 0 ? this.nothing : amounts.from(two * width), width);
          const signature = signatures[one] + (two < 0 ? 1 : signatures[two] + 2);
          const maskOfPair = masks[one] | masks[two < 0 ? one : two];
          const ofTwo: f32 = two < 0 ? 0 : 1;
          const second = places.from(AXES * max(two, 0));
          const across = places[AXES * one] + ofTwo * second[0] + share * aimed[0];
          const along = places[AXES * one + 1] + ofTwo * second[1] + share * aimed[1];
          const up = places[AXES * one + 2] + ofTwo * second[2] + share * aimed[2];
          for (let three = -1, end = isLarge ? max(two, 0) : 0; three < end; three++) {
            const third = three < 0 ? this.nothing : amounts.from(three * width);
            const last = three < 0 ? this.nothing : places.from(AXES * three);
            const key =
              signature +
              (three < 0 ? 0 : signatures[three] + 1) +
              <i32>((across + last[0]) * perCell + shift) * 0x2c1b3c6d +
              <i32>((along + last[1]) * perCell + shift) * 0x297a2d39 +
              <i32>((up + last[2]) * perCell + shift) * 0x1b873593;
            const place = (key * 0x61c88647) >>> (32 - bits);
            const code = (one + 1) | ((two + 1) << 8) | ((three + 1) << 16);
            const mask = maskOfPair | masks[three < 0 ? one : three];
            if (side === 0) {
              const subset = subsets.from(3 * ++stored);
              subset[0] = heads[place];
              subset[1] = key;
              subset[2] = code;
              heads[place] = stored;
              subsetMasks[stored] = mask;
              setSum(sums.from(stored * width), pair, third, width);
              continue;
            }
            for (let other = heads[place], left = LONGEST_CHAIN; other > 0 && left > 0; other = subsets[3 * other]) {
              left--;
              if (subsets[3 * other + 1] !== key) continue;
              pairs++;
              const given = subsetMasks[other];
              if (((given & ~mask & cannotLose) | (mask & ~given & cannotGain)) !== 0) continue;
              const penalty = penaltyAfter(pair, third, sums.from(other * width), this.terms, width);
              if (penalty < best && this.note(subsets[3 * other + 2], code)) best = penalty;
            }
          }
        }
      }
    }
    spend(stored * (40 + width) + 12 * pairs);
    return <f32>pairs / <f32>stored;
  }

  /** Keeps an exchange that changes a real row and keeps the counts. */
  private note(given: i32, taken: i32): bool {
    const shape = this.shape;
    const gain = this.gain;
    spend(shape.width);
    gain.clear(shape.width);
    for (let code = given; code > 0; code >>= 8)
      addTo(gain, shape.entriesOf(slotColumn[this.slotOf(0, code)]), -1, shape.width);
    for (let code = taken; code > 0; code >>= 8)
      addTo(gain, shape.entriesOf(slotColumn[this.slotOf(1, code)]), 1, shape.width);
    let change: f32 = 0;
    for (let row = 0; row < shape.realRows; row++) change += abs(gain[row]);
    if (change < 1e-5 || isOutside(gain, this.gainLimits, shape.width)) return false;
    const entry = this.found.from(2 * (this.foundCount++ % KEPT));
    entry[0] = given;
    entry[1] = taken;
    return true;
  }

  private slotOf(side: i32, code: i32): i32 {
    return this.slots[side * this.count + (code & 255) - 1];
  }

  private exchange(given: i32, taken: i32): bool {
    if (given === 0 || taken === 0) return given === taken;
    const slot = this.slotOf(0, given);
    const other = this.slotOf(1, taken);
    const column = slotColumn[slot];
    const otherColumn = slotColumn[other];
    empty(slot);
    empty(other);
    return this.exchange(given >> 8, taken >> 8) && fill(slot, otherColumn, NO_SET) && fill(other, column, NO_SET);
  }
}
