// The model of outcomes, on simulated banks whose truth is known.
import { normal, seededRandom, sum } from "@ibd/common";
import { describe, expect, test } from "vitest";
import { NO_LEVEL, profileOf } from "../src/cells/positions.ts";
import { loadProblem } from "../src/load.ts";
import { drawEffects } from "../src/outcomes/effects.ts";
import { World } from "../src/outcomes/world.ts";

const meanOf = (values) => sum(values) / values.length;
const deviationOf = (values) => Math.sqrt(meanOf(values.map((value) => value ** 2)) - meanOf(values) ** 2);
const many = (count, make) => Array.from({ length: count }, (_, place) => make(place));

describe("effects", () => {
  /** Levels with these true effects, each with so many observations and a noise of 1. */
  function drawsFor(effects, sizes, seed = 1) {
    const random = seededRandom(seed);
    const levels = Int32Array.from(sizes.flatMap((size, level) => Array(size).fill(level)));
    const values = Float64Array.from(levels, (level) => 5 + effects[level] + normal(random));
    const draws = drawEffects(values, [{ size: effects.length, levels }], random);
    return (level) => draws.map(({ levels: [own] }) => own[level] - meanOf([...own]));
  }

  test("shrink to next to nothing where the levels do not differ", () => {
    const of = drawsFor(Array(30).fill(0), Array(30).fill(16));
    // Raw means would have a standard deviation of 0.25.
    expect(deviationOf(many(30, (level) => meanOf(of(level))))).toBeLessThan(0.1);
  });

  test("stay where they are strong, and are unsure as far as their counts say", () => {
    const of = drawsFor([-2, 2, -2, 2, 0], [400, 400, 400, 400, 4]);
    expect(meanOf(of(1)) - meanOf(of(0))).toBeCloseTo(4, 0.2);
    expect(deviationOf(of(4))).toBeGreaterThan(0.3);
    expect(deviationOf(of(4))).toBeLessThan(0.5);
  });

  test("cover the truth about as often as they claim", () => {
    const covered = many(120, (seed) => {
      const random = seededRandom(100 + seed);
      const raw = many(20, () => 0.4 * normal(random));
      const of = drawsFor(raw, Array(20).fill(8), seed);
      return raw.map(
        (effect, level) => Math.abs(effect - meanOf(raw) - meanOf(of(level))) < 1.645 * deviationOf(of(level)),
      );
    }).flat();
    expect(meanOf(covered.map(Number))).toBeGreaterThan(0.84);
    expect(meanOf(covered.map(Number))).toBeLessThan(0.96);
  });
});

const TABLE = "items {\nskill: A, B, C\nformat: MC, CR\nkey: X, Y\na: 0.2 to 3 step 0.4\nb: -4 to 4 step 1\n}";

function loaded(
  rows,
  { by = "skill", bank = "", table = TABLE, form = "length: 5", headings = "id,skill,format,key,a,b,year" } = {},
) {
  const text = `${table}\nbank past {\nfile: "past.csv"\n${bank}\n}\nblueprint {\norder by: ${by}\noutcomes: past\n}\nform F {\n${form}\n}`;
  const csv = [headings, ...rows.map((row, place) => `i${place},${row}`)].join("\n");
  const { problem, reading, diagnostics, banks } = loadProblem(text, () => new TextEncoder().encode(csv));
  const all = [...reading.diagnostics, ...diagnostics];
  return { problem, banks, diagnostics: all, codes: all.map(({ code }) => code) };
}

/** By trial: the items that one lot yields. */
function yieldsOf({ problem }, lot, trials = 60, count = 40) {
  const { lots, outcomes } = problem.order;
  const request = { item: profileOf(problem.cells, lots[lot].cell) };
  return many(trials, (seed) => {
    const [world, random] = [new World(outcomes, problem.response, seed), seededRandom(1000 + seed)];
    return many(count, () => world.item(request, random));
  });
}

function bankOf(count, row) {
  const random = seededRandom(7);
  return many(count, (place) => {
    const { format = "MC", key = "X", a = Math.exp(0.2 * normal(random)), shift = 0, year = 2000 } = row?.(place) ?? {};
    return ["ABC"[place % 3], format, key, a, shift + 0.5 * normal(random), year].join();
  });
}

describe("new items", () => {
  test("take the effects of their ordered levels, even in a combination that the bank has never held", () => {
    const isOpen = (place) => place % 3 !== 2 && place % 2 === 0;
    const bank = loaded(
      bankOf(900, (place) => ({
        format: isOpen(place) ? "CR" : "MC",
        shift: (place % 3) - 1 + (isOpen(place) ? 0.8 : 0),
      })),
      { by: "skill, format" },
    );
    const difficulties = (lot) =>
      yieldsOf(bank, lot)
        .flat()
        .map(({ own }) => own.b);
    expect(meanOf(difficulties(0))).toBeCloseTo(-1, 0.5);
    expect(meanOf(difficulties(5))).toBeCloseTo(1.8, 0.5);
    expect(deviationOf(difficulties(5))).toBeCloseTo(0.5, 1);
  });

  test("land outside the table as often as past ones did", () => {
    const bank = loaded(
      bankOf(600, (place) => ({ a: place % 10 === 0 ? 9 : 1 + (place % 7) / 10, key: place % 10 === 5 ? "Z" : "X" })),
    );
    const lost = yieldsOf(bank, 0)
      .flat()
      .map(({ positions }) => Number(positions.includes(NO_LEVEL)));
    expect(meanOf(lost)).toBeCloseTo(0.2, 1.3);
    expect(bank.banks).toMatchObject([{ read: 600, used: 600, leftOut: [] }]);
  });

  test("have the response model and the other attributes that go with what was ordered", () => {
    const rows = bankOf(300, (place) => ({
      format: place % 5 === 0 ? "CR" : "MC",
      key: place % 3 === 0 ? "Y" : "X",
    })).map((row) => (row.includes("CR") ? `${row},gpcm,-0.5,0.5` : `${row},2pl,,`));
    const bank = loaded(rows, {
      by: "skill, format",
      bank: "steps added: d1, d2",
      headings: "id,skill,format,key,a,b,year,model,d1,d2",
    });
    const kindsOf = (lot) =>
      new Set(
        yieldsOf(bank, lot, 10)
          .flat()
          .map(({ own, positions }) => `${own.steps.length} ${positions[2]}`),
      );
    expect([0, 1, 2, 3].map((lot) => [...kindsOf(lot)])).toEqual([["1 1"], ["2 1"], ["1 0"], ["2 0"]]);
  });

  test("drift together from one trial to the next only if the bank names its batches", () => {
    const rows = bankOf(960, (place) => ({ year: place % 8, shift: place % 2 === 0 ? 0.5 : -0.5 }));
    const driftOf = (bank) =>
      deviationOf(yieldsOf(loaded(rows, { bank }), 0, 100, 100).map((items) => meanOf(items.map(({ own }) => own.b))));
    expect(driftOf("column batch: year")).toBeGreaterThan(0.45);
    expect(driftOf("")).toBeLessThan(0.15);
  });

  test("hit an interval that was ordered, and keep the slope that all past ones had", () => {
    const items = yieldsOf(
      loaded(
        bankOf(200, () => ({ a: 1 })),
        { by: "b" },
      ),
      6,
      3,
    ).flat();
    expect(items.every(({ own }) => own.a === 1 && own.b >= 2 && own.b < 3)).toBe(true);
  });

  test("in one set are as alike as past ones were", () => {
    const rows = bankOf(600, (place) => ({ shift: Math.floor(place / 6) % 2 === 0 ? 0.7 : -0.7 })).map(
      (row, place) => `${row},p${Math.floor(place / 6)},story`,
    );
    const { problem } = loaded(rows, {
      table: `${TABLE}\nstimuli { genre: story }`,
      form: "stimuli { count: 2 }\neach set { count: 3 }",
      headings: "id,skill,format,key,a,b,year,stimulus,genre",
    });
    const request = { item: profileOf(problem.cells, 0), stimulus: profileOf(problem.stimuli.cells, 0) };
    const sets = many(200, (seed) => {
      const [world, random] = [new World(problem.order.outcomes, problem.response, seed), seededRandom(1000 + seed)];
      const effects = world.setEffects(random);
      return many(20, () => world.item(request, random, effects).own.b);
    });
    expect(deviationOf(sets.map(meanOf))).toBeCloseTo(0.7, 0.6);
    expect(meanOf(sets.map(deviationOf))).toBeCloseTo(0.5, 0.8);
  });
});

describe("a bank that is too thin", () => {
  test.each([
    [29, "error"],
    [30, "warning"],
    [149, "warning"],
    [150, undefined],
  ])("with %i items gives %s", (count, severity) => {
    expect(loaded(bankOf(count)).diagnostics.find(({ code }) => code === "thin-outcomes")?.severity).toBe(severity);
  });

  test("at a level is told by its name", () => {
    const { diagnostics } = loaded(bankOf(200), { by: "skill, format" });
    expect(diagnostics.find(({ code }) => code === "thin-levels").message).toContain("format = CR");
  });

  test("in a model that the spec asks for is refused", () => {
    const table = `irt { model where format = CR: gpcm steps -1, 1 }\n${TABLE}`;
    expect(loaded(bankOf(200), { by: "format", table }).diagnostics.at(-1)).toMatchObject({
      severity: "error",
      code: "thin-outcomes",
    });
  });

  test("in sets is refused", () => {
    const { diagnostics } = loaded(bankOf(200), {
      table: `${TABLE}\nstimuli { genre: story }`,
      form: "stimuli { count: 2 }",
    });
    expect(diagnostics.find(({ code }) => code === "thin-outcomes").message).toContain("0 usable sets");
  });

  test.each([
    ["", 8, "info"],
    ["column batch: year", 2, "warning"],
    ["column batch: year", 3, undefined],
  ])('in batches, with "%s" and %i of them, gives %s', (bank, years, severity) => {
    const { diagnostics } = loaded(
      bankOf(200, (place) => ({ year: place % years })),
      { bank },
    );
    expect(diagnostics.find(({ code }) => code === "drift-not-covered")?.severity).toBe(severity);
  });

  test.each([
    ["only 2 batches with a name", (place) => ["", 2020, 2021][place % 3]],
    ["no batch with a name and 3 or more items", (place) => place],
  ])("with %s covers no drift", (words, yearOf) => {
    const { diagnostics, problem } = loaded(
      bankOf(200, (place) => ({ year: yearOf(place) })),
      { bank: "column batch: year" },
    );
    expect(diagnostics.find(({ code }) => code === "drift-not-covered").message).toContain(words);
    expect(problem.order.outcomes.batches).toEqual([]);
  });
});
