import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { AS_TERMINAL, ibd } from "./support/command.ts";
import { folderWith } from "./support/folders.ts";

const spec = (limit) =>
  `items {\n  b: edges 0, 1\n}\nform F {\n  copies: 2\n  length: 1\n  sum b: at most ${limit}\n}\n`;
const simulate = (text, words, options) => ibd(folderWith({ "s.ibd": text }), ["simulate", "s.ibd", ...words], options);

describe("ibd simulate", () => {
  test("prints the rates as JSON, the same for the same seed", async () => {
    const run = (seed) => simulate(spec(0.8), ["--json", "--trials", "5000", "--reassemblies", "10", "--seed", seed]);
    const [first, again, other] = await Promise.all(["3", "3", "4"].map(run));
    expect(first.status).toBe(0);
    expect(again.stdout).toBe(first.stdout);
    const result = JSON.parse(first.stdout);
    expect(JSON.parse(other.stdout).forms).not.toEqual(result.forms);
    expect(result).toMatchObject({ status: "optimal", cost: 2, trials: 5000, seed: 3 });
    expect(Math.abs(result.successes / 5000 - 0.64)).toBeLessThan(0.03);
    expect(result.forms[0].lines[1]).toMatchObject({ line: 7, label: "sum b", rate: expect.closeTo(0.8, 1) });
  });

  test("names the lines that fail, and no others", async () => {
    const { stdout } = await simulate(spec(0.8), ["--reassemblies", "10"]);
    expect(stdout).toMatch(/7 {2}sum b: at most 0.8 +(79|80|81)\.\d% {2}[\d.]+% to [\d.]+%/);
    expect(stdout).toMatch(/holds in 1,[23]\d\d of 2,000 trials/);
    expect(stdout).not.toContain("length");
  });

  test.each([
    [0.2, [], 1, "infeasible"],
    [0.8, ["--trials", "0"], 2, "invalid"],
    [0.8, ["--seed", "1.5"], 2, "invalid"],
  ])("runs no trial with a limit of %s and %j", async (limit, words, exit, status) => {
    const finished = await simulate(spec(limit), ["--json", ...words]);
    expect(finished.status).toBe(exit);
    expect(JSON.parse(finished.stdout)).toMatchObject({ status, trials: 0, successes: 0, rate: null, forms: [] });
  });

  test.skipIf(process.platform === "win32")("reports the trials done after Ctrl-C", async () => {
    const onStart = (child) =>
      child.stderr.on("data", function interrupt(text) {
        if (!text.includes("Simulating")) return;
        child.stderr.off("data", interrupt);
        child.kill("SIGINT");
      });
    const many = spec(0.8).replace("copies: 2", "copies: 500");
    const { status, stdout } = await simulate(many, ["--json", "--trials", "10000000"], {
      preload: AS_TERMINAL,
      onStart,
    });
    const { trials, diagnostics } = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(trials).toBeGreaterThan(0);
    expect(diagnostics).toMatchObject([{ code: "simulation-stopped" }]);
  });

  test("the saved page has each form's band and rate", async () => {
    const folder = folderWith({ "s.ibd": spec(0.8) });
    await ibd(folder, ["solve", "s.ibd", "--out", "s.html"]);
    const page = readFileSync(join(folder, "s.html"), "utf8");
    expect(page).toContain('aria-label="simulated band"');
    expect(page).toContain("the central 90% of simulated copies");
    expect(page).toMatch(/holds in (7[6-9]|8[0-4])% of trials/);
  });
});
