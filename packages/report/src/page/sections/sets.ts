import type { FormEntry, ItemEntry } from "@ibd/schema";
import { namesOf } from "../../cells.ts";
import { idsOf } from "../../copies.ts";
import { hasLabels, inOrder } from "../../labels.ts";
import { groupsOf, type ItemGroup } from "../../sets.ts";
import { levelCell } from "../cell-table.ts";
import { type Html, html } from "../html.ts";
import { formatCount, type Page, scrolling } from "../page.ts";

/** Common items have a star as well as their weight, so that the mark survives copying. */
export function renderIds(ids: string[], common: readonly string[] = []): Html {
  return html`<ul class="values ids">${ids.map((id) => html`<li>${common.includes(id) ? html`<b>${id}*</b>` : id}</li>`)}</ul>`;
}

/** The stock by id, and the new items by cell. */
export function renderItems({ result }: Page, label: string, items: ItemEntry[], common?: string[]): Html {
  const names = namesOf(result.attributes);
  const ids = idsOf(items);
  const rows = items.flatMap(({ cell, count, labels }) =>
    cell
      ? html`<tr>${names.map((attribute) => levelCell(cell[attribute]))}<td class="number">${formatCount(count)}</td>${labels && html`<td>${renderIds(inOrder(labels), common)}</td>`}</tr>`
      : [],
  );
  const table = html`<table>
    <thead><tr>${names.map((attribute) => html`<th scope="col">${attribute}</th>`)}<th scope="col" class="number">${result.health ? "New items" : "Items"}</th>${hasLabels(items) && html`<th scope="col">Labels</th>`}</tr></thead>
    <tbody>${rows}</tbody>
    </table>`;
  return html`${ids.length > 0 && renderIds(ids, common)}${rows.length > 0 && scrolling(label, table)}`;
}

function renderGroup(page: Page, { name, stimulus, size, items }: ItemGroup, common?: string[]): Html {
  return html`<figure>
    <figcaption><b>${name}</b> ${stimulus}<br><span class="quiet">${size}</span></figcaption>
    ${renderItems(page, name, items, common)}
    </figure>`;
}

/** Each stimulus of one copy with the items to write for it. */
export function renderSets(page: Page, copy: FormEntry | undefined, common?: string[]): Html | undefined {
  const groups = groupsOf(copy);
  if (groups.length === 0) return undefined;
  return html`<details class="sets" open><summary class="quiet">Sets of one copy</summary>
    <div class="panels">${groups.map((group) => renderGroup(page, group, common))}</div></details>`;
}
