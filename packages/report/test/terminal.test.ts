import { expect, test } from "vitest";
import { renderDiagnostics, renderJson, renderResult } from "../src/index.ts";

const PLAIN = { colour: false, width: 80 };

function resultWith(name) {
  const line = (number, label, lower, upper, values, more = {}) => ({
    ...{ line: number, label, measure: label.split(" ")[0], lower, upper, met: true, ...more },
    values: values.map(([value, levels = {}]) => ({ levels, value, met: true })),
  });
  const requirements = [
    line(9, `count per ${name}`, 1, null, [
      [1, { [name]: name }],
      [2, { [name]: "数学" }],
    ]),
    line(10, "share where b > 0", null, 0.35, [[1 / 3]]),
    line(11, "information at 1", 0.5, 2, [[0.5004]], { theta: 1.6 }),
    line(12, "mean b where b > 2", 0, 3, [[null]]),
    line(
      13,
      "count per b",
      null,
      2,
      Array.from({ length: 13 }, (_, index) => [index % 3, { b: [index, index + 1] }]),
    ),
  ];
  const rows = [2, 3, 4, 8, 10, 12, 14, 16, 18, 20];
  return {
    ...{
      format: 1,
      status: "feasible",
      interruption: "time-limit",
      cost: 1200.5,
      bound: 1190.129,
      gap: 0.008639,
      scale: 1.7,
    },
    attributes: [
      { name, levels: [name, "数学"] },
      { name: "b", edges: [-1, 0, 1] },
      { name: "c", fixed: 0.2 },
    ],
    stimuli: [],
    write: [
      { cell: { [name]: name, b: [-1, 0] }, count: 1, unitCost: 1200 },
      { cell: { [name]: "数学", b: [0, 1] }, count: 2, unitCost: 0.25 },
    ],
    forms: [{ name, copy: 1, items: [], sets: [] }],
    summaries: [
      {
        name,
        line: 8,
        copies: 1,
        status: "feasible",
        cost: 1200.5,
        bound: 1190.129,
        layouts: [{ firstCopy: 1, copies: 1, length: 3, requirements }],
      },
    ],
    banks: [
      { name, read: 40, used: 30, leftOut: [{ reason: `${name} is empty`, count: 10, rows: [{ file: name, rows }] }] },
    ],
    ...{ stimuli: [], conflicts: [], diagnostics: [], blueprint: null, spare: null, health: null, workOrders: [] },
  };
}

test("a report", () => {
  expect(renderResult(resultWith("topic"), { ...PLAIN, verbose: true })).toMatchInlineSnapshot(`
    "Bank topic: 40 rows read, 30 used, 10 left out
      10 rows: topic is empty
        topic, rows 2-4, 8, 10, 12, 14, 16 and 2 more

    What to write
      Items  topic  b         Cost each
          1  topic  -1 to 0  1,200.0000
          2  数学   0 to 1       0.2500

    Form topic: 1 copy of 3 items, cost 1,200.50, not proved the cheapest
      Line  Requirement                 Wanted       Achieved
         9  count per topic             at least 1   1 to 2
              topic: 1, 数学: 2
        10  share where b > 0           at most 35%  33.3%
        11  information at 1 (θ = 1.6)  0.5 to 2     0.50
        12  mean b where b > 2          0 to 3       no items
        13  count per b                 at most 2    0 to 2 (13 combinations)

    Feasible: this blueprint meets the spec, but a cheaper one may exist.
      Stopped  The time ran out. Allow more with --time-limit.
      Write    3 items in 2 cells, for 1 form
      Cost     1,200.50
      Gap      0.87% (no blueprint costs less than 1,190.12)
      Scale    D = 1.7
    "
  `);
});

test("a diagnostic, whose marker allows for tabs and wide letters", () => {
  const text = "items {\r\n\t数学: x, x\r\n}";
  const span = (start) => ({ start, end: start + 1, line: 2 });
  const diagnostic = {
    ...{ severity: "error", code: "twice", message: "x is listed twice.", hint: "Remove one." },
    span: span(text.lastIndexOf("x")),
    related: [{ span: span(text.indexOf("x")), message: "first here" }],
    source: { file: "bank.csv", row: 3 },
  };
  expect(renderDiagnostics([diagnostic], { name: "a.ibd", text }, PLAIN)).toMatchInlineSnapshot(`
    "error: x is listed twice.
      at a.ibd:2:9
        2 |   数学: x, x
          |            ^
        2 |   数学: x, x
          |         - first here
      in bank.csv, row 3
      hint: Remove one.

    "
  `);
});

test("control characters in users' text never reach the terminal", () => {
  const name = "x\u001b[2J\u009b\u0007\u202e\ry";
  const span = { start: 0, end: 3, line: 1 };
  const diagnostic = {
    severity: "error",
    code: "",
    message: name,
    hint: name,
    span,
    source: { file: name },
    related: [{ span, message: name }],
  };
  const result = resultWith(name);
  const texts = [
    renderResult(result, PLAIN),
    renderJson(result),
    renderDiagnostics([diagnostic], { name, text: name }, PLAIN),
  ];
  for (const text of texts) expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(JSON.parse(renderJson(result))).toEqual(result);
});

test("a long label wraps, and leaves the values in sight", () => {
  const result = resultWith("topic");
  result.summaries[0].layouts[0].requirements[0].label = `count where topic in (${"Geometry, ".repeat(20)}Last)`;
  const text = renderResult(result, PLAIN);
  expect(text).toContain("Last)");
  expect(text.split("\n").filter((line) => line.length > 90)).toEqual([]);
});
