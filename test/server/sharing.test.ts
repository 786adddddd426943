import { expect, test } from "vitest";
import { editorWith, PATIENTLY } from "./support.ts";

const BANK = { "bank.csv": "id,kind\np,link\nq,own\nr,own\ns,own\nt,own\n" };
/** Only one item can be in all the copies, and the other four make six different pairs. */
const MOST = `bank held { file: "bank.csv" }
blueprint {
  stock: held
  reuse: 3
  overlap: at most 1
}
form F {
  copies: most
  length: 3
  common: 1
  count where kind = link: 1
}
`;

test("the status, lenses, hints and hovers have the most copies, the overlap and the common items", async () => {
  const spec = (await editorWith({}, BANK)).open(MOST);
  const headline = "Optimal: 6 copies of form F (no more can be built)";
  expect(await spec.solve()).toMatchObject({ status: "optimal", summary: `${headline}.` });
  expect(await spec.lenses()).toEqual([headline, "Built: 6 copies of 3 items from stock; no more can be built"]);
  expect(await spec.hints()).toEqual(["→ 6 (no more can be built)", "→ 1", "→ 3", "→ 1", "→ 1"]);
  expect(await spec.hover("most\n  length")).toMatch(/Built: 6 copies.*Common to all copies: p/s);
  expect(await spec.hover("common")).toMatch(/achieves 1.*Common to all copies: p/s);
  const overlap = await spec.hover("overlap");
  expect(overlap).toMatch(/Most items that two forms share\W+1/);
  expect(overlap).not.toMatch(/Items to write|easing/);
});

const COMMON = `items { topic: A, B }
form F {
  copies: 3
  length: 4
  common: 2
}
`;

test("without a `blueprint` block, a line of tied forms still says what it costs", async () => {
  const spec = (await editorWith({}, {})).open(COMMON);
  expect(await spec.solve()).toMatchObject({ summary: "Optimal: cost 8." });
  // Without a length, the two common items would be enough.
  await expect.poll(() => spec.hover("length"), PATIENTLY).toMatch(/Over the whole bank.*dropping the line saves 6/s);
  expect(await spec.hover("common")).not.toContain("dropping");
});

test("the ranges of many different copies are those of them all", async () => {
  const rows = Array.from({ length: 120 }, (_, place) => `i${place},${place % 2 ? "odd" : "even"},${place + 1}`);
  const spec = (
    await editorWith({}, { "bank.csv": `id,kind,seconds\n${rows.join("\n")}\n` })
  ).open(`bank held { file: "bank.csv" }
blueprint { stock: held }
form F {
  copies: 120
  length: 1
  sum seconds per kind: at most 500
}
`);
  await spec.solve();
  expect(await spec.hints()).toEqual(["→ 1", "→ 0 to 120"]);
  expect(await spec.hover("sum")).toContain("even (0 to 119), odd (0 to 120)");
});

test("without a `blueprint` block, a tied form names the one that is to blame", async () => {
  const spec = (await editorWith({}, {})).open(`${COMMON}form Short {\n  length: 1\n  count per topic: 1\n}\n`);
  expect(await spec.solve()).toMatchObject({ status: "infeasible" });
  await expect.poll(() => spec.hover("F {"), PATIENTLY).toContain("Form Short cannot be built.");
});

test("a goal in a template that no form uses does not hide what easing saves", async () => {
  const spec = (await editorWith({}, {})).open(`items { seconds: 30, 60 }
blueprint { budget: 9 }
form Unused {
  copies: 0
  maximise sum seconds
}
form F { length: 3 }
`);
  await spec.solve();
  await expect.poll(() => spec.hover("length"), PATIENTLY).toContain("dropping the line saves");
});
