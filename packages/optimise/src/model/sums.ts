// Requirements as linear sums over items, and the rows of a program that hold them.
import { ItemReading, type Profile, type ResponseModel, responseAttributes } from "@ibd/irt";
import { type Attribute, type Dimension, type Filter, type Quantity, type Requirement, traitsOf } from "@ibd/language";
import {
  attributesOf,
  combinationOf,
  describePosition,
  NO_LEVEL,
  numberedCombinations,
  type Problem,
  passes,
  sizeOf,
} from "@ibd/problem";
import type { CellDescription } from "@ibd/schema";
import type { ProgramBuilder } from "@ibd/solver";
import { CANCELLED_DIFFERENCE, TINY_BOUND } from "../tolerances.ts";

/** The search settles numbers of items first, then how difficult and discriminating they are, then their content, then their sets. */
export const Priority = { never: -1, cell: 0, set: 1, content: 2, parameter: 3, size: 4 };

/** A bounded sum over the items that pass a filter, once for each combination of the `per` attributes. */
export interface Sum {
  per: Dimension[];
  filter?: Filter;
  /** What one item adds, and the attributes that this depends on. */
  amount: (profile: Profile) => number;
  reads: Attribute[];
  lower: number;
  upper: number;
  /** What each item in the whole scope adds besides, whether it passes the filter or not. */
  perItem?: number;
  /** What each set adds, where the bounds are multiplied by a number of sets. */
  perSet?: number;
  priority: number;
  /** The line that it stands for, or else what to call it in an export. */
  requirement?: Requirement;
  name?: string;
  /** Where a line has a sum for each combination of its `per`: this one's. */
  levels?: CellDescription;
}

export const COUNT: Pick<Sum, "amount" | "reads"> = { amount: () => 1, reads: [] };
export const UNBOUNDED = { lower: -Infinity, upper: Infinity };

export function isBounded({ lower, upper }: Sum): boolean {
  return lower > -Infinity || upper < Infinity;
}

/** What one item adds to the requirement's measure, before any division. */
export function amountOf(
  { measure }: Requirement,
  shift: number,
  response: ResponseModel,
): Pick<Sum, "amount" | "reads"> {
  const { amount } = traitsOf(measure);
  if (!amount) return COUNT;
  const quantity = "quantity" in measure ? measure.quantity : undefined;
  const reads = quantity && quantity.kind !== "built-in" ? [quantity] : responseAttributes(response, quantity);
  return { amount: (profile) => amount(new ItemReading(measure, shift, profile, response)), reads };
}

/** A difference that is only rounding must be exactly zero, or it would pass for a real entry. */
function difference(value: number, bound: number): number {
  return Math.abs(value - bound) < CANCELLED_DIFFERENCE * Math.abs(bound) ? 0 : Number((value - bound).toPrecision(14));
}

function isTiny(limit: number): boolean {
  return limit > 0 && limit < TINY_BOUND;
}

/**
 * A row for each side of a sum whose amounts are never negative, with a tiny side in units of itself. An item that
 * meets or breaks that side alone does so by however much, so its amount is capped to keep the row well scaled.
 */
function inUnitsOfBound(sum: Sum): Sum[] {
  const { lower, upper } = sum;
  const capped = (limit: number, cap: number) => (profile: Profile) => Math.min(sum.amount(profile) / limit, cap);
  return [
    { ...sum, upper: Infinity, ...(isTiny(lower) && { lower: 1, amount: capped(lower, 1) }) },
    { ...sum, lower: -Infinity, ...(isTiny(upper) && { upper: 1, amount: capped(upper, 2) }) },
  ].filter(isBounded);
}

/**
 * A share of a quantity ≥ L is Σ (value if counted − L × value) ≥ 0 over all the items, given that no value is negative.
 * The total gets no column, as the number of items does, because the search needs every column to be a small whole number.
 */
function againstTotal(problem: Problem, line: Requirement, sum: Sum, limit: number): Sum[] {
  const { response } = problem;
  const { per, filter } = line;
  const reads = [...new Set([...sum.reads, ...per, ...(filter ? attributesOf(filter, response) : [])])];
  return (per.length > 0 ? [...numberedCombinations(problem, line).keys()] : [0]).map((combination) => {
    const amount = (profile: Profile): number => {
      const value = sum.amount(profile);
      const isCounted =
        combinationOf(per, profile.positions) === combination && (!filter || passes(filter, profile, response));
      return difference(isCounted ? value : 0, limit * value);
    };
    return { ...sum, per: [], filter: undefined, amount, reads, levels: levelsOfCombination(per, combination) };
  });
}

function isWhole(quantity: Quantity): boolean {
  if (quantity.kind === "built-in") return quantity.name === "points";
  return quantity.kind === "levels" && (quantity.values?.every(Number.isInteger) ?? false);
}

export function sumsOf(problem: Problem, requirement: Requirement, shift: number): Sum[] {
  const { response } = problem;
  const { measure, per, filter, bound } = requirement;
  const measured = amountOf(requirement, shift, response);
  const common = { per, filter, requirement };
  const { divisor, values } = traitsOf(measure);
  if (!divisor) {
    const sum = { ...common, ...measured, ...bound, priority: measured === COUNT ? Priority.content : Priority.never };
    return values === "positive" && (isTiny(bound.lower) || isTiny(bound.upper)) ? inUnitsOfBound(sum) : [sum];
  }
  // A ratio is bounded by multiplying out: mean ≥ L is Σ (value − L) ≥ 0, however many items there are.
  const sides =
    bound.lower === bound.upper
      ? [{ limit: bound.lower, lower: 0, upper: 0 }]
      : [
          { limit: bound.lower, lower: 0, upper: Infinity },
          { limit: bound.upper, lower: -Infinity, upper: 0 },
        ].filter(({ limit }) => Number.isFinite(limit));
  const quantity = "quantity" in measure ? measure.quantity : undefined;
  const sums = sides.flatMap(({ limit, ...side }): Sum | Sum[] => {
    const row = { ...common, ...measured, ...side, priority: Priority.never };
    if (divisor === "all")
      return quantity ? againstTotal(problem, requirement, row, limit) : { ...row, perItem: -limit };
    return { ...row, amount: (profile) => difference(measured.amount(profile), limit) };
  });
  // Branching on the top of the ratio shows at once that half of 31 items is no whole number.
  sums.push({
    ...common,
    ...measured,
    ...UNBOUNDED,
    priority: divisor === "all" && (!quantity || isWhole(quantity)) ? Priority.size : Priority.cell,
  });
  return sums;
}

export function levelsOfCombination(per: Dimension[], combination: number): CellDescription {
  let rest = combination;
  const entries = per.toReversed().map((attribute) => {
    const position = rest % sizeOf(attribute);
    rest = Math.floor(rest / sizeOf(attribute));
    return [attribute.name, describePosition(attribute, position)] as const;
  });
  return Object.fromEntries(entries.reverse());
}

/** The rows of one sum. A combination gets its row when the first cell that belongs to it is seen. */
export class SumRows {
  readonly sum: Sum;
  /** By combination. */
  readonly rows: Map<number, number>;
  private isSealed = false;
  private readonly builder: ProgramBuilder;
  private readonly response: ResponseModel;

  constructor(builder: ProgramBuilder, sum: Sum, response: ResponseModel, rows = new Map<number, number>()) {
    this.rows = rows;
    this.builder = builder;
    this.sum = sum;
    this.response = response;
    if (sum.per.length === 0 && rows.size === 0) this.open(0);
  }

  /** The same rows, for items that count in them with another weight. */
  times(factor: number): SumRows {
    const amount = (profile: Profile): number => factor * this.sum.amount(profile);
    const weighted = new SumRows(this.builder, { ...this.sum, amount }, this.response, this.rows);
    weighted.isSealed = this.isSealed;
    return weighted;
  }

  /** Gives these combinations a row, whether or not any column belongs to them, and no others. */
  openAll(combinations: Map<number, unknown>): void {
    for (const combination of combinations.keys()) if (!this.rows.has(combination)) this.open(combination);
    this.isSealed = true;
  }

  private open(combination: number): number {
    const row = this.builder.addRow(this.sum.lower, this.sum.upper, this.sum.priority);
    this.rows.set(combination, row);
    return row;
  }

  /** The row that a cell counts in, or −1. */
  rowOf(profile: Profile): number {
    const { filter, per } = this.sum;
    if (filter && !passes(filter, profile, this.response)) return -1;
    const combination = combinationOf(per, profile.positions);
    if (combination === NO_LEVEL) return -1;
    return this.rows.get(combination) ?? (this.isSealed ? -1 : this.open(combination));
  }
}
