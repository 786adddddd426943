// The procedure of van der Linden, Veldkamp and Reese (2000), for comparison with the exact method.
import type { Diagnostic } from "@ibd/language";
import type { Task } from "@ibd/solver";
import { costOfEntries, writeLists } from "../entries.ts";
import { explain } from "../explain/explain.ts";
import type { Problem } from "../problem.ts";
import type { Interruption, PaperAccount } from "../result.ts";
import { startRuns } from "../solve/runs.ts";
import { settle } from "../solve/settle.ts";
import type { Progress, Solved, SolveSettings } from "../solve/solve.ts";
import { takeTurns } from "../solve/turns.ts";
import { isTied } from "../tied/usage.ts";
import { type PaperRun, runStages, startStages } from "./stages.ts";

export interface SolvedByPaper extends Solved {
  paper: PaperAccount;
}

function roundedOf(problem: Problem, runs: PaperRun[]): PaperAccount["rounded"] {
  const layouts = runs.flatMap(({ form, rounded }) => (rounded ? { copies: form.copies, selection: rounded } : []));
  if (layouts.length < runs.length) return null;
  const { write, stimuli } = writeLists(problem, layouts);
  const cost = costOfEntries([...write, ...stimuli]);
  return { items: write, stimuli, cost };
}

function settleRuns(problem: Problem, runs: PaperRun[], stop: Interruption | null): SolvedByPaper {
  const solved = settle(problem, runs, stop);
  const valid = solved.forms.every(({ layouts }) => layouts.length > 0);
  const forms = runs.map(({ form, stages }) => ({ name: form.name, copies: form.copies, stages }));
  return { ...solved, paper: { valid, forms, rounded: valid ? null : roundedOf(problem, runs) } };
}

function progressOf(problem: Problem, runs: PaperRun[]): Progress {
  const cost = runs.reduce((sum, { form, state }) => sum + form.copies * (state.best?.cost ?? Infinity), 0);
  return {
    formsSolved: runs.filter(({ isFinished }) => isFinished).length,
    formCount: runs.length,
    cost: cost < Infinity ? cost : null,
    bound: runs.reduce((sum, { form, state }) => sum + form.copies * state.bound, 0),
    snapshot: () => settle(problem, runs, null),
  };
}

/** The procedure here takes each form alone and as written, so it would ignore ties and margins. */
export function paperRefusal({ spec }: Problem): Diagnostic | undefined {
  const confidence = spec.blueprint?.confidence;
  if (confidence && !isTied(spec)) {
    return {
      severity: "error",
      code: "method-unsupported",
      message: "The method `paper` leaves no margins, so it cannot follow `confidence`.",
      hint: "Use the method `exact`, or take this line out to compare the two methods.",
      span: confidence.span,
    };
  }
  if (!isTied(spec)) return undefined;
  return {
    severity: "error",
    code: "method-unsupported",
    message:
      "The method `paper` takes each form alone, so it cannot follow stock, reuse or requirements under `blueprint`.",
    hint: "Use the method `exact`, or take those lines out to compare the two methods.",
    span: spec.blueprint?.span,
  };
}

/** Pauses every few milliseconds. */
export function* solveByPaper(problem: Problem, settings: SolveSettings): Generator<Progress, SolvedByPaper> {
  const runs = startRuns(problem).map((run): PaperRun => ({ ...run, stages: startStages(run.form) }));
  function* work(run: PaperRun, index: number): Task<void> {
    yield* runStages(problem, run, settings.gap);
    if (run.state.end === "infeasible" && (settings.explains ?? true)) {
      const earlier = runs.slice(0, index).filter(({ state }) => state.end === "infeasible");
      yield* explain(problem, run, earlier);
    }
    run.isFinished = true;
  }
  const turns = runs.map((run, index) => ({ task: work(run, index) }));
  return settleRuns(problem, runs, yield* takeTurns(turns, settings, () => progressOf(problem, runs)));
}
