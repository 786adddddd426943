// An assembly as the arrays that the core reads (assembly/local/assembly.ts). It is plain data, so it can go to a thread.
import { remembered, sumOf } from "@ibd/common";
import { type Core, copyIn } from "../core.ts";
import { LOCAL } from "../effort.ts";
import type { Task } from "../program.ts";
import { type Assembly, Family, type Option, type Row, type Shape } from "./assembly.ts";
import { type ScaledRow, scaleRows } from "./scaled-rows.ts";

/** A record's fields in order: numbers, arrays, and further records. */
type Words = (number | Int32Array | Float32Array | Float64Array | Words)[];

/** The column of an empty slot. */
export const EMPTY = 0;
const NO_LIMIT = -1;

export interface PackedShape extends Pick<Shape, "copies" | "room"> {
  words: Words;
  /** Whether it has copies with real rows and no sets. */
  canEven: boolean;
  /** By row: its place among the dense ones or −1, and what its entries were divided by. */
  places: Int32Array;
  scales: Float64Array;
  /** By column. */
  source: Int32Array;
  family: Int32Array;
  ownFamily: Int32Array;
  newFamily: Int32Array;
  amount: Float32Array;
}

export interface PackedAssembly {
  shapes: PackedShape[];
  /** The fields after the shapes. */
  words: Words;
  /** What the core's costs are in. */
  unit: number;
  /** Whether any piece can be made. */
  hasCosts: boolean;
  hasOverlap: boolean;
  /** Whether it matters which copies share a piece. */
  hasRivals: boolean;
}

/** In the distance between columns: what a count that differs adds, and the least that a real row is worth. */
const APARTNESS = { count: 0.075, real: 0.025 };

export function* pack(assembly: Assembly): Task<PackedAssembly> {
  const { sources, stockCount, shared, overlap } = assembly;
  const unit = unitOf(assembly);
  const shapes: PackedShape[] = [];
  for (const shape of assembly.shapes) shapes.push(yield* packShape(assembly, shape, unit));
  const columns = sources.map(({ entries }) => entries);
  const rows = scaleRows(shared, columns, unit);
  const words = [
    stockCount,
    sources.length,
    Float64Array.from(sources, ({ cost }) => cost / unit),
    Int32Array.from(sources, ({ reuse }) => reuse),
    sparseWords(rows, [...rows.keys()], columns),
    Int32Array.from(sources, ({ size }) => size),
    overlap ?? NO_LIMIT,
  ];
  const hasOverlap = overlap !== undefined;
  const hasRivals =
    hasOverlap ||
    (assembly.shapes.some(({ holdsOnce }) => holdsOnce) &&
      sources.some(({ reuse }, source) => source >= stockCount && reuse > 1));
  return { shapes, words, unit, hasCosts: sources.length > stockCount, hasOverlap, hasRivals };
}

/** Returns its address in the core. */
export function writeAssembly(core: Core, { shapes, words }: PackedAssembly): number {
  const write = (record: Words): number => {
    const fields = record.map((word) =>
      typeof word === "number" ? word : Array.isArray(word) ? write(word) : copyIn(core, word),
    );
    return copyIn(core, new Int32Array(fields));
  };
  return write([shapes.length, shapes.map((shape) => shape.words), ...words]);
}

/** What one use of a made piece costs in the relaxation, or failing that at the least. */
function unitOf({ sources, stockCount, shapes }: Assembly): number {
  const made = shapes.flatMap(({ options }) => options.filter(({ source }) => source >= stockCount));
  const costOf = ({ source }: Option): number => sources[source].cost / sources[source].reuse;
  const amount = sumOf(made, (option) => option.amount);
  if (amount > 0) return sumOf(made, (option) => option.amount * costOf(option)) / amount;
  return made.length > 0 ? made.reduce((least, option) => Math.min(least, costOf(option)), Infinity) : 1;
}

function* packShape({ sources, stockCount }: Assembly, shape: Shape, unit: number): Task<PackedShape> {
  const { copies, room, hasSpareRoom, setKinds, feeds = [], isExclusive = false, holdsOnce = false } = shape;
  const nothing: Option = { source: -1, family: Family.loose, entries: [], amount: 0, reducedCost: 0 };
  const sorted = shape.options.toSorted(
    (left, right) => left.family - right.family || left.reducedCost - right.reducedCost,
  );
  const options = [nothing, ...sorted];
  const columns = options.map(({ entries }) => entries);
  const rows = scaleRows(shape.rows, columns, unit);
  yield;
  const { dense, sparse } = splitRows(rows);
  const realRows = dense.filter((row) => rows[row].isReal).length;
  const width = roundedUp(dense.length);
  const entries = denseEntries(rows, dense, columns);
  const byRow = (value: (row: ScaledRow) => number): Float32Array =>
    Float32Array.from({ length: width }, (_, place) => (place < dense.length ? value(rows[dense[place]]) : 0));
  yield;
  const byOption = (value: (option: Option) => number | undefined): Int32Array =>
    Int32Array.from(options, (option) => value(option) ?? -1);
  const [source, family] = [byOption((option) => option.source), byOption((option) => option.family)];
  const [ownFamily, newFamily] = [byOption(({ opens }) => opens?.ownFamily), byOption(({ opens }) => opens?.newFamily)];
  const feeders = [...new Set(sorted.flatMap(({ feeder }) => feeder ?? []))];
  const [firstFeeder, feederStride] = feeders.length > 0 ? [Math.min(...feeders), sources.length] : [0, 0];
  const feederCount = feeders.length > 0 ? Math.max(...feeders) - firstFeeder + 1 : 1;
  const columnOf = new Int32Array(feederCount * sources.length);
  for (let column = 1; column < options.length; column++)
    columnOf[((options[column].feeder ?? 0) - firstFeeder) * feederStride + source[column]] = column;
  const reducedCost = Float32Array.from(options, (option) => option.reducedCost / unit);
  const twinKey = (column: number): string =>
    source[column] < stockCount || family[column] === Family.openers
      ? ""
      : `${family[column]} ${sources[source[column]].cost} ${entries.subarray(column * width, column * width + realRows)}`;
  const words = [
    ...[copies, room, Number(hasSpareRoom), width, realRows, entries],
    limitsOf(dense.map((row) => rows[row])),
    byRow(({ dual }) => dual),
    byRow(({ dual, isReal }) => Math.abs(dual) / 2 + (isReal ? APARTNESS.real : APARTNESS.count)),
    sparseWords(rows, sparse, columns),
    ...[source, bitsOf(entries, width, realRows, options.length), reducedCost, family, columnOf],
    ...familyWords(family, reducedCost, Math.max(Family.openers, ...[family, ownFamily, newFamily].map(greatest)) + 1),
    ...twinWords(options.length, twinKey),
    ...setWords(setKinds, options),
    ...[byOption(({ opens }) => opens?.kind), ownFamily, newFamily, new Int32Array(options.length)],
    ...[byOption(({ exempt = 0 }) => exempt), feeds.length, new Int32Array(feeds), Number(isExclusive)],
    ...[Number(holdsOnce), firstFeeder, feeders.length > 0 ? feederCount : 0],
  ];
  yield;
  const amount = Float32Array.from(options, (option) => option.amount);
  const canEven = copies > 1 && room > 0 && realRows > 0 && setKinds.length === 0 && feeds.length === 0;
  const [places, scales] = [placesOf(rows, dense), Float64Array.from(rows, ({ scale }) => scale)];
  return { copies, room, words, canEven, places, scales, source, family, ownFamily, newFamily, amount };
}

function greatest(values: Int32Array): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

/** To a whole number of SIMD values. */
function roundedUp(width: number): number {
  return 4 * Math.ceil(width / 4);
}

/** The real rows come first among the dense ones. */
function splitRows(rows: ScaledRow[]): { dense: number[]; sparse: number[] } {
  const worth = (row: number): number => Number(rows[row].isReal) + rows[row].density;
  const ranked = [...rows.keys()].sort((left, right) => worth(right) - worth(left));
  const common = ranked.filter((row) => worth(row) >= LOCAL.density).length;
  const count = rows.length <= LOCAL.fewRows ? rows.length : Math.min(common, LOCAL.mostDense);
  return { dense: ranked.slice(0, count), sparse: ranked.slice(count) };
}

function placesOf(rows: ScaledRow[], chosen: number[]): Int32Array {
  const places = new Int32Array(rows.length).fill(-1);
  for (const [place, row] of chosen.entries()) places[row] = place;
  return places;
}

function denseEntries(rows: ScaledRow[], chosen: number[], columns: number[][]): Float32Array {
  const [places, width] = [placesOf(rows, chosen), roundedUp(chosen.length)];
  const matrix = new Float32Array(width * columns.length);
  columns.forEach((entries, column) => {
    for (let index = 0; index < entries.length; index += 2) {
      const row = entries[index];
      if (places[row] >= 0) matrix[column * width + places[row]] += entries[index + 1] / rows[row].scale;
    }
  });
  return matrix;
}

/** Two words for each column. */
function bitsOf(entries: Float32Array, width: number, realRows: number, columns: number): Int32Array {
  const bits = new Int32Array(2 * columns);
  const first = realRows - (realRows % 4);
  for (let row = realRows; row < Math.min(width, first + 64); row++) {
    let isOfOnes = true;
    for (let entry = row; entry < entries.length; entry += width)
      isOfOnes &&= entries[entry] === 0 || entries[entry] === 1;
    for (let column = 0; isOfOnes && column < columns; column++) {
      bits[2 * column + ((row - first) >> 5)] |= entries[column * width + row] << ((row - first) & 31);
    }
  }
  return bits;
}

function limitsOf(rows: Row[]): Float32Array {
  const width = roundedUp(rows.length);
  const limits = new Float32Array(2 * width);
  for (const [place, { lower, upper }] of rows.entries()) [limits[place], limits[width + place]] = [lower, upper];
  return limits;
}

function sparseWords(rows: ScaledRow[], chosen: number[], columns: number[][]): Words {
  const places = placesOf(rows, chosen);
  const [start, row, value]: number[][] = [[0], [], []];
  for (const entries of columns) {
    for (let index = 0; index < entries.length; index += 2) {
      if (places[entries[index]] < 0) continue;
      row.push(places[entries[index]]);
      value.push(entries[index + 1] / rows[entries[index]].scale);
    }
    start.push(row.length);
  }
  return [
    ...[chosen.length, new Int32Array(start), new Int32Array(row), new Float64Array(value)],
    Float64Array.from(chosen, (own) => rows[own].lower),
    Float64Array.from(chosen, (own) => rows[own].upper),
    Float32Array.from(chosen, (own) => Math.abs(rows[own].dual)),
  ];
}

function familyWords(family: Int32Array, reducedCost: Float32Array, count: number): Words {
  const [start, likely] = [new Int32Array(count + 1), new Int32Array(count)];
  start[0] = EMPTY + 1;
  for (let column = EMPTY + 1; column < family.length; column++) {
    const own = family[column];
    start[own + 1]++;
    if (reducedCost[column] < LOCAL.likelyCost || likely[own] < LOCAL.leastLikely) likely[own]++;
  }
  for (let own = 0; own < count; own++) start[own + 1] += start[own];
  return [start, likely];
}

/** Columns with the same key are twins, unless it is blank. */
function twinWords(count: number, keyOf: (column: number) => string): Words {
  const groups = new Map<string | number, number[]>();
  for (let column = 0; column < count; column++)
    remembered(groups, keyOf(column) || column, (): number[] => []).push(column);
  const [start, size, twins] = [0, 0, 0].map(() => new Int32Array(count));
  let listed = 0;
  for (const group of groups.values()) {
    for (const column of group) [start[column], size[column]] = [listed, group.length];
    twins.set(group, listed);
    listed += group.length;
  }
  return [start, size, twins];
}

function setWords(kinds: Row[][], options: Option[]): Words {
  const columns = options.map(({ setEntries = [] }) => setEntries);
  const scaled = kinds.map((rows) => scaleRows(rows, columns, 1));
  const [rows = []] = scaled;
  const limits = Float32Array.from(scaled.flatMap((own) => [...limitsOf(own)]));
  return [roundedUp(rows.length), kinds.length, denseEntries(rows, [...rows.keys()], columns), limits];
}
