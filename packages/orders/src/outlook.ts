// What else a programme wants to know of an order: other sizes, the forms to expect, and what its weak deliveries lack.

import { quantile, remembered, sum } from "@ibd/common";
import type { Requirement } from "@ibd/language";
import { copiesOf, rateOf } from "@ibd/optimise";
import type { OrderAccount, OrderSize } from "@ibd/schema";
import type { Task } from "@ibd/solver";
import { type Capacity, type Measured, MOST_MULTIPLE } from "./capacity.ts";
import type { Catalogue } from "./catalogue.ts";
import type { Writers } from "./delivery.ts";
import { ORDER_EFFORT } from "./effort.ts";
import type { Sized, Sizes } from "./sizes.ts";
import { ROUNDED_MULTIPLE } from "./tolerances.ts";

export type Outlook = Pick<OrderAccount, "sizes" | "forms" | "bottlenecks" | "shortOf">;

export const NO_OUTLOOK: Outlook = { sizes: [], forms: null, bottlenecks: [], shortOf: [] };

/** Sizes that differ by a smaller share would differ in their rates by chance alone. */
const LEAST_APART = 0.04;
/** The share of the deliveries that count as weak. */
const WEAK_SHARE = 0.25;
/** A range that is short leaves out this share of the worth at each end. It is named only if it holds less than `ofItems` of the items. */
const SHORTAGE = { outside: 0.15, ofItems: 0.55 };

type Seen = Measured & { capacity: Capacity };

/** `own` is the order itself, with its confirmed rate. */
export function* outlookOf(
  writers: Writers,
  catalogue: Catalogue,
  sizes: Sizes,
  { factor, order }: Sized,
  own: OrderSize,
  count: number,
): Task<Outlook> {
  const all = [...Array(count).keys()];
  const seen: Seen[] = [];
  const { failed } = yield* sizes.judge(order, all, (capacity, measured) => seen.push({ ...measured, capacity }));
  const points = [own];
  const { larger, smaller } = ORDER_EFFORT.curve;
  for (const steps of [larger, smaller]) {
    // A delivery that fails fails when smaller too, and one that succeeds succeeds when larger.
    let failures = failed;
    for (const step of steps) {
      const other = (yield* sizes.at(step * factor))?.order;
      if (!other || points.some(({ cost }) => Math.abs(catalogue.costOf(other) - cost) <= LEAST_APART * cost)) continue;
      const open = step > 1 ? failures : all.filter((trial) => !failures.includes(trial));
      failures = [...(step > 1 ? [] : failures), ...(yield* sizes.judge(other, open)).failed];
      points.push({
        items: catalogue.itemsOf(other),
        cost: catalogue.costOf(other),
        ...rateOf(1 - failures.length / count, count),
        trials: count,
      });
    }
  }
  const planned = copiesOf(writers.problem.spec.forms);
  const formsAt = (share: number): number =>
    Math.floor(
      planned *
        quantile(
          seen.map(({ multiple }) => multiple),
          share,
        ) +
        ROUNDED_MULTIPLE,
    );
  const weak = seen.toSorted((left, right) => left.multiple - right.multiple).slice(0, Math.ceil(WEAK_SHARE * count));
  return {
    sizes: points.sort((left, right) => left.cost - right.cost),
    forms: {
      planned,
      usual: formsAt(1 / 2),
      sure: formsAt(1 - writers.ordering.confidence),
      most: MOST_MULTIPLE * planned,
    },
    bottlenecks: yield* bottlenecksOf(weak),
    shortOf: shortagesOf(writers, weak),
  };
}

/** For an order that falls short: how often it holds, and what holds it back most. */
export function* weaknessOf(
  sizes: Sizes,
  { order }: Sized,
  count: number,
): Task<{ rate: number; bottleneck?: Outlook["bottlenecks"][number] }> {
  const seen: Seen[] = [];
  const { failed } = yield* sizes.judge(order, [...Array(count).keys()], (capacity, measured) =>
    seen.push({ ...measured, capacity }),
  );
  const weak = seen.filter(({ multiple }) => multiple < 1);
  return {
    rate: 1 - failed.length / count,
    bottleneck: (yield* bottlenecksOf(weak.slice(0, Math.ceil(WEAK_SHARE * count)))).at(0),
  };
}

function* bottlenecksOf(weak: Seen[]): Task<Outlook["bottlenecks"]> {
  const counts = new Map<number, { line: Requirement; count: number }>();
  for (const { capacity } of weak) {
    const line = yield* capacity.bottleneck();
    if (line) remembered(counts, line.span.start, () => ({ line, count: 0 })).count++;
  }
  return [...counts.values()]
    .sort((left, right) => right.count - left.count)
    .map(({ line: { span, label, owner }, count }) => ({
      line: span.line,
      label,
      form: owner,
      share: count / weak.length,
    }));
}

function shortagesOf({ problem, ordering }: Writers, weak: Seen[]): Outlook["shortOf"] {
  const items = weak.flatMap(({ capacity, worth }) => {
    const { stock } = capacity.delivery.problem;
    const total = sum(worth);
    return total > 0 ? (stock?.items ?? []).map(({ profile }, item) => ({ profile, worth: worth[item] / total })) : [];
  });
  return problem.spec.items.attributes.flatMap((attribute) => {
    if (attribute.kind !== "intervals" || ordering.by.some(({ name }) => name === attribute.name) || items.length === 0)
      return [];
    const [worths, counts] = [0, 0].map(() => new Float64Array(attribute.midpoints.length));
    for (const { profile, worth } of items) {
      worths[profile.positions[attribute.index]] += worth;
      counts[profile.positions[attribute.index]]++;
    }
    const reaching = (share: number): number =>
      worths.findIndex((_, last) => sum(worths.subarray(0, last + 1)) >= share * sum(worths));
    const [first, last] = [reaching(SHORTAGE.outside), reaching(1 - SHORTAGE.outside)];
    const isScarce = sum(counts.subarray(first, last + 1)) < SHORTAGE.ofItems * items.length;
    return isScarce ? { attribute: attribute.name, from: attribute.edges[first], to: attribute.edges[last + 1] } : [];
  });
}
