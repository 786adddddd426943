// code-server is VS Code with its window in a browser, which lets a test drive it without a screen.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { findChromium, findProgram } from "./programs.mjs";

const VERSION = "4.100.3"; // The last release that runs on Node 20.
const NEEDED = ["g++", "make", "python3", "rg"];

function npm(folder, ...words) {
  const env = Object.fromEntries(
    // `npm run` names this repository in the environment, and the install must not land in it.
    Object.entries(process.env).filter(([name]) => !/^npm_config_(local_)?prefix$/i.test(name)),
  );
  execFileSync("npm", [...words, "--no-audit", "--no-fund"], {
    cwd: folder,
    stdio: "inherit",
    env: { ...env, npm_config_build_from_source: "true" },
  });
}

function install(folder) {
  const missing = NEEDED.filter((name) => !findProgram(name));
  if (missing.length > 0) {
    throw new Error(`Installing code-server needs ${missing.join(", ")} on PATH. See .ci/run.`);
  }
  const editor = join(folder, "node_modules/code-server/lib/vscode");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true }));

  // Some install scripts fetch binaries, so none runs, and the three native modules in use are built.
  npm(folder, "install", "--ignore-scripts", `code-server@${VERSION}`);
  for (const part of [editor, join(editor, "extensions")]) {
    npm(part, "install", "--ignore-scripts", "--omit=dev");
  }
  npm(folder, "rebuild", "argon2");
  npm(editor, "rebuild", "@vscode/spdlog", "native-watchdog");

  symlinkSync("node_modules", join(editor, "node_modules.asar"));
  const searchFolder = join(editor, "node_modules/@vscode/ripgrep/bin");
  mkdirSync(searchFolder, { recursive: true });
  symlinkSync(findProgram("rg"), join(searchFolder, "rg"));
}

/** Installs code-server into the user's cache unless it is there, and returns its entry script. */
export function installVsCode() {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const folder = join(cache, "item-bank-designer", `code-server-${VERSION}`);
  // Written last, so that an interrupted install is done again.
  const finished = join(folder, "finished");
  if (!existsSync(finished)) {
    install(folder);
    writeFileSync(finished, "");
  }
  return join(folder, "node_modules/code-server/out/node/entry.js");
}

/** Called by vitest before any scenario, so that a slow download does not count against one. */
export function setup() {
  findChromium();
  installVsCode();
}
