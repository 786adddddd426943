// `copies: most`: how many were built and what is proved of it, in the words that every report and the editor share.
import { counted, grouped } from "@ibd/common";
import type { FormSummary, Result } from "@ibd/schema";

export function asksForMost({ copiesBound }: FormSummary): boolean {
  return copiesBound !== undefined;
}

/** The form with `copies: most`, once it has a blueprint. */
export function mostOf({ summaries }: Pick<Result, "summaries">): FormSummary | undefined {
  return summaries.find((form) => asksForMost(form) && form.cost !== null);
}

export function isMostProved({ copies, copiesBound }: FormSummary): boolean {
  return copies === copiesBound;
}

export function describeCopiesBound(form: FormSummary): string {
  if (isMostProved(form)) return "no more can be built";
  return typeof form.copiesBound === "number"
    ? `no more than ${grouped(form.copiesBound)} can be built`
    : "how many more can be built is not known";
}

/** "18 copies of form F (no more can be built)". */
export function describeMost(form: FormSummary): string {
  return `${counted(form.copies, "copy", "copies")} of form ${form.name} (${describeCopiesBound(form)})`;
}

/** Fewer copies would cost less and do better, so the bounds on the cost and the goal need these words. */
export function amongAsMany(result: Result): string {
  return mostOf(result) ? " with as many copies" : "";
}
