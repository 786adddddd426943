import type { FormEntry } from "@ibd/design";
import { namesOf } from "../../cells.ts";
import { groupsOf, type ItemGroup } from "../../sets.ts";
import { levelCell } from "../cell-table.ts";
import { type Html, html } from "../html.ts";
import { formatCount, type Page, scrolling } from "../page.ts";

function renderGroup(names: string[], { name, stimulus, size, items }: ItemGroup): Html {
  const rows = items.map(
    ({ cell = {}, count }) =>
      html`<tr>${names.map((attribute) => levelCell(cell[attribute]))}<td class="number">${formatCount(count)}</td></tr>`,
  );
  const table = html`<table>
    <thead><tr>${names.map((attribute) => html`<th scope="col">${attribute}</th>`)}<th scope="col" class="number">Items</th></tr></thead>
    <tbody>${rows}</tbody>
    </table>`;
  return html`<figure>
    <figcaption><b>${name}</b> ${stimulus}<br><span class="quiet">${size}</span></figcaption>
    ${scrolling(name, table)}
    </figure>`;
}

/** Each stimulus of one copy with the items to write for it. */
export function renderSets({ result }: Page, copy: FormEntry | undefined): Html | undefined {
  const groups = groupsOf(copy);
  if (groups.length === 0) return undefined;
  const names = namesOf(result.attributes);
  return html`<details class="sets" open><summary class="quiet">Sets of one copy</summary>
    <div class="panels">${groups.map((group) => renderGroup(names, group))}</div></details>`;
}
