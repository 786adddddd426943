import { existsSync, linkSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { AS_TERMINAL, ibd } from "./support/command.ts";
import { folderWith, ROOT } from "./support/folders.ts";
import { BANK, endlessSpec, SIMPLE } from "./support/specs.ts";

const simple = (more = {}) => folderWith({ "spec.ibd": SIMPLE, "bank.csv": BANK, ...more });
const ODD = "form Odd {\n  length: 5\n  count per content: at least 3\n}\n";
const COLOUR = "\u001b[1m";

test("prints the blueprint, its cost and the account of the bank", async () => {
  const { status, stdout } = await ibd(simple(), ["solve", "spec.ibd"]);
  expect(status).toBe(0);
  expect(stdout).toContain("Bank old: 6 rows read, 5 used, 1 left out");
  expect(stdout).not.toContain("row 7");
  expect(stdout).toMatch(/6 +Algebra +0\.2500\n +4 +Geometry +1\.0000/);
  expect(stdout).toMatch(
    /Optimal.*\n +Write +10 items in 2 cells, for 2 forms\n +Cost +5\.500 \(relative effort, not money\)\n/,
  );
  expect(stdout).toContain("D = 1");
});

test.each(["solve", "check", "simulate"])(
  "%s --verbose lists lost rows, but only counts those that `only` drops",
  async (command) => {
    const verbose = async (more = {}) => (await ibd(simple(more), [command, "spec.ibd", "--verbose"])).stdout;
    expect(await verbose()).toContain("bank.csv, row 7");
    const filtered = await verbose({
      "spec.ibd": SIMPLE.replace('"bank.csv"', '"bank.csv"\n only: content = Algebra'),
    });
    expect(filtered).toContain("2 dropped by `only`, none left out");
    expect(filtered).not.toContain("bank.csv, row");
  },
);

test("a spec without a command, or a bank in place of a spec, gets the command that was meant", async () => {
  expect((await ibd(simple(), ["spec.ibd"])).stderr).toContain("put `solve` before");
  expect((await ibd(simple(), ["solve", "bank.csv"])).stderr).toContain("`ibd init`");
});

describe.each([
  ["a missing spec", {}, ["other.ibd"], 2, /"other\.ibd" cannot be read: there is no such file/],
  [
    "a missing bank",
    { "spec.ibd": SIMPLE.replace("bank.csv", "gone.csv") },
    ["spec.ibd"],
    2,
    /gone\.csv.*spec\.ibd:5:/s,
  ],
  ["a missing column", { "bank.csv": "id,topic\n1,Algebra\n" }, ["spec.ibd"], 2, /column.*content/s],
  [
    "a syntax error",
    { "spec.ibd": SIMPLE.replace("length: 5", "length 5") },
    ["spec.ibd"],
    2,
    /spec\.ibd:12:\d+\n +12 \| +length 5\n.*\^/,
  ],
  ["an infeasible form", { "spec.ibd": SIMPLE + ODD }, ["spec.ibd"], 1, /error: .*Odd/],
  ["an unknown option", {}, ["spec.ibd", "--gapp", "1%"], 2, /--gapp.*Did you mean --gap/],
  ["no spec", {}, [], 2, /Missing required argument/],
  ["an ambiguous gap", {}, ["spec.ibd", "--gap", "1"], 2, /ambiguous.*--gap 1%/s],
  ["a bad time limit", {}, ["spec.ibd", "--time-limit", "soon"], 2, /--time-limit cannot be "soon"/],
  ["an unknown method", {}, ["spec.ibd", "--method", "quick"], 2, /no method "quick".*"exact" or "paper"/s],
  ["an unknown format", {}, ["spec.ibd", "--out", "plan.doc"], 2, /End the name in \.html, \.xlsx, \.csv or \.json/],
  ["a missing folder", {}, ["spec.ibd", "--out", "nowhere/plan.json"], 2, /folder does not exist/],
])("%s", (_, files, words, status, message) => {
  test("gives its exit status and a clear message", async () => {
    const run = await ibd(simple(files), ["solve", ...words]);
    expect(run.stderr).toMatch(message);
    expect(run.stderr).not.toMatch(/cli\.js/);
    expect(run.status).toBe(status);
  });

  test("is reported in JSON", async () => {
    const run = await ibd(simple(files), ["solve", ...words, "--json"]);
    const result = JSON.parse(run.stdout);
    expect(result).toMatchObject({ format: 1, status: status === 1 ? "infeasible" : "invalid", cost: null, write: [] });
    expect(result.diagnostics.map(({ severity }) => severity)).toContain("error");
    expect(run.status).toBe(status);
  });
});

test("an infeasible form does not hide the others", async () => {
  const { stdout } = await ibd(simple({ "spec.ibd": SIMPLE + ODD }), ["solve", "spec.ibd"]);
  expect(stdout).toContain("Form Short: 2 copies of 5 items, cost 5.500 in all");
  expect(stdout).toContain("Form Odd: cannot be built");
});

test("--help and --version succeed, and no command does not", async () => {
  expect(await ibd(ROOT, ["--version"])).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: "" });
  expect(await ibd(ROOT, ["solve", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("0.01%") });
  expect(await ibd(ROOT, [])).toMatchObject({ status: 2, stderr: expect.stringContaining("solve") });
});

test("paths start from the spec's folder, with either slash", async () => {
  const folder = folderWith({ "a/spec.ibd": SIMPLE.replace("bank.csv", "new\\table.csv"), "a/new/table.csv": BANK });
  expect(JSON.parse((await ibd(folder, ["solve", "a/spec.ibd", "--json"])).stdout).cost).toBe(5.5);
});

test("colour is for terminals, unless NO_COLOR is set", async () => {
  const report = async (options) => (await ibd(simple(), ["solve", "spec.ibd"], options)).stdout;
  expect(await report({ preload: AS_TERMINAL })).toContain(COLOUR);
  expect(await report({ preload: AS_TERMINAL, env: { NO_COLOR: "1" } })).not.toContain(COLOUR);
  expect(await report({})).not.toContain(COLOUR);
});

describe("--out", () => {
  test("saves the blueprint page, whose plotting library the command itself does not carry", async () => {
    const folder = simple();
    expect((await ibd(folder, ["solve", "spec.ibd", "--out", "report.html"])).status).toBe(0);
    expect(readFileSync(join(folder, "report.html"), "utf8")).toMatch(/^<!doctype html>.*Optimal.*What to write/s);
    expect(readFileSync(new URL("../dist/command.cjs", import.meta.url), "utf8").includes("@observablehq")).toBe(false);
  });

  test("saves what --json prints, and leaves nothing else behind", async () => {
    const folder = simple({ "one.json": "old" });
    const { stdout } = await ibd(folder, ["solve", "spec.ibd", "--json", "--out", "one.json", "--out", "two.JSON"]);
    expect(readFileSync(join(folder, "one.json"), "utf8")).toBe(stdout);
    expect(readFileSync(join(folder, "two.JSON"), "utf8")).toBe(stdout);
    expect(readdirSync(folder).sort()).toEqual(["bank.csv", "one.json", "spec.ibd", "two.JSON"]);
  });

  test.each(["spec.ibd", "bank.csv"])("never writes over %s, under any name", async (input) => {
    const folder = simple();
    linkSync(join(folder, input), join(folder, "alias.json"));
    for (const name of [input, "alias.json"]) {
      const { status, stderr } = await ibd(folder, ["solve", "spec.ibd", "--out", name]);
      expect(stderr).toContain("a file that the spec reads");
      expect(status).toBe(2);
      expect(readFileSync(join(folder, name), "utf8")).toBe(input === "spec.ibd" ? SIMPLE : BANK);
    }
  });

  test("keeps the old file when the spec is wrong", async () => {
    const folder = simple({ "spec.ibd": "form {", "plan.json": "old" });
    expect((await ibd(folder, ["solve", "spec.ibd", "--out", "plan.json"])).status).toBe(2);
    expect(readFileSync(join(folder, "plan.json"), "utf8")).toBe("old");
  });
});

describe("pipes", () => {
  const large = () => simple({ "spec.ibd": SIMPLE.replace("copies: 2", "copies: 1000") });

  test("take the whole of a large result", async () => {
    const { stdout } = await ibd(large(), ["solve", "spec.ibd", "--json"]);
    expect(stdout.length).toBeGreaterThan(2 ** 17);
    expect(JSON.parse(stdout).forms).toHaveLength(1000);
  });

  test("may close early", async () => {
    const run = await ibd(large(), ["solve", "spec.ibd", "--json"], { onStart: (child) => child.stdout.destroy() });
    expect(run.stderr).not.toContain("EPIPE");
    expect(run.status).toBe(0);
  });
});

test("a fault in the program gives a short message and status 3", async () => {
  const preload = 'performance.now = () => { throw new Error("broken clock"); };';
  const { status, stdout, stderr } = await ibd(simple(), ["solve", "spec.ibd", "--json"], { preload });
  expect(stderr).toMatch(/^error: .*broken clock\n {2}hint: .*\n$/);
  expect(JSON.parse(stdout)).toMatchObject({ status: "unknown", diagnostics: [{ code: "internal-error" }] });
  expect(status).toBe(3);
});

test.skipIf(process.platform === "win32")("Ctrl-C prints the best blueprint so far", async () => {
  const words = ["solve", "spec.ibd", "--json", "--gap", "0", "--time-limit", "1000"];
  const { status, stdout } = await ibd(folderWith({ "spec.ibd": endlessSpec() }), words, {
    preload: AS_TERMINAL,
    onStart: (child) =>
      child.stderr.on("data", (text) => /Solving.*cost/.test(text) && !child.killed && child.kill("SIGINT")),
  });
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ status: "feasible", interruption: "cancelled" });
  expect(result.write.length).toBeGreaterThan(0);
  expect(result.bound).toBeLessThan(result.cost);
  expect(status).toBe(0);
});

describe("the examples", () => {
  test.each(readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".ibd")))("%s solves", async (name) => {
    const { status, stdout, stderr } = await ibd(ROOT, ["solve", `examples/${name}`, "--json"]);
    const result = JSON.parse(stdout);
    // An order is never proved the cheapest.
    expect(result.status, stderr).toBe(result.orders ? "feasible" : "optimal");
    expect(status).toBe(0);
  });
});

test("the paper's method exits with 0 for a valid blueprint, and with 3 for a broken one", async () => {
  const halves = "form Halves {\n  length: 5\n  share per content: 50%\n}\n";
  const words = ["solve", "spec.ibd", "--method", "paper"];
  const [valid, broken] = await Promise.all([
    ibd(simple(), [...words, "--json"]),
    ibd(simple({ "spec.ibd": SIMPLE + halves }), words),
  ]);
  expect(valid.status).toBe(0);
  expect(JSON.parse(valid.stdout)).toMatchObject({ method: "paper", cost: 5.5, paper: { valid: true } });
  expect(broken.status).toBe(3);
  expect(broken.stdout).toMatch(/length +5 +6 +NOT MET/);
});

const STAGES_FAIL = join(ROOT, "../shared/cases/sets/stages-fail.ibd");

test.skipIf(!existsSync(STAGES_FAIL))("the paper's method names the stage that fails", async () => {
  const { status, stdout } = await ibd(ROOT, ["solve", STAGES_FAIL, "--method", "paper"]);
  expect(status).toBe(3);
  expect(stdout).toContain("Stage 3, assignment: failed");
});
