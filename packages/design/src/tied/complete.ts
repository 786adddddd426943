// Completes a blueprint of which some copies are settled, one copy at a time. It proves nothing.
import type { Form, Requirement } from "@ibd/language";
import { type Basis, type RelaxedOptimum, solveRelaxation, type Task } from "@ibd/solver";
import { everySlot, type Slots } from "../model/sets.ts";
import { countsOf } from "../model/site.ts";
import type { Problem, Selection } from "../problem.ts";
import { dealSets } from "../solve/assign.ts";
import { type BankModel, buildBankModel, type Group, type Ties } from "./bank-model.ts";
import { searchBriefly } from "./brief-search.ts";
import { type Copy, type Draft, draftOf } from "./draft.ts";
import { pricedCopy } from "./priced-copy.ts";
import { usageOf } from "./usage.ts";

export interface Attempt {
  problem: Problem;
  lines: Requirement[];
  shortlist?: Uint8Array;
  /** Only a blueprint that costs less is of use. */
  ceiling: number;
  /** The pauses that a search gets. One that has found nothing gets several times as many. */
  effort: number;
  /** So many copies at the end are solved together. */
  together: number;
  /** Whether each copy is solved beside the relaxed rest, which is slower than going by prices but sees more. */
  looksAhead: boolean;
  /** Told of the copies so far, and of those still to be made, after each step. */
  onStep?: (settled: Copy[], open: Form[]) => void;
}

/** The relaxation of the copies that are still open. */
interface Outlook {
  model: BankModel;
  root: RelaxedOptimum;
  /** The form of each of the model's groups. */
  forms: Form[];
}

interface Step {
  settled: Copy[];
  outlook: Outlook;
}

/** With less effort than this, or more copies left, a look ahead finds little. */
const THOROUGH = 100;
const FEW_LEFT = 8;
const STEP_GAP = 1e-3;
const LAST_GAP = 1e-5;
/** A step that raises the bound by this many times what the steps before it did is tried again with a look ahead. */
const JUMP = 4;
/** With more copies left than this, a new copy is repeated, for at most this share of its form's that are left. */
const MANY_LEFT = 100;
const REPEATED_SHARE = 1 / 8;

function tiesOf({ problem, lines, shortlist }: Attempt, settled: Copy[]): Ties {
  return {
    lines,
    shortlist,
    usage: usageOf(
      problem,
      settled.map(({ selection }) => selection),
    ),
  };
}

function leavesStockAlone(problem: Problem, selection: Selection): boolean {
  return usageOf(problem, [selection]).uses.every((uses) => uses === 0);
}

/** A group for each of `forms`, even one with no copy left, so that one basis fits every step. */
export function groupsOf(forms: Form[], open: Form[], isWhole: boolean): Group[] {
  return forms.map((form) => ({ form, copies: open.filter((other) => other === form).length, isWhole }));
}

/** Tries with the new sets of each kind added up, and with a place for each set if they cannot be dealt out. */
function* withSetsDealt<Found extends { copies: Selection[] }>(
  problem: Problem,
  forms: Form[],
  search: (slots?: Slots) => Task<Found | undefined>,
): Task<Found | undefined> {
  const found = yield* search();
  for (const [index, form] of found ? forms.entries() : []) {
    const dealt = found && (yield* dealSets(problem, form, found.copies[index], STEP_GAP));
    if (!dealt) return yield* search(everySlot);
    found.copies[index] = dealt;
  }
  return found;
}

/** Makes `forms` whole, beside the relaxed `rest`. */
function solveBeside(
  attempt: Attempt,
  ties: Ties,
  forms: Form[],
  rest: Form[],
): Task<ReturnType<BankModel["read"]> | undefined> {
  return withSetsDealt(attempt.problem, forms, function* (slots) {
    const whole = forms.map((form) => ({ form, copies: 1, isWhole: true, slots }));
    const model = buildBankModel(attempt.problem, [...whole, ...groupsOf([...new Set(rest)], rest, false)], ties);
    const search = {
      effort: forms.length * attempt.effort,
      ceiling: attempt.ceiling,
      gap: rest.length > 0 ? STEP_GAP / 10 : LAST_GAP,
    };
    const solution = yield* searchBriefly(model.program, search, attempt.ceiling === Infinity ? model : undefined);
    return solution && model.read(solution);
  });
}

function* solveAtPrices(
  { problem, effort }: Attempt,
  { model, root, forms }: Outlook,
  form: Form,
): Task<Selection | undefined> {
  const place = model.places[forms.indexOf(form)];
  for (const isSteered of [true, false]) {
    const solution = yield* searchBriefly(
      pricedCopy(model, place, root, isSteered),
      { effort, gap: STEP_GAP },
      isSteered ? undefined : model,
    );
    const selection = solution && (yield* dealSets(problem, form, place.read(countsOf(solution)), STEP_GAP));
    if (selection) return selection;
  }
  return undefined;
}

/** `open` has a form for each copy still to be made, in the order to make them. `start` is a basis for all of them. */
export function* complete(attempt: Attempt, given: Copy[], open: Form[], start?: Basis): Task<Draft | undefined> {
  const { problem, ceiling, together } = attempt;
  const forms = [...new Set(open)].sort((left, right) => left.span.start - right.span.start);
  function* outlookOf(settled: Copy[], rest: Form[], basis?: Basis): Task<Outlook | undefined> {
    const model = buildBankModel(problem, groupsOf(forms, rest, true), tiesOf(attempt, settled));
    yield;
    const root = yield* solveRelaxation(model.program, basis);
    return root.status === "optimal" && root.bound < ceiling ? { model, root, forms } : undefined;
  }
  function* step(before: Step, form: Form, rest: Form[], looksAhead: boolean, way = attempt): Task<Step | undefined> {
    const selection = looksAhead
      ? (yield* solveBeside(attempt, tiesOf(attempt, before.settled), [form], rest))?.copies[0]
      : yield* solveAtPrices(way, before.outlook, form);
    if (!selection) return undefined;
    const settled = [...before.settled, { form, selection }];
    const outlook = yield* outlookOf(settled, rest, before.outlook.root.basis);
    return outlook && { settled, outlook };
  }
  /** Repeats the latest copy as often as the relaxation says costs about no more than that copy's `rise` each time. */
  function* repeat(made: Step, rest: Form[], rise: number): Task<{ made: Step; rest: Form[] }> {
    const copy = made.settled[made.settled.length - 1];
    const { bound, basis } = made.outlook.root;
    const mayRepeat = rest.length > MANY_LEFT && leavesStockAlone(problem, copy.selection);
    const places = mayRepeat ? [...rest.keys()].filter((place) => rest[place] === copy.form) : [];
    for (let times = Math.floor(places.length * REPEATED_SHARE); times > 0; times = Math.floor(times / 4)) {
      const settled = [...made.settled, ...Array<Copy>(times).fill(copy)];
      const others = rest.filter((form, place) => form !== copy.form || place > places[times - 1]);
      const outlook = yield* outlookOf(settled, others, basis);
      const allowed = bound * (1 + LAST_GAP) + times * Math.max(0, rise);
      if (outlook && outlook.root.bound <= allowed) return { made: { settled, outlook }, rest: others };
    }
    return { made, rest };
  }
  let [settled, left] = [given, open];
  if (open.length > together) {
    const first = yield* outlookOf(given, open, start);
    if (!first) return undefined;
    let latest: Step = { settled, outlook: first };
    while (left.length > together) {
      const place = open.length - left.length;
      const [form, ...rest] = left;
      const { bound } = latest.outlook.root;
      const riseOf = (made?: Step): number => (made?.outlook.root.bound ?? Infinity) - bound;
      let next = yield* step(latest, form, rest, attempt.looksAhead);
      // Prices cannot tell when a choice leaves too little for the rest, and then a look ahead is worth its time.
      const jumps =
        attempt.effort >= THOROUGH &&
        place > 0 &&
        riseOf(next) > (JUMP * (bound - first.root.bound)) / place + STEP_GAP * bound;
      if (!attempt.looksAhead && (next ? jumps : ceiling === Infinity)) {
        const looksAhead = !next || rest.length <= FEW_LEFT;
        const second = yield* step(
          latest,
          form,
          rest,
          looksAhead,
          looksAhead ? attempt : { ...attempt, effort: 3 * attempt.effort },
        );
        if (riseOf(second) < riseOf(next)) next = second;
      }
      if (!next) return undefined;
      ({ made: latest, rest: left } = yield* repeat(next, rest, riseOf(next)));
      settled = latest.settled;
      attempt.onStep?.(settled, left);
    }
  }
  const found = yield* solveBeside(attempt, tiesOf(attempt, settled), left, []);
  if (!found) return undefined;
  return draftOf(
    problem,
    [...settled, ...left.map((form, index) => ({ form, selection: found.copies[index] }))],
    found.written,
  );
}
