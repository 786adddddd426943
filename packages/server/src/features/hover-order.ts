// Hovers on an order: what to expect of it, and which lines hold its deliveries back.
import { counted } from "@ibd/common";
import type { Requirement } from "@ibd/language";
import { formatLevel, formatRate } from "@ibd/report";
import type { OrderAccount } from "@ibd/schema";
import type { OpenSpec } from "../open-spec.ts";
import type { Block } from "./markup.ts";
import { orderOf } from "./order.ts";

/** `forms` comes with the rest of the outlook, last of all. */
function pendingOutlook({ isSettled }: OpenSpec): Block {
  const text = isSettled
    ? "The search ended before it found which lines hold deliveries back."
    : "Still working out which lines hold deliveries back…";
  return { kind: "aside", text };
}

function factsOf(order: OrderAccount): string[] {
  const { trials, confidence, outcomes, lost, forms, bottlenecks, shortOf, coversDrift } = order;
  const [worst] = bottlenecks;
  const aim = `${+(100 * confidence).toFixed(1)}%`;
  return [
    `The aim is to assemble all the forms from ${aim} of deliveries. The rate is from ${counted(trials, "simulated delivery", "simulated deliveries")}, and its 95% interval is in brackets.`,
    `Items turn out as those of bank ${outcomes} did, ${coversDrift ? "with" : "without"} drift from one batch to the next.`,
    Math.round(lost) > 0 &&
      `A delivery loses about ${counted(Math.round(lost), "item")} in review or outside the table.`,
    forms && `A usual delivery has enough for about ${counted(forms.usual, "form")}; the plan is for ${forms.planned}.`,
    worst && `Line ${worst.line}, ${worst.label}, holds the weakest deliveries back most.`,
    ...shortOf.map(
      ({ attribute, from, to }) =>
        `The weakest deliveries are short of items with ${attribute} from ${formatLevel([from, to])}.`,
    ),
  ].filter((fact) => typeof fact === "string");
}

export function describeOrder(spec: OpenSpec): Block[] {
  const order = orderOf(spec);
  if (!order || order.stockSuffices) return [];
  return [{ kind: "list", items: factsOf(order) }, ...(order.forms ? [] : [pendingOutlook(spec)])];
}

/** For a line of a form. */
export function describeHoldingBack(spec: OpenSpec, { span, label }: Requirement): Block[] {
  const order = orderOf(spec);
  if (!order || order.stockSuffices) return [];
  if (!order.forms) return [pendingOutlook(spec)];
  const [worst] = order.bottlenecks;
  if (!worst) return [];
  const own = order.bottlenecks.find((entry) => entry.line === span.line && entry.label === label);
  const role = own
    ? `This line is what holds back ${formatRate(own.share, 0)} of the weakest deliveries.`
    : "This line is not what holds back the weakest deliveries.";
  const most =
    own?.share === worst.share
      ? "No line does so more often."
      : `Line ${worst.line}, ${worst.label}, does so most often.`;
  return [{ kind: "text", text: `${role} ${most}` }];
}
