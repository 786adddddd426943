import { describe, expect, test } from "vitest";
import { ibd } from "./support/command.ts";
import { folderWith } from "./support/folders.ts";

/** Of 200 items, so many in every ten are open, and the rest closed. */
const bank = (open) =>
  `id,skill,format\n${Array.from({ length: 200 }, (_, row) => `i${row},x,${row % 10 < open ? "open" : "closed"}\n`).join("")}`;
const FILES = { "past.csv": bank(10), "later.csv": bank(5), "tiny.csv": "id,skill,format\nt,x,open\n" };
const spec = (blueprint) => `items {
  skill: x
  format: open, closed
}
bank past { file: "past.csv" }
bank later { file: "later.csv" }
bank tiny { file: "tiny.csv" }
blueprint {
  ${blueprint}
}
form F {
  length: 2
  count where format = open: 2
}
`;
const ORDER = "order by: skill\n  outcomes: past\n  survival: 60%\n  confidence: 80%";
const simulate = (blueprint, ...words) =>
  ibd(folderWith({ ...FILES, "s.ibd": spec(blueprint) }), ["simulate", "s.ibd", ...words]);
const asData = async (...words) => JSON.parse((await simulate(...words, "--json")).stdout);
/** The chance that at least two of so many items are of use. */
const atLeastTwo = (items, share) => 1 - (1 - share) ** items - items * share * (1 - share) ** (items - 1);

describe("ibd simulate, with an order", () => {
  test("survival alone makes the rate binomial", async () => {
    const { order, trials, successes, rate, ...rest } = await asData(ORDER, "--trials", "600");
    expect(rest).toMatchObject({ status: "feasible", seed: 1, outcomes: "past", forms: [] });
    expect(order.promised).toMatchObject({ confidence: 0.8, outcomes: "past", provisional: false });
    expect([trials, rate]).toEqual([600, successes / 600]);
    expect(Math.abs(rate - atLeastTwo(order.write[0].count, 0.6))).toBeLessThan(0.04);
  });

  test("draws from another bank, and reports that bank's diagnostics", async () => {
    const { order, rate, outcomes, diagnostics } = await asData(ORDER, "--trials", "600", "--outcomes", "later");
    expect([outcomes, order.promised.outcomes]).toEqual(["later", "past"]);
    expect(Math.abs(rate - atLeastTwo(order.write[0].count, 0.6 * 0.5))).toBeLessThan(0.06);
    expect(diagnostics.map(({ message }) => message).join()).toContain("Bank later names no batches");
  });

  test("says which bank the trials came from, and that the order falls short there", async () => {
    const { stdout, status } = await simulate(ORDER, "--outcomes", "later", "--trials", "100");
    expect(status).toBe(0);
    expect(stdout).toMatch(/Promised +past .*\n +Simulated +later +100 /);
    expect(stdout).toContain("That falls short of the confidence of 80%.");
  });

  test("leaves nothing to chance when the stock is enough", async () => {
    const stocked = `stock: past\n  ${ORDER}`;
    expect(await asData(stocked)).toMatchObject({ rate: 1, order: { write: [], promised: { stockSuffices: true } } });
    expect((await simulate(stocked)).stdout).toContain("The stock is enough for all the forms");
  });

  test.each([
    [
      "a misspelt bank",
      ORDER,
      "latre",
      "bad-option",
      "Did you mean later? The spec has the banks past, later and tiny.",
    ],
    ["a spec without an order", "reuse: 1", "later", "bad-option", "`order by: skill`"],
    ["a bank too small to learn from", ORDER, "tiny", "thin-outcomes", "Add files"],
  ])("refuses %s before the search", async (_, blueprint, name, code, hint) => {
    const { status, stdout } = await simulate(blueprint, "--outcomes", name, "--json");
    const { diagnostics, ...rest } = JSON.parse(stdout);
    expect(status).toBe(2);
    expect(rest).toMatchObject({ status: "invalid", cost: null, trials: 0, order: null });
    expect(diagnostics.at(-1)).toMatchObject({ code, hint: expect.stringContaining(hint) });
  });
});
