// From a spec's text to a result, in two steps so that the command can check its outputs before a long search.
import { drive, fileReader, type Limits, resolveSpecPath, solveOnThreads, THREAD_PROGRAM, timeLeft } from "@ibd/host";
import type { Bank, Diagnostic } from "@ibd/language";
import { type Progress, paperRefusal, type Solved, type SolveSettings, solveByPaper } from "@ibd/optimise";
import { loadProblem, type Outcomes, type OwnColumn, type Problem } from "@ibd/problem";
import { buildResult, spareOf, tooLargeResult } from "@ibd/result";
import type { BankAccount, Method, Result } from "@ibd/schema";

export interface Loaded {
  /** Absent when there are errors. */
  problem?: Problem;
  banks: BankAccount[];
  diagnostics: Diagnostic[];
  /** The data files that were read. */
  inputs: string[];
  stockColumns?: () => OwnColumn[];
  /** With `order by`: learns from another bank of the spec. Nothing after an error. */
  outcomesIn?: (bank: Bank, diagnostics: Diagnostic[]) => Outcomes | undefined;
}

export interface Search extends Limits {
  method: Method;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Outcome {
  result: Result;
  /** The result's diagnostics with their spans, which a terminal needs. */
  diagnostics: Diagnostic[];
  /** Absent when errors kept the spec from being solved. */
  solved?: Solved;
}

export function loadSpec(text: string, directory: string): Loaded {
  const inputs = new Set<string>();
  const readFile = fileReader(directory);
  const { reading, problem, banks, diagnostics, stockColumns, outcomesIn } = loadProblem(text, (path) => {
    inputs.add(resolveSpecPath(directory, path));
    return readFile(path);
  });
  return {
    problem,
    banks,
    diagnostics: [...reading.diagnostics, ...diagnostics],
    inputs: [...inputs],
    stockColumns,
    outcomesIn,
  };
}

export async function solveLoaded(loaded: Loaded, search: Search): Promise<Outcome> {
  const { problem, banks } = loaded;
  if (!problem) return refuse(loaded.diagnostics, banks);
  const refusal = search.method === "paper" && paperRefusal(problem);
  if (refusal) return refuse([...loaded.diagnostics, refusal], banks);
  const settings: SolveSettings = {
    gap: search.gap,
    timeLimit: search.timeLimit,
    stopsWhenStalled: search.stopsWhenStalled,
    now: () => performance.now(),
    isCancelled: () => search.signal?.aborted ?? false,
  };
  // The name stands apart, so that a user's bundler leaves it alone.
  const program = new URL(THREAD_PROGRAM, import.meta.url);
  const solved =
    search.method === "paper"
      ? await drive(solveByPaper(problem, settings), search.onProgress)
      : await solveOnThreads(problem, settings, { program }, search.onProgress);
  const diagnostics = [...loaded.diagnostics, ...solved.diagnostics];
  const result = buildResult({ problem, solved, banks, diagnostics });
  const tooLarge = tooLargeResult(result);
  if (tooLarge) return refuse([...loaded.diagnostics, tooLarge], banks);
  return { result, diagnostics: [...diagnostics, ...(spareOf(problem, solved)?.warnings ?? [])], solved };
}

/** A command's limit counts from its start, as its user's watch does. */
export function commandTimeLeft(timeLimit: number): number {
  return timeLeft(timeLimit, process.uptime());
}

/** The outcome of a run that errors kept from solving. */
export function refuse(diagnostics: Diagnostic[], banks: BankAccount[] = []): Outcome {
  return { result: buildResult({ banks, diagnostics }), diagnostics };
}

/** For an option that may be repeated. */
export function collect(path: string, earlier: string[] = []): string[] {
  return [...earlier, path];
}
