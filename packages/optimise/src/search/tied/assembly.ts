// The relaxation of tied forms -> what local search is asked. The relaxation says which cells are worth offering.
import { remembered, sumOf } from "@ibd/common";
import type { Profile } from "@ibd/irt";
import { type Form, isCommon, MOST_SET_ITEMS, type Requirement, withoutLinesAcross } from "@ibd/language";
import { includedItems, overlapLimitOf, type Problem, profileOf } from "@ibd/problem";
import {
  type Assembly,
  expandColumns,
  Family,
  type Option,
  type RelaxedOptimum,
  type Row,
  type Shape,
  type Task,
} from "@ibd/solver";
import { TIED_EFFORT } from "../../effort.ts";
import { likeliestCells, readBlock } from "../../model/block.ts";
import { linesOfPart, setLines, stimuliOf } from "../../model/kinds.ts";
import type { Across } from "../../model/panels.ts";
import { mostItems } from "../../model/scope.ts";
import { entriesOf } from "../../model/sides.ts";
import { countsOf } from "../../model/site.ts";
import { piecesOf } from "../../model/stock.ts";
import type { Place, TiedModel } from "../../model/tied-model.ts";
import { addedUp, Lines, LocalRows } from "../local-rows.ts";
import type { Subproblem } from "../subproblem.ts";
import { shapeAcross, watchedScopes } from "./across.ts";
import { withoutIdle } from "./idle.ts";
import { Sources } from "./sources.ts";

/** Where the lines leave the length open, a copy has room for this many times the relaxation's, and so many more. */
const ROOM = { times: 1.5, more: 12 };

/**
 * `model` has a group for each form. After the forms come their common parts, and then the surplus, if there can be any,
 * as a shape with one copy and no rows. Last come the routes and the precision of panels, which have rows but no room.
 */
export function* assemblyOf(
  subproblem: Subproblem,
  model: TiedModel,
  root: RelaxedOptimum,
): Task<{ assembly: Assembly; sources: Sources }> {
  const written = new LocalRows([model.written], model.program, 1, root.duals);
  const sources = new Sources(subproblem, model, written);
  const context = { subproblem, model, root, sources, amounts: countsOf(root.solution) };
  const builders = subproblem.forms.map((form, index) => {
    const fed = model.across.filter(({ groups }) => groups.includes(index));
    return new ShapeBuilder(context, model.places[index], withoutLinesAcross(form), fed);
  });
  const commons = model.commons.map((place) => place && new ShapeBuilder(context, place, place.form));
  // A new item can pass between two forms only if both are offered its cell.
  const loose = model.reuse > 1 ? builders.flatMap((builder) => builder.usedCells().loose) : [];
  const shapes: Shape[] = [];
  const feeders: Shape[] = [];
  for (const [index, builder] of builders.entries()) {
    const feeder = commons[index];
    const used = feeder ? [builder.usedCells(), feeder.usedCells()] : [];
    const offered = {
      loose: [...loose, ...used.flatMap((cells) => cells.loose)],
      inSets: used.flatMap(({ inSets }) => inSets),
    };
    shapes.push(yield* builder.build(offered));
    if (feeder) feeders.push(feeding(yield* feeder.build(offered), shapes, index));
  }
  shapes.push(...feeders);
  if (model.surplus) shapes.push(yield* new ShapeBuilder(context, model.surplus).build({ loose: [], inSets: [] }));
  for (const across of model.across) {
    for (const group of across.groups) shapes[group].feeds = [...(shapes[group].feeds ?? []), shapes.length];
    const feeders = across.groups.map((group) => ({ ...shapes[group], columns: builders[group].columns }));
    shapes.push(shapeAcross(across, feeders, model.program, root.duals));
    yield;
  }
  const overlap = overlapLimitOf(subproblem.limits);
  return {
    assembly: { sources: sources.list, stockCount: sources.stockCount, shared: written.rows, shapes, overlap },
    sources,
  };
}

/** A common part can hold only what its form can. */
function feeding(part: Shape, shapes: Shape[], form: number): Shape {
  const known = new Set(shapes[form].options.map(({ source }) => source));
  return { ...part, options: part.options.filter(({ source }) => known.has(source)), feeds: [form], isExclusive: true };
}

/** Cells, for new items in no set and for those in sets. */
type Offered = Record<"loose" | "inSets", number[]>;

interface Context {
  subproblem: Subproblem;
  model: TiedModel;
  root: RelaxedOptimum;
  sources: Sources;
  /** By column of the relaxation. */
  amounts: Map<number, number>;
}

class ShapeBuilder {
  /** For a module, by source: its entries in the rows of the whole program. */
  readonly columns = new Map<number, number[]>();
  private readonly problem: Problem;
  private readonly copies: number;
  private readonly rows: LocalRows;
  private readonly sets?: SetRows;
  /** By source. */
  private readonly options = new Map<number, Option>();
  /** By stimulus in stock, or by the costs of new items. */
  private readonly families = new Map<number | Float64Array, number>();

  constructor(
    private readonly context: Context,
    private readonly place: Place,
    private readonly form?: Form,
    private readonly fed: Across[] = [],
  ) {
    this.problem = context.subproblem.problem;
    this.copies = form?.copies ?? 1;
    this.rows = new LocalRows(place.scopes, context.model.program, this.copies, context.root.duals);
    this.rows.watch(watchedScopes(fed), context.root.duals);
    this.sets = form?.sets && new SetRows(this.problem, form);
  }

  usedCells(): Offered {
    const cellsOf = (inSets: boolean): number[] =>
      this.place.holders
        .filter(({ role }) => (role === "set") === inSets)
        .flatMap(({ block }) => readBlock(block, this.context.amounts).map(({ cell }) => cell));
    return { loose: cellsOf(false), inSets: cellsOf(true) };
  }

  /** It is offered these cells, beside those that the relaxation suggests. */
  *build(offered: Offered): Task<Shape> {
    yield* this.addCells(offered);
    yield* this.addStock();
    this.addNewStimuli();
    const { rows, options } = withoutIdle(this.rows.rows, [...this.options.values()]);
    return { copies: this.copies, ...this.roomFor(options), rows, options, setKinds: this.sets?.kinds ?? [] };
  }

  /** In its own rows. A unit's source is given each of its items in turn. */
  private entriesOf(source: number, inProgram: number[]): number[] {
    if (this.fed.length > 0) remembered(this.columns, source, (): number[] => []).push(...inProgram);
    return this.rows.entriesOf(inProgram);
  }

  private familyOf(key: number | Float64Array): number {
    return remembered(this.families, key, () => Family.openers + 1 + this.families.size);
  }

  private *addCells(offered: Offered): Task<void> {
    const { problem, place, form } = this;
    const { subproblem, root, sources, amounts } = this.context;
    const read = place.holders.map((holder) => ({ ...holder, used: readBlock(holder.block, amounts) }));
    const isFirstOfItsCosts = ({ role, costs }: (typeof read)[number], index: number): boolean =>
      read.findIndex((other) => other.role === role && other.costs.unit === costs.unit) === index;
    const holders = read.filter((holder, index) => holder.used.length > 0 || isFirstOfItsCosts(holder, index));
    const { inAll, least } = TIED_EFFORT.cells;
    const most = Math.ceil(Math.max(least, inAll / (subproblem.forms.length + 1)) / holders.length);
    const own = new Set(this.place.scopes.flat());
    for (const { role, costs, block, sums, used } of holders) {
      const counted = this.fed.length > 0 ? sums : sums.filter((rows) => own.has(rows));
      const cells = likeliestCells(block, root.reducedCosts, most);
      for (const cell of [...used.map((entry) => entry.cell), ...(role === "set" ? offered.inSets : offered.loose)])
        cells.set(cell, cells.get(cell) ?? 0);
      const sourceOf = (cell: number): number =>
        sources.of(
          role === "set" ? { kind: "in set", cell, costs: costs.unit } : { kind: form ? "shared" : "surplus", cell },
        );
      for (const [cell, reducedCost] of cells) {
        const source = sourceOf(cell);
        if (this.options.has(source)) continue;
        const profile = profileOf(problem.cells, cell);
        const entries = this.entriesOf(source, entriesOf(counted, profile));
        const inSet = role === "set" && {
          family: this.familyOf(costs.unit),
          setEntries: this.sets?.entriesOf(profile),
        };
        this.options.set(source, { source, family: Family.loose, entries, amount: 0, reducedCost, ...inSet });
        if (this.options.size % TIED_EFFORT.optionsBetweenPauses === 0) yield;
      }
      for (const { cell, count } of used) (this.options.get(sourceOf(cell)) as Option).amount += count;
    }
  }

  private *addStock(): Task<void> {
    const { stock } = this.problem;
    const { model, sources } = this.context;
    if (!stock) return;
    const pieces = piecesOf(stock);
    const matrix = expandColumns(
      model.program,
      this.place.pieces.map(({ column }) => column),
    );
    const included = this.form ? includedItems(stock, this.form) : new Set<number>();
    const parts = new Map<number, Option[]>();
    for (const [index, { piece, column }] of this.place.pieces.entries()) {
      const entries: number[] = [];
      for (let entry = matrix.start[index]; entry < matrix.start[index + 1]; entry++)
        entries.push(matrix.row[entry], matrix.value[entry]);
      const { profile, stimulus, cell } = pieces[piece];
      const option = this.optionOf(sources.ofPiece[piece], column, entries);
      if (piece >= stock.items.length) this.makeOpener(option, cell, profile, piece - stock.items.length);
      else if (stimulus !== undefined)
        Object.assign(option, { family: this.familyOf(stimulus), setEntries: this.sets?.entriesOf(profile) });
      if (included.has(piece)) option.exempt = 1;
      remembered(parts, option.source, (): Option[] => []).push(option);
      if ((index + 1) % (4 * TIED_EFFORT.optionsBetweenPauses) === 0) yield;
    }
    for (const [source, own] of parts) {
      const meaning = sources.meanings[source];
      // A unit with an item that the form may not hold is of no use to it.
      if (meaning.kind === "items" && meaning.places.length > own.length) continue;
      const sum = (key: "entries" | "setEntries"): number[] => addedUp(own.flatMap((option) => option[key] ?? []));
      this.options.set(
        source,
        own.length > 1
          ? {
              ...own[0],
              entries: sum("entries"),
              setEntries: sum("setEntries"),
              exempt: sumOf(own, ({ exempt = 0 }) => exempt),
            }
          : own[0],
      );
    }
  }

  private addNewStimuli(): void {
    const { model, sources } = this.context;
    for (const { cell, column } of this.place.holders.length > 0 ? this.place.newStimuli : []) {
      const { row, value } = expandColumns(model.program, [column]);
      const entries = [...row].flatMap((own, index) => [own, value[index]]);
      const option = this.optionOf(sources.of({ kind: "new stimulus", cell }), column, entries);
      this.makeOpener(option, cell, profileOf(stimuliOf(this.problem).cells, cell));
      this.options.set(option.source, option);
    }
  }

  private optionOf(source: number, column: number, entries: number[]): Option {
    const { root, amounts } = this.context;
    const [amount, reducedCost] = [amounts.get(column) ?? 0, Math.max(0, root.reducedCosts[column])];
    return { source, family: Family.loose, entries: this.entriesOf(source, entries), amount, reducedCost };
  }

  private makeOpener(option: Option, cell: number, profile: Profile, inStock?: number): void {
    const { itemCosts, costClass } = stimuliOf(this.problem);
    option.family = Family.openers;
    option.opens = {
      kind: this.sets?.kindOf(profile) ?? 0,
      ownFamily: inStock === undefined ? undefined : this.familyOf(inStock),
      newFamily: this.families.get(itemCosts[costClass[cell]].unit),
    };
  }

  private roomFor(options: Option[]): Pick<Shape, "room" | "hasSpareRoom"> {
    const { form, copies } = this;
    const { meanings } = this.context.sources;
    const lines = form?.requirements.filter(({ part }) => !part) ?? [];
    const { lower = 0, upper = 0 } = form?.requirements.find(isCommon)?.bound ?? {};
    const inCommon = Math.ceil(Math.max(0, lower));
    const onRoute = this.fed.at(0)?.scopes[0].flatMap(({ sum }) => sum.requirement ?? []) ?? [];
    const most = mostItems([...lines, ...onRoute]) - inCommon;
    const sizeOf = ({ source }: Option): number =>
      meanings[source].kind === "items" ? meanings[source].places.length : 1;
    const relaxed = sumOf(options, (option) => option.amount * sizeOf(option)) / copies;
    const roomy = Math.ceil(ROOM.times * relaxed) + ROOM.more;
    if (form?.sets) {
      const sets = mostItems(linesOfPart(form, "stimuli"));
      return { room: Math.min(Math.max(0, most) + sets + ROOM.more, roomy + ROOM.more), hasSpareRoom: true };
    }
    const isFixed =
      most > 0 &&
      lines.some(({ measure, bound }) => measure.kind === "length" && bound.lower - Math.floor(upper) > most - 1);
    return {
      room: Math.max(1, Math.min(most, roomy)),
      hasSpareRoom: !isFixed || options.some((option) => sizeOf(option) > 1),
    };
  }
}

/** The rows of one set of a form: those of all its `each set` blocks, and one for the size. */
class SetRows {
  readonly kinds: Row[][] = [];
  private readonly lines: Lines;
  private readonly known = new Map<string, number>();

  constructor(
    private readonly problem: Problem,
    private readonly form: Form,
  ) {
    const lines = form.requirements.filter(({ part }) => part?.kind === "set");
    this.lines = new Lines(problem, lines, form.shift);
  }

  entriesOf(item: Profile): number[] {
    return [...this.lines.entriesOf(item), this.lines.rows.length, 1];
  }

  kindOf(stimulus: Profile): number {
    const lines: (Requirement | undefined)[] = setLines(this.problem, this.form, stimulus);
    return remembered(this.known, lines.map((line) => line?.span.start).join(), () => {
      const { rows, sums } = this.lines;
      const own = rows.map((row, index) =>
        lines.includes(sums[index].sum.requirement) ? row : { ...row, lower: -Infinity, upper: Infinity },
      );
      return this.kinds.push([...own, { lower: 1, upper: MOST_SET_ITEMS, dual: 0 }]) - 1;
    });
  }
}
