// A panel's precision by ability, beside that of a fixed form.
import type { FixedForm } from "@ibd/result";
import type { PanelEntry } from "@ibd/schema";
import * as Plot from "@observablehq/plot";
import { type Html, html } from "../html.ts";
import { renderLooks } from "./all-curves.ts";
import { draw } from "./draw.ts";

/** Errors soar at the extremes, and must not flatten the middle. The table has them all. */
const MOST_MULTIPLE = 5;

export function renderPrecision(panel: PanelEntry, fixed: FixedForm | undefined): Html {
  const tests = [
    { test: "Panel", stroke: "var(--accent)", entries: panel.precision },
    ...(fixed ? [{ test: "Fixed form", stroke: "var(--target)", entries: fixed.precision }] : []),
  ];
  const curves = tests.flatMap(({ test, stroke, entries }) =>
    (["sd", "sem"] as const).map((figure) => ({
      name: `${test}: ${figure === "sd" ? "SD of the estimate" : "1 ÷ √information"}`,
      look: { stroke, strokeDasharray: figure === "sd" ? "none" : "5 3" },
      points: entries.map((entry) => ({ theta: entry.theta, error: entry[figure] })),
    })),
  );
  const errors = curves.flatMap(({ points }) => points.flatMap(({ error }) => error ?? []));
  const least = Math.min(...panel.precision.map(({ sem }) => sem ?? Infinity));
  const top = 1.05 * Math.min(Math.max(...errors), MOST_MULTIPLE * least) || 1;
  const chart = draw(
    {
      width: 480,
      height: 260,
      marginTop: 26,
      marginBottom: 36,
      marginRight: 12,
      x: { label: "Ability θ", labelAnchor: "center", labelArrow: "none", ticks: 7 },
      y: { label: "Error", labelArrow: "none", domain: [0, top], grid: true, ticks: 5 },
      marks: [
        Plot.ruleY([0], { strokeOpacity: 0.5 }),
        ...curves.map(({ points, look }) =>
          Plot.lineY(points, { x: "theta", y: "error", curve: "monotone-x", strokeWidth: 1.75, clip: true, ...look }),
        ),
      ],
    },
    `Precision of panel ${panel.name} by ability`,
    "fluid",
  );
  return html`<figure>${chart}${renderLooks(curves)}</figure>`;
}
