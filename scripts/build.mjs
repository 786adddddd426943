// Builds dist/: the command, the page, the sheets, the library and its types. Standard output stays empty, for `npm start` and `npm pack`.
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildParts, partsApart, REQUIRE } from "./build-apart.mjs";
import { buildCore } from "./build-core.mjs";
import { deferLibraries } from "./build-deferred.mjs";
import { libraryTypes } from "./library-types.mjs";
import { writeLicences } from "./licences.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

function bundle(entry, file, options) {
  return build({
    absWorkingDir: root,
    metafile: true,
    entryPoints: [entry],
    outfile: join(dist, file),
    bundle: true,
    platform: "node",
    target: "node20",
    format: "esm",
    plugins: [partsApart, deferLibraries],
    logLevel: "warning",
    ...options,
  });
}

const serverApart = {
  name: "server-apart",
  setup(bundler) {
    bundler.onResolve({ filter: /^@ibd\/server$/ }, () => ({ path: "./server.cjs", external: true }));
  },
};

/** One function, which launch.ts compiles and calls. Code from V8's cache cannot use `import()` in Node 20. */
const COMMAND = {
  format: "cjs",
  banner: { js: '(function (require, importMetaUrl) { "use strict";' },
  footer: { js: "})" },
  define: { "import.meta.url": "importMetaUrl" },
  // Less to read, and no comments, whose letters would double the size of the text in memory.
  minifyWhitespace: true,
  supported: { "dynamic-import": false },
  plugins: [partsApart, serverApart, deferLibraries],
};

await buildCore();
// Whatever an earlier build or run left would go into the tarball.
rmSync(dist, { recursive: true, force: true });
const [types, ...builds] = await Promise.all([
  libraryTypes(root),
  buildParts(dist),
  bundle("packages/cli/src/launch.ts", "cli.js", { banner: { js: "#!/usr/bin/env node" } }),
  bundle("packages/cli/src/main.ts", "command.cjs", COMMAND),
  bundle("packages/server/src/index.ts", "server.cjs", { format: "cjs" }),
  bundle("packages/cli/src/index.ts", "library.js", { banner: { js: REQUIRE } }),
]);
writeFileSync(join(dist, ".npmignore"), "cache\n");
writeFileSync(join(dist, "library.d.ts"), types);
writeLicences(root, builds.flat(), dist);
chmodSync(join(dist, "cli.js"), 0o755);
