// One bank gives the same information however it is written, and never another number in silence.
import { describe, expect, test } from "vitest";
import { fuzz, mutateText } from "../../../test/support/mutation.ts";
import { Random } from "../../../test/support/random.ts";
import { seeds, sweep } from "../../../test/support/sweep.ts";
import { information } from "../../irt/src/items.ts";
import { loadProblem } from "../../problem/src/load.ts";
import { block } from "../../problem/test/prepared.ts";
import { informationOf, LAYOUTS, PROGRAM_FILES, randomBank, writeBank } from "./layouts.ts";

const THETAS = [-1.3, 0.4];
const TABLES = [
  block("items", "b: -9 to 9 step 9"),
  block("items", "a: 0 to 4 step 2", "b: -9 to 9 step 9", "c: fixed 0"),
];
const MEANINGLESS = ["V7", "value", "x", "estimate 2", "Spalte", "unknown"];
/** Given only as the one change: with a second, the result can be a sound file of other items. */
const MISLEADING = ["a", "b", "c", "g", "u", "b4", "d4"];

const csv = (table) => table.map((row) => row.map((field) => `"${field}"`).join(","));

function read(rows, { scale = 1, lines = [] }, items) {
  const text = [
    block("irt", `scale: ${scale}`),
    items,
    block("bank pool", 'file: "bank.csv"', ...lines),
    block("blueprint", "stock: pool"),
    block("form F", "length: 1", "information at 0: at least 0.01"),
  ].join("");
  const bytes = new TextEncoder().encode(rows.join("\n"));
  const { problem, reading, diagnostics } = loadProblem(text, () => bytes);
  expect(reading.diagnostics).toEqual([]);
  const values = problem?.stock.items.flatMap(({ profile }) =>
    THETAS.map((theta) => information(problem.response, profile, theta)),
  );
  // The file's own D holds for its items, whatever the spec's.
  const usable = values?.filter((_, at) => !problem.stock.items[Math.floor(at / THETAS.length)].uncalibrated);
  return {
    values,
    usable,
    messages: diagnostics.filter(({ code }) => code !== "scale-differs").map(({ message }) => message),
  };
}

const isSame = (values, truth) =>
  values?.length === truth.length && values.every((value, at) => Math.abs(value - truth[at]) < 1e-7);

describe.each(Object.entries(LAYOUTS))("a bank as %s", (name, layout) => {
  const cases = seeds(1, sweep(2, 16)).map((seed) => {
    const random = new Random(seed);
    const { items, table } = writeBank(randomBank(random), layout);
    const truth = items.flatMap((item) => THETAS.map((theta) => informationOf(item, theta)));
    return { random, table, truth, items: TABLES[seed % 2] };
  });

  test("gives each item its information, with nothing to remark", () => {
    for (const [index, { table, truth }] of cases.entries()) {
      // A table with an `a` needs a column for it, which the Rasch programs do not write.
      const { values, messages } = read(
        csv(table),
        layout,
        TABLES[layout.models.every((model) => /1PL|^PCM/.test(model)) ? 0 : index % 2],
      );
      expect(messages).toEqual([]);
      expect(values).toEqual(truth.map((value) => expect.closeTo(value, 7)));
    }
  });

  test("gives the same or a diagnostic, with columns renamed or blanked", () => {
    for (const { random, table, truth, items } of cases) {
      for (let round = 0; round < 10; round++) {
        const changed = table.map((row) => [...row]);
        const count = random.integer(1, 3);
        const headings = [...MEANINGLESS, ...(count === 1 ? [...MISLEADING, ...MISLEADING] : [])];
        const changes = random.some([...table[0].keys()], count).map((column) => {
          // No values can tell an intercept that is headed "b" from a difficulty.
          const isOpen = (text) => !changed[0].includes(text) && !(text === "b" && table[0][column] === "d");
          const heading = random.chance(0.4) ? undefined : random.pick(headings.filter(isOpen));
          if (heading) changed[0][column] = heading;
          else for (const row of changed.slice(1)) row[column] = "";
          return `${table[0][column]} → ${heading ?? "blank"}`;
        });
        const { values, messages } = read(csv(changed), layout, items);
        expect.soft(messages.length > 0 || isSame(values, truth), `${name}: ${changes.join(", ")}`).toBe(true);
      }
    }
  });
});

test.each(Object.entries(PROGRAM_FILES))("a bank as %s gives each item its information", (_, format) => {
  for (const seed of seeds(1, sweep(2, 16))) {
    const items = randomBank(new Random(seed)).filter(({ model }) => format.models.includes(model));
    const rows = format.write(items.map((item) => ({ ...item, a: item.a / (format.scale ?? 1) })));
    const { values, messages } = read(rows, format, TABLES[0]);
    expect(messages).toEqual([]);
    // Some of the files have five decimals.
    expect(values).toEqual(
      items.flatMap((item) => THETAS.map((theta) => expect.closeTo(informationOf(item, theta), 4))),
    );
  }
});

test("a damaged file of any program is read as sound items, or refused with a message", () => {
  const outcomes = [];
  fuzz(150, (random) => {
    const bank = randomBank(random);
    const format = random.pick(Object.values(random.chance(0.5) ? PROGRAM_FILES : LAYOUTS));
    const rows = format.write
      ? format.write(bank.filter(({ model }) => format.models.includes(model)))
      : csv(writeBank(bank, format).table);
    const damaged = mutateText(random, rows.join("\n"), ["\t", " ", "-", "*****", "\n"]);
    const { values, usable, messages } = read([damaged], format, TABLES[0]);
    outcomes.push(values !== undefined);
    expect(values !== undefined || messages.length > 0).toBe(true);
    expect(usable?.filter((value) => !(value >= 0 && value < Infinity)) ?? [], damaged).toEqual([]);
    // A message may quote the damage itself.
    if (!/undefined|NaN/.test(damaged)) expect(messages.join(" ")).not.toMatch(/undefined|NaN|\[object/);
  });
  expect(new Set(outcomes).size).toBe(2);
});
