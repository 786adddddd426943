// Hovers on a line: what it achieves, and what it costs each form or the tied forms together.
import { type Form, goalsOf, isAcross, isCommon, isOverlap, type PanelOfForms, type Requirement } from "@ibd/language";
import { type Conflict, canEaseTied, type Easing } from "@ibd/optimise";
import { formatCost, formatLevel, formatValue } from "@ibd/report";
import type { RequirementResult } from "@ibd/schema";
import type { FormCost } from "../messages.ts";
import type { OpenSpec } from "../open-spec.ts";
import { titleOf } from "../titles.ts";
import { describeCommon, describeConflict, shortLines, shortList } from "./hover-form.ts";
import { describeHoldingBack, describeOrder } from "./hover-order.ts";
import { describeAcross } from "./hover-panel.ts";
import type { Block } from "./markup.ts";
import { orderOf } from "./order.ts";
import { panelStateOf, panelWith } from "./panel.ts";
import {
  formatRange,
  formsWith,
  goalHeadline,
  hasMargins,
  NO_SET,
  resultsAt,
  resultUnder,
  stateOf,
  tiedBlueprint,
  tiedStateOf,
} from "./standing.ts";

function describeSaving({ saving, proved }: Easing["dropped"]): string {
  if (saving > 0) return `saves ${formatCost(saving)}${proved ? "" : " (the best found, not proved)"}`;
  return proved ? "saves nothing" : "gave no saving in the time allowed";
}

/** Without a form: over all the tied forms. */
function easingOf({ findings }: OpenSpec, { span, label }: Requirement, form?: Form): Easing | undefined {
  return findings.easings.find(
    (entry) => entry.form === form?.name && entry.line === span.line && entry.label === label,
  )?.easing;
}

function describeEasing({ binds, dropped, eased }: Easing): string[] {
  if (binds === false) return ["Does not bind: dropping the line saves nothing."];
  return [
    `${binds ? "Binds" : "Not settled whether it binds"}: dropping the line ${describeSaving(dropped)}.`,
    ...(eased ? [`Easing it to ${eased.text} ${describeSaving(eased)}.`] : []),
  ];
}

function listValues(result: RequirementResult, values: RequirementResult["values"]): string {
  return shortList(
    values.map((value) => {
      const name = Object.values(value.levels).map(formatLevel).join(" / ");
      return name === "" ? formatValue(result, value) : `${name} (${formatValue(result, value)})`;
    }),
  );
}

function byLevel(results: RequirementResult[], { sets }: FormCost): string[] {
  const [result] = results;
  if (results.length > 1) {
    if (result.part === "set" || result.values.length < 2) return [];
    const rangeAt = (index: number): string =>
      formatRange(results.map((one) => ({ ...one, values: [one.values[index]] })));
    const nameOf = ({ levels }: RequirementResult["values"][number]): string =>
      Object.values(levels).map(formatLevel).join(" / ");
    return [shortList(result.values.map((value, index) => `${nameOf(value)} (${rangeAt(index)})`))];
  }
  if (result.part !== "set") return result.values.length < 2 ? [] : [listValues(result, result.values)];
  return shortLines(
    sets[0].flatMap(({ title }, index) => {
      const values = result.values.filter(({ set }) => set === index + 1);
      return values.length === 0 ? [] : `${title}: ${listValues(result, values)}`;
    }),
  );
}

function roleIn(conflicts: (Conflict | undefined)[], { span }: Requirement): string {
  if (conflicts.every((conflict) => !conflict)) return "";
  const takesPart = conflicts.some((conflict) =>
    conflict?.lines.some(({ requirement }) => requirement.span.line === span.line),
  );
  return `. This line is ${takesPart ? "part of the conflict" : "not in the conflict shown"}.`;
}

function isGoal({ reading: { spec } }: OpenSpec, line: Requirement): boolean {
  return spec !== undefined && goalsOf(spec).some((goal) => goal.line === line);
}

function describeInForm(spec: OpenSpec, form: Form, own: Requirement, index: number): Block[] {
  const { headline, conflict, cost, provisional } = stateOf(spec, form);
  const title = titleOf(form);
  if (!cost) return [{ kind: "text", title, text: headline + roleIn([conflict], own) }];
  const results = resultsAt(cost, index);
  const found = easingOf(spec, own, form);
  const items = [
    ...(isCommon(own) && cost.common?.length ? [describeCommon(cost.common)] : []),
    ...byLevel(results, cost),
    ...(found ? describeEasing(found) : []),
  ];
  const range = formatRange(results);
  const blocks: Block[] = [
    {
      kind: "text",
      title,
      text: `${own.rule ? `holds ${range} of these` : `${range === NO_SET ? "" : "achieves "}${range}`}${provisional ? " (provisional)" : ""}`,
    },
  ];
  if (items.length > 0) blocks.push({ kind: "list", items });
  return found || spec.failure || cost.isTied ? blocks : [...blocks, pendingEasing(spec)];
}

function pendingEasing(spec: OpenSpec): Block {
  if (hasMargins(spec)) return { kind: "aside", text: "With confidence, what easing a line saves is not worked out." };
  const text =
    spec.findings.total?.interruption === "cancelled" && spec.isSettled
      ? "The solve was stopped. Solve again to learn whether this line binds."
      : "Still working out whether this line binds, and what easing it would save…";
  return { kind: "aside", text };
}

export function describeInForms(spec: OpenSpec, requirement: Requirement): Block[] {
  const forms = formsWith(spec, requirement);
  if (forms.length === 0) return [{ kind: "text", text: "No form with copies has this line." }];
  const blocks = forms.flatMap(({ form, index }) => describeInForm(spec, form, requirement, index));
  return [...blocks, ...describeGoals(spec, requirement)];
}

function describeGoals(spec: OpenSpec, line: Requirement): Block[] {
  const text = isGoal(spec, line) && goalHeadline(spec);
  return text ? [{ kind: "text", title: "All goals together", text }] : [];
}

function describeInPanel(spec: OpenSpec, own: PanelOfForms, line: Requirement): Block[] {
  const { headline, summary } = panelStateOf(spec, own);
  if (!summary) {
    const conflicts = spec.findings.verdicts.map(({ conflict }) => conflict);
    return [{ kind: "text", title: `Panel ${own.panel.name}`, text: headline + roleIn(conflicts, line) }];
  }
  const blocks = isAcross(line)
    ? [...describeAcross(spec, own, line), ...describeGoals(spec, line)]
    : describeInForms(spec, line);
  return [...blocks, ...describeWorth(spec, line)];
}

const TITLE = "The bank as a whole";

export function describeTied(spec: OpenSpec): Block[] {
  const { headline, conflict } = tiedStateOf(spec);
  return [
    { kind: "text", title: TITLE, text: headline },
    ...(conflict ? describeConflict(conflict, spec.isSettled) : describeOrder(spec)),
  ];
}

function describeWorth(spec: OpenSpec, line: Requirement): Block[] {
  const { total } = spec.findings;
  // A goal has no bound to ease.
  if (isGoal(spec, line)) return [];
  // Without the line no items are common, so "saves nothing" would hide that more of them would.
  if (isCommon(line)) return [];
  const found = easingOf(spec, line);
  if (found) {
    return [
      { kind: "text", text: "Over the whole bank:" },
      { kind: "list", items: describeEasing(found) },
    ];
  }
  const written = spec.reading.spec;
  // With a budget the goal comes first, so the cost is not the least.
  if (written?.blueprint?.budget && goalsOf(written).length > 0) return [];
  // With `copies: most`, an easier line would give more copies and not a lower cost.
  if (written?.forms.some(({ wantsMost }) => wantsMost)) return [];
  if (spec.failure || !canEaseTied(line, "optimal")) return [];
  if (hasMargins(spec) || !spec.isSettled || canEaseTied(line, total?.status)) return [pendingEasing(spec)];
  return [{ kind: "aside", text: "What easing a line saves is worked out only once the bank is proved the cheapest." }];
}

export function describeTiedRequirement(spec: OpenSpec, line: Requirement): Block[] {
  const panel = panelWith(spec, line);
  if (panel) return describeInPanel(spec, panel, line);
  const { headline, conflict, tied, provisional } = tiedStateOf(spec);
  const index = tiedBlueprint(spec)?.requirements.indexOf(line) ?? -1;
  const blocks = index < 0 ? describeInForms(spec, line) : [];
  if (index < 0 && formsWith(spec, line).length === 0) return blocks;
  if (!tied) {
    const role = roleIn([conflict], line);
    return index < 0 && !conflict ? blocks : [...blocks, { kind: "text", title: TITLE, text: headline + role }];
  }
  const result = resultUnder(tied, line);
  if (result) {
    const text = `${formatRange([result])}${provisional ? " (provisional)" : ""}`;
    const counts = orderOf(spec) ? "Items to order" : "Items to write";
    blocks.push({ kind: "text", title: isOverlap(line) ? "Most items that two forms share" : counts, text });
    if (isOverlap(line))
      blocks.push({ kind: "text", text: "Common items, and those that both forms include, do not count." });
    if (result.values.length > 1) blocks.push({ kind: "list", items: [listValues(result, result.values)] });
  }
  if (orderOf(spec)) return index < 0 ? [...blocks, ...describeHoldingBack(spec, line)] : blocks;
  return [...blocks, ...describeWorth(spec, line)];
}
