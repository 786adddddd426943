// Moves new items to cells of the same cost that are more typical and informative, or less crowded.
import { quantile, remembered, sumOf } from "@ibd/common";
import { information, type Profile } from "@ibd/irt";
import type { Dimension } from "@ibd/language";
import { type Problem, profileOf, sizeOf } from "@ibd/problem";
import { ROUNDING } from "../tolerances.ts";
import type { Tally } from "./tally.ts";

/** Where most examinees are, before a form's shift. */
const THETAS = [-1, 0, 1];

export class CellChoice {
  private readonly profiles = new Map<number, Profile>();
  private readonly merits = new Map<number, Map<number, number>>();
  /** By attribute and level: how many new items have it. */
  private readonly crowds: number[][];
  /** A steeper item is no better to ask for, since few are written. */
  private readonly usualSlope: number;

  constructor(private readonly problem: Problem) {
    const { cells, response, banks } = problem;
    const { a } = response;
    this.crowds = cells.table.attributes.map((attribute) => Array<number>(sizeOf(attribute)).fill(0));
    const inBanks = a ? banks.flatMap(({ items }) => items.map(({ profile }) => profile.values[a.index])) : [];
    const known = inBanks.filter(Number.isFinite);
    const inTable = a?.kind === "intervals" ? a.midpoints : a?.kind === "levels" ? (a.values ?? []) : [];
    this.usualSlope = inTable.length > 0 ? quantile(known.length > 0 ? known : inTable, 0.5) : Infinity;
  }

  profileOf(cell: number): Profile {
    return remembered(this.profiles, cell, () => profileOf(this.problem.cells, cell));
  }

  count(cell: number, count: number): void {
    for (const [index, position] of this.profileOf(cell).positions.entries()) this.crowds[index][position] += count;
  }

  /** Changes one attribute at a time, for as long as that is better and all the tallies allow it. Returns the last cell. */
  improve(first: number, shift: number, talliesOf: () => Tally[]): number {
    const { categorical, quantitative } = this.problem.cells;
    let cell = first;
    for (let before = -1; before !== cell; ) {
      before = cell;
      for (const attribute of [...quantitative, ...categorical]) {
        const outgoing = this.profileOf(cell);
        const better = this.betterThan(cell, attribute, shift).find((other) =>
          talliesOf().every((tally) => tally.allows(outgoing, this.profileOf(other))),
        );
        if (better === undefined) continue;
        for (const tally of talliesOf()) tally.exchange(outgoing, this.profileOf(better));
        this.count(cell, -1);
        this.count(better, 1);
        cell = better;
      }
    }
    return cell;
  }

  /** The cells of the same cost that differ in this attribute alone, the best first. */
  private betterThan(cell: number, attribute: Dimension, shift: number): number[] {
    const { cells, costs } = this.problem;
    const [own, crowds] = [this.profileOf(cell).positions[attribute.index], this.crowds[attribute.index]];
    const isLevel = cells.categorical.includes(attribute);
    const found: { other: number; gain: number }[] = [];
    for (let position = 0; position < crowds.length; position++) {
      const other = cell + (position - own) * cells.strides[attribute.index];
      if (other === cell || !cells.allowed[other] || costs.unit[other] !== costs.unit[cell]) continue;
      // The cost of a cell that no bank has seen is a guess.
      if (costs.unseen?.[other] && !costs.unseen[cell]) continue;
      const gain = isLevel
        ? crowds[own] - crowds[position] - 1
        : this.meritOf(other, shift) - this.meritOf(cell, shift);
      if (gain > ROUNDING) found.push({ other, gain });
    }
    return found.sort((left, right) => right.gain - left.gain).map(({ other }) => other);
  }

  private meritOf(cell: number, shift: number): number {
    const { response, cells } = this.problem;
    const byQuantity = remembered(this.merits, shift, () => new Map<number, number>());
    return remembered(byQuantity, cell % cells.quantityCount, () => {
      const profile = this.profileOf(cell);
      const steepness = response.a ? Math.max(1, profile.values[response.a.index] / this.usualSlope) : 1;
      return response.b ? sumOf(THETAS, (theta) => information(response, profile, theta + shift)) / steepness ** 2 : 0;
    });
  }
}
