// The lots of an order as the columns of a program: their costs, and the rows that every order must meet.

import { sum, sumOf } from "@ibd/common";
import { isOverlap, type Requirement } from "@ibd/language";
import { addEntries, countsOf, Lines, within } from "@ibd/optimise";
import { type Lot, type Problem, profileOf } from "@ibd/problem";
import { ProgramBuilder, searchWhole, startProgress, type Task } from "@ibd/solver";
import type { Order } from "./delivery.ts";
import { ORDER_EFFORT } from "./effort.ts";
import { ROUNDED_TOTAL } from "./tolerances.ts";

/** Its multiples fall evenly between 0 and 1, so lots that are rounded at them gain as much as they lose. */
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;
/** An order need only be this near the nearest. */
const ROUNDING_GAP = 0.05;

export class Catalogue {
  /** The lines under `blueprint` that count what is ordered. */
  readonly limits: Requirement[];
  private readonly lines: Lines;
  /** By lot: row, amount, row, amount. */
  private readonly entries: number[][];

  /** `setSize` is the number of items that are ordered for each stimulus. */
  constructor(
    problem: Problem,
    readonly lots: Lot[],
    readonly setSize: number,
  ) {
    this.limits = problem.spec.blueprint?.requirements.filter((line) => !isOverlap(line)) ?? [];
    this.lines = new Lines(problem, this.limits, 0);
    this.entries = lots.map(({ kind, cell }) =>
      kind === "item" ? this.lines.entriesOf(profileOf(problem.cells, cell)) : [],
    );
  }

  costOf(order: Order): number {
    return sumOf(this.lots, ({ cost }, lot) => cost * order[lot]);
  }

  itemsOf(order: Order): number {
    return sumOf(this.lots, ({ kind }, lot) => (kind === "item" ? order[lot] : 0));
  }

  /** Adds the rows, and gives each lot's entries in them and the line of each row. */
  addRows(
    builder: ProgramBuilder,
    sizesSets: boolean = true,
  ): { entries: number[][]; lineOf: Map<number, Requirement | undefined> } {
    const rows = this.lines.rows.map(({ lower, upper }) => builder.addRow(lower, upper));
    const ofSets = this.lots.map(({ kind }) => (kind === "stimulus" && sizesSets ? builder.addRow(0, 0) : -1));
    const entries = this.lots.map(({ set = -1 }, lot) => [
      ...this.entries[lot].map((value, index) => (index % 2 === 0 ? rows[value] : value)),
      ...(ofSets[lot] >= 0 ? [ofSets[lot], -this.setSize] : []),
      ...(ofSets[set] >= 0 ? [ofSets[set], 1] : []),
    ]);
    return { entries, lineOf: new Map(rows.map((row, place) => [row, this.lines.sums[place].sum.requirement])) };
  }

  isWithinLimits(order: Order): boolean {
    const totals = new Float64Array(this.lines.rows.length);
    for (const [lot, entries] of this.entries.entries())
      for (let index = 0; index < entries.length; index += 2) totals[entries[index]] += order[lot] * entries[index + 1];
    return this.lines.rows.every(
      ({ lower, upper }, row) => totals[row] >= lower - ROUNDED_TOTAL && totals[row] <= upper + ROUNDED_TOTAL,
    );
  }

  /** It never falls where the amounts rise. The items for sets go with the stimuli that there are, once those are whole. */
  rounded(amounts: number[]): Order {
    const round = (amount: number, lot: number): number => Math.floor(amount + ((0.5 + lot * GOLDEN_SHARE) % 1));
    const stretchOf = (set: number | undefined): number =>
      set === undefined ? 1 : round(amounts[set], set) / amounts[set] || 0;
    return amounts.map((amount, lot) => round(amount * stretchOf(this.lots[lot].set), lot));
  }

  /** A whole order near these amounts that is within the limits. Nothing if none was found. */
  *nearest(amounts: number[]): Task<Order | undefined> {
    const aim = this.rounded(amounts);
    if (this.isWithinLimits(aim)) return aim;
    const builder = new ProgramBuilder();
    const { entries } = this.addRows(builder, false);
    // The aim itself is a column that is fixed at 1, and each lot can then rise or fall.
    const totals = new Map<number, number>();
    for (const [lot, own] of entries.entries())
      for (let index = 0; index < own.length; index += 2)
        totals.set(own[index], (totals.get(own[index]) ?? 0) + aim[lot] * own[index + 1]);
    addEntries(builder, [...totals].flat());
    builder.endColumn(0, { lower: 1, upper: 1 });
    const usualCost = sum(this.lots.map(({ cost }) => cost)) / this.lots.length;
    const columns = this.lots.map(({ cost, set }, lot) =>
      [1, -1].map((sign) => {
        addEntries(
          builder,
          entries[lot].map((value, index) => (index % 2 === 0 ? value : sign * value)),
        );
        const mayRise = set === undefined || aim[set] > 0;
        // Rounding a lot the other way is the smallest change.
        const change = sign > 0 ? cost / usualCost : 1;
        const isTowards = sign * (amounts[lot] - aim[lot]) > 0;
        return builder.endColumn(isTowards ? change / 2 : change, {
          upper: sign < 0 ? aim[lot] : mayRise ? Infinity : 0,
        });
      }),
    );
    const progress = startProgress();
    yield* within({ pauses: ORDER_EFFORT.rounding }, searchWhole(builder.build(), { gap: ROUNDING_GAP }, progress));
    const counts = progress.incumbent && countsOf(progress.incumbent);
    const order =
      counts && columns.map(([rise, fall], lot) => aim[lot] + (counts.get(rise) ?? 0) - (counts.get(fall) ?? 0));
    return order && this.isWithinLimits(order) ? order : undefined;
  }
}
