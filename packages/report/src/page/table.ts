import { type Entry, type Table, textOf } from "../table.ts";
import { type Content, type Html, html } from "./html.ts";
import { jump, type Page, scrolling } from "./page.ts";

export function renderTable(page: Page, { heading, columns, rows }: Table): Html | undefined {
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
