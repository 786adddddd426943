// Instances of the WebAssembly core. Each holds one program, so every solve in progress borrows its own.
import { CORE_BASE64 } from "../generated/core.ts";

/** The numbers of assembly/outcome.ts. */
export const Outcome = { paused: 0, optimal: 1, infeasible: 2, unbounded: 3, trouble: 4, found: 6, exhausted: 7 };

type Pointer = number;
type ArrayName =
  | "columnStart"
  | "entryRow"
  | "entryValue"
  | "cost"
  | "lower"
  | "upper"
  | "step"
  | "priority"
  | "unit"
  | "basis"
  | "provenPrice"
  | "ray"
  | "solution"
  | "gainSum"
  | "gainCount"
  | "bestColumn"
  | "bestPiece"
  | "bestSet"
  | "bestCounts";
type NumberName = "costUnit" | "workDone" | "nodeCount" | "pivotCount" | "bestCost";

/** What assembly/index.ts exports. */
export interface Core extends Record<ArrayName | NumberName, { value: number }> {
  memory: WebAssembly.Memory;
  reset(): void;
  allocate(bytes: number): Pointer;
  createProgram(rows: number, columns: number, entries: number): void;
  prepareProgram(): void;
  startFromBasis(variables: Pointer, count: number): void;
  runSimplex(work: number): number;
  provenBound(): number;
  readColumnValues(target: Pointer): void;
  startSearch(gap: number, isPlunge: boolean): void;
  runSearch(cutoff: number, work: number): number;
  searchBound(): number;
  priceTerms(target: Pointer, prices: Pointer, start: Pointer, rows: Pointer, values: Pointer, count: number): void;
  priceRuns(target: Pointer, costs: Pointer, termPrices: Pointer, runs: Pointer, count: number): void;
  listLeast(values: Pointer, limit: number, stretch: number, positions: Pointer, length: number): number;
  useAssembly(assembly: Pointer): void;
  seedChance(seed: number): void;
  arrangeCopies(areAggregated: boolean): void;
  seat(slot: number, column: number, set: number): number;
  startAnnealing(schedule: Pointer, margins: Pointer): void;
  runAnnealing(work: number): number;
  keepPlacement(): void;
  setBestCost(toBeat: number): void;
  limitRow(copy: number, row: number, lower: number, upper: number): void;
  isBroken(copy: number): number;
  startPacking(wanted: Pointer): void;
  runPacking(work: number): number;
  surveyLastShape(): Pointer;
  startOutlining(words: Pointer, count: number, places: number, order: number, length: number): void;
  runOutlining(work: number): number;
  bestCopy(shape: number, copy: number): Pointer;
}

/** Memory never shrinks, so an instance that has grown past this is left to the collector. */
const MOST_KEPT_BYTES = 32 * 2 ** 20;
const MOST_KEPT_INSTANCES = 12;

let compiled: WebAssembly.Module | undefined;
let idle: Core[] = [];

export function coreBytes(): Uint8Array<ArrayBuffer> {
  const text = atob(CORE_BASE64);
  const bytes = new Uint8Array(text.length);
  // A plain loop, since `Uint8Array.from` would add milliseconds to every start.
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Replaces the shipped module, for measuring another build of it. */
export function useCore(bytes: Uint8Array<ArrayBuffer>): void {
  compiled = new WebAssembly.Module(bytes);
  idle = [];
}

export function borrowCore(): Core {
  compiled ??= new WebAssembly.Module(coreBytes());
  return idle.pop() ?? (new WebAssembly.Instance(compiled).exports as unknown as Core);
}

/** Safe after a trap too: loading a program sets all of an instance's state afresh. */
export function returnCore(core: Core): void {
  if (idle.length < MOST_KEPT_INSTANCES && core.memory.buffer.byteLength <= MOST_KEPT_BYTES) idle.push(core);
}

// A view dies when memory grows, so none is kept across a call that may allocate.

export function doublesAt(core: Core, pointer: Pointer, length: number): Float64Array {
  return new Float64Array(core.memory.buffer, pointer >>> 0, length);
}

export function integersAt(core: Core, pointer: Pointer, length: number): Int32Array {
  return new Int32Array(core.memory.buffer, pointer >>> 0, length);
}

export function copyIn(core: Core, values: Float64Array | Float32Array | Int32Array): Pointer {
  const { buffer, byteOffset, byteLength } = values;
  const pointer = core.allocate(byteLength);
  new Uint8Array(core.memory.buffer, pointer >>> 0, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
  return pointer;
}
