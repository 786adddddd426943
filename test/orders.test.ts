// Orders, held against arithmetic and against simulated writers whose true habits are known.
import { solve } from "@ibd/cli";
import { countOf, sumOf } from "@ibd/common";
import { describe, expect, test } from "vitest";
import { folderWith } from "./support/folders.ts";
import { seeds, sweep } from "./support/sweep.ts";
import { canAssemble, formsOf, HEADINGS, loaded, ordered, TABLE, TrueWriters, trueRateOf } from "./support/writers.ts";

const PAST = [
  "id,topic,writer,stimulus,genre",
  ...Array.from({ length: 240 }, (_, at) => `p${at},${"AB"[at % 2]},${["Ann", "Bo", "Cy"][at % 3]},,`),
].join("\n");
const SETS = [
  "id,topic,writer,stimulus,genre",
  ...Array.from({ length: 240 }, (_, at) => `p${at},${"AB"[at % 2]},Ann,s${at >> 2},${["art", "law"][(at >> 2) % 2]}`),
].join("\n");
const HELD = "id,topic,writer\nh1,A,Ann\nh2,A,Ann\nh3,A,Ann\nh4,B,Ann";

function solved(blueprint, form, more = "", past = PAST) {
  const table = "items {; topic: A, B; writer: Ann, Bo, Cy; }";
  const banks = `bank past { file: "past.csv" }${blueprint.includes("held") ? '; bank held { file: "held.csv" }' : ""}`;
  const text = `${table}; ${banks}; ${more}; blueprint {; outcomes: past; ${blueprint}; }; form F {; ${form}; }`;
  // The limit is only there so that a slow machine still gets to the end.
  return solve(text.replaceAll("; ", "\n"), {
    directory: folderWith({ "past.csv": past, "held.csv": HELD }),
    timeLimit: 200,
  });
}

/** The chance of at least `needed` successes. */
function binomialTail(count, chance, needed) {
  let [term, below] = [(1 - chance) ** count, 0];
  for (let successes = 0; successes < needed; successes++) {
    below += term;
    term *= ((count - successes) / (successes + 1)) * (chance / (1 - chance));
  }
  return 1 - below;
}

describe("where only survival is left to chance", () => {
  test("the order is what the binomial distribution asks for", async () => {
    const result = await solved("order by: topic; survival: 70%", "length: 12; count where topic = A: 12");
    const { orders, write } = result;
    expect(result).toMatchObject({ status: "feasible", bound: null, gap: null, forms: [], confidence: null });
    expect(write.map(({ cell }) => cell)).toEqual([{ topic: "A" }]);
    // 21 are the fewest that give 90%.
    expect([21, 22]).toContain(write[0].count);
    expect(Math.abs(orders.rate - binomialTail(write[0].count, 0.7, 12))).toBeLessThan(0.05);
    expect(orders.lost).toBeCloseTo(0.3 * write[0].count, 0);
    expect(orders.leftOver[0].count).toBeCloseTo(0.7 * write[0].count - 12, -0.3);
    for (const { items, rate } of orders.sizes)
      expect(Math.abs(rate - binomialTail(items, 0.7, 12))).toBeLessThan(0.17);
  });

  test("with no losses it is just what the forms need, less the stock", async () => {
    const { write, orders, cost } = await solved(
      "order by: topic; stock: held; reuse: 2",
      "copies: 4; count per topic: 3",
      "cost {; each: 10; }",
    );
    expect(write.map(({ count }) => count)).toEqual([3, 5]);
    expect({ cost, rate: orders.rate }).toEqual({ cost: 80, rate: 1 });
  });

  test("`exclude where` bars delivered items, as it will once they are in stock", async () => {
    const { write, orders } = await solved(
      "order by: topic, writer; stock: held",
      "length: 6; exclude where writer = Ann",
      "cost {; times where writer != Ann: 2; }",
    );
    expect(write.map(({ cell }) => cell.writer)).not.toContain("Ann");
    expect([countOf(write), orders?.rate]).toEqual([6, 1]);
  });

  test("it keeps to the writers' limits, and goes to the cheap ones first", async () => {
    const costs = "cost {; times where writer = Bo: 2; times where writer = Cy: 5; }";
    const { write, blueprint, workOrders } = await solved(
      "order by: writer; survival: 80%; count per writer: at most 15; count where writer = Cy: at least 2",
      "length: 20",
      costs,
    );
    expect(write.map(({ count }) => count).filter((_, writer) => writer !== 1)).toEqual([15, 2]);
    expect(binomialTail(countOf(write), 0.8, 20)).toBeGreaterThan(0.88);
    expect(binomialTail(countOf(write) - 3, 0.8, 20)).toBeLessThan(0.88);
    expect(blueprint.requirements.map(({ met }) => met)).toEqual([true, true]);
    expect(workOrders.map(({ writer }) => writer)).toEqual(["Ann", "Bo", "Cy"]);
  });

  test("sets get more items than they need, and every item has a stimulus", async () => {
    const more = "stimuli { genre: art, law }; stimulus cost { each: 6 }";
    const form = "stimuli {; count: 2; count per genre: 1; }; each set { count: 4 }";
    const { write, stimuli, orders, cost } = await solved("order by: genre, topic; survival: 80%", form, more, SETS);
    expect(stimuli.map(({ cell }) => cell)).toEqual([{ genre: "art" }, { genre: "law" }]);
    expect(sumOf(orders.sets, ({ items }) => countOf(items))).toBe(countOf(write));
    expect(cost).toBe(6 * countOf(stimuli) + countOf(write));
    // A set of each genre must keep four of its items. These are dealt round the stimuli.
    const chances = orders.sets.map(({ count, items }) => {
      const sizes = Array.from({ length: count }, (_, set) => Math.floor((countOf(items) + set) / count));
      return 1 - sizes.reduce((chance, size) => chance * (1 - binomialTail(size, 0.8, 4)), 1);
    });
    expect(chances[0] * chances[1]).toBeGreaterThan(0.87);
  });

  test("a set may be ordered all of one kind", async () => {
    const more = "stimuli { genre: art, law }; stimulus cost { each: 6 }";
    const form = "count where topic = A and writer = Ann: 8; stimuli { count: 2 }; each set { count: 4 }";
    const { write, cost } = await solved("order by: topic, writer", form, more, SETS);
    expect(write).toMatchObject([{ cell: { topic: "A", writer: "Ann" }, count: 8 }]);
    expect(cost).toBe(20);
  });

  test("sets have a reserve against losses, where small ones would be cheaper on average", async () => {
    const more = "stimuli { genre: art, law }; stimulus cost { each: 1 }";
    const form = "stimuli { count: 4 }; each set { count: 10 }";
    const { write, stimuli } = await solved("order by: topic; survival: 85%", form, more, SETS);
    expect(countOf(write) / countOf(stimuli)).toBeGreaterThan(14);
    expect(countOf(write)).toBeLessThan(95);
  });
});

describe("no order is called impossible unless counting proves it", () => {
  test("limits below the forms' length do", async () => {
    const { status, conflicts, orders } = await solved("order by: topic; count: at most 9", "length: 10");
    expect({ status, orders }).toEqual({ status: "infeasible", orders: null });
    expect(conflicts).toMatchObject([{ repairs: [] }]);
  });

  test.each([
    [13, "fall short, on average, of count (line"],
    [16, "One of 16 items held in"],
  ])("a limit of %i that losses put out of reach does not", async (most, words) => {
    const { status, write, diagnostics } = await solved(
      `order by: topic; survival: 70%; count: at most ${most}`,
      "length: 10",
    );
    expect({ status, write }).toEqual({ status: "unknown", write: [] });
    expect(diagnostics.find(({ code }) => code === "no-order").message).toContain(words);
  });
});

test("three rounds of order, deliver and restock shrink to nothing", () => {
  const writers = new TrueWriters(5);
  const text = `${TABLE}\nbank past { file: "past.csv" }\nbank held { file: "held.csv" }
blueprint {\norder by: skill\noutcomes: past\nstock: held\nconfidence: 90%\nsurvival: ${100 * writers.survival}%\n}\n${formsOf(2)}`;
  const past = writers.bank(400, 1);
  const held = [];
  const rounds = [0, 1, 2].map((round) => {
    const { counts, account } = ordered(loaded(text, { "past.csv": past, "held.csv": [HEADINGS, ...held].join("\n") }));
    // The first delivery is late, so only part of it comes.
    held.push(...writers.deliver(counts).filter((_, place) => round > 0 || place % 2 !== 0));
    return { items: sumOf(counts, ([, count]) => count), stockSuffices: account.stockSuffices };
  });
  expect(rounds[1].items).toBeGreaterThan(0);
  expect(rounds[1].items).toBeLessThan(rounds[0].items / 2);
  expect(rounds[2]).toEqual({ items: 0, stockSuffices: true });
  expect(canAssemble(held, 2)).toBe(true);
});

test.runIf(sweep(false, true))(
  "orders at 90% hold in 85% to 97% of true deliveries, over banks of 200 to 5,000 items",
  () => {
    const rates = seeds(1, 8).map((seed) => trueRateOf(seed, [200, 500, 1500, 5000][seed % 4], 60).rate);
    const mean = sumOf(rates, (rate) => rate) / rates.length;
    expect(mean).toBeGreaterThan(0.85);
    expect(mean).toBeLessThan(0.97);
  },
  600_000,
);
