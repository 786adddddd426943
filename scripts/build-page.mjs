// The blueprint page gets a bundle of its own. Merely scanning its plotting library would slow every start.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const folder = fileURLToPath(new URL("../packages/report/src/page", import.meta.url));

/** Makes a bundle load the page from the file that `buildPage` puts beside it. */
export const pageApart = {
  name: "page-apart",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/document\.ts$/ }, ({ resolveDir }) =>
      resolveDir === folder ? { path: "./page.mjs", external: true } : undefined,
    );
  },
};

export function buildPage(outdir) {
  return build({
    entryPoints: [join(folder, "document.ts")],
    outfile: join(outdir, "page.mjs"),
    bundle: true,
    platform: "node",
    target: "node20",
    format: "esm",
    minify: true,
    keepNames: true,
    // linkedom tries to load this native module, and does without it.
    external: ["canvas"],
    logLevel: "warning",
  });
}
