import { readFileSync } from "node:fs";
import { join } from "node:path";
import { solve } from "@ibd/cli";
import { compareSaved, readSaved } from "@ibd/result";
import { expect, test } from "vitest";
import { ibd } from "../../../test/support/command.ts";
import { folderWith } from "../../../test/support/folders.ts";
import { sheetsOf } from "../../../test/support/workbook.ts";
import { renderChanges } from "../src/changes.ts";
import { describeShortages } from "../src/order.ts";
import { renderPage } from "../src/page/index.ts";
import { renderCsv, renderWorkbook } from "../src/sheets/index.ts";
import { renderOrderProgress, renderResult } from "../src/terminal.ts";

const STYLE = { colour: false, width: 400 };
const HOSTILE = "=<b>1";
const rows = Array.from({ length: 160 }, (_, index) =>
  [
    `i${index}`,
    2020 + (index >> 5),
    index % 2 ? "Algebra" : HOSTILE,
    index % 3 ? "Ana" : "Ben",
    ((index * 37) % 39) / 10 - 1.9,
    `s${index >> 2}`,
    (index >> 2) % 2 ? "tale" : "report",
  ].join(","),
);
const FILES = { "past.csv": `id,year,content,writer,b,passage,genre\n${rows.join("\n")}\n` };

function specOf(blueprint, { bank = "column batch: year", form = "", more = "" } = {}) {
  return `items {\ncontent: Algebra, "${HOSTILE}"\nwriter: Ana, Ben\nb: -2 to 2 step 1\n}
bank past {\nfile: "past.csv"\n${bank}\n}\n${more}\nblueprint {\n${blueprint}\n}
form F {\nlength: 4\ncount per content: 2\ninformation at 2: at least 0.7\n${form}\n}\n`;
}

const ORDER = "order by: content, writer\noutcomes: past\nsurvival: 80%\ncount per writer: at most 30";
let solved: ReturnType<typeof solve> | undefined;

/** One full search serves every test. */
function finished() {
  solved ??= solve(specOf(ORDER), { directory: folderWith(FILES), timeLimit: Infinity });
  return solved;
}

/** Stops at the first order. */
function provisional(text) {
  const controller = new AbortController();
  return solve(text, {
    directory: folderWith(FILES),
    timeLimit: Infinity,
    signal: controller.signal,
    onProgress: ({ cost }) => cost && controller.abort(),
  });
}

async function formatsOf(result) {
  const report = { result, title: "order.ibd", specText: "" };
  const page = await renderPage(report, { host: "file" });
  return {
    terminal: renderResult(result, STYLE),
    page,
    prose: page.replace(/<(style|script)>.*?<\/\1>/gs, "").replace(/<[^>]*>/g, " "),
    sheets: sheetsOf(await renderWorkbook(report)),
    csv: await renderCsv(result),
  };
}

const itemsOf = ({ write }) => write.reduce((sum, { count }) => sum + count, 0);

test("every format gives the order and its chance, and claims no proof", async () => {
  const result = await finished();
  const { terminal, page, prose, sheets, csv } = await formatsOf(result);
  for (const text of [terminal, prose, [...sheets.values()].flat(2).join(" ")]) {
    expect(text).toContain(`Commission ${itemsOf(result)} items by content and writer, at a cost of ${result.cost}.`);
    expect(text).toContain(`${(100 * result.orders.rate).toFixed(1)}% of 300 simulated deliveries gave the form`);
    expect(text).toMatch(/Chance of success.*this order.*information at 2.*Lost and left over/s);
    expect(text).not.toMatch(/optimal|\bgap\b|bound|proved|\bcells?\b|undefined|NaN|taken to pass/i);
  }
  expect(page.match(/aria-label="interval"/g)).toHaveLength(result.orders.sizes.length);
  expect(page.match(/aria-label="this order"/g)).toHaveLength(1);
  expect(page).not.toContain(HOSTILE);
  expect(sheets.get("Chance of success").find((row) => row.includes("this order"))).toEqual([
    itemsOf(result),
    result.cost,
    result.orders.rate,
    expect.stringMatching(/% to .*%/),
    300,
    "this order",
  ]);
  expect(sheets.has("Forms")).toBe(false);
  expect(sheets.get(result.workOrders[0].writer)).toContainEqual(["Items", "content"]);
  expect(csv).toContain("Kind,Count,Cost each,Cost,content,writer\r\n");
  expect(csv).toContain(`'${HOSTILE}`);
});

test("forms that reach the cap on their count are a lower limit", async () => {
  const result = await finished();
  const forms = { ...result.orders.forms, usual: 3, sure: 2 };
  expect(renderResult({ ...result, orders: { ...result.orders, forms } }, STYLE)).toContain(
    "support at least 3 forms, and 90% support 2 forms",
  );
});

test("shortages are told by their place in the table", async () => {
  const result = await finished();
  const told = (attribute, from, to) =>
    describeShortages({ ...result, orders: { ...result.orders, shortOf: [{ attribute, from, to }] } })[0];
  expect(told("b", -2, 0)).toBe("What we are short of: easy items, with b from -2 to 0.");
  expect(told("b", -2, 1)).toContain("easy items");
  expect(told("b", -1, 1)).toContain("items of middling difficulty");
  expect(told("b", 1, 2)).toContain("hard items");
  expect(told("seconds", 30, 60)).toContain(": items with seconds from 30 to 60.");
});

test("a stopped order of sets says that it is provisional, and that drift is not covered", async () => {
  const result = await provisional(
    specOf("order by: content, genre\noutcomes: past", {
      bank: "column stimulus: passage",
      more: "stimuli {\ngenre: tale, report\n}",
      form: "stimuli {\ncount: 1\n}\neach set {\ncount: 3\n}\ndiscrete: 1",
    }),
  );
  const { terminal, prose, sheets, csv } = await formatsOf(result);
  for (const text of [terminal, prose, [...sheets.values()].flat(2).join(" ")]) {
    expect(text).toMatch(/Provisional: commission \d+ items and \d+ stimul/);
    expect(text).toContain("The search did not finish");
    expect(text).toContain("does not cover drift");
    expect(text).toContain("all are taken to pass review");
    expect(text).toMatch(/\d+ stimul(us|i) \(genre = \w+\) with [\d or]+ items/);
  }
  const fields = csv.split("\r\n").map((line) => line.split(","));
  const total = (kind) => fields.reduce((sum, row) => sum + (row[0] === kind ? Number(row[1]) : 0), 0);
  expect(total("item")).toBe(itemsOf(result));
  expect(fields[0].slice(4)).toEqual(["content", "stimulus genre", "Kind of set"]);
  expect(fields.filter(([kind]) => kind === "stimulus").map((row) => Number(row.at(-1)))).toEqual(
    result.orders.sets.map((_, index) => index + 1),
  );
});

test("a stock that suffices is given no chance of success", async () => {
  const { terminal, prose, sheets, csv } = await formatsOf(
    await solve(specOf("order by: content\nstock: past"), { directory: folderWith(FILES) }),
  );
  for (const text of [terminal, prose, [...sheets.values()].flat(2).join(" ")]) {
    expect(text).toContain("Commission nothing: the stock alone is enough for the form.");
    expect(text).not.toMatch(/Chance|simulated/);
  }
  expect(csv).toContain("nothing to write");
});

test("saved orders are compared with each other, and with a blueprint of cells", async () => {
  const [order, cells] = [await finished(), await solve(specOf("stock: past"), { directory: folderWith(FILES) })];
  const saved = (result) => readSaved(JSON.stringify(result));
  const compared = (old, current) => renderChanges(compareSaved({ old: saved(old), new: saved(current) }), STYLE);
  expect(compared(order, order)).toContain("The orders are the same.");
  const surer = { ...order, orders: { ...order.orders, rate: 0.999, confidence: 0.95 } };
  expect(compared(order, surer)).toMatch(/The orders differ.*\(90% asked for\) -> 99\.9% \(95% asked for\)/s);
  const mixed = compared(cells, order);
  expect(mixed).toContain("Only the new blueprint is an order.");
  expect(mixed).not.toMatch(/No longer used|only in the old|Stock used/);
  expect(saved({ ...order, orders: { ...order.orders, rate: "high" } }).cause).toContain("orders.rate");
});

test("check claims only that the counts fit, export refuses, and the page charts only what is ordered", async () => {
  const spec = specOf("order by: content\nstock: past\nconfidence: 90%\ncount: at least 2");
  const folder = folderWith({ "spec.ibd": spec, ...FILES });
  const checked = await ibd(folder, ["check", "spec.ibd"]);
  expect(checked.stdout).toContain("the forms' counts can fit");
  expect(checked.stdout + checked.stderr).not.toMatch(/can be built|margins/);
  const exported = await ibd(folder, ["export", "spec.ibd", "--out", "model.lp"]);
  expect([exported.status, exported.stderr]).toEqual([2, expect.stringContaining("no one model can state `order by`")]);
  const { stdout } = await ibd(folder, ["solve", "spec.ibd", "--out", "page.html"]);
  expect(stdout).toContain("Only the lines under `blueprint`");
  const page = readFileSync(join(folder, "page.html"), "utf8");
  expect(page.match(/>To write</g)).toHaveLength(1);
  expect(page).toMatch(/<th>content<\/th><th[^>]*>To write</);
});

test("the line of progress has no gap", () => {
  expect(renderOrderProgress({ cost: null }, 0.6)).toBe("Solving, 0 s: no order yet (Ctrl-C stops)");
  expect(renderOrderProgress({ cost: 7800 }, 2)).toBe("Solving, 2 s: provisional order, cost 7,800 (Ctrl-C stops)");
});
