import { counted } from "@ibd/common";
import type { FormRisk } from "@ibd/optimise";
import type { FormEntry, FormSummary, Layout, RequirementResult } from "@ibd/schema";
import { formatLevel } from "../../cells.ts";
import { describeLengths, describeSources, listedCopies, overCopies } from "../../copies.ts";
import { nameCopies } from "../../forms.ts";
import { unprovedOf } from "../../goal.ts";
import { asksForMost } from "../../most.ts";
import { formatCost, formatInterval, formatRate } from "../../numbers.ts";
import { asksForOrder } from "../../order.ts";
import { isModule } from "../../panels.ts";
import { describeSize, firstCopyOf } from "../../sets.ts";
import { TONES } from "../../summary.ts";
import { isAssembly, writesNothing } from "../../work.ts";
import { type Html, html } from "../html.ts";
import { jump, type Page, riskOf, type Section } from "../page.ts";
import { renderCurves } from "../plots/curve.ts";
import { renderRequirements } from "./requirements.ts";
import { renderIds, renderItems, renderSets } from "./sets.ts";

/** With more forms than this, all but the first start folded, and their headings serve as an index. */
const MOST_UNFOLDED = 6;

/** So many copies of an assembled form show their items without a click, and leave its plot in reach. */
const MOST_COPIES_UNFOLDED = 3;

/** Each listed copy adds some kilobytes to the page. */
const MOST_COPIES_LISTED = 100;

const STATUSES: Record<Exclude<FormSummary["status"], "feasible">, string> = {
  optimal: "optimal",
  infeasible: "cannot be built",
  unknown: "no blueprint found",
};

/** The items of one copy by each attribute in turn. */
function renderMakeUp({ result }: Page, form: FormSummary, layout: Layout): Html | undefined {
  const items = firstCopyOf(result, form, layout)?.items ?? [];
  const rows = result.attributes.flatMap((attribute) => {
    if ("fixed" in attribute) return [];
    const levels =
      "levels" in attribute
        ? attribute.levels.map(formatLevel)
        : attribute.edges.slice(1).map((edge, at) => formatLevel([attribute.edges[at], edge]));
    const counts = new Map(levels.map((level) => [level, 0]));
    for (const { cell, count } of items) {
      const level = cell && formatLevel(cell[attribute.name]);
      if (level !== undefined) counts.set(level, (counts.get(level) ?? 0) + count);
    }
    const used = [...counts]
      .filter(([, count]) => count > 0)
      .map(([level, count]) => html`<li>${level}: <b>${count}</b></li>`);
    return html`<tr><th scope="row" class="text">${attribute.name}</th><td><ul class="values">${used}</ul></td></tr>`;
  });
  if (rows.length === 0 || items.length === 0) return undefined;
  return html`<details><summary class="quiet">Make-up of one copy</summary><table class="makeup">${rows}</table></details>`;
}

function renderLayout(page: Page, form: FormSummary, layout: Layout): Html {
  const curve = page.charts?.curves.find((other) => other.form === form.name && other.firstCopy === layout.firstCopy);
  const copy = firstCopyOf(page.result, form, layout);
  return html`${form.layouts.length > 1 && html`<h3>${nameCopies(layout)}: ${describeSize(layout, copy)}</h3>`}
    <div class="layout">${curve && renderCurves([curve], riskOf(page, form.name))}${renderRequirements(page, form.name, layout.requirements)}</div>
    ${renderSets(page, copy)}
    ${renderMakeUp(page, form, layout)}`;
}

function renderRisk({ rate, interval, trials }: FormRisk, form: FormSummary): Html {
  return html`<p class="note">If each new item lands anywhere in its cell, one copy meets ${isModule(form) ? "the module's own" : "all its"} lines in
    ${formatRate(rate, 0)} of ${counted(trials, "simulated trial")} (95% interval ${formatInterval(interval, 0)}).
    ${rate < 1 && !isModule(form) && html`<code>ibd simulate</code> names the lines that fail.`}</p>`;
}

function renderForm(page: Page, form: FormSummary, unfolded: boolean): Html {
  const { name, line, copies, cost, status, layouts } = form;
  const length =
    layouts.length === 1
      ? ` of ${describeSize(layouts[0], firstCopyOf(page.result, form, layouts[0]))}`
      : layouts.length > 1
        ? ` of ${describeLengths(form)}`
        : "";
  const price =
    cost === null || writesNothing(page.result) ? "" : `, cost ${formatCost(cost)}${copies > 1 ? " in all" : ""}`;
  const number =
    asksForMost(form) && cost === null ? "as many copies as can be built" : counted(copies, "copy", "copies");
  const risk = riskOf(page, name);
  const reason =
    status === "infeasible" ? html`has a <a href="#conflicts">conflict</a>` : "was neither built nor proved impossible";
  return html`<details class="form"${unfolded && layouts.length > 0 && html` open`}>
    <summary><b>${name}</b> <span class="quiet">${number}${length}${price}</span>
    <span class="badge ${TONES[status]}">${status === "feasible" ? unprovedOf(page.result) : STATUSES[status]}</span>
    ${risk && html`<span class="badge plain">holds in ${formatRate(risk.rate, 0)} of trials</span>`}</summary>
    ${risk && renderRisk(risk, form)}
    ${page.result.blueprint && layouts.length > 0 ? renderCopies(page, form) : layouts.map((layout) => renderLayout(page, form, layout))}
    ${layouts.length === 0 && html`<p>This ${isModule(form) ? "module" : "form"}, at ${jump(page, line, `line ${line}`)}, ${reason}.</p>`}
    </details>`;
}

export function formsSection(page: Page): Section | undefined {
  const { blueprint } = page.result;
  // Tied forms share one fate, which the verdict gives.
  const summaries = page.result.summaries
    .filter(({ status }) => !blueprint || status !== "unknown")
    // An order's forms are assembled only once its items are delivered.
    .filter(({ status }) => !asksForOrder(page.result) || status === "infeasible");
  if (summaries.length === 0) return undefined;
  // Modules start folded, since their panel has shown them.
  const plain = summaries.filter((form) => !isModule(form));
  const first = plain.find(({ layouts }) => layouts.length > 0);
  const isUnfolded = (form: FormSummary): boolean =>
    form === first || (!isModule(form) && plain.length <= MOST_UNFOLDED);
  const body = summaries.map((form) => renderForm(page, form, isUnfolded(form)));
  const heading = plain.length === 0 ? "Modules" : plain.length < summaries.length ? "Forms and modules" : "Forms";
  return { id: "forms", heading, body };
}

function renderCopy(page: Page, { common }: FormSummary, copy: FormEntry, requirements?: RequirementResult[]): Html {
  const name = `${copy.name}, copy ${copy.copy}`;
  const isUnfolded = !requirements || (isAssembly(page.result) && copy.copy <= MOST_COPIES_UNFOLDED);
  return html`<details class="copy"${isUnfolded && html` open`}>
    <summary>Copy ${copy.copy}: <span class="quiet">${describeSources(copy.items)}</span></summary>
    ${renderSets(page, copy, common) ?? renderItems(page, name, copy.items, common)}
    ${requirements && html`<details><summary class="quiet">What this copy achieves</summary>${renderRequirements(page, name, requirements)}</details>`}
    </details>`;
}

/** A form whose copies differ: one plot and one table for all, and the items of each copy. */
function renderCopies(page: Page, form: FormSummary): Html {
  const curves = page.charts?.curves.filter((curve) => curve.form === form.name) ?? [];
  const requirementsOf = ({ copy }: FormEntry): RequirementResult[] | undefined =>
    form.copies > 1 ? form.layouts.findLast(({ firstCopy }) => firstCopy <= copy)?.requirements : undefined;
  const { common = [] } = form;
  const { copies, rest } = listedCopies(page.result, form, MOST_COPIES_LISTED);
  const achieved = html`${form.layouts.length > 1 && html`<p class="note">The copies differ. Achieved values are ranges over all of them.</p>`}
    <div class="layout">${curves.length > 0 && renderCurves(curves, riskOf(page, form.name))}${renderRequirements(page, form.name, overCopies(form))}</div>`;
  const items = html`${common.length > 0 && html`<p><b>Common to all copies</b> <span class="quiet">${counted(common.length, "item")}, marked * below</span></p>${renderIds(common)}`}
    ${copies.map((copy) => renderCopy(page, form, copy, requirementsOf(copy)))}
    ${rest && html`<p class="note">${rest}</p>`}`;
  // Which items to use is what an assembly was asked.
  return html`${isAssembly(page.result) ? [items, achieved] : [achieved, items]}`;
}
