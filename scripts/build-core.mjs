// Compiles assembly/ and wraps the module as TypeScript, so that the bundler and the tests both import it as code.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

export async function compileCore({ simd }) {
  const { default: asc } = await import("assemblyscript/asc");
  const flags = ["-O3", "--noAssert", "--runtime", "stub", "--use", "abort=", "--initialMemory", "16"];
  if (process.env.IBD_CORE_NAMES) flags.push("--debug");
  let bytes;
  const { error, stderr } = await asc.main(
    ["assembly/index.ts", "--baseDir", root, "-o", "core.wasm", ...flags, simd ? "--enable" : "--disable", "simd"],
    {
      writeFile: (name, contents) => {
        if (name.endsWith(".wasm")) bytes = contents;
      },
    },
  );
  if (error) throw new Error(stderr.toString());
  return bytes;
}

function fingerprint() {
  const hash = createHash("sha256").update(readFileSync(fileURLToPath(import.meta.url)));
  hash.update(process.env.IBD_CORE_NAMES ?? "");
  for (const name of readdirSync(join(root, "assembly"), { recursive: true }).sort()) {
    if (name.endsWith(".ts")) hash.update(readFileSync(join(root, "assembly", name)));
  }
  return hash.digest("hex");
}

export async function buildCore() {
  const folder = join(root, "packages", "solver", "generated");
  const target = join(folder, "core.ts");
  const heading = `// Generated from assembly/ (${fingerprint()})\n`;
  if (existsSync(target) && readFileSync(target, "utf8").startsWith(heading)) return;
  const text = Buffer.from(await compileCore({ simd: true })).toString("base64");
  mkdirSync(folder, { recursive: true });
  writeFileSync(target, `${heading}export const CORE_BASE64: string = "${text}";\n`);
}
