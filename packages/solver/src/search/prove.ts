// The proof: searches ever wider cores, each only for solutions that no column outside it could beat.
import type { Task } from "../program.ts";
import { coreWithin } from "./cores.ts";
import { cutoffOf, type SearchState } from "./state.ts";
import { searchTree } from "./tree.ts";

/** The first core's width, as a share of the bound. */
const FIRST_WIDTH = 0.0025;
const WIDENING = 1.5;
/** While trees stay this small, cores widen faster. */
const SMALL_TREE = 50;

/** Raises `progress.bound` as it goes. Unless there is numerical trouble, it ends with the bound at the cut-off. */
export function* prove(state: SearchState): Task<void> {
  const { progress, root, costStep, program } = state;
  let width = Math.max(FIRST_WIDTH * Math.abs(root.bound), 1e-9);
  for (;;) {
    // With stepped costs, a core is of use only if it reaches the next cost that is possible.
    if (costStep > 0)
      width = Math.max(width, (Math.ceil(progress.bound / costStep - 1e-6) + 0.01) * costStep - root.bound);
    const needed = cutoffOf(state) - root.bound;
    if (needed < WIDENING * width || !Number.isFinite(width)) width = Math.max(needed, 0);
    let core = coreWithin(state, width);
    // When a core leaves out next to nothing, a narrow cut-off would only make the next tree repeat this one.
    const isNearlyAll = core.choice.columns.length > 0.9 * program.cost.length;
    if (isNearlyAll && width < needed) {
      width = needed;
      core = coreWithin(state, width);
    }
    const { choice, outside } = core;
    const nodesBefore = progress.nodes;
    yield* searchTree(state, choice, {
      cutoff: outside,
      onBound: (bound) => {
        progress.bound = Math.max(progress.bound, Math.min(bound, outside));
      },
    });
    if (outside >= cutoffOf(state)) return;
    width = Math.max(width * (progress.nodes - nodesBefore < SMALL_TREE ? 2 : 1) * WIDENING, outside - root.bound);
    yield;
  }
}
