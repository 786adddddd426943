// The library entry point. Its declarations ship, so they may name no types but those of the result.
import { dirname } from "node:path";
import { checkLimits, DEFAULT_LIMITS, parseMethod, readSpecFile } from "@ibd/host";
import type { Method, Result } from "@ibd/schema";
import { loadSpec, refuse, solveLoaded } from "./pipeline.ts";

export type {
  AttributeDescription,
  BankAccount,
  BlueprintAccount,
  CellDescription,
  ConfidenceAccount,
  ConflictEntry,
  CostUnit,
  DiagnosticEntry,
  FormConfidence,
  FormEntry,
  FormSummary,
  Health,
  Interruption,
  ItemEntry,
  Layout,
  Margin,
  Method,
  OrderAccount,
  OrderedSets,
  OrderRate,
  OrderSize,
  PaperAccount,
  PaperStage,
  RequirementResult,
  Result,
  SetEntry,
  Spare,
  Status,
  StockUse,
  Supply,
  WorkOrder,
  WriteEntry,
} from "@ibd/schema";

export interface Progress {
  /** Forms as the spec names them: the copies of a form count as one. */
  formsSolved: number;
  formCount: number;
  /** Of the best blueprint so far; null until every form has one. */
  cost: number | null;
  /** No blueprint costs less. With `order by` it is 0, and `cost` is that of the order so far. */
  bound: number;
  /** With `copies: most`: the most that have been built so far. `bound` is then for that number. */
  copies?: number;
}

export interface SolveFileOptions {
  /** Stop once the cost is proved within this fraction of the least. From 0 to below 1; 0.0001 when left out. */
  gap?: number;
  /** Seconds of search, for all forms together. May be `Infinity`. When left out: 30, or until tied forms stall. */
  timeLimit?: number;
  /** "exact" when left out. "paper" relaxes and rounds up, which may give no valid blueprint. */
  method?: Method;
  /** Aborting ends the search, and the result holds the best blueprint so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface SolveOptions extends SolveFileOptions {
  /** The folder that the spec's paths start from; the working directory when left out. */
  directory?: string;
}

/** Solves the text of a spec. A fault in the spec, its files or the options gives the status "invalid". */
export async function solve(text: string, options: SolveOptions = {}): Promise<Result> {
  if (typeof text !== "string") throw new TypeError("solve() takes the text of a spec as a string.");
  const { gap = DEFAULT_LIMITS.gap, timeLimit = DEFAULT_LIMITS.timeLimit, signal, onProgress } = options;
  const faults = checkLimits({ gap, timeLimit });
  const method = parseMethod(options.method ?? "exact");
  if (typeof method !== "string") return refuse([...faults, method]).result;
  if (faults.length > 0) return refuse(faults).result;
  const loaded = loadSpec(text, options.directory ?? ".");
  const stopsWhenStalled = options.timeLimit === undefined;
  return (await solveLoaded(loaded, { gap, timeLimit, stopsWhenStalled, method, signal, onProgress })).result;
}

/** Solves the spec in a file, whose paths start from its own folder. */
export async function solveFile(path: string, options: SolveFileOptions = {}): Promise<Result> {
  if (typeof path !== "string") throw new TypeError("solveFile() takes the path of a spec as a string.");
  const text = readSpecFile(path);
  return typeof text === "string" ? solve(text, { ...options, directory: dirname(path) }) : refuse([text]).result;
}
