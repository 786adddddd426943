// Arcs: points of a projective space, of which no hyperplane holds many. The largest have symmetries, and plain search
// falls far short of them. So this draws a symmetry at random, and takes or leaves each of its orbits whole.
import { type Random, sumOf } from "@ibd/common";
import type { Task } from "../program.ts";
import { digitsOf, dot, type Field, type Vector } from "./field.ts";

/** The products of all points with all hyperplanes are worked out, so a larger space is not searched. */
const MOST_POINTS = 1500;
/** In entries of lists: the whole search, that for one symmetry, and what takes about a millisecond. */
const WORK = { inAll: 4e7, forOne: 2e5, betweenPauses: 1e5 };
/** With a smaller symmetry there is too much choice left. */
const LEAST_PERIOD = 3;

interface Space {
  field: Field;
  /** Of each set of vectors that are multiples of each other, one. They stand for the hyperplanes too. */
  points: Vector[];
  /** By the number of any vector: its point, or −1 for zero. */
  pointOf: Int32Array;
  /** By point: the hyperplanes that hold it. */
  through: number[][];
}

interface Orbit {
  points: number[];
  /** Hyperplane, count, hyperplane, count: how many of its points each holds, the fullest first. */
  crossings: Int32Array;
}

/** No arc has more points. Those off a flat that dimension − 2 of them span lie on order + 1 hyperplanes through it. */
export function arcBound(order: number, dimension: number, most: number): number {
  return (most - dimension + 2) * (order + 1) + dimension - 2;
}

/** As many points as it finds, up to `enough`, with at most `most` on any hyperplane. */
export function* findArc(
  field: Field,
  dimension: number,
  most: number,
  enough: number,
  random: Random,
): Task<Vector[]> {
  if (most < dimension - 1) return [];
  // The curve has as few on a hyperplane as can be, so it may be taken more than once.
  const curves = Array.from({ length: Math.floor(most / (dimension - 1)) }, () => curveOf(field, dimension));
  let best = curves.flat();
  const isSearched = dimension > 2 && field.order ** dimension / (field.order - 1) <= MOST_POINTS;
  if (best.length >= enough || !isSearched) return best.slice(0, enough);
  const space = yield* spaceOf(field, dimension);
  const { length } = space.points;
  for (let spent = 0; spent < WORK.inAll && best.length < enough; spent += WORK.forOne + length ** 2) {
    const orbits: Orbit[] = [];
    for (const [index, points] of drawOrbits(space, enough, random).entries()) {
      const orbit = orbitOf(space, points);
      if (orbit.crossings[1] <= most) orbits.push(orbit);
      if ((index + 1) % Math.ceil(WORK.betweenPauses / (most * length)) === 0) yield;
    }
    const found = yield* uniteOrbits(orbits, length, most, random);
    if (found.length > best.length) best = found.map((point) => space.points[point]);
  }
  return best.slice(0, enough);
}

/** The points of an extended Reed–Solomon code. A hyperplane holds fewer of them than there are dimensions. */
function curveOf({ order, products }: Field, dimension: number): Vector[] {
  const finite = Array.from({ length: order }, (_, element) => {
    const point = [1];
    while (point.length < dimension) point.push(products[point[point.length - 1] * order + element]);
    return point;
  });
  return [...finite, digitsOf(order ** (dimension - 1), order, dimension)];
}

function numberOf(vector: Vector, order: number): number {
  return vector.reduceRight((value, digit) => value * order + digit, 0);
}

function* spaceOf(field: Field, dimension: number): Task<Space> {
  const { order, products } = field;
  const points: Vector[] = [];
  const pointOf = new Int32Array(order ** dimension).fill(-1);
  for (let value = 1; value < pointOf.length; value++) {
    if (pointOf[value] >= 0) continue;
    const point = digitsOf(value, order, dimension);
    for (let factor = 1; factor < order; factor++) {
      const multiple = point.map((digit) => products[digit * order + factor]);
      pointOf[numberOf(multiple, order)] = points.length;
    }
    points.push(point);
  }
  const through: number[][] = [];
  for (const point of points) {
    through.push([...points.keys()].filter((plane) => dot(field, points[plane], point) === 0));
    if (through.length % Math.ceil(WORK.betweenPauses / (dimension * points.length)) === 0) yield;
  }
  return { field, points, pointOf, through };
}

/** Of a power of a random matrix, none of more than `largest` points. There are none if the draw is of no use. */
function drawOrbits({ field, points, pointOf }: Space, largest: number, random: Random): number[][] {
  const matrix = points[0].map(() => points[0].map(() => Math.floor(random() * field.order)));
  const images = points.map((point) => matrix.map((row) => dot(field, row, point)));
  const next = images.map((image) => pointOf[numberOf(image, field.order)]);
  if (next.includes(-1)) return [];
  const cycles = cyclesOf(next);
  const longest = Math.max(...cycles.map(({ length }) => length));
  const periods = [...Array(largest + 1).keys()].filter((period) => period >= LEAST_PERIOD && longest % period === 0);
  if (periods.length === 0) return [];
  const power = longest / periods[Math.floor(random() * periods.length)];
  for (const cycle of cycles)
    for (const [place, point] of cycle.entries()) next[point] = cycle[(place + power) % cycle.length];
  return cyclesOf(next);
}

function cyclesOf(next: number[]): number[][] {
  const isSeen = new Uint8Array(next.length);
  const cycles: number[][] = [];
  for (const first of next.keys()) {
    const cycle: number[] = [];
    for (let point = first; !isSeen[point]; point = next[point]) {
      isSeen[point] = 1;
      cycle.push(point);
    }
    if (cycle.length > 0) cycles.push(cycle);
  }
  return cycles;
}

function orbitOf({ through }: Space, points: number[]): Orbit {
  const counts = new Int32Array(through.length);
  for (const point of points) for (const plane of through[point]) counts[plane]++;
  const crossings: number[] = [];
  for (let count = Math.max(...counts); count > 0; count--) {
    for (let plane = counts.indexOf(count); plane >= 0; plane = counts.indexOf(count, plane + 1))
      crossings.push(plane, count);
  }
  return { points, crossings: new Int32Array(crossings) };
}

/** Drops an orbit or two and fills up with others, over and over. Returns the most points that it had. */
function* uniteOrbits(orbits: Orbit[], planeCount: number, most: number, random: Random): Task<number[]> {
  const held = new Int32Array(planeCount);
  const chosen: Orbit[] = [];
  let [best, work] = [[] as number[], 0];
  const count = ({ crossings }: Orbit, sign: number): void => {
    for (let index = 0; index < crossings.length; index += 2) held[crossings[index]] += sign * crossings[index + 1];
    work += crossings.length >> 1;
  };
  const fits = ({ crossings }: Orbit): boolean => {
    let index = 0;
    while (index < crossings.length && held[crossings[index]] + crossings[index + 1] <= most) index += 2;
    work += 1 + (index >> 1);
    return index === crossings.length;
  };
  yield;
  while (orbits.length > 0 && work < WORK.forOne) {
    for (let left = random() < 0.1 ? 2 : 1; left > 0 && chosen.length > 0; left--)
      count(chosen.splice(Math.floor(random() * chosen.length), 1)[0], -1);
    const first = Math.floor(random() * orbits.length);
    for (let index = 0; index < orbits.length; index++) {
      const orbit = orbits[(first + index) % orbits.length];
      if (!fits(orbit)) continue;
      count(orbit, 1);
      chosen.push(orbit);
    }
    if (sumOf(chosen, ({ points }) => points.length) > best.length) best = chosen.flatMap(({ points }) => points);
  }
  return best;
}
