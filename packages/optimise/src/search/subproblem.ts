// What a search is asked to build, and what it knows so far.
import { sumOf } from "@ibd/common";
import { type Form, isCommon, isOverlap, type Requirement, withoutLinesAcross } from "@ibd/language";
import type { Plan, Problem, Selection } from "@ibd/problem";
import type { SearchEnd } from "@ibd/solver";
import { BUDGET_SLACK } from "../tolerances.ts";

/** Forms that must be searched for together: one copy of a form alone, or all the copies of tied forms. */
export interface Subproblem {
  problem: Problem;
  /** As the spec has it, where `forms` is one copy of it alone. Absent for tied forms. */
  form?: Form;
  forms: Form[];
  /** The lines under `blueprint`. */
  limits: Requirement[];
  /** Its lines ask for nearly all that is possible, so no margin can be spared for the deal. */
  isTight?: boolean;
  /** If its relaxation has a solution, it nearly always has a plan. So local search goes before any proof. */
  isLoose?: boolean;
  /** No plan may cost more. */
  budget?: number;
}

/** The best plan so far, and its value under the objective. */
export interface Incumbent {
  plan: Plan;
  value: number;
}

/** Plain data, so that it can be sent from another thread. */
export interface SearchState {
  /** Not yet checked. */
  incumbent?: Incumbent;
  /** Proved: no plan has a lower value. */
  bound: number;
  /** The incumbent's value of the goal, and one that no plan betters among those that cost no more than is allowed. */
  goal?: { value: number; bound: number | null };
  /** With `copies: most`: how many have been built, which the incumbent may not yet have, and how many no plan exceeds. */
  copies?: { found: number; bound: number | null };
  /** No plan costs less if examinees are routed as the search last assumed. */
  routedBound?: number;
  /** Set once the relaxation of tied forms has a solution. */
  isRelaxed?: boolean;
  /** Absent while the search could still go on. */
  end?: SearchEnd;
  /** Its patience ran out before its end. */
  isGivenUp?: boolean;
  /** When there is no plan: where the lines that the proof leant on start in the text. Only a hint. */
  suspects?: number[];
}

export function isOver({ end, isGivenUp = false }: SearchState): boolean {
  return end !== undefined || isGivenUp;
}

/** Copies of a form that nothing ties together are alike, so one stands for them all. */
export function formAlone(problem: Problem, form: Form): Subproblem {
  const own = withoutLinesAcross(form);
  const requirements = own.requirements.filter((line) => !isCommon(line));
  return { problem, form, forms: [{ ...own, copies: 1, requirements }], limits: [] };
}

export function tiedForms(problem: Problem, forms: Form[]): Subproblem {
  const { requirements = [], budget } = problem.spec.blueprint ?? {};
  return { problem, forms, limits: requirements, budget: budget?.amount };
}

/** With as many copies of each form as a plan has. */
export function sizedFor(subproblem: Subproblem, { copies }: Plan): Subproblem {
  if (!subproblem.forms.some(({ wantsMost }) => wantsMost)) return subproblem;
  const forms = subproblem.forms.map((form, index) =>
    form.wantsMost ? { ...form, copies: copies[index].length } : form,
  );
  return { ...subproblem, forms };
}

/** All the forms, with nothing written. The other lines under `blueprint` are about what was ordered or written, and so have done their work. */
export function fromStock(problem: Problem): Subproblem {
  const { forms, blueprint } = problem.spec;
  const limits = [writeNothing(problem), ...(blueprint?.requirements.filter(isOverlap) ?? [])];
  return { problem, forms: forms.filter(({ copies }) => copies > 0), limits };
}

/** Only the cost is left to settle, for the copies that it has. */
export function withoutGoals(subproblem: Subproblem): Subproblem {
  return { ...subproblem, forms: subproblem.forms.map((form) => ({ ...form, goals: [], wantsMost: undefined })) };
}

export function withoutOverlap(subproblem: Subproblem): Subproblem {
  return { ...subproblem, limits: subproblem.limits.filter((line) => !isOverlap(line)) };
}

/** Just above the dearest plan that a budget allows. */
export function ceilingOf(budget: number = Infinity): number {
  return budget > 0 ? budget * (1 + BUDGET_SLACK) : BUDGET_SLACK;
}

/** The plan of a form alone. */
export function planOf(selection: Selection): Plan {
  return { copies: [[selection]], surplus: [] };
}

export function selectionOf({ plan }: Incumbent): Selection {
  return plan.copies[0][0];
}

export function copiesOf(forms: Form[]): number {
  return sumOf(forms, ({ copies }) => copies);
}

export function linesOf({ forms, limits }: Subproblem): Requirement[] {
  return [...new Set([...limits, ...forms.flatMap(({ requirements }) => requirements)])];
}

/** A line with another bound or fewer levels still stands where it was written. */
export function hasLine({ requirements }: Form, line: Requirement): boolean {
  return requirements.some(({ span }) => span.start === line.span.start);
}

/** Such a line measures the items to write, or else the overlap. */
export function isOfBlueprint({ part }: Requirement): boolean {
  return part?.kind === "blueprint";
}

/** The same forms under only these lines, each in every form that has it. */
export function withLines(subproblem: Subproblem, lines: Requirement[]): Subproblem {
  const forms = subproblem.forms.flatMap((form) => {
    const requirements = lines.filter((line) => hasLine(form, line));
    // A tied form without lines can stay empty, and so takes nothing from the others.
    if (!subproblem.form && requirements.length === 0) return [];
    // `common` also allows its items to be shared, and leaving a line out must never ask for more.
    const common = requirements.some(isCommon) ? undefined : form.requirements.find(isCommon);
    if (common) requirements.push({ ...common, bound: { lower: 0, upper: Infinity } });
    return { ...form, requirements };
  });
  // A conflict is among lines alone, but a repair must keep the budget too.
  const budget = lines.length < linesOf(subproblem).length ? undefined : subproblem.budget;
  return { ...subproblem, forms, limits: lines.filter(isOfBlueprint), budget };
}

/** The line `count: 0` under `blueprint`. */
export function writeNothing({ spec }: Problem): Requirement {
  const { span } = spec.items;
  return {
    part: { kind: "blueprint" },
    measure: { kind: "count" },
    per: [],
    bound: { lower: 0, upper: 0 },
    percent: false,
    label: "count",
    boundText: "0",
    span,
    boundSpan: span,
    owner: "",
  };
}
