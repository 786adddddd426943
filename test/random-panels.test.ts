import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadSpec } from "../packages/cli/src/pipeline.ts";
import { saveModel } from "../packages/host/src/model-output.ts";
import { expectBoundsBelow, solveWatched } from "./support/agreement.ts";
import { folderWith } from "./support/folders.ts";
import { READERS } from "./support/model-readers.ts";
import { bestPanel, randomPanel, renderPanel } from "./support/random-panel.ts";
import { seeds, sweep } from "./support/sweep.ts";

const SEEDS = sweep(seeds(1, 24), seeds(1, 120));

describe("a panel's status, cost and goal agree with HiGHS", () => {
  test.each(SEEDS)("seed %i", async (seed) => {
    const panel = randomPanel(seed);
    const rendered = renderPanel(panel);
    const { result, bounds, context } = await solveWatched(rendered, { isBrief: false, timeLimit: 10 });
    const best = bestPanel(panel);
    expect(result.status, context).toBe(best ? "optimal" : "infeasible");
    if (best) {
      expect(result.cost, context).toBeCloseTo(best.cost, 6);
      expect(result.goal?.value ?? null, context).toEqual(best.goal && expect.closeTo(best.goal, 4));
      expectBoundsBelow(bounds, best.cost + 1e-9, context);
      expect(result.panels[0].routes.map(({ modules }) => modules)).toEqual(panel.routes);
      return;
    }
    const lines = rendered.text.split("\n");
    expect(result.conflicts, context).not.toEqual([]);
    for (const conflict of result.conflicts) {
      // Lines with the same text in other blocks stay too, which can only keep a conflict.
      const named = conflict.lines.map((line) => lines[line - 1]);
      expect(
        bestPanel({ ...panel, goal: undefined }, ({ text }) => named.includes(text)),
        context,
      ).toBeNull();
      expect(
        conflict.blocks.map(({ line }) => line),
        context,
      ).toEqual(conflict.lines);
    }
  });
});

describe("the exported model of a panel has the same optimum", () => {
  const [{ leastCost }] = READERS;

  test.each(sweep(seeds(1, 8), seeds(1, 40)))("seed %i", (seed) => {
    const panel = randomPanel(seed);
    const { text, files } = renderPanel(panel);
    const directory = folderWith(files);
    const path = join(directory, "model.lp");
    expect(saveModel(path, loadSpec(text, directory).problem, [], []), text).toBeUndefined();
    const best = bestPanel(panel);
    const expected = best && expect.closeTo(best.goal === null ? best.cost : -best.goal, 4);
    expect(leastCost("lp", readFileSync(path, "utf8")), text).toEqual(expected);
  });
});

test("the lines on routes often change the answer, and most panels can be built", () => {
  const panels = SEEDS.map(randomPanel);
  const answer = (panel, keeps?) => JSON.stringify(bestPanel(panel, keeps), (_, value) => value?.toFixed?.(5) ?? value);
  const changed = panels.filter(
    (panel) => answer(panel) !== answer(panel, (line) => !panel.ofRoutes.slice(1).includes(line)),
  );
  expect(changed.length / panels.length).toBeGreaterThan(0.25);
  const built = panels.filter((panel) => bestPanel(panel)).length / panels.length;
  expect(built).toBeGreaterThan(0.5);
  expect(built).toBeLessThan(0.95);
});
