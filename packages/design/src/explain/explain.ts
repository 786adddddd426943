// Explains an infeasible form, step by step. Whenever it is stopped, what it has published so far is true.
import type { Form, Requirement } from "@ibd/language";
import type { Task } from "@ibd/solver";
import type { Problem } from "../problem.ts";
import type { FormRun } from "../solve/runs.ts";
import { arithmeticSentence } from "./arithmetic.ts";
import type { Conflict, Repair } from "./conflict.ts";
import { combinationsOf, describeCombination, narrowLevels } from "./levels.ts";
import { findSmaller, minimise, type Narrowed, narrowToSuspects } from "./minimise.ts";
import { changeOf, repairOf } from "./repairs.ts";
import { plainSentence, rankCulprits, reachSentence } from "./sentence.ts";
import { EFFORTS, suspectsAmong, type Trial, trialOf } from "./trial.ts";

/** How long a form waits for an earlier one that shares lines with it, in pauses. */
const MOST_WAITING = 5000;

function linesOf(conflict: Conflict): Requirement[] {
  return conflict.lines.map(({ requirement }) => requirement);
}

function conflictOf(form: Form, { lines, minimal }: Narrowed): Conflict {
  const inOrder = lines.toSorted((left, right) => left.span.start - right.span.start);
  const named = inOrder.map((requirement) => ({ requirement }));
  return { form, lines: named, minimal, sentence: plainSentence(lines), repairs: [], complete: false };
}

/** The conflict of an earlier form whose lines this one inherits, and cannot meet either. */
function* inheritedConflict(trial: Trial, form: Form, earlier: FormRun[]): Task<Conflict | undefined> {
  const inherited = form.requirements.filter(({ owner }) => owner !== form.name);
  for (const run of earlier.filter((other) => other.form.requirements.some((line) => inherited.includes(line)))) {
    const isPending = (): boolean =>
      run.state.end === "infeasible" ? !run.conflict?.complete : !run.state.end && !run.state.best;
    for (let waited = 0; waited < MOST_WAITING && isPending(); waited++) yield;
    const { conflict } = run;
    if (!conflict?.minimal || conflict.inheritedFrom !== undefined) continue;
    const lines = linesOf(conflict);
    if (!lines.every((line) => inherited.includes(line))) continue;
    if ((yield* trial(lines, EFFORTS[1])).status === "infeasible") return conflict;
  }
  return undefined;
}

/** Sets `run.conflict` at once, and replaces it as the explanation improves. */
export function* explain(problem: Problem, run: FormRun, earlier: FormRun[]): Task<void> {
  const { form } = run;
  const trial = trialOf(problem, form);
  let conflict = conflictOf(form, { lines: form.requirements, minimal: false });
  const publish = (change: Partial<Conflict>): void => {
    conflict = { ...conflict, ...change };
    run.conflict = conflict;
  };
  function* narrow(from: Requirement[], efforts: number[]): Task<void> {
    // Once a minimal conflict is on show, only another finished one replaces it.
    const onNarrowed = (lines: Requirement[]): void => {
      if (!conflict.minimal) publish(conflictOf(form, { lines, minimal: false }));
    };
    onNarrowed(from);
    const narrowed = yield* minimise(trial, from, efforts, onNarrowed);
    if (conflict.minimal && !narrowed.minimal) return;
    const found = conflictOf(form, narrowed);
    publish({ ...found, sentence: arithmeticSentence(problem, form, linesOf(found)) ?? found.sentence });
  }
  publish({});

  const inherited = yield* inheritedConflict(trial, form, earlier);
  if (inherited) {
    publish({ inheritedFrom: inherited.form.name });
    yield* narrow(linesOf(inherited), EFFORTS);
  } else {
    const all = form.requirements;
    yield* narrow(yield* narrowToSuspects(trial, all, suspectsAmong(all, run.state)), [...EFFORTS, 10 * EFFORTS[1]]);
    const smaller = conflict.lines.length > 1 && (yield* findSmaller(trial, all, linesOf(conflict)));
    if (smaller) yield* narrow(smaller, EFFORTS);
  }

  const lines = linesOf(conflict);
  const culprits = yield* rankCulprits(trial, form, lines);
  if (arithmeticSentence(problem, form, lines)) {
    // The sentence counts every level, so all of them take part.
    const levelsOf = (line: Requirement): Conflict["lines"][number]["levels"] =>
      line.per.length > 0
        ? combinationsOf(problem, line).map((levels) => describeCombination(line.per, levels))
        : undefined;
    publish({ lines: lines.map((requirement) => ({ requirement, levels: levelsOf(requirement) })) });
  } else {
    publish({ sentence: yield* reachSentence(trial, form, culprits) });
    publish({ lines: yield* narrowLevels(problem, trial, lines) });
  }
  // Every line gets a quick try before any gets a long one.
  const repairs = new Map<Requirement, Repair>();
  for (const effort of EFFORTS) {
    for (const line of culprits.filter((culprit) => !repairs.get(culprit)?.nearest)) {
      const repair = yield* repairOf(trial, form.requirements, line, effort);
      const former = repairs.get(line);
      if (!repair || (former && changeOf(former) < changeOf(repair))) continue;
      repairs.set(line, repair);
      publish({ repairs: [...repairs.values()] });
    }
  }
  publish({ complete: true });
}
