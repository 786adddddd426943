import type { ReadFile } from "@ibd/bank";
import type { Cost, Diagnostic } from "@ibd/language";
import type { Cells, Costs, PlacedBank, ResponseModel } from "../problem.ts";
import { measuredCosts } from "./measured.ts";
import { raritiesOf } from "./rarity.ts";
import { adjustmentStep, applySteps, type Step } from "./steps.ts";

export { unseenWarning } from "./unseen.ts";

/** The cost of one item in each cell. Gives nothing after an error, be it here or in a bank that the costs need. */
export function buildCosts(
  cost: Cost,
  cells: Cells,
  response: ResponseModel,
  banks: PlacedBank[],
  readFile: ReadFile,
  diagnostics: Diagnostic[],
): Costs | undefined {
  const steps: Step[] = [];
  if (cost.table) {
    const measured = measuredCosts(cost.table, cells, cost.eachSpan && cost.each, readFile, diagnostics);
    if (!measured) return undefined;
    steps.push({ span: cost.eachSpan ?? cost.table.span, apply: (unit) => unit.set(measured) });
  } else {
    steps.push({ span: cost.eachSpan ?? cost.span, apply: (unit) => unit.fill(cost.each) });
  }

  let unseen: Uint8Array | undefined;
  if (cost.frequency) {
    const weighted = cost.frequency.banks.map(({ bank, weight }) => ({
      items: banks.find(({ account }) => account.name === bank.name)?.items ?? [],
      weight,
    }));
    if (weighted.some(({ items }) => items.length === 0)) return undefined;
    const rarities = raritiesOf(cells, cost, weighted);
    unseen = rarities.unseen;
    const apply = (unit: Float64Array): void => {
      for (let cell = 0; cell < cells.count; cell++) unit[cell] *= rarities.rarity[cell];
    };
    steps.push({ span: cost.frequency.span, apply });
  }

  for (const adjustment of cost.adjustments) steps.push(adjustmentStep(adjustment, cells, response));
  const unit = applySteps(steps, cells, diagnostics);
  return unit && (unseen ? { unit, unseen } : { unit });
}
