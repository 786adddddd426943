// A panel for a terminal: one entry for all its modules and copies.
import { counted, remembered } from "@ibd/common";
import type { PanelEntry, PrecisionEntry, Result } from "@ibd/schema";
import { renderForm } from "./forms.ts";
import { formatRate } from "./numbers.ts";
import { formatAbility, formatScores, isEvaluated } from "./panel-tables.ts";
import { describePanel, type PanelGroup, requirementsOf } from "./panels.ts";
import { renderRequirements } from "./requirements.ts";
import { columnsOf, renderTable } from "./table.ts";
import { fillList, neutralise, paletteOf, type Style, wrap } from "./text.ts";

/** The saved files have them all. */
const MOST_COPIES = 5;
const MOST_ROWS = 30;
const THETAS = [-2, -1, 0, 1, 2];

export function renderPanel(panel: PanelGroup, result: Result, style: Style): string[] {
  const { bold, dim, green } = paletteOf(style);
  const title = bold(`Panel ${neutralise(panel.name)}`);
  if (panel.copies.length === 0) {
    // The lines on its routes and its precision are tried only with the whole blueprint.
    const verdict = result.status === "feasible" ? green("can be built") : "each module can be built by itself";
    if (panel.modules.every(({ status }) => status === "feasible")) return [`${title}: ${verdict}`];
    return panel.modules.flatMap((module) => renderForm(module, result, style));
  }
  const note = (text: string): string[] => wrap(text, style.width, "  ").map(dim);
  const evaluated = panel.copies.filter(isEvaluated);
  return [
    `${title}: ${describePanel(result, panel)}`,
    ...note("Achieved values are ranges over all copies, routes and modules. --out saves each, with its items."),
    ...renderRequirements(requirementsOf(panel), style),
    ...(evaluated.length > 0 ? [renderRouting, renderShares, renderPrecision] : []).flatMap((render) => [
      "",
      ...render(evaluated, style),
    ]),
  ];
}

function rangeOf(values: number[], format: (value: number) => string): string {
  return [...new Set([Math.min(...values), Math.max(...values)].map(format))].join(" to ");
}

/** Each copy has its own table, so they stand side by side. */
function renderRouting(copies: PanelEntry[], style: Style): string[] {
  const shown = copies.slice(0, MOST_COPIES);
  const steps = new Map<string, string[]>();
  for (const [column, { routing }] of shown.entries()) {
    for (const row of routing) {
      const path = [row.after.join("-"), row.next];
      const scores = remembered(steps, `${row.after.length} ${path}`, () => [...path, ...shown.map(() => "none")]);
      scores[path.length + column] = formatScores(row);
    }
  }
  const rest = copies.length - shown.length;
  const table = {
    notes: [
      `Routing, by the raw score so far${rest > 0 ? ` (--out saves ${counted(rest, "more copy", "more copies")})` : ""}:`,
    ],
    columns: columnsOf("left", "After", "Next", ...shown.map(({ copy }) => `Copy ${copy}`)),
    rows: [...steps].sort(([left], [right]) => (left < right ? -1 : 1)).map(([, row]) => row),
  };
  return renderTable(table, MOST_ROWS, style);
}

function renderShares(copies: PanelEntry[], style: Style): string[] {
  const shares = Object.keys(copies[0].shares.modules)
    .slice(1)
    .map((name) => {
      const values = copies.map((copy) => copy.shares.modules[name]);
      return `${name}: ${rangeOf(values, (share) => formatRate(share, 0))}`;
    });
  return [
    ...wrap("Shares of a standard normal population in each later module:", style.width, "  "),
    ...fillList(shares, style.width, "    "),
  ];
}

function renderPrecision(copies: PanelEntry[], style: Style): string[] {
  const figures: ((entry: PrecisionEntry) => number)[] = [
    ({ mean, theta }) => mean - theta,
    ({ sd }) => sd,
    ({ sem }) => sem ?? Infinity,
  ];
  const format = (value: number): string => formatAbility(Number.isFinite(value) ? value : null);
  const rows = THETAS.map((theta) => {
    const entries = copies.flatMap(({ precision }) => precision.filter((entry) => entry.theta === theta));
    return [String(theta), ...figures.map((figure) => rangeOf(entries.map(figure), format))];
  });
  const columns = columnsOf("right", "Ability", "Bias", "SD of the estimate", "SEM from information");
  return renderTable({ notes: [], columns, rows }, MOST_ROWS, style);
}
