// Whole commands: today's, and the release's.
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { check, timed } from "./measure.ts";

export const RELEASE = "715156c";
const RELEASE_FOLDER = resolve("node_modules/.cache/benchmarks", RELEASE);
/** For reading the banks and printing the result, which the time limit does not cover. */
const SECONDS_OF_GRACE = 30;

/** Builds the project in `folder`, and returns the path of its command. */
export function buildCommand(folder) {
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: folder, stdio: "pipe" });
  return resolve(folder, "dist/cli.js");
}

/** The release's command, built once from git history with the packages of its own lock file. */
export function buildRelease() {
  const command = join(RELEASE_FOLDER, "dist/cli.js");
  if (existsSync(command)) return command;
  const folder = `${RELEASE_FOLDER}-source`;
  const options = { cwd: folder, stdio: "pipe" };
  rmSync(folder, { recursive: true, force: true });
  try {
    execFileSync("git", ["clone", "--quiet", "--shared", "--no-checkout", ".", folder], { stdio: "pipe" });
    execFileSync("git", ["checkout", "--quiet", "--detach", RELEASE], options);
    // Through a shell, since npm is a batch file on Windows.
    execSync("npm ci --ignore-scripts --no-audit --no-fund --prefer-offline", options);
    buildCommand(folder);
    // Last, so that a build that was cut short is never taken for a whole one.
    renameSync(folder, RELEASE_FOLDER);
    return command;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Saves a generated spec with its files, and returns the spec's path. */
export function writeSource({ text, files }, folder) {
  mkdirSync(folder, { recursive: true });
  for (const [name, contents] of Object.entries({ ...files, "spec.ibd": text })) {
    writeFileSync(join(folder, name), contents);
  }
  return join(folder, "spec.ibd");
}

/** Times `ibd solve` from the start of its process to its end. The cost is Infinity without a blueprint. */
export function solveWithCommand(command, source, seconds) {
  const folder = mkdtempSync(join(tmpdir(), "ibd-benchmark-"));
  try {
    const spec = source.path ?? writeSource(source, folder);
    const timeout = Math.ceil(1000 * (seconds + SECONDS_OF_GRACE));
    const options = { encoding: "utf8", maxBuffer: Infinity, timeout, killSignal: "SIGKILL" };
    const { stdout, stderr, error, signal, time } = timed(() =>
      spawnSync(process.execPath, [command, "solve", spec, "--json", "--time-limit", `${seconds}`], options),
    );
    check(error?.code !== "ETIMEDOUT", "overran, and was ended");
    check(stdout && !signal, `the command gave no result: ${error?.message ?? signal ?? stderr}`);
    const { status, cost, bound, routedBound, goal, summaries, diagnostics } = JSON.parse(stdout);
    const fault = diagnostics.find(({ severity }) => severity === "error");
    check(!fault, fault?.message);
    return { status, cost: cost ?? Infinity, bound: bound ?? -Infinity, routedBound, goal, summaries, time };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
