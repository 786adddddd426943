// What the sources of local search stand for, and the plan that a placement of them makes.
import { remembered } from "@ibd/common";
import type { Form } from "@ibd/language";
import {
  type CellCount,
  type FoundCopies,
  type ItemSet,
  mergeCounts,
  profileOf,
  reuseOf,
  type Selection,
  stimulusReuseOf,
  withKnownItems,
} from "@ibd/problem";
import type { Group, Placement, Source } from "@ibd/solver";
import { stimuliOf } from "../../model/kinds.ts";
import { entriesOf } from "../../model/sides.ts";
import type { TiedModel } from "../../model/tied-model.ts";
import type { LocalRows } from "../local-rows.ts";
import { copiesOf, type Subproblem } from "../subproblem.ts";

/** Items in stock that go together are one source. A new item in a set has the costs of its stimulus's class. */
type Meaning =
  | { kind: "items"; places: number[] }
  | { kind: "stimulus"; place: number }
  | { kind: "new stimulus" | "shared" | "surplus"; cell: number }
  | { kind: "in set"; cell: number; costs: Float64Array };

type New = Extract<Meaning, { cell: number }>;

export class Sources {
  readonly list: Source[] = [];
  readonly meanings: Meaning[] = [];
  /** By piece of stock: the items, and then the stimuli. */
  readonly ofPiece: number[] = [];
  readonly stockCount: number;
  private readonly known = new Map<unknown, Map<number, number>>();

  constructor(
    private readonly subproblem: Subproblem,
    private readonly model: TiedModel,
    private readonly written: LocalRows,
  ) {
    const { problem, forms } = subproblem;
    const { items = [], stimuli = [] } = problem.stock ?? {};
    const copies = copiesOf(forms);
    const add = (meaning: Meaning, isAnchor: boolean, most: number): number => {
      this.meanings.push(meaning);
      const reuse = isAnchor ? copies : Math.min(copies, most);
      return (
        this.list.push({ cost: 0, reuse, size: meaning.kind === "items" ? meaning.places.length : 0, entries: [] }) - 1
      );
    };
    for (const places of unitsOf(subproblem)) {
      const source = add(
        { kind: "items", places },
        places.every((place) => items[place].isAnchor),
        reuseOf(problem),
      );
      for (const place of places) this.ofPiece[place] = source;
    }
    for (const [place, { isAnchor }] of stimuli.entries())
      this.ofPiece[items.length + place] = add({ kind: "stimulus", place }, isAnchor, stimulusReuseOf(problem).inStock);
    this.stockCount = this.list.length;
  }

  /** The source of something new, which is added the first time that it is asked for. */
  of(meaning: New): number {
    const { problem } = this.subproblem;
    const { kind, cell } = meaning;
    const byCell = remembered(this.known, kind === "in set" ? meaning.costs : kind, () => new Map<number, number>());
    return remembered(byCell, cell, () => {
      const isItem = kind !== "new stimulus";
      const costs = kind === "in set" ? meaning.costs : (isItem ? problem : stimuliOf(problem)).costs.unit;
      const entries = isItem
        ? this.written.entriesOf(entriesOf(this.model.written, profileOf(problem.cells, cell)))
        : [];
      this.meanings.push(meaning);
      const reuse = kind === "shared" ? this.model.reuse : isItem ? 1 : this.model.stimulusReuse;
      return (
        this.list.push({
          cost: costs[cell],
          reuse,
          size: Number(isItem),
          entries,
        }) - 1
      );
    });
  }

  /** Its copies, and all that it writes beyond sets. */
  read({ copies, numbers, pieces }: Placement): { found: FoundCopies[]; written: CellCount[] } {
    const written = [...pieces].flatMap(([source, count]) => {
      const meaning = this.meanings[source];
      return meaning.kind === "shared" || meaning.kind === "surplus" ? { cell: meaning.cell, count } : [];
    });
    const { forms } = this.subproblem;
    const copyOf = (shape: number, copy: number): Selection => {
      const groups = copies[shape][copy];
      const selection = this.selectionOf(forms[shape], groups);
      if (!numbers) return selection;
      const discrete = groups.flatMap(([source], place) => {
        const meaning = this.meanings[source];
        return meaning.kind === "shared" ? { cell: meaning.cell, label: numbers[shape][copy][place][0] } : [];
      });
      return withKnownItems(selection, discrete);
    };
    const inCommon = copies.slice(forms.length).values();
    const found = forms.map((form, shape) => ({
      copies: copies[shape].map((_, copy) => copyOf(shape, copy)),
      common: this.model.commons[shape] && this.selectionOf(form, inCommon.next().value?.[0] ?? []),
    }));
    return { found, written };
  }

  private selectionOf(form: Form, groups: Group[]): Selection {
    const { stock } = this.subproblem.problem;
    const contentsOf = (sources: number[]): Pick<Selection, "items" | "stock"> => {
      const meanings = sources.map((source) => this.meanings[source]);
      const cells = meanings.flatMap((own) =>
        own.kind === "shared" || own.kind === "in set" ? { cell: own.cell, count: 1 } : [],
      );
      const places = meanings.flatMap((own) => (own.kind === "items" ? own.places : []));
      return { items: mergeCounts(cells), stock: stock && places.sort((left, right) => left - right) };
    };
    const sets = groups.flatMap((group): ItemSet | [] => {
      const opener = this.meanings[group[0]];
      if (opener.kind === "new stimulus") return { stimulus: opener.cell, items: contentsOf(group).items };
      if (opener.kind !== "stimulus" || !stock) return [];
      return { stimulus: stock.stimuli[opener.place].cell, stockStimulus: opener.place, ...contentsOf(group) };
    });
    const rank = ({ stockStimulus, stimulus }: ItemSet): number =>
      stockStimulus ?? (stock?.stimuli.length ?? 0) + stimulus;
    return {
      ...contentsOf(groups.flat()),
      ...(form.sets && { sets: sets.sort((left, right) => rank(left) - rank(right)) }),
    };
  }
}

/** The items in stock, with those that every form holds all or none of in one list, if they have one stimulus. */
function unitsOf({ problem: { stock }, forms }: Subproblem): number[][] {
  if (!stock) return [];
  const [first, ...others] = forms;
  const together = (first?.requirements ?? [])
    .filter(({ rule, part }) => rule?.kind === "together" && !part)
    .filter(({ span }) =>
      others.every(({ requirements }) => requirements.some((line) => line.span.start === span.start)),
    );
  const units = stock.items.map((_, place) => [place]);
  for (const places of [...stock.units, ...together.map(({ span }) => stock.named.get(span.start) ?? [])]) {
    const joined = [...new Set(places.flatMap((place) => units[place]))];
    if (joined.some((place) => stock.items[place].stimulus !== stock.items[joined[0]].stimulus)) continue;
    for (const place of joined) units[place] = joined;
  }
  return [...new Set(units)];
}
