// Warnings for a blueprint whose cost rests on no bank item, or on too few.
import { type Cost, type Diagnostic, writeName } from "@ibd/language";
import type { CellCount, Cells, Costs, Problem, Selection } from "../problem.ts";
import { smoothableIn } from "./rarity.ts";

/** Thin counts under a smaller part of the cost than this hardly move the total. */
const NOTABLE_SHARE = 0.25;

/** Which of a cell's marks makes its cost a guess. */
type Mark = "unseen" | "thin";

interface Totals {
  count: number;
  cost: number;
  guessedCount: number;
  guessedCost: number;
}

type Layouts = { selection: Selection; copies: number }[];

function add(totals: Totals, costs: Costs, mark: Mark, cell: number, count: number): void {
  const { unit } = costs;
  totals.count += count;
  totals.cost += count * unit[cell];
  if (!costs[mark]?.[cell]) return;
  totals.guessedCount += count;
  totals.guessedCost += count * unit[cell];
}

function totalsOf(
  problem: Problem,
  mark: Mark,
  layouts: Layouts,
  shared?: CellCount[],
): { items: Totals; stimuli: Totals } {
  const [items, stimuli] = [0, 1].map((): Totals => ({ count: 0, cost: 0, guessedCount: 0, guessedCost: 0 }));
  for (const { selection, copies } of layouts) {
    const discrete = new Map(selection.items.map(({ cell, count }) => [cell, count]));
    for (const set of selection.sets ?? []) {
      if (!problem.stimuli) break;
      const { costs, itemCosts, costClass } = problem.stimuli;
      if (set.stockStimulus === undefined) add(stimuli, costs, mark, set.stimulus, copies * (set.paidShare ?? 1));
      for (const { cell, count } of set.items) {
        add(items, itemCosts[costClass[set.stimulus]], mark, cell, copies * count);
        discrete.set(cell, (discrete.get(cell) ?? 0) - count);
      }
    }
    if (!shared) for (const [cell, count] of discrete) add(items, problem.costs, mark, cell, copies * count);
  }
  for (const { cell, count } of shared ?? []) add(items, problem.costs, mark, cell, count);
  return { items, stimuli };
}

/** The items, or the stimuli, of a blueprint that has some with a mark. */
interface Guessed extends Totals {
  noun: string;
  block: Cost;
  cells: Cells;
  costs: Costs;
  /** The cost of the whole blueprint. */
  total: number;
}

function guessedIn(problem: Problem, mark: Mark, layouts: Layouts, shared?: CellCount[]): Guessed[] {
  const { items, stimuli } = totalsOf(problem, mark, layouts, shared);
  const total = items.cost + stimuli.cost;
  return [
    { noun: "items", totals: items, block: problem.spec.cost, table: problem },
    { noun: "stimuli", totals: stimuli, block: problem.spec.stimuli?.cost, table: problem.stimuli },
  ].flatMap(({ noun, totals, block, table }) =>
    block && table && totals.guessedCount > 0
      ? [{ ...totals, noun, block, cells: table.cells, costs: table.costs, total }]
      : [],
  );
}

function sentence({ noun, count, guessedCount, guessedCost, total }: Guessed, kind: string, basis: string): string {
  const percent = (100 * guessedCost) / total;
  const nearlyAll = percent > 99 && guessedCost < total;
  const share = percent < 1 ? "under 1%" : nearlyAll ? "over 99%" : `${Math.round(percent)}%`;
  return (
    `${guessedCount} of the ${count} ${noun} to write ${guessedCount === 1 ? "is" : "are"} of a kind ${kind}, ` +
    `and ${guessedCount === 1 ? "its" : "their"} cost, ${share} of the total, ${basis}.`
  );
}

function nounsOf(guessed: Guessed[]): string {
  return guessed.map(({ noun }) => noun).join(" and ");
}

function unseenWarning(guessed: Guessed[]): Diagnostic {
  const nouns = nounsOf(guessed);
  const basisOf = ({ empty }: Cost): string =>
    empty === undefined ? "is a guess (ten times the greatest rarity seen)" : "rests on `empty`";
  const canSmooth = guessed.some(({ block, costs }) => costs.thin && !block.smooth);
  return {
    severity: "warning",
    code: "unseen-cells",
    message: guessed.map((one) => sentence(one, "that the bank has never held", basisOf(one.block))).join(" "),
    hint:
      `Check that such ${nouns} can be written, and rule out with \`never\` those that cannot. ` +
      `To estimate their cost from similar ${nouns}, use ${canSmooth ? "`smooth`, " : ""}\`collapse\` or \`group\`; to set it yourself, use \`empty\`.`,
    span: guessed[0].block.frequency?.span,
  };
}

function thinWarning(guessed: Guessed): Diagnostic {
  const { noun, block, cells } = guessed;
  const line = `smooth: ${smoothableIn(cells, block).map(writeName).join(", ")}`;
  return {
    severity: "warning",
    code: "thin-counts",
    message: sentence(guessed, "that the bank has held only a few times", "is likely to be too low"),
    hint: `The cheapest blueprint favours kinds that are common in the bank by luck. Add \`${line}\` to this block, to estimate rarity from all the bank's ${noun}.`,
    span: block.frequency?.span,
  };
}

function farWarning(guessed: Guessed): Diagnostic {
  return {
    severity: "warning",
    code: "far-cells",
    message: sentence(guessed, "far from any that the bank has held", "is a guess"),
    hint: `Check that such ${guessed.noun} can be written. If not, rule them out with \`never\`, or ease the lines that need them.`,
    span: guessed.block.smooth?.span,
  };
}

/**
 * For tied forms, give every copy in `layouts`, with each labelled thing counted once, and as `shared` the items to write
 * for no set (`PlanCheck.discrete`), which then count in place of the copies' own.
 */
export function costWarnings(problem: Problem, layouts: Layouts, shared?: CellCount[]): Diagnostic[] {
  const unseen = guessedIn(problem, "unseen", layouts, shared);
  const thin = guessedIn(problem, "thin", layouts, shared).flatMap((guessed) => {
    if (guessed.block.smooth) return farWarning(guessed);
    return guessed.guessedCost >= NOTABLE_SHARE * guessed.total ? thinWarning(guessed) : [];
  });
  return unseen.length > 0 ? [unseenWarning(unseen), ...thin] : thin;
}
