import { createHash } from "node:crypto";
import { runInNewContext } from "node:vm";
import { readSpec } from "@ibd/language";
import { buildResult } from "@ibd/result";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { renderPage } from "../src/index.ts";
import { html } from "../src/page/html.ts";
import { reportOf } from "./reports.ts";

const spec = (items, rest) => `irt {\nscale: 1\n}\nitems {\n${items}\n}\n${rest}\n`;
const BANK = 'bank old {\nfile: "old.csv"\n}';
const EDITOR = { host: "editor", nonce: "abc123" };
const open = async (report, host = { host: "file" }) => parseHTML(await renderPage(report, host)).document;
const texts = (root, selector) => [...root.querySelectorAll(selector)].map((node) => node.textContent.trim());

/** Runs the page's script, and gives the messages that it posts to the editor. */
function start(document) {
  const messages = [];
  const acquireVsCodeApi = () => ({ postMessage: (message) => messages.push({ ...message }) });
  const window = { addEventListener() {} };
  runInNewContext(document.querySelector("script").textContent, { document, window, acquireVsCodeApi });
  return messages;
}

const SHIFTED = spec(
  "kind: x, y\na: fixed 2\nb: 1",
  `form F {\ncopies: 3\nshift: 0.5\nlength: 4\ninformation at 0.5: 3 to 5\ninformation at 0.123: at most 6
information at 0 where kind = x: at least 0.1\ninformation at 1 per kind: at least 0.1\nscore at 0: at least 0.1\n}`,
);

describe("chart data", () => {
  test("a curve is of one copy, with only the whole form's targets, after the shift", () => {
    const [curve] = reportOf(SHIFTED).charts.curves;
    expect(curve.targets).toEqual([
      { line: 13, theta: 1, lower: 3, upper: 5 },
      { line: 14, theta: 0.623, lower: null, upper: 6 },
    ]);
    expect(curve.points.map(({ theta }) => theta)).toContain(0.623);
    // Four items with a = 2 and b = 1 give 4 × a² × P × (1 − P).
    for (const { theta, information } of curve.points)
      expect(information).toBeCloseTo(4 / Math.cosh(theta - 1) ** 2, 10);
  });

  test("the heat map counts every copy and the bank, with b running fastest and levels rising", () => {
    const form = "form F {\ncopies: 2\nlength: 3\ncount where a = 2 and b < 0: 3\n}";
    const { charts } = reportOf(spec("a: 2, 1\nb: -1 to 2 step 1", `${BANK}\n${form}`), "a,b\n1,1.5\n1,1.2\n2,0.5\n");
    expect(charts.parameters.axes[1]).toEqual({ name: "a", levels: [1, 2] });
    expect(charts.parameters.write).toEqual([0, 0, 0, 6, 0, 0]);
    expect(charts.parameters.banks).toEqual([{ name: "old", counts: [0, 0, 2, 0, 1, 0], unplaced: 0 }]);
  });

  test("bank items are left off only the axis that their file lacks", () => {
    const rest = `${BANK}\ncost {\nfrequency: old\ncollapse: key\n}\nform F {\nlength: 1\n}`;
    const { charts } = reportOf(spec("kind: x, y\nkey: A, B", rest), "kind\nx\ny\ny\n");
    expect(charts.contents.map(({ banks }) => banks[0])).toEqual([
      { name: "old", counts: [1, 2], unplaced: 0 },
      { name: "old", counts: [0, 0], unplaced: 3 },
    ]);
  });
});

describe("the page", () => {
  test("leads with what to write, and points from the verdict to the warnings after it", async () => {
    const report = reportOf(SHIFTED);
    report.result.diagnostics = [{ severity: "warning", code: "any", message: "Look.", line: null }];
    const page = await open(report);
    expect(texts(page, "h2").slice(0, 3)).toEqual(["What to write", "Warnings", "Forms"]);
    expect(texts(page, 'header a[href="#messages"]')).toEqual(["1 warning"]);
  });

  test("draws one marker for each side of a target", async () => {
    const page = await open(reportOf(SHIFTED));
    expect(texts(page, '[aria-label="lower limit"]')).toEqual(["Line 13: at least 3 and at most 5 at θ = 1"]);
    expect(page.querySelectorAll('[aria-label="upper limit"]')).toHaveLength(2);
    expect(texts(page, ".totals .figure")).toEqual(["12", "12", "0%", "3"]);
    expect(page.querySelector("header").textContent).toContain("D = 1.");
  });

  test.each([
    ["kind: x, y", undefined, 0],
    ["b: -1 to 1 step 1", "Difficulty", 2],
    ["a: 1, 2\nb: fixed 0", "Discrimination", 2],
    ["a: 0.5 to 2.5 step 0.05\nb: -3 to 3 step 0.05", "Difficulty and discrimination", 2],
  ])("suits the table %j", async (items, heading, charts) => {
    const page = await open(reportOf(spec(items, "form F {\nlength: 2\n}")));
    expect(page.querySelector("#parameters h2")?.textContent).toBe(heading);
    expect(page.querySelectorAll("svg")).toHaveLength(charts);
    expect(page.querySelector("main").innerHTML).not.toMatch(/NaN|undefined|Infinity/);
  });

  test("allows only its own script and style, and fetches nothing", async () => {
    for (const host of [{ host: "file" }, EDITOR]) {
      const page = await open(reportOf(SHIFTED), host);
      const source = (tag) => {
        const [element, ...others] = page.querySelectorAll(tag);
        expect(others).toEqual([]);
        if (host.nonce) return `'nonce-${element.getAttribute("nonce")}'`;
        return `'sha256-${createHash("sha256").update(element.textContent).digest("base64")}'`;
      };
      expect(page.querySelector("meta[http-equiv]").getAttribute("content")).toBe(
        `default-src 'none'; style-src ${source("style")}; script-src ${source("script")}; base-uri 'none'; form-action 'none'`,
      );
      expect(page.querySelectorAll("[style], [src]")).toHaveLength(0);
      for (const link of page.querySelectorAll("[href]")) {
        expect(page.getElementById(link.getAttribute("href").slice(1))).not.toBeNull();
      }
    }
  });

  test("keeps the user's text as text, in every section", async () => {
    const text = "</title><script>x('&amp;')</script><img src=x>";
    const name = `"${text}"`;
    const rest = `bank ${name} {\nfile: "old.csv"\n}\nform ${name} {\nlength: 2\ncount per ${name}: 1\n}`;
    const broken = `form "2${text}" extends ${name} {\nlength: 1\n}`;
    for (const forms of [rest, `${rest}\n${broken}`]) {
      const report = reportOf(spec(`${name}: ${name}, y\nb: 0, 1`, forms), `${name},b\n${name},0\n<img>,1\n`);
      const page = await open({ ...report, title: text });
      expect(page.querySelectorAll("script")).toHaveLength(1);
      expect(page.querySelectorAll("img")).toHaveLength(0);
      expect(texts(page, "#contents tbody th")).toEqual([text, "y"]);
      expect(texts(page, ".form summary b")[0]).toBe(text);
    }
  });

  test("any text survives a template, in an element and in an attribute", () => {
    const property = fc.property(fc.string({ unit: fc.constantFrom(..."<>&\"'/=;#a1 é") }), (text) => {
      const element = parseHTML(html`<p title="${text}">${[text]}</p>`.markup).document.querySelector("p");
      expect([element.getAttribute("title"), element.textContent]).toEqual([text, text]);
    });
    fc.assert(property, { seed: 1 });
  });

  test("quotes a conflict with its repairs, and still shows the other forms", async () => {
    const forms =
      "form Good {\nlength: 4\ncount per kind, // each\n  key: at least 1\n}\nform Bad extends Good {\nlength: 3\n}";
    const report = reportOf(spec("kind: x, y\nkey: A, B", forms));
    const page = await open(report);
    expect(texts(page, "#conflicts .jump")).toEqual(["count per kind, key: at least 1", "length: 3"]);
    expect(texts(page, "#conflicts p")[0]).toBe(report.result.conflicts[0].message);
    expect(texts(page, "#conflicts tbody td:last-child").at(-1)).toBe("4");
    expect(texts(page, ".form .badge")).toEqual(["optimal", "cannot be built"]);
    expect(page.querySelector("#write")).toBeNull();
  });

  test("shows the errors of a spec that was not solved", async () => {
    const { diagnostics } = readSpec("nonsense");
    const page = await open({ result: buildResult({ banks: [], diagnostics }), title: "t", specText: "nonsense" });
    expect(texts(page, "h2")).toEqual(["Errors", "Spec"]);
  });

  test("a click on a requirement asks the editor for its line", async () => {
    const page = await open(reportOf(SHIFTED), EDITOR);
    const messages = start(page);
    page.querySelector("#forms button").click();
    expect(messages).toEqual([{ type: "reveal", line: 12 }]);
  });

  test("sorts numbers as numbers, both ways", async () => {
    const page = await open(reportOf(spec("b: 10, -0.5, 9, -2", "form F {\nlength: 4\ncount per b: 1\n}")));
    start(page);
    const button = page.querySelector("#write th button");
    button.click();
    expect(texts(page, "#write tbody td:first-child")).toEqual(["-2", "-0.5", "9", "10"]);
    button.click();
    expect(texts(page, "#write tbody td:first-child")).toEqual(["10", "9", "-0.5", "-2"]);
    expect(button.parentElement.getAttribute("aria-sort")).toBe("descending");
  });
});
