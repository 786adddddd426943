// Timing, checking and printing.
import { existsSync, readFileSync } from "node:fs";

const LEAST_RUNS = 3;
const MOST_RUNS = 9;
const MILLISECONDS_OF_RUNS = 3000;
const MILLISECONDS_OF_WARMING = 300;

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const geometricMean = (values) => Math.exp(sum(values.map(Math.log)) / values.length);

export function check(holds, failure) {
  if (!holds) throw new Error(failure);
}

export function timed(work) {
  const start = performance.now();
  const answer = work();
  return { ...answer, time: performance.now() - start };
}

/** `run` returns `{ time }`, so that it can leave its preparation and its checks out. */
export function warm(run) {
  for (const start = performance.now(); performance.now() - start < MILLISECONDS_OF_WARMING; ) run();
  const times = [];
  while (times.length < LEAST_RUNS || (times.length < MOST_RUNS && sum(times) < MILLISECONDS_OF_RUNS)) {
    times.push(run().time);
  }
  times.sort((left, right) => left - right);
  const median = (times[(times.length - 1) >> 1] + times[times.length >> 1]) / 2;
  return { median, least: times[0], most: times.at(-1) };
}

/** On Linux `maxRSS` starts from the size of the parent process, so the kernel's other figure is used. */
export function peakMegabytes() {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return (Number(status.match(/VmHWM:\s*(\d+)/)?.[1] ?? process.resourceUsage().maxRSS) * 1024) / 1e6;
}

export const figure = (value) =>
  value.toLocaleString("en-US", value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
export const spread = ({ median, least, most }) => `${figure(median)} (${figure(least)}–${figure(most)})`;
export const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

/** Prints the table's head, and calls `measure(source, entry)` to print each case's rows. Returns what that returns. */
export async function table({ title, method, columns }, cases, measure) {
  if (cases.length === 0) return [];
  console.log(`\n## ${title}\n\n${method}\n`);
  printRow(["Case", ...columns]);
  printRow(["---", ...columns.map(() => "---:")]);
  const printNote = (name, note) => printRow([name, note, ...columns.slice(1).map(() => "")]);
  const results = [];
  for (const entry of cases) {
    try {
      const source = entry.source();
      if (source) results.push(await measure(source, entry));
      else printNote(entry.name, "skipped: needs ../shared/cases");
    } catch (error) {
      printNote(entry.name, `**FAILED**: ${error.message}`);
      process.exitCode = 1;
    }
  }
  console.log("");
  return results.flat();
}

/** Judges the worst of `entries`, each `{ name, value }`. A missed target is reported, but is no failure. */
export function printTarget(label, entries, { least, most }) {
  const ordered = entries.toSorted((left, right) => left.value - right.value);
  const worst = least === undefined ? ordered.at(-1) : ordered[0];
  if (!worst) return console.log(`- ${label}: not measured.`);
  const isMet = least === undefined ? worst.value <= most : worst.value >= least;
  const target = least === undefined ? `at most ${most}` : `at least ${least}`;
  console.log(`- ${label}: ${figure(worst.value)} (${worst.name}). Target ${target}: ${isMet ? "met" : "**missed**"}.`);
}
