// What an assembler is shown: the forms, their curves, their overlap and the use of items.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "@ibd/common";
import { renderResult } from "@ibd/report";
import { buildCharts } from "@ibd/result";
import { expect, test } from "vitest";
import { solve } from "../packages/cli/src/index.ts";
import { loadSpec, solveLoaded } from "../packages/cli/src/pipeline.ts";
import { overlapOf, pairwiseOverlap } from "../packages/result/src/sharing.ts";
import { ibd } from "./support/command.ts";
import { folderWith } from "./support/folders.ts";
import { sheetsOf } from "./support/workbook.ts";

const PLAIN = { colour: false, width: 200 };
const BANK = "id,b,rivals,unit\np,0,g,\nq,1,,\nr,-1,h,u\ns,0,,u\nt,0.5,g,\nv,0,h,\n";
/** A and B share p and q, and each shares p with C. */
const SPEC = `irt { scale: 1 }
items { b: -2 to 2 step 1 }
bank held {
  file: "bank.csv"
  column enemy group: rivals
  column together: unit
}
blueprint { stock: held }
form A {
  length: 2
  include: p, q
}
form B {
  length: 4
  include: p, q, r, s
}
form C {
  length: 1
  include: p
}`;

test("an assembly leads with its forms in every format, and a column's rule takes one line", async () => {
  const folder = folderWith({ "spec.ibd": SPEC, "bank.csv": BANK });
  const outs = ["out.json", "out.html", "out.xlsx"].flatMap((name) => ["--out", name]);
  const { stdout } = await ibd(folder, ["solve", "spec.ibd", ...outs]);
  expect(stdout).not.toMatch(/cost|write/i);
  expect(stdout).toContain(`Optimal: every form is assembled from stock, and meets the spec.
  Forms    3 forms of 1 to 4 items
  Stock    4 of 6 items used
  Overlap  two forms share at most 2 items, and 1.33 on average
  Item use 2 items in 1 form, 1 item in 2 forms and 1 item in 3 forms`);
  expect(stdout.match(/Column .*/g)).toEqual([
    "Column rivals gives 2 groups of enemies, and no form holds two items of a group.",
    "Column unit gives 1 unit, and each form holds all of a unit or none.",
  ]);
  expect(JSON.parse(readFileSync(join(folder, "out.json"), "utf8")).overlap).toEqual({ most: 2, mean: 4 / 3 });

  const page = readFileSync(join(folder, "out.html"), "utf8");
  expect(page.match(/<dt>[^<]*/)[0]).toBe("<dt>Forms built");
  expect(page.match(/(?<=<section id=")\w+/g).slice(0, 4)).toEqual(["forms", "comparison", "whole", "health"]);
  for (const name of ["Information", "Expected score"]) expect(page).toContain(`aria-label="${name} of all forms"`);

  const sheets = sheetsOf(readFileSync(join(folder, "out.xlsx")));
  expect([...sheets.keys()]).toEqual(["Summary", "Forms", "Item use", "Requirements"]);
  expect(sheets.get("Summary")).toContainEqual(["Forms", "3 forms of 1 to 4 items"]);
  expect(Object.fromEntries(sheets.get("Item use").slice(-6))).toEqual({ p: 3, q: 2, r: 1, s: 1, t: 0, v: 0 });
});

test("the charts have each form's expected score, and the overlap of each pair", async () => {
  const loaded = loadSpec(SPEC, folderWith({ "bank.csv": BANK }));
  const { solved } = await solveLoaded(loaded, { method: "exact", gap: 0, timeLimit: 60 });
  const { curves, overlaps } = buildCharts(loaded.problem, solved);
  expect(overlaps).toEqual([[], [2], [1, 1]]);
  for (const { theta, score } of curves[0].points) {
    expect(score).toBeCloseTo(1 / (1 + Math.exp(-theta)) + 1 / (1 + Math.exp(1 - theta)), 10);
  }
});

test.each([
  // Six items, dealt out as 1234, 5612 and 3456.
  [3, 4, 2, { most: 2, mean: 2 }, [{ forms: 2, items: 6 }]],
  [3, 4, 3, { most: 4, mean: 4 }, [{ forms: 3, items: 4 }]],
  // Four items, dealt out as 12, 34, 12 and 34.
  [4, 2, 2, { most: 2, mean: 4 / 6 }, [{ forms: 2, items: 4 }]],
  [1, 4, 2, null, [{ forms: 1, items: 4 }]],
])(
  "%i copies of %i new items with reuse %i overlap as they are dealt out",
  async (copies, length, reuse, overlap, uses) => {
    const result = await solve(
      `items { topic: A }\nblueprint { reuse: ${reuse} }\nform F {\n  copies: ${copies}\n  length: ${length}\n}`,
    );
    expect(result).toMatchObject({ overlap, blueprint: { uses }, write: [{ count: uses[0].items }] });
    expect(renderResult(result, PLAIN)).toMatch(/Write {4}\d items/);
  },
);

test("forms that are not tied have no overlap", async () => {
  expect((await solve("items { topic: A }\nform F {\n  copies: 3\n  length: 2\n}")).overlap).toBeNull();
});

test("the overlap of random forms is that of comparing every pair", () => {
  const random = seededRandom(7);
  const below = (limit) => Math.floor(random() * limit);
  for (let trial = 0; trial < 300; trial++) {
    const forms = [...Array(2 + below(9)).keys()];
    const density = random();
    const groups = Array.from({ length: below(12) }, () => ({
      holders: forms.filter(() => random() < density),
      items: 1 + below(3),
    }));
    const common = (one, other) =>
      groups.reduce((sum, { holders, items }) => sum + items * (holders.includes(one) && holders.includes(other)), 0);
    const pairs = forms.map((form) => forms.slice(0, form).map((other) => common(form, other)));
    const all = pairs.flat();
    const [most, mean] = [Math.max(...all), all.reduce((sum, count) => sum + count) / all.length];
    const sharing = { formCount: forms.length, groups };
    expect(pairwiseOverlap(sharing)).toEqual(pairs);
    expect(overlapOf(sharing)).toEqual(most === 0 ? null : { most, mean });
  }
});

test("the CSV of an assembly has every column of the bank's files, with text as text and numbers as numbers", async () => {
  const folder = folderWith({
    "spec.ibd": `bank held {
  file: "one.csv", "two.csv"
  join: "notes.csv"
}
blueprint { stock: held }
form "=F" { length: 3 }`,
    "one.csv": "id;weight;code;Form\n007;-1,25;01;=1+1\n12;NA;02;1-2\n",
    "two.csv": "code,id,Weight,late\n03,1E5,0.50,yes\n04,1E5,9,repeated\n",
    "notes.csv": "id,@note\n12,-x\n",
  });
  const { stderr } = await ibd(folder, ["solve", "spec.ibd", "--out", "out.csv"]);
  expect(stderr).toContain("Saved");
  expect(readFileSync(join(folder, "out.csv"), "utf8").split("\r\n")).toEqual([
    "\uFEFFForm,Copy,Stock id,Times used,id,weight,code,Form (2),late,'@note",
    "'=F,1,'007,1,'007,-1.25,'01,'=1+1,,",
    "'=F,1,12,1,12,NA,'02,'1-2,,'-x",
    "'=F,1,'1E5,1,'1E5,0.50,'03,,yes,",
    "",
  ]);
});

test("the CSV of an assembly with sets names each item's stimulus, and has that one's columns", async () => {
  const folder = folderWith({
    "spec.ibd": `bank held {
  file: "bank.csv"
  join: "passages.csv"
}
blueprint { stock: held }
form F {
  length: 3
  stimuli { count: 1 }
  discrete: 1
}`,
    "bank.csv": "id,stimulus,words\nlone,,5\nx,P,6\ny,P,7\n",
    "passages.csv": "stimulus,words\nP,300\n",
  });
  const { stderr } = await ibd(folder, ["solve", "spec.ibd", "--out", "out.csv"]);
  expect(stderr).toContain("Saved");
  expect(readFileSync(join(folder, "out.csv"), "utf8").trim().split("\r\n")).toEqual([
    "Form,Copy,Set,Stimulus id,Stock id,Times used,id,stimulus,words,stimulus words",
    "F,1,1,P,x,1,x,P,6,300",
    "F,1,1,P,y,1,y,P,7,300",
    "F,1,,,lone,1,lone,,5,",
  ]);
});
