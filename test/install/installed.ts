// Installs the package as a user would, away from the checkout, and runs what was installed.
import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll } from "vitest";

const ON_WINDOWS = process.platform === "win32";
/** `npm run` names the checkout in the environment, and nothing may land there. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_((local|global)_)?prefix$|package_)/i.test(name)),
);

export interface Installed {
  /** The package's own folder. */
  home: string;
  /** A folder from which the package can be imported. */
  project: string;
  /** The link or .cmd file that npm made. */
  command: string;
}

/** Rejects, with the program's output, unless it exits with 0. */
export function run(folder: string, program: string, words: string[]) {
  const options = { cwd: folder, env, maxBuffer: 1e8 };
  if (!program.endsWith(".cmd")) return promisify(execFile)(program, words, options);
  const line = [program, ...words].map((word) => `"${word}"`).join(" ");
  return promisify(execFile)(line, { ...options, shell: true });
}

export function npm(folder: string, ...words: string[]) {
  const script = process.env.npm_execpath;
  if (!script) throw new Error("Run this test through npm or npx, which say where npm is.");
  return run(folder, process.execPath, [join(dirname(script), "npm-cli.js"), ...words, "--no-audit", "--no-fund"]);
}

/** A folder with spaces and accents in its path, which lasts as long as the suite that asks for it. */
export function awkwardFolder(): string {
  const folder = join(realpathSync.native(tmpdir()), `ibd à Genève ${randomUUID().slice(0, 8)}`);
  beforeAll(() => mkdirSync(folder));
  afterAll(() => rm(folder, { recursive: true, force: true, maxRetries: 10 }), 120_000);
  return folder;
}

export async function installLocally(folder: string, source: string): Promise<Installed> {
  const project = join(folder, "mon projet");
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  await npm(project, "install", source);
  const command = join(project, "node_modules/.bin", ON_WINDOWS ? "ibd.cmd" : "ibd");
  return { project, command, home: join(project, "node_modules/item-bank-designer") };
}

export async function installGlobally(folder: string, source: string): Promise<Installed> {
  const prefix = join(folder, "mes outils");
  await npm(folder, "install", "--global", "--prefix", prefix, source);
  const project = ON_WINDOWS ? prefix : join(prefix, "lib");
  const command = join(prefix, ON_WINDOWS ? "ibd.cmd" : "bin/ibd");
  return { project, command, home: join(project, "node_modules/item-bank-designer") };
}
