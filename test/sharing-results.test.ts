// What a test developer is shown of labels, common items, the overlap line and the most copies.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { renderChanges, renderCsv, renderPage, renderProgress, renderResult, renderWorkbook } from "@ibd/report";
import { buildCharts, compareSaved, readSaved } from "@ibd/result";
import { expect, test } from "vitest";
import { solve } from "../packages/cli/src/index.ts";
import { loadSpec, solveLoaded } from "../packages/cli/src/pipeline.ts";
import { formatRuns } from "../packages/report/src/labels.ts";
import { ibd } from "./support/command.ts";
import { folderWith } from "./support/folders.ts";
import { sheetsOf } from "./support/workbook.ts";

const PLAIN = { colour: false, width: 200 };
const BANK = "id,kind,b\n<p>,link,0\nq,own,1\nr,own,-1\ns,own,0\nt,own,0.5\n";
/** Only one item can be in all the copies, and the other four make six different pairs. */
const MOST = `irt { scale: 1 }
bank held { file: "bank.csv" }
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
}`;
/** The dear item is the common one, since it is then paid for once. */
const WRITTEN = `items { writer: Ann, Bo }
cost { times where writer = Bo: 10 }
form F {
  copies: 3
  common: 1
  count where writer = Ann: 1
  count where writer = Bo: 1
}`;

async function saved(spec: string) {
  const folder = folderWith({ "spec.ibd": spec, "bank.csv": BANK });
  const outs = ["json", "html", "xlsx", "csv"].flatMap((ending) => ["--out", `out.${ending}`]);
  const { stdout } = await ibd(folder, ["solve", "spec.ibd", ...outs]);
  const read = (ending: string) => readFileSync(join(folder, `out.${ending}`));
  const [json, page, csv] = ["json", "html", "csv"].map((ending) => read(ending).toString());
  return { stdout, result: JSON.parse(json), page, csv: csv.trim().split("\r\n"), sheets: sheetsOf(read("xlsx")) };
}

const solveWithBank = (spec: string) => solve(spec, { directory: folderWith({ "bank.csv": BANK }) });

test("every format leads with the most copies, and marks the common item", async () => {
  const { stdout, page, csv, sheets } = await saved(MOST);
  expect(stdout).toContain(`Optimal: 6 copies of form F meet the spec, and no more can be built.
  Most     6 copies of form F (no more can be built)`);
  expect(stdout).toContain("two forms share at most 2 items, and 1.80 on average; at most 1 counts towards line 6");
  expect(stdout.match(/\S+\*/g)).toEqual(Array(6).fill("<p>*"));
  expect(page).toContain('<dl class="totals"><div><dt>Copies of F</dt><dd class="figure">6</dd>');
  expect(page.match(/<b>&#60;p&#62;\*<\/b>/g)).toHaveLength(6);
  expect(csv.slice(0, 2)).toEqual(["Form,Copy,Stock id,Times used,Common,id,kind,b", "F,1,<p>,6,yes,<p>,link,0"]);
  expect(csv.filter((row) => row.includes(",3,no,"))).toHaveLength(12);
  expect(sheets.get("Summary")).toContainEqual(["Most", "6 copies of form F (no more can be built)"]);
  expect(sheets.get("Forms").filter((row) => row.at(-1) === "yes")).toEqual(
    [1, 2, 3, 4, 5, 6].map((copy) => ["F", copy, 1, "stock", "<p>", "yes"]),
  );
  expect(sheets.get("Requirements").at(-1)).toEqual(["(any two forms)", 6, "overlap", "at most 1", 1, "yes"]);
});

test.each([
  [9, "no more than 9 can be built"],
  [null, "how many more can be built is not known"],
])("with a bound of %s, the number of copies is not called the most", async (copiesBound, words) => {
  const result = await solveWithBank(MOST);
  result.status = "feasible";
  Object.assign(result.summaries[0], { status: "feasible", copiesBound });
  const text = renderResult(result, PLAIN);
  expect(text).toContain("Form F: 6 copies of 3 items, not proved the most");
  expect(text).toContain(`Feasible: 6 copies of form F meet the spec, but more may be possible.
  Most     6 copies of form F (${words})`);
});

test("with the most copies, the cost and the goal are the best only for that number", async () => {
  const spec = "items { seconds: 30, 60 }\nblueprint { budget: 7 }\nform F {\n copies: most\n length: 2\n}";
  const result = await solve(spec);
  const most = "3 copies of form F meet the spec, and no more can be built within the budget.";
  expect(renderResult(result, PLAIN)).toContain(`Optimal: ${most} This blueprint is the cheapest for that number.`);
  expect(renderResult(result, PLAIN)).toContain("0% (no blueprint with as many copies costs less)");
  expect(renderResult({ ...result, status: "feasible" }, PLAIN)).toContain(
    `Feasible: ${most} A cheaper blueprint may exist for that number.`,
  );
  const text = renderResult(
    await solve(spec.replace("length: 2", "length: 2\n maximise sum seconds"), { gap: 0 }),
    PLAIN,
  );
  expect(text).toContain(`Optimal: ${most} The goal is the best for that number.`);
  expect(text).toContain("120, the weakest value (no blueprint with as many copies within the budget does better)");
});

test("the progress line has the copies so far, and no gap", () => {
  const progress = { formsSolved: 0, formCount: 1, cost: 0, bound: 0, copies: 1200, snapshot: () => undefined };
  expect(renderProgress(progress, 3)).toBe("Solving, 3 s: 0 of 1 done, 1,200 copies so far (Ctrl-C stops)");
});

test("what to write, the work orders and the forms agree on the labels", async () => {
  const { stdout, result, page, csv, sheets } = await saved(WRITTEN);
  const labels = [["new-1", "new-2", "new-3"], ["new-4"]];
  expect(result.write.map((entry) => entry.labels)).toEqual(labels);
  expect(result.workOrders.map(({ write }) => write[0].labels)).toEqual(labels);
  expect(stdout).toMatch(/writer = Ann: 3 items, cost 3\n.*Labels\n +3 +1 +new-1 to new-3\n/);
  expect(stdout).toContain("  Copy 3: 2 new\n    new-3, new-4*\n  * Common to all copies.");
  expect(page).toContain('<td class="text">new-1 to new-3</td>');
  expect(page.match(/<b>new-4\*<\/b>/g)).toHaveLength(3);
  expect(csv.slice(1)).toEqual(["item,3,1,3,Ann,new-1 to new-3", "item,1,10,10,Bo,new-4"]);
  expect(sheets.get("Ann").at(-1)).toEqual([3, "new-1 to new-3"]);
  expect(sheets.get("Forms").slice(-2)).toEqual([
    ["F", 3, 1, "new", "new-3", "Ann"],
    ["F", 3, 1, "new", "new-4", "yes", "Bo"],
  ]);
});

test("labels replace the remark on dealing, and an item in no form has none", async () => {
  const spec = "items { topic: A }\nblueprint {\n reuse: 2\n count: at least 5\n}\nform F {\n copies: 3\n length: 2\n}";
  expect((await saved(spec)).page).toContain("dealt out");
  const { page, stdout } = await saved(spec.replace("reuse: 2", "reuse: 2\n overlap: at most 1"));
  expect(page).not.toContain("dealt out");
  const [, last, rest] = stdout.match(/new-1 to new-(\d)(?:, and (\d) items? in no form)?/) ?? [];
  expect(Number(last) + Number(rest ?? 0)).toBe(5);
});

test("a reused stimulus has one label, and each item is listed once, in its set or in none", async () => {
  const { stdout, sheets } = await saved(`items { topic: A }
stimuli { genre: tale }
stimulus cost { each: 10 }
blueprint { stimulus reuse: 2 }
form F {
  copies: 2
  length: 3
  discrete: 1
  stimuli { count: 1 }
  each set { count: 2 }
}`);
  expect(stdout).toContain("A stimulus may be in up to 2 forms.");
  expect(stdout.match(/Set 1 \(new-stimulus-1, genre = tale\): 2 new/g)).toHaveLength(2);
  const labels = sheets.get("Forms").flatMap((row) => row.filter((field) => /^new-\d/.test(field)));
  expect(labels.toSorted()).toEqual([1, 2, 3, 4, 5, 6].map((number) => `new-${number}`));
  expect(sheets.get("Stimuli to write").at(-1)).toEqual([1, "tale", 10, 10, "new-stimulus-1"]);
});

test("runs are in the order of their numbers", () => {
  expect(formatRuns(["new-10", "new-9", "new-2", "new-11", "new-1"])).toBe("new-1, new-2, new-9 to new-11");
});

test("of thousands of forms, the report and the page list a few, and the files list all", async () => {
  const loaded = loadSpec(MOST.replace(/}$/, "  information at 0: at least 0.1\n}"), folderWith({ "bank.csv": BANK }));
  const { result, solved } = await solveLoaded(loaded, { gap: 0, timeLimit: 60, method: "exact" });
  const repeated = (list) => Array.from({ length: 3000 }, (_, place) => list[place % list.length]);
  const [form] = result.summaries;
  result.forms = repeated(result.forms).map((copy, place) => ({ ...copy, copy: place + 1 }));
  form.layouts = repeated(form.layouts).map((layout, place) => ({ ...layout, firstCopy: place + 1 }));
  form.copies = 3000;
  solved.forms[0].layouts = repeated(solved.forms[0].layouts);
  const report = { result, charts: buildCharts(loaded.problem, solved), title: "spec.ibd", specText: MOST };
  const text = renderResult(result, PLAIN);
  expect(text.match(/Copy \d+/g)).toHaveLength(5);
  expect(text).toContain("The other 2,995 copies are listed in a saved workbook or JSON file.");
  const page = await renderPage(report, { host: "file" });
  expect(page).toContain("The lines are the lowest and the highest of the copies.");
  expect(page.length).toBeLessThan(100_000);
  const sheets = sheetsOf(await renderWorkbook(report));
  expect(sheets.get("Forms").at(-1)).toEqual(["F", 3000, ...result.forms[2999].items.map(({ id }) => id)]);
  expect(sheets.get("Requirements")).toContainEqual(["F", 10, "length", "least of all copies", "3", 3, "yes"]);
  expect((await renderCsv(result)).trim().split("\n")).toHaveLength(9001);
});

test("the page sums up many different numbers of uses in ranges", async () => {
  const result = await solveWithBank(MOST);
  result.blueprint.uses = Array.from({ length: 25 }, (_, place) => ({ forms: place + 1, items: 2 }));
  const page = await renderPage({ result, title: "spec.ibd", specText: MOST }, { host: "file" });
  const rows = [...page.matchAll(/class="narrow">([^<]+ forms)<\/th><td[^>]+>(\d+)/g)].map((row) => row.slice(1));
  expect([rows.length, rows[0], rows.at(-1)]).toEqual([9, ["1 to 3 forms", "6"], ["25 forms", "2"]]);
});

/** A saved blueprint whose copies each hold new items of one cell, with these labels. */
function savedWith(copies: string[][], common?: string[]) {
  const cell = { topic: "A" };
  const forms = copies.map((labels, place) => ({ name: "F", copy: place + 1, items: [{ cell, count: 2, labels }] }));
  const write = [{ cell, count: new Set(copies.flat()).size }];
  const summaries = [{ name: "F", common }];
  return readSaved(JSON.stringify({ format: 1, status: "optimal", cost: 1, write, forms, summaries }));
}

const withLabels = (text: string, common?: string[]) =>
  savedWith(
    text.split(" ").map((copy) => [...copy]),
    common,
  );

test("a comparison ignores what labels are called, but not which copies share them", () => {
  const old = withLabels("ab ac de");
  expect(compareSaved({ old, new: withLabels("ec be ad") }).changed).toBe(false);
  const changes = compareSaved({ old, new: withLabels("ab cd ce") });
  expect(changes).toMatchObject({ changed: true, sharedDifferently: true, write: [], forms: [] });
  expect(renderChanges(changes, PLAIN)).toContain("the copies share them differently");
  const unlabelled = {
    ...old,
    forms: old.forms.map((copy) => ({ ...copy, items: [{ cell: { topic: "A" }, count: 2 }] })),
  };
  expect(compareSaved({ old: unlabelled, new: old }).changed).toBe(false);
  expect(compareSaved({ old: withLabels("ab ac", ["a"]), new: withLabels("ca cb", ["c"]) }).changed).toBe(false);
  expect(compareSaved({ old: withLabels("ab ac"), new: withLabels("ca cb", ["c"]) }).forms[0].common).toEqual({
    old: 0,
    new: 1,
    added: [],
    removed: [],
  });
});

test("a comparison names the common items and the number of copies that changed", async () => {
  const specs = [MOST, MOST.replace("  common: 1\n", "")];
  const [old, current] = await Promise.all(
    specs.map(async (spec) => readSaved(JSON.stringify(await solveWithBank(spec)))),
  );
  const text = renderChanges(compareSaved({ old, new: current }), PLAIN);
  expect(text).toMatch(/F: 6 -> 2 copies;.* 1 -> 0 common items \(no longer common: <p>\)/);
  expect(text).toContain("Forms             6 -> 2");
});

test("a saved file with labels of the wrong kind is refused", () => {
  expect(savedWith([[1, 2]]).cause).toContain("forms[0].items[0].labels[0]");
  expect(savedWith([["a", "b"]], "a").cause).toContain("summaries[0].common");
});
