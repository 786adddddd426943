import { basename, dirname } from "node:path";
import {
  checkOutput,
  DEFAULT_LIMITS,
  OUTPUT_FORMATS,
  parseGap,
  parseMethod,
  parseTimeLimit,
  readSpecFile,
  saveOutput,
} from "@ibd/host";
import type { Diagnostic } from "@ibd/language";
import { neutralise, renderOrderProgress, renderProgress } from "@ibd/report";
import { buildCharts, buildResult } from "@ibd/result";
import type { Command } from "commander";
import { collect, commandTimeLeft, loadSpec, type Outcome, refuse, type Search, solveLoaded } from "../pipeline.ts";
import { EXIT_STATUS, type Printing, printOutcome } from "../print.ts";
import { watched } from "../watch.ts";

interface Flags extends Printing {
  out?: string[];
  gap?: string;
  timeLimit?: string;
  method?: string;
}

const EXIT_STATUSES = `
Exit status:
  0  a blueprint that meets the spec, or an order
  1  proved that there is none
  2  the spec, a file or an option is wrong
  3  neither a blueprint nor a proof, as when --method paper breaks a requirement

Ctrl-C stops the search and prints the best blueprint so far.`;

export function defineSolve(command: Command): void {
  const extensions = OUTPUT_FORMATS.map(({ extension }) => extension).join(", ");
  command
    .argument("<spec>", "the .ibd file")
    .option("--json", "print the result as JSON")
    .option("--out <file>", `also save the result (${extensions}); may be repeated`, collect)
    .option("--gap <gap>", `stop this close to the least cost (default: ${DEFAULT_LIMITS.gap * 100}%)`)
    .option("--time-limit <seconds>", `stop after this long (default: ${DEFAULT_LIMITS.timeLimit}, or on a stall)`)
    .option("--method <method>", "exact, or paper to relax and round up as published (default: exact)")
    .option("--verbose", "also list the rows that each bank leaves out")
    .addHelpText("after", EXIT_STATUSES)
    .action(async (path: string, flags: Flags) => {
      process.exitCode = await runSolve(path, flags);
    });
}

async function runSolve(path: string, flags: Flags): Promise<number> {
  const { out = [] } = flags;
  const limits = readLimits(flags);
  const text = readSpecFile(path);
  if (Array.isArray(limits) || typeof text !== "string") {
    const faults = [...(Array.isArray(limits) ? limits : []), ...(typeof text === "string" ? [] : [text])];
    printOutcome(refuse(faults), flags);
    return EXIT_STATUS.invalid;
  }

  const source = { name: path, text };
  const loaded = loadSpec(text, dirname(path));
  const blocked = out.flatMap((file) => checkOutput(file, [path, ...loaded.inputs]) ?? []);
  if (!loaded.problem || blocked.length > 0) {
    printOutcome(
      refuse([...loaded.diagnostics, ...blocked, ...(loaded.problem ? [] : bankNote(path))], loaded.banks),
      flags,
      source,
    );
    return EXIT_STATUS.invalid;
  }

  const timeLimit = commandTimeLeft(limits.timeLimit);
  const outcome = await watched(
    (watch) => solveLoaded(loaded, { ...limits, timeLimit, ...watch }),
    loaded.problem.order ? renderOrderProgress : renderProgress,
  );
  if (outcome.result.status === "invalid") {
    printOutcome(outcome, flags, source);
    return EXIT_STATUS.invalid;
  }
  // Files come first, so that they are written even if the reader of standard output has gone.
  const { problem, stockColumns } = loaded;
  const { result, solved } = outcome;
  const charts = solved && out.length > 0 ? buildCharts(problem, solved) : undefined;
  const report = { result, charts, stockColumns, title: basename(path), specText: text };
  const writes = await Promise.all(out.map(async (file) => ({ file, failure: await saveOutput(file, report) })));
  const failures = writes.flatMap(({ failure }) => failure ?? []);
  printOutcome(withDiagnostics(outcome, failures), flags, source);
  for (const { file, failure } of writes) if (!failure) process.stderr.write(`Saved ${neutralise(file)}\n`);
  return failures.length > 0 ? EXIT_STATUS.invalid : EXIT_STATUS[outcome.result.status];
}

/** Syntax errors alone would not tell someone who gave a bank for a spec what went wrong. */
function bankNote(path: string): Diagnostic[] {
  if (!/\.(csv|tsv)$/i.test(path)) return [];
  const message = "This file looks like a bank of items, but `ibd solve` takes a spec.";
  return [{ severity: "info", code: "bank-for-spec", message, hint: "`ibd init` writes a starter spec for a bank." }];
}

export function readLimits(flags: Flags): Search | Diagnostic[] {
  const gap = flags.gap === undefined ? DEFAULT_LIMITS.gap : parseGap(flags.gap);
  const timeLimit = flags.timeLimit === undefined ? DEFAULT_LIMITS.timeLimit : parseTimeLimit(flags.timeLimit);
  const method = parseMethod(flags.method ?? "exact");
  if (typeof gap === "number" && typeof timeLimit === "number" && typeof method === "string")
    return { gap, timeLimit, stopsWhenStalled: flags.timeLimit === undefined, method };
  return [gap, timeLimit, method].filter((value) => typeof value === "object");
}

export function withDiagnostics({ result, diagnostics }: Outcome, more: Diagnostic[]): Outcome {
  const entries = buildResult({ banks: [], diagnostics: more }).diagnostics;
  return {
    result: { ...result, diagnostics: [...result.diagnostics, ...entries] },
    diagnostics: [...diagnostics, ...more],
  };
}
