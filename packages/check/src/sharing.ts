// The check of what forms share: how often each thing is used, the common items, and the overlap.
import { remembered } from "@ibd/common";
import type { Form } from "@ibd/language";
import type { ItemSet, Problem, Selection } from "@ibd/problem";

/** An item or a stimulus, from stock or with a label. */
interface Thing {
  /** Also its key: "Stock item L007", "New stimulus 4". */
  name: string;
  isItem: boolean;
  /** The most forms that may hold it. */
  allowed: number;
  isAnchor?: boolean;
  /** For a new thing: all that must be the same wherever it is held, and what it is. */
  made?: { key: string; cell: number; set?: ItemSet };
  /** The names by which an `include` line could put it in a form. */
  includedAs?: string[];
  /** Places among all the copies, in rising order. */
  holders: number[];
}

export interface SharingCheck {
  /** Each labelled item and stimulus once. An item in a set has the set of its first holder. */
  written: { cell: number; isItem: boolean; set?: ItemSet }[];
  /** The most items that count towards the overlap of two copies. */
  overlap: () => number;
}

/** `copies` are all those of the plan, each with its form. */
export function checkSharing(
  problem: Problem,
  copies: { form: Form; selection: Selection }[],
  faults: string[],
): SharingCheck {
  const things = new Things(problem, faults);
  const held = copies.map(({ selection }, place) => {
    const own = things.of(selection);
    for (const thing of own) {
      if (thing.holders.at(-1) !== place) thing.holders.push(place);
      else if (thing.made) faults.push(`${thing.name} is in a form twice.`);
    }
    return own;
  });
  const common = new Set<Thing>();
  for (const form of new Set(copies.map((copy) => copy.form))) {
    const places = [...copies.keys()].filter((place) => copies[place].form === form);
    const selections = places.map((place) => copies[place].selection);
    for (const thing of checkCommon(problem, things, form, selections, faults)) {
      common.add(thing);
      if (`${thing.holders}` !== `${places}`)
        faults.push(`${thing.name} is common to ${form.name}, but is not in just its copies.`);
    }
  }
  for (const thing of things.all()) {
    const { name, holders, allowed, isAnchor } = thing;
    if (isAnchor || common.has(thing) || holders.length <= allowed) continue;
    faults.push(`${name} is in ${holders.length} forms, but may be in only ${allowed}.`);
  }
  const counted = (): Thing[][] => held.map((own) => own.filter((thing) => thing.isItem && !common.has(thing)));
  return {
    written: things.all().flatMap(({ made, isItem }) => (made ? { cell: made.cell, set: made.set, isItem } : [])),
    overlap: () =>
      greatestOverlap(
        counted(),
        copies.map(({ form }) => form),
      ),
  };
}

/** The things of a plan, each made when it is first met. */
class Things {
  private readonly items = new Map<number, Thing>();
  private readonly stimuli = new Map<number, Thing>();
  private readonly labelled = new Map<number, Thing>();

  constructor(
    private readonly problem: Problem,
    private readonly faults: string[],
  ) {}

  all(): Thing[] {
    return [...this.items.values(), ...this.stimuli.values(), ...this.labelled.values()];
  }

  /** It leaves out places at which there is no stock, and new things without labels. */
  of({ items, stock: places = [], sets = [] }: Selection): Thing[] {
    const { reuse = 1, stimulusReuse } = this.problem.spec.blueprint ?? {};
    const found: Thing[] = [];
    for (const place of places) this.addStock(found, true, place, reuse);
    const setOf = new Map(
      sets.flatMap((set) => set.items.flatMap(({ labels = [] }) => labels.map((label) => [label, set]))),
    );
    for (const { cell, labels = [] } of items) {
      for (const label of labels)
        found.push(this.made(true, label, cell, setOf.has(label) ? 1 : reuse, setOf.get(label)));
    }
    for (const { stimulus, stockStimulus, label } of sets) {
      if (stockStimulus !== undefined) this.addStock(found, false, stockStimulus, stimulusReuse?.most ?? reuse);
      else if (label !== undefined) found.push(this.made(false, label, stimulus, stimulusReuse?.most ?? 1));
    }
    return found;
  }

  private addStock(found: Thing[], isItem: boolean, place: number, allowed: number): void {
    const { items = [], stimuli = [] } = this.problem.stock ?? {};
    const piece = (isItem ? items : stimuli)[place];
    if (!piece) return;
    const make = (): Thing => {
      const { id, isAnchor, stimulus } = piece;
      const includedAs = [`item ${id}`, ...(stimulus === undefined ? [] : [`stimulus ${stimuli[stimulus].id}`])];
      return {
        name: `Stock ${isItem ? "item" : "stimulus"} ${id}`,
        isItem,
        allowed,
        isAnchor,
        includedAs,
        holders: [],
      };
    };
    found.push(remembered(isItem ? this.items : this.stimuli, place, make));
  }

  private made(isItem: boolean, label: number, cell: number, allowed: number, set?: ItemSet): Thing {
    const key = [isItem, cell, set?.stockStimulus, set?.label].join();
    const name = `New ${isItem ? "item" : "stimulus"} ${label}`;
    const thing = remembered(this.labelled, label, () => ({
      name,
      isItem,
      allowed,
      made: { key, cell, set },
      holders: [],
    }));
    if (thing.made?.key !== key) this.faults.push(`${name} is not the same in every form that holds it.`);
    return thing;
  }
}

/** Returns the things that the copies of one form are said to have in common. */
function checkCommon({ stock }: Problem, things: Things, form: Form, copies: Selection[], faults: string[]): Thing[] {
  const [{ common }] = copies;
  const whose = `The common items of ${form.name}`;
  if (copies.some((copy) => copy.common !== common && JSON.stringify(copy.common) !== JSON.stringify(common)))
    faults.push(`${whose} differ between its copies.`);
  if (!common) return [];
  if (!form.requirements.some(({ part }) => part?.kind === "common")) faults.push(`${whose} have no \`common\` line.`);
  const own = things.of(common);
  if (own.some(({ isAnchor }) => isAnchor)) faults.push(`${whose} hold an anchor.`);
  const isWhole = (set: ItemSet): boolean =>
    copies.every(({ sets = [] }) => sets.some((other) => JSON.stringify(other) === JSON.stringify(set)));
  if (!(common.sets ?? []).every(isWhole)) faults.push(`${whose} hold only part of a set.`);
  const places = new Set(common.stock);
  if (stock?.units.some((unit) => new Set(unit.map((place) => places.has(place))).size > 1))
    faults.push(`${whose} hold only part of a unit.`);
  return own;
}

/** Goes by the lines' own ids, not by `Stock.named`, which the models read. */
function includedBy({ requirements }: Form): Set<string> {
  return new Set(
    requirements.flatMap(({ rule, part }) =>
      rule?.kind === "include"
        ? rule.ids.map(({ text }) => `${part?.kind === "stimuli" ? "stimulus" : "item"} ${text}`)
        : [],
    ),
  );
}

function greatestOverlap(held: Thing[][], forms: Form[]): number {
  const known = new Map<Form, Set<string>>();
  const included = forms.map((form) => remembered(known, form, () => includedBy(form)));
  const counts = new Int32Array(held.length);
  let most = 0;
  for (const [place, own] of held.entries()) {
    counts.fill(0, 0, place);
    for (const { holders, isAnchor, includedAs = [] } of own) {
      const includes = (copy: number): boolean => includedAs.some((name) => included[copy].has(name));
      const mayBeExempt = isAnchor && includes(place);
      for (let at = 0; holders[at] < place; at++) {
        if (!(mayBeExempt && includes(holders[at]))) most = Math.max(most, ++counts[holders[at]]);
      }
    }
  }
  return most;
}
