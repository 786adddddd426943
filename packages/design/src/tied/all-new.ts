// The blueprint that leaves the stock alone. It is dear, but it takes next to no time to find.
import type { Form, Requirement } from "@ibd/language";
import type { Task } from "@ibd/solver";
import type { Problem } from "../problem.ts";
import { type FormState, searchForm } from "../solve/form-search.ts";
import type { Copy, Drafts } from "./draft.ts";
import { costOfCopies } from "./usage.ts";

const GAP = 0.02;

/** Offers nothing where a line under `blueprint`, or an anchor, could stand in its way. */
export function* writeEverything(problem: Problem, forms: Form[], lines: Requirement[], drafts: Drafts): Task<void> {
  const hasAnchor = forms.some(({ requirements }) => requirements.some(({ rule }) => rule?.kind === "include"));
  if (lines.length > 0 || hasAnchor) return;
  const copies: Copy[] = [];
  for (const form of forms) {
    const state: FormState = { bound: 0 };
    yield* searchForm({ ...problem, stock: undefined }, form, GAP, state);
    if (!state.best) return;
    for (let copy = 0; copy < form.copies; copy++) copies.push({ form, selection: state.best.selection });
  }
  drafts.offer({
    copies,
    surplus: [],
    cost: costOfCopies(
      problem,
      copies.map(({ selection }) => selection),
    ),
  });
}
