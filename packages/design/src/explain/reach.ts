// How far one side of a line's bound must give way before the line can hold with some others.
import type { Bound, Requirement } from "@ibd/language";
import type { Task } from "@ibd/solver";
import { nextNotch, notchBelow, withBound } from "./notches.ts";
import { EFFORTS, type Outcome, type Trial } from "./trial.ts";

export type Side = keyof Bound;

export interface Reach {
  side: Side;
  /** With the side at this value, a blueprint was found. */
  possible: number;
  /** With the side at this value, it is proved that there is none. */
  impossible: number;
  /** Whether no notch lies between the two. */
  nearest: boolean;
}

/** `line` must be proved not to hold with `others`. Ends with nothing if moving this side is not found to help. */
export function* reachOf(trial: Trial, others: Requirement[], line: Requirement, side: Side): Task<Reach | undefined> {
  // Values are multiplied by the sign, so that on either side a greater one asks for more.
  const sign = side === "lower" ? 1 : -1;
  if (!Number.isFinite(line.bound[side])) return undefined;
  const attempt = (value: number, effort: number): Task<Outcome> =>
    trial([...others, withBound(line, { ...line.bound, [side]: sign * value })], effort);
  const achieved = (outcome: Outcome): number | undefined => {
    if (outcome.status !== "feasible") return undefined;
    const values = outcome.measure(line).values.flatMap(({ value }) => (value === null ? [] : sign * value));
    return values.length === 0
      ? undefined
      : notchBelow(
          line,
          values.reduce((least, value) => Math.min(least, value)),
        );
  };
  let open: Outcome = { status: "unknown" };
  for (const effort of EFFORTS) if (open.status === "unknown") open = yield* attempt(-Infinity, effort);
  let possible = achieved(open);
  if (possible === undefined) return undefined;
  let impossible = sign * line.bound[side];
  for (const effort of EFFORTS) {
    // A trial that settles nothing still narrows this round's search.
    let ceiling = impossible;
    let undecided = 0;
    while (nextNotch(line, possible) < ceiling && undecided < 3) {
      const middle = Math.max(nextNotch(line, possible), notchBelow(line, (possible + ceiling) / 2));
      const outcome = yield* attempt(middle, effort);
      if (outcome.status === "feasible") possible = Math.max(middle, achieved(outcome) ?? middle);
      else ceiling = middle;
      if (outcome.status === "infeasible") impossible = middle;
      if (outcome.status === "unknown" && effort > EFFORTS[0]) undecided++;
    }
  }
  const nearest = nextNotch(line, possible) >= impossible;
  return { side, possible: sign * possible + 0, impossible: sign * impossible + 0, nearest };
}

/** Both sides that help, the one that has to move less first. */
export function* reachesOf(trial: Trial, others: Requirement[], line: Requirement): Task<Reach[]> {
  const reaches = [yield* reachOf(trial, others, line, "lower"), yield* reachOf(trial, others, line, "upper")];
  const distance = ({ side, possible }: Reach): number => Number(Math.abs(possible - line.bound[side]).toFixed(9));
  return reaches.filter((reach) => reach !== undefined).sort((left, right) => distance(left) - distance(right));
}
