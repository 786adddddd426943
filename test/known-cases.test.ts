import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { solveFile } from "@ibd/cli";
import { describe, expect, test } from "vitest";
import { ROOT } from "./support/folders.ts";

const CASES = join(ROOT, "../shared/cases");

function expectedOf(name) {
  const rows = readFileSync(join(CASES, "expected.csv"), "utf8").split("\n");
  const [, , cost, bound] = rows
    .find((row) => row.startsWith(`${name},`))
    .split(",")
    .map(Number);
  return { cost, bound };
}

describe.skipIf(!existsSync(CASES))("cases with known costs (need ../shared/cases)", () => {
  test.each([
    ["real/tcals.ibd", ["optimal"]],
    ["real/enem-math.ibd", ["optimal", "feasible"]],
    ["real/science.ibd", ["optimal", "feasible"]],
    ["paper-size/section-a.ibd", ["optimal"]],
    ["paper-size/section-b.ibd", ["optimal"]],
    ["paper-size/section-c.ibd", ["optimal", "feasible"]],
    ["sets/reading.ibd", ["optimal"]],
    ["sets/stages-fail.ibd", ["optimal"]],
  ])("%s", async (name, statuses) => {
    const result = await solveFile(join(CASES, name));
    const known = expectedOf(name).cost;
    expect(statuses).toContain(result.status);
    // The known costs were themselves proved to the default gap.
    expect(Math.abs(result.cost - known) / known).toBeLessThanOrEqual(0.0001);
    expect(result.bound).toBeLessThanOrEqual(known * (1 + 1e-6));
  });

  test.each(["management/writers.ibd", "management/reuse.ibd"])("%s comes within a thousandth", async (name) => {
    const known = expectedOf(name).cost;
    const controller = new AbortController();
    const onProgress = ({ cost }) => cost !== null && cost <= known * 1.001 && controller.abort();
    // The limit is only there so that a search that never gets so near still ends.
    const result = await solveFile(join(CASES, name), { timeLimit: 100, signal: controller.signal, onProgress });
    expect(["optimal", "feasible"]).toContain(result.status);
    expect(result.cost).toBeLessThanOrEqual(known * 1.001);
    expect(result.cost).toBeGreaterThanOrEqual(known * (1 - 0.0001));
    expect(result.bound).toBeLessThanOrEqual(known * (1 + 1e-6));
  });

  test("paper-size/section-a-sets.ibd costs no more than the best known", async () => {
    const name = "paper-size/section-a-sets.ibd";
    const result = await solveFile(join(CASES, name));
    expect(["optimal", "feasible"]).toContain(result.status);
    expect(result.cost).toBeLessThanOrEqual(expectedOf(name).cost * (1 + 1e-8));
    expect(result.cost).toBeGreaterThanOrEqual(expectedOf(name).bound * (1 - 1e-8));
    expect(result.bound).toBeLessThanOrEqual(result.cost);
  });
});
