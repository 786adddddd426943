// The bank as a whole: the lines under `blueprint`, and conflicts across forms.

import { counted, countOf } from "@ibd/common";
import type { Result } from "@ibd/schema";
import { describeConflict } from "./forms.ts";
import { hasPanels } from "./panels.ts";
import { renderRequirements } from "./requirements.ts";
import { describeColumnRule, overlapLineOf } from "./sharing.ts";
import { neutralise, paletteOf, type Style, wrap } from "./text.ts";
import { writesNothing } from "./work.ts";

/** What holds for all the forms, and why the items to write are not simply theirs added up. */
export function describeSharing(result: Result): string[] {
  const { blueprint, summaries } = result;
  if (!blueprint) return [];
  const overlap = overlapLineOf(result);
  const surplus = countOf(blueprint.surplus);
  return [
    blueprint.reuse > 1 &&
      `An item may be in up to ${counted(blueprint.reuse, "form")}.${writesNothing(result) || result.orders ? "" : " Its cost is split among them."}`,
    blueprint.reuse > 1 && hasPanels(result) && "Each module counts as a form, and no item is twice on a route.",
    blueprint.stimulusReuse !== undefined && describeStimulusReuse(result, blueprint.stimulusReuse),
    ...summaries.map(
      ({ name, common = [] }) =>
        common.length > 0 &&
        `The copies of form ${name} have ${counted(common.length, "item")} in common, which no other form holds.`,
    ),
    overlap !== undefined &&
      `Line ${overlap.line} counts the most items that two forms share, apart from common items and those that both include.`,
    ...blueprint.columnRules.map((rule) => describeColumnRule(rule, hasPanels(result) ? "form or route" : "form")),
    surplus > 0 && `No form needs ${counted(surplus, "item")} of those to write: only the lines below do.`,
  ].filter((note) => note !== false);
}

function describeStimulusReuse({ stimuli, orders }: Result, most: number): string {
  if (most === 1) return "A stimulus may be in only one form.";
  const written =
    stimuli.length > 0 && !orders
      ? " A new one is written once, and has other new items in each form unless its set is common."
      : "";
  return `A stimulus may be in up to ${counted(most, "form")}.${written}`;
}

export function renderBlueprint(result: Result, style: Style): string[] {
  const palette = paletteOf(style);
  const title = palette.bold("The bank as a whole");
  const indented = (texts: string[]): string[] => texts.flatMap((text) => wrap(text, style.width, "  "));
  const conflicts = result.conflicts.filter(({ form }) => form === null);
  if (conflicts.length > 0) {
    return [`${title}: ${palette.red("cannot be built")}`, ...indented(conflicts.flatMap(describeConflict))];
  }
  if (!result.blueprint || result.cost === null) return [];
  const lines = [
    ...indented(describeSharing(result).map(neutralise)),
    ...renderRequirements(result.blueprint.requirements, style),
  ];
  return lines.length > 0 ? [title, ...lines] : [];
}
