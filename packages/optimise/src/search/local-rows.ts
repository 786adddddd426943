// The rows of some scopes as local search needs them: numbered afresh, and with no column for the number of items.
import { remembered, sumOf } from "@ibd/common";
import type { Profile } from "@ibd/irt";
import type { Requirement } from "@ibd/language";
import type { Problem } from "@ibd/problem";
import { type Program, ProgramBuilder, type Row } from "@ibd/solver";
import { openScope } from "../model/scope.ts";
import { entriesOf } from "../model/sides.ts";
import { compactSite } from "../model/site.ts";
import { isBounded, type SumRows } from "../model/sums.ts";
import { CANCELLED_TOTAL } from "../tolerances.ts";

export class LocalRows {
  readonly rows: Row[] = [];
  /** The sum of each. */
  readonly sums: SumRows[] = [];
  private readonly numbers = new Map<number, number>();
  /** By the row that counts a scope's items: what each item adds to the rows of its shares. */
  private readonly shares = new Map<number, number[]>();

  /** The program's limits are for so many copies together. */
  constructor(
    scopes: SumRows[][],
    { rowLower, rowUpper }: Pick<Program, "rowLower" | "rowUpper">,
    copies: number = 1,
    duals?: Float64Array,
  ) {
    for (const sums of scopes) {
      const perItem: number[] = [];
      for (const own of sums.filter(({ sum }) => isBounded(sum))) {
        const { sum, rows } = own;
        for (const row of rows.values()) {
          if (sum.perItem !== undefined && !sum.requirement) {
            this.shares.set(row, perItem);
            continue;
          }
          if (sum.perItem) perItem.push(this.rows.length, sum.perItem);
          this.numbers.set(row, this.rows.length);
          this.sums.push(own);
          this.rows.push({ lower: rowLower[row] / copies, upper: rowUpper[row] / copies, dual: duals?.[row] ?? 0 });
        }
      }
    }
  }

  /** Adds rows with no limits. Each list has scopes with the same sums: the first gives the rows, and all give their duals. */
  watch(lists: SumRows[][][], duals: Float64Array): void {
    for (const scopes of lists) {
      for (const [place, own] of scopes.at(0)?.entries() ?? []) {
        for (const [combination, row] of own.rows) {
          const dual = sumOf(scopes, (sums) => duals[sums[place].rows.get(combination) ?? row]);
          this.numbers.set(row, this.rows.length);
          this.sums.push(own);
          this.rows.push({ lower: -Infinity, upper: Infinity, dual });
        }
      }
    }
  }

  /** Of a column, given in the rows of the program. Entries in other rows are dropped. */
  entriesOf(entries: ArrayLike<number>): number[] {
    const own: number[] = [];
    let hasShares = false;
    for (let index = 0; index < entries.length; index += 2) {
      const row = this.numbers.get(entries[index]);
      if (row !== undefined && entries[index + 1] !== 0) own.push(row, entries[index + 1]);
      const shares = row === undefined && this.shares.get(entries[index]);
      if (shares) own.push(...shares);
      hasShares ||= Boolean(shares);
    }
    return hasShares ? addedUp(own) : own;
  }
}

/** The rows of some lines by themselves, outside any program. */
export class Lines {
  readonly rows: Row[];
  /** The sum of each. */
  readonly sums: SumRows[];
  readonly entriesOf: (item: Profile) => number[];

  constructor(problem: Problem, lines: Requirement[], shift: number) {
    const builder = new ProgramBuilder();
    const { sums } = openScope({ ...compactSite(builder, problem, true), opensAllRows: true }, "", lines, shift);
    const local = new LocalRows([sums], builder.build());
    const known = new WeakMap<Profile, number[]>();
    this.rows = local.rows;
    this.sums = local.sums;
    this.entriesOf = (item) => remembered(known, item, () => local.entriesOf(entriesOf(sums, item)));
  }
}

/** One entry for each row, without those that cancel. */
export function addedUp(entries: number[]): number[] {
  const totals = new Map<number, { sum: number; size: number }>();
  for (let index = 0; index < entries.length; index += 2) {
    const { sum = 0, size = 0 } = totals.get(entries[index]) ?? {};
    totals.set(entries[index], { sum: sum + entries[index + 1], size: size + Math.abs(entries[index + 1]) });
  }
  return [...totals].flatMap(([row, { sum, size }]) => (Math.abs(sum) > CANCELLED_TOTAL * size ? [row, sum] : []));
}
