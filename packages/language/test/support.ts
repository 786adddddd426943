import { expect } from "vitest";
import { readSpec } from "../src/index.ts";

export const ITEMS = `items {
  content: Algebra, Geometry, "Data analysis"
  format: MC, CR
  seconds: 45, 90, 180
  a: 0.4 to 2 step 0.2
  b: edges -3, -1, 0, 1, 3
  c: fixed 0.2
}`;
export const FORM = "form F { length: 5 }";
const BANKS = 'bank previous { file: "a.csv" }\nbank current { file: "b.csv" }';

// In each of these the given lines start on line 2.
export const inItems = (lines) => `items {\n${lines}\n}\n${FORM}`;
export const inForm = (lines) => `form F {\n${lines}\n}\n${ITEMS}`;
export const inCost = (lines) => `cost {\n${lines}\n}\n${ITEMS}\n${BANKS}\n${FORM}`;
export const inBank = (lines) => `bank old {\n${lines}\n}\n${ITEMS}\n${FORM}`;

export const EVERYTHING = `// A spec with every statement.
irt { scale: 1.7 }
items {
  content: Algebra, Geometry, // goes on
    "Data ""raw"" analysis"
  format: MC, CR
  seconds: 45, 90, 180
  a: 0.4 to 2 step 0.2
  b: edges -3, -1, 0, 1, 3
  c: fixed 0.2
  never: format = CR and not (seconds > 45 or a < 1)
}
bank previous {
  file: "2023.csv", "2024.csv"
  join: "more.csv"
  column id: Code
  column a: PAR1
  only: Subject in (Math, "Further math")
}
cost {
  each: 3
  frequency: 2 previous
  collapse: seconds
  group content: (Algebra, Geometry)
  group b: edges -3, 0, 3
  empty: 40
  table: "costs.csv"
  times where format = CR: 2.5
  plus: 1
}
form Regular {
  copies: 10
  length: 25
  count per content, format where b > 0: 1 to 10
  share where format = CR: at most 20%
  sum seconds: at most 2400
  mean p: 0.4 to 0.7
  information at 0: at least 8
  score at -1: 8 to 12
}
form Hard extends Regular {
  shift: 0.6
}
form Anchored {
  include: 007, "A-12"
  exclude where seconds > 90
  enemies: 1, 2
  together: 3, 4
}
blueprint {
  stock: previous by cell
  reuse: 2
  spare: 10%
  count per cell: at most 6
}
`;

/** Apart from the other, since a panel rules some of its lines out. */
export const PANEL = `items {
  content: Algebra, Geometry
  b: -2 to 2 step 1
}
stimuli { genre: science, story }
panel Reading {
  copies: 2
  stages: 1, 2, 3 // by level
  cuts: 0
  cuts 3: -0.5, 0.5
  each module {
    length: 8
    stimuli { count: 1 to 2 }
    each set where genre = science {
      count: 2 to 4
    }
  }
  module 2A { information at -1: at least 1 }
  module 3C {
    shift: 0.5
    length: 6
  }
  each route {
    count per content: 10 to 14
    stimuli { count per genre: at least 1 }
  }
  sem at 0: at most 0.5
  maximise information at 1
}
form Linear { length: 20 }
`;

export function specOf(text) {
  const { spec, diagnostics } = readSpec(text);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return spec;
}

export const cut = (text, span) => text.slice(span.start, span.end);

export const codesOf = (text) =>
  readSpec(text)
    .diagnostics.map(({ code, span }) => `${code}@${span.line}`)
    .join(" ");

export function render(text) {
  return readSpec(text)
    .diagnostics.map(({ severity, span, message, hint, fixes = [] }) => {
      const mends = fixes.map((fix) => `\n  fix: «${cut(text, fix.span)}» to «${fix.text}»`).join("");
      return `${severity} at «${cut(text, span)}»: ${message}\n  ${hint}${mends}`;
    })
    .join("\n");
}

/** What a spec means, without where it was written. */
export const meaningOf = (spec) =>
  JSON.parse(JSON.stringify(spec, (key, value) => (/span$/i.test(key) ? undefined : value)));
