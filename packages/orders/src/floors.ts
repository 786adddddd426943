// What the counts of the forms ask of an order. Capacity shows only the one count that is shortest, so a search that went
// by it alone would find them out one at a time. These rows keep them all, each with a reserve against its own losses.

import { remembered, sumOf } from "@ibd/common";
import { deviationsFor, fromStock, type SumRows } from "@ibd/optimise";
import { reuseOf } from "@ibd/problem";
import { relaxedModelOf } from "./capacity.ts";
import type { Delivery } from "./delivery.ts";

/** Σ slope × amount, over the lots, is to be at least `least`. */
export interface Floor {
  slopes: Map<number, number>;
  least: number;
}

/** The items that lines of one wording count at one level, in all the forms that have such a line. */
interface Demand {
  sums: SumRows;
  row: number;
  places: number;
  copies: number;
  inStock: number;
  /** By lot, over all the deliveries. */
  delivered: Map<number, number>;
}

/** All the counts together may take this share of the failures. More of them is cheap, unlike more information. */
const SHARE_OF_FAILURES = 0.25;

export class Floors {
  private readonly demands: Demand[];
  private readonly reuse: number;
  /** By lot: how many were ordered, over all the deliveries. */
  private readonly ordered: number[];
  /** A lot that happened to lose nothing is still taken to lose half as many as all did. */
  private readonly leastLoss: number;

  constructor(deliveries: Delivery[]) {
    const [first] = deliveries;
    const { forms } = fromStock(first.problem);
    const demands = new Map<string, Demand>();
    for (const [place, { scopes }] of relaxedModelOf(first).places.entries()) {
      for (const sums of scopes.flat()) {
        const { requirement: line, lower } = sums.sum;
        if (line?.measure.kind !== "count" || line.part || line.rule || !(lower > 0)) continue;
        for (const [combination, row] of sums.rows) {
          const demand = remembered(demands, `${line.label} ${combination}`, () => ({
            sums,
            row,
            places: 0,
            copies: 0,
            inStock: 0,
            delivered: new Map(),
          }));
          demand.places += lower;
          demand.copies += forms[place].copies;
        }
      }
    }
    this.demands = [...demands.values()];
    this.reuse = reuseOf(first.problem);
    this.ordered = first.order.map((count) => count * deliveries.length);
    this.count(deliveries);
    const usable = sumOf(deliveries, ({ lots }) => sumOf(lots, (lot) => Number(lot >= 0)));
    this.leastLoss = (1 - usable / sumOf(this.ordered, (count) => count)) / 2;
  }

  /** The reserves are worked out for these amounts. */
  at(amounts: number[], confidence: number): Floor[] {
    const deviations = deviationsFor(1 - (SHARE_OF_FAILURES * (1 - confidence)) / this.demands.length);
    return this.demands.flatMap(({ places, copies, inStock, delivered }) => {
      const lacking = (places - inStock) / Math.min(this.reuse, copies);
      const slopes = new Map([...delivered].map(([lot, count]) => [lot, count / this.ordered[lot]]));
      const mean = sumOf(slopes, ([lot, share]) => share * amounts[lot]);
      if (lacking <= 0 || mean === 0) return [];
      // The variance of a sum of binomial counts, for each item that it is expected to have.
      const spread = sumOf(slopes, ([lot, share]) => share * amounts[lot] * Math.max(this.leastLoss, 1 - share)) / mean;
      // The mean m from which m − deviations × √(spread × m) is what is lacking.
      const half = (deviations * Math.sqrt(spread)) / 2;
      return { slopes, least: (half + Math.sqrt(half ** 2 + lacking)) ** 2 };
    });
  }

  private count(deliveries: Delivery[]): void {
    const bySums = new Map<SumRows, Map<number, Demand>>();
    for (const demand of this.demands)
      remembered(bySums, demand.sums, () => new Map<number, Demand>()).set(demand.row, demand);
    for (const [trial, { problem, lots }] of deliveries.entries()) {
      for (const [item, { profile, isAnchor }] of problem.stock?.items.entries() ?? []) {
        for (const [sums, byRow] of lots[item] >= 0 || trial === 0 ? bySums : []) {
          const demand = byRow.get(sums.rowOf(profile));
          if (!demand) continue;
          if (lots[item] < 0) demand.inStock += isAnchor ? demand.copies : Math.min(this.reuse, demand.copies);
          else demand.delivered.set(lots[item], (demand.delivered.get(lots[item]) ?? 0) + 1);
        }
      }
    }
  }
}
