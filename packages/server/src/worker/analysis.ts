// All the solving for one revision: conflicts, then costs, then what easing each line would save.
import {
  buildResult,
  checkProblem,
  conflictDiagnostics,
  easeRequirement,
  type Problem,
  type Result,
  type Solved,
  type SolveSettings,
  solveProblem,
  type Verdict,
} from "@ibd/design";
import type { Diagnostic, Form } from "@ibd/language";
import type { Findings, Order } from "../messages.ts";
import { costsOf } from "./costs.ts";
import { observe, Task } from "./task.ts";

/** How the thread's time is shared among the tasks of all documents. */
const WEIGHTS = { check: 100, solve: 20, hovered: 20, background: 1 };
/** After this long, one form that is hard to explain no longer holds up the costs of the others. */
const MILLISECONDS_BEFORE_SOLVING = 1000;
/** A solve that ends sooner shows no provisional numbers, which would only flicker. */
const MILLISECONDS_BEFORE_SNAPSHOT = 100;
const MILLISECONDS_BETWEEN_SNAPSHOTS = 400;
const MOST_SECONDS_PER_EASING = 3;

function unexplainedError({ name, span }: Form): Diagnostic {
  const message = `Form ${name} cannot be built. The search ended before it found which lines conflict.`;
  return { severity: "error", code: "infeasible", message, hint: "Solve again, or raise ibd.timeLimit.", span };
}

export class Analysis {
  private readonly checking: Task;
  private solving?: Task;
  private easings: { line: number; task: Task }[] = [];
  private readonly eased: Findings["easings"] = [];
  private verdicts: Verdict[] = [];
  private solved?: Solved;
  private unfinished = 2;
  private stopped = false;
  private hoveredLine?: number;

  constructor(
    private readonly order: Order,
    readonly problem: Problem,
    private readonly known: { text: Diagnostic[]; banks: Diagnostic[] },
    private readonly report: (findings: Partial<Findings>) => void,
  ) {
    this.checking = new Task(WEIGHTS.check, (now) => this.check(now));
  }

  /** The tasks that could take a turn now. */
  tasks(): Task[] {
    const easing = this.unfinished === 0 ? this.easings.find(({ task }) => !task.done)?.task : undefined;
    return [this.checking, this.solving, easing].filter((task): task is Task => task?.done === false);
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
    const solved = this.solved && {
      ...this.solved,
      forms: this.solved.forms.map((entry) => {
        const conflict = this.verdicts.find(({ form }) => form === entry.form)?.conflict;
        return conflict ? { ...entry, status: "infeasible" as const, bound: null, layouts: [], conflict } : entry;
      }),
    };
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
    const unexplained = [...this.verdicts, ...this.solved.forms]
      .filter(({ form, status }) => status === "infeasible" && !conflicts.some((conflict) => conflict.form === form))
      .map(({ form }) => form);
    return [...found, ...[...new Set(unexplained)].map(unexplainedError), ...this.solved.diagnostics];
  }

  private settings(now: () => number): SolveSettings {
    return { ...this.order.limits, now, isCancelled: () => this.stopped };
  }

  private *check(now: () => number): Generator<void, void> {
    const take = (verdicts: Verdict[]): void => {
      if (now() > MILLISECONDS_BEFORE_SOLVING) this.startSolving();
      if (verdicts === this.verdicts) return;
      this.verdicts = verdicts;
      this.report({
        diagnostics: this.diagnostics(),
        verdicts: verdicts.map((verdict) => ({ ...verdict, form: verdict.form.name })),
      });
    };
    take(yield* observe(checkProblem(this.problem, this.settings(now)), take));
    this.startSolving();
    this.finishPart();
  }

  private startSolving(): void {
    if (this.solving) return;
    this.solving = new Task(WEIGHTS.solve, (now) => this.solve(now));
    this.report({ stage: "solving" });
  }

  private *solve(now: () => number): Generator<void, void> {
    let nextSnapshot = MILLISECONDS_BEFORE_SNAPSHOT;
    this.solved = yield* observe(solveProblem(this.problem, { ...this.settings(now), explains: false }), (progress) => {
      if (now() < nextSnapshot) return;
      this.solved = progress.snapshot();
      this.reportCosts({});
      nextSnapshot = now() + MILLISECONDS_BETWEEN_SNAPSHOTS;
    });
    this.finishPart();
  }

  private reportCosts(more: Partial<Findings>): void {
    const { result } = this.outcome();
    const { status, cost, gap, interruption } = result;
    this.report({ costs: costsOf(result), total: { status, cost, gap, interruption }, ...more });
  }

  private finishPart(): void {
    if (--this.unfinished > 0) {
      if (this.solved) this.reportCosts({});
      return;
    }
    const isCut = this.verdicts.some(({ status, conflict }) => status === "infeasible" && !conflict?.complete);
    if (this.solved && isCut) this.solved.interruption ??= this.stopped ? "cancelled" : "time-limit";
    this.reportCosts({ stage: "done", diagnostics: this.diagnostics() });
    if (this.solved?.interruption === "cancelled") return;
    this.stopped = false;
    this.easings = (this.solved?.forms ?? [])
      .filter(({ layouts }) => layouts.length > 0)
      .flatMap((solved) =>
        solved.form.requirements.map(({ span }, index) => ({
          line: span.line,
          task: new Task(WEIGHTS.background, (now) => this.ease(solved, index, now)),
        })),
      );
    this.hover(this.hoveredLine);
  }

  private *ease(solved: Solved["forms"][number], index: number, now: () => number): Generator<void, void> {
    const { form } = solved;
    const timeLimit = Math.min(this.order.limits.timeLimit, MOST_SECONDS_PER_EASING);
    const settings = { ...this.settings(now), timeLimit };
    const easing = yield* easeRequirement(this.problem, form, form.requirements[index], solved, settings);
    this.eased.push({ form: form.name, requirement: index, easing });
    this.report({ easings: this.eased });
  }
}
