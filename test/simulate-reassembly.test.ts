import { countOf } from "@ibd/common";
import { drive } from "@ibd/host";
import { simulateBlueprint, writtenDrawsOf } from "@ibd/optimise";
import { defaultReassemblies, simulateReassembly } from "@ibd/orders";
import { spareOf } from "@ibd/result";
import { describe, expect, test } from "vitest";
import { loadSpec, solveLoaded } from "../packages/cli/src/pipeline.ts";
import { ibd } from "./support/command.ts";
import { folderWith } from "./support/folders.ts";

const STOCK = { "stock.csv": "id,b\nlow,0.1\n" };
const spec = (blueprint, form, more = "") =>
  `items { b: edges 0, 1 }\n${more}\n${blueprint && `blueprint {\n${blueprint}\n}`}\nform F {\n${form}\n}\n`;
const BANK = 'bank old { file: "stock.csv" }';
const STIMULI = "stimuli { words: edges 100, 200 }";
const SINGLE = "length: 1\nsum b: at most 0.6";
const PAIRS = "copies: 2\nlength: 2\nsum b: at most 1";
const ONE_SET = "stimuli { count: 1 }";

async function solve(text) {
  const loaded = loadSpec(text, folderWith(STOCK));
  const { solved, result } = await solveLoaded(loaded, { method: "exact", gap: 0, timeLimit: Infinity });
  const { problem } = loaded;
  if (!problem || !solved) throw new Error(JSON.stringify(result.diagnostics));
  return { problem, solved, result, spare: spareOf(problem, solved)?.items ?? [] };
}

describe("the rate after reassembly", () => {
  // Each says by hand, from the new items' values of b in rising order, whether the forms can be had.
  const canPair = ([first, second, third, fourth]) => first + fourth <= 1 && second + third <= 1;
  const hasEasy = (count) => (values) => values[count - 1] <= 0.6;
  const fitsBeside = (other) => (values) => values[0] + other <= 1;
  const PAIR = "length: 2\nsum b: at most 1";
  const settings = { trials: 24, seed: 5 };

  test.each([
    ["items change forms", spec("", PAIRS), canPair],
    ["a goal is not asked again", spec("", `${PAIRS}\nmaximise sum b`), canPair],
    ["`copies: most` keeps the number built", spec("budget: 4", PAIRS.replace("2", "most")), canPair],
    ["a spare item stands in", spec("spare: 100%", SINGLE), hasEasy(1)],
    ["a surplus item stands in", spec("count: 2", SINGLE), hasEasy(1)],
    ["a spare item may be shared", spec("reuse: 2\nspare: 100%", `copies: 2\n${SINGLE}`), hasEasy(1)],
    ["`overlap` still holds", spec("reuse: 2\noverlap: at most 0", `copies: 2\n${SINGLE}`), hasEasy(2)],
    ["a spare item joins a set", spec("spare: 100%", `${SINGLE}\n${ONE_SET}`, STIMULI), hasEasy(1)],
    ["stock keeps its own value", spec("stock: old", PAIR, BANK), fitsBeside(0.1)],
    ["`by cell` leaves new items where they land", spec("stock: old by cell", PAIR, BANK), fitsBeside(0.5)],
  ])("%s", async (_, text, isPossible) => {
    const { problem, solved, spare } = await solve(text);
    const draw = writtenDrawsOf(problem, solved, spare, settings.seed);
    let possible = 0;
    for (let trial = 0; trial < settings.trials; trial++) {
      const { items } = await drive(draw());
      if (isPossible(items.map(({ profile }) => profile.values[0]).sort((left, right) => left - right))) possible++;
    }
    const { successes, asPlanned } = await drive(simulateReassembly(problem, solved, spare, settings));
    expect(successes).toBe(possible);
    expect(asPlanned).toBe((await drive(simulateBlueprint(problem, solved, settings))).successes);
  });

  test("items stay with their stimulus, so two full sets gain nothing", async () => {
    const { problem, solved } = await solve(spec("", `${PAIRS}\n${ONE_SET}`, STIMULI));
    const { successes, asPlanned } = await drive(simulateReassembly(problem, solved, [], settings));
    expect(successes).toBe(asPlanned);
    expect(successes).toBeLessThan(settings.trials);
  });

  test("one spare item for one item squares the chance of failure", async () => {
    const { problem, solved, spare } = await solve(spec("spare: 100%", SINGLE));
    const { rate } = await drive(simulateReassembly(problem, solved, spare, { trials: 600, seed: 5 }));
    expect(Math.abs(rate - (1 - 0.4 ** 2))).toBeLessThan(0.04);
  });

  test.each([
    ["reuse", spec("reuse: 2\nspare: 20%", "copies: 3\nlength: 3")],
    ["overlap", spec("reuse: 2\noverlap: at most 1", "copies: 3\nlength: 3")],
    ["common items", spec("", "copies: 3\nlength: 3\ncommon: 2")],
    ["stimulus reuse", spec("stimulus reuse: 2\nspare: 50%", `copies: 4\nlength: 2\n${ONE_SET}`, STIMULI)],
    ["nothing to draw", "items { skill: x, y }\nform F {\ncopies: 2\nlength: 3\n}\n"],
  ])("a trial has just what the blueprint writes, with %s", async (_, text) => {
    const { problem, solved, spare, result } = await solve(text);
    const { items, stimuli } = await drive(writtenDrawsOf(problem, solved, spare, 1)());
    expect([items.length, stimuli.length]).toEqual([countOf(result.write) + countOf(spare), countOf(result.stimuli)]);
    expect(new Set(items.flatMap(({ stimulus }) => stimulus ?? []))).toEqual(new Set(stimuli.keys()));
  });

  test("a cancel keeps the finished trials, and gives no rate without one", async () => {
    const { problem, solved } = await solve(spec("", SINGLE));
    const stoppedAt = (last) => {
      let done = 0;
      const steps = simulateReassembly(problem, solved, [], { ...settings, isCancelled: () => done >= last });
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return step.value;
        done = step.value;
      }
    };
    expect(stoppedAt(0)).toBeNull();
    expect([3, 4]).toContain(stoppedAt(3)?.trials);
  });

  test("has fewer trials for a larger blueprint, and none for a huge one", async () => {
    const trialsFor = async (copies) => {
      const { problem, solved } = await solve(spec("", `copies: ${copies}\nlength: 45`));
      return defaultReassemblies(problem, solved, []);
    };
    expect([await trialsFor(1), await trialsFor(6), await trialsFor(100)]).toEqual([200, 94, 0]);
  });

  test("the command gives it beside the other rate, which it leaves alone", async () => {
    const folder = folderWith({ "s.ibd": spec("spare: 100%", SINGLE) });
    const run = async (...words) => (await ibd(folder, ["simulate", "s.ibd", "--trials", "50", ...words])).stdout;
    const { reassembly, ...rest } = JSON.parse(await run("--json"));
    expect(reassembly).toMatchObject({ trials: 50, asPlanned: rest.successes, spare: 1 });
    expect(JSON.parse(await run("--json", "--reassemblies", "0"))).toEqual({ ...rest, reassembly: null });
    expect(await run()).toContain(`With reassembly, all the forms hold in ${reassembly.successes} of 50 trials`);
  });
});
