import { expect, test } from "vitest";
import { editorWith, PATIENTLY } from "./support.ts";

const TIED = `items { skill: gist, detail }
bank held { file: "held.csv" }
blueprint {
  stock: held
  count per skill: at most 2
}
form Reading {
  copies: 2
  length: 4
  count where skill = detail: 2
}
`;
const FILES = {
  "held.csv": "id,skill\ng1,gist\ng2,gist\ng3,gist\ng4,gist\ng5,gist\nd1,detail\nd2,detail\nd3,detail\n",
};

test("lenses, hints and hovers tell stock from new items", async () => {
  const spec = (await editorWith({}, FILES)).open(TIED);
  await spec.solve();
  const [bank, form] = await spec.lenses();
  expect(bank).toMatch(/^Optimal: cost 1(\.0+)? for 1 item to write, with 7 of the 8 in stock$/);
  expect(form).toMatch(/^Built: 2 copies of 4 items, share of the cost 1(\.0+)?$/);
  expect(await spec.hover("Reading")).toContain("Built: 2 copies of 4 items (3 to 4 from stock, 0 to 1 new), share");
  expect(await spec.hints()).toEqual(["→ 0 to 1", "→ 4", "→ 2"]);
  expect(await spec.hover("Reading")).toContain("skill: gist (2), detail (2)");
  expect(await spec.hover("blueprint")).toContain("**The bank as a whole**: Optimal");
  expect(await spec.hover("at most 2")).toContain("gist (0), detail (1)");
  await expect
    .poll(() => spec.hover("count where"), PATIENTLY)
    .toMatch(/whole bank:\s+- Binds: dropping the line saves 1/);
});

test("when the stock is enough, the editor names the forms and no cost", async () => {
  const spec = (await editorWith({}, FILES)).open(TIED.replace("copies: 2", "copies: 1"));
  expect(await spec.solve()).toMatchObject({ summary: "Assembled from stock." });
  expect(await spec.lenses()).toEqual([
    "Assembled from 4 of the 8 items in stock",
    "Built: 1 copy of 4 items from stock",
  ]);
});

test("a conflict across forms is shown on the keyword and its lines, and each quick fix mends it", async () => {
  const broken = TIED.replace("detail: 2", "detail: 3");
  const spec = (await editorWith({}, FILES)).open(broken);
  expect(await spec.solve()).toMatchObject({ status: "infeasible", summary: "The forms cannot all be built." });
  const errors = () => spec.diagnostics().filter(({ severity }) => severity === 1);
  await expect.poll(() => errors().map(({ range }) => range.start.line + 1), PATIENTLY).toEqual([3, 5, 10]);
  expect(errors()[0].message).toContain(
    "The forms need 6 items with skill = detail, but the stock has 3 and only 2 may be written.",
  );
  expect(await spec.lenses()).toEqual([
    "The forms cannot all be built",
    "One copy can be built alone, but not the whole bank",
  ]);
  expect(await spec.hover("at most 2")).toContain("This line is part of the conflict.");
  expect(await spec.hover("Reading")).toMatch(/supports 1 copy of form Reading.*- copies: 1 in form Reading/s);
  const actions = await spec.actions("blueprint");
  expect(actions.map(({ title }) => title).sort()).toEqual([
    "Change to copies: 1 in form Reading",
    "Change to count per skill: at most 3",
    "Change to count where skill = detail: 2",
    "Change to reuse: 2 under blueprint",
  ]);
  for (const { edit } of actions) {
    spec.edit(broken);
    spec.apply(edit);
    await spec.reaches(/^ready/);
    expect(errors()).toEqual([]);
  }
});

test("a form that cannot be built alone is told once, on the form", async () => {
  const spec = (await editorWith({}, FILES)).open(TIED.replace("detail: 2", "detail: 5"));
  expect(await spec.solve()).toMatchObject({ status: "infeasible", summary: "1 form cannot be built." });
  const lines = () => spec.diagnostics().flatMap(({ severity, range }) => (severity === 1 ? range.start.line + 1 : []));
  await expect.poll(lines, PATIENTLY).toEqual([7, 9, 10]);
});
