import { remembered, sum, sumOf } from "@ibd/common";
import type { Cost } from "@ibd/language";
import { LEAST_TO_SMOOTH } from "../limits.ts";
import type { BankItem, Cells, Costs } from "../problem.ts";
import { type PoolKey, poolCells, poolCountOf } from "./pools.ts";

/** Without an `empty` line, an empty pool is this many times as rare as the rarest other. */
const EMPTY_FACTOR = 10;
/** A count below this is out by half or more through chance alone. */
const SOUND_COUNT = 5;

/** By cell: allowed cells in its pool ÷ weighted bank items in its pool, and what that rests on. */
interface Rarities extends Pick<Costs, "unseen" | "thin"> {
  rarity: Float64Array;
}

export interface Smoother {
  /** How many items it has learnt from. */
  size: number;
  /** The chance of each pool along the smoothed attributes, given the pools across them and perhaps a stimulus cell. */
  shapeOf(levels: number[], stimulus?: number): Float64Array;
}

type Weighted = { items: BankItem[]; weight: number }[];

/** By pool. */
interface Estimate {
  weights: Float64Array;
  thin: Uint8Array;
}

/** What tells pools apart: the smoothed attributes, and the others. Pools are numbered with the former running fastest. */
export function keysOf(cells: Cells, cost: Cost): { along: PoolKey[]; across: PoolKey[] } {
  const keys = [...cells.categorical, ...cells.quantitative]
    .filter(({ index }) => !cost.collapse.some((collapsed) => collapsed.index === index))
    .map((attribute) => ({
      attribute,
      pools: cost.groups.find((group) => group.attribute.index === attribute.index)?.pools,
    }));
  const along = keys.filter(({ attribute }) => cost.smooth?.attributes.some(({ index }) => index === attribute.index));
  return { along, across: keys.filter((key) => !along.includes(key)) };
}

/** The attributes along which raw counts could give way to `smooth`. */
export function smoothableIn(cells: Cells, cost: Cost): string[] {
  return keysOf(cells, cost)
    .across.filter((key) => key.attribute.kind === "intervals" && poolCountOf(key) > 1)
    .map(({ attribute }) => attribute.name);
}

/** Counting before weighting keeps the order of the rows out of the rounding. */
function weigh(banks: Weighted, poolOf: Int32Array, poolCount: number): Estimate {
  const [weights, thin] = [new Float64Array(poolCount), new Uint8Array(poolCount)];
  const totals = new Map<number, number>();
  for (const { items, weight } of banks.filter((bank) => bank.weight > 0)) {
    const counts = new Map<number, number>();
    for (const { cell } of items) counts.set(poolOf[cell], (counts.get(poolOf[cell]) ?? 0) + 1);
    for (const [pool, count] of counts) {
      weights[pool] += weight * count;
      totals.set(pool, (totals.get(pool) ?? 0) + count);
    }
  }
  for (const [pool, total] of totals) thin[pool] = total < SOUND_COUNT ? 1 : 0;
  return { weights, thin };
}

/**
 * Deals out the weight of each run of pools that differ only along the smoothed attributes, as the model expects it. So
 * the scale stays, and what `never` rules out takes none. One more item, spread evenly, keeps far cells' costs finite.
 */
function smoothOut(
  { weights, thin }: Estimate,
  sizes: Int32Array,
  across: PoolKey[],
  smoother: Smoother,
  stimulus?: number,
): void {
  const counts = across.map(poolCountOf);
  const length = weights.length / counts.reduce((product, count) => product * count, 1);
  for (let start = 0; start < weights.length; start += length) {
    const total = sum(weights.subarray(start, start + length));
    if (total === 0) continue;
    let rest = start / length;
    const levels = counts.map((count) => {
      const level = rest % count;
      rest = (rest - level) / count;
      return level;
    });
    const shape = smoother.shapeOf(levels, stimulus);
    const evenShare = 1 / smoother.size / sum(sizes.subarray(start, start + length));
    for (let place = 0; place < length; place++) {
      const even = evenShare * sizes[start + place];
      thin[start + place] = shape[place] < even ? 1 : 0;
      shape[place] = even > 0 ? shape[place] + even : 0;
    }
    const scale = total / sum(shape);
    for (let place = 0; place < length; place++) weights[start + place] = scale * shape[place];
  }
}

/** The banks' items in sets, by each combination of the `given` attributes that a stimulus can have. */
function splitByGiven(banks: Weighted, stimuli: Cells, combinationOf: Int32Array): Map<number, Weighted> {
  const split = new Map<number, Weighted>();
  for (let cell = 0; cell < stimuli.count; cell++) {
    if (!stimuli.allowed[cell]) continue;
    remembered(split, combinationOf[cell], (): Weighted => banks.map(({ weight }) => ({ items: [], weight })));
  }
  for (const [bank, { items }] of banks.entries()) {
    for (const item of items) {
      if (item.stimulusCell !== undefined) split.get(combinationOf[item.stimulusCell])?.[bank].items.push(item);
    }
  }
  return split;
}

/** Makes the function that gives the rarities under a stimulus cell, or in no set. */
export function raritiesOf(
  cells: Cells,
  cost: Cost,
  banks: Weighted,
  stimuli?: Cells,
  smoother?: Smoother,
): (stimulus?: number) => Rarities {
  const { along, across } = keysOf(cells, cost);
  const { count, poolOf } = poolCells(cells, [...along, ...across]);
  const sizes = new Int32Array(count);
  for (let cell = 0; cell < cells.count; cell++) sizes[poolOf[cell]] += cells.allowed[cell];

  let greatest = 0;
  /** By pool; a pool without items has the rarity 0. `spread` is the number of combinations that it stands for. */
  const estimate = (
    counted: Weighted,
    spread: number,
    stimulus?: number,
  ): { rarities: Float64Array; thin: Uint8Array } => {
    const found = weigh(counted, poolOf, count);
    if (smoother) smoothOut(found, sizes, across, smoother, stimulus);
    const rarities = found.weights.map((weight, pool) => (weight > 0 ? (sizes[pool] * spread) / weight : 0));
    greatest = rarities.reduce((most, rarity) => Math.max(most, rarity), greatest);
    return { rarities, thin: found.thin };
  };
  const given = (cost.given ?? []).map((attribute) => ({ attribute }));
  const combinationOf = stimuli && given.length > 0 ? poolCells(stimuli, given).poolOf : undefined;
  const split = stimuli && combinationOf ? [...splitByGiven(banks, stimuli, combinationOf)] : [];
  const apart = new Map(
    split.map(([combination, counted]) => [combination, estimate(counted, 1, combinationOf?.indexOf(combination))]),
  );
  // For an item in no set the `given` attributes are collapsed, which keeps both estimates on one scale.
  const together = estimate(banks, Math.max(1, apart.size));
  const empty = cost.empty ?? EMPTY_FACTOR * greatest;
  const held = sumOf(banks, ({ items, weight }) => (weight > 0 ? items.length : 0));
  const marksThin = smoother || (held >= LEAST_TO_SMOOTH && smoothableIn(cells, cost).length > 0);

  return (stimulus) => {
    const seen = (combinationOf && stimulus !== undefined && apart.get(combinationOf[stimulus])) || together;
    const rarity = new Float64Array(cells.count);
    const [unseen, thin] = [new Uint8Array(cells.count), new Uint8Array(cells.count)];
    for (let cell = 0; cell < cells.count; cell++) {
      if (!cells.allowed[cell]) continue;
      rarity[cell] = seen.rarities[poolOf[cell]] || empty;
      unseen[cell] = seen.rarities[poolOf[cell]] ? 0 : 1;
      thin[cell] = seen.thin[poolOf[cell]];
    }
    return { rarity, unseen, ...(marksThin && { thin }) };
  };
}
