import { countOf, sum } from "@ibd/common";
import type { AttributeDescription, CellDescription, WriteEntry } from "@ibd/schema";
import { formatLevel, namesOf } from "../cells.ts";
import { describeLabels, hasLabels } from "../labels.ts";
import { formatCosts } from "../numbers.ts";
import { type Html, html } from "./html.ts";
import { formatCount, scrolling } from "./page.ts";

/** A longer level widens its column, since scrolling sideways is better than a word on each line. */
const LONG_LEVEL = 30;

function heading(name: string, kind: "number" | "level"): Html {
  return html`<th scope="col" class="${kind}"><button type="button">${name}</button></th>`;
}

/** The script sorts by `data-number` where there is one, and else by the text. */
function numberCell(number: number, text: string): Html {
  return html`<td class="number" data-number="${number}">${text}</td>`;
}

export function levelCell(level: CellDescription[string]): Html {
  if (typeof level === "string") return html`<td class="text${level.length > LONG_LEVEL && " long"}">${level}</td>`;
  return html`<td class="whole" data-number="${Array.isArray(level) ? level[0] : level}">${formatLevel(level)}</td>`;
}

/** Counts and costs by cell, with their totals. */
export function renderCellTable(
  label: string,
  unit: "Items" | "Stimuli" | "Spare",
  attributes: AttributeDescription[],
  entries: WriteEntry[],
): Html | undefined {
  if (entries.length === 0) return undefined;
  const names = namesOf(attributes);
  const amounts = entries.map(({ count, unitCost }) => count * unitCost);
  const unitCosts = formatCosts(entries.map(({ unitCost }) => unitCost));
  const costs = formatCosts([...amounts, sum(amounts)]);
  const isLabelled = hasLabels(entries);
  const rows = entries.map((entry, index) => {
    const { cell, count, unitCost } = entry;
    const figures = [
      numberCell(count, formatCount(count)),
      numberCell(unitCost, unitCosts[index]),
      numberCell(count * unitCost, costs[index]),
    ];
    return html`<tr>${names.map((name) => levelCell(cell[name]))}${figures}${isLabelled && html`<td class="text">${describeLabels(entry)}</td>`}</tr>`;
  });
  const table = html`<table>
    <thead class="sortable"><tr>${names.map((name) => heading(name, "level"))}${[unit, "Cost each", "Cost"].map((name) => heading(name, "number"))}${isLabelled && heading("Labels", "level")}</tr></thead>
    <tbody>${rows}</tbody>
    <tfoot><tr>${names.length > 0 && html`<th scope="row" colspan="${names.length}">Total</th>`}
    <td class="number">${formatCount(countOf(entries))}</td><td></td><td class="number">${costs.at(-1)}</td>${isLabelled && html`<td></td>`}</tr></tfoot>
    </table>`;
  return scrolling(label, table, "tall");
}
