// Fits the shape of an order to its risk. The average yield leaves no reserve where one is needed most, so this looks at
// the weakest of some deliveries: their mean capacity is to reach the planned forms at the least cost (conditional value at
// risk; Rockafellar and Uryasev, 2000). Capacity is concave in the order, so each measurement of it is a cutting plane.

import { subSeed, sum, sumOf } from "@ibd/common";
import { addEntries, countsOf } from "@ibd/optimise";
import { ProgramBuilder, solveRelaxation, type Task } from "@ibd/solver";
import { Capacity, MOST_MULTIPLE } from "./capacity.ts";
import type { Catalogue } from "./catalogue.ts";
import type { Writers } from "./delivery.ts";
import { Floors } from "./floors.ts";

/** One trial's capacity is at most base + Σ slope × amount. */
interface Cut {
  trial: number;
  base: number;
  slopes: number[];
}

/** The mean of so many times the share that may fail is about the quantile at that share. */
const TAIL_TIMES = 2.5;
/**
 * Cuts are good only near where they were made. So moving a lot by up to each share of its amount has a price, as a share of
 * its cost. That also keeps an order spread over lots that the trials cannot tell apart.
 */
const MOVES = [
  { share: 0.04, price: 0.05 },
  { share: 0.06, price: 0.2 },
  { share: 0.1, price: 0.5 },
  { share: Infinity, price: 3 },
];
/** A small lot moves as if it had so many. */
const LEAST_MOVED = 3;
/**
 * Falling short of the level costs so many times the order, so it happens only where the limits leave no choice. Falling
 * short of a floor costs so many times that.
 */
const SHORTFALL_PRICE = 50;
/** A lot that is not ordered keeps this many pieces, and this share of each, to show what it would be worth. */
const PROBES = { pieces: 2, share: 0.01 };
/** After the first step, only the weaker trials are measured again: so many times those in the tail. */
const REMEASURED = 2;

export class Shape {
  private cuts: Cut[] = [];
  private trials = 0;
  private floors?: Floors;
  private readonly tail: number;
  /** What the average yield asks for. The rest of the amounts is a reserve. */
  private readonly average: number[];

  /** `amounts` are to support `level` times the planned forms. */
  constructor(
    private readonly writers: Writers,
    readonly catalogue: Catalogue,
    public amounts: number[],
    private readonly level: number,
  ) {
    this.average = amounts;
    this.tail = Math.min(1, TAIL_TIMES * (1 - writers.ordering.confidence));
  }

  /** Draws deliveries of about the present size, and takes so many steps on them. */
  *fit(trials: number, steps: number, seed: number): Task<void> {
    const { lots } = this.catalogue;
    const sample = this.sample();
    const capacities: Capacity[] = [];
    for (let trial = 0; trial < trials; trial++) {
      capacities.push(new Capacity(this.writers.deliver(sample, subSeed(seed, trial))));
      yield;
    }
    this.floors = new Floors(capacities.map(({ delivery }) => delivery));
    const multiples: number[] = [];
    [this.cuts, this.trials] = [[], trials];
    for (let step = 0; step < steps; step++) {
      const shares = this.amounts.map((amount, lot) => Math.max(PROBES.share, amount / sample[lot]));
      const ranked = [...Array(trials).keys()].sort((left, right) => multiples[left] - multiples[right] || 0);
      for (const trial of step === 0 ? ranked : ranked.slice(0, Math.ceil(REMEASURED * this.tail * trials))) {
        yield;
        const { multiple, worth } = yield* capacities[trial].measure(shares);
        const slopes = lots.map(() => 0);
        for (const [piece, lot] of capacities[trial].delivery.lots.entries())
          if (lot >= 0) slopes[lot] += worth[piece] / sample[lot];
        const base = multiple - sumOf(slopes, (slope, lot) => slope * shares[lot] * sample[lot]);
        this.cuts.push({ trial, base, slopes });
        multiples[trial] = multiple;
      }
      const times = this.timesNeeded();
      if (times === undefined) return;
      this.amounts =
        (yield* this.cheapestNear(
          this.amounts.map((amount) => times * amount),
          this.level,
        )) ?? this.amounts;
    }
  }

  /**
   * Amounts of so many times the cost or, where the limits forbid those, amounts that the cuts take to be as good. The
   * reserve shrinks first, since some lots have hardly any, and one item less of those would fail every delivery.
   */
  *times(factor: number): Task<number[]> {
    const needed = this.amounts.map((amount, lot) => Math.min(amount, this.average[lot]));
    const least = this.catalogue.costOf(needed) / this.catalogue.costOf(this.amounts);
    const amounts = this.amounts.map((amount, lot) => {
      if (factor >= 1 || !(least > 0)) return factor * amount;
      return factor <= least
        ? (factor / least) * needed[lot]
        : needed[lot] + ((factor - least) / (1 - least)) * (amount - needed[lot]);
    });
    if (this.catalogue.isWithinLimits(amounts)) return amounts;
    return (yield* this.cheapestNear(amounts, this.tailMean(amounts))) ?? this.amounts;
  }

  /** How many of each lot to draw. Its sets are as large as those that are ordered, however few of them there are. */
  private sample(): number[] {
    const { lots, setSize } = this.catalogue;
    const counts = this.catalogue.rounded(this.amounts).map((count) => Math.max(PROBES.pieces, count));
    return lots.map(({ set }, lot) => {
      if (set === undefined) return counts[lot];
      const ofSet = this.amounts.filter((_, other) => lots[other].set === set);
      const share = sum(ofSet) > 0 ? this.amounts[lot] / sum(ofSet) : 1 / ofSet.length;
      return Math.max(1, Math.round(share * setSize * counts[set]));
    });
  }

  /** As the cuts have it. */
  private tailMean(amounts: number[]): number {
    const multiples = new Float64Array(this.trials).fill(MOST_MULTIPLE);
    for (const { trial, base, slopes } of this.cuts)
      multiples[trial] = Math.min(multiples[trial], base + sumOf(slopes, (slope, lot) => slope * amounts[lot]));
    const weakest = multiples.sort().subarray(0, this.tailCount);
    return sum(weakest) / weakest.length;
  }

  private get tailCount(): number {
    return Math.ceil(this.tail * this.trials);
  }

  /**
   * What the amounts must be multiplied by to reach the level, as far as one step may go. Nothing if the weakest trials
   * gain nothing from more, so that they cannot tell one shape from another.
   */
  private timesNeeded(): number | undefined {
    const [none, now] = [0, 1].map((times) => this.tailMean(this.amounts.map((amount) => times * amount)));
    return now > none
      ? Math.max(1 / MOST_MULTIPLE, Math.min(MOST_MULTIPLE, (this.level - none) / (now - none)))
      : undefined;
  }

  /** Nothing if no order is within the limits. */
  private *cheapestNear(centre: number[], level: number): Task<number[] | undefined> {
    const { catalogue, cuts } = this;
    const builder = new ProgramBuilder();
    // The tail's mean is the greatest edge − Σ (how far each trial is below the edge) ÷ the tail's count.
    const cutRows = cuts.map(({ base }) => builder.addRow(-base, Infinity));
    const levelRow = builder.addRow(level, Infinity);
    const { entries } = catalogue.addRows(builder);
    const shortfall = SHORTFALL_PRICE * catalogue.costOf(centre.map((amount) => amount + 1));
    const floors = this.floors?.at(centre, this.writers.ordering.confidence) ?? [];
    for (const { slopes, least } of floors) {
      const row = builder.addRow(least, Infinity);
      for (const [lot, slope] of slopes) entries[lot].push(row, slope);
      builder.addEntry(row, least);
      builder.endColumn(SHORTFALL_PRICE * shortfall, { isWhole: false });
    }
    const columns = catalogue.lots.map(({ cost }, lot) => {
      const moved = builder.addRow(centre[lot], centre[lot]);
      for (const { share, price } of MOVES) {
        for (const sign of [1, -1]) {
          builder.addEntry(moved, sign);
          builder.endColumn(price * cost, { upper: share * Math.max(LEAST_MOVED, centre[lot]), isWhole: false });
        }
      }
      addEntries(builder, [
        moved,
        1,
        ...entries[lot],
        ...cuts.flatMap(({ slopes }, cut) => [cutRows[cut], slopes[lot]]),
      ]);
      return builder.endColumn(cost, { isWhole: false });
    });
    addEntries(builder, [levelRow, 1, ...cutRows.flatMap((row) => [row, -1])]);
    builder.endColumn(0, { upper: MOST_MULTIPLE, isWhole: false });
    for (let trial = 0; trial < this.trials; trial++) {
      addEntries(builder, [
        levelRow,
        -1 / this.tailCount,
        ...cuts.flatMap((cut, place) => (cut.trial === trial ? [cutRows[place], 1] : [])),
      ]);
      builder.endColumn(0, { isWhole: false });
    }
    builder.addEntry(levelRow, 1);
    builder.endColumn(shortfall, { isWhole: false });
    const root = yield* solveRelaxation(builder.build());
    const amounts = root.status === "optimal" ? countsOf(root.solution) : undefined;
    return amounts && columns.map((column) => Math.max(0, amounts.get(column) ?? 0));
  }
}
