// What a line costs: its subproblem is solved again without it, and with its bound a little looser.
import { tidy } from "@ibd/common";
import { isCommon, type Requirement, traitsOf } from "@ibd/language";
import { LEAST_GAP, type Task } from "@ibd/solver";
import type { Budget } from "../search/budget.ts";
import { type Outcome, Search } from "../search/search.ts";
import { linesOf, withoutGoals } from "../search/subproblem.ts";
import { isCount, notchBelow, withWrittenBound, writtenBound } from "./notches.ts";

/** A line that is not a count is eased by this share of its bound. */
const EASING_SHARE = 0.05;

/** What loosening one line is worth to one form, over all its copies, or to the tied forms. */
export interface Easing {
  /** Whether the blueprint would be cheaper without the line. Null if that was not settled in time. */
  binds: boolean | null;
  /** The saving found with the line dropped, and then with its bound one notch looser. */
  dropped: { saving: number; proved: boolean };
  eased?: { text: string; saving: number; proved: boolean };
}

/**
 * Where tied forms are not proved the cheapest, a saving could well come from the search and not from the line. And
 * dropping an `include` or a `common` would also put its items back under `reuse`.
 */
export function canEaseTied(line: Requirement, status: string | undefined): boolean {
  return status === "optimal" && line.rule?.kind !== "include" && !isCommon(line);
}

/** The lines that `ease` can put a figure on. */
export function easableLines({ subproblem, status, incumbent, goal }: Outcome): Requirement[] {
  // The goal then came first, so the cost is not the least.
  if (goal && subproblem.budget !== undefined) return [];
  return linesOf(subproblem).filter((line) => incumbent && (subproblem.form || canEaseTied(line, status)));
}

export function* ease(known: Outcome, line: Requirement, budget: Budget): Task<Easing> {
  const { objective, status, bound } = known;
  const subproblem = withoutGoals(known.subproblem);
  const value = known.incumbent?.value ?? 0;
  const copies = subproblem.form?.copies ?? 1;
  // Either solve may be off by the gap.
  const noise = 2 * Math.max(objective.gap, LEAST_GAP) * value;
  function* savingWith(replacement: Requirement[]): Task<Easing["dropped"]> {
    const replace = (lines: Requirement[]): Requirement[] =>
      lines.flatMap((other) => (other === line ? replacement : other));
    const forms = subproblem.forms.map((form) => ({ ...form, requirements: replace(form.requirements) }));
    const found = yield* new Search({ ...subproblem, forms, limits: replace(subproblem.limits) }, objective).run(
      budget,
    );
    const saving = value - (found.incumbent?.value ?? value);
    return { saving: saving > noise ? copies * saving : 0, proved: status === "optimal" && found.status === "optimal" };
  }
  const dropped = yield* savingWith([]);
  if (dropped.saving === 0) return { binds: dropped.proved ? false : null, dropped };
  const binds = value - dropped.saving / copies < bound ? true : null;
  if (line.rule) return { binds, dropped };
  const looser = loosened(line);
  return { binds, dropped, eased: { text: looser.boundText, ...(yield* savingWith([looser])) } };
}

function loosened(line: Requirement): Requirement {
  const { values } = traitsOf(line.measure);
  const stepAt = (value: number): number => {
    if (isCount(line)) return 1;
    return values === "proportion" ? EASING_SHARE : EASING_SHARE * (Math.abs(value) || 1);
  };
  const down = (value: number): number => (Number.isFinite(value) ? notchBelow(line, value - stepAt(value)) : value);
  const { lower, upper } = writtenBound(line);
  const isSigned = values === "any" && !line.percent;
  const isProportion = values === "proportion" || line.percent;
  return withWrittenBound(line, {
    lower: isSigned || lower === -Infinity ? down(lower) : Math.max(0, down(lower)),
    upper: isProportion && upper < Infinity ? Math.min(1, -down(-upper)) : tidy(-down(-upper)),
  });
}
