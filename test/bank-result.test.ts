import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { solve } from "../dist/library.js";
import { ibd } from "./support/command.ts";
import { folderWith } from "./support/folders.ts";

const specWith = (blueprint: string, forms: string, items = "content: A, B", more = "") =>
  `items {\n${items}\n}\nblueprint {\n${blueprint}\n}\n${forms}\n${more}\n`;
const form = (name: string, copies: number, lines: string) => `form ${name} {\ncopies: ${copies}\n${lines}\n}\n`;
const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
const counts = (entries) =>
  Object.fromEntries(entries.map(({ cell, count }) => [Object.values(cell).join(" "), count]));

const BANK = 'bank held {\nfile: "held.csv"\n}';
const HELD = "id,content\na1,A\na2,A\na3,A\na4,A\n<b>,B\nb2,B\n";
const withStock = (forms: string) => specWith("stock: held", forms, undefined, BANK);
const solveWithStock = (forms: string) => solve(withStock(forms), { directory: folderWith({ "held.csv": HELD }) });

test("writes shared items once and surplus items too, and splits their cost", async () => {
  const forms =
    form("F", 2, "length: 2\ncount where content = A: 2") + form("G", 1, "length: 1\ncount where content = A: 1");
  const result = await solve(specWith("reuse: 2\ncount where content = B: at least 3", forms));
  expect(result).toMatchObject({ status: "optimal", cost: 6, bound: 6, health: null, spare: null });
  expect(counts(result.write)).toEqual({ A: 3, B: 3 });
  expect(counts(result.blueprint.surplus)).toEqual({ B: 3 });
  expect(result.blueprint.requirements).toMatchObject([{ part: "blueprint", met: true, values: [{ value: 3 }] }]);
  expect(result.summaries).toMatchObject([
    { cost: expect.closeTo((3 * 4) / 5 + 2), bound: null },
    { cost: expect.closeTo(3 / 5 + 1), bound: null },
  ]);
});

test("lists stock by id, and says how far it goes", async () => {
  const result = await solveWithStock(form("F", 3, "count per content: 1"));
  expect(counts(result.write)).toEqual({ B: 1 });
  const used = result.forms.flatMap(({ items }) => items.flatMap(({ id }) => id ?? []));
  expect([...used, ...result.health.items.unused].sort()).toEqual(["<b>", "a1", "a2", "a3", "a4", "b2"]);
  expect(result.health.stockAlone).toEqual({ found: 2, planned: 3, proved: true });
  expect(result.health.supply).toEqual([
    { attribute: "content", level: "A", stock: 4, unused: 1, write: 0 },
    { attribute: "content", level: "B", stock: 2, unused: 0, write: 1 },
  ]);
});

const only = (level: string, count: number) => `length: ${count}\ncount where content = ${level}: ${count}`;

test.each([
  ["all", form("F", 2, only("A", 2)), { found: 2, proved: true }],
  ["none", form("F", 2, only("B", 3)), { found: 0, proved: true }],
  ["one form that fails alone", form("F", 2, only("B", 3)) + form("G", 5, only("A", 1)), { found: 4, proved: true }],
  ["a mix", form("F", 3, only("B", 2)) + form("G", 4, only("A", 1)), { found: 5, proved: false }],
])("the stock alone supports: %s", async (_, forms, expected) => {
  expect((await solveWithStock(forms)).health.stockAlone).toMatchObject(expected);
});

test("spare items are rounded up in total and spread by largest remainder, outside the cost", async () => {
  const lines = "count where content = A: 14\ncount where content = B: 9\ncount where content = C: 7";
  const result = await solve(specWith("spare: 10%", form("F", 1, lines), "content: A, B, C"));
  expect(result).toMatchObject({ cost: 30, blueprint: null, spare: { share: 0.1, cost: 3 } });
  expect(counts(result.spare.items)).toEqual({ A: 1, B: 1, C: 1 });
  const more = await solve(specWith("spare: 11%", form("F", 1, lines), "content: A, B, C"));
  expect(counts(more.spare.items)).toEqual({ A: 2, B: 1, C: 1 });
});

test.each([
  [12, { Ana: 2, Ben: 3 }, []],
  [10, { Ben: 5 }, []],
  [7, { Ana: 1, Ben: 4 }, ["spare-over-limit"]],
])("spare items go to writers with room, at a limit of %i", async (limit, spare, codes) => {
  const cost = "cost {\ntimes where author = Ben: 2\n}";
  const blueprint = `spare: 50%\ncount per author: at most ${limit}`;
  const result = await solve(specWith(blueprint, form("F", 2, "length: 5"), "author: Ana, Ben", cost));
  expect(counts(result.spare.items)).toEqual(spare);
  expect(result.diagnostics.map(({ code }) => code)).toEqual(codes);
  expect(result.workOrders.map(({ writer }) => writer)).toEqual(["Ana", "Ben"]);
  expect(sum(result.workOrders.map((order) => order.cost))).toBe(result.cost);
});

test("the terminal and the page show each copy's ids, and one table for a form", async () => {
  const folder = folderWith({
    "held.csv": HELD,
    "spec.ibd": withStock(form("F", 3, "count per content: 1\nexclude: a4")),
  });
  const { stdout } = await ibd(folder, ["solve", "spec.ibd", "--out", "page.html"]);
  expect(stdout.match(/count per content/g)).toHaveLength(1);
  expect(stdout.match(/Copy \d: \d from stock/g)).toHaveLength(3);
  expect(stdout).toMatch(/exclude +none +0/);
  expect(stdout).toContain("supports 2 of the 3 planned forms, and no more");
  expect(stdout).toContain("Unused: a4");
  const page = readFileSync(join(folder, "page.html"), "utf8");
  expect(page).toContain("Bank health");
  expect(page).toContain("<li>&#60;b&#62;</li>");
});

test("the paper's method refuses tied forms, and saves nothing", async () => {
  const folder = folderWith({ "spec.ibd": specWith("reuse: 2", form("F", 2, "length: 2")), "kept.json": "kept" });
  const { status, stderr } = await ibd(folder, ["solve", "spec.ibd", "--method", "paper", "--out", "kept.json"]);
  expect(status).toBe(2);
  expect(stderr).toContain("takes each form alone");
  expect(readFileSync(join(folder, "kept.json"), "utf8")).toBe("kept");
});
