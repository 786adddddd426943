import type { ResponseModel } from "@ibd/irt";
import type { Cost, Diagnostic } from "@ibd/language";
import type { ReadFile } from "@ibd/sheets";
import { describeCell, describeInWords } from "../cells/positions.ts";
import type { BankItem, Cells, Costs } from "../problem.ts";
import type { CostClass } from "./classes.ts";
import { measuredCosts } from "./measured.ts";
import { raritiesOf, type Smoother } from "./rarity.ts";
import { adjustmentStep, applySteps, type Step } from "./steps.ts";

/** A cost block, and what it prices: the items, or the stimuli. */
interface Pricing {
  cost: Cost;
  cells: Cells;
  response: ResponseModel;
  /** What a bank holds of the things priced. */
  held(bank: string): BankItem[];
  /** The table on which the cost of an item may depend. */
  stimuli?: Cells;
  /** For `smooth`. */
  smoother?: Smoother;
}

/** The cost of each cell, for each class. Gives nothing after an error, be it here or in a bank that the costs need. */
export function buildCosts(
  { cost, cells, response, held, stimuli, smoother }: Pricing,
  classes: CostClass[],
  readFile: ReadFile,
  diagnostics: Diagnostic[],
): Costs[] | undefined {
  let start: Step = { span: cost.eachSpan ?? cost.span, apply: (unit) => unit.fill(cost.each) };
  if (cost.table) {
    const measured = measuredCosts(cost.table, cells, cost.eachSpan && cost.each, readFile, diagnostics);
    if (!measured) return undefined;
    start = { span: cost.eachSpan ?? cost.table.span, apply: (unit) => unit.set(measured) };
  }
  const weighted = cost.frequency?.banks.map(({ bank, weight }) => ({ items: held(bank.name), weight }));
  if (weighted?.some(({ items }) => items.length === 0)) return undefined;
  if (weighted && cost.smooth && !smoother) return undefined;
  const raritiesFor = weighted && raritiesOf(cells, cost, weighted, stimuli, smoother);

  const costs: Costs[] = [];
  for (const { stimulus, adjustments } of classes) {
    const steps = [start];
    const rarities = raritiesFor?.(stimulus);
    if (rarities) {
      const apply = (unit: Float64Array): void => {
        for (let cell = 0; cell < cells.count; cell++) unit[cell] *= rarities.rarity[cell];
      };
      steps.push({ span: cost.frequency?.span, apply });
    }
    for (const adjustment of adjustments) steps.push(adjustmentStep(adjustment, cells, response));
    const setting = stimuli && stimulus !== undefined ? describeInWords(describeCell(stimuli, stimulus)) : "";
    const unit = applySteps(steps, cells, setting && ` for a stimulus with ${setting}`, diagnostics);
    if (!unit) return undefined;
    costs.push(rarities ? { unit, unseen: rarities.unseen, thin: rarities.thin } : { unit });
  }
  return costs;
}
