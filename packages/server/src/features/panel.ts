// How a panel stands, and what it achieves on the lines that span its modules.
import { counted, listed, sumOf } from "@ibd/common";
import { formAcross, isPrecision, linesAndGoalsOf, type PanelOfForms, panelsOf, type Requirement } from "@ibd/language";
import { formatCost } from "@ibd/report";
import type { RequirementResult } from "@ibd/schema";
import type { PanelSummary } from "../messages.ts";
import type { OpenSpec } from "../open-spec.ts";
import { formatSpread, isOnePanel, resultsAt, tiedBlueprint, tiedStateOf, writesNothing } from "./standing.ts";

/** More would not fit in a lens, and each is underlined anyway. */
const MOST_MODULES_NAMED = 8;

interface PanelState {
  headline: string;
  /** Present when there is a blueprint. */
  summary?: PanelSummary;
  provisional: boolean;
}

export function panelsIn({ reading }: OpenSpec): PanelOfForms[] {
  return panelsOf(reading.spec?.forms ?? []);
}

export function panelWith(spec: OpenSpec, { inPanel }: Requirement): PanelOfForms | undefined {
  return inPanel && panelsIn(spec).find(({ panel }) => panel.name === inPanel.panel);
}

export function panelStateOf(spec: OpenSpec, { panel, first, places }: PanelOfForms): PanelState {
  const { verdicts, costs } = spec.findings;
  const names = places.map((place) => spec.reading.spec?.forms[place ?? -1]?.name);
  const failed = panel.modules.flatMap(({ name }, index) =>
    verdicts.some(({ form, status }) => form === names[index] && status === "infeasible") ? name : [],
  );
  if (failed.length > 0) {
    const which =
      failed.length === names.length
        ? "No module can"
        : failed.length > MOST_MODULES_NAMED
          ? `${counted(failed.length, "module")} cannot`
          : `${failed.length > 1 ? "Modules" : "Module"} ${listed(failed)} cannot`;
    return { headline: `${which} be built`, provisional: false };
  }
  const { headline, tied, provisional } = tiedStateOf(spec);
  const summary = tied?.panels.find(({ name }) => name === panel.name);
  // With no `blueprint` above which to stand, the figures of the whole belong to the panel that is all of it.
  if (!summary || (isOnePanel(spec) && !tiedBlueprint(spec))) return { headline, summary, provisional };
  const cost = sumOf(costs, (form) => (names.includes(form.name) ? (form.cost ?? 0) : 0));
  const size = `${counted(names.length, "module")}, with ${formatSpread(summary.length)} items on a route`;
  const source = writesNothing(spec) ? "from stock" : `share of the cost ${formatCost(cost)}`;
  const amount = `${counted(first.copies, "copy", "copies")} of ${size}, ${source}`;
  return {
    headline: provisional ? `Provisional: ${amount}, still searching…` : `Built: ${amount}`,
    summary,
    provisional,
  };
}

/** For a line on routes, one entry for each route. For a line of the panel itself, just one. */
export function resultsAcross(
  { first }: PanelOfForms,
  summary: PanelSummary,
  line: Requirement,
): { name: string; results: RequirementResult[] }[] {
  const index = linesAndGoalsOf(formAcross(first, isPrecision(line) ? "panel" : "route", "")).indexOf(line);
  return (isPrecision(line) ? [summary] : summary.routes).map((own) => ({
    name: own.name,
    results: resultsAt(own, index),
  }));
}
