// Finds a first blueprint for tied forms, and then better ones: it frees a few copies and completes the rest again.
import type { Form } from "@ibd/language";
import { type Basis, randomSequence, type Task } from "@ibd/solver";
import { type Attempt, complete } from "./complete.ts";
import type { Drafts } from "./draft.ts";

const FIRST_EFFORT = 12;
const MOVES = [
  [1, 1, 0, 20],
  [2, 2, 0],
  [2, 1, 0],
  [3, 1, 0],
  [4, 1, 0],
  [6, 1, 0],
  [3, 1, 1],
];

/** Every copy, with those of each form spread evenly, so that no form is left with the dregs of the stock. */
function interleaved(forms: Form[]): Form[] {
  return forms
    .flatMap((form) => Array.from({ length: form.copies }, (_, copy) => ({ form, place: (copy + 0.5) / form.copies })))
    .sort((left, right) => left.place - right.place)
    .map(({ form }) => form);
}

function shuffled<Value>(values: Value[], random: () => number): Value[] {
  return values
    .map((value) => ({ value, key: random() }))
    .sort((left, right) => left.key - right.key)
    .map(({ value }) => value);
}

/** Never ends: its caller stops it. */
export function* improveBank(
  base: Pick<Attempt, "problem" | "lines" | "shortlist">,
  forms: Form[],
  start: Basis | undefined,
  drafts: Drafts,
): Task<void> {
  const random = randomSequence();
  for (let round = 0; !drafts.best; round++) {
    const order = round === 0 ? interleaved(forms) : shuffled(interleaved(forms), random);
    const attempt = {
      ...base,
      ceiling: Infinity,
      effort: FIRST_EFFORT * (1 + round),
      together: 1 + (round % 3),
      looksAhead: round % 2 === 1,
    };
    drafts.offer(yield* complete({ ...attempt, shortlist: round < 2 ? base.shortlist : undefined }, [], order, start));
    yield;
  }
  for (let round = 0; ; round++) {
    const [freed, together, looksAhead, effort = 20] = MOVES[round % MOVES.length];
    const copies = shuffled(drafts.best.copies, random);
    const attempt = { ...base, ceiling: drafts.best.cost * (1 - 1e-7), effort, together, looksAhead: looksAhead === 1 };
    drafts.offer(
      yield* complete(
        attempt,
        copies.slice(freed),
        copies.slice(0, freed).map(({ form }) => form),
      ),
    );
    yield;
  }
}
