import type { BankAccount } from "@ibd/design";
import { formatRows } from "../../banks.ts";
import { counted } from "../../text.ts";
import { type Html, html } from "../html.ts";
import { formatCount, type Page, type Section } from "../page.ts";

function renderBank({ name, read, used, leftOut }: BankAccount): Html {
  const reasons = leftOut.map(
    ({ reason, count, rows }) => html`<li>${counted(count, "row")}: ${reason}
      ${rows.map((entry) => html`<div class="note">${entry.file}, ${formatRows(entry.rows)}</div>`)}</li>`,
  );
  return html`<p><b>${name}</b>: ${counted(read, "row")} read, ${formatCount(used)} used,
    ${read === used ? "none" : formatCount(read - used)} left out</p>${reasons.length > 0 && html`<ul>${reasons}</ul>`}`;
}

export function banksSection({ result }: Page): Section | undefined {
  return result.banks.length > 0 ? { id: "banks", heading: "Banks", body: result.banks.map(renderBank) } : undefined;
}
