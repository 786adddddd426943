import { expect, test } from "vitest";
import { ibd } from "./support/command.ts";
import { folderWith } from "./support/folders.ts";
import { BANK, SIMPLE } from "./support/specs.ts";

const check = (spec, ...flags) =>
  ibd(folderWith({ "spec.ibd": spec, "bank.csv": BANK }), ["check", "spec.ibd", ...flags]);

test("a spec that can be built exits 0, with no costs", async () => {
  const { status, stdout } = await check(SIMPLE);
  expect([status, stdout]).toEqual([0, expect.stringContaining("Form Short: can be built")]);
  expect(JSON.parse((await check(SIMPLE, "--json")).stdout)).toMatchObject({
    status: "feasible",
    cost: null,
    write: [],
  });
});

test("an infeasible form exits 1 with its conflict, and hides no other form", async () => {
  const spec = `${SIMPLE}form Tiny extends Short {\n  length: 3\n}\n`;
  const { status, stdout, stderr } = await check(spec, "--json");
  expect(status).toBe(1);
  expect(stderr).toContain("2 levels of content with at least 2 items each need 4 items, but length is 3.");
  expect(JSON.parse(stdout)).toMatchObject({
    summaries: [{ status: "feasible" }, { status: "infeasible" }],
    conflicts: [
      {
        form: "Tiny",
        lines: [13, 16],
        minimal: true,
        repairs: [
          { line: 16, bound: "4" },
          { line: 13, bound: "at least 1" },
        ],
      },
    ],
  });
});

test("a wrong spec exits 2, and no time exits 3", async () => {
  expect((await check(SIMPLE.replace("length", "lenght"))).status).toBe(2);
  const { status, stdout } = await check(SIMPLE, "--json", "--time-limit", "1e-9");
  expect([status, JSON.parse(stdout)]).toMatchObject([3, { status: "unknown", interruption: "time-limit" }]);
});
