import { seededRandom } from "@ibd/common";
import { information, responseModelOf } from "@ibd/irt";
import { formatSpec } from "@ibd/language";
import { describe, expect, test } from "vitest";
import { loadProblem } from "../../problem/src/load.ts";
import { draftStarter } from "../src/starter/index.ts";
import { locationEdgesOf, slopeEdgesOf } from "../src/starter/numbers.ts";

/** Simulated items, spread evenly and without a random generator. */
const ITEMS = Array.from({ length: 90 }, (_, index) => ({
  index,
  id: `Q${index}`,
  a: (70 + ((index * 7) % 10) * 10) / 100,
  b: (((index * 37) % 90) - 45) / 25,
  c: (10 + (index % 3) * 10) / 100,
  topic: ["Algebra", "Geometry", "Data analysis"][index % 3],
}));

const csv = (headings, fields, separator = ",") =>
  [headings, ...ITEMS.map(fields)]
    .map((row) => row.map((field) => `"${String(field).replaceAll('"', '""')}"`).join(separator))
    .join("\n");

function starter(bank, joined?) {
  const files = { "bank.csv": new TextEncoder().encode(bank), "more.csv": new TextEncoder().encode(joined) };
  const readFile = (path) => files[path];
  const task = draftStarter({ file: "bank.csv", joins: joined ? ["more.csv"] : [] }, readFile);
  let step = task.next();
  while (!step.done) step = task.next();
  const { text = "", errors, cautions } = step.value;
  const lines = text.split("\n").map((line) => line.replace(/\/\/.*/, "").trim());
  const targets = lines.filter((line) => /^(information|mean|[abc]:)/.test(line));
  const load = (edited = text) => loadProblem(edited, readFile);
  /** With the commented stock lines switched on, and any further lines in the bank. */
  const stocked = (...added) =>
    load(
      text
        .replace(/^\/\/ (blueprint \{| +stock: .*|\})$/gm, "$1")
        .replace(/^ +file: .*$/m, (line) => [line, ...added].join("\n")),
    );
  /** The information at 0 of the whole stock. */
  const total = () => {
    const { spec, stock } = stocked().problem;
    return stock.items.reduce((sum, { profile }) => sum + information(responseModelOf(spec), profile, 0), 0);
  };
  return { text, errors, cautions, notes: cautions.join("\n"), lines, targets, load, stocked, total };
}

// Information at 0, from the models' definitions.
const logistic = (x) => 1 / (1 + Math.exp(-x));
function dichotomous(a, b, c = 0) {
  const p = c + (1 - c) * logistic(-a * b);
  return (a * a * (1 - p) * (p - c) ** 2) / (p * (1 - c) ** 2);
}
function partialCredit(a, thresholds) {
  const weights = [1];
  for (const threshold of thresholds) weights.push(weights.at(-1) * Math.exp(-a * threshold));
  const moment = (power) => weights.reduce((sum, weight, score) => sum + weight * score ** power, 0);
  return a * a * (moment(2) / moment(0) - (moment(1) / moment(0)) ** 2);
}
function graded(a, thresholds) {
  const above = [1, ...thresholds.map((threshold) => logistic(-a * threshold)), 0];
  return above
    .slice(1)
    .reduce((sum, p, k) => sum + (a * (above[k] * (1 - above[k]) - p * (1 - p))) ** 2 / (above[k] - p), 0);
}
const totalOf = (amount, items = ITEMS) => items.reduce((sum, item) => sum + amount(item), 0);
const table = (headings, rows) => [headings, ...rows].map((row) => row.join(",")).join("\n");

const plain = () => starter(csv(["id", "topic", "a", "b", "c"], ({ id, topic, a, b, c }) => [id, topic, a, b, c]));

describe("a starter spec", () => {
  test("asks for the information of the bank's average form", () => {
    const { lines, text, cautions, load } = plain();
    const total = totalOf(({ a, b, c }) => dichotomous(a, b, c));
    expect(lines).toContain(`information at 0: at least ${Math.floor((10 * 30 * total) / 90) / 10}`);
    expect(lines).toEqual(expect.arrayContaining(["length: 30", "count per topic: 10", "c: fixed 0.2", "scale: 1"]));
    expect(cautions[0]).toContain("Confirm the constant D");
    expect(text).toContain("// Confirm the constant D");
    expect(formatSpec(text)).toBe(text);
    expect([...load().reading.diagnostics, ...load().diagnostics]).toEqual([]);
  });

  test.each([
    ["words", ["Item ID", "Discrimination", "Difficulty", "Guessing"], ({ id, a, b, c }) => [id, a, b, c]],
    ["an agency's names", ["CO_ITEM", "NU_PARAM_A", "NU_PARAM_B", "NU_PARAM_C"], ({ id, a, b, c }) => [id, a, b, c]],
    ["positions", ["ID", "MODEL", "PAR1", "PAR2", "PAR3"], ({ id, a, b, c }) => [id, "3PL", a, b, c]],
    ["slopes and intercepts", ["id", "a1", "d", "g", "u"], ({ id, a, b, c }) => [id, a, -a * b, c, 1]],
    ["an upper asymptote", ["a", "b", "c", "d"], ({ a, b, c }) => [a, b, c, 1]],
    ["decimal commas", ["a", "b", "c"], ({ a, b, c }) => [a, b, c].map((value) => `${value}`.replace(".", ","))],
  ])("has the same table and targets with %s", (_, headings, fields) => {
    expect(starter(csv(headings, fields, ";")).targets).toEqual(plain().targets);
  });

  test("takes D from a column", () => {
    const { lines, cautions } = starter(csv(["a", "b", "D"], ({ a, b }) => [a, b, 1.702]));
    expect(lines).toContain("scale: 1.702");
    expect(cautions[0]).toMatch(/Confirm.*column D/);
  });

  test("has b alone for a Rasch bank", () => {
    for (const bank of [
      csv(["id", "Measure"], ({ id, b }) => [id, b]),
      csv(["model", "PAR1"], ({ b }) => ["1PL", b]),
    ]) {
      expect(starter(bank).lines.filter((line) => /^[abc]:/.test(line))).toEqual(["b: -2 to 2 step 1"]);
    }
  });

  test("leaves out other response models, and slopes that are not above 0", () => {
    const { lines, load } = starter(
      csv(["MODEL", "PAR1", "PAR2", "PAR3"], ({ index, a, b, c }) =>
        index < 10 ? ["NRM", a, 9, 12] : ["3PL", index === 10 ? -a : a, b, c],
      ),
    );
    expect(lines).toEqual(expect.arrayContaining(["only: MODEL = 3PL", "only: PAR1 > 0"]));
    expect(load().banks[0].used).toBe(79);
  });

  test("takes polytomous rows in, and gives their cells the same model", () => {
    const { lines, load } = starter(
      csv(["MODEL", "PAR1", "PAR2", "PAR3"], ({ index, a, b, c }) =>
        index % 3 === 0 ? ["GPC", a, b - 0.5, b + 0.5] : ["3PL", a, b, c],
      ),
    );
    expect(lines).toContain("model where scoring = 3PL: 3pl");
    expect(lines).toContain("model where scoring = GPC: gpcm steps -0.5, 0.5");
    expect(load().banks[0].used).toBe(ITEMS.length);
  });

  test("takes attributes from a joined file, but no keys, positions or free text", () => {
    const { load } = starter(
      csv(["id", "b", "Key", "Position"], ({ id, b, index }) => [id, b, "ABCD"[index % 4], index % 5]),
      csv(["ID", "Content area", "Wording"], ({ id, topic }) => [id, topic, `What is ${id}?`]),
    );
    expect(load().problem?.spec.items.attributes.map(({ name }) => name)).toEqual(["content_area", "b"]);
  });

  test("takes a long list of levels from the bank", () => {
    const { lines } = starter(csv(["skill", "b"], ({ index, b }) => [`S${index % 15}`, b]));
    expect(lines).toEqual(expect.arrayContaining(["skill: levels of existing", "count per skill: 2"]));
  });

  test("keeps a bank's text inside its names and comments", () => {
    const levels = ['say "hi" // }', "} form X {", "levels of"];
    const { load, lines } = starter(
      csv(["never", 'x" }\nform Y {', "model", "b"], ({ index, b }) => [
        levels[index % 3],
        index % 2,
        index < 5 ? "GR\nform Z {\u2028length: 1 }" : "1PL",
        b,
      ]),
    );
    const { spec } = load().problem;
    expect(spec.forms.map(({ name }) => name)).toEqual(["Main"]);
    expect(spec.items.attributes.map(({ name }) => name)).toEqual(["never_2", "x_form_y", "b"]);
    expect(spec.items.attributes[0].levels.toSorted()).toEqual(levels.toSorted());
    expect(lines.join("\n")).not.toContain("form Z");
  });

  test("covers content alone where difficulty is a proportion correct", () => {
    const { targets, lines, cautions } = starter(csv(["topic", "difficulty"], ({ topic, c }) => [topic, c]));
    expect(targets).toEqual([]);
    expect(lines).toContain("count per topic: 10");
    expect(cautions.join(" ")).toContain("content only");
  });

  test("is eased where the cells' midpoints cannot match the items", () => {
    const { text, errors } = starter(csv(["a", "b"], ({ index }) => [index % 30 ? 1.99 : 1, 0]));
    expect(errors).toEqual([]);
    expect(text).toContain("eased");
  });

  test("is refused for a file with nothing to go on", () => {
    const { errors } = starter(csv(["id", "note"], ({ id }) => [id, `About ${id}`]));
    expect(errors.map(({ code }) => code)).toEqual(["no-starter"]);
  });

  test("does not guess what numbered parameters mean without a model", () => {
    const { errors } = starter(csv(["PAR1", "PAR2"], ({ a, b }) => [a, b]));
    expect(errors[0].hint).toContain("no model to say what its parameters mean");
  });

  test("says so when no statistical target can be met", () => {
    const { text, targets } = starter(csv(["b"], ({ index }) => [300 + ((index * 37) % 90) * 4]));
    expect(targets).toEqual([expect.stringMatching(/^b: /)]);
    expect(text).toContain("add your own");
  });

  test("has intervals that far outliers do not stretch", () => {
    const values = ITEMS.map(({ b }) => b);
    expect(locationEdgesOf([...values, 99, 99, -40], 4)).toEqual([-2, -1, 0, 1, 2]);
  });

  test("offers no slope near 0, and still holds nearly all of a bank", () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 200; trial++) {
      const [unit, spread] = [10 ** (2.5 * random() - 2), 0.1 + 0.5 * random()];
      const slopes = Array.from(
        { length: 101 },
        () => unit * Math.exp(2 * spread * (random() + random() + random() - 1.5)),
      );
      const median = slopes.toSorted((left, right) => left - right)[50];
      const edges = slopeEdgesOf([...slopes, unit / 1000], 3);
      expect(edges[0]).toBeGreaterThan(median / 20);
      expect((edges[0] + edges[1]) / 2).toBeGreaterThan(median / 3);
      expect(slopes.filter((slope) => slope >= edges[0] && slope <= edges.at(-1)).length).toBeGreaterThan(92);
    }
  });
});

describe("the bank of a starter spec", () => {
  const threeParameters = ({ a, b, c }) => dichotomous(a, b, c);
  const rasch = ({ b }) => dichotomous(1, b);
  const isOpen = ({ index }) => index % 5 === 0;

  test.each([
    [
      "a column for D",
      csv(["Item ID", "A-Param", "B-Param", "C-Param", "D-Constant"], ({ id, a, b, c }) => [id, a, b, c, 1.7]),
      ({ a, b, c }) => dichotomous(1.7 * a, b, c),
      ["scale: 1.7", 'column id: "Item ID"'],
    ],
    [
      "flexMIRT's table",
      csv(["Item", "Label", "a", "s.e.", "c", "s.e.", "b", "s.e.", "g", "s.e."], ({ index, id, a, b, c }) => [
        index + 1,
        id,
        a,
        0.1,
        -a * b,
        0.1,
        b,
        0.1,
        c,
        0.1,
      ]),
      threeParameters,
      ["column id: Label"],
    ],
    [
      "flexMIRT's parameter file",
      ITEMS.map(({ id, a, b, c }) =>
        [1, id, 1, 1, 1, 2, Math.log(c / (1 - c)), (-a * b).toFixed(4), a].join("\t"),
      ).join("\n"),
      threeParameters,
      ["scale: 1"],
    ],
    [
      "Winsteps' item file",
      [
        "; ITEM  Pilot",
        ";ENTRY MEASURE ST COUNT SCORE MODLSE IN.MSQ NAME",
        ...ITEMS.map(({ index, id, b }) => ` ${index + 1} ${b} 1 400.0 200.0 .11 1.02 ${id}`),
      ].join("\n"),
      rasch,
      ["column id: NAME"],
    ],
    ["TAM's table", csv(["item", "xsi.item", "AXsi_.Cat1", "B.Cat1.Dim1"], ({ id, b }) => [id, b, b, 1]), rasch, []],
    [
      "answer options",
      csv(["id", "A", "B", "C", "difficulty"], ({ id, index, b }) => [id, index + 1, index + 2, index + 3, b]),
      rasch,
      [],
    ],
    [
      "BILOG-MG's headings",
      csv(["id", "slope", "threshold", "asymptote"], ({ id, a, b, c }) => [id, a, b, c]),
      ({ a, b, c }) => dichotomous(1.7 * a, b, c),
      ["scale: 1.7"],
    ],
    [
      "a plain a beside d",
      csv(["id", "a", "d"], ({ id, a, b }) => [id, a, -a * b]),
      ({ a, b }) => dichotomous(a, b),
      ["column intercept: d"],
    ],
    [
      "correlations",
      csv(["id", "discrimination", "b"], ({ id, b, c }) => [id, c, b]),
      rasch,
      ["ignore: discrimination"],
    ],
    [
      "rising thresholds",
      csv(["id", "a", "b1", "b2"], ({ id, a, b }) => [id, a, b - 0.5, b + 0.5]),
      ({ a, b }) => graded(a, [b - 0.5, b + 0.5]),
      ["model: grm", "model: grm steps -0.5, 0.5"],
    ],
    [
      "steps under d",
      csv(["id", "a", "b", "c", "d1", "d2"], (item) => [
        item.id,
        item.a,
        item.b,
        ...(isOpen(item) ? ["", 0.4, -0.4] : [item.c, "", ""]),
      ]),
      (item) => (isOpen(item) ? partialCredit(item.a, [item.b - 0.4, item.b + 0.4]) : threeParameters(item)),
      ["steps subtracted: d1, d2", "model: gpcm", "model: 3pl"],
    ],
    [
      "steps under tau",
      csv(["id", "b", "tau1", "tau2"], ({ id, b }) => [id, b, -0.4, 0.4]),
      ({ b }) => partialCredit(1, [b - 0.4, b + 0.4]),
      ["steps added: tau1, tau2", "model: gpcm steps -0.4, 0.4"],
    ],
  ])("has the right information as stock, with %s", (_, bank, amount, expected) => {
    const { lines, total, stocked, text, cautions } = starter(bank);
    expect(total()).toBeCloseTo(totalOf(amount), 4);
    expect(lines).toEqual(expect.arrayContaining(expected));
    expect(stocked().diagnostics.filter(({ severity }) => severity !== "info")).toEqual([]);
    const comments = text.replace(/\s+\/\/ /g, " ");
    expect(comments).toContain("The parameters are read");
    for (const caution of cautions) expect(comments).toContain(caution);
  });

  test("asks for each guess to be confirmed", () => {
    const { cautions } = starter(csv(["id", "a", "b", "d1", "d2"], ({ id, a, b }) => [id, a, b, 0.4, -0.4]));
    expect(cautions.filter((note) => note.includes("Confirm"))).toEqual([
      expect.stringContaining("constant D"),
      expect.stringContaining("`steps added: d1, d2`"),
      expect.stringContaining("`model: grm`"),
    ]);
  });

  test("has its unread parameters, and points that disagree with its thresholds, pointed out", () => {
    const { notes } = starter(
      csv(["id", "a", "b", "lower", "points"], ({ id, index, a, b, c }) => [id, a, b, c, index ? 1 : 2]),
    );
    expect(notes).toContain("`column c: lower`");
    expect(notes).toContain('"2" under "points", which does not agree');
  });

  test("loses the items of a second dimension, or all its parameters if most are such", () => {
    const bank = (count) =>
      csv(["id", "topic", "a1", "a2", "d"], ({ id, index, topic, a, b }) => [
        id,
        topic,
        a,
        index < count ? 0.5 : 0,
        -a * b,
      ]);
    expect(starter(bank(10)).total()).toBeCloseTo(
      totalOf(({ a, b }) => dichotomous(a, b), ITEMS.slice(10)),
      6,
    );
    expect(starter(bank(80)).notes).toMatch(/several dimensions.*content only/);
  });

  test("gives guessing and steps only to the formats that have them", () => {
    const { lines } = starter(
      csv(["id", "format", "a", "b", "c", "b1", "b2", "model"], ({ id, index, a, b }) =>
        [
          [id, "choice", a, b, 0.25, "", "", "3PL"],
          [id, "short", a, b, "", "", "", "2PL"],
          [id, "essay", a, "", "", b - 1, b + 1, "GRM"],
        ].at(index % 3),
      ),
    );
    expect(lines.filter((line) => /^(model|c:|scoring)/.test(line))).toEqual([
      "model where format = choice: 3pl",
      "model where format = essay: grm steps -1, 1",
      "model where format = short: 2pl",
      "c: fixed 0.25",
    ]);
  });

  test("gives one subject and grade, one calibration of each item, and content before bookkeeping", () => {
    const rows = ITEMS.flatMap(({ index, id, topic, a, b }) =>
      [2001, 2003].map((year) => [
        index % 4 ? "web" : "file",
        index < 50 ? 8 : 4,
        "grade",
        id,
        topic,
        index < 10 ? "Reading" : "Maths",
        year,
        a,
        year === 2003 ? b : b + 1,
      ]),
    );
    const { lines, total, notes, load } = starter(
      table(["source", "level", "levelType", "NAEPid", "subtest", "subject", "year", "a", "b"], rows),
    );
    expect(lines).toEqual(
      expect.arrayContaining(["column id: NAEPid", "only: subject = Maths", "only: level = 4", "only: year = 2003"]),
    );
    expect(total()).toBeCloseTo(
      totalOf(({ a, b }) => dichotomous(a, b), ITEMS.slice(50)),
      6,
    );
    expect(notes).toMatch(/This spec is for subject Maths and level 4.*several calibrations of 40 items/s);
    expect(load().problem.spec.items.attributes.map(({ name }) => name)).toEqual(["subtest", "a", "b"]);
  });

  test.each([
    ["a few were calibrated again", 5, false, 90, "The latest of each counts"],
    ["the latest come first", 30, true, 90, "since it comes first"],
    ["most were calibrated again", 70, false, 70, "loses 20 items"],
  ])("counts the latest calibration where %s", (_, count, isSorted, kept, note) => {
    const rows = [
      ...ITEMS.map(({ id, index, b }) => [id, 2020, index < count ? b + 0.3 : b]),
      ...ITEMS.slice(0, count).map(({ id, b }) => [id, 2024, b]),
    ];
    const { total, notes } = starter(table(["ref", "year", "b"], isSorted ? rows.toReversed() : rows));
    expect(total()).toBeCloseTo(totalOf(rasch, ITEMS.slice(0, kept)), 6);
    expect(notes).toContain(note);
  });

  test("does not take codes that items share for their ids", () => {
    const { lines, load } = starter(csv(["code", "b"], ({ index, b }) => [`K${index % 30}`, b]));
    expect(lines.filter((line) => line.startsWith("column id"))).toEqual([]);
    expect(load().banks[0].used).toBe(90);
  });

  test("is joined under another heading, with the rows that match", () => {
    const { lines, total, notes } = starter(
      csv(["Item", "Slope (ai)", "Location (bi)"], ({ id, a, b }) => [id, a, b]),
      table(
        ["Item", "AccNum", "Content Domain"],
        ITEMS.slice(30).map(({ index, id, topic }) => [index, id, topic]),
      ),
    );
    expect(lines).toEqual(
      expect.arrayContaining(["column id: AccNum, Item", 'column content_domain: "Content Domain"']),
    );
    expect(total()).toBeCloseTo(
      totalOf(({ a, b }) => dichotomous(a, b), ITEMS.slice(30)),
      6,
    );
    expect(notes).toContain("more.csv matches 60 of the 90 items");
  });

  test("is not joined to a file with none of its ids", () => {
    const { errors } = starter(
      csv(["id", "b"], ({ id, b }) => [id, b]),
      csv(["id", "topic"], ({ id, topic }) => [`x${id}`, topic]),
    );
    expect(errors[0].message).toContain("no ids in common");
  });

  test("gives sets where it has passages, and the grade with them is preferred", () => {
    const { lines, stocked } = starter(
      csv(["id", "grade", "Passage ID", "genre", "b"], ({ id, index, b }) => {
        const passage = Math.floor(index / 4);
        return [
          id,
          index < 42 ? 5 : 6,
          ...(index < 28 ? [`P${passage}`, passage % 2 ? "story" : "report"] : ["", ""]),
          b,
        ];
      }),
    );
    expect(lines).toEqual(
      expect.arrayContaining([
        "only: grade = 5",
        'column stimulus: "Passage ID"',
        "stimulus_genre: report, story",
        "discrete: 3 to 7",
      ]),
    );
    const { stock } = stocked().problem;
    expect([stock.items.length, stock.stimuli.length]).toEqual([42, 7]);
  });

  test('has no passage called "none"', () => {
    const bank = (count) =>
      csv(["id", "Passage", "b"], ({ id, index, b }) => [id, index < count ? `P${index % 5}` : "none", b]);
    expect(starter(bank(0)).text).not.toMatch(/Passage|stimul/);
    expect(starter(bank(20)).notes).toContain('would take "none" for one more');
  });

  test("has its units and enemies pointed out", () => {
    const { notes, stocked } = starter(
      csv(["id", "UNIT", "ENEMY_SET", "Precludes", "b"], ({ id, index, b }) => [
        id,
        `U${index % 30}`,
        index < 4 ? "E1" : "",
        index === 7 ? "Q8, Q9" : "",
        b,
      ]),
    );
    expect(notes.match(/`column .*?`/g)).toEqual([
      "`column together: UNIT`",
      "`column enemy group: ENEMY_SET`",
      "`column enemies: Precludes`",
    ]);
    expect(stocked("column enemies: Precludes").problem.stock.enemies).toHaveLength(2);
  });
});

test.each([
  ["empty columns", ["a", "b", "c"], ["", "", ""]],
  ["answer options", ["A", "B", "C"], ["one", "two", "three"]],
])("takes the parameters of a joined file over %s of the same names", (_, headings, values) => {
  const { total } = starter(
    csv(["id", "topic", ...headings], ({ id, topic }) => [id, topic, ...values]),
    csv(["id", "a", "b", "c"], ({ id, a, b, c }) => [id, a, b, c]),
  );
  expect(total()).toBeCloseTo(
    ITEMS.reduce((sum, { a, b, c }) => sum + dichotomous(a, b, c), 0),
    6,
  );
});

describe("costs and orders", () => {
  const switchedOn = (text) =>
    text.replace(/^ *\/\/ (blueprint \{| *(order by|outcomes|survival|column batch): .*|\})$/gm, "$1");

  test("rarity is smoothed along the intervals", () => {
    expect(plain().lines).toContain("smooth: a, b");
    expect(starter(csv(["id", "topic", "b"], ({ id, topic, b }) => [id, topic, b])).lines).toContain("smooth: b");
    expect(starter(csv(["id", "topic"], ({ id, topic }) => [id, topic])).text).not.toMatch(/smooth|order by/);
  });

  test.each(["Year", "Pretest batch"])(
    "the order works once its slashes are gone, with %s for the batches",
    (heading) => {
      const { text, load } = starter(
        csv(["id", "topic", "a", "b", heading], ({ id, topic, a, b, index }) => [id, topic, a, b, 2020 + (index % 4)]),
      );
      const { problem, diagnostics } = load(switchedOn(text));
      expect(diagnostics.map(({ code }) => code)).toEqual(["thin-outcomes"]);
      expect([problem.order.lots.length, problem.order.outcomes.batches.length]).toEqual([3, 4]);
    },
  );

  test("no order is offered from a bank that is too small to learn from", () => {
    const { text } = starter(
      table(
        ["id", "topic", "b"],
        ITEMS.slice(0, 20).map(({ id, topic, b }) => [id, topic, b]),
      ),
    );
    expect(text).toContain("smooth: b");
    expect(text).not.toContain("order by");
  });
});
