// What to write: in all, and for each writer.
import { counted, countOf, grouped, listed, remembered, sumOf } from "@ibd/common";
import type { AttributeDescription, Result, WorkOrder, WriteEntry } from "@ibd/schema";
import { formatLevel } from "../cells.ts";
import { describeCostUnit } from "../cost-unit.ts";
import { describeLabels } from "../labels.ts";
import { formatCost, formatCosts, formatExact } from "../numbers.ts";
import { describeShortages } from "../order.ts";
import { attributesOfOrder, tablesOf } from "../work.ts";
import { type Field, fieldsOf, headingsOf, type Sheet, shownAs, withoutEmptyColumns } from "./sheet.ts";

const PARAMETERS = new Map([
  ["a", "a is discrimination"],
  ["b", "b is difficulty"],
  ["c", "c is the chance of guessing right"],
]);

type Line = WriteEntry & { spare: number };

/** A cell's spare items stand beside its others. */
function merged(write: WriteEntry[], spare: WriteEntry[], byCost: boolean): Line[] {
  const lines = new Map<string, Line>();
  for (const [field, entries] of [
    ["count", write],
    ["spare", spare],
  ] as const) {
    for (const entry of entries) {
      const key = JSON.stringify([entry.cell, byCost && entry.unitCost]);
      const line = remembered(lines, key, (): Line => ({ ...entry, count: 0, spare: 0, labels: undefined }));
      line[field] += entry.count;
      if (entry.labels) line.labels = [...(line.labels ?? []), ...entry.labels];
    }
  }
  return [...lines.values()];
}

function describeAmount(write: WriteEntry[], spare: WriteEntry[]): string {
  const [count, more] = [countOf(write), countOf(spare)];
  const besides = more > 0 ? `, and ${grouped(more)} spare: ${counted(count + more, "item")} in all` : "";
  return `Write ${counted(count, "item")}${besides}.`;
}

/** For a reader who has only this sheet. */
function keyOf(result: Result): string[] {
  const { scale, forms, orders } = result;
  const meanings = tablesOf(result).attributes.flatMap((attribute) =>
    "fixed" in attribute ? [] : (PARAMETERS.get(attribute.name) ?? []),
  );
  return [
    ...(meanings.length > 0
      ? [`Aim within each range: ${listed(meanings)} (scale D = ${formatExact(scale ?? 1)}).`]
      : []),
    ...(forms.some(({ sets }) => sets.length > 0) ? ["The sheet Forms shows which items go with which stimulus."] : []),
    ...(orders?.sets.length ? ["The sheet Sets to write shows which items go with which stimuli."] : []),
    ...describeShortages(result),
  ];
}

function pricedTable(
  unit: string,
  attributes: AttributeDescription[],
  lines: Line[],
): Pick<Sheet, "headings" | "rows"> {
  const each = formatCosts(lines.map(({ unitCost }) => unitCost));
  const rows = lines.map(({ cell, count, spare, unitCost }, index): Field[] => [
    count,
    spare || null,
    ...fieldsOf(attributes, cell),
    shownAs(unitCost, each[index]),
    shownAs(count * unitCost, each[index]),
    describeLabels(lines[index]) || null,
  ]);
  return { headings: [unit, "Spare", ...headingsOf(attributes), "Cost each", "Cost", "Labels"], rows };
}

function describeCost(entries: WriteEntry[], result: Result): string {
  const total = `${formatCost(sumOf(entries, ({ count, unitCost }) => count * unitCost))}.`;
  const unit = describeCostUnit(result);
  return unit ? `${total} ${unit}` : total;
}

export function writeSheet(result: Result): Sheet {
  const { write } = result;
  const spare = result.spare?.items ?? [];
  const amount = `${describeAmount(write, spare)} Cost${spare.length > 0 ? ", without the spare items" : ""}: ${describeCost(write, result)}`;
  return withoutEmptyColumns({
    name: "What to write",
    title: "What to write",
    notes: write.length > 0 ? [amount, ...keyOf(result)] : ["No items: the blueprint meets the spec without new ones."],
    ...pricedTable("Items", tablesOf(result).attributes, merged(write, spare, true)),
  });
}

export function stimuliSheet(result: Result): Sheet {
  const { stimuli } = result;
  return withoutEmptyColumns({
    name: "Stimuli to write",
    title: "Stimuli to write",
    notes: [`Write ${counted(countOf(stimuli), "stimulus", "stimuli")}. Cost: ${describeCost(stimuli, result)}`],
    ...pricedTable("Stimuli", tablesOf(result).stimulusAttributes, merged(stimuli, [], true)),
  });
}

/** Has no costs, since it is passed on. */
export function writerSheet(result: Result, order: WorkOrder): Sheet {
  const attributes = attributesOfOrder(result, order);
  const writer = formatLevel(order.writer);
  const isName = typeof order.writer === "string" && /^(writer|author)$/i.test(order.attribute);
  const name = isName ? writer : `${order.attribute} ${writer}`;
  return withoutEmptyColumns({
    name,
    title: `Work order: ${name}`,
    notes: [describeAmount(order.write, order.spare), ...keyOf(result)],
    headings: ["Items", "Spare", ...headingsOf(attributes), "Labels"],
    rows: merged(order.write, order.spare, false).map((line) => [
      line.count,
      line.spare || null,
      ...fieldsOf(attributes, line.cell),
      describeLabels(line) || null,
    ]),
  });
}
