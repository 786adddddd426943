// Forms that share items, on specs whose answers can be worked out by hand.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { solve, solveFile } from "@ibd/cli";
import { describe, expect, test } from "vitest";
import { folderWith, ROOT } from "./support/folders.ts";

const BANK = `id,topic\n${Array.from({ length: 12 }, (_, at) => `q${at + 1},${at < 6 ? "A" : "B"}`).join("\n")}`;
const STOCK = 'bank held { file: "bank.csv" }';
const TABLE = "items { topic: A, B }";

function solved(supply, blueprint, form, more = "") {
  const text = `${supply}\nblueprint {\n${blueprint}\n}\nform F {\n${form}\n}\n${more}`.replaceAll("; ", "\n");
  return solve(text, { directory: folderWith({ "bank.csv": BANK }) });
}

const namesIn = ({ items }) => items.flatMap(({ id, labels }) => id ?? labels);

describe("the smallest bank", () => {
  test("for seven forms of three items that share at most one has seven", async () => {
    const result = await solved(TABLE, "reuse: 7; overlap: at most 1", "copies: 7; length: 3");
    expect(result).toMatchObject({ status: "optimal", cost: 7, overlap: { most: 1, mean: 1 } });
    expect(new Set(result.forms.flatMap(namesIn)).size).toBe(7);
  });

  test("pays for common items once, and keeps them from other forms", async () => {
    const result = await solved(TABLE, "reuse: 2", "copies: 4; length: 5; common: 3", "form G { length: 5 }");
    // Three in common, and thirteen more places at two for each item.
    expect(result).toMatchObject({ status: "optimal", cost: 3 + 7 });
    const { common } = result.summaries[0];
    expect(result.forms.map((form) => namesIn(form).filter((name) => common.includes(name)).length)).toEqual([
      3, 3, 3, 3, 0,
    ]);
  });

  test("pays for a reused stimulus once", async () => {
    const supply = `${TABLE}\nstimuli { genre: art }\nstimulus cost { each: 10 }`;
    const result = await solved(supply, "stimulus reuse: 3", "copies: 4; stimuli { count: 2 }; each set { count: 3 }");
    expect(result).toMatchObject({ status: "optimal", cost: 3 * 10 + 24, stimuli: [{ count: 3 }] });
    expect(result.summaries[0].cost).toBeCloseTo(54, 9);
  });

  test("has labels that are no ids of the stock", async () => {
    const text = `${TABLE}\n${STOCK}\nblueprint { stock: held }\nform F {\ncopies: 2\nlength: 2\ncommon: 1\n}`;
    const result = await solve(text, { directory: folderWith({ "bank.csv": "id,topic\nnew-1,A\n" }) });
    expect([...new Set(result.forms.flatMap(namesIn))].sort()).toEqual(["new-1", "new-2", "new-3"]);
  });
});

describe("the most copies", () => {
  test.each([
    ["stock: held", "length: 5", 2],
    ["stock: held; reuse: 3", "length: 4; count where topic = A: 3", 6],
    ["stock: held", "length: 5; common: 3", 4],
    // Six items of one topic make fifteen pairs.
    ["stock: held; reuse: 5; overlap: at most 1", "length: 2; count where topic = A: 2", 15],
  ])("with %s and %s are proved", async (blueprint, form, copies) => {
    const result = await solved(STOCK, blueprint, `copies: most; ${form}`);
    expect(result).toMatchObject({ status: "optimal", summaries: [{ copies, copiesBound: copies }] });
    expect(result.forms).toHaveLength(copies);
  });

  test("come before the cost, which is then the least", async () => {
    const result = await solved(`${TABLE}\ncost { times where topic = B: 2 }`, "budget: 23", "copies: most; length: 5");
    expect(result).toMatchObject({ status: "optimal", cost: 20, summaries: [{ copies: 4, copiesBound: 4 }] });
  });

  test("come before the goal", async () => {
    const result = await solved(STOCK, "stock: held", "copies: most; length: 4; maximise count where topic = A");
    expect(result).toMatchObject({ status: "optimal", goal: { value: 2, bound: 2 }, summaries: [{ copies: 3 }] });
  });

  test("leave the other forms whole", async () => {
    const result = await solved(STOCK, "stock: held", "copies: most; length: 2", "form G {; copies: 2; length: 3; }");
    expect(result.summaries.map(({ copies }) => copies)).toEqual([3, 2]);
  });

  test("are at least one", async () => {
    expect((await solved(STOCK, "stock: held", "copies: most; length: 13")).status).toBe("infeasible");
  });
});

describe("a conflict", () => {
  test("names the overlap, and repairs it", async () => {
    const { status, conflicts } = await solved(
      STOCK,
      "stock: held; reuse: 3; overlap: at most 1",
      "copies: 3; length: 6",
    );
    expect(status).toBe("infeasible");
    expect(conflicts[0].lines).toEqual([5, 9]);
    expect(conflicts[0].repairs).toContainEqual({ line: 5, bound: "at most 2", nearest: true });
  });

  test("is not found by leaving out `common`, which allows what it asks for", async () => {
    // The length alone could not be met either, but with four in common it can.
    const tighter = await solved(STOCK, "stock: held", "copies: 3; length: 6; common: 4; count where topic = A: 6");
    expect(tighter.conflicts[0].lines).toEqual([8, 9]);
    expect(tighter.conflicts[0].repairs).toContainEqual({ line: 8, bound: "6", nearest: true });
  });
});

const CASES = join(ROOT, "../shared/cases/assembly");

describe.skipIf(!existsSync(CASES))("cases with known answers (need ../shared/cases)", () => {
  test("most-forms has 90", async () => {
    const result = await solveFile(join(CASES, "most-forms.ibd"), { timeLimit: 100 });
    expect(result).toMatchObject({
      status: "optimal",
      overlap: { most: 5 },
      summaries: [{ copies: 90, copiesBound: 90 }],
    });
  });
});
