// New bounds that mend a conflict. Each is checked with all that it bears on, and against the limits on size.
import { type Bound, type Form, MOST_SETS, type Requirement, traitsOf } from "@ibd/language";
import { isTied, type Problem, tooManyReusedCells, tooManyRows } from "@ibd/problem";
import type { Task } from "@ibd/solver";
import { EXPLAINING_EFFORT } from "../effort.ts";
import { formAlone, hasLine, linesOf, type Subproblem, tiedForms } from "../search/subproblem.ts";
import type { Repair } from "./fixes.ts";
import { isCount, withWrittenBound, writtenBound } from "./notches.ts";
import { reachesOf, reachOf } from "./reach.ts";
import { type Allowance, allowanceFor, type Trial, trialOf } from "./trial.ts";

/** Every culprit gets a quick try before any gets a long one. `onFound` hears of all the repairs so far. */
export function* findRepairs(
  subproblem: Subproblem,
  culprits: Requirement[],
  onFound: (repairs: Repair[]) => void,
): Task<void> {
  const { problem } = subproblem;
  // A tied form that fails alone was tried with no limit on writing, and with the stock to itself.
  const whole = isTied(problem.spec) ? tiedForms(problem, builtForms(problem)) : subproblem;
  const bounded = culprits.filter(({ rule }) => !rule);
  const share = EXPLAINING_EFFORT.assembling.bounds / bounded.length;
  const trials = new Map(bounded.map((line) => [line, acceptedTrial(whole, allowanceFor(whole, share))]));
  const repairs = new Map<Requirement, Repair>();
  for (const effort of [EXPLAINING_EFFORT.quick, EXPLAINING_EFFORT.thorough]) {
    for (const [line, trial] of trials) {
      const former = repairs.get(line);
      const repair = former?.nearest ? undefined : yield* repairOf(trial, whole, line, effort);
      if (!repair || (former && changeOf(former) < changeOf(repair))) continue;
      repairs.set(line, repair);
      onFound([...repairs.values()]);
    }
  }
}

function builtForms({ spec }: Problem): Form[] {
  return spec.forms.filter(({ copies }) => copies > 0);
}

function replaced(lines: Requirement[], changed: Requirement[]): Requirement[] {
  return lines.map((line) => changed.find(({ span }) => span.start === line.span.start) ?? line);
}

/** Settles nothing about lines with which the spec would be refused for its size, or once the allowance is spent. */
function acceptedTrial(whole: Subproblem, allowance: Allowance): Trial {
  const { spec, cells } = whole.problem;
  const trial = trialOf(whole, allowance);
  return function* (lines, effort) {
    const changed = <Block extends { requirements: Requirement[] }>(block: Block): Block => ({
      ...block,
      requirements: replaced(block.requirements, lines),
    });
    const edited = { ...spec, forms: spec.forms.map(changed), blueprint: spec.blueprint && changed(spec.blueprint) };
    if (allowance.left <= 0 || tooManyRows(edited) || tooManyReusedCells(edited, cells)) return { status: "unknown" };
    return yield* trial(lines, effort);
  };
}

/** A bound that is moved, and not just widened, could break another form that has the line. */
function* breaksOthers({ problem, form }: Subproblem, repaired: Requirement, effort: number): Task<boolean> {
  const others = form ? builtForms(problem).filter((other) => other !== form && hasLine(other, repaired)) : [];
  for (const other of others) {
    const trial = trialOf(formAlone(problem, other));
    if ((yield* trial(replaced(other.requirements, [repaired]), effort)).status === "feasible") continue;
    if ((yield* trial(other.requirements, effort)).status !== "infeasible") return true;
  }
  return false;
}

interface Candidate {
  /** As it would be written. */
  bound: Bound;
  nearest: boolean;
  /** Whether a checked blueprint is known to meet this very bound. */
  isSolved?: boolean;
}

/** A line with `per` may need room on both sides, for different levels. */
function* widenBothSides(trial: Trial, others: Requirement[], line: Requirement, effort: number): Task<Candidate[]> {
  if (line.per.length === 0 || !Number.isFinite(writtenBound(line).upper - writtenBound(line).lower)) return [];
  const opened = withWrittenBound(line, { ...writtenBound(line), upper: Infinity });
  const lower = yield* reachOf(trial, others, opened, "lower", effort);
  if (!lower) return [];
  const lowered = withWrittenBound(line, { ...writtenBound(line), lower: lower.possible });
  const upper = yield* reachOf(trial, others, lowered, "upper", effort);
  if (!upper) return [];
  // The first reach rests on no proof of its own, so it may have ended inside the old bound.
  const bound = {
    lower: Math.min(lower.possible, writtenBound(line).lower),
    upper: Math.max(upper.possible, writtenBound(line).upper),
  };
  return [{ bound, nearest: false, isSolved: true }];
}

function* candidatesFor(trial: Trial, others: Requirement[], line: Requirement, effort: number): Task<Candidate[]> {
  const reaches = yield* reachesOf(trial, others, line, effort);
  if (reaches.length === 0) return yield* widenBothSides(trial, others, line, effort);
  return reaches.flatMap(({ side, possible }) => {
    const nearest = reaches.every((reach) => reach.nearest);
    const widened = { bound: { ...writtenBound(line), [side]: possible }, nearest, isSolved: true };
    // An exact count stays exact where it can.
    const isExact = isCount(line) && writtenBound(line).lower === writtenBound(line).upper;
    return isExact ? [{ bound: { lower: possible, upper: possible }, nearest }, widened] : [widened];
  });
}

function isNumberOfSets(line: Requirement): boolean {
  return line.part?.kind === "stimuli" && isCount(line) && !line.filter && line.per.length === 0;
}

/** A form with no items does not count. */
function* repairOf(trial: Trial, whole: Subproblem, line: Requirement, effort: number): Task<Repair | undefined> {
  const others = linesOf(whole).filter((other) => other !== line);
  for (const { bound, nearest, isSolved } of yield* candidatesFor(trial, others, line, effort)) {
    const isSize = line.measure.kind === "length" || isNumberOfSets(line);
    if (isNumberOfSets(line) && bound.upper > Math.max(MOST_SETS, writtenBound(line).upper)) continue;
    if (isSize && (bound.upper < 1 || (bound.lower < 1 && writtenBound(line).lower >= 1))) continue;
    const repaired = withWrittenBound(line, bound);
    if (!isSolved && (yield* trial([...others, repaired], effort)).status !== "feasible") continue;
    if (!isSolved && (yield* breaksOthers(whole, repaired, effort))) continue;
    const asksNothing = bound.lower <= 0 && bound.upper === Infinity && traitsOf(line.measure).values !== "any";
    return { requirement: line, bound: repaired.bound, text: repaired.boundText, nearest, asksNothing };
  }
  return undefined;
}

/** How far a repair moves its line's bound. */
function changeOf(repair: Repair): number {
  const { lower, upper } = writtenBound(repair.requirement);
  const bound = writtenBound({ ...repair.requirement, bound: repair.bound });
  return (bound.lower < lower ? lower - bound.lower : 0) + (bound.upper > upper ? bound.upper - upper : 0);
}
