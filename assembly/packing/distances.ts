// How far the outline of a word lies from meeting the dense rows, which says how many strays it will need.
import { floats, Integers, NO_FLOATS } from "../arrays";
import { EMPTY } from "../local/assembly";
import { addTo, penaltyAfter } from "../local/vectors";
import { spend } from "../work";
import { TERMS } from "./draft";
import { groupCount, groupSize, sorted } from "./groups";
import { lastShape } from "./survey";

/** A miss of 1 in a count adds 1. One stray mends several real rows by much, so theirs add this times the square. */
const REAL_WEIGHT: f32 = 0.018;
/** A count that is too high by this much costs nothing, since leaving a column out is easier than finding one. */
const FREE_EXCESS: f32 = 1;

let terms = NO_FLOATS;
let totals = NO_FLOATS;

/** For copies of about `length` columns, whose limits are scaled to outlines of one column in each group. */
export function allocateDistances(length: i32): void {
  const shape = lastShape();
  const width = shape.width;
  const scale = <f32>groupCount / <f32>length;
  terms = floats(TERMS * width);
  totals = floats(width);
  for (let row = 0; row < width; row++) {
    const isReal = row < shape.realRows;
    terms[row] = shape.limits[row] * (isReal ? scale : min<f32>(1, scale));
    terms[width + row] = shape.limits[width + row] * scale + (isReal ? 0 : FREE_EXCESS);
    if (isReal) terms[3 * width + row] = REAL_WEIGHT;
    else terms[2 * width + row] = 1;
  }
}

export function distanceOf(word: Integers): f32 {
  const shape = lastShape();
  totals.clear(shape.width);
  for (let group = 0; group < groupCount; group++)
    addTo(totals, shape.entriesOf(sorted[group * groupSize + word[group]]), 1, shape.width);
  spend(groupCount * (4 + (shape.width >> 1)));
  const nothing = shape.entriesOf(EMPTY);
  return penaltyAfter(totals, nothing, nothing, terms, shape.width);
}
