// What each copy holds, and what it achieves.

import { grouped, sumOf } from "@ibd/common";
import type { FormEntry, FormSummary, ItemEntry, Layout, RequirementResult, Result, SetEntry } from "@ibd/schema";
import { idsOf, overCopies } from "../copies.ts";
import { inOrder } from "../labels.ts";
import { headed, type PanelGroup, panelsOf, requirementsOf } from "../panels.ts";
import { byBlock, formatValue, labelOf, nameOf, risingValues, wanted } from "../requirements.ts";
import { discreteItems } from "../sets.ts";
import { usesById } from "../sharing.ts";
import { isAssembly } from "../work.ts";
import { type Field, fieldsOf, headingsOf, type Sheet, shownAs, withoutEmptyColumns } from "./sheet.ts";

/** A line with more values than this shows the least and the greatest. */
const MOST_VALUES = 50;
/** A form with more different copies than this shows the least and the greatest value of each line over them all. */
const MOST_LAYOUTS = 100;
/** So does a panel with more routes than this in all its copies. */
const MOST_ROUTES = 500;
/** An assembly of more forms than this has one row for each, since a row for each item would overfill the workbook. */
const MOST_FORMS_BY_ITEM = 1000;

type Copies = Pick<Layout, "firstCopy" | "copies">;

/** Copies that are alike share their rows, and then a range of copies takes two columns. */
function copyColumns({ summaries }: Result): { headings: string[]; of: (layout?: Copies) => Field[] } {
  const hasRanges = summaries.some(({ layouts }) => layouts.some(({ copies }) => copies > 1));
  const headings = hasRanges ? ["From copy", "To copy"] : ["Copy"];
  const of = (layout?: Copies): Field[] =>
    (layout ? [layout.firstCopy, layout.firstCopy + layout.copies - 1] : [null, null]).slice(0, headings.length);
  return { headings, of };
}

/** New items with labels have a row each, as the stock has. */
function oneByOne(entry: ItemEntry): ItemEntry[] {
  return entry.labels ? inOrder(entry.labels).map((label) => ({ ...entry, count: 1, labels: [label] })) : [entry];
}

function rowsOfCopy(
  { attributes, stimulusAttributes }: Result,
  copy: FormEntry,
  common: Set<string | undefined>,
): Field[][] {
  const rowsOf = (items: ItemEntry[], set: Field, stimulus: SetEntry["stimulus"]): Field[][] =>
    items
      .flatMap(oneByOne)
      .map(({ id, cell, count, labels = [] }) => [
        set,
        stimulus.id ?? null,
        stimulus.label ?? null,
        ...fieldsOf(stimulusAttributes, stimulus.cell),
        count,
        id === undefined ? "new" : "stock",
        id ?? null,
        labels[0] ?? null,
        common.has(id ?? labels[0]) ? "yes" : null,
        ...fieldsOf(attributes, cell),
      ]);
  return [
    ...copy.sets.flatMap(({ items, stimulus }, index) =>
      rowsOf(items.length > 0 ? items : [{ count: 0 }], index + 1, stimulus),
    ),
    ...rowsOf(discreteItems(copy), copy.sets.length > 0 ? "none" : null, {}),
  ];
}

function wideFormsSheet({ forms, summaries }: Result): Sheet {
  const common = new Set(summaries.flatMap((form) => form.common ?? []));
  const longest = forms.reduce((most, { items }) => Math.max(most, items.length), 0);
  const places = Array.from({ length: longest }, (_, place) => place);
  return {
    name: "Forms",
    title: "Forms",
    notes: [
      `The stock ids in each copy.${common.size > 0 ? " Common items come first." : ""} The CSV file has a row for each item.`,
    ],
    headings: ["Form", "Copy", ...places.map((place) => `Item ${place + 1}`)],
    rows: forms.map(({ name, copy, items }) => {
      const ids = idsOf(items).sort((left, right) => Number(common.has(right)) - Number(common.has(left)));
      return [name, copy, ...places.map((place) => ids[place] ?? null)];
    }),
  };
}

export function formsSheet(result: Result): Sheet {
  const different = sumOf(result.summaries, ({ layouts }) => layouts.length);
  if (different > MOST_FORMS_BY_ITEM && isAssembly(result) && result.forms.every(({ sets }) => sets.length === 0))
    return wideFormsSheet(result);
  const common = new Set(result.summaries.flatMap((form) => form.common ?? []));
  const copies = copyColumns(result);
  const entries = new Map(result.forms.map((entry) => [`${entry.copy} ${entry.name}`, entry]));
  const rows = result.summaries.flatMap(({ name, layouts }) =>
    layouts.flatMap((layout) => {
      const copy = entries.get(`${layout.firstCopy} ${name}`);
      return copy ? rowsOfCopy(result, copy, common).map((row) => [name, ...copies.of(layout), ...row]) : [];
    }),
  );
  const stimuli = ["Set", "Stimulus id", "Stimulus label", ...headingsOf(result.stimulusAttributes, "Stimulus ")];
  return withoutEmptyColumns({
    name: "Forms",
    title: "Forms",
    notes: [
      copies.headings.length > 1 ? "Counts are for each one of the copies in the range." : "The items in each copy.",
    ],
    headings: [
      "Form",
      ...copies.headings,
      ...stimuli,
      "Items",
      "Source",
      "Stock id",
      "Label",
      "Common",
      ...headingsOf(result.attributes),
    ],
    rows,
  });
}

export function useSheet(result: Result): Sheet {
  return {
    name: "Item use",
    title: "Item use",
    notes: ["The number of forms that hold each stock item, counting each copy. The most used come first."],
    headings: ["Stock id", "Forms"],
    rows: [
      ...[...usesById(result)].sort((left, right) => right[1] - left[1]),
      ...(result.health?.items.unused ?? []).map((id) => [id, 0]),
    ],
  };
}

/** `span` names what its values range over, where only their ends are to be shown. */
function rowsOfLine(requirement: RequirementResult, span?: string): Field[][] {
  const { line, block, values, met } = requirement;
  const start = [line, block ?? null, labelOf(requirement)];
  const rowOf = (name: string, entry: (typeof values)[number], isMet = entry.met): Field[] => {
    const text = formatValue(requirement, entry);
    const achieved = entry.value === null ? text : shownAs(entry.value, text);
    return [...start, name || null, wanted(requirement), achieved, isMet ? "yes" : "NO"];
  };
  if (values.length === 0) return [rowOf("", { levels: {}, value: null, met })];
  if (!span && values.length <= MOST_VALUES) return values.map((entry) => rowOf(nameOf(entry), entry));
  const known = risingValues(requirement);
  const count = span ?? grouped(values.length);
  return [
    rowOf(`least of ${count}`, known[0] ?? values[0], met),
    rowOf(`greatest of ${count}`, known.at(-1) ?? values[0], met),
  ];
}

export function requirementsSheet(result: Result): Sheet {
  const copies = copyColumns(result);
  const rowsOf = (name: string, lines: RequirementResult[], layout?: Copies, span?: string): Field[][] =>
    byBlock(lines)
      .flatMap((line) => rowsOfLine(line, span))
      .map((row) => [name, ...copies.of(layout), ...row]);
  const rowsOfForm = (form: FormSummary): Field[][] =>
    form.layouts.length > MOST_LAYOUTS
      ? rowsOf(form.name, overCopies(form), undefined, "all copies")
      : form.layouts.flatMap((layout) => rowsOf(form.name, layout.requirements, layout));
  const rowsOfPanel = (panel: PanelGroup): Field[][] => {
    if (sumOf(panel.copies, ({ routes }) => routes.length) > MOST_ROUTES)
      return rowsOf(panel.name, requirementsOf({ ...panel, modules: [] }), undefined, "all copies");
    return panel.copies.flatMap(({ name, copy, requirements, routes }) => {
      const ofRoutes = routes.flatMap((route) => route.requirements.map((line) => headed(line, `route ${route.name}`)));
      return rowsOf(name, [...requirements, ...ofRoutes], { firstCopy: copy, copies: 1 });
    });
  };
  return withoutEmptyColumns({
    name: "Requirements",
    title: "Requirements",
    notes: ["Each line of the spec, with what it wants and what the blueprint achieves."],
    headings: ["Form", ...copies.headings, "Line", "Block", "Requirement", "For", "Wanted", "Achieved", "Met"],
    rows: [
      ...panelsOf(result).flatMap(rowsOfPanel),
      ...result.summaries.flatMap(rowsOfForm),
      ...(result.blueprint?.requirements ?? []).flatMap((line) =>
        rowsOf(line.measure === "overlap" ? "(any two forms)" : "(all items to write)", [line]),
      ),
    ],
  });
}
