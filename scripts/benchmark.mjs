// Runs one of test/benchmarks. Node 20 cannot run TypeScript, so it is bundled first, with the workspace's packages.
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { buildCore } from "./build-core.mjs";

const [name] = process.argv.slice(2);
const root = fileURLToPath(new URL("..", import.meta.url));
const outfile = join(root, "node_modules/.cache/benchmarks", `${name}.mjs`);

// Tools and scripts find their own files from where they lie, so those that a benchmark imports stay there.
const leaveTools = {
  name: "leave-tools",
  setup({ onResolve }) {
    onResolve({ filter: /.*/ }, ({ path, importer, resolveDir }) => {
      if (!importer.startsWith(join(root, "test")) || path.startsWith("@ibd/") || path.endsWith(".ts"))
        return undefined;
      return { path: path.startsWith(".") ? pathToFileURL(join(resolveDir, path)).href : path, external: true };
    });
  },
};

await buildCore();
await build({
  entryPoints: [join(root, "test/benchmarks", `${name}.ts`)],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  plugins: [leaveTools],
  banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
});
await import(pathToFileURL(outfile).href);
