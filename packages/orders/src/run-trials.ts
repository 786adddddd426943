// The loop of a simulation whose trials each need a search.
import type { TrialSettings } from "@ibd/optimise";
import type { Task } from "@ibd/solver";

/** Pauses with the number of trials done. One search can be long, so once `least` are done a cancel drops it midway. */
export function* runTrials(
  tryOnce: () => Task<void>,
  { trials, isCancelled }: TrialSettings,
  least: number,
): Generator<number, void> {
  for (let done = 0; done < trials; done++) {
    for (const _ of tryOnce()) {
      if (done >= least && isCancelled?.()) return;
      yield done;
    }
  }
}
