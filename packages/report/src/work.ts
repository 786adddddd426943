// What to write: by writer where there are writers, and with the spare items apart.
import { counted, countOf, grouped } from "@ibd/common";
import type { AttributeDescription, Result, Spare, WorkOrder, WriteEntry } from "@ibd/schema";
import { formatLevel, renderCellTable } from "./cells.ts";
import { describeCostUnit } from "./cost-unit.ts";
import { formatCost, formatExact } from "./numbers.ts";
import { describeSets, describeShortages, SETS_NOTE } from "./order.ts";
import { neutralise, paletteOf, type Style, wrap } from "./text.ts";

/** The spec describes nothing that could be written. */
export function isStockOnly({ blueprint }: Result): boolean {
  return blueprint?.stockOnly === true;
}

/** The forms are built, and from stock alone. */
export function isAssembly({ cost, write, stimuli, forms }: Result): boolean {
  return cost !== null && write.length + stimuli.length === 0 && forms.some(({ items }) => items.length > 0);
}

/** Then costs and counts of new items would only be noise. */
export function writesNothing(result: Result): boolean {
  const { orders, write, stimuli } = result;
  return isStockOnly(result) || isAssembly(result) || (orders !== null && write.length + stimuli.length === 0);
}

/** The attributes that the entries to write have. In an order, those are only the ordered ones. */
export function tablesOf(result: Result): Pick<Result, "attributes" | "stimulusAttributes"> {
  if (!result.orders) return result;
  // Both tables may have an attribute of one name, so the names in `by` would not do.
  const narrowed = (attributes: AttributeDescription[], [first]: WriteEntry[]): AttributeDescription[] =>
    attributes.filter(({ name }) => first && Object.hasOwn(first.cell, name));
  return {
    attributes: narrowed(result.attributes, result.write),
    stimulusAttributes: narrowed(result.stimulusAttributes, result.stimuli),
  };
}

export function describeSpare({ share, items, cost }: Spare): string {
  return `${counted(countOf(items), "more item")} (${formatExact(100 * share)}%), at a further cost of ${formatCost(cost)}`;
}

export function nameOrder({ attribute, writer }: WorkOrder): string {
  return `${neutralise(attribute)} = ${formatLevel(writer)}`;
}

export function describeOrder({ write, cost, spare }: WorkOrder): string {
  const more = spare.length > 0 ? `, and ${grouped(countOf(spare))} spare` : "";
  return `${counted(countOf(write), "item")}, cost ${formatCost(cost)}${more}`;
}

/** The writer is in the heading already. */
export function attributesOfOrder(result: Result, order: WorkOrder): AttributeDescription[] {
  return tablesOf(result).attributes.filter(({ name }) => name !== order.attribute);
}

function renderOrderedSets(result: Result, style: Style): string[] {
  const palette = paletteOf(style);
  const { attributes } = tablesOf(result);
  const lines = (result.orders?.sets ?? []).flatMap((sets) => [
    ...wrap(`${describeSets(sets)}:`, style.width, "  "),
    ...renderCellTable("Items", attributes, sets.items, palette).map((line) => `  ${line}`),
  ]);
  return lines.length > 0 ? [palette.bold("Sets to write"), ...wrap(SETS_NOTE, style.width, "  "), ...lines] : [];
}

/** All that writers are told, as sections of lines. */
export function renderWriteLists(result: Result, style: Style): string[][] {
  const tables = renderTables(result, style).filter((lines) => lines.length > 0);
  const unit = describeCostUnit(result);
  if (unit) tables.at(-1)?.push(...wrap(unit, style.width, "  "));
  return [
    ...tables,
    renderOrderedSets(result, style),
    describeShortages(result).flatMap((text) => wrap(text, style.width)),
  ];
}

function renderTables(result: Result, style: Style): string[][] {
  const palette = paletteOf(style);
  const { write, spare, workOrders } = result;
  const { attributes, stimulusAttributes } = tablesOf(result);
  const stimuli = renderCellTable("Stimuli", stimulusAttributes, result.stimuli, palette);
  if (write.length === 0) return [stimuli];
  if (workOrders.length > 0) {
    const orders = workOrders.map((order) => [
      `${palette.bold(`What to write, ${nameOrder(order)}`)}: ${describeOrder(order)}`,
      ...renderCellTable("Items", attributesOfOrder(result, order), order.write, palette),
      ...renderCellTable("Spare", attributesOfOrder(result, order), order.spare, palette),
    ]);
    return [...orders, stimuli];
  }
  const spares = renderCellTable("Spare", attributes, spare?.items ?? [], palette);
  return [
    [palette.bold("What to write"), ...renderCellTable("Items", attributes, write, palette)],
    stimuli,
    spares.length > 0 ? [palette.bold("Spare items"), ...spares] : [],
  ];
}
