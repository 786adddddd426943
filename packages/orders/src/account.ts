// What the search for an order has found, as plain data and in words.

import { counted, listed } from "@ibd/common";
import type { Diagnostic } from "@ibd/language";
import { rateOf, type SolvedOrder } from "@ibd/optimise";
import { describeOrdered, type Problem } from "@ibd/problem";
import { NO_OUTLOOK } from "./outlook.ts";
import type { OrderState } from "./search.ts";

export function solvedOrderOf({ spec, cells, order }: Problem, state: OrderState): SolvedOrder | undefined {
  const { confirmed, stockSuffices, isProvisional, outlook = NO_OUTLOOK } = state;
  const ordering = spec.blueprint?.order;
  if (!confirmed || !ordering) return undefined;
  const { trials, successes, lost, leftOver } = confirmed;
  const inOrder = [...leftOver].sort(([left], [right]) => left - right);
  return {
    counts: confirmed.order,
    account: {
      ...(stockSuffices ? { rate: 1, interval: [1, 1] } : rateOf(successes / trials, trials)),
      trials,
      confidence: ordering.confidence,
      by: ordering.by.map(({ name }) => name),
      outcomes: ordering.outcomes.name,
      coversDrift: (order?.outcomes.batches.length ?? 0) > 0,
      assumesAllPass: ordering.survival.length === 0,
      stockSuffices,
      provisional: isProvisional,
      lost: lost / trials,
      leftOver: inOrder.map(([, { cell, count }]) => ({
        cell: describeOrdered(cells, cell, ordering.by),
        count: count / successes,
      })),
      ...outlook,
    },
  };
}

/** It is no proof that there is no order, so it is a warning. */
export function failureDiagnostic({ spec }: Problem, { confirmed, failure }: OrderState): Diagnostic | undefined {
  const ordering = spec.blueprint?.order;
  if (confirmed || !failure || !ordering) return undefined;
  const common = { severity: "warning", code: "no-order", span: ordering.span } as const;
  const bank = `bank ${ordering.outcomes.name}`;
  if ("lines" in failure) {
    const lines = failure.lines.toSorted((left, right) => left.span.start - right.span.start);
    const named = listed(lines.map(({ label, span }) => `${label} (line ${span.line})`));
    return {
      ...common,
      message: `No order was found. ${lines.length > 0 ? `Items that turn out as those of ${bank} did fall short, on average, of ${named}${lines.length > 1 ? " together" : ""}.` : "The search ran into numerical trouble."}`,
      hint: "Ease one of these lines. To see what kinds of item the forms need, remove `order by` and solve again.",
      related: lines.map(({ span }) => ({ span, message: "not met by typical items" })),
    };
  }
  const { items, rate, bottleneck } = failure;
  const cause = bottleneck ? ` What held it back most was ${bottleneck.label} (line ${bottleneck.line}).` : "";
  const isLimited = spec.blueprint?.requirements.some(({ bound }) => bound.upper < Infinity);
  return {
    ...common,
    message: `No order was found that holds ${+(100 * ordering.confidence).toFixed(1)}% of the time. One of ${counted(items, "item")} held in ${Math.round(100 * rate)}% of trials.${cause}`,
    hint: `${isLimited ? "Raise the limits under `blueprint`, ease" : "Ease"} the forms' lines, or ask for less \`confidence\`.`,
  };
}
