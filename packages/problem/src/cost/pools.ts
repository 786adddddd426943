import type { Dimension } from "@ibd/language";
import { sizeOf, spread } from "../cells/positions.ts";
import type { Cells } from "../problem.ts";

interface Pools {
  count: number;
  /** By cell. */
  poolOf: Int32Array;
  /** By entry of the keys: what one step in it adds to a pool's number. */
  strides: number[];
}

export interface PoolKey {
  attribute: Dimension;
  /** By position. Without it, each position is a pool. */
  pools?: number[];
}

export function poolCountOf({ attribute, pools }: PoolKey): number {
  return pools ? pools.reduce((most, pool) => Math.max(most, pool), 0) + 1 : sizeOf(attribute);
}

/** Numbers the pools of cells that agree on some attributes, or on the `pools` that their positions fall in. */
export function poolCells(cells: Cells, keys: PoolKey[]): Pools {
  const poolOf = new Int32Array(cells.count);
  const part = new Int32Array(cells.count);
  const strides: number[] = [];
  let count = 1;
  for (const { attribute, pools } of keys) {
    spread(cells, attribute, (position) => (pools?.[position] ?? position) * count, part);
    for (let cell = 0; cell < cells.count; cell++) poolOf[cell] += part[cell];
    strides.push(count);
    count *= poolCountOf({ attribute, pools });
  }
  return { count, poolOf, strides };
}

/** For each combination of these attributes that has an allowed cell, the first of those. They are in the order declared. */
export function firstCellsBy(cells: Cells, attributes: Dimension[]): number[] {
  const inOrder = attributes.toSorted((left, right) => right.index - left.index);
  const { count, poolOf } = poolCells(
    cells,
    inOrder.map((attribute) => ({ attribute })),
  );
  const firsts = new Int32Array(count).fill(-1);
  for (let cell = cells.count - 1; cell >= 0; cell--) if (cells.allowed[cell]) firsts[poolOf[cell]] = cell;
  return [...firsts].filter((cell) => cell >= 0);
}
