// `share of` from the text to the result, in cases that can be worked out by hand.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { solve } from "@ibd/cli";
import { expect, test } from "vitest";
import { ibd } from "./support/command.ts";
import { folderWith } from "./support/folders.ts";

const block = (heading, ...lines) => `${heading} {\n${lines.join("\n")}\n}\n`;
const solved = (text, files = {}) => solve(text, { gap: 0, directory: folderWith(files) });
const valuesOf = ({ summaries }) =>
  summaries[0].layouts[0].requirements
    .filter(({ measure }) => measure === "share of")
    .flatMap(({ values }) => values.map(({ value }) => value));
const idsOf = ({ items }) => items.map(({ id }) => id).sort();
const near = (...values) => values.map((value) => expect.closeTo(value, 12));

/** A choice item has 1 mark and costs 1. An open one has 3 marks and costs 5. */
const marked = (choice = 1, open = 3) =>
  block(
    "items",
    "format: MC, CR",
    `marks: ${choice}, ${open}`,
    `never: format = MC and marks = ${open} or format = CR and marks = ${choice}`,
  ) + block("cost", "times where format = CR: 5");
const STOCK = block("bank held", 'file: "held.csv"') + block("blueprint", "stock: held");

test.each([
  [1, 3],
  [0.37, 1.11],
  [1e-7, 3e-7],
  [1e9, 3e9],
])("with marks of %d and %d, one open item in eight carries 30%", async (choice, open) => {
  const result = await solved(
    marked(choice, open) + block("form F", "length: at least 1", "share of marks where format = CR: 30%"),
  );
  expect(result).toMatchObject({ status: "optimal", cost: 12 });
  expect(valuesOf(result)).toEqual(near(0.3));
});

test("built-in points follow the model, and shares of two totals stand beside a plain one", async () => {
  const result = await solved(
    block("irt", "model where format = CR: pcm steps -1, 0, 1") +
      block("items", "format: MC, CR", "minutes: 1, 2.5", "b: fixed 0") +
      block("cost", "times where format = CR: 5") +
      block(
        "form F",
        "length: 4",
        "share of points per format: 50%",
        "share of minutes where format = CR: at least 45%",
        "share where format = CR: 25%",
      ),
  );
  expect(result).toMatchObject({ status: "optimal", cost: 8 });
  expect(valuesOf(result)).toEqual(near(0.5, 0.5, 2.5 / 5.5));
});

test("a share that whole items miss is a conflict, with the nearest shares that they reach", async () => {
  const result = await solved(marked() + block("form F", "sum marks: 31", "share of marks where format = CR: 30%"));
  expect(result.status).toBe("infeasible");
  // 9 and 12 of 31.
  expect(result.diagnostics[0].message).toMatch(/about 29% or 3[89]%.*never 30%/);
});

test("a total of 0 has no share, and meets the line", async () => {
  const text = marked(0, 3) + block("form F", "length: 4", "share of marks where format = CR: at least 30%");
  const result = await solved(text);
  expect(result).toMatchObject({ status: "optimal", cost: 4 });
  expect(valuesOf(result)).toEqual([null]);
  const { stdout } = await ibd(folderWith({ "spec.ibd": text }), ["solve", "spec.ibd"]);
  expect(stdout).toMatch(/at least 30% +a total of 0/);
});

test("under `blueprint`, the total is over the items to write", async () => {
  const result = await solved(
    marked() +
      block("blueprint", "reuse: 2", "share of marks where format = CR: at least 50%") +
      block("form F", "copies: 4", "length: 4"),
  );
  // Of the eight items, two open ones carry 6 of the 12 marks.
  expect(result).toMatchObject({ status: "optimal", cost: 16 });
});

test("each set and the stimuli have totals of their own", async () => {
  const result = await solved(
    marked() +
      block("stimuli", "words: 100, 300") +
      block(
        "form F",
        block("stimuli", "count: 2", "share of words where words = 300: 75%"),
        block("each set", "share of marks where format = CR: 60%"),
      ),
  );
  // Each set has one open item and two others, and each stimulus costs 1.
  expect(result).toMatchObject({ status: "optimal", cost: 16 });
  expect(valuesOf(result)).toEqual(near(0.75, 0.6, 0.6));
});

const FROM_STOCK = STOCK + block("form F", "length: 2", "share of marks where format = CR: 60%");

test("stock that lacks the value is kept out, even if it does not pass the filter", async () => {
  const result = await solved(FROM_STOCK, { "held.csv": "id,format,marks\nA,CR,1.5\nB,MC,\nC,MC,1\nD,MC,2\n" });
  expect(idsOf(result.forms[0])).toEqual(["A", "C"]);
  expect(valuesOf(result)).toEqual(near(0.6));
  expect(result.diagnostics.map(({ code }) => code)).toEqual(["blank-values"]);
});

test("an item with no level counts in the total of a line with `per`", async () => {
  const text = STOCK + block("form F", "length: 3", "share of marks per format: 25%");
  const result = await solved(text, { "held.csv": "id,format,marks\nA,CR,1\nB,,2\nC,MC,1\nD,MC,2\n" });
  expect(idsOf(result.forms[0])).toEqual(["A", "B", "C"]);
});

test.each([
  ["no table", ""],
  ["a fixed attribute", block("items", "format: MC, CR", "marks: fixed 1")],
])("a negative value in stock is refused, with %s", async (_, table) => {
  const { diagnostics } = await solved(FROM_STOCK + table, {
    "held.csv": "id,format,marks\nA,CR,3\nB,MC,-1\nC,MC,-2\n",
  });
  expect(diagnostics).toMatchObject([
    {
      code: "negative-share",
      severity: "error",
      message:
        '`share of` needs values of 0 or more, but marks is -1 for "B" in stock (row 3 of "held.csv"), and is negative for 1 more.',
    },
  ]);
});

test("too many combinations are refused", async () => {
  const text =
    block("items", "x: 0 to 30 step 1", "y: 0 to 20 step 1") + block("form F", "share of x per x, y: at most 5%");
  expect((await solved(text)).diagnostics).toMatchObject([
    { code: "too-many-rows", message: expect.stringContaining("600 combinations") },
  ]);
});

test("an export names each row by its levels", async () => {
  const folder = folderWith({
    "spec.ibd": marked() + block("form F", "length: 4", "share of marks per format: at least 40%"),
  });
  await ibd(folder, ["export", "spec.ibd", "--out", "model.lp"]);
  const model = readFileSync(join(folder, "model.lp"), "utf8").replace(/\s+/g, " ");
  expect(model).toMatch(/share_of_marks_per_format_format_CR_min: - 0.4 \S+ \+ 1.8 \S+ >= 0/);
});
