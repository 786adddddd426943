import type { Cost, Diagnostic } from "@ibd/language";
import type { CellCount, Costs, Problem, Selection } from "../problem.ts";

interface Totals {
  count: number;
  cost: number;
  guessedCount: number;
  guessedCost: number;
}

type Layouts = { selection: Selection; copies: number }[];

function add(totals: Totals, { unit, unseen }: Costs, cell: number, count: number): void {
  totals.count += count;
  totals.cost += count * unit[cell];
  if (!unseen?.[cell]) return;
  totals.guessedCount += count;
  totals.guessedCost += count * unit[cell];
}

function totalsOf(problem: Problem, layouts: Layouts, shared?: CellCount[]): { items: Totals; stimuli: Totals } {
  const [items, stimuli] = [0, 1].map((): Totals => ({ count: 0, cost: 0, guessedCount: 0, guessedCost: 0 }));
  for (const { selection, copies } of layouts) {
    const discrete = new Map(selection.items.map(({ cell, count }) => [cell, count]));
    for (const set of selection.sets ?? []) {
      if (!problem.stimuli) break;
      const { costs, itemCosts, costClass } = problem.stimuli;
      if (set.stockStimulus === undefined) add(stimuli, costs, set.stimulus, copies * (set.paidShare ?? 1));
      for (const { cell, count } of set.items) {
        add(items, itemCosts[costClass[set.stimulus]], cell, copies * count);
        discrete.set(cell, (discrete.get(cell) ?? 0) - count);
      }
    }
    if (!shared) for (const [cell, count] of discrete) add(items, problem.costs, cell, copies * count);
  }
  for (const { cell, count } of shared ?? []) add(items, problem.costs, cell, count);
  return { items, stimuli };
}

function sentence(noun: string, { count, guessedCount, guessedCost }: Totals, { empty }: Cost, total: number): string {
  const percent = (100 * guessedCost) / total;
  const nearlyAll = percent > 99 && guessedCost < total;
  const share = percent < 1 ? "under 1%" : nearlyAll ? "over 99%" : `${Math.round(percent)}%`;
  const basis = empty === undefined ? "is a guess (ten times the greatest rarity seen)" : "rests on `empty`";
  return (
    `${guessedCount} of the ${count} ${noun} to write ${guessedCount === 1 ? "is" : "are"} of a kind that the bank has ` +
    `never held, and ${guessedCount === 1 ? "its" : "their"} cost, ${share} of the total, ${basis}.`
  );
}

/**
 * Warns when a blueprint asks for items or stimuli whose cost is a guess, since the bank has nothing like them.
 * For tied forms, give every copy in `layouts`, with each labelled thing counted once, and as `shared` the items to write for no set (`PlanCheck.discrete`),
 * which then count in place of the copies' own.
 */
export function unseenWarning(problem: Problem, layouts: Layouts, shared?: CellCount[]): Diagnostic | undefined {
  const { items, stimuli } = totalsOf(problem, layouts, shared);
  const guessed = [
    { noun: "items", totals: items, cost: problem.spec.cost },
    { noun: "stimuli", totals: stimuli, cost: problem.spec.stimuli?.cost },
  ].flatMap(({ noun, totals, cost }) => (cost && totals.guessedCount > 0 ? [{ noun, totals, cost }] : []));
  if (guessed.length === 0) return undefined;
  const nouns = guessed.map(({ noun }) => noun).join(" and ");
  return {
    severity: "warning",
    code: "unseen-cells",
    message: guessed.map(({ noun, totals, cost }) => sentence(noun, totals, cost, items.cost + stimuli.cost)).join(" "),
    hint:
      `Check that such ${nouns} can be written, and rule out with \`never\` those that cannot. ` +
      `To estimate their cost from similar ${nouns}, use \`collapse\` or \`group\`; to set it yourself, use \`empty\`.`,
    span: guessed[0].cost.frequency?.span,
  };
}
