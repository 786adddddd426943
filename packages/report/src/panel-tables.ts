// The exact evaluation of one copy of a panel, as tables for the page and the workbook.
import { counted } from "@ibd/common";
import type { Charts, FixedForm } from "@ibd/result";
import type { PanelEntry, RoutingRow } from "@ibd/schema";
import { formatExact, formatRate } from "./numbers.ts";
import { columnsOf, type Entry, type Table, whole } from "./table.ts";

export const POPULATION = "Shares are of examinees whose abilities are standard normal.";

/** Otherwise some item in it is not calibrated, and a warning says so. */
export function isEvaluated({ precision }: PanelEntry): boolean {
  return precision.length > 0;
}

export function fixedFormOf(charts: Charts | undefined, { name, copy }: PanelEntry): FixedForm | undefined {
  return charts?.fixedForms.find((fixed) => fixed.panel === name && fixed.copy === copy);
}

/** A figure on the scale of ability. Going through a number drops the sign of "-0.000". */
export function formatAbility(value: number | null): string {
  return value === null ? "no information" : Number(value.toFixed(3)).toFixed(3);
}

function ability(value: number | null): Entry {
  return value === null ? formatAbility(value) : { value, text: formatAbility(value) };
}

export function formatScores({ lowest, highest }: RoutingRow): string {
  return lowest === highest ? String(lowest) : `${lowest} to ${highest}`;
}

export function routingTable({ routing }: PanelEntry): Table {
  return {
    heading: "Routing",
    notes: ["The raw score is the total on all the modules taken so far."],
    columns: [
      ...columnsOf("left", "After"),
      ...columnsOf("right", "Lowest score", "Highest score"),
      ...columnsOf("left", "Next module"),
    ],
    rows: routing.map(({ after, lowest, highest, next }) => [after.join("-"), whole(lowest), whole(highest), next]),
  };
}

export function sharesTable({ shares, routes }: PanelEntry): Table {
  const share = (value: number): Entry => ({ value, text: formatRate(value) });
  return {
    heading: "Shares",
    notes: [POPULATION],
    columns: [...columnsOf("left", "Path"), ...columnsOf("right", "Share")],
    rows: [
      ...routes.map(({ name }) => [`Route ${name}`, share(shares.routes[name])]),
      ...Object.entries(shares.modules).map(([name, value]) => [`Module ${name}`, share(value)]),
    ],
  };
}

export function describeFixedForm({ route, length }: FixedForm): string {
  return `The fixed form is the middle route, ${route} with ${counted(length, "item")}, given to everyone.`;
}

export function precisionTable({ precision }: PanelEntry, fixed: FixedForm | undefined): Table {
  const figures = ({ theta, mean, sd, sem }: FixedForm["precision"][number]): Entry[] =>
    [mean - theta, sd, sem].map(ability);
  const names = ["Bias", "SD", "SEM"];
  return {
    heading: "Precision",
    notes: [
      "Bias is the mean of the final estimate less the true ability, and SD is the estimate's standard deviation. SEM is 1 ÷ √information, which a `sem` line bounds.",
    ],
    columns: columnsOf(
      "right",
      "Ability",
      ...names,
      ...(fixed ? names.map((name) => `Fixed ${name.replace("B", "b")}`) : []),
    ),
    rows: precision.map((own, at) => [
      { value: own.theta, text: own.theta.toFixed(1) },
      ...figures(own),
      ...(fixed ? figures(fixed.precision[at]) : []),
    ]),
  };
}

export function estimatesTable({ routes }: PanelEntry): Table {
  return {
    heading: "Estimates",
    notes: ["The final estimate of ability for each raw score on a whole route."],
    columns: [...columnsOf("left", "Route"), ...columnsOf("right", "Raw score", "Estimate")],
    rows: routes.flatMap(({ name, estimates }) =>
      (estimates ?? []).map((estimate, score) => [name, whole(score), ability(estimate)]),
    ),
  };
}

export function describeCuts(cuts: number[]): string {
  return cuts.length === 0 ? "" : `${cuts.length > 1 ? "cuts" : "cut"} at ${cuts.map(formatExact).join(", ")}`;
}
