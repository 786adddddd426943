// Explains an infeasible subproblem, step by step. Whenever it is stopped, what it has published so far is true.
import { listed } from "@ibd/common";
import { forbidsWriting, formKey, isAcross, isCommon, isModule, isOverlap, type Requirement } from "@ibd/language";
import { hasCommon, isTied } from "@ibd/problem";
import type { SupportedCopies } from "@ibd/schema";
import type { Task } from "@ibd/solver";
import { EXPLAINING_EFFORT } from "../effort.ts";
import type { Search } from "../search/search.ts";
import { isOfBlueprint, linesOf, type Subproblem, withLines } from "../search/subproblem.ts";
import { arithmeticSentence, supplySentence } from "./arithmetic.ts";
import type { Conflict } from "./conflict.ts";
import { deletionFilter, findSmaller, narrowToSuspects } from "./irreducible.ts";
import { narrowLevels, withEveryLevel } from "./levels.ts";
import { findRepairs } from "./repairs.ts";
import { plainSentence, rankCulprits, reachSentence } from "./sentence.ts";
import { copiesRepairs, countSupported, drySentence, reuseRepair, supportSentence } from "./shortage.ts";
import { allowanceFor, suspectsAmong, type Trial, trialOf } from "./trial.ts";

/** A search, and why it is infeasible if it proves so. */
export interface Run {
  search: Search;
  /** Replaced, never changed, as the explanation improves. */
  conflict?: Conflict;
}

const { relaxation, quick, thorough, utmost, assembling } = EXPLAINING_EFFORT;

/** Sets `run.conflict` at once. A form may only inherit the conflict of one of the `earlier` runs. */
export function explain(run: Run, earlier: Run[] = []): Task<void> {
  return new Explanation(run).steps(earlier);
}

class Explanation {
  private readonly subproblem: Subproblem;
  private readonly all: Requirement[];
  /** Its sentence is the reason alone. What the stock supports goes before that. */
  private conflict: Conflict;
  private opening: (string | undefined)[] = [];

  constructor(private readonly run: Run) {
    this.subproblem = run.search.subproblem;
    this.all = linesOf(this.subproblem);
    const { problem, form } = this.subproblem;
    const panel = this.subproblem.forms.find(isModule)?.module.panel;
    this.conflict = {
      ...unexplained(this.all, false),
      ...(form ? { form } : { span: problem.spec.blueprint?.span ?? this.all.find(isCommon)?.span ?? panel?.span }),
      repairs: [],
      settingRepairs: [],
      supports: [],
      isTied: isTied(problem.spec),
      complete: false,
    };
    this.publish({});
  }

  *steps(earlier: Run[]): Task<void> {
    const { all, subproblem } = this;
    const { form } = subproblem;
    // 1. Count the copies of tied forms that can be built.
    // What can be built from cells says nothing of an order, so that gets neither counts nor repairs.
    const isOfOrder = subproblem.problem.order !== undefined;
    if (!form && !isOfOrder) yield* countSupported(subproblem, (supports) => this.publishSupports(supports));
    // 2. Find lines that conflict, of which none can be dropped.
    const inherited = yield* this.inheritedConflict(earlier);
    const trial = this.trialWith(assembling.narrowing);
    if (inherited) {
      this.publish({ inheritedFrom: inherited.form?.name });
      yield* this.narrow(trial, requirementsOf(inherited), [quick, thorough]);
    } else {
      const suspects = yield* narrowToSuspects(trial, all, suspectsAmong(all, this.run.search.state));
      yield* this.narrow(trial, suspects, form ? [quick, thorough, utmost] : [relaxation, quick, thorough]);
      const brief = this.trialWith(assembling.smaller);
      const smaller = this.lines.length > 1 ? yield* findSmaller(brief, all, this.lines) : undefined;
      if (smaller) yield* this.narrow(trial, smaller, [quick, thorough]);
    }
    // 3. Say why, and what else takes part.
    if (this.lines.every(isOfBlueprint)) this.publishSupports([]);
    this.opening.push(yield* drySentence(subproblem, this.conflict.supports, this.lines));
    const culprits = yield* rankCulprits(this.trialWith(0), form, all, this.lines);
    yield* this.describe(culprits);
    this.remark(barredRemark(subproblem, this.lines));
    if (this.lines.some(isCommon) && this.lines.some(({ rule }) => rule?.kind === "include"))
      this.remark("Items that `include` names are never among the common ones.");
    if (!form && this.lines.some(({ rule, inPanel }) => rule?.kind === "include" && inPanel?.over === "module"))
      this.remark("No item may be twice on a route.");
    for (const column of ["enemies", "units"] as const)
      this.remark(yield* columnRemark(subproblem, column, this.lines));
    if (isOfOrder) return this.publish({ complete: true, isUnrepaired: true });
    // 4. Find how far `reuse`, and each line, would have to give way.
    for (const setting of form ? [] : (["reuse", "stimulus reuse"] as const)) {
      const reuse = yield* reuseRepair(subproblem, setting);
      if (reuse) this.publish({ settingRepairs: [...this.conflict.settingRepairs, reuse] });
    }
    yield* findRepairs(subproblem, culprits, (repairs) => this.publish({ repairs }));
    this.publish({ complete: true });
  }

  /** Trials that share so many pauses for assembling tied forms. Those of a form alone have only their own efforts. */
  private trialWith(pauses: number): Trial {
    return trialOf(this.subproblem, allowanceFor(this.subproblem, pauses));
  }

  private publishSupports(supports: SupportedCopies[]): void {
    this.opening = [supportSentence(this.subproblem, supports)];
    this.publish({ supports, settingRepairs: copiesRepairs(this.subproblem, supports) });
  }

  private get lines(): Requirement[] {
    return requirementsOf(this.conflict);
  }

  private publish(change: Partial<Conflict>): void {
    this.conflict = { ...this.conflict, ...change };
    const sentence = [...this.opening, this.conflict.sentence].filter(Boolean).join(" ");
    this.run.conflict = { ...this.conflict, sentence };
  }

  private remark(text: string | undefined): void {
    if (text) this.publish({ sentence: `${this.conflict.sentence} ${text}` });
  }

  /** The conflict of an earlier form whose lines this one inherits, and cannot meet either. */
  private *inheritedConflict(earlier: Run[]): Task<Conflict | undefined> {
    const inherited = this.all.filter(({ owner }) => owner !== this.subproblem.form?.name);
    const related = earlier.filter(({ search }) => linesOf(search.subproblem).some((line) => inherited.includes(line)));
    for (const run of related) {
      const isPending = (): boolean =>
        run.search.state.end === "infeasible" ? !run.conflict?.complete : isUndecided(run);
      for (let waited = 0; waited < EXPLAINING_EFFORT.waitForParent && isPending(); waited++) yield;
      const { conflict } = run;
      if (!conflict?.minimal || conflict.inheritedFrom !== undefined) continue;
      const lines = requirementsOf(conflict);
      if (!lines.every((line) => inherited.includes(line))) continue;
      const { status } = yield* trialOf(this.subproblem)(lines, thorough);
      if (status === "infeasible") return conflict;
    }
    return undefined;
  }

  private *narrow(trial: Trial, from: Requirement[], efforts: number[]): Task<void> {
    // Once an irreducible conflict is on show, only another such replaces it.
    const onNarrowed = (lines: Requirement[]): void => {
      if (!this.conflict.minimal) this.publish(unexplained(lines, false));
    };
    onNarrowed(from);
    const { lines, minimal } = yield* deletionFilter(trial, from, efforts, onNarrowed);
    if (this.conflict.minimal && !minimal) return;
    this.publish(unexplained(lines, minimal));
    this.publish({ sentence: this.sentenceBySums() ?? this.conflict.sentence });
  }

  /** Whether the lines are about one copy, or one list of items, and not about what the forms take from each other. */
  private get isLocal(): boolean {
    return this.subproblem.form !== undefined || this.lines.every(isOfBlueprint);
  }

  /** Counting what is needed and what is to be had takes no heed of overlap, of items in common, or of routes. */
  private get isOfSums(): boolean {
    const { forms } = withLines(this.subproblem, this.lines);
    return !this.lines.some(isOverlap) && !forms.some(hasCommon) && !this.lines.some(isAcross);
  }

  /** For a conflict that the author can check by hand. */
  private sentenceBySums(): string | undefined {
    const { problem, form, forms } = this.subproblem;
    if (!this.isOfSums) return undefined;
    return this.isLocal
      ? arithmeticSentence(problem, form, this.lines)
      : supplySentence(problem, forms, this.conflict.lines);
  }

  private *describe(culprits: Requirement[]): Task<void> {
    const { lines } = this;
    const { problem, form, forms } = this.subproblem;
    const isBySums = this.sentenceBySums() !== undefined;
    if (isBySums && this.isLocal) return this.publish({ lines: withEveryLevel(problem, lines) });
    // For tied forms the levels come first, since they tell which kind of item is short.
    if (form) this.publish({ sentence: yield* this.sentenceByReach(culprits) });
    const narrowed = yield* narrowLevels(problem, this.trialWith(0), lines);
    const named = narrowed.map(({ requirement, levels }) => ({ requirement, levels }));
    const supply = !form && this.isOfSums ? supplySentence(problem, forms, narrowed) : undefined;
    const sentence = form ? this.conflict.sentence : supply;
    if (!sentence && isBySums) this.publish({ lines: withEveryLevel(problem, lines) });
    else this.publish({ lines: named, sentence: sentence ?? (yield* this.sentenceByReach(culprits)) });
  }

  /** Where nothing may be written, what a form alone could reach with new items would mislead. */
  private *sentenceByReach(culprits: Requirement[]): Task<string> {
    const { subproblem } = this;
    const { problem, form, forms } = subproblem;
    const limits = problem.spec.blueprint?.requirements.filter(forbidsWriting) ?? [];
    if (form && problem.stock && limits.length > 0) {
      const trial = trialOf({ problem, forms, limits }, allowanceFor(subproblem, assembling.sentence));
      const fromStock: Trial = (lines, effort) => trial([...limits, ...lines], effort);
      const sentence = yield* reachSentence(fromStock, subproblem, culprits, true);
      if (sentence) return sentence;
    }
    const sentence = yield* reachSentence(this.trialWith(assembling.sentence), subproblem, culprits);
    return sentence ?? plainSentence(this.lines);
  }
}

/** Whether it has neither a blueprint nor an end. */
export function isUndecided({ search: { state } }: Run): boolean {
  return !state.incumbent && !state.end;
}

function requirementsOf({ lines }: Conflict): Requirement[] {
  return lines.map(({ requirement }) => requirement);
}

function unexplained(lines: Requirement[], minimal: boolean): Pick<Conflict, "lines" | "minimal" | "sentence"> {
  const inOrder = lines.toSorted((left, right) => left.span.start - right.span.start);
  const named = inOrder.map((requirement) => ({ requirement }));
  return { lines: named, minimal, sentence: plainSentence(lines) };
}

/** The line that keeps such stock out need not be in the conflict, so the lines alone would not show it. */
function barredRemark(subproblem: Subproblem, lines: Requirement[]): string | undefined {
  const barred = subproblem.problem.stock?.barred;
  const names = withLines(subproblem, lines).forms.flatMap((form) => (barred?.has(formKey(form)) ? form.name : []));
  if (names.length === 0) return undefined;
  const who = names.length > 1 ? `forms ${listed(names)} need` : `form ${names[0]} needs`;
  return `Some of the stock cannot be used, since it lacks a value that ${who}.`;
}

function* columnRemark(
  subproblem: Subproblem,
  column: "enemies" | "units",
  lines: Requirement[],
): Task<string | undefined> {
  const { stock } = subproblem.problem;
  if (!stock?.[column].length) return undefined;
  const problem = { ...subproblem.problem, stock: { ...stock, [column]: [] } };
  const trial = trialOf({ ...subproblem, problem }, allowanceFor(subproblem, assembling.remarks));
  const holds = (yield* trial(lines)).status === "feasible";
  return holds ? `The bank's column of ${column} plays a part: without it, these lines could be met.` : undefined;
}
