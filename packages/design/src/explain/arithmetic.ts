// Conflicts that come down to a sum or a product which the author can check by hand.
import type { Requirement } from "@ibd/language";
import type { Problem } from "../problem.ts";
import { cellMask } from "../table/index.ts";
import { combinationsOf } from "./levels.ts";
import { isCount, tidy } from "./notches.ts";

export function items(count: number): string {
  return `${count} ${count === 1 ? "item" : "items"}`;
}

/** "levels of content" */
export function kindsOf({ per }: Requirement): string {
  const kind = per.length > 1 ? "combinations" : per[0].kind;
  return `${kind} of ${per.map(({ name }) => name).join(" and ")}`;
}

/** For each allowed cell, how many of the parts count it, and whether the whole does. */
function overlap(
  { cells, response }: Problem,
  whole: Requirement,
  parts: Requirement[],
): { fitsInside: boolean; covers: boolean } {
  const [outer, ...inner] = [whole, ...parts].map(({ filter }) =>
    filter ? cellMask(cells, filter, response) : cells.allowed,
  );
  let fitsInside = true;
  let covers = true;
  for (let cell = 0; cell < cells.count; cell++) {
    if (!cells.allowed[cell]) continue;
    let counted = 0;
    for (const mask of inner) counted += mask[cell];
    if (counted > outer[cell]) fitsInside = false;
    if (counted < outer[cell]) covers = false;
  }
  return { fitsInside, covers };
}

/** Parts that need more items than their whole allows, or allow fewer than it needs. */
function partsAgainstWhole(problem: Problem, whole: Requirement, parts: Requirement[]): string | undefined {
  const { fitsInside, covers } = overlap(problem, whole, parts);
  const sizes = parts.map((part) => (part.per.length > 0 ? combinationsOf(problem, part).length : 1));
  const least = parts.map(({ bound }) => Math.max(0, Math.ceil(bound.lower)));
  const most = parts.map(({ bound }) => Math.floor(bound.upper));
  const totalOf = (amounts: number[]): number => amounts.reduce((sum, amount, index) => sum + amount * sizes[index], 0);
  const needsMore = fitsInside && totalOf(least) > whole.bound.upper;
  if (!needsMore && !(covers && totalOf(most) < whole.bound.lower)) return undefined;
  const amounts = needsMore ? least : most;
  const total = items(totalOf(amounts));
  const but = `but ${whole.label} is ${whole.boundText}.`;
  if (parts.length > 1) {
    const terms = amounts.map((amount, index) => (sizes[index] === 1 ? amount : `${sizes[index]} × ${amount}`));
    const listed = parts
      .map(({ span }) => span.line)
      .join(", ")
      .replace(/, (\d+)$/, " and $1");
    return `Lines ${listed} ${needsMore ? "need" : "allow only"} ${terms.join(" + ")} = ${total}, ${but}`;
  }
  if (sizes[0] === 1) return `The line ${parts[0].label} ${needsMore ? "needs" : "allows only"} ${total}, ${but}`;
  const each = `${sizes[0]} ${kindsOf(parts[0])} with at ${needsMore ? "least" : "most"} ${items(amounts[0])} each`;
  return `${each} ${needsMore ? "need" : "allow only"} ${total}, ${but}`;
}

/** A share of an exact length that is no whole number. */
function shareOfLength(lines: Requirement[]): string | undefined {
  const length = lines.find(({ measure }) => measure.kind === "length")?.bound;
  const share = lines.find(({ measure }) => measure.kind === "share");
  if (lines.length !== 2 || !share || !length || length.lower !== length.upper) return undefined;
  const [least, most] = [share.bound.lower, share.bound.upper].map((part) => tidy(part * length.lower));
  if (Math.ceil(least) <= most) return undefined;
  const amount = least === most ? `${least} items` : `${least} to ${most} items`;
  return `${share.boundText} of ${items(length.lower)} is ${amount}, and a form can only hold whole items.`;
}

export function arithmeticSentence(problem: Problem, lines: Requirement[]): string | undefined {
  if (lines.length < 2 || !lines.every(isCount)) return shareOfLength(lines);
  for (const whole of lines.filter(({ per }) => per.length === 0)) {
    const sentence = partsAgainstWhole(
      problem,
      whole,
      lines.filter((line) => line !== whole),
    );
    if (sentence) return sentence;
  }
  return undefined;
}
