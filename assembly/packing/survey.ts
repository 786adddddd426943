// What the solver package must know of the last shape, in order to choose a code for it.
import { Integers, integers } from "../arrays";
import { assembly, EMPTY, LOOSE, Shape } from "../local/assembly";
import { bestCopy } from "./shelf";

export function lastShape(): Shape {
  return assembly.shapes[assembly.shapeCount - 1];
}

/** Whether it adds just 1 to the overlap of any two copies that hold it, as a symbol of a code does. */
export function isPlain(shape: Shape, column: i32): bool {
  return column !== EMPTY && assembly.size[shape.source[column]] === 1 && shape.exempt[column] === 0;
}

/**
 * The limit on overlap, the plain columns, their mean reuse, and how many items that count towards overlap are in the
 * first copy on the best shelf, which must have one.
 */
export function surveyLastShape(): Integers {
  const shape = lastShape();
  const survey = integers(4);
  let reuse = 0.0;
  for (let column = 0; column < shape.familyStart[LOOSE + 1]; column++) {
    if (!isPlain(shape, column)) continue;
    survey[1]++;
    reuse += assembly.reuse[shape.source[column]];
  }
  survey[0] = assembly.overlap;
  survey[2] = <i32>(reuse / max(1, survey[1]));
  const copy = bestCopy(assembly.shapeCount - 1, 0);
  for (let slot = 0; slot < shape.room; slot++) {
    if (copy[slot] !== EMPTY) survey[3] += assembly.size[shape.source[copy[slot]]] - shape.exempt[copy[slot]];
  }
  return survey;
}
