// Runs one of test/benchmarks. Node 20 cannot run TypeScript, so it is bundled first.
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const [name] = process.argv.slice(2);
const root = new URL("..", import.meta.url);
const outfile = fileURLToPath(new URL(`node_modules/.cache/benchmarks/${name}.mjs`, root));
const entry = fileURLToPath(new URL(`test/benchmarks/${name}.ts`, root));
await build({ entryPoints: [entry], outfile, bundle: true, packages: "external", platform: "node", format: "esm" });
await import(pathToFileURL(outfile).href);
