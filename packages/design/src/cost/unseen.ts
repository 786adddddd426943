import type { Diagnostic } from "@ibd/language";
import type { Problem } from "../problem.ts";

/** Warns when a blueprint asks for items whose cost is a guess, since the bank has nothing like them. */
export function unseenWarning(problem: Problem, write: { cell: number; count: number }[]): Diagnostic | undefined {
  const { unit, unseen } = problem.costs;
  const { frequency, empty } = problem.spec.cost;
  if (!unseen || !frequency) return undefined;
  const guessed = write.filter(({ cell }) => unseen[cell]);
  const countOf = (entries: typeof write): number => entries.reduce((sum, { count }) => sum + count, 0);
  const costOf = (entries: typeof write): number =>
    entries.reduce((sum, { cell, count }) => sum + count * unit[cell], 0);
  const count = countOf(guessed);
  if (count === 0) return undefined;
  const percent = (100 * costOf(guessed)) / costOf(write);
  const nearlyAll = percent > 99 && count < countOf(write);
  const share = percent < 1 ? "under 1%" : nearlyAll ? "over 99%" : `${Math.round(percent)}%`;
  const basis = empty === undefined ? "is a guess (ten times the greatest rarity seen)" : "rests on `empty`";
  return {
    severity: "warning",
    code: "unseen-cells",
    message:
      `${count} of the ${countOf(write)} items to write ${count === 1 ? "is" : "are"} of a kind that the bank has ` +
      `never held, and ${count === 1 ? "its" : "their"} cost, ${share} of the total, ${basis}.`,
    hint:
      "Check that such items can be written, and rule out with `never` those that cannot. " +
      "To estimate their cost from similar items, use `collapse` or `group`; to set it yourself, use `empty`.",
    span: frequency.span,
  };
}
