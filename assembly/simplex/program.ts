// The program being solved: minimise cost·x with A·x + s = 0, every variable between its bounds.
// Variables below `columnCount` are the columns x. The rest are the slacks s, one for each row: minus its activity.
import { Doubles, doubles, Integers, integers, NO_DOUBLES, NO_INTEGERS } from "../arrays";

export let rowCount = 0;
export let columnCount = 0;
export let variableCount = 0;

export let columnStart: Integers = NO_INTEGERS;
export let entryRow: Integers = NO_INTEGERS;
export let entryValue: Doubles = NO_DOUBLES;

export let cost: Doubles = NO_DOUBLES;
export let lower: Doubles = NO_DOUBLES;
export let upper: Doubles = NO_DOUBLES;
/** A whole variable takes only multiples of its step; a continuous one has step 0. */
export let step: Doubles = NO_DOUBLES;
/** The search branches on the highest priority that has a fraction, and never on a negative one. */
export let priority: Integers = NO_INTEGERS;

export function allocateProgram(rows: i32, columns: i32, entries: i32): void {
  rowCount = rows;
  columnCount = columns;
  variableCount = rows + columns;
  columnStart = integers(columns + 1);
  entryRow = integers(entries);
  entryValue = doubles(entries);
  cost = doubles(variableCount);
  lower = doubles(variableCount);
  upper = doubles(variableCount);
  step = doubles(variableCount);
  priority = integers(variableCount);
}

/** target += factor × the variable's column */
export function addColumn(target: Doubles, variable: i32, factor: f64): void {
  if (variable >= columnCount) {
    target[variable - columnCount] += factor;
    return;
  }
  const rows = entryRow;
  const values = entryValue;
  for (let entry = columnStart[variable], end = columnStart[variable + 1]; entry < end; entry++) {
    target[rows[entry]] += factor * values[entry];
  }
}
