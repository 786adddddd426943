import type { CellDescription } from "@ibd/design";
import { formatLevel } from "../../cells.ts";
import { formatCosts } from "../../numbers.ts";
import { type Html, html } from "../html.ts";
import { formatCount, type Page, type Section, scrolling, totalOf } from "../page.ts";

/** A longer level widens its column, since scrolling sideways is better than a word on each line. */
const LONG_LEVEL = 30;

function heading(name: string, kind: "number" | "level"): Html {
  return html`<th scope="col" class="${kind}"><button type="button">${name}</button></th>`;
}

/** The script sorts by `data-number` where there is one, and else by the text. */
function numberCell(number: number, text: string): Html {
  return html`<td class="number" data-number="${number}">${text}</td>`;
}

function levelCell(level: CellDescription[string]): Html {
  if (typeof level === "string") return html`<td class="text${level.length > LONG_LEVEL && " long"}">${level}</td>`;
  return html`<td class="whole" data-number="${Array.isArray(level) ? level[0] : level}">${formatLevel(level)}</td>`;
}

export function writeSection({ result }: Page): Section | undefined {
  const { write, attributes, cost } = result;
  if (write.length === 0 || cost === null) return undefined;
  const names = attributes.filter((attribute) => !("fixed" in attribute)).map(({ name }) => name);
  const unitCosts = formatCosts(write.map(({ unitCost }) => unitCost));
  const costs = formatCosts([...write.map(({ count, unitCost }) => count * unitCost), cost]);
  const rows = write.map(({ cell, count, unitCost }, index) => {
    const figures = [
      numberCell(count, formatCount(count)),
      numberCell(unitCost, unitCosts[index]),
      numberCell(count * unitCost, costs[index]),
    ];
    return html`<tr>${names.map((name) => levelCell(cell[name]))}${figures}</tr>`;
  });
  const table = html`<table>
    <thead class="sortable"><tr>${names.map((name) => heading(name, "level"))}${["Items", "Cost each", "Cost"].map((name) => heading(name, "number"))}</tr></thead>
    <tbody>${rows}</tbody>
    <tfoot><tr>${names.length > 0 && html`<th scope="row" colspan="${names.length}">Total</th>`}
    <td class="number">${formatCount(totalOf(write.map(({ count }) => count)))}</td><td></td><td class="number">${costs.at(-1)}</td></tr></tfoot>
    </table>`;
  return {
    id: "write",
    heading: "What to write",
    body: html`<p class="note">One row for each cell, over all forms. <span class="screen">Choose a heading to sort by it.</span></p>
      ${scrolling("What to write", table, "tall")}`,
  };
}
