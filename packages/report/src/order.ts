// An order, and how sure it is, in the words that every format shares.
import { counted, countOf, grouped, listed, sumOf } from "@ibd/common";
import type { CellDescription, OrderAccount, OrderedSets, OrderRate, Result } from "@ibd/schema";
import { formatLevel } from "./cells.ts";
import { decimalsOf, formatConfidence } from "./confidence.ts";
import { formatCost, formatExact, formatInterval, formatRate } from "./numbers.ts";
import { neutralise } from "./text.ts";

/** A range whose centre lies between these shares of its attribute's span is in the middle. */
const MIDDLE = { from: 0.4, to: 0.6 };
/** For a range below the middle, in it, and above it. */
const KINDS_OF_ITEM = new Map([
  ["a", ["weakly discriminating items", "moderately discriminating items", "highly discriminating items"]],
  ["b", ["easy items", "items of middling difficulty", "hard items"]],
]);

/** The spec has `order by`, whether or not an order was found. */
export function asksForOrder({ blueprint }: Result): boolean {
  return blueprint?.orderBy !== undefined;
}

/** For titles. */
export function nameKind(result: Result): string {
  return asksForOrder(result) ? "Order" : "Blueprint";
}

export function plannedForms({ summaries }: Result): number {
  return sumOf(summaries, ({ copies }) => copies);
}

export function nameAllForms(result: Result): string {
  const count = plannedForms(result);
  return count === 1 ? "the form" : count === 2 ? "both forms" : `all ${counted(count, "form")}`;
}

/** "120 items and 8 stimuli". */
export function describeAmountOrdered({ write, stimuli }: Result): string {
  const items = counted(countOf(write), "item");
  return stimuli.length > 0 ? `${items} and ${counted(countOf(stimuli), "stimulus", "stimuli")}` : items;
}

export function describeBy({ by }: OrderAccount): string {
  return `by ${listed(by.map(neutralise))}`;
}

/** With the decimals that tell it from the order's confidence. */
export function formatChance(
  { confidence }: Pick<OrderAccount, "confidence">,
  { rate, interval }: OrderRate,
): { rate: string; interval: string } {
  const decimals = decimalsOf({ share: confidence });
  return { rate: formatRate(rate, decimals), interval: formatInterval(interval, decimals) };
}

export function formatAsked({ confidence }: Pick<OrderAccount, "confidence">): string {
  return formatConfidence({ share: confidence });
}

export function orderVerdict(result: Result): string | undefined {
  const { orders, status, cost, write, stimuli } = result;
  if (!orders) {
    if (!asksForOrder(result)) return undefined;
    if (status === "unknown") return "Unknown: no order was found, but one may exist.";
    if (status !== "feasible") return undefined;
    return "Feasible so far: the forms' counts can fit. Only `ibd solve` tries their other lines, and looks for an order.";
  }
  const amount = `${describeAmountOrdered(result)} ${describeBy(orders)}, at a cost of ${formatCost(cost ?? 0)}`;
  if (orders.stockSuffices) {
    const enough = `the stock alone is enough for ${nameAllForms(result)}`;
    return write.length + stimuli.length === 0
      ? `Commission nothing: ${enough}.`
      : `Commission ${amount}. Only the lines under \`blueprint\` ask for that: ${enough}.`;
  }
  return orders.provisional
    ? `Provisional: commission ${amount}. The search did not finish, and a full one may change this.`
    : `Commission ${amount}. This is the cheapest order found for a confidence of ${formatAsked(orders)}.`;
}

/** What must be read with the verdict. */
export function orderFacts(result: Result): [name: string, text: string][] {
  const { orders } = result;
  if (!orders) return [];
  if (orders.stockSuffices) return [["Forms", "To list their items, remove `order by` and solve again."]];
  const { rate, interval } = formatChance(orders, orders);
  const deliveries = counted(orders.trials, "simulated delivery", "simulated deliveries");
  const drift = orders.coversDrift
    ? "The chance allows for batches that differ as its own did."
    : "It shows too few batches, so the chance does not cover drift from one batch to the next.";
  const passing = orders.assumesAllPass ? " With no `survival` line, all are taken to pass review and pretesting." : "";
  return [
    ["Chance", `${rate} of ${deliveries} gave ${nameAllForms(result)} (95% interval ${interval}).`],
    [
      "Assumes",
      `New items are taken to turn out like those of bank ${neutralise(orders.outcomes)}. ${drift}${passing}`,
    ],
  ];
}

/** For writers, who can aim for such items but not promise them. */
export function describeShortages({ orders, attributes }: Result): string[] {
  const kinds = (orders?.shortOf ?? []).map(({ attribute, from, to }) => {
    const range = `with ${neutralise(attribute)} from ${formatExact(from)} to ${formatExact(to)}`;
    const described = attributes.find(({ name }) => name === attribute);
    const words = KINDS_OF_ITEM.get(attribute.toLowerCase());
    if (!words || !described || !("edges" in described)) return `items ${range}`;
    const { edges } = described;
    const place = ((from + to) / 2 - edges[0]) / (edges[edges.length - 1] - edges[0]);
    return `${words[place < MIDDLE.from ? 0 : place > MIDDLE.to ? 2 : 1]}, ${range}`;
  });
  return kinds.length > 0 ? [`What we are short of: ${kinds.join("; and ")}.`] : [];
}

export function describeCell(cell: CellDescription): string {
  return Object.entries(cell)
    .map(([name, level]) => `${neutralise(name)} = ${formatLevel(level)}`)
    .join(", ");
}

/** "6 stimuli (genre = tale) with 8 or 9 items each, 50 in all". */
export function describeSets({ stimulus, count, items }: OrderedSets): string {
  const total = countOf(items);
  const [least, most] = [Math.floor(total / count), Math.ceil(total / count)];
  const kind = describeCell(stimulus);
  const size = `${least < most ? `${least} or ` : ""}${counted(most, "item")}`;
  const each = count > 1 ? ` each, ${grouped(total)} in all` : "";
  return `${counted(count, "stimulus", "stimuli")}${kind && ` (${kind})`} with ${size}${each}`;
}

export const SETS_NOTE = "These items are among those to write. Spread each kind evenly over its stimuli.";
