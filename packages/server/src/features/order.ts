// How a spec with `order by` stands. An order is tried and never proved, so it has no bound, gap or achieved values.
import { counted } from "@ibd/common";
import type { Form, Ordering } from "@ibd/language";
import { formatCost, formatInterval, formatRate } from "@ibd/report";
import type { OrderAccount } from "@ibd/schema";
import type { TiedTotal } from "../messages.ts";
import type { OpenSpec } from "../open-spec.ts";

export function orderingOf({ reading }: OpenSpec): Ordering | undefined {
  return reading.spec?.blueprint?.order;
}

export function orderOf({ findings }: OpenSpec): OrderAccount | undefined {
  return findings.total?.tied?.order;
}

/** Until the search has run its course, further trials may overturn any order. */
export function isOrderProvisional(spec: OpenSpec): boolean {
  const { stage, total } = spec.findings;
  return stage !== "done" || Boolean(total?.interruption) || orderOf(spec)?.provisional === true;
}

export function describeAmount({ items, stimuli }: TiedTotal): string {
  return counted(items, "item") + (stimuli > 0 ? ` and ${counted(stimuli, "stimulus", "stimuli")}` : "");
}

export function describeChance({ rate, interval, stockSuffices }: OrderAccount): string {
  if (stockSuffices) return "the stock alone is enough";
  return `enough in ${formatRate(rate, 0)} of trials (${formatInterval(interval, 0)})`;
}

function withoutOrder({ failure, isSettled }: OpenSpec): string {
  if (failure) return "Not solved: ibd failed";
  return isSettled ? "No order found" : "Looking for an order…";
}

export function orderHeadline(spec: OpenSpec): string {
  const { tied, cost } = spec.findings.total ?? {};
  if (!tied?.order) return withoutOrder(spec);
  const chance = describeChance(tied.order);
  if (tied.items + tied.stimuli === 0) return `Nothing to order: ${chance}`;
  const figures = `${describeAmount(tied)}, cost ${formatCost(cost ?? 0)}, ${chance}`;
  if (!isOrderProvisional(spec)) return `Order: ${figures}`;
  return `Provisional order: ${figures}${spec.isSettled ? "" : ", still refining…"}`;
}

/** No form is built until the items come, so this claims nothing for the form alone. */
export function orderedFormHeadline(spec: OpenSpec, { copies }: Form): string {
  const order = orderOf(spec);
  if (!order) return withoutOrder(spec);
  const amount = counted(copies, "copy", "copies");
  if (order.stockSuffices) return `${amount} can be assembled from the stock alone`;
  const stock = spec.reading.spec?.blueprint?.stock ? "the stock and " : "";
  return `${amount} to assemble from ${stock}the ${isOrderProvisional(spec) ? "provisional " : ""}order`;
}
