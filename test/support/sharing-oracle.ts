// The right answer for forms that share. New items in no set are counted by cell and by the very copies that hold them,
// which tells them apart as names would, but needs no limit on their number and spares HiGHS their permutations.
import type { Requirement } from "./description.ts";
import { cellsFor } from "./layout.ts";
import { dot, passes, ratiosOf } from "./meaning.ts";
import { type Model, type Row, sidesOf, type Terms } from "./model.ts";
import { solveProgram } from "./oracle.ts";
import {
  costOfNamed,
  countsByCell,
  faultsOfNamed,
  isExempt,
  itemsOf,
  type Named,
  type NamedPlan,
  pairsOf,
  type SharingBank,
  type SharingSpec,
  sharingBankOf,
  withCopies,
} from "./sharing-bank.ts";
import { mayStand } from "./tied-bank.ts";

/** The copies that hold something: any of them, or all those of a form, as its common part. */
interface Holder {
  copies: number[];
  isCommon: boolean;
}

/** A column that counts items of a cell, or is 1 when a set has this stimulus. */
interface Entry extends Holder {
  cell: number;
  column: number;
  set?: Entry;
}

/** Far above the size of any set that the random specs need. */
const LARGEST_SET = 50;

const each = (entries: { column: number }[], weight = 1): Terms => entries.map(({ column }) => [column, weight]);
const weigh = (entries: Entry[], weights: number[]): Terms =>
  entries.map(({ column, cell }) => [column, weights[cell]]);
const heldBy = (entries: Entry[], copy: number): Entry[] => entries.filter(({ copies }) => copies.includes(copy));

class SharingProgram {
  readonly columns: Model["columns"] = [];
  readonly rows: Row[] = [];
  readonly items: Entry[] = [];
  readonly sets: Entry[] = [];
  private readonly bank: SharingBank;
  private readonly commons: Holder[];
  /** By cell: the new stimuli that are not common. */
  private readonly bought = new Map<number, number>();

  constructor(bank: SharingBank) {
    this.bank = bank;
    const { copies, newCells, world } = bank;
    const names = new Set(copies.filter(({ common }) => common).map(({ name }) => name));
    this.commons = [...names].map((form) => ({
      copies: copies.flatMap(({ name }, copy) => (name === form ? [copy] : [])),
      isCommon: true,
    }));
    const holders = [...copies.map((_, copy) => ({ copies: [copy], isCommon: false })), ...this.commons];
    // The group of no copies is the surplus.
    let groups: number[][] = [[]];
    for (const copy of copies.keys()) {
      groups = [...groups, ...groups.filter(({ length }) => length < bank.reuse).map((group) => [...group, copy])];
    }
    const sharers = [...groups.map((group) => ({ copies: group, isCommon: false })), ...this.commons];
    for (const [cell, item] of world.cells.entries()) {
      for (const holder of cell < newCells.length ? sharers : holders) {
        const mayBeDiscrete = holder.copies.every((copy) => copies[copy].sets?.allowsDiscrete ?? true);
        if (mayBeDiscrete && mayStand(item)) this.items.push(this.entry(holder, cell, world.costs[cell]));
      }
    }
    for (const holder of holders) this.addSets(holder);
    for (const copy of copies.keys()) this.addLines(copy);
    for (const holder of this.commons) this.addCommon(holder);
    this.limitUses();
    this.limitOverlap();
    const written = this.items.filter(({ cell }) => cell < newCells.length);
    for (const line of bank.lines) {
      for (const side of ratiosOf(line.left, newCells, world.scale, 0).flatMap((ratio) => sidesOf(ratio, line))) {
        this.row(weigh(written, side.weights), side.sense, side.limit);
      }
    }
    if (bank.budget !== undefined) this.limitCost(bank.budget);
  }

  row(terms: Terms, sense: Row["sense"], limit: number): void {
    this.rows.push({ terms: terms.filter(([, weight]) => weight !== 0), sense, limit });
  }

  limitCost(limit: number): void {
    this.row(
      this.columns.map(({ cost }, column) => [column, cost]),
      "<=",
      limit,
    );
  }

  private column(cost: number): number {
    return this.columns.push({ cost }) - 1;
  }

  private entry({ copies, isCommon }: Holder, cell: number, cost: number, set?: Entry): Entry {
    return { copies, isCommon, cell, set, column: this.column(cost) };
  }

  private addSets(holder: Holder): void {
    const { world, copies } = this.bank;
    const most = copies[holder.copies[0]].sets?.most ?? 0;
    for (const [cell, { cell: stimulus, cost, itemCosts }] of world.stimuli.entries()) {
      for (let slot = 0; slot < ("id" in stimulus ? Math.min(1, most) : most); slot++) {
        const set = this.entry(holder, cell, holder.isCommon ? cost : 0);
        const items = world.cells.flatMap((item, place) =>
          mayStand(item, stimulus) ? [this.entry(holder, place, itemCosts[place], set)] : [],
        );
        this.row(each([set]), "<=", 1);
        this.row([...each(items), [set.column, -1]], ">=", 0);
        this.row([...each(items), [set.column, -LARGEST_SET]], "<=", 0);
        if (slot > 0) this.row([...each(this.sets.slice(-1)), [set.column, -1]], ">=", 0);
        this.sets.push(set);
        this.items.push(...items);
      }
    }
  }

  private addLines(copy: number): void {
    const { world, copies } = this.bank;
    const [items, sets] = [heldBy(this.items, copy), heldBy(this.sets, copy)];
    for (const line of copies[copy].requirements) {
      const { part } = line.left;
      const ratios = ratiosOf(line.left, cellsFor(world, part), world.scale, copies[copy].shift);
      for (const { weights, sense, limit } of ratios.flatMap((ratio) => sidesOf(ratio, line))) {
        if (part?.kind === "set") {
          for (const set of sets.filter(({ cell }) => passes(world.stimuli[cell].cell, part.filter))) {
            const own = items.filter((item) => item.set === set);
            this.row([...weigh(own, weights), [set.column, -limit]], sense, 0);
          }
        } else {
          const measured = part?.kind === "stimuli" ? sets : items.filter(({ set }) => !part || !set);
          this.row(weigh(measured, weights), sense, limit);
        }
      }
    }
  }

  private addCommon({ copies: [first] }: Holder): void {
    const { world, copies } = this.bank;
    const { lower, upper } = copies[first].common as Requirement;
    const common = heldBy(this.items, first).filter(({ isCommon }) => isCommon);
    if (lower > 0) this.row(each(common), ">=", lower);
    if (upper < Infinity) this.row(each(common), "<=", upper);
    for (const { left } of copies[first].requirements) {
      if (left.rule?.kind !== "together" || left.part) continue;
      for (const { top } of ratiosOf(left, world.cells, world.scale, 0)) {
        for (const sense of ["<=", ">="] as const) this.row(weigh(common, top), sense, 0);
      }
    }
  }

  private limitUses(): void {
    const { world, copies, anchors, reuse, stimulusReuse } = this.bank;
    const limitStock = (id: string | number, uses: Entry[], limit: number): void => {
      for (const copy of copies.keys()) this.row(each(heldBy(uses, copy)), "<=", 1);
      const [common, plain] = [true, false].map((wanted) => uses.filter(({ isCommon }) => isCommon === wanted));
      // What is common takes up the whole of its limit, so that no other form can have it.
      if (anchors.has(id)) this.row(each(common), "<=", 0);
      else this.row([...each(plain), ...each(common, limit)], "<=", limit);
    };
    for (const [cell, { id }] of world.cells.entries()) {
      const uses = this.items.filter((item) => item.cell === cell);
      if (id !== undefined) limitStock(id, uses, reuse);
    }
    for (const [cell, { cell: stimulus, cost }] of world.stimuli.entries()) {
      const uses = this.sets.filter((set) => set.cell === cell);
      if ("id" in stimulus) {
        limitStock(stimulus.id, uses, stimulusReuse ?? reuse);
        continue;
      }
      const bought = this.column(cost);
      const plain = uses.filter(({ isCommon }) => !isCommon);
      for (const copy of copies.keys()) this.row([...each(heldBy(plain, copy)), [bought, -1]], "<=", 0);
      this.row([...each(plain), [bought, -(stimulusReuse ?? 1)]], "<=", 0);
      this.bought.set(cell, bought);
    }
  }

  private limitOverlap(): void {
    const { world, copies, overlap } = this.bank;
    if (!overlap) return;
    const plain = this.items.filter(({ isCommon }) => !isCommon);
    for (const pair of pairsOf(copies)) {
      const shared = each(heldBy(heldBy(plain, pair[0]), pair[1]));
      for (const [cell, item] of world.cells.entries()) {
        if (!("id" in item) || isExempt(this.bank, cell, pair)) continue;
        const uses = pair.flatMap((copy) => heldBy(plain, copy)).filter((use) => use.cell === cell);
        const inBoth = this.column(0);
        this.row([...each(uses), [inBoth, -1]], "<=", 1);
        shared.push([inBoth, 1]);
      }
      this.row(shared, "<=", overlap.upper);
    }
  }

  /** Names what a solution holds, so that the checker of the product's results checks this model too. */
  read(value: (column: number) => number): NamedPlan {
    const { world, copies, newCells } = this.bank;
    const plan: NamedPlan = {
      copies: copies.map(() => ({ discrete: [], sets: [] })),
      common: {},
      surplus: newCells.map(() => 0),
    };
    const named = ({ cell, column, isCommon, copies: [first] }: Entry): Named[] =>
      Array.from({ length: value(column) }, (_, index) => {
        const name = String(world.cells[cell].id ?? `new ${column}.${index}`);
        if (isCommon) plan.common[copies[first].name] = [...(plan.common[copies[first].name] ?? []), name];
        return { name, cell };
      });
    for (const entry of this.items.filter(({ set }) => !set)) {
      const items = named(entry);
      for (const copy of entry.copies) plan.copies[copy].discrete.push(...items);
      if (entry.copies.length === 0) plan.surplus[entry.cell] = items.length;
    }
    const dealt = world.stimuli.map(() => 0);
    for (const set of this.sets.filter(({ column }) => value(column) > 0)) {
      const { cell, isCommon, column } = set;
      // Dealing the new stimuli in turn gives no copy the same one twice.
      const label = (): string =>
        isCommon ? `common ${column}` : `${cell}.${dealt[cell]++ % value(this.bought.get(cell) as number)}`;
      const stimulus = { cell, name: String(world.stimuli[cell].cell.id ?? label()) };
      const items = this.items.filter((item) => item.set === set).flatMap(named);
      for (const copy of set.copies) plan.copies[copy].sets.push({ stimulus, items });
    }
    return plan;
  }
}

/** One for each copy, goal and level, with what an item of each cell adds. */
function sumsOf({ copies, world }: SharingBank) {
  return copies.flatMap(({ goals, shift }, copy) =>
    goals.flatMap((goal) =>
      ratiosOf(goal.left, world.cells, world.scale, shift).map(({ top }) => ({ ...goal, copy, top })),
    ),
  );
}

export function goalOfNamed(bank: SharingBank, plan: NamedPlan): number | null {
  const sums = sumsOf(bank);
  if (sums.length === 0) return null;
  const values = sums.map(({ kind, amount, copy, top }) => {
    const value = dot(top, countsByCell(itemsOf(plan.copies[copy]), top));
    return kind === "aim" ? Math.abs(value - amount) : value / amount;
  });
  return sums[0].kind === "maximise" ? Math.min(...values) : Math.max(...values);
}

function planOf(bank: SharingBank, program: SharingProgram, columns: Model["columns"], presolve: boolean) {
  const solution = solveProgram({ columns, rows: program.rows }, { presolve });
  if (!solution) return null;
  const plan = program.read(solution.value);
  const [fault] = faultsOfNamed(bank, plan);
  if (fault) throw new Error(`The blueprint from HiGHS is wrong: ${fault}.`);
  return plan;
}

export function isFeasible(bank: SharingBank, { presolve = true } = {}): boolean {
  const program = new SharingProgram(bank);
  return (
    planOf(
      bank,
      program,
      program.columns.map(() => ({ cost: 0 })),
      presolve,
    ) !== null
  );
}

/** The random specs allow no more copies than this, beyond which HiGHS is slow to prove that they do not fit. */
export const MOST_TRIED = 4;

/** Null if there is no blueprint. `copies` are those of the form with `copies: most`, and `goal` is null without one. */
export function bestSharing(spec: SharingSpec, { presolve = true } = {}) {
  const bankWith = (copies: number): SharingBank => sharingBankOf(withCopies(spec, [spec.most], copies));
  let copies = 1;
  while (spec.most && copies <= MOST_TRIED && isFeasible(bankWith(copies + 1), { presolve })) copies++;
  const bank = bankWith(copies);
  const program = new SharingProgram(bank);
  const cheapest = planOf(bank, program, program.columns, presolve);
  if (!cheapest) return null;
  const leastCost = costOfNamed(bank, cheapest);
  const sums = sumsOf(bank);
  if (sums.length === 0) return { copies, leastCost, goal: null };

  if (bank.budget === undefined) program.limitCost(leastCost * (1 + 1e-9));
  const level = program.columns.length;
  for (const { kind, amount, copy, top } of sums) {
    const side = (slope: number, sense: Row["sense"], limit: number): void =>
      program.row([...weigh(heldBy(program.items, copy), top), [level, slope]], sense, limit);
    if (kind === "aim") {
      side(1, ">=", amount);
      side(-1, "<=", amount);
    } else side(-amount, kind === "maximise" ? ">=" : "<=", 0);
  }
  const objective = [
    ...program.columns.map(() => ({ cost: 0 })),
    { cost: sums[0].kind === "maximise" ? -1 : 1, isFree: true },
  ];
  const best = planOf(bank, program, objective, presolve);
  if (!best) throw new Error("HiGHS lost the cheapest blueprint.");
  return { copies, leastCost, goal: goalOfNamed(bank, best) };
}
