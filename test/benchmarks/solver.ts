// Our solver beside HiGHS. Run with `npm run bench -- [--only SECTION,...] [--cases NAME,...] [--cap SECONDS]
// [--seed N,...] [--release CLI.JS] [--write FOLDER]`. The last two, and any seed after the first, are for tied specs.
import { existsSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { GREATEST_SEED } from "@ibd/common";
import { banks } from "./solver/banks.ts";
import { goalCases, orderCases, panelCases, scalingCases, setCases, solverCases, tiedCases } from "./solver/cases.ts";
import { CHILD_FLAG, serveJob } from "./solver/child.ts";
import { writeSource } from "./solver/command.ts";
import { firstBlueprint } from "./solver/first.ts";
import { goals } from "./solver/goals.ts";
import { JOBS } from "./solver/jobs.ts";
import { orders } from "./solver/orders.ts";
import { panels } from "./solver/panels.ts";
import { proof } from "./solver/proof.ts";
import { relaxation } from "./solver/relaxation.ts";
import { scaling } from "./solver/scaling.ts";
import { sets } from "./solver/sets.ts";
import { simd } from "./solver/simd.ts";
import { tied } from "./solver/tied.ts";

/** A section takes the settings of `readFlags`, the lists already narrowed by `--cases`, and prints its table. */
const SECTIONS = { proof, relaxation, first: firstBlueprint, sets, tied, goals, orders, panels, scaling, banks, simd };

const DEFAULT_CAP = 120;
/** As `ibd solve` has it. Most tied cases run to the cap, five times over. */
const DEFAULT_TIED_CAP = 30;
const DEFAULT_GOAL_CAP = 10;

function choose(given, names, flag) {
  const chosen = given?.split(",") ?? names;
  const unknown = chosen.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`${flag} has no "${unknown}". Choose from ${names.join(", ")}.`);
  return chosen;
}

function readFlags() {
  const flags = ["only", "cases", "cap", "seed", "release", "write"];
  const options = Object.fromEntries(flags.map((name) => [name, { type: "string" }]));
  const { values } = parseArgs({ args: process.argv.slice(3), options });
  const { release, write } = values;
  const [cap, tiedCap, goalCap] = [DEFAULT_CAP, DEFAULT_TIED_CAP, DEFAULT_GOAL_CAP].map((usual) =>
    Number(values.cap ?? usual),
  );
  if (!(cap > 0 && cap <= 1e6)) throw new Error("--cap takes a number of seconds, above 0 and up to 1000000.");
  const seeds = (values.seed ?? "1").split(",").map((text) => (/^\d+$/.test(text) ? Number(text) : Infinity));
  if (seeds.some((seed) => seed > GREATEST_SEED)) {
    throw new Error(`--seed takes whole numbers up to ${GREATEST_SEED}, with commas between them.`);
  }
  if (release !== undefined && !existsSync(release)) {
    throw new Error(`--release takes the path of a built dist/cli.js, and "${release}" does not exist.`);
  }
  const [seed] = seeds;
  const lists = [
    solverCases(seed),
    scalingCases(seed),
    setCases(),
    tiedCases(seeds),
    goalCases(),
    orderCases(),
    panelCases(),
  ];
  const nameOf = ({ family, name }) => family ?? name;
  const names = choose(values.cases, [...new Set(lists.flat().map(nameOf))], "--cases");
  const [cases, sizes, withSets, withTies, withGoals, withOrders, withPanels] = lists.map((list) =>
    list.filter((entry) => names.includes(nameOf(entry))),
  );
  const sections = choose(values.only, Object.keys(SECTIONS), "--only");
  return {
    sections,
    cases,
    sizes,
    withSets,
    withTies,
    withGoals,
    withOrders,
    withPanels,
    cap,
    tiedCap,
    goalCap,
    seed,
    seeds,
    release,
    write,
  };
}

function writeFamilies({ withTies, write }) {
  const generated = withTies.filter(({ family }) => family);
  if (generated.length === 0) throw new Error("--write saves the tied families, and --cases names none of them.");
  for (const { name, source } of generated) console.log(writeSource(source(), join(write, name)));
}

async function main() {
  const { sections, ...settings } = readFlags();
  if (settings.write !== undefined) return writeFamilies(settings);
  const machine = `${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0]}, Node ${process.version}`;
  console.log(`${machine}. Seed ${settings.seeds.join(", ")}; generated cases use simulated banks.`);
  console.log(
    "Times are in ms. A warm time is the median of 3 to 9 runs after a warm-up, with the least and the most.",
  );
  for (const name of sections) await SECTIONS[name](settings);
  if (process.exitCode) console.log("\n**Some checks FAILED, and those cases are in no figure.**");
}

if (process.argv.includes(CHILD_FLAG)) serveJob(JOBS);
else {
  await main().catch((error) => {
    console.error(error.message);
    process.exitCode = 2;
  });
}
