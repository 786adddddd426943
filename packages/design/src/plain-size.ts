import type { Form } from "@ibd/language";
import { kindsOf, linesOfPart } from "./model/kinds.ts";
import { mostItems } from "./model/scope.ts";
import type { Problem } from "./problem.ts";

/** How many times the plain model repeats the table of cells for a form: once for each set that it could have. */
export function plainTableCount(problem: Problem, form: Form): number {
  if (!form.sets) return 1;
  const ownLines = form.requirements.filter(({ part }) => !part);
  const sets = Math.min(mostItems(linesOfPart(form, "stimuli")), mostItems(ownLines));
  // As in the plain model, every kind of stimulus that an `each set where` or a cost tells apart has its own sets.
  return kindsOf(problem, form, ({ unit }) => unit).length * sets + (form.sets.allowsDiscrete ? 1 : 0);
}
