// Our solver beside HiGHS. Run with `npm run bench -- [--only SECTION,...] [--cases NAME,...] [--cap SECONDS] [--seed N]`.
import { cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { banks } from "./solver/banks.ts";
import { scalingCases, setCases, solverCases, tiedCases } from "./solver/cases.ts";
import { CHILD_FLAG, serveJob } from "./solver/child.ts";
import { firstBlueprint } from "./solver/first.ts";
import { JOBS } from "./solver/jobs.ts";
import { proof } from "./solver/proof.ts";
import { relaxation } from "./solver/relaxation.ts";
import { scaling } from "./solver/scaling.ts";
import { sets } from "./solver/sets.ts";
import { simd } from "./solver/simd.ts";
import { tied } from "./solver/tied.ts";

/** A section takes `{ cases, sizes, withSets, withTies, cap }`, the lists already narrowed by `--cases`, and prints its table. */
const SECTIONS = { proof, relaxation, first: firstBlueprint, sets, tied, scaling, banks, simd };

function choose(given, names, flag) {
  const chosen = given?.split(",") ?? names;
  const unknown = chosen.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`${flag} has no "${unknown}". Choose from ${names.join(", ")}.`);
  return chosen;
}

function readFlags() {
  const options = Object.fromEntries(["only", "cases", "cap", "seed"].map((name) => [name, { type: "string" }]));
  const { values } = parseArgs({ args: process.argv.slice(3), options });
  const [cap, seed] = [Number(values.cap ?? 120), Number(values.seed ?? 1)];
  if (!(cap > 0 && cap <= 1e6)) throw new Error("--cap takes a number of seconds, above 0 and up to 1000000.");
  if (!(Number.isSafeInteger(seed) && seed >= 0)) throw new Error("--seed takes a whole number.");
  const lists = [solverCases(seed), scalingCases(seed), setCases(), tiedCases()];
  const names = choose(
    values.cases,
    lists.flat().map(({ name }) => name),
    "--cases",
  );
  const [cases, sizes, withSets, withTies] = lists.map((list) => list.filter(({ name }) => names.includes(name)));
  return {
    sections: choose(values.only, Object.keys(SECTIONS), "--only"),
    cases,
    sizes,
    withSets,
    withTies,
    cap,
    seed,
  };
}

async function main() {
  const { sections, ...settings } = readFlags();
  const machine = `${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0]}, Node ${process.version}`;
  console.log(`${machine}. Seed ${settings.seed}; generated cases use simulated banks.`);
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
