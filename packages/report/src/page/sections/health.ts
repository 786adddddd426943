import type { Supply } from "@ibd/schema";
import { describeSharing } from "../../blueprint.ts";
import { describeStockAlone, usesOf } from "../../health.ts";
import { writesNothing } from "../../work.ts";
import { levelCell } from "../cell-table.ts";
import { type Html, html } from "../html.ts";
import { formatCount, type Page, type Section, scrolling } from "../page.ts";
import { renderRequirements } from "./requirements.ts";
import { renderIds } from "./sets.ts";

function renderSupply(attribute: string, levels: Supply[], mayWrite: boolean): Html {
  const rows = levels.map(
    ({ level, stock, unused, write }) => html`<tr>${levelCell(level)}<td class="number">${formatCount(stock)}</td>
      <td class="number">${formatCount(unused)}</td>${mayWrite && html`<td class="number">${write > 0 ? html`<b>${formatCount(write)}</b>` : html`<span class="quiet">0</span>`}</td>`}</tr>`,
  );
  const table = html`<table>
    <thead><tr><th scope="col">${attribute}</th>${["In stock", "Unused", ...(mayWrite ? ["To write"] : [])].map((name) => html`<th scope="col" class="number">${name}</th>`)}</tr></thead>
    <tbody>${rows}</tbody>
    </table>`;
  return html`<figure>${scrolling(`Stock by ${attribute}`, table, "tall")}</figure>`;
}

export function healthSection({ result }: Page): Section | undefined {
  const { health } = result;
  const mayWrite = !writesNothing(result);
  if (!health) return undefined;
  const uses = usesOf(health).map(
    ({ sentence, unused }) => html`<p>${sentence}</p>
      ${unused.length > 0 && html`<details><summary class="quiet">Unused ids</summary>${renderIds(unused)}</details>`}`,
  );
  const tables = [...new Set(health.supply.map(({ attribute }) => attribute))].map((name) =>
    renderSupply(
      name,
      health.supply.filter(({ attribute }) => attribute === name),
      mayWrite,
    ),
  );
  const note = mayWrite
    ? "Under this blueprint, the stock is short wherever there are items to write. Each table counts every item once."
    : "Each table counts every item once, unless it has no value there.";
  const body = html`${describeStockAlone(result, health).map((text) => html`<p><b>${text}</b></p>`)}${uses}
    ${tables.length > 0 && html`<p class="note">${note}</p>`}
    <div class="panels">${tables}</div>`;
  return { id: "health", heading: "Bank health", body };
}

export function blueprintSection(page: Page): Section | undefined {
  const { blueprint, cost } = page.result;
  if (!blueprint || cost === null) return undefined;
  const notes = describeSharing(page.result);
  if (notes.length + blueprint.requirements.length === 0) return undefined;
  const body = html`${notes.map((note) => html`<p>${note}</p>`)}
    ${blueprint.requirements.length > 0 && renderRequirements(page, "the bank as a whole", blueprint.requirements)}`;
  return { id: "whole", heading: "The bank as a whole", body };
}
