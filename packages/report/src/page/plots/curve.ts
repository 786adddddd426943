import type { FormRisk } from "@ibd/optimise";
import type { InformationCurve, Target } from "@ibd/result";
import * as Plot from "@observablehq/plot";
import { formatExact, formatRate, THETA_DECIMALS } from "../../numbers.ts";
import { type Html, html } from "../html.ts";
import { bandMarks, MOST_CURVES } from "./band.ts";
import { draw } from "./draw.ts";

const TARGET = "var(--target)";
const SIZE = 5;

/** A triangle with its tip on the limit, on the side where the curve may not go. */
function pointer(direction: 1 | -1): Plot.SymbolImplementation {
  return {
    draw: (path: CanvasPath) => {
      path.moveTo(0, 0);
      path.lineTo(SIZE, direction * SIZE * 1.6);
      path.lineTo(-SIZE, direction * SIZE * 1.6);
      path.closePath();
    },
  };
}

function describe({ line, theta, lower, upper }: Target): string {
  const sides = [lower !== null && `at least ${formatExact(lower)}`, upper !== null && `at most ${formatExact(upper)}`];
  return `Line ${line}: ${sides.filter(Boolean).join(" and ")} at θ = ${formatExact(Number(theta.toFixed(THETA_DECIMALS)))}`;
}

function highestOf(points: InformationCurve["points"]): InformationCurve["points"][number] {
  return points.reduce((best, point) => (point.information > best.information ? point : best));
}

/** The copies of one form, which share their targets and their band. */
export function renderCurves(curves: InformationCurve[], risk?: FormRisk): Html {
  const [{ form, targets }] = curves;
  const isOne = curves.length === 1;
  const areMany = curves.length > MOST_CURVES;
  const points = (areMany ? [] : curves).flatMap(({ firstCopy, points }) =>
    points.map((point) => ({ ...point, firstCopy })),
  );
  const peak = highestOf(curves.map((curve) => highestOf(curve.points)));
  const band = risk?.band.points ?? [];
  const hasBand = band.some(({ lower, upper }) => upper > lower);
  const reach = band.reduce((most, { upper }) => Math.max(most, upper), peak.information);
  const highest = targets.reduce((most, { upper }) => Math.max(most, upper ?? 0), reach) || 1;
  // A generous upper limit must not flatten the curve. It is in the table all the same.
  const top = 1.08 * Math.min(highest, 3 * reach || highest);
  const lowers = targets.filter(({ lower }) => lower !== null && lower >= 0);
  const uppers = targets.filter(({ upper }) => upper !== null && upper <= top);
  const ranges = targets.filter(({ lower, upper }) => lower !== null && upper !== null);
  const limit = { x: "theta", fill: TARGET, title: describe };
  const chart = draw(
    {
      width: 400,
      height: 250,
      marginTop: 26,
      marginBottom: 36,
      marginRight: 12,
      x: { label: "Ability θ", labelAnchor: "center", labelArrow: "none", ticks: 7 },
      y: { label: "Information", labelArrow: "none", domain: [0, top], grid: true, ticks: 5 },
      marks: [
        hasBand
          ? Plot.areaY(band, {
              x: "theta",
              y1: "lower",
              y2: "upper",
              curve: "monotone-x",
              fill: "var(--accent)",
              fillOpacity: 0.3,
              ariaLabel: () => "simulated band",
            })
          : Plot.areaY(isOne ? points : [], { x: "theta", y: "information", fill: "var(--accent)", fillOpacity: 0.12 }),
        Plot.ruleY([0], { strokeOpacity: 0.5 }),
        Plot.ruleX(ranges, {
          x: "theta",
          y1: ({ lower }: Target) => Math.max(0, lower ?? 0),
          y2: ({ upper }: Target) => Math.min(top, upper ?? top),
          stroke: TARGET,
          strokeWidth: 1.5,
        }),
        ...(areMany ? bandMarks(curves, "information", { stroke: "var(--accent)" }) : []),
        Plot.lineY(points, {
          x: "theta",
          y: "information",
          z: "firstCopy",
          stroke: "var(--accent)",
          strokeWidth: isOne ? (hasBand ? 1.25 : 2) : 1,
          strokeOpacity: isOne ? 1 : 0.6,
        }),
        Plot.dot(lowers, { ...limit, y: "lower", symbol: pointer(1), ariaLabel: () => "lower limit" }),
        Plot.dot(uppers, { ...limit, y: "upper", symbol: pointer(-1), ariaLabel: () => "upper limit" }),
      ],
    },
    `Information of form ${form}: highest, about ${peak.information.toPrecision(3)}, near θ = ${peak.theta.toFixed(1)}`,
    "fluid",
  );
  const above = targets.some(({ upper }) => upper !== null && upper > top);
  const keys = [
    lowers.length > 0 && html`<span class="key">▲</span> at least&emsp;`,
    uppers.length > 0 && html`<span class="key">▼</span> at most&emsp;`,
    !isOne && (areMany ? "The lines are the lowest and the highest of the copies. " : "One curve for each copy. "),
    risk && hasBand && `At each θ, the band covers the central ${formatRate(risk.band.share, 0)} of simulated copies. `,
    above && "An upper limit lies above the chart.",
  ];
  return html`<figure>${chart}<figcaption class="note">${keys}</figcaption></figure>`;
}
