// The cache of compiled code may only ever change how fast the command starts.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "./support/folders.ts";

function install() {
  const folder = folderWith({
    "package.json": '{ "type": "module" }',
    "spec.ibd": "items { topic: x }\nform F { length: 2 }",
  });
  for (const name of ["cli.js", "command.cjs", "page.cjs"]) cpSync(join(ROOT, "dist", name), join(folder, name));
  const ibd = (...words: string[]) =>
    execFileSync(process.execPath, ["cli.js", ...words], { cwd: folder, encoding: "utf8", stdio: "pipe" });
  return { folder, cache: join(folder, "cache"), ibd, solve: () => ibd("solve", "spec.ibd") };
}

test("a solve saves the cache, later ones use it, and a spoilt or unwritable one does no harm", () => {
  const { folder, cache, ibd, solve } = install();
  const report = solve();
  const file = join(cache, readdirSync(cache)[0]);
  const { mtimeMs } = statSync(file);
  expect(ibd("solve", "spec.ibd", "--out", "page.html")).toBe(report);
  expect(existsSync(join(folder, "page.html"))).toBe(true);
  expect(statSync(file).mtimeMs).toBe(mtimeMs);

  writeFileSync(file, readFileSync(file).subarray(0, 5000));
  expect(solve()).toBe(report);
  expect(statSync(file).size).toBeGreaterThan(5000);

  const damaged = readFileSync(file).fill(0, 20_000, 100_000);
  writeFileSync(file, damaged);
  expect(solve()).toBe(report);
  expect(readFileSync(file).equals(damaged)).toBe(false);

  rmSync(cache, { recursive: true });
  writeFileSync(cache, "not a folder");
  expect(solve()).toBe(report);
});

test("another build of the same length does not get the old code", () => {
  const { folder, solve } = install();
  solve();
  const program = join(folder, "command.cjs");
  writeFileSync(program, readFileSync(program, "utf8").replaceAll("What to write", "WHAT TO WRITE"));
  expect(solve()).toContain("WHAT TO WRITE");
});

test("the short ways to the help and the version print what the whole program does", () => {
  const { ibd } = install();
  expect(ibd("--help")).toBe(ibd("--help", "--"));
  expect(ibd("--version")).toBe(ibd("-V"));
});
