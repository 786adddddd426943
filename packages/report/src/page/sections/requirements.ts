import type { RequirementResult } from "@ibd/design";
import { formatLevel } from "../../cells.ts";
import { achieved, formatValue, labelOf, wanted } from "../../requirements.ts";
import { type Html, html } from "../html.ts";
import { jump, type Page, scrolling } from "../page.ts";

/** The values of a `per` line with more combinations than this start folded. */
const MOST_UNFOLDED = 12;

function renderCombinations(requirement: RequirementResult): Html | undefined {
  const entries = requirement.values
    .filter(({ levels }) => Object.keys(levels).length > 0)
    .map(
      (value) =>
        html`<li>${Object.values(value.levels).map(formatLevel).join(" / ")}: <b>${formatValue(requirement, value)}</b></li>`,
    );
  if (entries.length === 0) return undefined;
  const list = html`<ul class="values">${entries}</ul>`;
  return entries.length > MOST_UNFOLDED
    ? html`<details><summary class="note">Each combination</summary>${list}</details>`
    : list;
}

function renderRequirement(page: Page, requirement: RequirementResult): Html {
  const { line, met } = requirement;
  const combinations = renderCombinations(requirement);
  return html`<tr${page.host === "editor" && html` data-line="${line}"`}${combinations && html` class="continued"`}>
    <td class="number narrow quiet">${line}</td>
    <td class="text">${jump(page, line, labelOf(requirement))}</td>
    <td class="whole">${wanted(requirement)}</td>
    <td>${achieved(requirement)}${!met && html` <span class="badge bad">not met</span>`}</td>
    </tr>${combinations && html`<tr><td></td><td colspan="3">${combinations}</td></tr>`}`;
}

export function renderRequirements(page: Page, form: string, requirements: RequirementResult[]): Html {
  return scrolling(
    `Requirements of ${form}`,
    html`<table>
      <thead><tr><th class="number narrow">Line</th><th>Requirement</th><th>Wanted</th><th>Achieved</th></tr></thead>
      <tbody>${requirements.map((requirement) => renderRequirement(page, requirement))}</tbody>
      </table>`,
  );
}
