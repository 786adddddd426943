import { compareSaved, readSaved } from "@ibd/result";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { renderChanges, renderCsv, renderPage, renderResult } from "../src/index.ts";
import { requirementsSheet } from "../src/sheets/form-sheets.ts";
import { panelSheets } from "../src/sheets/panel-sheets.ts";
import { summarySheet } from "../src/sheets/summary-sheet.ts";
import { reportOf } from "./reports.ts";

const STYLE = { colour: false, width: 300 };
const NAME = "=<b>P</b>";
const BANK = "id,a,b\nm1,1,0\nm2,1,0\ne1,1,-1\ne2,1,-1\nh1,1,1\nh2,1,1\n";

/** Two items in each module, and no choice of them. With a cut at 0, only two right answers lead to 2B. */
const specOf = (cut = 0, more = "") => `irt { scale: 1 }
bank pool { file: "pool.csv" }
blueprint { stock: pool }
panel "${NAME}" {
  stages: 1, 2
  cuts: ${cut}
  each module { length: 2 }
  module 1A { include: m1, m2\n information at 0: at least 0.4 }
  module 2A { include: e1, e2 }
  each route { information at 1: at least 0.5 }
  sem at 0: at most 2
  ${more}
}`;

const report = reportOf(specOf(), BANK);
const squeezed = (result) => renderResult(result, STYLE).replace(/ +/g, " ");
const texts = (root, selector) => [...root.querySelectorAll(selector)].map((node) => node.textContent.trim());
const informationOf = (distance) => 1 / (4 * Math.cosh(distance / 2) ** 2);

test("the terminal has one entry for a panel, with the lines across its modules", () => {
  const text = squeezed(report.result);
  expect(text).toContain(`Panel ${NAME}: 1 copy of 3 modules (1-2), 2 routes of 4 items`);
  expect(text).toContain("Panels 1 panel of 3 modules");
  // 2 × (0.197 + 0.105), and 2 × (0.197 + 0.25).
  expect(text).toContain("each route\n 11 information at 1 at least 0.5 0.60 to 0.89");
  expect(text).toContain("sem at 0 at most 2 1.058");
  expect(text).toContain("1A 2A 0 to 1\n 1A 2B 2\n");
  expect(text).not.toMatch(/Form |\bforms\b|stock alone/);
});

test("goals on routes are shown, with their weights", () => {
  const spec = specOf().replace("information at 1: at least 0.5", "maximise information at 1: 2");
  const text = squeezed(reportOf(spec, BANK).result);
  expect(text).toContain("divided by its weight");
  expect(text).toContain(`maximise information at 1: 2 achieves 0.60 to 0.89 in each route of panel ${NAME}`);
});

test("a module that cannot be built is called a module", () => {
  const { result } = reportOf(specOf(0, "module 2B { length: 7 }"), BANK);
  expect(squeezed(result)).toContain(`because module ${NAME} 2B cannot be built`);
});

test("the fixed form is the most taken of the middle routes, and a module's curve has only its own targets", () => {
  const { fixedForms, curves } = report.charts;
  expect(fixedForms).toMatchObject([{ panel: NAME, copy: 1, route: "1A-2A", length: 4 }]);
  for (const { theta, sem } of fixedForms[0].precision)
    expect(sem).toBeCloseTo((2 * informationOf(theta) + 2 * informationOf(theta + 1)) ** -0.5, 10);
  // Its items lie evenly about −0.5, so only the estimates of ±5, for all right and all wrong, bias it there.
  const allRight = informationOf(0.5) ** 2;
  expect(fixedForms[0].precision.find(({ theta }) => theta === -0.5).mean).toBeCloseTo(-0.5 + allRight, 8);
  expect(curves.map(({ targets }) => targets.map(({ line }) => line))).toEqual([[9], [], []]);
});

test("the page draws the panel, and its name stays text", async () => {
  const { document } = parseHTML(await renderPage(report, { host: "file" }));
  const section = document.querySelector("#panels");
  expect(texts(section, ".module text")).toEqual(["1A", "100%", "2A", "71%", "2B", "29%"]);
  expect(texts(section, "h3")).toEqual(expect.arrayContaining(["Information of the routes", "Precision by ability"]));
  expect(section.textContent).toContain("1A-2A with 4 items, given to everyone");
  expect(texts(section, "summary b")).toEqual([NAME]);
  expect(texts(document, "b")).not.toContain("P");
  expect(texts(section, ".group")).toEqual(expect.arrayContaining(["route 1A-2B", "each route", "module 1A"]));
});

test("spreadsheets have the routing table, the estimates and each route's lines", async () => {
  const [routing, , precision, estimates] = panelSheets(report);
  const plain = ({ rows }) => rows.map((row) => row.map((field) => field?.value ?? field));
  expect(plain(routing)).toEqual([
    [NAME, 1, "1A", 0, 1, "2A"],
    [NAME, 1, "1A", 2, 2, "2B"],
  ]);
  expect(precision.rows.map(({ length }) => length)).toEqual(Array(13).fill(precision.headings.length));
  expect(plain(estimates)).toContainEqual([NAME, 1, "1A-2B", 2, expect.closeTo(0.5, 8)]);
  expect(plain(requirementsSheet(report.result))).toContainEqual(
    expect.arrayContaining(["route 1A-2B", expect.closeTo(2 * informationOf(1) + 0.5, 8)]),
  );
  expect(await renderCsv(report.result)).toContain(`'${NAME} 2A,1,'${NAME},2A,0 to 1 on 1A,e1,1`);
});

test("a panel of items without difficulties is drawn without shares", async () => {
  const bare = reportOf("items { kind: x, y }\npanel P {\nstages: 1, 2\ncuts: 0\neach module { length: 2 }\n}");
  const { document } = parseHTML(await renderPage(bare, { host: "file" }));
  expect(texts(document, ".module text")).toEqual(["1A", "2A", "2B"]);
  expect(panelSheets(bare)).toEqual([]);
  expect(squeezed(bare.result)).toContain("for 1 panel of 3 modules");
  expect(squeezed(bare.result)).not.toContain("Routing");
});

describe("with a bound under assumed routing", () => {
  const designed = reportOf("items { b: -1, 1 }\npanel P {\nstages: 1, 2\ncuts: 0\neach module { length: 2 }\n}");
  const figures = { status: "feasible", interruption: "time-limit", cost: 100, bound: 65, gap: 0.35 };
  const everywhere = async (routedBound) => {
    const own = { ...designed, result: { ...designed.result, ...figures, routedBound } };
    return [squeezed(own.result), JSON.stringify(summarySheet(own)), await renderPage(own, { host: "file" })];
  };

  test("every format leads with it, and a narrow gap brings no advice on time", async () => {
    for (const text of await everywhere(98)) {
      expect(text).toContain("within 2% of the cheapest with examinees routed as the search last assumed");
      expect(text).toMatch(/however they are routed, no blueprint costs less/i);
      expect(text).not.toMatch(/35%|time.limit/);
    }
  });

  test("a wide gap still does", async () => {
    for (const text of await everywhere(80)) expect(text).toMatch(/time.limit/);
  });
});

describe("a comparison", () => {
  const saved = (result) => readSaved(JSON.stringify(result));
  const old = saved(report.result);

  test("tells of another routing of the same items", () => {
    const changes = compareSaved({ old, new: saved(reportOf(specOf(-1), BANK).result) });
    expect(changes).toMatchObject({ changed: true, forms: [], panels: [{ name: NAME, routing: [1], shares: [1] }] });
    expect(renderChanges(changes, STYLE)).toContain("another routing table in copy 1; other shares in copy 1");
    expect(compareSaved({ old, new: old })).toMatchObject({ changed: false, panels: [] });
  });

  test("reads a result without the field, and refuses a damaged one", () => {
    expect(compareSaved({ old: saved({ ...report.result, panels: undefined }), new: old }).panels).toEqual([]);
    expect(saved({ ...report.result, panels: [{ name: "P", copy: 1 }] }).cause).toContain("panels[0].routing");
  });
});
