import { describeSets, describeShortages, SETS_NOTE } from "../../order.ts";
import { attributesOfOrder, describeOrder, describeSpare, nameOrder, tablesOf } from "../../work.ts";
import { renderCellTable } from "../cell-table.ts";
import { html } from "../html.ts";
import type { Page, Section } from "../page.ts";

export function writeSection({ result }: Page): Section | undefined {
  const table = renderCellTable("What to write", "Items", tablesOf(result).attributes, result.write);
  if (!table) return undefined;
  const note = result.orders
    ? "One row for each kind of item that writers are asked for."
    : result.stimuli.length > 0
      ? "One row for each cell and cost, over all forms. Each form below shows which items go with which stimulus."
      : "One row for each cell, over all forms.";
  return {
    id: "write",
    heading: "What to write",
    body: html`<p class="note">${note} <span class="screen">Choose a heading to sort by it.</span></p>
      ${describeShortages(result).map((text) => html`<p><b>${text}</b></p>`)}${table}`,
  };
}

export function spareSection({ result: { attributes, spare } }: Page): Section | undefined {
  const heading = "Spare items";
  const table = spare && renderCellTable(heading, "Spare", attributes, spare.items);
  if (!table) return undefined;
  const body = html`<p class="note">Against losses: ${describeSpare(spare)}. No form counts on them.</p>${table}`;
  return { id: "spare", heading, body };
}

export function ordersSection({ result }: Page): Section | undefined {
  const body = result.workOrders.map((order) => {
    const [name, attributes] = [nameOrder(order), attributesOfOrder(result, order)];
    return html`<details class="form">
      <summary><b>${name}</b> <span class="quiet">${describeOrder(order)}</span></summary>
      ${renderCellTable(name, "Items", attributes, order.write)}
      ${renderCellTable(`Spare items, ${name}`, "Spare", attributes, order.spare)}
      </details>`;
  });
  return body.length > 0 ? { id: "orders", heading: "Work orders", body } : undefined;
}

export function stimuliSection({ result }: Page): Section | undefined {
  const heading = "Stimuli to write";
  const table = renderCellTable(heading, "Stimuli", tablesOf(result).stimulusAttributes, result.stimuli);
  if (!table) return undefined;
  const rows = result.orders ? "One row for each kind of stimulus." : "One row for each cell, over all forms.";
  return { id: "stimuli", heading, body: html`<p class="note">${rows} The costs leave out the items.</p>${table}` };
}

export function orderedSetsSection({ result }: Page): Section | undefined {
  const { attributes } = tablesOf(result);
  const kinds = (result.orders?.sets ?? []).map(
    (sets) => html`<details class="form" open>
      <summary><b>${describeSets(sets)}</b></summary>
      ${renderCellTable(describeSets(sets), "Items", attributes, sets.items)}
      </details>`,
  );
  if (kinds.length === 0) return undefined;
  return { id: "sets", heading: "Sets to write", body: html`<p class="note">${SETS_NOTE}</p>${kinds}` };
}
