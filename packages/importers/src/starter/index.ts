// A bank -> a first spec for it, which has been solved before it is handed over.
import type { Diagnostic } from "@ibd/language";
import { solveProblem } from "@ibd/optimise";
import { loadProblem } from "@ibd/problem";
import type { ReadFile } from "@ibd/sheets";
import { TRIAL_GAP } from "../tolerances.ts";
import { planStarter } from "./plan.ts";
import { type StarterSource, surveyBank } from "./survey.ts";
import { notesOf, writeStarter } from "./write.ts";

export type { StarterSource };

export interface Starter {
  /** Absent when there is an error. */
  text?: string;
  /** What the user must check, as plain sentences. The spec's comments say the same. */
  cautions: string[];
  /** They have no spans, since there is no spec yet to point into. */
  errors: Diagnostic[];
}

/** The parts of the average form's information to try for, in turn. */
const PARTS = [1, 0.95, 0.9, 0.8, 0.6, 0.3, 0];
/** A trial is limited by the solver's pauses and not by time, so that one bank gives one spec on any computer. */
const PAUSES_A_TRIAL = 1000;

function failure(diagnostics: Diagnostic[]): Starter {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return {
    cautions: [],
    errors: errors.map(({ severity, code, message, hint, source }) => ({ severity, code, message, hint, source })),
  };
}

/** The status of the spec's one form, or the errors that keep it from being solved. */
function* trial(text: string, readFile: ReadFile): Generator<unknown, string | Diagnostic[]> {
  const { problem, reading, diagnostics } = loadProblem(text, readFile);
  if (!problem) return [...reading.diagnostics, ...diagnostics];
  let pauses = 0;
  const clock = { now: () => pauses++, timeLimit: PAUSES_A_TRIAL / 1000, isCancelled: () => false };
  const { forms } = yield* solveProblem(problem, { ...clock, gap: TRIAL_GAP, explains: false });
  return forms[0].status;
}

/** `readFile` should return the same array each time for a file, which is then parsed once. */
export function* draftStarter(source: StarterSource, readFile: ReadFile): Generator<unknown, Starter> {
  const diagnostics: Diagnostic[] = [];
  const survey = surveyBank(source, readFile, diagnostics);
  if (!survey) return failure(diagnostics);
  const plan = planStarter(survey);
  const refuse = (message: string, hint: string): Starter =>
    failure([{ severity: "error", code: "no-starter", message, hint }]);
  if ("lack" in plan) {
    return refuse(
      `"${source.file}" has neither item parameters that can be used nor a column with a few levels, such as a content area.`,
      `${plan.lack} Head the parameters a, b and c (b alone for the Rasch model), or join a file that has the items' attributes.`,
    );
  }
  const starterOf = (text: string): Starter => ({ text, cautions: notesOf(plan), errors: [] });
  // An order is offered only if the bank can support one, which takes parameters, attributes and enough items.
  const offer = plan.b && loadProblem(writeStarter(plan, source, 0, "on"), readFile).problem ? "commented" : "none";
  // Targets that are met, but slow to prove cheapest, are kept unless slightly easier ones are quick.
  let slow: string | undefined;
  for (const part of plan.b ? PARTS : [0]) {
    if (slow && part < 0.9) break;
    const text = writeStarter(plan, source, part, offer);
    const outcome = yield* trial(text, readFile);
    if (typeof outcome !== "string") return failure(outcome);
    if (outcome === "optimal") return starterOf(text);
    if (outcome === "feasible") slow ??= text;
  }
  if (slow) return starterOf(slow);
  return refuse(`No spec that solves was found for "${source.file}".`, "Start from one of the examples instead.");
}
