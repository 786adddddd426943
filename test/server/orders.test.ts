import { join } from "node:path";
import { expect, test } from "vitest";
import { editorWith, PATIENTLY } from "./support.ts";

const ROWS = Array.from(
  { length: 120 },
  (_, row) => `I${row},${"XY"[row % 2]},${((row * 7) % 39) / 10 - 1.9},${row % 5}`,
);
const FILES = { "old.csv": ["id,skill,b,year", ...ROWS].join("\n") };

const SPEC = `items {
  skill: X, Y
  b: -2 to 2 step 1
}
bank old {
  file: "old.csv"
  column batch: year
}
blueprint {
  order by: skill
  outcomes: old
  confidence: 80%
  count where skill = X: at most 90
}
form F {
  copies: 1
  length: 2
  count per skill: at most 2
  count where b > 0: at least 2
}
`;

const FALSE_OF_ORDERS = /optimal|gap|can (all )?be built|easing|binds|achieves|to write|cheapest|margins/i;

test("an order is shown as provisional, and then with its rate and what holds it back", async () => {
  const { client, folder, open } = await editorWith({}, FILES);
  const spec = open(SPEC);
  const { status, summary } = await spec.solve({ workDoneToken: "work" });
  const figures = /^Order: (\d+) items, cost \1, (enough in \d+% of trials \(\d+% to \d+%\))\.$/;
  expect(summary).toMatch(figures);
  const [, items, chance] = figures.exec(summary);
  expect(status).toBe("feasible");
  await spec.reaches(/^ready Order/);
  const provisional = expect.stringMatching(/^Provisional order: \d+ items, .*, still refining…$/);
  const statuses = client.all("ibd/status").map(({ text }) => text);
  expect(statuses).toContainEqual(provisional);
  expect(client.all("$/progress").map(({ value }) => value.message)).toContainEqual(provisional);
  expect(await spec.lenses()).toEqual([summary.slice(0, -1), "1 copy to assemble from the order"]);
  expect(await spec.hints()).toEqual([`→ ${items} items`, `→ ${chance}`, expect.stringMatching(/^→ \d+$/)]);

  const hovers = await Promise.all(
    [": skill\n", ": at most 90", ": at least 2", ": 2\n", "F {"].map((piece) => spec.hover(piece)),
  );
  expect(hovers[0]).toMatch(/from 80% of deliveries.*bank old did, with drift.*Line 19, count where b/s);
  expect(hovers[1]).toMatch(/^\*\*Items to order\*\*: \d+$/);
  expect(hovers[2]).toMatch(/holds back \d+% of the weakest deliveries\. No line does so more often/);
  expect(hovers[3]).toMatch(/Line 19, .* does so most often/);
  expect([...statuses, ...hovers].join("\n")).not.toMatch(FALSE_OF_ORDERS);
  expect(
    await client.connection.sendRequest("ibd/export", { uri: spec.uri, path: join(folder, "order.json") }),
  ).toEqual({});
});

test("where there is no order, a warning says why, and nothing says that the forms can be built", async () => {
  const spec = (await editorWith({}, FILES)).open(
    SPEC.replace("count where skill = X: at most 90", "count: at most 3"),
  );
  expect(await spec.solve()).toMatchObject({ status: "unknown", summary: "No order found." });
  expect(await spec.lenses()).toEqual(["No order found", "No order found"]);
  expect(await spec.hints()).toEqual([]);
  await expect
    .poll(() => spec.diagnostics()?.filter(({ code }) => code === "no-order"), PATIENTLY)
    .toMatchObject([{ severity: 2, range: { start: spec.at("order by") } }]);
});

test("counts that cannot fit are a conflict, which is shown once", async () => {
  const spec = (await editorWith({}, FILES)).open(SPEC.replace("length: 2", "length: 5"));
  expect(await spec.solve()).toMatchObject({ status: "infeasible", summary: "1 form cannot be built." });
  expect(await spec.lenses()).toEqual(["The forms cannot all be built", "Cannot be built"]);
  await expect
    .poll(
      () => spec.diagnostics()?.flatMap(({ severity, range }) => (severity === 1 ? range.start.line + 1 : [])),
      PATIENTLY,
    )
    .toEqual([15, 17, 18]);
  expect(await spec.hover("F {")).not.toMatch(/repair/);
  spec.edit(SPEC.replace("count where skill = X: at most 90", "count: at most 1"));
  expect(await spec.solve()).toMatchObject({ status: "infeasible" });
  expect(await spec.lenses()).toEqual(["The forms cannot all be built", "The forms cannot all be built"]);
});

test("stock that is enough leaves nothing to order, and `overlap` has no value", async () => {
  const spec = (await editorWith({}, FILES)).open(
    SPEC.replace("outcomes: old", "stock: old\nreuse: 2\noverlap: at most 1"),
  );
  expect(await spec.solve()).toMatchObject({ summary: "Nothing to order: the stock alone is enough." });
  expect((await spec.lenses())[1]).toBe("1 copy can be assembled from the stock alone");
  expect(await spec.hints()).toEqual(["→ 0 items", "→ the stock alone is enough", "→ 0"]);
});
