// What to expect of an order, as sentences and small tables that each format lays out in its own way.
import { counted, countOf, grouped, sumOf } from "@ibd/common";
import type { OrderAccount, OrderSize, Result } from "@ibd/schema";
import { formatLevel } from "./cells.ts";
import { formatCosts, formatRate, ROUNDING } from "./numbers.ts";
import { formatAsked, formatChance, nameAllForms } from "./order.ts";
import { columnsOf, type Entry, renderTable, type Table, textOf, whole } from "./table.ts";
import { neutralise, paletteOf, type Style } from "./text.ts";

/** The page and the workbook have them all. */
const MOST_ROWS = 8;

export interface OutlookPart extends Table {
  id: "chance" | "weakness" | "left-over";
}

export function isChosen({ cost, write }: Result, size: OrderSize): boolean {
  return size.items === countOf(write) && Math.abs(size.cost - (cost ?? 0)) <= ROUNDING * size.cost;
}

function describeForms(orders: OrderAccount): string[] {
  if (!orders.forms) return [];
  const { planned, usual, sure, most } = orders.forms;
  const named = (count: number): string => `${count >= most ? "at least " : ""}${counted(count, "form")}`;
  return [
    `Forms to expect, with ${grouped(planned)} planned: half of the deliveries support ${named(usual)}, and ${formatAsked(orders)} support ${named(sure)}. These counts allow fractions of items, so they can flatter.`,
  ];
}

function chancePart(result: Result, orders: OrderAccount): OutlookPart[] {
  const { sizes } = orders;
  if (sizes.length === 0) return [];
  const costs = formatCosts(sizes.map(({ cost }) => cost));
  const rows = sizes.map((size, index): Entry[] => {
    const { rate, interval } = formatChance(orders, size);
    return [
      whole(size.items),
      { value: size.cost, text: costs[index] },
      { value: size.rate, text: rate },
      interval,
      whole(size.trials),
      isChosen(result, size) ? "this order" : "",
    ];
  });
  const notes = [
    ...describeForms(orders),
    `Below is how often the order gives ${nameAllForms(result)} when it is made smaller or larger. The other sizes are rougher estimates, which can flatter a little and need not rise evenly.`,
  ];
  const columns = [
    ...columnsOf("right", "Items", "Cost", "Chance", "95% interval", "Trials"),
    ...columnsOf("left", ""),
  ];
  return [{ id: "chance", heading: "Chance of success", notes, columns, rows }];
}

function weaknessPart({ bottlenecks }: OrderAccount): OutlookPart[] {
  if (bottlenecks.length === 0) return [];
  const rows = bottlenecks.map(({ line, label, form, share }): Entry[] => [
    { value: share, text: formatRate(share, 0) },
    { value: line, text: String(line), isLine: true },
    neutralise(label),
    neutralise(form),
  ]);
  const notes = ["Among the weakest quarter of deliveries: the share in which dropping each line would help most."];
  const columns = [...columnsOf("right", "Share", "Line"), ...columnsOf("left", "Requirement", "Form")];
  return [{ id: "weakness", heading: "What holds the forms back", notes, columns, rows }];
}

function leftOverPart({ write }: Result, { lost, leftOver }: OrderAccount): OutlookPart {
  const about = (count: number): string => (count < 1 / 2 ? "next to none" : `about ${textOf(whole(count))}`);
  const notes = [
    `Lost in review and pretesting, or outside the ranges under \`items\`: ${about(lost)} of the ${counted(countOf(write), "item")} ordered.`,
    `Usable but in no form, stock included: ${about(sumOf(leftOver, ({ count }) => count))}. These can serve later forms.`,
  ];
  const names = Object.keys(leftOver.at(0)?.cell ?? {});
  // With no attribute to tell them apart, the sentence has said it all.
  const rows = (names.length > 0 ? leftOver : [])
    .filter(({ count }) => count >= 1 / 2)
    .sort((left, right) => right.count - left.count)
    .map(({ cell, count }) => [whole(count), ...names.map((name) => formatLevel(cell[name]))]);
  const columns = [...columnsOf("right", "Left over"), ...columnsOf("left", ...names.map(neutralise))];
  return { id: "left-over", heading: "Lost and left over", notes, columns, rows };
}

/** Empty where nothing is left to chance. */
export function outlookOf(result: Result): OutlookPart[] {
  const { orders } = result;
  if (!orders || orders.stockSuffices) return [];
  return [...chancePart(result, orders), ...weaknessPart(orders), leftOverPart(result, orders)];
}

export function renderOutlook(result: Result, style: Style): string[][] {
  return outlookOf(result).map((part) => [paletteOf(style).bold(part.heading), ...renderTable(part, MOST_ROWS, style)]);
}
