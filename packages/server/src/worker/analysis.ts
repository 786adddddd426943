// All the solving for one revision: conflicts, then costs, then what easing each line would save.
import { pathToFileURL } from "node:url";
import { observe } from "@ibd/common";
import { stepsOnThreads, THREAD_PROGRAM } from "@ibd/host";
import { type Diagnostic, type Form, panelsOf, type Spec } from "@ibd/language";
import {
  budgetOf,
  checkProblem,
  conflictDiagnostics,
  easableLines,
  ease,
  type Solved,
  type SolveSettings,
  type Verdict,
} from "@ibd/optimise";
import type { Problem } from "@ibd/problem";
import { buildResult, spareOf } from "@ibd/result";
import type { Result } from "@ibd/schema";
import type { Findings, Order } from "../messages.ts";
import { titleOf } from "../titles.ts";
import { costsOf, tiedTotalOf } from "./costs.ts";
import { Task } from "./task.ts";

/** How the thread's time is shared among the tasks of all documents. */
const WEIGHTS = { check: 100, solve: 20, hovered: 20, background: 1 };
/** After this long, one form that is hard to explain no longer holds up the costs of the others. */
const MILLISECONDS_BEFORE_SOLVING = 1000;
/** A solve that ends sooner shows no provisional numbers, which would only flicker. */
const MILLISECONDS_BEFORE_SNAPSHOT = 100;
const MILLISECONDS_BETWEEN_SNAPSHOTS = 400;
/** A snapshot of thousands of forms is slow to make, so the search gets at least so many times as long in between. */
const SEARCH_PER_SNAPSHOT = 10;
const MOST_SECONDS_PER_EASING = 3;
/** Unless the author sets a limit. The search for an order ends by itself, and a busy computer should not cut it short. */
const MOST_SECONDS_PER_ORDER = 120;

export class Analysis {
  private readonly checking?: Task;
  private solving?: Task;
  private easings: { line: number; task: Task }[] = [];
  private verdicts: Verdict[] = [];
  private solved?: Solved;
  private unfinished: number;
  private stopped = false;
  private hoveredLine?: number;

  constructor(
    private readonly order: Order,
    readonly problem: Problem,
    private readonly known: { text: Diagnostic[]; banks: Diagnostic[] },
    private readonly report: (findings: Partial<Findings>) => void,
  ) {
    this.unfinished = problem.order ? 1 : 2;
    // The search for an order checks as it goes, so a check beforehand would only hold up the first order.
    if (problem.order) this.startSolving();
    else this.checking = new Task(WEIGHTS.check, (now) => this.check(now));
  }

  /** The tasks that could take a turn now. */
  tasks(): Task[] {
    const easing = this.unfinished === 0 ? this.easings.find(({ task }) => !task.done)?.task : undefined;
    return [this.checking, this.solving, easing].filter((task): task is Task => task?.done === false && !task.rest);
  }

  stop(): void {
    if (this.unfinished > 0) this.stopped = true;
  }

  cancel(): void {
    for (const task of [this.checking, this.solving, ...this.easings.map(({ task }) => task)]) task?.cancel();
  }

  hover(line: number | undefined): void {
    this.hoveredLine = line;
    for (const easing of this.easings) {
      easing.task.weight = easing.line === line ? WEIGHTS.hovered : WEIGHTS.background;
      easing.task.share = undefined;
    }
    this.easings.sort((left, right) => right.task.weight - left.task.weight);
  }

  /** The best so far, with the conflicts that the check found. */
  outcome(): { result: Result; solved?: Solved } {
    const { problem } = this;
    const solved = this.solved && withConflicts(this.solved, this.verdicts);
    const diagnostics = [...this.known.text, ...this.diagnostics()];
    const banks = problem.banks.flatMap(({ account, stimulusAccount }) => [
      account,
      ...(stimulusAccount ? [stimulusAccount] : []),
    ]);
    return { result: buildResult({ problem, solved, banks, diagnostics }), solved };
  }

  private diagnostics(): Diagnostic[] {
    const conflicts = this.verdicts.flatMap(({ conflict }) => conflict ?? []);
    const found = [...this.known.banks, ...conflictDiagnostics(conflicts, this.order.text)];
    // The warnings about a provisional blueprint would come and go with it.
    if (this.unfinished > 0 || !this.solved) return found;
    const others = this.solved.diagnostics.filter(({ code }) => !this.problem.order || code !== "infeasible");
    return [...found, ...unexplainedErrors(this.problem.spec, this.solved, this.verdicts), ...others];
  }

  private settings(now: () => number): SolveSettings {
    const { limits } = this.order;
    const timeLimit = this.problem.order && limits.stopsWhenStalled ? MOST_SECONDS_PER_ORDER : limits.timeLimit;
    return { ...limits, timeLimit, now, isCancelled: () => this.stopped };
  }

  private *check(now: () => number): Generator<void, void> {
    const take = (verdicts: Verdict[]): void => {
      if (now() > MILLISECONDS_BEFORE_SOLVING) this.startSolving();
      if (verdicts !== this.verdicts) this.takeVerdicts(verdicts);
    };
    take(yield* observe(checkProblem(this.problem, this.settings(now)), take));
    this.startSolving();
    this.finishPart();
  }

  private takeVerdicts(verdicts: Verdict[]): void {
    this.verdicts = verdicts;
    this.report({
      diagnostics: this.diagnostics(),
      verdicts: verdicts.map((verdict) => ({ ...verdict, form: verdict.form?.name })),
    });
  }

  private takeSolved(solved: Solved): void {
    this.solved = solved;
    const failures = this.problem.order ? failuresOf(solved) : [];
    if (failures.length > 0) this.takeVerdicts(failures);
  }

  private startSolving(): void {
    if (this.solving) return;
    this.solving = new Task(WEIGHTS.solve, (now) => this.solve(now));
    this.report({ stage: "solving" });
  }

  private *solve(now: () => number): Generator<Promise<void> | undefined, void> {
    // Node ends a worker's own threads with it, so these do not outlive one that is replaced.
    const program = new URL(THREAD_PROGRAM, pathToFileURL(process.argv[1]));
    const steps = stepsOnThreads(this.problem, { ...this.settings(now), explains: false }, { program });
    let nextSnapshot = MILLISECONDS_BEFORE_SNAPSHOT;
    let awaitsOrder = this.problem.order !== undefined;
    const solved = yield* observe(steps, ({ progress, rest }) => {
      if (awaitsOrder && progress.cost !== null) awaitsOrder = false;
      else if (now() < nextSnapshot) return rest;
      const started = now();
      this.takeSolved(progress.snapshot());
      this.reportCosts({});
      nextSnapshot = now() + Math.max(MILLISECONDS_BETWEEN_SNAPSHOTS, SEARCH_PER_SNAPSHOT * (now() - started));
      return rest;
    });
    this.takeSolved(solved);
    this.finishPart();
  }

  private reportCosts(more: Partial<Findings>): void {
    const { result } = this.outcome();
    const { status, cost, gap, goal, interruption, routedBound } = result;
    const routedGap = routedBound !== null && cost ? (cost - routedBound) / cost : undefined;
    const tied = tiedTotalOf(this.problem, result);
    this.report({
      costs: costsOf(this.problem, result),
      total: { status, cost, gap, routedGap, goal, interruption, tied },
      ...more,
    });
  }

  private finishPart(): void {
    if (--this.unfinished > 0) {
      if (this.solved) this.reportCosts({});
      return;
    }
    const failed = this.verdicts.filter(({ status }) => status === "infeasible");
    // Tied forms have no conflict of their own when one fails alone.
    const isCut = failed.some(({ form, conflict }) => (form || failed.length === 1) && !conflict?.complete);
    if (this.solved && isCut) this.solved.interruption ??= this.stopped ? "cancelled" : "time-limit";
    // A result adds these by itself, so they are not among `diagnostics()`.
    const ofSpare = (this.solved && spareOf(this.problem, this.solved)?.warnings) ?? [];
    this.reportCosts({ stage: "done", diagnostics: [...this.diagnostics(), ...ofSpare] });
    if (this.solved?.interruption === "cancelled") return;
    this.stopped = false;
    const easings = this.solved ? easingsOf(this.problem, this.solved, this.report) : [];
    const timeLimit = Math.min(this.order.limits.timeLimit, MOST_SECONDS_PER_EASING);
    this.easings = easings.map(({ line, start }) => ({
      line,
      task: new Task(WEIGHTS.background, (now) => start({ ...this.settings(now), timeLimit })),
    }));
    this.hover(this.hoveredLine);
  }
}

interface EasingWork {
  line: number;
  start: (settings: SolveSettings) => Generator<void, void>;
}

function easingsOf(
  problem: Problem,
  { outcomes }: Solved,
  report: (findings: Partial<Findings>) => void,
): EasingWork[] {
  // Solving again would drop the margins too, and pass off what they cost as the line's saving.
  if (problem.spec.blueprint?.confidence) return [];
  // An easier line would give more copies, so the two costs could not be compared.
  if (problem.spec.forms.some(({ wantsMost }) => wantsMost)) return [];
  const easings: Findings["easings"] = [];
  return outcomes.flatMap((outcome) =>
    easableLines(outcome).map((line) => ({
      line: line.span.line,
      *start(settings) {
        const easing = yield* ease(outcome, line, budgetOf(settings));
        easings.push({ form: outcome.subproblem.form?.name, line: line.span.line, label: line.label, easing });
        report({ easings });
      },
    })),
  );
}

/** For an order, only these verdicts mean anything: that the counts fit does not show that a form can be built. */
function failuresOf({ forms, tied }: Solved): Verdict[] {
  const all: (Pick<Verdict, "form" | "conflict"> & { status: string })[] = [...forms, ...(tied ? [tied] : [])];
  return all.flatMap(({ form, status, conflict }) => (status === "infeasible" ? { form, status, conflict } : []));
}

/** Joins what the check proved with what the solve found. The two run apart, and only the check explains. */
function withConflicts(solved: Solved, verdicts: Verdict[]): Solved {
  const forms = solved.forms.map((entry) => {
    // A solved module is a copy, without the lines on its routes.
    const conflict = verdicts.find(({ form }) => form?.name === entry.form.name)?.conflict;
    return conflict ? { ...entry, status: "infeasible" as const, bound: null, layouts: [], conflict } : entry;
  });
  const tied = verdicts.find(({ form, status }) => !form && status === "infeasible");
  return { ...solved, forms, ...(tied && { tied: { ...tied, bound: null } }) };
}

/** Errors for what is proved impossible, but has no conflict to show. */
function unexplainedErrors({ blueprint, forms }: Spec, solved: Solved, verdicts: Verdict[]): Diagnostic[] {
  const outcomes: { form?: Form; status: string }[] = [
    ...verdicts,
    ...solved.forms,
    ...(solved.tied ? [solved.tied] : []),
  ];
  const failed = new Map(
    outcomes.filter(({ status }) => status === "infeasible").map(({ form }) => [form?.name, form]),
  );
  // A form that fails alone is reason enough for all those tied to it.
  if (failed.size > 1) failed.delete(undefined);
  for (const { form, conflict } of verdicts) if (conflict) failed.delete(form?.name);
  return [...failed.values()].map((form) => ({
    severity: "error",
    code: "infeasible",
    message: `${form ? `${titleOf(form)} cannot` : "The forms cannot all"} be built. The search ended before it found which lines conflict.`,
    hint: "Solve again, or raise ibd.timeLimit.",
    span: (form ?? blueprint ?? panelsOf(forms)[0]?.panel)?.span,
  }));
}
