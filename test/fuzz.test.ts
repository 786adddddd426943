// Whatever is done to a spec, a condition or a bank's file, it is read or refused with a diagnostic.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { importTestDesign } from "@ibd/importers";
import { formatSpec, readSpec } from "@ibd/language";
import { loadProblem } from "@ibd/problem";
import { readSheet } from "@ibd/sheets";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { meaningOf } from "../packages/language/test/support.ts";
import { ROOT } from "./support/folders.ts";
import { fuzz, mutateBytes, mutateText } from "./support/mutation.ts";
import { partsOf } from "./support/workbook.ts";

const STOCK = `irt {
  scale: 1.7
  model where format = CR: gpcm steps -0.5, 0.5
}
items {
  content: levels of held
  format: MC, CR // a comment
  seconds: 45, 90
  a: 0.4 to 2 step 0.8
  b: edges -3, 0, 3
  c: fixed 0.2
  never: format = CR and not (seconds > 45 or a < 1)
}
bank held {
  file: "held.csv"
  sheet: "Items"
  join: "more.csv"
  column id: Code
  column intercept: d
  column model: Family
  column enemies: Precludes
  steps added: D1, D2
  only: Status in (live, "on trial")
}
cost {
  each: 3
  table: "costs.csv"
  frequency: 2 held
  collapse: seconds
  group content: (Algebra, Geometry)
  group b: edges -3, 3
  empty: 40
  times where format = CR: 2.5
  plus where p < 0.4: 1
}
blueprint {
  stock: held
  reuse: 2
  spare: 10%
  confidence: 90%
  count per cell: at most 6
}
form Regular {
  copies: 2
  length: 5
  count per content, format where b > 0: 1 to 10
  share where format != CR: at most 20%
  sum points: at most 24
  mean p: 0.4 to 0.7
  information at 0: at least 2
  sem at 1: at most 0.9
  score at -1: 1 to 12
}
form Hard extends Regular {
  shift: 0.6
  include: 1
  exclude: 4
  exclude where seconds > 60
  enemies: 1, 2
  together: 2, 3
}
`;
const SETS = `items {
  content: Algebra, Geometry
  a: 0.4 to 2 step 0.8
  b: -3 to 3 step 2
}
stimuli {
  genre: story, report
  words: edges 100, 250, 400
}
bank held {
  file: "held.csv"
  column id: Code
  column stimulus: Passage
  column b: d
  model: grm
  thresholds: D1, D2
}
bank pool {
  file: "pool.csv"
  join: "items.csv"
  parameters: PAR1, PAR2, PAR3
}
cost {
  frequency: held
  given: genre
  times where stimulus genre = report: 2
}
stimulus cost { each: 5 }
blueprint { stock: held by cell }
form Reading {
  discrete: at most 2
  stimuli {
    count: 1 to 2
    sum words: at most 1000
    include: S1
  }
  each set { count: 1 to 3 }
  each set where genre = report { mean p: 40% to 70% }
}
`;
const PANEL = `irt { scale: 1.7 }
items {
  content: Algebra, Geometry
  a: 0.4 to 2 step 0.8
  b: -3 to 3 step 2
}
stimuli { genre: story, report }
blueprint { reuse: 2 }
panel Adaptive {
  copies: 2
  stages: 1, 2, 3
  cuts: 0
  cuts 3: -0.5, 0.5
  each module {
    length: 4
    discrete: at most 2
    stimuli { count: 1 }
    each set { count: 2 to 4 }
  }
  module 2A {
    shift: -1
    information at 0: at least 1
  }
  each route {
    share per content: 30% to 70%
    stimuli { count per genre: at least 1 }
  }
  sem at 1: at most 0.6
  maximise information at 0
}
form Fixed { length: 3 }
`;
const ORDER = `irt { scale: 1.7 }
items {
  content: Algebra, Geometry
  a: 0.4 to 2 step 0.8
  b: -3 to 3 step 2
}
bank past {
  file: "past.csv"
  column batch: year
}
blueprint {
  order by: content
  outcomes: past
  survival: 85%
  confidence: 90%
}
form Regular {
  copies: 2
  length: 4
  information at 0: at least 1
}
`;
const SPECS = [STOCK, SETS, PANEL, ORDER];
const PAST = Array.from({ length: 36 }, (_, row) => [
  row % 2 ? "Algebra" : "Geometry",
  2020 + (row % 3),
  (5 + (row % 11)) / 10,
  ((row % 9) - 4) / 2,
]);
const FILES = {
  "held.csv": `Code,content,format,a,d,Family,D1,D2,Precludes,Passage,genre,words
1,Algebra,MC,1.1,0.3,3PL,-1,1,"2, 3",S1,story,120
2,Geometry,CR,1.5,-0.4,GPC,-0.2,0.2,,S1,story,120
3,Algebra,MC,0.7,1.2,2PL,0,0.4,1,S2,report,300
4,Geometry,MC,1.9,-2,3PL,-2,0.1,NA,,,
`,
  "more.csv": "Code;seconds;Status\r\n1;45;live\r\n2;90;live\r\n3;45;on trial\r\n4;90;live\r\n",
  "past.csv": `content,year,a,b\n${PAST.join("\n")}\n`,
  "costs.csv": "format\tcost\nMC\t2.5\n",
  "pool.csv": "ID,MODEL,PAR1,PAR2,PAR3\nA,3PL,1,0,0.2\nB,2PL,1.2,1,\nC,GPC,0.8,-1,1\n",
  "items.csv": "ID,STID,LEVEL,content,TIME\nA,S1,1,Algebra,10.5\nB,S1,2,Geometry,NA\nC,,3,Algebra,30\n",
};
const CONDITIONS = [
  'LEVEL %in% c(1, 2) & !(content == "Algebra" | TIME >= 20.5)',
  "LEVEL %in% -1:2 || is.na(TIME) && `content` != 'Geo\\'metry'",
  "!is.na(TIME) & 2L < LEVEL",
  "TIME, LEVEL == 1",
  "content",
];

const readerOf = (changed) => (path) => {
  const content = new Map(Object.entries({ ...FILES, ...changed })).get(path);
  return typeof content === "string" ? strToU8(content) : (content ?? { problem: "there is no such file" });
};

/** Returns whether the input was accepted. */
function expectVerdict(outcome, diagnostics) {
  expect(outcome === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
  for (const { message, hint } of diagnostics) expect(`${message} ${hint ?? ""}`).not.toMatch(/undefined|NaN|\[object/);
  return outcome !== undefined;
}

function expectLoading(text, changed = {}) {
  const { problem, reading, diagnostics, banks } = loadProblem(text, readerOf(changed));
  for (const { read, used, leftOut } of banks) expect(leftOut.reduce((sum, { count }) => sum + count, used)).toBe(read);
  const { unit = [] } = problem?.costs ?? {};
  expect(unit.every((cost, cell) => !problem.cells.allowed[cell] || (cost > 0 && cost < Infinity))).toBe(true);
  return expectVerdict(problem, [...reading.diagnostics, ...diagnostics]);
}

/** Both outcomes must be common, or the mutations reach only one side of the reader. */
function expectBothOutcomes(cases, attempt) {
  const outcomes = [];
  fuzz(cases, (random) => outcomes.push(attempt(random)));
  const accepted = outcomes.filter(Boolean).length / outcomes.length;
  expect(accepted).toBeGreaterThan(0.03);
  expect(accepted).toBeLessThan(0.97);
}

test("the specs that are mutated are valid", () => {
  expect(SPECS.map((text) => expectLoading(text))).toEqual([true, true, true, true]);
});

test("a mutated spec is loaded or refused, and formatting keeps its meaning", () => {
  const meaning = (text) => meaningOf(readSpec(text, { levelsOf: () => ["Algebra", "Geometry"] }).spec ?? null);
  const unspaced = (text) => JSON.stringify(meaning(text)).replace(/\s/g, "");
  const words = ["not ", "(", "each set {", "each route {", "module 2B {", " or a > 1", "%", "//"];
  expectBothOutcomes(100, (random) => {
    const text = mutateText(random, random.pick(SPECS), words);
    const formatted = formatSpec(text);
    expect(formatSpec(formatted)).toBe(formatted);
    if (formatted !== text && !/[“−]/.test(text)) expect(unspaced(formatted)).toBe(unspaced(text));
    return expectLoading(text);
  });
});

test("a mutated R condition is translated, or set aside with a reason", () => {
  const source = { pool: "pool.csv", attributes: "items.csv", constraints: "rules.csv", derived: "derived.csv" };
  const words = ["!", "(", "c(", "-", "1:", "&LEVEL>1", "|TIME<1", "%in%", "==", "is.na(", "TRUE", "`"];
  expectBothOutcomes(80, (random) => {
    // Most damage ends in the parser, so half the cases only swap operators, and reach the translation.
    const swapped = random.pick(CONDITIONS).replace(/[=!<>]=|[<>]/g, () => random.pick(["==", "!=", "<", ">="]));
    const condition = (random.chance(0.5) ? swapped : mutateText(random, swapped, words)).replaceAll('"', '""');
    const type = random.pick(["Number", "Number", "Sum", "Enemy", "Include", "Exclude", "AllOrNone"]);
    const rules = `CONSTRAINT_ID,TYPE,WHAT,CONDITION,LB,UB,ONOFF\nC1,Number,Item,,2,2,\nC2,${type},Item,"${condition}",1,2,\n`;
    const { spec, diagnostics } = importTestDesign(source, readerOf({ "rules.csv": rules }));
    return expectVerdict(spec, diagnostics) && diagnostics.length === 0;
  });
});

test("mutated delimited text is read or refused", () => {
  expectBothOutcomes(60, (random) => {
    const name = random.pick(["held.csv", ...Object.keys(FILES)]);
    const text = mutateText(random, FILES[name], [",", '"', "\n", "sep=;\n", "1,5", "%"]);
    const bytes = random.chance(0.2) ? Buffer.from(`\ufeff${text}`, "utf16le") : strToU8(text);
    return expectLoading(name === "past.csv" ? ORDER : random.pick([STOCK, SETS]), {
      [name]: random.chance(0.2) ? mutateBytes(random, bytes) : bytes,
    });
  });
});

test("a mutated workbook is read or refused", () => {
  const saved = readFileSync(join(ROOT, "packages/sheets/test/workbooks/saved.xlsx"));
  const parts = partsOf(saved);
  const names = Object.keys(parts).filter((name) => /rels|workbook|sheet|strings|styles/i.test(name));
  const sheetName = /<sheet name="([^"]*)"/.exec(parts["xl/workbook.xml"])[1];
  const words = ["<a>", "<row>", "<c>", "</c>", "<", ">", "&", "&#x110000;", "&#;", "<![CDATA[", "<!--", "XFD1048576"];
  const withMutatedPart = (random) => {
    const name = random.pick(names);
    const entries = Object.entries({ ...parts, [name]: mutateText(random, parts[name], words) });
    return zipSync(Object.fromEntries(entries.map(([path, text]) => [path, strToU8(text)])), { level: 0 });
  };
  expectBothOutcomes(100, (random) => {
    const bytes = random.chance(0.4) ? mutateBytes(random, saved) : withMutatedPart(random);
    const diagnostics = [];
    const wanted = random.chance(0.8) ? sheetName : undefined;
    const sheet = readSheet({ text: "bank.xlsx" }, () => bytes, diagnostics, false, wanted);
    for (const { fields } of sheet?.rows ?? []) expect(fields.length).toBe(sheet.headings.length);
    return expectVerdict(sheet, diagnostics);
  });
});
