// A case is `{ name, source }`. `source()` gives plain data for `problemOf`, or nothing if the case is absent.

import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { loadProblem } from "@ibd/problem";
import { generateSpec, SHAPES } from "../generate.ts";
import { FAMILIES } from "../tied/families.ts";
import { generateTiedSpec } from "../tied/spec.ts";

const SHARED = resolve("../shared/cases");
const SHARED_CASES = [
  "real/tcals.ibd",
  "real/enem-math.ibd",
  "real/science.ibd",
  "paper-size/section-a.ibd",
  "paper-size/section-b.ibd",
  "paper-size/section-c.ibd",
];
const SHARED_SET_CASES = ["sets/stages-fail.ibd", "sets/reading.ibd", "paper-size/section-a-sets.ibd"];
const SHARED_TIED_CASES = ["writers", "reuse", "enem-math-restock", "section-c-restock"];
const SHARED_GOAL_CASES = [
  "eatata-minimal",
  "maximin",
  "on-target",
  "ata-jl",
  "fewest-items",
  "most-forms",
  "many-forms",
];
/** Levels of the content attributes, each combination with 96 cells. */
const SIZES = { "11k": [10, 4, 3], "115k": [20, 10, 6], "1m": [35, 20, 15] };

/** To be written, at the costs of the examples' simulated science bank. */
const SCIENCE_PANEL = `irt { scale: 1.7 }
items {
  domain: Biology, Chemistry, Physics, Earth, Space
  skill: recall, apply, reason
  a: 0.3 to 1.9 step 0.2
  b: -3 to 3 step 0.5
  c: fixed 0.15
}
bank previous { file: "bank.csv" }
cost { frequency: previous }
panel Science {
  stages: 1, 3, 3
  cuts: -0.6, 0.6
  each module { length: 10 }
  each route {
    count per domain: 5 to 7
    count per skill: 9 to 11
  }
  sem at -1.5: at most 0.33
  sem at 0: at most 0.3
  sem at 1.5: at most 0.33
}`;

function readShared(file) {
  const path = join(SHARED, file);
  if (!existsSync(path)) return undefined;
  const rows = readFileSync(join(SHARED, "expected.csv"), "utf8").split("\n");
  const [, status, cost, bound] = rows.find((row) => row.startsWith(`${file},`))?.split(",") ?? [];
  return {
    text: readFileSync(path, "utf8"),
    path,
    folder: dirname(path),
    known: status === "optimal" ? Number(cost) : undefined,
    limits: status && { cost: Number(cost), bound: Number(bound) },
  };
}

/** These run in any clone. */
function example(name) {
  const path = resolve(`examples/${name}.ibd`);
  return { name: `example-${name}`, source: () => ({ text: readFileSync(path, "utf8"), path, folder: dirname(path) }) };
}

export function solverCases(seed) {
  return [
    { ...example("paper-size"), isPaperSize: true },
    ...SHARED_CASES.map((file) => ({
      name: basename(file, ".ibd"),
      isPaperSize: file.startsWith("paper-size/"),
      source: () => readShared(file),
    })),
    ...Object.entries(SHAPES).map(([name, shape]) => ({ name, source: () => generateSpec(shape, seed) })),
  ];
}

export function setCases() {
  return [
    ...SHARED_SET_CASES.map((file) => ({ name: basename(file, ".ibd"), source: () => readShared(file) })),
    example("three-sections"),
  ];
}

/** `--cases` names a family, and gets a case for each seed. */
export function tiedCases(seeds) {
  return [
    ...Object.entries(FAMILIES).flatMap(([family, shape]) =>
      seeds.map((seed) => ({ name: `${family}-${seed}`, family, source: () => generateTiedSpec(shape, seed) })),
    ),
    ...SHARED_TIED_CASES.map((name) => ({ name, source: () => readShared(`management/${name}.ibd`) })),
  ];
}

export function goalCases() {
  return [
    example("assembly"),
    example("many-forms"),
    ...SHARED_GOAL_CASES.map((name) => ({ name, source: () => readShared(`assembly/${name}.ibd`) })),
  ];
}

export function orderCases() {
  return ["math", "humanities"].map((area) => ({
    name: `order-${area}`,
    source: () => readShared(`orders/enem-${area}.ibd`),
  }));
}

export function panelCases() {
  return [
    example("panel"),
    {
      name: "panel-science",
      source: () => ({ text: SCIENCE_PANEL, files: { "bank.csv": readFileSync("examples/simulated-science.csv") } }),
    },
    { name: "panel-design", source: () => readShared("panels/design.ibd") },
  ];
}

export function scalingCases(seed) {
  return ["by cell", "pooled"].flatMap((costs) =>
    Object.entries(SIZES).map(([size, contents]) => ({
      name: `${costs.replace(" ", "-")}-${size}`,
      series: costs,
      source: () => generateSpec({ model: "3pl", length: 40, targets: "two-sided", costs, contents }, seed),
    })),
  );
}

export function problemOf({ text, folder, files }) {
  const read = (path) => (files ? Buffer.from(files[path]) : readFileSync(resolve(folder, path)));
  const { reading, diagnostics, problem } = loadProblem(text, read);
  const error = [...reading.diagnostics, ...diagnostics].find(({ severity }) => severity === "error");
  if (error) throw new Error(error.message);
  return problem;
}

export const formsOf = (problem) => problem.spec.forms.filter(({ copies }) => copies > 0);
