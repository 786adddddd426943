// Local search at the edges of what it may be asked. The core has no bounds checks, so a slip there shows only in results.
import { describe, expect, test } from "vitest";
import { borrowCore, coreBytes, returnCore, useCore } from "../src/core.ts";
import { Family, finish, fitsInMemory, pack, searchRound } from "../src/index.ts";
import { Annealer } from "../src/local/annealer.ts";
import { EVENING, FORCING } from "../src/local/schedules.ts";
import { roundedGroups } from "../src/local/start.ts";

const MEMBERS = Family.openers + 1;
const row = (lower, upper = lower) => ({ lower, upper, dual: 0 });
const option = (source, more = {}) => ({
  source,
  family: Family.loose,
  entries: [],
  amount: 0,
  reducedCost: 0,
  ...more,
});
const shape = (more = {}) => ({ copies: 2, room: 4, hasSpareRoom: true, rows: [], options: [], setKinds: [], ...more });
const assembly = (shapes, sources = 2) => ({
  sources: Array.from({ length: sources }, () => ({ cost: 1, reuse: 1, size: 1, entries: [] })),
  stockCount: 0,
  shared: [],
  shapes,
});
const setOptions = (sets, members) => [
  option(0, { family: Family.openers, amount: sets, opens: { kind: 0, newFamily: MEMBERS } }),
  option(1, { family: MEMBERS, amount: members, entries: [0, 1], setEntries: [0, 1] }),
];

describe.each([0, 1])("round %d", (round) => {
  test.each([
    ["no shapes", [], 0],
    ["no rows", [shape({ options: [option(0)] })], 0],
    ["no options", [shape()], 0],
    ["no options for a row that needs one", [shape({ rows: [row(1)] })], undefined],
    ["members without an opener", [shape({ rows: [row(1)], options: setOptions(0, 2).slice(1) })], undefined],
    ["one option for a row", [shape({ rows: [row(3)], options: [option(0, { entries: [0, 1] })] })], 6],
  ])("with %s", (_, shapes, cost) => {
    const brief = { round, toBeat: Infinity, enough: cost ?? 0 };
    expect(finish(searchRound(finish(pack(assembly(shapes))), brief)).placement?.cost).toBe(cost);
  });
});

test("sets far above their limit can be moved and put back", () => {
  const size = 3000;
  const large = shape({
    room: size + 1,
    rows: [row(size)],
    options: setOptions(2, 2 * size),
    setKinds: [[row(1, 1000)]],
  });
  const packed = finish(pack(assembly([large])));
  const annealer = new Annealer(packed, 1);
  finish(annealer.seat([roundedGroups(packed.shapes[0], () => 0)], false));
  finish(annealer.anneal({ ...FORCING, setMoves: 100, isDealing: 1, work: 2e7, enough: 0, ceiling: Infinity }));
  const { copies, pieces } = annealer.placement(0);
  expect(pieces.get(0)).toBe(copies[0].flat().length);
  expect(pieces.get(1)).toBe(copies[0].flat(2).filter((source) => source === 1).length);
});

test("the members of a start are spread evenly over 50,000 sets", () => {
  const many = shape({ rows: [row(0, Infinity)], options: setOptions(50_000, 175_000), setKinds: [[row(1, 5)]] });
  const groups = roundedGroups(finish(pack(assembly([many]))).shapes[0], () => 0);
  expect(groups.map(({ length }) => length - 1)).toEqual([...Array(25_000).fill(4), ...Array(25_000).fill(3)]);
});

test("the memory for evening hardly grows with the number of shapes", () => {
  const options = Array.from({ length: 20 }, (_, source) => option(source, { entries: [0, Math.sqrt(source + 2)] }));
  const shapes = Array(200).fill(shape({ rows: [row(10, 11)], options }));
  const packed = finish(pack(assembly(shapes, options.length)));
  expect(packed.shapes[0].canEven).toBe(true);
  useCore(coreBytes());
  const core = borrowCore();
  returnCore(core);
  const annealer = new Annealer(packed, 1);
  finish(annealer.seat(Array(200).fill([[1], [2]]), false));
  finish(annealer.anneal({ ...EVENING, work: 1e5, enough: 0, ceiling: Infinity }));
  expect(core.workDone.value).toBeGreaterThan(0);
  expect(core.memory.buffer.byteLength).toBeLessThan(20 * 2 ** 20);
});

test.each([
  ["10,000 copies of 100 items", { copies: 10_000, room: 100, rows: Array(40).fill(row(1)) }, true],
  ["10,000 copies of 20,000 items", { copies: 10_000, room: 20_000 }, false],
  ["10,000 copies with 50,000 pairs of enemies", { copies: 10_000, rows: Array(50_000).fill(row(0, 1)) }, false],
  ["1,000 copies with 5,000 rows in a set", { copies: 1000, room: 50, setKinds: [Array(5000).fill(row(0, 1))] }, false],
])("whether the core has room for %s", (_, more, fits) => {
  expect(fitsInMemory(assembly([shape(more)]))).toBe(fits);
});
