import { utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../../test/support/folders.ts";
import { FileCache } from "../src/worker/file-cache.ts";

test("a file keeps its array until its bytes change or nothing needs it", () => {
  const path = join(folderWith({ "bank.csv": "a" }), "bank.csv");
  const cache = new FileCache();
  const first = cache.read(path);
  utimesSync(path, 1, 1);
  expect(cache.read(path)).toBe(first);
  writeFileSync(path, "b");
  const second = cache.read(path);
  expect(String(second)).toBe("b");
  cache.keepOnly(new Set([path]));
  expect(cache.read(path)).toBe(second);
  cache.keepOnly(new Set());
  expect(cache.read(path)).not.toBe(second);
});
