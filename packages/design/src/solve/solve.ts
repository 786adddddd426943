// Solves every form of a problem within one time limit. Copies of a form are one search.
import type { Diagnostic } from "@ibd/language";
import type { Problem } from "../problem.ts";
import type { Interruption } from "../result.ts";
import { type FormState, searchForm } from "./form-search.ts";
import { type SolvedForm, settle } from "./settle.ts";

export interface SolveSettings {
  gap: number;
  /** In seconds. */
  timeLimit: number;
  /** In milliseconds. */
  now: () => number;
  isCancelled: () => boolean;
}

export interface Progress {
  formsSolved: number;
  formCount: number;
  /** Null until every form has a blueprint. */
  cost: number | null;
  bound: number;
}

export interface Solved {
  forms: SolvedForm[];
  interruption: Interruption | null;
  diagnostics: Diagnostic[];
}

/** The pauses that a form gets in a row. A form that has no blueprint yet gets more of them. */
const TURN = 8;
const TURN_WITHOUT_BLUEPRINT = 40;

function progressOf(runs: { copies: number; state: FormState }[]): Progress {
  const total = (amount: (state: FormState) => number): number =>
    runs.reduce((sum, { copies, state }) => sum + copies * amount(state), 0);
  const cost = total(({ best }) => best?.cost ?? Infinity);
  return {
    formsSolved: total(({ end }) => Number(end !== undefined)),
    formCount: total(() => 1),
    cost: cost < Infinity ? cost : null,
    bound: total(({ bound }) => (bound < Infinity ? bound : 0)),
  };
}

/** Pauses every few milliseconds. The clock decides only when to stop, never which blueprint a proof ends with. */
export function* solveProblem(problem: Problem, settings: SolveSettings): Generator<Progress, Solved> {
  const deadline = settings.now() + 1000 * settings.timeLimit;
  const runs = problem.spec.forms
    .filter((form) => form.copies > 0)
    .map((form) => {
      const state: FormState = { bound: 0 };
      return { form, copies: form.copies, state, task: searchForm(problem, form, settings.gap, state) };
    });
  let interruption: Interruption | null = null;
  try {
    while (!interruption && runs.some(({ state }) => !state.end)) {
      for (const { state, task } of runs) {
        const hadBlueprint = state.best !== undefined;
        for (let turn = hadBlueprint ? TURN : TURN_WITHOUT_BLUEPRINT; turn > 0 && !state.end; turn--) {
          if (settings.isCancelled()) interruption = "cancelled";
          else if (settings.now() >= deadline) interruption = "time-limit";
          if (interruption) break;
          task.next();
          yield progressOf(runs);
          if (!hadBlueprint && state.best) break;
        }
      }
    }
  } finally {
    for (const { task } of runs) task.return();
  }
  return settle(problem, runs, interruption);
}
