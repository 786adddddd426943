// Packings are checked here from the assembly alone, with nothing of the search.
import { seededRandom, sumOf } from "@ibd/common";
import { describe, expect, test } from "vitest";
import { canPack, Family, finish, Packing, pack } from "../src/index.ts";
import { findArc } from "../src/packing/arcs.ts";
import { codeFor } from "../src/packing/code.ts";
import { digitsOf, dot, fieldWithin } from "../src/packing/field.ts";

const range = (length) => [...Array(length).keys()];
const row = (lower, upper = lower) => ({ lower, upper, dual: 0 });
const option = (source, entries, exempt) => ({
  source,
  family: Family.loose,
  entries,
  exempt,
  amount: 0,
  reducedCost: 0,
});
const shape = (more) => ({ copies: 1, room: 3, hasSpareRoom: false, rows: [], options: [], setKinds: [], ...more });
const stock = (sources, shapes, overlap) => ({ sources, stockCount: sources.length, shared: [], shapes, overlap });
const source = (reuse, size = 1) => ({ cost: 0, reuse, size, entries: [] });

function bare(items, room, overlap, reuse = 10_000) {
  const options = range(items).map((item) => option(item, []));
  return stock(Array(items).fill(source(reuse)), [shape({ room, options })], overlap);
}

function faultsOf({ sources, shapes, overlap = Infinity }, placement) {
  const faults = new Set();
  const holders = sources.map(() => []);
  let copy = 0;
  for (const [index, { options, rows, room, hasSpareRoom }] of shapes.entries()) {
    const bySource = new Map(options.map((own) => [own.source, own]));
    for (const groups of placement.copies[index]) {
      const held = groups.flat();
      if (new Set(held).size < held.length) faults.add("twice");
      if (held.length > room || (held.length < room && !hasSpareRoom)) faults.add("room");
      const [totals, shared] = [rows.map(() => 0), new Int32Array(copy)];
      for (const { source: own, entries, exempt = 0 } of held.map((one) => bySource.get(one))) {
        for (let at = 0; at < entries.length; at += 2) totals[entries[at]] += entries[at + 1];
        for (const other of holders[own]) shared[other.copy] += sources[own].size - Math.min(exempt, other.exempt);
        holders[own].push({ copy, exempt });
      }
      if (rows.some(({ lower, upper }, at) => totals[at] < lower || totals[at] > upper)) faults.add("row");
      if (shared.some((count) => count > overlap)) faults.add("overlap");
      copy++;
    }
  }
  if (holders.some(({ length }, own) => length > sources[own].reuse)) faults.add("reuse");
  return [...faults];
}

/** Checks the placement where it ends, or after so many pauses. */
function packed(assembly, wanted, pauses, seed = 1) {
  const packing = new Packing(finish(pack(assembly)), wanted, seed);
  const steps = packing.steps();
  let isDone = false;
  for (let left = pauses; left > 0 && !isDone; left--) isDone = steps.next().done;
  const [counts, placement] = [packing.counts, packing.placement()];
  packing.close();
  expect(faultsOf(assembly, placement)).toEqual([]);
  expect(placement.copies.map(({ length }) => length)).toEqual(counts);
  expect(isDone).toBe(counts.every((count, index) => count === wanted[index]));
  return { counts, placement };
}

/** Forms with a length, topics, a real row and enemies, from a bank with units. Source 0 is an anchor of the first. */
function drawn(seed, items = 60 + 40 * (seed % 5)) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const [hasUnits, reuse] = [seed % 2 === 0, [2, 4, 1000][seed % 3]];
  const sources = range(items).map((item) =>
    source(item === 0 ? 1000 : reuse, hasUnits && item % 9 === 0 ? 2 + below(2) : 1),
  );
  const shapes = range(1 + below(3)).map((index) => {
    const [length, spare, pairs] = [8 + below(4), below(2), seed % 4 === 0 ? 0 : 80];
    const rows = [row(length, length + spare), row(0.45 * length, 0.55 * length), ...Array(3).fill(row(2, 5))];
    const options = sources.map(({ size }, item) => option(item, [0, size, 1, size * random(), 2 + (item % 3), size]));
    for (let pair = 0; pair < pairs; pair++) {
      const first = 1 + below(items - 2);
      for (const item of [first, first + 1]) options[item].entries.push(rows.length, 1);
      rows.push(row(0, 1));
    }
    if (index === 0 || below(2) === 0) {
      options[0].exempt = sources[0].size;
      options[0].entries.push(rows.length, 1);
      rows.push(row(1));
    }
    return shape({ room: length + spare, hasSpareRoom: hasUnits || spare > 0, rows, options });
  });
  return stock(sources, shapes, [0, 1, 2, 3, undefined][below(5)]);
}

test.each([
  ["the Fano plane", bare(7, 3, 1), 7],
  ["the projective plane of order 3", bare(13, 4, 1), 13],
  ["a triple system on 15 items", bare(15, 3, 1), 35],
  ["copies that share nothing", bare(30, 5, 0), 6],
  ["every use of every item", bare(30, 5, undefined, 3), 18],
  ["every use, with a limit on overlap", bare(40, 5, 1, 4), 32],
  ["every subset", bare(8, 4, 3), 70],
])("it finds %s, and keeps it while it looks for more", (_, assembly, most) => {
  expect(packed(assembly, [most], 300).counts).toEqual([most]);
  expect(packed(assembly, [most + 1], 100).counts).toEqual([most]);
});

test.each([
  ["no shapes", stock([], []), [], []],
  ["no copies wanted", bare(7, 3, 1), [0], [0]],
  ["no options", bare(0, 3, 1), [2], [0]],
  ["too few options", bare(2, 3, 1), [2], [0]],
  ["no uses", bare(7, 3, 1, 0), [2], [0]],
  ["an overlap above the length", bare(3, 3, 500), [300], [300]],
])("with %s", (_, assembly, wanted, counts) => {
  expect(packed(assembly, wanted, 20).counts).toEqual(counts);
});

test.each(range(40))("drawn assembly %d gets its earlier shapes, and is sound at any pause", (seed) => {
  const assembly = drawn(seed + 1);
  const earlier = assembly.shapes.slice(1).map(() => 2);
  packed(assembly, [...earlier, 300], 1 + (seed % 3), seed);
  const { counts } = packed(assembly, [...earlier, 300], 30, seed);
  expect(counts.slice(0, -1)).toEqual(earlier);
  expect(counts.at(-1)).toBeGreaterThan(0);
});

test("a later shape gets nothing while an earlier one lacks a copy", () => {
  const { sources, shapes } = bare(7, 3, 1);
  expect(packed(stock(sources, [shapes[0], shapes[0]], 1), [8, 1], 20).counts).toEqual([7, 0]);
});

test("the same seed gives the same packing", () => {
  const run = (seed) => packed(drawn(5), [3, 3, 50].slice(-drawn(5).shapes.length), 10, seed).placement;
  expect(run(1)).toEqual(run(1));
  expect(run(1)).not.toEqual(run(2));
});

test("all the words of a code become copies, beside an anchor and another shape", () => {
  const { sources, shapes } = bare(171, 12, 2);
  const options = [option(0, [0, 1], 1), ...shapes[0].options.slice(1)];
  const anchored = shape({ room: 12, rows: [row(1)], options });
  // Plain search stops well short of so many.
  expect(packed(stock(sources, [anchored, anchored], 2), [2, 1500], 2000).counts).toEqual([2, 1500]);
});

test.each([
  ["stock", {}, {}, true],
  ["a source that is made", { stockCount: 6 }, {}, false],
  ["a shared row that asks for something made", { shared: [row(1)] }, {}, false],
  ["a set", {}, { options: [{ ...option(0, []), family: Family.openers }] }, false],
  ["a shape that feeds", {}, { feeds: [0] }, false],
  ["an exclusive shape", {}, { isExclusive: true }, false],
])("whether it can pack %s", (_, more, ofShape, can) => {
  const assembly = bare(7, 3, 1);
  expect(canPack({ ...assembly, shapes: [{ ...assembly.shapes[0], ...ofShape }], ...more })).toBe(can);
});

describe("codes", () => {
  test.each([2, 3, 4, 7, 8, 9, 16, 25, 27])("the tables of order %d are a field's", (order) => {
    const { sums, products } = fieldWithin(order + 0.5);
    const [add, times] = [sums, products].map((table) => (left, right) => table[left * order + right]);
    for (const one of range(order).slice(1)) {
      expect(new Set(range(order).map((other) => times(one, other))).size).toBe(order);
      const distributes = (left, right) => times(one, add(left, right)) === add(times(one, left), times(one, right));
      expect(range(order).every((left) => range(order).every((right) => distributes(left, right)))).toBe(true);
    }
  });

  test.each([
    [7, 2, 2, 16],
    [8, 3, 4, 28],
    [16, 3, 4, 52],
    [5, 4, 3, 6],
  ])("order %d, dimension %d: an arc with at most %d on a hyperplane has %d points", (order, dimension, most, size) => {
    const field = fieldWithin(order);
    const points = finish(findArc(field, dimension, most, size, seededRandom(1)));
    const planes = range(order ** dimension).map((value) => digitsOf(value, order, dimension));
    const held = planes.slice(1).map((plane) => sumOf(points, (point) => Number(dot(field, plane, point) === 0)));
    expect(points).toHaveLength(size);
    expect(Math.max(...held)).toBeLessThanOrEqual(most);
  });

  test.each([
    ["reuse is the limit", { reuse: 5 }],
    ["the bank is small", { columns: 60 }],
    ["copies may share nothing", { overlap: 0 }],
    ["copies may share all", { overlap: 45 }],
  ])("there is none where %s", (_, more) => {
    const survey = { overlap: 5, columns: 842, reuse: 1000, length: 45, ...more };
    expect(finish(codeFor(survey, 90, 1000, seededRandom(1)))).toBeUndefined();
  });
});
