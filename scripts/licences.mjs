// The bundles hold other people's code, whose licences ask that their notices go with it.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** esbuild names its inputs from the root, with forward slashes on every system. */
function libraryFolders(builds) {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  return new Set(inputs.flatMap((path) => path.match(/^(?!\(disabled\)).*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
}

function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

function findLibrary(from, name) {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return folder;
  if (dirname(from) === from) throw new Error(`${name} is not installed. Run npm ci.`);
  return findLibrary(dirname(from), name);
}

/** Some libraries come with their dependencies built in, where esbuild cannot see them. */
function withDependencies(folders) {
  const all = new Set(folders);
  for (const folder of all) {
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) all.add(findLibrary(folder, name));
  }
  return [...all];
}

function notice(folder) {
  const { name, version, license, author } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice|thirdpartynotices)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trim());
  if (texts.length === 0) {
    if (!license) throw new Error(`${name} is bundled, but names no licence.`);
    texts.push(
      `Published under the ${license} licence${author ? ` by ${author.name ?? author}` : ""}, without its text.`,
    );
  }
  return `${name} ${version}${license ? ` (${license})` : ""}\n\n${texts.join("\n\n")}\n`;
}

/** Writes the notices of every library in these builds, which need `metafile`, into `outdir`. */
export function writeLicences(root, builds, outdir) {
  const folders = withDependencies([...libraryFolders(builds)].map((folder) => join(root, folder)));
  const notices = new Set(folders.map(notice));
  const parts = [
    "Item Bank Designer includes these libraries, or parts of them, each under its own licence.\n",
    ...[...notices].sort(),
  ];
  writeFileSync(join(outdir, "THIRD-PARTY-LICENSES.txt"), parts.join(`\n${"=".repeat(80)}\n`));
}
