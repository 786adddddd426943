// The blueprint page and the spreadsheets get bundles of their own. Merely scanning their libraries would slow every start.
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const source = join(root, "packages/report/src");

const PARTS = [
  // linkedom tries to load this native module, and does without it.
  { name: "page", entry: "document.ts", options: { minify: true, keepNames: true, external: ["canvas"] } },
  // fflate sends the text of its functions to a thread, where the helper that keeps names would be missing.
  { name: "sheets", entry: "files.ts", options: {} },
];

/** Makes a bundle load each part from the file that `buildParts` puts beside it. */
export const partsApart = {
  name: "parts-apart",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/(document|files)\.ts$/ }, ({ path, resolveDir }) => {
      const part = PARTS.find(
        ({ name, entry }) => path === `./${entry}` && relative(resolveDir, join(source, name)) === "",
      );
      return part && { path: `./${part.name}.cjs`, external: true };
    });
  },
};

// The CommonJS packages in a bundle call `require` for Node's own modules.
export const REQUIRE =
  'import { createRequire as createBundleRequire } from "node:module";\n' +
  "const require = createBundleRequire(import.meta.url);";

const THREAD = {
  file: "ibd-thread.mjs",
  path: join(root, "packages/host/src/threads/worker.ts"),
  options: { format: "esm", banner: { js: REQUIRE } },
};

/** Builds the parts, and the program of a solve's threads. */
export function buildParts(outdir) {
  const parts = PARTS.map((part) => ({ ...part, file: `${part.name}.cjs`, path: join(source, part.name, part.entry) }));
  return Promise.all(
    [...parts, THREAD].map(({ file, path, options }) =>
      build({
        absWorkingDir: root,
        metafile: true,
        entryPoints: [path],
        outfile: join(outdir, file),
        bundle: true,
        platform: "node",
        target: "node20",
        format: "cjs",
        logLevel: "warning",
        ...options,
      }),
    ),
  );
}
