// Keeps the shape that docs/architecture.md describes. Each rule is also shown a source that breaks it.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

/** Each may use only those on its right, which all stand above it. */
const MAY_USE = {
  common: [],
  schema: [],
  solver: ["common"],
  language: ["common"],
  sheets: ["common", "language"],
  irt: ["common", "language"],
  calibration: ["common", "language", "sheets", "irt"],
  problem: ["common", "schema", "language", "sheets", "irt", "calibration"],
  check: ["common", "schema", "language", "irt", "problem"],
  optimise: ["common", "schema", "solver", "language", "irt", "problem", "check"],
  orders: ["common", "schema", "solver", "language", "irt", "problem", "optimise"],
  result: ["common", "schema", "language", "irt", "problem", "check", "optimise"],
  importers: ["common", "solver", "language", "sheets", "irt", "calibration", "problem", "optimise"],
  report: ["common", "schema", "solver", "language", "optimise", "result"],
  host: ["common", "schema", "language", "sheets", "problem", "optimise", "orders", "result", "importers", "report"],
  server: ["common", "schema", "language", "sheets", "calibration", "problem", "optimise", "result", "report", "host"],
  cli: ["common", "schema", "language", "problem", "optimise", "orders", "result", "report", "host", "server"],
  extension: ["host", "server"],
};
const MAY_TOUCH_THE_SYSTEM = ["host", "server", "cli", "extension"];
const SYSTEM_GLOBALS =
  /\b(?:set(?:Timeout|Interval|Immediate)\(|(?:Date|performance)\.now\b|new Date\(\)|new Worker\(|process\.\w|fetch\(|Buffer\b)/;

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => readFileSync(join(root, path), "utf8");
const folderOf = (name) => (name === "extension" ? name : `packages/${name}`);
const ownerOf = (path) => path.replace(/^packages\//, "").split("/")[0];
const libraryOf = (specifier) => specifier.match(/^(?:@[^/]+\/)?[^/]+/)[0];

const names = [...readdirSync(join(root, "packages")).filter((name) => !name.startsWith(".")), "extension"];
const manifests = Object.fromEntries(names.map((name) => [name, JSON.parse(read(`${folderOf(name)}/package.json`))]));
const sources = Object.fromEntries(
  names.flatMap((name) =>
    readdirSync(join(root, folderOf(name), "src"), { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .map((file) => `${folderOf(name)}/src/${file.replaceAll("\\", "/")}`)
      .map((path) => [path, read(path)]),
  ),
);

/** The formatter starts every import on a line of its own and uses double quotes, so a pattern finds them all. */
function importsOf(path, text) {
  const pattern = /^(?:import|export) (type )?(?:[\w\s{},*$]+ from )?"([^"]+)"|\bimport\("([^"]+)"\)/gm;
  return [...text.matchAll(pattern)].map(([, type, named, awaited]) => {
    const specifier = named ?? awaited;
    const file = specifier.startsWith(".") ? posix.join(posix.dirname(path), specifier) : undefined;
    return { specifier, file, runs: !type };
  });
}

function importFault(owner, { specifier, file, runs }) {
  // The command reads its version from the root's manifest.
  if (owner === "cli" && file === "package.json") return undefined;
  if (file) return ownerOf(file) === owner ? undefined : "reaches into another package";
  if (specifier.startsWith("node:")) {
    return MAY_TOUCH_THE_SYSTEM.includes(owner) ? undefined : "touches the system";
  }
  const library = libraryOf(specifier);
  if (library === "highs") return "is for tests only";
  if (library.startsWith("@ibd/")) {
    const used = library.slice("@ibd/".length);
    if (!MAY_USE[owner].includes(used)) return "runs the wrong way";
    // One mistake must not both build a wrong blueprint and pass it.
    if (owner === "check" && used === "problem" && runs) return "is not for the checker";
    if (specifier !== library && !manifests[used].exports[specifier.replace(library, ".")]) return "is not an entry";
  }
  // The extension is bundled whole, and so declares nothing.
  return owner === "extension" || manifests[owner].dependencies?.[library] ? undefined : "is not declared";
}

/**
 * An import joins the two files or folders that stand side by side where its paths part. So a circle shows whether it
 * runs through files or only through their folders.
 */
function circlesIn(imports) {
  const uses = new Map();
  for (const [path, entries] of imports) {
    for (const { file } of entries.filter((entry) => entry.file)) {
      const [from, to] = [path, file].map((one) => one.split("/"));
      const depth = 1 + from.findIndex((name, place) => name !== to[place]);
      const [user, used] = [from, to].map((names) => names.slice(0, depth).join("/"));
      uses.set(user, (uses.get(user) ?? new Set()).add(used));
    }
  }
  return [...uses.keys()].filter((start) => {
    const reached = new Set(uses.get(start));
    for (const node of reached) for (const next of uses.get(node) ?? []) reached.add(next);
    return reached.has(start);
  });
}

function faultsOf(files) {
  const imports = new Map(Object.entries(files).map(([path, text]) => [path, importsOf(path, text)]));
  const faults = circlesIn(imports).map((node) => `${node} is in a circle`);
  for (const [path, entries] of imports) {
    const owner = ownerOf(path);
    for (const entry of entries) {
      const fault = importFault(owner, entry);
      if (fault) faults.push(`${path}: ${entry.specifier} ${fault}`);
    }
    const global = !MAY_TOUCH_THE_SYSTEM.includes(owner) && files[path].match(SYSTEM_GLOBALS);
    if (global) faults.push(`${path}: ${global[0]} touches the system`);
  }
  return faults;
}

test("the layers cover every package and run one way", () => {
  const order = Object.keys(MAY_USE);
  expect(names.toSorted()).toEqual(order.toSorted());
  for (const [place, name] of order.entries()) {
    expect(order.slice(0, place)).toEqual(expect.arrayContaining(MAY_USE[name]));
  }
});

test.each(names.filter((name) => name !== "extension"))("%s declares just what it imports", (name) => {
  const imported = Object.entries(sources)
    .filter(([path]) => ownerOf(path) === name)
    .flatMap(([path, text]) => importsOf(path, text))
    .filter(({ specifier, file }) => !file && !specifier.startsWith("node:"))
    .map(({ specifier }) => libraryOf(specifier));
  expect(new Set(Object.keys(manifests[name].dependencies ?? {}))).toEqual(new Set(imported));
});

test.each(names)("%s stays small enough to read", (name) => {
  const own = Object.entries(sources).filter(([path]) => ownerOf(path) === name);
  expect(own.reduce((lines, [, text]) => lines + text.split("\n").length, 0)).toBeLessThan(10_000);
});

test("the source breaks no rule", () => {
  expect(faultsOf(sources)).toEqual([]);
});

test.each([
  ["language/src/index.ts", 'import type { Problem } from "@ibd/problem";', "runs the wrong way"],
  ["optimise/src/index.ts", 'export {\n  one,\n  type Two,\n} from "@ibd/report";', "runs the wrong way"],
  ["optimise/src/index.ts", 'import { runOf } from "../../solver/src/program.ts";', "reaches into another package"],
  ["optimise/src/index.ts", 'import { runOf } from "@ibd/solver/src/program.ts";', "is not an entry"],
  ["sheets/src/index.ts", 'import { readFileSync } from "node:fs";', "touches the system"],
  ["sheets/src/index.ts", 'import { posix } from "node:path";', "touches the system"],
  ["solver/src/index.ts", 'const bytes = Buffer.from("");', "touches the system"],
  ["sheets/src/index.ts", 'import * as files from "fs";', "is not declared"],
  ["solver/src/index.ts", "const now = performance.now();", "touches the system"],
  ["cli/src/index.ts", 'const highs = await import("highs");', "is for tests only"],
  ["problem/src/problem.ts", 'import type { Prepared } from "./load.ts";', "problem.ts is in a circle"],
  // No file is in this circle.
  ["optimise/src/model/sums.ts", 'import type { Budget } from "../search/budget.ts";', "src/model is in a circle"],
  ["check/src/form.ts", 'import type { Slots } from "@ibd/optimise";', "runs the wrong way"],
  ["check/src/form.ts", 'import { usageOf } from "@ibd/problem";', "is not for the checker"],
])("a line added to %s is caught: %j", (file, line, fault) => {
  const path = `packages/${file}`;
  expect(faultsOf({ ...sources, [path]: `${line}\n${sources[path]}` }).join("\n")).toContain(fault);
});
