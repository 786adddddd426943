// Each panel as a whole, and the exact evaluation of each copy. Its modules are also among the forms.
import { counted, sum } from "@ibd/common";
import type { InformationCurve } from "@ibd/result";
import type { PanelEntry } from "@ibd/schema";
import {
  describeFixedForm,
  fixedFormOf,
  isEvaluated,
  POPULATION,
  precisionTable,
  routingTable,
  sharesTable,
} from "../../panel-tables.ts";
import { describePanel, headed, type PanelGroup, panelsOf, requirementsOf } from "../../panels.ts";
import type { Table } from "../../table.ts";
import { type Html, html } from "../html.ts";
import { type Page, prose, type Section } from "../page.ts";
import { renderAllCurves, renderKey } from "../plots/all-curves.ts";
import { renderPanelMap } from "../plots/panel-map.ts";
import { renderPrecision } from "../plots/precision.ts";
import { renderTable } from "../table.ts";
import { renderRequirements } from "./requirements.ts";

/** Each copy adds three plots to the page. */
const MOST_COPIES_DRAWN = 10;

/** The modules have points of their own at their targets, so only those that all have can be added. */
function added(form: string, curves: InformationCurve[]): InformationCurve {
  const byTheta = curves.map(({ points }) => new Map(points.map((point) => [point.theta, point])));
  const points = curves[0].points.flatMap(({ theta }) => {
    const all = byTheta.flatMap((own) => own.get(theta) ?? []);
    const total = (measure: "information" | "score"): number => sum(all.map((point) => point[measure]));
    return all.length < curves.length ? [] : { theta, information: total("information"), score: total("score") };
  });
  return { form, firstCopy: 1, points, targets: [] };
}

function renderInformation({ charts }: Page, { name, copy, stages, routes }: PanelEntry): Html | undefined {
  const curveOf = (module: string): InformationCurve[] => {
    const curve = charts?.curves.findLast(({ form, firstCopy }) => form === `${name} ${module}` && firstCopy <= copy);
    return curve ? [{ ...curve, form: module }] : [];
  };
  const ofModules = stages.flatMap(({ modules }) => modules).map(curveOf);
  if (ofModules.some(({ length }) => length === 0)) return undefined;
  const ofRoutes = routes.map((route) => [added(route.name, route.modules.flatMap(curveOf))]);
  const plotOf = (subject: string, curves: InformationCurve[][]): Html =>
    html`<div><h3>Information of ${subject}</h3>${renderAllCurves(curves, "information", subject)}${renderKey(curves)}</div>`;
  return html`<div class="panels">${plotOf("the modules", ofModules)}${plotOf("the routes", ofRoutes)}</div>`;
}

function renderPart(page: Page, table: Table): Html {
  return html`<div><h3>${table.heading}</h3>${renderTable(page, table)}<p class="note">${table.notes.map(prose)}</p></div>`;
}

function renderEvaluation(page: Page, copy: PanelEntry, map: Html): Html {
  const fixed = fixedFormOf(page.charts, copy);
  return html`<div class="panels">${map}${renderPart(page, routingTable(copy))}</div>
    ${renderInformation(page, copy)}
    <div class="panels"><div><h3>Precision by ability</h3>${renderPrecision(copy, fixed)}
    ${fixed && html`<p class="note">${describeFixedForm(fixed)}</p>`}</div>${renderPart(page, precisionTable(copy, fixed))}</div>
    <details><summary class="quiet">The share of each route and module</summary>${renderTable(page, sharesTable(copy))}</details>`;
}

function renderCopy(page: Page, copy: PanelEntry): Html {
  const lines = [
    ...copy.requirements,
    ...copy.routes.flatMap(({ name, requirements }) => requirements.map((line) => headed(line, `route ${name}`))),
  ];
  const map = html`<figure>${renderPanelMap(copy)}
    <figcaption class="note">Harder modules are higher up. ${isEvaluated(copy) && POPULATION}</figcaption></figure>`;
  return html`<details class="copy evaluation"${copy.copy === 1 && html` open`}><summary>Copy ${copy.copy}</summary>
    ${isEvaluated(copy) ? renderEvaluation(page, copy, map) : map}
    ${lines.length > 0 && html`<details><summary class="quiet">What this copy and each of its routes achieve</summary>${renderRequirements(page, `${copy.name}, copy ${copy.copy}`, lines)}</details>`}
    </details>`;
}

function renderPanel(page: Page, panel: PanelGroup): Html {
  const rest = panel.copies.length - MOST_COPIES_DRAWN;
  return html`<details class="form" open>
    <summary><b>${panel.name}</b> <span class="quiet">${describePanel(page.result, panel)}</span></summary>
    ${panel.copies.slice(0, MOST_COPIES_DRAWN).map((copy) => renderCopy(page, copy))}
    ${rest > 0 && html`<p class="note">A saved workbook or JSON file has ${counted(rest, "more copy", "more copies")}.</p>`}
    <p class="note">Achieved values are ranges over all copies, routes and modules.</p>
    ${renderRequirements(page, panel.name, requirementsOf(panel))}
    </details>`;
}

export function panelsSection(page: Page): Section | undefined {
  const body = panelsOf(page.result).flatMap((panel) => (panel.copies.length > 0 ? renderPanel(page, panel) : []));
  return body.length > 0 ? { id: "panels", heading: "Panels", body } : undefined;
}
