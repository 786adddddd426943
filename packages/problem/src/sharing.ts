// What a spec allows its forms to share.
import { type Form, isCommon, isModule, isOverlap, type Requirement, type Spec } from "@ibd/language";
import type { Problem, Stock } from "./problem.ts";

export function reuseOf({ spec }: Pick<Problem, "spec">): number {
  return spec.blueprint?.reuse ?? 1;
}

/** The most forms that one stimulus may be in. */
export function stimulusReuseOf(problem: Problem): { inStock: number; written: number } {
  const most = problem.spec.blueprint?.stimulusReuse?.most;
  return { inStock: most ?? reuseOf(problem), written: most ?? 1 };
}

/** `lines` are those under `blueprint`, or some of them. Nothing if they set no limit. */
export function overlapLimitOf(lines: Requirement[]): number | undefined {
  const upper = lines.find(isOverlap)?.bound.upper ?? Infinity;
  return upper < Infinity ? Math.floor(upper) : undefined;
}

export function hasCommon({ requirements }: Form): boolean {
  return requirements.some(isCommon);
}

/** Whether its plans must say which new items and stimuli are the same ones. */
export function needsLabels({ blueprint, forms }: Spec): boolean {
  if (blueprint?.stimulusReuse || blueprint?.requirements.some(isOverlap)) return true;
  // Two modules of one route cannot share an item.
  if (blueprint && blueprint.reuse > 1 && forms.some(isModule)) return true;
  return forms.some((form) => form.copies > 0 && hasCommon(form));
}

/** The items that a form's `include` lines name, or whose stimulus they name. Two forms that both have one may share it freely. */
export function includedItems(stock: Stock, { requirements }: Form): Set<number> {
  const named = (ofStimuli: boolean): number[] =>
    requirements.flatMap(({ rule, part, span }) =>
      rule?.kind === "include" && (part?.kind === "stimuli") === ofStimuli ? (stock.named.get(span.start) ?? []) : [],
    );
  const stimuli = new Set<number | undefined>(named(true));
  const inSets =
    stimuli.size > 0 ? [...stock.items.keys()].filter((item) => stimuli.has(stock.items[item].stimulus)) : [];
  return new Set([...named(false), ...inSets]);
}
