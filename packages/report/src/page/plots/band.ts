// The curves of many copies, drawn as the band that holds them all.
import type { InformationCurve } from "@ibd/result";
import * as Plot from "@observablehq/plot";

/** More curves of one form than this blur into a band, so the band is drawn in their place. */
export const MOST_CURVES = 30;

/** From the lowest to the highest of the curves at each θ. */
export function bandMarks(
  curves: InformationCurve[],
  measure: "information" | "score",
  look: { stroke: string; strokeDasharray?: string },
): Plot.Markish[] {
  const band = curves[0].points.map(({ theta }) => ({ theta, least: Infinity, most: 0 }));
  for (const { points } of curves) {
    for (const [at, edges] of band.entries()) {
      edges.least = Math.min(edges.least, points[at][measure]);
      edges.most = Math.max(edges.most, points[at][measure]);
    }
  }
  return [
    Plot.areaY(band, { x: "theta", y1: "least", y2: "most", fill: look.stroke, fillOpacity: 0.25 }),
    ...["least", "most"].map((y) => Plot.lineY(band, { x: "theta", y, ...look, strokeWidth: 1 })),
  ];
}
