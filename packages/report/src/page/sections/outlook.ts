// What to expect of an order.
import { type Entry, isChosen, type OutlookPart, outlookOf, textOf } from "../../outlook.ts";
import { type Content, type Html, html } from "../html.ts";
import { jump, type Page, prose, type Section, scrolling } from "../page.ts";
import { renderChance } from "../plots/chance.ts";

function renderTable(page: Page, { heading, columns, rows }: OutlookPart): Html | undefined {
  if (rows.length === 0) return undefined;
  const classes = columns.map(({ align }) => (align === "right" ? "number narrow" : "text"));
  const contentOf = (entry: Entry): Content =>
    typeof entry !== "string" && entry.isLine ? jump(page, entry.value, entry.text) : textOf(entry);
  const table = html`<table>
    <thead><tr>${columns.map((column, at) => (column.heading ? html`<th scope="col" class="${classes[at]}">${column.heading}</th>` : html`<td></td>`))}</tr></thead>
    <tbody>${rows.map((row) => html`<tr>${row.map((entry, at) => html`<td class="${classes[at]}">${contentOf(entry)}</td>`)}</tr>`)}</tbody>
    </table>`;
  return scrolling(heading, table, "tall");
}

export function outlookSections(page: Page): Section[] {
  const { result } = page;
  const { orders } = result;
  if (!orders) return [];
  const chosen = orders.sizes.filter((size) => isChosen(result, size));
  return outlookOf(result).map((part) => {
    const { id, heading, notes } = part;
    const table = renderTable(page, part);
    const figures = id === "chance" ? html`<div class="layout">${renderChance(orders, chosen)}${table}</div>` : table;
    return { id, heading, body: [notes.map((note) => html`<p>${prose(note)}</p>`), figures] };
  });
}
