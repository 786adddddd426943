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

export function solverCases(seed) {
  return [
    ...SHARED_CASES.map((file) => ({
      name: basename(file, ".ibd"),
      isPaperSize: file.startsWith("paper-size/"),
      source: () => readShared(file),
    })),
    ...Object.entries(SHAPES).map(([name, shape]) => ({ name, source: () => generateSpec(shape, seed) })),
  ];
}

export function setCases() {
  const example = () => ({ text: readFileSync("examples/three-sections.ibd", "utf8"), folder: resolve("examples") });
  return [
    ...SHARED_SET_CASES.map((file) => ({ name: basename(file, ".ibd"), source: () => readShared(file) })),
    { name: "three-sections", source: example },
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
  return SHARED_GOAL_CASES.map((name) => ({ name, source: () => readShared(`assembly/${name}.ibd`) }));
}

export function orderCases() {
  return ["math", "humanities"].map((area) => ({
    name: `order-${area}`,
    source: () => readShared(`orders/enem-${area}.ibd`),
  }));
}

export function panelCases() {
  return [
    { name: "panel-example", source: () => ({ path: "examples/panel.ibd" }) },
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
