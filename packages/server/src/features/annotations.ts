// What the editor shows beside the text: hints after lines, lenses above blocks, and the status bar.
import { counted } from "@ibd/common";
import { allStatements, isAcross, isModule, type PanelOfForms, type Requirement } from "@ibd/language";
import { describeCopiesBound, formatCost, neutralise } from "@ibd/report";
import type { CodeLens, InlayHint, Position, Range } from "vscode-languageserver";
import { type OpenSpec, rangeIn } from "../open-spec.ts";
import { SOLVE_COMMAND, type StatusParams } from "../protocol.ts";
import { shortened } from "./lens-title.ts";
import { describeAmount, describeChance, orderHeadline, orderingOf } from "./order.ts";
import { panelStateOf, panelsIn, panelWith, resultsAcross } from "./panel.ts";
import {
  areTiedInfeasible,
  describeGap,
  formatRange,
  formsWith,
  goalHeadline,
  hasMargins,
  mostLineOf,
  requirementsOf,
  resultsAt,
  resultUnder,
  stateOf,
  tiedBlueprint,
  tiedFailure,
  tiedStateOf,
  WITH_MARGINS,
  writesNothing,
} from "./standing.ts";

/** The hover has the rest. */
const MOST_FORMS_NAMED = 3;

/** The mark leads, because editors cut long hints short. */
function hintAt(position: Position, provisional: boolean, text: string): InlayHint {
  return { position, label: neutralise(`${provisional ? "provisional:" : "→"} ${text}`), paddingLeft: true };
}

/** What the blueprints achieve, after each line. */
export function inlayHints(spec: OpenSpec, range?: Range): InlayHint[] {
  const isShown = ({ line }: Position): boolean => !range || (range.start.line <= line && line <= range.end.line);
  const ofSettings = [...mostHints(spec), ...orderHints(spec)].filter(({ position }) => isShown(position));
  return [...ofSettings, ...requirementHints(spec, isShown)];
}

function orderHints(spec: OpenSpec): InlayHint[] {
  const { tied, provisional } = tiedStateOf(spec);
  if (!tied?.order) return [];
  const texts = new Map([
    ["order by", describeAmount(tied)],
    ["confidence", describeChance(tied.order)],
  ]);
  return allStatements(spec.reading.tree).flatMap(({ rule, span }) => {
    const text = rule && texts.get(rule.keyword);
    return text ? hintAt(spec.document.positionAt(span.end), provisional, text) : [];
  });
}

function mostHints(spec: OpenSpec): InlayHint[] {
  const line = mostLineOf(spec);
  if (!line) return [];
  const { cost, provisional } = stateOf(spec, line.form);
  if (!cost) return [];
  const text = `${cost.copies.toLocaleString("en-US")} (${describeCopiesBound(cost)})`;
  return [hintAt(spec.document.positionAt(line.span.end), provisional, text)];
}

/** One range over all the modules or routes, which are too many to name. */
function panelHints(spec: OpenSpec, own: PanelOfForms, line: Requirement, position: Position): InlayHint[] {
  const { summary, provisional } = panelStateOf(spec, own);
  if (!summary) return [];
  const results = isAcross(line)
    ? resultsAcross(own, summary, line).flatMap((part) => part.results)
    : formsWith(spec, line).flatMap(({ form, index }) => resultsAt(stateOf(spec, form).cost ?? { layouts: [] }, index));
  return results.length > 0 ? [hintAt(position, provisional, formatRange(results))] : [];
}

function requirementHints(spec: OpenSpec, isShown: (position: Position) => boolean): InlayHint[] {
  return requirementsOf(spec).flatMap((requirement) => {
    const position = spec.document.positionAt(requirement.span.end);
    if (!isShown(position)) return [];
    if (tiedBlueprint(spec)?.requirements.includes(requirement)) {
      const { tied, provisional } = tiedStateOf(spec);
      const result = tied && resultUnder(tied, requirement);
      return result ? hintAt(position, provisional, formatRange([result])) : [];
    }
    const panel = panelWith(spec, requirement);
    if (panel) return panelHints(spec, panel, requirement, position);
    const forms = formsWith(spec, requirement);
    const values = forms.flatMap(({ form, index }) => {
      const { cost, provisional } = stateOf(spec, form);
      if (!cost) return [];
      return { name: form.name, provisional, text: formatRange(resultsAt(cost, index)) };
    });
    if (values.length === 0) return [];
    const agree = values.length === forms.length && values.every(({ text }) => text === values[0].text);
    const parts = agree ? [values[0].text] : values.map(({ name, text }) => `${name} ${text}`);
    const shown = [...parts.slice(0, MOST_FORMS_NAMED), ...(parts.length > MOST_FORMS_NAMED ? ["…"] : [])];
    return hintAt(
      position,
      values.some(({ provisional }) => provisional),
      shown.join(" · "),
    );
  });
}

/** Every form and panel has a lens whatever its state, so that lines do not jump while the author types. */
export function codeLenses(spec: OpenSpec): CodeLens[] {
  const { document, reading } = spec;
  const blueprint = tiedBlueprint(spec);
  const lenses = reading.spec
    ? [
        ...(blueprint ? [{ span: blueprint.span, title: tiedStateOf(spec).headline }] : []),
        ...reading.spec.forms
          .filter((form) => !isModule(form))
          .map((form) => ({ span: form.span, title: stateOf(spec, form).headline })),
        ...panelsIn(spec).map((own) => ({ span: own.panel.span, title: panelStateOf(spec, own).headline })),
      ]
    : reading.tree.blocks
        .filter(({ rule }) => rule && ["form", "panel", "blueprint"].includes(rule.keyword))
        .map((block) => ({ span: (block.name ?? block.keyword).span, title: "Not checked: the spec has errors" }));
  return lenses.map(({ span, title }) => ({
    range: rangeIn(document, span),
    command: {
      title: shortened(neutralise(title)),
      tooltip: neutralise(title),
      command: SOLVE_COMMAND,
      arguments: [document.uri],
    },
  }));
}

function describe(spec: OpenSpec): Pick<StatusParams, "state" | "text"> {
  const { reading, findings, failure, isSettled } = spec;
  const { total, verdicts, costs, stage } = findings;
  if (spec.hasErrors || total?.status === "invalid") {
    const errors = [...reading.diagnostics, ...findings.diagnostics].filter(({ severity }) => severity === "error");
    return { state: "invalid", text: counted(errors.length, "error") };
  }
  const infeasible = new Set([
    ...verdicts.filter(({ status }) => status === "infeasible").flatMap(({ form }) => form ?? []),
    ...costs.filter(({ status }) => status === "infeasible").map(({ name }) => name),
  ]);
  if (infeasible.size > 0) {
    const areModules = reading.spec?.forms.every((form) => isModule(form) || !infeasible.has(form.name));
    return { state: "infeasible", text: `${counted(infeasible.size, areModules ? "module" : "form")} cannot be built` };
  }
  if (areTiedInfeasible(spec)) return { state: "infeasible", text: tiedFailure(spec) };
  if (failure) return { state: "unknown", text: "ibd failed" };
  if (stage === "checking") return { state: "checking", text: "Checking…" };
  if (orderingOf(spec)) {
    return { state: !isSettled ? "solving" : total?.tied?.order ? "ready" : "unknown", text: orderHeadline(spec) };
  }
  if (!total || total.cost === null) {
    return isSettled
      ? { state: "unknown", text: "No blueprint found" }
      : { state: "solving", text: "Looking for a blueprint…" };
  }
  const ofGoal = goalHeadline(spec);
  if (ofGoal) return { state: isSettled ? "ready" : "solving", text: ofGoal };
  if (writesNothing(spec) && isSettled) return { state: "ready", text: "Assembled from stock" };
  const cost = formatCost(total.cost);
  const gap = hasMargins(spec) ? WITH_MARGINS : describeGap(spec);
  if (!isSettled) return { state: "solving", text: `Provisional: cost ${cost}, ${gap}` };
  return {
    state: "ready",
    text: total.status === "optimal" ? `Optimal: cost ${cost}` : `Feasible: cost ${cost}, ${gap}`,
  };
}

export function statusOf(spec: OpenSpec): StatusParams {
  return { uri: spec.document.uri, version: spec.document.version, inputs: spec.inputs, ...describe(spec) };
}
