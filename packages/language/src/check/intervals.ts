// The edges of intervals, from either way of writing them.
import { fromUnits, toUnits } from "../decimal.ts";
import type { Span } from "../diagnostic.ts";
import { MOST_INTERVALS } from "../limits.ts";
import type { IntervalAttribute } from "../spec.ts";
import type { Numeral, ValueOf } from "../syntax/tree.ts";
import type { Context } from "./context.ts";

function tooMany(span: Span, context: Context): undefined {
  const message = `This makes more than ${MOST_INTERVALS} intervals.`;
  return context.error("too-many-intervals", span, message, "Use wider intervals.");
}

export function checkRange({ from, to, step }: ValueOf<"range">, span: Span, context: Context): number[] | undefined {
  if (from.value >= to.value) {
    const message = `The range from ${from.text} to ${to.text} does not rise.`;
    return context.error(
      "reversed-range",
      span,
      message,
      "Put the smaller number first, or use `fixed` for one value.",
    );
  }
  if (step.value <= 0) {
    return context.error("bad-step", step.span, `The step is ${step.text}.`, "Use a step above 0.");
  }
  const { units, exponent } = toUnits([from.value, to.value, step.value]);
  const [start, end, width] = units;
  const count = (end - start) / width;
  if (count > MOST_INTERVALS) return tooMany(step.span, context);
  const edge = (position: bigint): number => fromUnits(start + position * width, exponent);
  if (start + count * width !== end) {
    const ends = count > 0n ? `${edge(count)} or ${edge(count + 1n)}` : edge(1n);
    const message = `Steps of ${step.text} from ${from.text} do not land on ${to.text}.`;
    return context.error("bad-step", step.span, message, `End the range at ${ends}, or change the step.`);
  }
  const edges = Array.from({ length: Number(count) + 1 }, (_, position) => edge(BigInt(position)));
  if (edges.every((value, position) => position === 0 || value > edges[position - 1])) return edges;
  const message = `Steps of ${step.text} are too fine to tell apart among numbers of this size.`;
  return context.error("bad-step", step.span, message, "Use a wider step.");
}

export function checkEdges(edges: readonly Numeral[], span: Span, context: Context): number[] | undefined {
  if (edges.length < 2) {
    return context.error("too-few-edges", span, "One edge makes no interval.", "List at least two edges.");
  }
  if (edges.length - 1 > MOST_INTERVALS) return tooMany(span, context);
  const fall = edges.findIndex((edge, position) => position > 0 && edge.value <= edges[position - 1].value);
  if (fall < 0) return edges.map((edge) => edge.value);
  const message = `The edge ${edges[fall].text} is not above the one before it, ${edges[fall - 1].text}.`;
  return context.error("edges-not-rising", edges[fall].span, message, "List each edge once, from lowest to highest.");
}

/** The position of the interval that has the value strictly inside it, or -1. */
export function intervalAround({ edges }: IntervalAttribute, value: number): number {
  return edges.findIndex((edge, position) => edge < value && value < edges[position + 1]);
}
