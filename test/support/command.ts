import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { folderWith, ROOT } from "./folders.ts";

export interface Finished {
  status: number | null;
  stdout: string;
  stderr: string;
}

interface Options {
  env?: Record<string, string>;
  /** JavaScript to run in the process before the command starts. */
  preload?: string;
  onStart?: (child: ChildProcessWithoutNullStreams) => void;
}

/** Makes the command take its pipes for a terminal. */
export const AS_TERMINAL = "process.stdout.isTTY = process.stderr.isTTY = true;";

/** Runs the built `ibd` in a folder. */
export async function ibd(folder: string, words: string[], options: Options = {}): Promise<Finished> {
  const preload = options.preload && join(folderWith({ "preload.mjs": options.preload }), "preload.mjs");
  const flags = preload ? ["--import", pathToFileURL(preload).href] : [];
  const env = { ...process.env, NO_COLOR: "", TERM: "xterm", ...options.env };
  const child = spawn(process.execPath, [...flags, join(ROOT, "dist/cli.js"), ...words], { cwd: folder, env });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  options.onStart?.(child);
  const [status] = await once(child, "close");
  return { status, ...output };
}
