// Whether local search has the memory for an assembly. The core frees nothing within a round, and traps beyond 4 GB.
import { sumOf } from "@ibd/common";
import { LOCAL } from "../effort.ts";
import type { Assembly, Shape } from "./assembly.ts";

/** Each thread takes its own, and the rest of the core's range is left for the columns. */
const MOST_BYTES = 2 ** 31;
/** What assembly/local allocates: for a slot, a row of its set, a dense or sparse row of a copy, and two copies. */
const BYTES = { slot: 96, setRow: 4, denseRow: 36, sparseRow: 12, pair: 4 };
/** How often a round can lay out its slots: for the totals and each widening of them, and for each deal. */
const LAYOUTS = LOCAL.totalsTries + LOCAL.wideningTries + LOCAL.dealingTries * (LOCAL.wideningTries + 2);

export function fitsInMemory({ shapes, overlap }: Assembly): boolean {
  const setRows = shapes.reduce((most, { setKinds }) => Math.max(most, setKinds[0]?.length ?? 0), 0);
  const ofSlots = ({ room }: Shape): number => LAYOUTS * room * (BYTES.slot + BYTES.setRow * setRows);
  const ofRows = ({ rows }: Shape): number =>
    LOCAL.dealingTries * (BYTES.denseRow * Math.min(rows.length, LOCAL.mostDense) + BYTES.sparseRow * rows.length);
  const ofPairs =
    overlap === undefined ? 0 : LOCAL.dealingTries * BYTES.pair * sumOf(shapes, ({ copies }) => copies) ** 2;
  return ofPairs + sumOf(shapes, (shape) => shape.copies * (ofSlots(shape) + ofRows(shape))) <= MOST_BYTES;
}
