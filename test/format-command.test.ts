import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ibd } from "./support/command.ts";
import { folderWith } from "./support/folders.ts";

const UNTIDY = "form É{\r\nlength :5 // five\r\n}";
const TIDY = "form É {\r\n  length: 5 // five\r\n}\r\n";
const BROKEN = "form F{\nlength 5\n}";
const read = (folder, name) => readFileSync(join(folder, name), "utf8");

test("each file keeps its encoding, and nothing else is left behind", async () => {
  const encoded = (text) => ({
    "big.ibd": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    "little.ibd": Buffer.from(`\uFEFF${text}`, "utf16le"),
    "marked.ibd": Buffer.from(`\uFEFF${text}`),
    "plain.ibd": Buffer.from(text),
  });
  const folder = folderWith(encoded(UNTIDY));
  expect(await ibd(folder, ["format", ...readdirSync(folder)])).toMatchObject({ status: 0, stderr: "" });
  expect(Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]))).toEqual(
    encoded(TIDY),
  );
});

test("--check only reports", async () => {
  const folder = folderWith({ "untidy.ibd": UNTIDY, "tidy.ibd": TIDY });
  expect(await ibd(folder, ["format", "--check", "untidy.ibd", "tidy.ibd"])).toMatchObject({
    status: 1,
    stdout: "Would format untidy.ibd\n",
  });
  expect(read(folder, "untidy.ibd")).toBe(UNTIDY);
  expect(await ibd(folder, ["format", "--check", "tidy.ibd"])).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("a bad file is reported and left alone, and does not stop the others", async () => {
  const folder = folderWith({ "broken.ibd": BROKEN, "untidy.ibd": UNTIDY });
  expect((await ibd(folder, ["format", "--check", "broken.ibd", "untidy.ibd"])).status).toBe(2);
  const { status, stderr } = await ibd(folder, ["format", "broken.ibd", "absent.ibd", "untidy.ibd"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/broken\.ibd:2.*"absent\.ibd" cannot be read/s);
  expect([read(folder, "broken.ibd"), read(folder, "untidy.ibd")]).toEqual([BROKEN, TIDY]);
});

test.skipIf(process.platform === "win32")("links and permissions stay", async () => {
  const folder = folderWith({ "real.ibd": UNTIDY });
  chmodSync(join(folder, "real.ibd"), 0o666);
  symlinkSync("real.ibd", join(folder, "link.ibd"));
  await ibd(folder, ["format", "link.ibd"]);
  expect(read(folder, "real.ibd")).toBe(TIDY);
  expect(lstatSync(join(folder, "link.ibd")).isSymbolicLink()).toBe(true);
  expect(statSync(join(folder, "real.ibd")).mode & 0o777).toBe(0o666);
});
