// A linear code whose words agree in few places. Each place is a point and each word a vector, and its symbol there is
// their product. So two words agree at the points on one hyperplane.
import type { Random } from "@ibd/common";
import type { Task } from "../program.ts";
import { arcBound, findArc } from "./arcs.ts";
import { digitsOf, dot, type Field, fieldWithin, type Vector } from "./field.ts";

/** Of a shape. Only columns and items that count in full towards overlap are counted. */
export interface Survey {
  overlap: number;
  columns: number;
  /** The mean over the columns. */
  reuse: number;
  /** Of one copy. */
  length: number;
}

export interface Code {
  /** One after another, each of `places` symbols below `order`. */
  words: Int32Array;
  places: number;
  order: number;
}

/** Places for each item of a copy. With more than 1, the choice of which to leave out helps to meet the rows. */
const PLACES = { best: 1.06, least: 0.75 };
/** The share of the columns that may be in groups. The others are the pool. */
const GROUPED = 0.92;
/** A code must promise this many times the copies that plain search has. */
const LEAST_GAIN = 1.25;
/** Where plain search has spent more than this share of all uses, reuse is the limit, and no code helps with that. */
const MOST_USED = 0.5;
/** Not every word becomes a copy, so there are up to this many for each that is wanted. */
const WORDS_PER_COPY = 4;
/** So many symbols take about a millisecond. */
const SYMBOLS_BETWEEN_PAUSES = 30_000;

/** A code for up to `wanted` copies, if there is one that may give more than those that are `built`. */
export function* codeFor(survey: Survey, built: number, wanted: number, random: Random): Task<Code | undefined> {
  const { overlap, columns, reuse, length } = survey;
  const places = Math.ceil(PLACES.best * length);
  const largestOrder = (GROUPED * columns) / places;
  const toBeat = LEAST_GAIN * built;
  if (length <= overlap || largestOrder < 2 || built * length > MOST_USED * reuse * columns) return undefined;
  const field = fieldWithin(largestOrder);
  let dimension = 2;
  while (field.order ** dimension < toBeat) dimension++;
  // Where words agree in one place fewer than copies may, a single stray makes no clash.
  for (const most of [overlap - 1, overlap]) {
    const enough = Math.min(places, arcBound(field.order, dimension, most));
    if (enough < PLACES.least * length) continue;
    const points = yield* findArc(field, dimension, most, enough, random);
    if (points.length < PLACES.least * length) continue;
    const words = yield* wordsOf(field, points, Math.min(field.order ** dimension, WORDS_PER_COPY * wanted));
    return { words, places: points.length, order: field.order };
  }
  return undefined;
}

function* wordsOf(field: Field, points: Vector[], count: number): Task<Int32Array> {
  const words = new Int32Array(count * points.length);
  for (let word = 0; word < count; word++) {
    const vector = digitsOf(word, field.order, points[0].length);
    for (const [place, point] of points.entries()) words[word * points.length + place] = dot(field, vector, point);
    if ((word + 1) % Math.ceil(SYMBOLS_BETWEEN_PAUSES / points.length) === 0) yield;
  }
  return words;
}
