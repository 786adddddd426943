// What to expect of an order.

import { isChosen, outlookOf } from "../../outlook.ts";
import { html } from "../html.ts";
import { type Page, prose, type Section } from "../page.ts";
import { renderChance } from "../plots/chance.ts";
import { renderTable } from "../table.ts";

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
