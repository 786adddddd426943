// dist/cli.js. It runs the bundle of main.ts with V8's compiled code from an earlier run, which Node 20 cannot do itself.
import { createRequire } from "node:module";
import manifest from "../../../package.json" with { type: "json" };

// Importing Node's modules would also load all that they offer lazily, such as streams and promises.
const require = createRequire(import.meta.url);
const fs: typeof import("node:fs") = require("node:fs");
const { dirname, join }: typeof import("node:path") = require("node:path");
const { Script }: typeof import("node:vm") = require("node:vm");

const CHECKSUM_BYTES = 4;

/**
 * Beside the program, so that only those who can change the program can change its cache. V8 checks little more than
 * the length of the source, so the name tells builds and systems apart.
 */
function cachePathOf(program: string): string {
  const { size, mtimeMs } = fs.statSync(program);
  return join(dirname(program), "cache", [process.version, process.platform, process.arch, size, mtimeMs].join("-"));
}

/** V8 does not check the code that it is given, and crashes on a damaged copy. So the file ends with a checksum. */
function checksumOf(code: Buffer): Buffer {
  const { crc32 }: typeof import("node:zlib") = require("node:zlib");
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(code));
  return checksum;
}

function readCache(path: string): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(path);
    const code = bytes.subarray(0, -CHECKSUM_BYTES);
    return checksumOf(code).equals(bytes.subarray(-CHECKSUM_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function saveCache(path: string, compile: () => Buffer): void {
  const temporary = `${path}.${process.pid}`;
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.accessSync(dirname(path), fs.constants.W_OK);
    const code = compile();
    try {
      // Another run must never read half a file.
      fs.writeFileSync(temporary, Buffer.concat([code, checksumOf(code)]), { flush: true });
      fs.renameSync(temporary, path);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  } catch {
    // An install that is read-only merely starts more slowly.
  }
}

function run(program: string, command: string | undefined): void {
  const path = cachePathOf(program);
  const cachedData = readCache(path);
  const script = new Script(fs.readFileSync(program, "utf8"), { filename: program, cachedData });
  // The cache holds the functions that have run, and a solve runs most of those that any command needs.
  if (command === "solve" && (!cachedData || script.cachedDataRejected)) {
    process.once("exit", (status) => {
      if (status === 0 && !process.argv.includes("--help") && !process.argv.includes("-h"))
        saveCache(path, () => script.createCachedData());
    });
  }
  script.runInThisContext()(require, import.meta.url);
}

const words = process.argv.slice(2);
if (words.length === 1 && words[0] === "--version") console.log(manifest.version);
else run(require.resolve("./command.cjs"), words[0]);
