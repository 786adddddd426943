// How quickly the language server answers, and whether its memory grows. Run with `npm run bench:editor`.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { startClient } from "../support/lsp-client.ts";

const path = "examples/paper-size.ibd";
const text = readFileSync(path, "utf8");
const ROUNDS = 7;
const EDITS = 1000;

const BREAKS = [
  ["length too short", /length: \d+/, "length: 12"],
  ["count too high", /(count per (?:topic|skill)): .*/, "$1: at least 20"],
  ["information out of reach", /information at 2: .*/, "information at 2: at least 90"],
  ["targets that clash", /information at 0: .*/, "information at 0: at most 1"],
  ["a child against its parent", /shift: 0.6/, "shift: 0.6\n  count where b > 0: 0"],
];

// Loaded into both threads of the server. Each writes its memory, after a collection, when its file is emptied.
const PROBE = `
  const fs = require("node:fs");
  const file = require("node:path").join(__dirname, require("node:worker_threads").isMainThread ? "main" : "worker");
  setInterval(() => {
    if (!fs.existsSync(file) || fs.statSync(file).size > 0) return;
    gc();
    gc();
    fs.writeFileSync(file, JSON.stringify(process.memoryUsage()));
  }, 200).unref();`;

const folder = mkdtempSync(join(tmpdir(), "ibd-bench-"));
writeFileSync(join(folder, "probe.cjs"), PROBE);
const client = await startClient(resolve("dist/cli.js"), {
  nodeFlags: ["--expose-gc", "--require", join(folder, "probe.cjs")],
});
const spec = client.open(pathToFileURL(resolve(path)).href, text);

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function show(name, times, target) {
  const sorted = times.toSorted((left, right) => left - right);
  const [median, worst] = [sorted[sorted.length >> 1], sorted.at(-1)].map((time) => time.toFixed(0).padStart(5));
  const verdict = target ? `, ${times.filter((time) => time > target).length} of ${times.length} over ${target}` : "";
  console.log(`  ${name.padEnd(30)}median ${median}, worst ${worst}${verdict}`);
}

async function measureConflicts() {
  console.log("From an edit to its conflict, in ms, debounce included");
  const conflict = () => spec.diagnostics()?.find(({ code }) => code === "infeasible");
  for (const [name, pattern, replacement] of BREAKS) {
    const [first, minimal] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      spec.edit(text);
      await spec.reaches(/^(solving|ready)/);
      const start = performance.now();
      spec.edit(text.replace(pattern, replacement));
      await client.until(conflict);
      first.push(performance.now() - start);
      await client.until(() => conflict() && !conflict().message.includes("Still finding out"));
      minimal.push(performance.now() - start);
    }
    show(name, first, 300);
    show("  until it is narrowed", minimal);
  }
}

async function measureAnswers() {
  console.log("Requests during a solve, in ms");
  const [hovers, completions] = [[], []];
  const isSolving = () => client.all("ibd/status").at(-1).state === "solving";
  for (let round = 0; hovers.length < 100 && round < 200; round++) {
    spec.edit(text.replace("copies: 10", `copies: ${11 + round}`));
    await spec.reaches(/^(solving|ready)/);
    while (isSolving() && hovers.length < 100) {
      hovers.push(await timed(() => spec.hover("information at 0")));
      const position = spec.at("count per ", 10);
      completions.push(await timed(async () => (await spec.ask("completion", { position }))[0].label));
      await setTimeout(10);
    }
  }
  show("hover", hovers, 50);
  show("completion", completions, 50);
}

async function memoryOf(thread) {
  const file = join(folder, thread);
  writeFileSync(file, "");
  while (!readFileSync(file, "utf8").endsWith("}")) await setTimeout(20);
  return JSON.parse(readFileSync(file, "utf8"));
}

async function measureMemory() {
  console.log("Memory in MB after a collection; each edit waits for the worker's verdict");
  const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(1).padStart(6);
  for (let edit = 1; edit <= EDITS; edit++) {
    const changed = text.replace("copies: 10", `copies: ${11 + (edit % 7)}`).replace("0.6\n", `0.6${edit + 1000}\n`);
    spec.edit(edit % 2 === 1 ? changed : changed.replace(BREAKS[0][1], BREAKS[0][2]));
    await spec.reaches(/^(solving|ready|infeasible)/);
    if (edit % 100 !== 0) continue;
    await spec.solve();
    const [main, worker] = [await memoryOf("main"), await memoryOf("worker")];
    console.log(
      `  ${String(edit).padStart(4)} edits: main heap ${megabytes(main.heapUsed)}, worker heap ${megabytes(worker.heapUsed)}, ` +
        `worker buffers ${megabytes(worker.external)}, process ${megabytes(worker.rss)}`,
    );
  }
}

try {
  console.log(`${path}; ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0]}, Node ${process.version}`);
  await spec.reaches(/^(solving|ready)/);
  await measureConflicts();
  await measureAnswers();
  await measureMemory();
  if (client.all("window/logMessage").length > 0) throw new Error("The worker was restarted, so the figures are void.");
} finally {
  client.child.kill();
  rmSync(folder, { recursive: true, force: true });
}
