import type { RequirementResult } from "@ibd/design";
import { formatLevel } from "../../cells.ts";
import { achievedRange, formatValue, labelOf, wanted } from "../../requirements.ts";
import { counted } from "../../text.ts";
import { type Html, html } from "../html.ts";
import { jump, type Page, scrolling } from "../page.ts";

/** The values of a `per` line with more combinations than this, or longer names in all, start folded. */
const MOST_UNFOLDED = 12;
const MOST_LETTERS = 300;

function renderCombinations(requirement: RequirementResult): Html | undefined {
  const { values } = requirement;
  if (values.every(({ levels }) => Object.keys(levels).length === 0)) return undefined;
  const names = values.map(({ levels }) => Object.values(levels).map(formatLevel).join(" / "));
  const entries = values.map(
    (value, index) => html`<li>${names[index]}: <b>${formatValue(requirement, value)}</b></li>`,
  );
  const list = html`<ul class="values">${entries}</ul>`;
  if (values.length <= MOST_UNFOLDED && names.join("").length <= MOST_LETTERS) return list;
  return html`<details><summary class="note">${counted(values.length, "combination")}</summary>${list}</details>`;
}

function renderRequirement(page: Page, requirement: RequirementResult): Html {
  const { line, met } = requirement;
  const combinations = renderCombinations(requirement);
  return html`<tr${page.host === "editor" && html` data-line="${line}"`}${combinations && html` class="continued"`}>
    <td class="number narrow quiet">${line}</td>
    <td class="text">${jump(page, line, labelOf(requirement).replace("(θ = ", "(θ\u00a0=\u00a0"))}</td>
    <td class="whole">${wanted(requirement)}</td>
    <td><span class="whole">${achievedRange(requirement)}</span>${!met && html` <span class="badge bad">not met</span>`}</td>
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
