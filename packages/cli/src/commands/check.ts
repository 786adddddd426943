import { dirname } from "node:path";
import { DEFAULT_LIMITS, drive, parseTimeLimit, readSpecFile } from "@ibd/host";
import { checkProblem, confidenceIgnored, solvedOfVerdicts } from "@ibd/optimise";
import type { Problem } from "@ibd/problem";
import { buildResult } from "@ibd/result";
import type { Command } from "commander";
import { commandTimeLeft, type Loaded, loadSpec, type Outcome, refuse } from "../pipeline.ts";
import { EXIT_STATUS, type Printing, printOutcome } from "../print.ts";
import { watched } from "../watch.ts";

interface Flags extends Printing {
  timeLimit?: string;
}

const EXIT_STATUSES = `
Exit status:
  0  every form can be built; with order by, only that their counts can fit
  1  proved that some form cannot
  2  the spec, a file or an option is wrong
  3  not settled in the time`;

export function defineCheck(command: Command): void {
  command
    .argument("<spec>", "the .ibd file")
    .option("--json", "print the result as JSON")
    .option("--time-limit <seconds>", `stop searching after this long (default: ${DEFAULT_LIMITS.timeLimit})`)
    .option("--verbose", "also list the rows that each bank leaves out")
    .addHelpText("after", EXIT_STATUSES)
    .action(async (path: string, flags: Flags) => {
      process.exitCode = await runCheck(path, flags);
    });
}

async function checkLoaded(problem: Problem, loaded: Loaded, timeLimit: number, signal: AbortSignal): Promise<Outcome> {
  const start = performance.now();
  const verdicts = await drive(
    checkProblem(problem, { timeLimit, now: () => performance.now(), isCancelled: () => signal.aborted }),
  );
  const isLate = performance.now() - start >= 1000 * timeLimit;
  const solved = solvedOfVerdicts(verdicts, signal.aborted ? "cancelled" : isLate ? "time-limit" : "numerical-trouble");
  // With an order, the verdict itself says how little was checked.
  const ignored = problem.order ? [] : confidenceIgnored(problem, "ibd check");
  const diagnostics = [...loaded.diagnostics, ...ignored, ...solved.diagnostics];
  return { result: buildResult({ problem, solved, banks: loaded.banks, diagnostics }), diagnostics };
}

async function runCheck(path: string, flags: Flags): Promise<number> {
  const timeLimit = flags.timeLimit === undefined ? DEFAULT_LIMITS.timeLimit : parseTimeLimit(flags.timeLimit);
  const text = readSpecFile(path);
  if (typeof timeLimit !== "number" || typeof text !== "string") {
    printOutcome(refuse([timeLimit, text].filter((value) => typeof value === "object")), flags);
    return EXIT_STATUS.invalid;
  }
  const loaded = loadSpec(text, dirname(path));
  const { problem } = loaded;
  const outcome = problem
    ? await watched(({ signal }) => checkLoaded(problem, loaded, commandTimeLeft(timeLimit), signal))
    : refuse(loaded.diagnostics, loaded.banks);
  printOutcome(outcome, flags, { name: path, text });
  return EXIT_STATUS[outcome.result.status];
}
