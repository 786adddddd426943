import { renderDiagnostics, renderJson, renderResult, type SpecSource, type Style } from "@ibd/report";
import type { Status } from "@ibd/schema";
import type { Outcome } from "./pipeline.ts";

const WIDEST = 120;

/** The flags that choose how a result is printed. */
export interface Printing {
  json?: boolean;
  verbose?: boolean;
}

export function styleOf(stream: NodeJS.WriteStream, { verbose }: Printing = {}): Style {
  if (!stream.isTTY) return { colour: false, width: WIDEST, verbose };
  return {
    colour: !process.env.NO_COLOR && process.env.TERM !== "dumb",
    width: Math.min(WIDEST, stream.columns || WIDEST),
    verbose,
  };
}

/** Diagnostics go to standard error and the result to standard output. */
export function printOutcome({ result, diagnostics }: Outcome, printing: Printing, source?: SpecSource): void {
  const problems = renderDiagnostics(diagnostics, source, styleOf(process.stderr));
  if (printing.json) {
    process.stdout.write(renderJson(result));
    process.stderr.write(problems.replace(/\n$/, ""));
  } else if (result.status === "invalid") {
    // With no result, standard output stays empty. The account of a bank may explain the errors, so it joins them.
    process.stderr.write(problems + renderResult(result, styleOf(process.stderr, printing)));
  } else {
    // After the report, so that a long one does not scroll them out of sight.
    process.stdout.write(renderResult(result, styleOf(process.stdout, printing)));
    if (problems) process.stderr.write(`\n${problems.replace(/\n$/, "")}`);
  }
}

export const EXIT_STATUS: Record<Status, number> = { optimal: 0, feasible: 0, infeasible: 1, invalid: 2, unknown: 3 };

/** What shells report for a program that Ctrl-C ended. */
export const EXIT_ON_SECOND_INTERRUPT = 130;
