import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { folderWith } from "../../../test/support/folders.ts";

vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});

// Test files share their modules, so another may have loaded this one without the mock.
vi.resetModules();
const { replaceFile } = await import("../src/replace-file.ts");

const rename = vi.mocked(renameSync);
const refusal = (code: string) => () => {
  throw Object.assign(new Error(code), { code });
};
afterEach(() => void rename.mockReset());

test.each(["EPERM", "EBUSY", "EACCES"])("a passing %s is waited out", (code) => {
  const folder = folderWith({ "a.csv": "old" });
  rename.mockImplementationOnce(refusal(code)).mockImplementationOnce(refusal(code));
  replaceFile(join(folder, "a.csv"), "new");
  expect(readFileSync(join(folder, "a.csv"), "utf8")).toBe("new");
  expect(rename).toHaveBeenCalledTimes(3);
});

test.each([
  ["EBUSY", 8],
  ["ENOSPC", 1],
])("a lasting %s is thrown after %i tries, and leaves only the old file", (code, tries) => {
  const folder = folderWith({ "a.csv": "old" });
  rename.mockImplementation(refusal(code));
  expect(() => replaceFile(join(folder, "a.csv"), "new")).toThrow(code);
  expect(rename).toHaveBeenCalledTimes(tries);
  expect(readdirSync(folder)).toEqual(["a.csv"]);
  expect(readFileSync(join(folder, "a.csv"), "utf8")).toBe("old");
});
