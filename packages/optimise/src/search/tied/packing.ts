// Builds copies from stock one after another. Unlike local search it reaches thousands, and has a plan at every pause.
import { type Assembly, canPack, Packing, pack, type Task } from "@ibd/solver";
import type { Incumbent } from "../subproblem.ts";
import type { Sources } from "./sources.ts";

const SEED = 1;

export interface PackedCopies {
  /** Ends only when all the copies are built. */
  steps: Task<void>;
  /** The copies of the form that comes last. It has none until all the others are whole. */
  count: () => number;
  /** Not yet checked. */
  incumbent: () => Incumbent;
  close: () => void;
}

/** `last` is the place of a form. Nothing where items can be written, or the forms have sets or items in common. */
export function* startPacking(assembly: Assembly, sources: Sources, last: number): Task<PackedCopies | undefined> {
  if (!canPack(assembly)) return undefined;
  const shapes = [...assembly.shapes.toSpliced(last, 1), assembly.shapes[last]];
  const wanted = shapes.map(({ copies }) => copies);
  const packing = new Packing(yield* pack({ ...assembly, shapes }), wanted, SEED);
  const incumbent = (): Incumbent => {
    const placement = packing.placement();
    const copies = placement.copies.slice(0, -1).toSpliced(last, 0, placement.copies[shapes.length - 1]);
    const { found } = sources.read({ ...placement, copies });
    return { plan: { copies: found.map((form) => form.copies), surplus: [] }, value: 0 };
  };
  return {
    steps: packing.steps(),
    count: () => packing.counts[shapes.length - 1],
    incumbent,
    close: () => packing.close(),
  };
}
