// The curves of all forms in one plot.
import type { InformationCurve } from "@ibd/result";
import * as Plot from "@observablehq/plot";
import { type Html, html } from "../html.ts";
import { bandMarks, MOST_CURVES } from "./band.ts";
import { draw } from "./draw.ts";

/** Colours and dashes repeat at different rates, so that twenty forms differ, and neighbours do without colour. */
const COLOURS = ["var(--accent)", "var(--target)", "var(--good)", "var(--bad)", "var(--ink)"];
const DASHES = ["none", "7 3", "2 3", "9 3 2 3"];

const LABELS = { information: "Information", score: "Expected score" };

function lookOf(index: number): { stroke: string; strokeDasharray: string } {
  return { stroke: COLOURS[index % COLOURS.length], strokeDasharray: DASHES[index % DASHES.length] };
}

/** `forms` has the curves of each form's copies. */
export function renderAllCurves(
  forms: InformationCurve[][],
  measure: keyof typeof LABELS,
  subject = "all forms",
): Html {
  const marks = forms.flatMap((curves, index): Plot.Markish[] => {
    const look = lookOf(index);
    if (curves.length <= MOST_CURVES) {
      const points = curves.flatMap(({ firstCopy, points }) => points.map((point) => ({ ...point, firstCopy })));
      const weight = curves.length > 1 ? { strokeWidth: 1, strokeOpacity: 0.7 } : { strokeWidth: 1.75 };
      return [Plot.lineY(points, { x: "theta", y: measure, z: "firstCopy", ...look, ...weight })];
    }
    return bandMarks(curves, measure, look);
  });
  const chart = draw(
    {
      width: 480,
      height: 260,
      marginTop: 26,
      marginBottom: 36,
      marginRight: 12,
      x: { label: "Ability θ", labelAnchor: "center", labelArrow: "none", ticks: 7 },
      y: { label: LABELS[measure], labelArrow: "none", nice: true, grid: true, ticks: 5 },
      marks: [Plot.ruleY([0], { strokeOpacity: 0.5 }), ...marks],
    },
    `${LABELS[measure]} of ${subject}`,
    "fluid",
  );
  return html`<figure>${chart}</figure>`;
}

export function renderKey(forms: InformationCurve[][]): Html {
  return renderLooks(forms.map(([{ form }], index) => ({ name: form, look: lookOf(index) })));
}

export function renderLooks(curves: { name: string; look: ReturnType<typeof lookOf> }[]): Html {
  const entries = curves.map(({ name, look: { stroke, strokeDasharray } }) => {
    return html`<li><svg width="30" height="8" aria-hidden="true"><path d="M0 4H30" stroke="${stroke}" stroke-width="2" stroke-dasharray="${strokeDasharray}"></path></svg> ${name}</li>`;
  });
  return html`<ul class="values">${entries}</ul>`;
}
