import { counted, listed } from "@ibd/common";
import type { ConflictEntry, FormSummary, Layout, Result } from "@ibd/schema";
import { describeLengths, listedCopies, overCopies, renderItemsOf } from "./copies.ts";
import { unprovedOf } from "./goal.ts";
import { hasLabels } from "./labels.ts";
import { formatCost } from "./numbers.ts";
import { asksForOrder } from "./order.ts";
import { isModule } from "./panels.ts";
import { renderRequirements } from "./requirements.ts";
import { describeSize, firstCopyOf, renderSets } from "./sets.ts";
import { neutralise, paletteOf, type Style, wrap } from "./text.ts";
import { writesNothing } from "./work.ts";

/** More copies than this would push the rest of the report off the screen. */
const MOST_COPIES_LISTED = 50;

export function renderForm(form: FormSummary, result: Result, style: Style): string[] {
  const palette = paletteOf(style);
  const title = palette.bold(`${isModule(form) ? "Module" : "Form"} ${neutralise(form.name)}`);
  if (form.status === "infeasible") {
    const own = result.conflicts.filter((conflict) => conflict.form === form.name && conflict.lines.length > 0);
    return [
      `${title}: ${palette.red("cannot be built")}`,
      ...own.flatMap(describeConflict).flatMap((text) => wrap(text, style.width, "  ")),
    ];
  }
  // An order's forms are assembled only once its items are delivered.
  if (asksForOrder(result)) return [];
  if (form.cost === null && form.status === "feasible") return [`${title}: ${palette.green("can be built")}`];
  // Tied forms share one fate, which the verdict gives.
  if (form.cost === null && result.blueprint) return [];
  if (form.cost === null) return [`${title}: ${palette.yellow("neither built nor proved impossible")}`];
  const sizeOf = (layout: Layout): string => describeSize(layout, firstCopyOf(result, form, layout));
  const alike = form.layouts.length === 1;
  const copies = counted(form.copies, "copy", "copies");
  const facts = [
    alike ? `${copies} of ${sizeOf(form.layouts[0])}` : `${copies} of ${describeLengths(form)}`,
    ...(writesNothing(result) ? [] : [`cost ${formatCost(form.cost)}${form.copies > 1 ? " in all" : ""}`]),
    ...(form.status === "feasible" ? [unprovedOf(result)] : []),
  ];
  if (hasNames(result) || (result.blueprint && !alike)) {
    return [
      `${title}: ${facts.join(", ")}`,
      ...(alike ? [] : [palette.dim("  Achieved values are ranges over all copies.")]),
      ...renderRequirements(overCopies(form), style),
      ...renderCopies(form, result, style),
    ];
  }
  return [
    `${title}: ${facts.join(", ")}`,
    ...form.layouts.flatMap((layout) => [
      ...(alike ? [] : [`  ${nameCopies(layout)}: ${sizeOf(layout)}`]),
      ...renderRequirements(layout.requirements, style),
      ...renderSets(result, firstCopyOf(result, form, layout), style),
    ]),
  ];
}

/** Whether forms list their items one by one. */
function hasNames({ health, write }: Result): boolean {
  return health !== null || hasLabels(write);
}

function renderCopies(form: FormSummary, result: Result, style: Style): string[] {
  const { copies, rest } = listedCopies(result, form, MOST_COPIES_LISTED);
  const common = new Set(form.common);
  const lines = copies
    .filter(({ sets }) => hasNames(result) || sets.length > 0)
    .flatMap((copy) => renderItemsOf(copy, common, style));
  if (lines.length === 0) return [];
  const notes = [...(rest ? [rest] : []), ...(common.size > 0 ? ["* Common to all copies."] : [])];
  return [...lines, ...notes.flatMap((note) => wrap(note, style.width, "  ")).map(paletteOf(style).dim)];
}

export function nameCopies({ firstCopy, copies }: Layout): string {
  return copies === 1 ? `Copy ${firstCopy}` : `Copies ${firstCopy} to ${firstCopy + copies - 1}`;
}

export function describeConflict(conflict: ConflictEntry): string[] {
  const { lines, minimal, message, repairs, settingRepairs = [], inheritedFrom } = conflict;
  const named = lines.length === 1 ? `Line ${lines[0]} cannot be met` : `Lines ${listed(lines)} cannot be met together`;
  const shared = inheritedFrom === undefined ? "" : `, as in form ${inheritedFrom}`;
  return [
    `${named}${shared}${minimal ? "." : "; it is not proved that all of them take part."}`,
    message,
    ...settingRepairs.map(({ text }) => `It can be built with ${text}.`),
    ...repairs.map(
      ({ line, bound, asksNothing }) =>
        `It can be built if line ${line} is changed to: ${bound}${asksNothing ? " (as good as removing the line)" : ""}`,
    ),
  ].map(neutralise);
}
