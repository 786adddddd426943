// Gathers the extension in build/extension and packs it as item-bank-designer.vsix.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { buildParts, partsApart } from "./build-apart.mjs";
import { buildCore } from "./build-core.mjs";
import { writeLicences } from "./licences.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const staging = join(root, "build/extension");
const BUNDLE = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  logLevel: "warning",
};

function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), "utf8"));
}

async function exportFormats() {
  const outfile = join(root, "build/formats.cjs");
  await build({
    ...BUNDLE,
    stdin: { contents: 'export { OUTPUT_FORMATS } from "@ibd/host";', resolveDir: root },
    outfile,
  });
  return createRequire(import.meta.url)(outfile).OUTPUT_FORMATS;
}

rmSync(staging, { recursive: true, force: true });
for (const name of ["README.md", "media"])
  cpSync(join(root, "extension", name), join(staging, name), { recursive: true });
for (const name of ["LICENSE", "CHANGELOG.md", "examples", "grammars"]) {
  cpSync(join(root, name), join(staging, name), {
    recursive: true,
    filter: (path) => basename(path) !== "test",
  });
}
rmSync(join(staging, "media/icon.svg"));
// The project has one version number.
const manifest = { ...readJson("extension/package.json"), version: readJson("package.json").version };
writeFileSync(join(staging, "package.json"), JSON.stringify(manifest, null, 2));

await buildCore();
const main = await build({
  metafile: true,
  ...BUNDLE,
  entryPoints: ["extension/src/extension.ts", "extension/src/server.ts"],
  outdir: join(staging, "dist"),
  external: ["vscode"],
  plugins: [partsApart],
  define: { EXPORT_FORMATS: JSON.stringify(await exportFormats()) },
});
const parts = await buildParts(join(staging, "dist"));
writeLicences(root, [main, ...parts], join(staging, "dist"));
await createVSIX({
  cwd: staging,
  packagePath: join(root, "item-bank-designer.vsix"),
  dependencies: false,
  allowMissingRepository: true,
});
