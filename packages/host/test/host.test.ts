import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../../test/support/folders.ts";
import { drive, fileReader, readSpecFile } from "../src/index.ts";

const read = (bytes) => readSpecFile(join(folderWith({ "spec.ibd": bytes }), "spec.ibd"));
const TEXT = "items {\r\n  área: x\r\n}";

test("a spec may be UTF-8 or marked UTF-16", () => {
  const marked = `\uFEFF${TEXT}`;
  const encoded = [TEXT, marked, Buffer.from(marked, "utf16le"), Buffer.from(marked, "utf16le").swap16()];
  expect(encoded.map(read)).toEqual([TEXT, TEXT, TEXT, TEXT]);
});

test("a mixture of encodings is refused, with the line", () => {
  expect(read(Buffer.concat([Buffer.from(TEXT, "latin1"), Buffer.from(" // é")]))).toMatchObject({
    code: "spec-encoding",
    message: expect.stringMatching(/^Line 2 /),
  });
});

test("a file that cannot be read gives the cause", () => {
  const readFile = fileReader(folderWith({ "data/bank.csv": "id" }));
  expect(String(readFile("data\\bank.csv"))).toBe("id");
  expect(readFile("bank.csv")).toEqual({ problem: "there is no such file" });
  expect(readFile("data")).toEqual({ problem: "it is a folder, not a file" });
});

test("driving lets timers fire", async () => {
  let fired = false;
  setTimeout(() => {
    fired = true;
  }, 40);
  function* untilFired() {
    while (!fired) yield "waiting";
    return "done";
  }
  const seen = new Set();
  expect(await drive(untilFired(), (step) => seen.add(step))).toBe("done");
  expect([...seen]).toEqual(["waiting"]);
});

test("a listener that throws still lets the generator clean up", async () => {
  let released = false;
  function* holding() {
    try {
      yield 1;
    } finally {
      released = true;
    }
  }
  await expect(drive(holding(), () => JSON.parse("{"))).rejects.toThrow(SyntaxError);
  expect(released).toBe(true);
});
