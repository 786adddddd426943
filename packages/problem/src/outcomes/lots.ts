// What can be ordered. A lot is one kind of item or stimulus, told by the ordered attributes alone.
import type { Diagnostic, Dimension, Ordering } from "@ibd/language";
import type { CellDescription } from "@ibd/schema";
import { describeInWords, describePosition, positionOf } from "../cells/positions.ts";
import { firstCellsBy, poolCells } from "../cost/pools.ts";
import { MAX_LOTS } from "../limits.ts";
import type { Cells, Lot, Problem } from "../problem.ts";

/** Stimuli come before the items for them. Nothing after an error. */
export function lotsOf(problem: Problem, order: Ordering, diagnostics: Diagnostic[]): Lot[] | undefined {
  const { spec, cells, costs, stimuli } = problem;
  const forms = spec.forms.filter(({ copies }) => copies > 0);
  const [ofItems, ofStimuli] = [false, true].map((side) =>
    order.by.filter(({ ofStimulus = false }) => ofStimulus === side),
  );
  const items = firstCellsBy(cells, ofItems);
  const sets = stimuli && forms.some((form) => form.sets) ? firstCellsBy(stimuli.cells, ofStimuli) : [];
  const discrete = forms.some((form) => !form.sets || form.sets.allowsDiscrete) ? items : [];
  const count = discrete.length + sets.length * (items.length + 1);
  const refusal =
    count > MAX_LOTS
      ? tooManyLots(count, order)
      : ([costs, ...(stimuli?.itemCosts ?? [])]
          .map(({ unit }) => unevenCost(cells, unit, ofItems, spec.cost))
          .find(Boolean) ??
        (stimuli && spec.stimuli && unevenCost(stimuli.cells, stimuli.costs.unit, ofStimuli, spec.stimuli.cost)));
  if (refusal) {
    diagnostics.push(refusal);
    return undefined;
  }
  const lots: Lot[] = discrete.map((cell) => ({ kind: "item", cell, cost: costs.unit[cell] }));
  for (const stimulus of sets) {
    if (!stimuli) break;
    const set = lots.push({ kind: "stimulus", cell: stimulus, cost: stimuli.costs.unit[stimulus] }) - 1;
    const { unit } = stimuli.itemCosts[stimuli.costClass[stimulus]];
    lots.push(...items.map((cell): Lot => ({ kind: "item", cell, set, cost: unit[cell] })));
  }
  return lots;
}

/** The ordered attributes of a cell of either table. */
export function describeOrdered(cells: Cells, cell: number, by: Dimension[]): CellDescription {
  const own = cells.table.attributes.filter((attribute) =>
    by.some(({ name, ofStimulus }) => name === attribute.name && ofStimulus === attribute.ofStimulus),
  );
  return Object.fromEntries(
    own.flatMap((attribute) =>
      attribute.kind === "fixed"
        ? []
        : [[attribute.name, describePosition(attribute, positionOf(cells, cell, attribute))]],
    ),
  );
}

function tooManyLots(count: number, { span }: Ordering): Diagnostic {
  const [asked, most] = [count, MAX_LOTS].map((value) => value.toLocaleString("en-US"));
  return {
    severity: "error",
    code: "too-many-lots",
    message: `These attributes make ${asked} kinds of item and stimulus to order, and the limit is ${most}.`,
    hint: "Name fewer attributes, or rule out with `never` the combinations that nobody writes.",
    span,
  };
}

/** The lines of a cost block are checked with the spec, so only a file of costs can do this. */
function unevenCost(
  cells: Cells,
  unit: Float64Array,
  by: Dimension[],
  cost: Problem["spec"]["cost"],
): Diagnostic | undefined {
  if (!cost.table) return undefined;
  const { count, poolOf } = poolCells(
    cells,
    by.map((attribute) => ({ attribute })),
  );
  const seen = new Float64Array(count);
  for (let cell = 0; cell < cells.count; cell++) {
    if (!cells.allowed[cell]) continue;
    seen[poolOf[cell]] ||= unit[cell];
    if (seen[poolOf[cell]] === unit[cell]) continue;
    const kind = describeInWords(describeOrdered(cells, cell, by)) || "any kind";
    return {
      severity: "error",
      code: "not-ordered",
      message: `The cost is paid for each item that is ordered, but "${cost.table.text}" gives more than one cost for ${kind}.`,
      hint: "Keep only the columns of the attributes in `order by`, with one row for each kind.",
      span: cost.table.span,
    };
  }
  return undefined;
}
