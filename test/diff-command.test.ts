import { describe, expect, test } from "vitest";
import { ibd } from "./support/command.ts";
import { folderWith } from "./support/folders.ts";
import { BANK, SIMPLE } from "./support/specs.ts";

const OLD = {
  format: 1,
  status: "feasible",
  cost: 10,
  write: [
    { cell: { content: "Algebra", b: [0, 0.6] }, count: 2, unitCost: 2 },
    { cell: { content: "Algebra", b: [0, 0.6] }, count: 1, unitCost: 6 },
  ],
  stimuli: [{ cell: { genre: "poem" }, count: 1, unitCost: 1 }],
  forms: [
    {
      name: "A",
      copy: 1,
      items: [
        { id: "x", count: 1 },
        { id: "y", count: 1 },
      ],
      sets: [],
    },
    { name: "A", copy: 2, items: [{ cell: { content: "Algebra", b: [0, 0.6] }, count: 3 }], sets: [] },
  ],
};

const diff = (old, current, ...flags) => {
  const text = (value) => (typeof value === "string" ? value : JSON.stringify(value));
  return ibd(folderWith({ "old.json": text(old), "new.json": text(current) }), [
    "diff",
    "old.json",
    "new.json",
    ...flags,
  ]);
};

test("compares two blueprints that solve saved", async () => {
  const folder = folderWith({
    "old.ibd": SIMPLE,
    "new.ibd": SIMPLE.replace("copies: 2", "copies: 4"),
    "bank.csv": BANK,
  });
  await Promise.all(["old", "new"].map((name) => ibd(folder, ["solve", `${name}.ibd`, "--out", `${name}.json`])));
  const { status, stdout } = await ibd(folder, ["diff", "old.json", "new.json"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/\+6 +6 +12 +Algebra\n +\+4 +4 +8 +Geometry/);
  expect(stdout).toContain("2 -> 4 copies");
  expect(stdout).toContain("5.500 -> 11 (+5.500)");
});

test("lists cells, stock and forms", async () => {
  const forms = [
    {
      ...OLD.forms[0],
      items: [
        { id: "y", count: 1 },
        { id: "z", count: 1 },
      ],
    },
    { name: "B", copy: 1, items: [] },
  ];
  const current = { ...OLD, status: "optimal", cost: 4, write: OLD.write.slice(0, 1), stimuli: [], forms };
  expect(JSON.parse((await diff(OLD, current, "--json")).stdout)).toMatchObject({
    changed: true,
    status: { old: "feasible", new: "optimal" },
    cost: { old: 10, new: 4, change: -6 },
    write: [{ cell: { content: "Algebra", b: [0, 0.6] }, old: 3, new: 2 }],
    stimuli: [{ cell: { genre: "poem" }, old: 1, new: 0 }],
    stock: { added: ["z"], removed: ["x"] },
    forms: [
      { name: "A", copies: { old: 2, new: 1 }, changedCopies: [1] },
      { name: "B", copies: { old: 0, new: 1 }, changedCopies: [] },
    ],
  });
});

test("order, case, rounding noise and a byte order mark are no change", async () => {
  const cell = { B: [0, 0.4 + 0.2], Content: "algebra" };
  const forms = [
    { ...OLD.forms[1], items: [{ count: 3, cell }] },
    { ...OLD.forms[0], items: OLD.forms[0].items.toReversed() },
  ];
  const current = { ...OLD, cost: 10 + 1e-14, write: [{ cell, count: 3 }], forms, later: true };
  expect((await diff(OLD, `\uFEFF${JSON.stringify(current)}`)).stdout).toContain("The blueprints are the same.");
});

test("compares by the attributes that both have, and says so", async () => {
  const write = ["W1", "W2"].map((writer) => ({ cell: { writer, content: "Algebra" }, count: 2 }));
  const changes = JSON.parse((await diff(OLD, { ...OLD, write, forms: [] }, "--json")).stdout);
  expect(changes.write).toEqual([{ cell: { content: "Algebra" }, old: 3, new: 4 }]);
  expect(changes.notes).toEqual([expect.stringMatching(/old .* by b,/), expect.stringMatching(/new .* by writer,/)]);
});

test("names each file that is missing", async () => {
  const { status, stdout, stderr } = await ibd(folderWith({}), ["diff", "a.json", "b.json"]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/"a\.json" cannot be read: there is no such file.*"b\.json"/s);
  expect(stderr).not.toContain("solved");
});

describe.each([
  ["a spec", SIMPLE, /not JSON/],
  ["other JSON", [1], /lacks the `"format": 1`/],
  ["a newer format", { format: 2 }, /format 2.*Update ibd/s],
  ["a damaged blueprint", { ...OLD, write: [{ cell: {}, count: "2" }] }, /write\[0\]\.count/],
  ["a failed run", { ...OLD, status: "invalid" }, /errors kept from solving/],
])("%s", (_, content, message) => {
  test("is refused by name", async () => {
    const { status, stdout } = await diff(OLD, content, "--json");
    const [{ code, ...diagnostic }] = JSON.parse(stdout).diagnostics;
    expect([status, code]).toEqual([2, "not-a-blueprint"]);
    expect(diagnostic.message).toContain('"new.json"');
    expect(`${diagnostic.message} ${diagnostic.hint}`).toMatch(message);
  });
});
