// Tied forms side by side: their curves, their overlap, and how often each item is used.

import { counted, listed, sumOf } from "@ibd/common";
import type { FormEntry } from "@ibd/schema";
import { hasLabels } from "../../labels.ts";
import { plainForms } from "../../panels.ts";
import { idsByUse, sharingFacts } from "../../sharing.ts";
import { type Html, html } from "../html.ts";
import { formatCount, type Page, type Section, scrolling } from "../page.ts";
import { renderAllCurves, renderKey } from "../plots/all-curves.ts";
import { MOST_CURVES } from "../plots/band.ts";
import { renderIds } from "./sets.ts";

/** With more different numbers of uses than this, each row of their table takes a range of them. */
const MOST_ROWS_OF_USES = 12;

export function comparisonSection(page: Page): Section | undefined {
  const { result } = page;
  if (!result.blueprint || result.cost === null || result.forms.length < 2) return undefined;
  const parts = [renderCurves(page), result.overlap ? renderSharing(page) : undefined];
  return parts.some(Boolean) ? { id: "comparison", heading: "Forms compared", body: parts } : undefined;
}

function renderCurves({ result, charts }: Page): Html | undefined {
  // A panel has its own plots.
  const summaries = plainForms(result);
  const all = summaries.map(({ name }) => charts?.curves.filter(({ form }) => form === name) ?? []);
  const forms = all.filter(({ length }) => length > 0);
  if (forms.length === 0) return undefined;
  const lacking = summaries.filter((_, index) => all[index].length === 0).map(({ name }) => name);
  return html`<div class="panels">${renderAllCurves(forms, "information")}${renderAllCurves(forms, "score")}</div>
    ${renderKey(forms)}
    <p class="note">${forms.some(({ length }) => length <= MOST_CURVES) && "Each copy has a curve, and copies that are alike lie on top of each other. "}
    ${forms.some(({ length }) => length > MOST_CURVES) && "A band runs from the lowest to the highest of a form's copies. "}
    ${lacking.length > 0 && `There is no curve for ${listed(lacking)}, where some items have no parameters.`}</p>`;
}

function renderSharing(page: Page): Html {
  const { result } = page;
  const [[, overlap]] = sharingFacts(result);
  const isDealt = result.write.length > 0 && !hasLabels(result.write) && (result.blueprint?.reuse ?? 1) > 1;
  return html`<p><b>Overlap:</b> ${overlap}.</p>
    ${isDealt && html`<p class="note">The new items of a cell count as if they were dealt out to the forms in turn.</p>`}
    ${renderPairs(page)}
    <p><b>Item use</b></p>
    ${renderUses(page)}`;
}

function renderPairs({ result: { forms, summaries }, charts }: Page): Html | undefined {
  const overlaps = charts?.overlaps ?? [];
  // The sentence above has said all that there is to say of two forms.
  if (overlaps.length <= 2) return undefined;
  const nameOf = ({ name, copy }: FormEntry): string =>
    summaries.some((form) => form.name === name && form.copies > 1) ? `${name} ${copy}` : name;
  const columns = forms.slice(0, -1);
  const rows = overlaps
    .slice(1)
    .map(
      (counts, index) =>
        html`<tr><th scope="row" class="narrow">${nameOf(forms[index + 1])}</th>${columns.map(
          (_, other) => html`<td class="number${counts[other] === 0 && " quiet"}">${counts[other]}</td>`,
        )}</tr>`,
    );
  return scrolling(
    "Items that each pair of forms shares",
    html`<table>
      <thead><tr><th scope="col" class="narrow">Items shared</th>${columns.map((form) => html`<th scope="col" class="number">${nameOf(form)}</th>`)}</tr></thead>
      <tbody>${rows}</tbody>
      </table>`,
  );
}

function renderUses({ result }: Page): Html {
  const byUse = idsByUse(result);
  const uses = result.blueprint?.uses ?? [];
  const step = Math.ceil(uses.length / MOST_ROWS_OF_USES);
  const rows = Array.from({ length: Math.ceil(uses.length / step) }, (_, row) => {
    const own = uses.slice(row * step, (row + 1) * step);
    const ids = own.flatMap(({ forms }) => byUse.get(forms) ?? []);
    const items = sumOf(own, (use) => use.items);
    const range =
      (own.length > 1 ? `${formatCount(own[0].forms)} to ` : "") + counted(own[own.length - 1].forms, "form");
    return html`<tr><th scope="row" class="narrow">${range}</th><td class="number narrow">${formatCount(items)}</td>
      <td>${ids.length > 0 && html`<details><summary class="quiet">${formatCount(ids.length)} from stock</summary>${renderIds(ids)}</details>`}</td></tr>`;
  });
  const table = html`<table>
    <thead><tr><th scope="col" class="narrow">Used in</th><th scope="col" class="number narrow">Items</th><td></td></tr></thead>
    <tbody>${rows}</tbody>
    </table>`;
  return scrolling("Items by the number of forms that hold them", table, "tall");
}
