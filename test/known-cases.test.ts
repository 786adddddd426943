import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { solveFile } from "@ibd/cli";
import { describe, expect, test } from "vitest";
import { ROOT } from "./support/folders.ts";

const CASES = join(ROOT, "../shared/cases");

function knownCost(name) {
  const rows = readFileSync(join(CASES, "expected.csv"), "utf8").split("\n");
  return Number(rows.find((row) => row.startsWith(`${name},`)).split(",")[2]);
}

describe.skipIf(!existsSync(CASES))("cases with known costs (need ../shared/cases)", () => {
  test.each([
    ["real/tcals.ibd", ["optimal"]],
    ["real/enem-math.ibd", ["optimal", "feasible"]],
    ["real/science.ibd", ["optimal", "feasible"]],
    ["paper-size/section-a.ibd", ["optimal"]],
    ["paper-size/section-b.ibd", ["optimal"]],
    ["paper-size/section-c.ibd", ["optimal", "feasible"]],
  ])("%s", async (name, statuses) => {
    const result = await solveFile(join(CASES, name));
    const known = knownCost(name);
    expect(statuses).toContain(result.status);
    // The known costs were themselves proved to the default gap.
    expect(Math.abs(result.cost - known) / known).toBeLessThanOrEqual(0.0001);
    expect(result.bound).toBeLessThanOrEqual(known * (1 + 1e-6));
  });
});
