import { compileCore } from "../../../scripts/build-core.mjs";
import { inChild } from "./child.ts";
import { buildCommand, buildRelease, RELEASE, solveWithCommand } from "./command.ts";
import { advantages, amount, bothProved } from "./compare.ts";
import { check, figure, geometricMean, printRow, printTarget, table } from "./measure.ts";
import { checkAgainst } from "./ours.ts";

const LABELS = {
  command: "ibd",
  single: "one thread",
  scalar: "one thread, no SIMD",
  release: `release ${RELEASE}`,
  highs: "HiGHS",
};

export async function tied({ withTies, tiedCap: seconds, release }) {
  if (withTies.length === 0) return;
  const runners = await prepareRunners(seconds, release);
  const head = {
    title: "Stock, writers and reuse",
    method:
      `One cold run of each, until the proof at a gap of 0.01% or for ${seconds} s. "ibd" and the release are whole ` +
      "commands, free to use every processor. Times run from the start of the process, but HiGHS's is its solving " +
      "time alone, on the model that `ibd export` saves. Memory is the peak of the whole process.",
    columns: ["Run", "Status", "Cost", "Bound", "First blueprint", "Time", "Peak MB"],
  };
  const rows = await table(head, withTies, async (source, { name }) => {
    const runs = {};
    for (const [key, runner] of Object.entries(runners)) {
      const run = await runner(source);
      printRow([key === "command" ? name : "", LABELS[key], ...cellsOf(run)]);
      if (!run.note) runs[key] = run;
    }
    checkRuns(runs, source.limits);
    return { name, ...runs, known: source.limits?.cost };
  });
  if (rows.length === 0) return;
  printGain("Threads", rows, "command", "single");
  printGain("SIMD", rows, "single", "scalar");
  for (const rival of ["release", "highs"]) printBetter(`Where ${LABELS[rival]} does better`, rows, rival, "command");
  printTargets(rows);
}

/** Each takes a case's source, and gives a run or a `note` on why there is none. */
async function prepareRunners(seconds, givenRelease) {
  const command = buildCommand(".");
  const bytes = await compileCore({ simd: false });
  const release = givenRelease ?? releaseIfPossible();
  return {
    command: (source) => solveWithCommand(command, source, seconds),
    single: (source) => inChild("bank", { source, seconds }),
    scalar: (source) => inChild("bank", { source, seconds, bytes }),
    release: (source) => (release ? rival(() => solveWithCommand(release, source, seconds)) : { note: "skipped" }),
    highs: (source) => rival(() => inChild("highsBank", { source, seconds })),
  };
}

function releaseIfPossible() {
  try {
    return buildRelease();
  } catch (error) {
    const cause = error.message.split("\n")[0];
    console.log(
      `\n**Release ${RELEASE} is skipped**: it could not be built (${cause}). Name its cli.js with --release.`,
    );
    return undefined;
  }
}

/** A rival can run out of memory on these cases, or overrun its limit. That is a result, not a failed check. */
export async function rival(solve) {
  try {
    return (await solve()) ?? { note: "overran, and was ended" };
  } catch (error) {
    return { note: `aborted (${error.message.split("\n")[0]})` };
  }
}

function cellsOf({ note, status, cost, bound, first, time, peak }) {
  if (note) return [note, "", "", "", "", ""];
  const ifKnown = (value) => (Number.isFinite(value) ? figure(value) : "");
  return [status, amount(cost), amount(bound), ...[first, time, peak].map(ifKnown)];
}

/** Every case has a blueprint, and none may cost less than any run's bound. */
function checkRuns(runs, limits) {
  for (const [key, run] of Object.entries(runs)) {
    check(run.status !== "infeasible", `${LABELS[key]} calls it infeasible`);
    if (limits) checkAgainst(run, limits, `is known (${LABELS[key]})`);
    for (const [otherKey, other] of Object.entries(runs)) {
      checkAgainst(run, other, `is from ${LABELS[otherKey]} (against ${LABELS[key]})`);
    }
  }
}

function printBetter(label, rows, key, otherKey) {
  const compared = rows.filter((row) => row[key] && row[otherKey]);
  if (compared.length === 0) return console.log(`- ${label}: not measured.`);
  const better = compared
    .map((row) => ({ name: row.name, ways: advantages(row[key], row[otherKey]) }))
    .filter(({ ways }) => ways.length > 0);
  console.log(`- ${label}: ${better.length} of ${compared.length} cases.`);
  for (const { name, ways } of better) console.log(`  - ${name}: ${ways.join("; ")}.`);
}

function printGain(feature, rows, key, withoutKey) {
  const proved = rows.filter((row) => bothProved(row[key], row[withoutKey]));
  if (proved.length > 0) {
    const gain = figure(geometricMean(proved.map((row) => row[withoutKey].time / row[key].time)));
    console.log(
      `- ${feature}, time without ÷ time with: ${gain} (geometric mean of the ${proved.length} that both prove).`,
    );
  }
  printBetter(`${feature}, better with`, rows, key, withoutKey);
  printBetter(`${feature}, better without`, rows, withoutKey, key);
}

function printTargets(rows) {
  const entries = (some, measure) => some.map((row) => ({ name: row.name, value: measure(row) }));
  const firsts = entries(rows, ({ single }) => single.first);
  const peaks = entries(rows, ({ single }) => single.peak);
  const withKnown = rows.filter(({ known }) => known > 0);
  const excesses = entries(withKnown, ({ command, known }) => 100 * (command.cost / known - 1));
  printTarget("Slowest first blueprint", firsts, { most: 5000 });
  printTarget("Most above the best known cost, in percent", excesses, { most: 0.5 });
  printTarget("Greatest peak MB", peaks, { most: 1000 });
}
