// What must hold of every install. npm's exit status alone proves nothing: it can be 0 with no command installed.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../support/folders.ts";
import { startClient } from "../support/lsp-client.ts";
import { BANK, endlessSpec, SIMPLE } from "../support/specs.ts";
import { awkwardFolder, type Installed, run } from "./installed.ts";

const CONSUMER = `import { type Result, type Status, solveFile } from "item-bank-designer";
const result: Result = await solveFile("spec.ibd", { onProgress: ({ bound }) => bound.toFixed() });
export const status: Status = result.status;
// @ts-expect-error
export const cost: string = result.cost;
`;

// A solve does without a thread that fails, so only a thread's own news shows that it works.
const THREADED = `import os from "node:os";
import { syncBuiltinESMExports } from "node:module";
os.availableParallelism = () => 2;
syncBuiltinESMExports();
const { solveFile } = await import("item-bank-designer");
const controller = new AbortController();
process.on("worker", (worker) => worker.on("message", (news) => news !== "ready" && controller.abort()));
const { interruption } = await solveFile("endless.ibd", { gap: 0, timeLimit: 60, signal: controller.signal });
console.log(interruption);
`;

export function checkInstall(install: (folder: string) => Promise<Installed>): void {
  const scratch = awkwardFolder();
  const folder = awkwardFolder();
  let installed: Installed;
  const ibd = async (...words: string[]) => (await run(folder, installed.command, words)).stdout;
  const read = (name: string) => readFileSync(join(folder, name), "utf8");

  async function node(name: string, code: string): Promise<string> {
    writeFileSync(join(installed.project, name), code);
    return (await run(folder, process.execPath, [join(installed.project, name)])).stdout.trim();
  }

  beforeAll(async () => {
    installed = await install(scratch);
    writeFileSync(join(folder, "spec.ibd"), SIMPLE);
    writeFileSync(join(folder, "bank.csv"), BANK);
  }, 600_000);

  test("gives its version", async () => {
    expect((await ibd("--version")).trim()).toBe(manifest.version);
  });

  test("solves an example, and saves it in every format", async () => {
    const outputs = ["html", "xlsx", "csv"].flatMap((ending) => ["--out", `plan d’été.${ending}`]);
    const result = JSON.parse(await ibd("solve", join(installed.home, "examples/first.ibd"), "--json", ...outputs));
    expect(result.status).toBe("optimal");
    expect(read("plan d’été.html")).toContain("<svg");
    expect(read("plan d’été.csv")).toContain("Algebra");
    const parts = Object.values(unzipSync(readFileSync(join(folder, "plan d’été.xlsx"))));
    expect(parts.map((part) => strFromU8(part)).join()).toContain("Algebra");
  });

  test("starts a spec from a bank", async () => {
    cpSync(join(installed.home, "examples/simulated-mathematics.csv"), join(folder, "mes données.csv"));
    await ibd("init", "mes données.csv", "--out", "début.ibd");
    expect(read("début.ibd")).toContain('file: "mes données.csv"');
  });

  test("simulates", async () => {
    const spec = "items {\n  b: -1 to 1 step 1\n}\nform F {\n  length: 4\n  information at 0: at least 0.1\n}\n";
    writeFileSync(join(folder, "risk.ibd"), spec);
    expect(await ibd("simulate", "risk.ibd", "--trials", "123", "--json")).toMatch(/"trials": ?123\b/);
  });

  test("serves an editor", async () => {
    const client = await startClient(join(installed.home, manifest.bin.ibd));
    onTestFinished(() => client.child.kill() && client.exited);
    const spec = client.open(pathToFileURL(join(folder, "spec.ibd")).href, SIMPLE);
    expect(await spec.solve()).toMatchObject({ status: "optimal", page: expect.stringContaining("Algebra") });
  });

  test("is a library", async () => {
    const code = 'import { solveFile } from "item-bank-designer"; console.log((await solveFile("spec.ibd")).cost);';
    expect(await node("cost.mjs", code)).toBe("5.5");
  });

  test("searches on a second thread", async () => {
    const copies = [1, 2, 3].map((more) => `form More${more} extends Endless { sum weight: at least ${more} }\n`);
    writeFileSync(join(folder, "endless.ibd"), endlessSpec() + copies.join(""));
    expect(await node("threads.mjs", THREADED)).toBe("cancelled");
  });

  test("has types that stand alone, and exports each of them", async () => {
    const declarations = readFileSync(join(installed.home, "dist/library.d.ts"), "utf8");
    expect(declarations).not.toMatch(/^(declare )?(interface|type) /m);
    writeFileSync(join(installed.project, "use.mts"), CONSUMER);
    const flags = ["--ignoreConfig", "--strict", "--noEmit", "--module", "nodenext", "--skipLibCheck", "false"];
    const compiler = join(ROOT, "node_modules/typescript/bin/tsc");
    expect((await run(installed.project, process.execPath, [compiler, ...flags, "use.mts"])).stdout).toBe("");
  });

  test("carries its own licence and those of the libraries in it", () => {
    expect(readFileSync(join(installed.home, "LICENSE"), "utf8")).toContain("MIT");
    const notices = readFileSync(join(installed.home, "dist/THIRD-PARTY-LICENSES.txt"), "utf8");
    for (const name of ["chevrotain", "@observablehq/plot", "internmap", "write-excel-file"])
      expect(notices).toContain(`\n${name} `);
  });
}
