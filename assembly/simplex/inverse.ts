// The inverse of the basis: its LU factors, then one elimination for each pivot since (the product form).
import { Doubles, Integers } from "../arrays";
import { spend } from "../work";
import { Eliminations } from "./eliminations";
import { allocateFactors, factorise, lowerFactor, upperFactor } from "./factorise";
import { rowCount } from "./program";

const MOST_UPDATES = 100;
/** Room for the pivots of a trial, which may not refactorise. */
export const MOST_TRIAL_PIVOTS = 32;

export let updates = changetype<Eliminations>(0);
/** The work that the updates have cost since the last factorisation. */
let updateBurden = 0;

export function allocateInverse(): void {
  allocateFactors();
  updates = new Eliminations(rowCount, MOST_UPDATES + MOST_TRIAL_PIVOTS + 1);
}

export function invert(variables: Integers, count: i32, basis: Integers): void {
  factorise(variables, count, basis);
  updates.truncate(0, 0);
  updateBurden = 0;
}

/** True once a new factorisation would repay itself. */
export function isInverseWorn(): bool {
  if (updates.count >= MOST_UPDATES) return true;
  return updates.count >= 8 && updateBurden > 12 * (lowerFactor.effort + upperFactor.effort + 2 * rowCount);
}

/** Replaces the basis variable of `row` by the one whose solved column is given. */
export function updateInverse(solvedColumn: Doubles, row: i32): void {
  updates.addVector(solvedColumn, row);
  updateBurden += updates.effort;
}

/** vector ← B⁻¹·vector */
export function solve(vector: Doubles): void {
  const lower = lowerFactor;
  const upper = upperFactor;
  const later = updates;
  for (let index = 0, count = lower.count; index < count; index++) lower.apply(index, vector);
  for (let index = upper.count - 1; index >= 0; index--) upper.apply(index, vector);
  for (let index = 0, count = later.count; index < count; index++) later.apply(index, vector);
  spend((lower.effort + upper.effort + later.effort) >> 1);
}

/** vector ← vector·B⁻¹ */
export function solveTransposed(vector: Doubles): void {
  const lower = lowerFactor;
  const upper = upperFactor;
  const later = updates;
  for (let index = later.count - 1; index >= 0; index--) later.applyTransposed(index, vector);
  for (let index = 0, count = upper.count; index < count; index++) upper.applyTransposed(index, vector);
  for (let index = lower.count - 1; index >= 0; index--) lower.applyTransposed(index, vector);
  spend(lower.effort + upper.effort + later.effort);
}
