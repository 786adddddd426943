// The program with fractions allowed. A wide program is solved by sifting: the simplex method sees a few hundred
// columns, all columns are priced by structure, and those that could help join in, until none could (Bixby,
// Gregory, Lustig, Marsten and Shanno, 1992).
import { Outcome } from "./core.ts";
import { SIFTING, WORK_SLICE } from "./effort.ts";
import { Pricer } from "./pricer.ts";
import type { Program, Solution, Task } from "./program.ts";
import { JOINING_TOLERANCE, RAY_TOLERANCE } from "./tolerances.ts";
import { type Basis, WorkingProgram, withOwnBounds } from "./working-program.ts";

export interface RelaxedOptimum {
  status: "optimal";
  solution: Solution;
  /** Proved. A solution that gives a column of lower bound 0 the value v costs at least v × its reduced cost more. */
  bound: number;
  reducedCosts: Float64Array;
  duals: Float64Array;
  basis: Basis;
}

/** `ray` has a multiplier for each row; the rows with none play no part in the proof. */
export type Relaxation =
  RelaxedOptimum | { status: "infeasible"; ray: Float64Array } | { status: "unbounded" | "trouble" };

type Round = Relaxation & { basis: Basis; costUnit: number };

function* solveColumns(program: Program, columns: Int32Array, start: Basis): Task<Round> {
  const working = new WorkingProgram(program, withOwnBounds(program, columns));
  try {
    const { core } = working;
    let outcome = Outcome.trouble;
    // After numerical trouble from a warm start, the basis of slacks is a second chance.
    for (const basis of start.length > 0 ? [start, []] : [start]) {
      working.start(basis);
      for (outcome = core.runSimplex(WORK_SLICE); outcome === Outcome.paused; outcome = core.runSimplex(WORK_SLICE))
        yield;
      if (outcome !== Outcome.trouble) break;
    }
    const costUnit = core.costUnit.value;
    const common = { basis: working.readBasis(), costUnit };
    if (outcome === Outcome.infeasible) {
      return { status: "infeasible", ray: working.readMultipliers(core.ray.value, 1), ...common };
    }
    if (outcome !== Outcome.optimal)
      return { status: outcome === Outcome.unbounded ? "unbounded" : "trouble", ...common };
    const bound = core.provenBound() * costUnit;
    const duals = working.readMultipliers(core.provenPrice.value, costUnit);
    const reducedCosts = new Float64Array(0);
    return { status: "optimal", solution: working.readVertex(), bound, duals, reducedCosts, ...common };
  } finally {
    working.close();
  }
}

function firstColumns(program: Program, pricer: Pricer, batch: number, start: Basis): number[] {
  const { lower, upper } = program;
  const sifts = lower.length > SIFTING.leastBatches * batch;
  const columns = new Set<number>();
  if (sifts) {
    pricer.price(new Float64Array(program.rowLower.length));
    for (const column of pricer.lowest(Infinity, batch)) columns.add(column);
    for (const name of start) if (name >= 0 && name < lower.length) columns.add(name);
  }
  for (let column = 0; column < lower.length; column++) {
    if (lower[column] !== 0 || (!sifts && upper[column] !== 0)) columns.add(column);
  }
  return [...columns];
}

/** The columns outside `inside` that could lower the cost, or undo the proof of infeasibility. */
function joiningColumns(program: Program, pricer: Pricer, round: Round, inside: Int32Array, batch: number): number[] {
  const scores = pricer.reducedCosts;
  let limit = -JOINING_TOLERANCE * round.costUnit;
  if (round.status === "optimal") pricer.price(round.duals);
  else if (round.status === "infeasible") {
    pricer.priceRay(round.ray);
    // Of the columns that would help, take those that help most for their cost.
    for (let column = 0; column < scores.length; column++) {
      scores[column] =
        scores[column] < -RAY_TOLERANCE ? scores[column] / (Math.abs(program.cost[column]) + round.costUnit) : 0;
    }
    limit = 0;
  } else return [];
  for (const column of inside) scores[column] = Infinity;
  return pricer.lowest(limit, batch);
}

function crossesBounds(lower: Float64Array, upper: Float64Array): number {
  for (let index = 0; index < lower.length; index++) if (lower[index] > upper[index]) return index;
  return -1;
}

/** `start` may be the basis of any program with the same rows and columns. */
export function* solveRelaxation(program: Program, start: Basis = []): Task<Relaxation> {
  const { rowLower, rowUpper, upper } = program;
  const crossedRow = crossesBounds(rowLower, rowUpper);
  if (crossedRow >= 0 || crossesBounds(program.lower, upper) >= 0) {
    return { status: "infeasible", ray: rowLower.map((_, row) => (row === crossedRow ? 1 : 0)) };
  }
  const boundedRows = rowLower.filter((lower, row) => lower > -Infinity || rowUpper[row] < Infinity).length;
  // The wider the program, the dearer a pass over it, and the more columns are worth taking from each.
  const batch = Math.max(SIFTING.leastBatch + boundedRows, Math.ceil(Math.sqrt(upper.length)));
  const pricer = new Pricer(program);
  try {
    let columns = new Int32Array(firstColumns(program, pricer, batch, start)).sort();
    let basis = start;
    for (;;) {
      const round = yield* solveColumns(program, columns, basis);
      const joining = joiningColumns(program, pricer, round, columns, batch);
      if (joining.length > 0) {
        columns = new Int32Array([...columns, ...joining]).sort();
        basis = round.basis;
        yield;
        continue;
      }
      if (round.status !== "optimal") return round;
      // Columns left outside may still be below zero within the tolerance, and the bound must allow for them.
      let { bound } = round;
      const { reducedCosts } = pricer;
      for (let column = 0; column < upper.length; column++) {
        if (reducedCosts[column] < 0 && upper[column] < Infinity) bound += reducedCosts[column] * upper[column];
      }
      pricer.price(round.duals);
      return { ...round, bound, reducedCosts: reducedCosts.slice() };
    }
  } finally {
    pricer.close();
  }
}
