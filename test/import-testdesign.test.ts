import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createImport } from "@ibd/host";
import { describe, expect, test } from "vitest";
import { solve, solveFile } from "../packages/cli/src/index.ts";
import { ibd } from "./support/command.ts";
import { folderWith, ROOT } from "./support/folders.ts";
import { broken, rowsOf } from "./support/testdesign-check.ts";

const DATA = join(ROOT, "../shared/data/testdesign");
const csv = (rows) => rows.map((row) => `${row.map((field) => `"${String(field).replaceAll('"', '""')}"`)}\n`).join("");
const idsOf = (result) => result.forms[0].items.map(({ id }) => id);

// Simulated: 24 items, of which 20 are in five sets.
const ITEMS = Array.from({ length: 24 }, (_, at) => ({
  ID: `I-${at}`,
  STID: at < 20 ? `S${at % 5}` : "",
  Level: 1 + (at % 3),
  Kind: ["MC", "mc", "", "NA", 'a "b" // }', "CR", "two\nlines"][at % 7],
  Rank: at % 4 === 0 ? "" : at % 5,
  Words: 10.5 + at,
  b: at % 2,
}));
const STIMULI = csv([
  ["STID", "Level", "Genre", "Size"],
  ...[0, 1, 2, 3, 4].map((at) => [`S${at}`, 7 + (at % 2), ["story", ""][at % 2], 100.5 * at]),
]);

function filesOf(constraints, items = ITEMS, parameters = (at) => ["3PL", 0.05 + at, at - 12, 0.2]) {
  return {
    "pool.csv": csv([["ID", "MODEL", "PAR1", "PAR2", "PAR3"], ...items.map(({ ID }, at) => [ID, ...parameters(at)])]),
    "items.csv": csv([Object.keys(items[0]), ...items.map(Object.values)]),
    "stimuli.csv": STIMULI,
    "rules.csv": csv([
      ["constraint_id", "type", "what", "condition", "lb", "ub", "onoff"],
      ...constraints.map(([type, what, condition, lower = "", upper = lower, off = ""], at) => [
        `C${at + 1}`,
        type,
        what,
        condition,
        lower,
        upper,
        off,
      ]),
    ]),
  };
}

function imported(files, hasStimuli = false) {
  const folder = folderWith(files);
  const [pool, attributes, constraints, stimuli, out] = [
    "pool.csv",
    "items.csv",
    "rules.csv",
    "stimuli.csv",
    "s.ibd",
  ].map((name) => join(folder, name));
  const request = { pool, attributes, constraints, stimuli: hasStimuli ? stimuli : undefined, out };
  const outcome = createImport(request);
  return { ...outcome, ...request, folder, messages: outcome.diagnostics.map(({ message }) => message) };
}

describe.skipIf(!existsSync(DATA))("TestDesign's own sets", () => {
  test.each([
    ["science_1000", ["C32"]],
    ["reading_303", []],
    ["fatigue_95", ["C12"]],
  ])("%s assembles", async (name, left) => {
    const [pool, attributes, constraints, sets] = ["itempool", "itemattrib", "constraints", "stimattrib"].map((kind) =>
      join(DATA, `${kind}_${name}.csv`),
    );
    const [stimuli, out] = [existsSync(sets) ? sets : undefined, join(folderWith({}), "s.ibd")];
    const { diagnostics } = createImport({ pool, attributes, constraints, stimuli, out });
    expect(diagnostics.map(({ message }) => message.split(" ")[0])).toEqual(left);
    const result = await solveFile(out);
    expect(result.status).toBe("optimal");
    expect(result.banks[0].used).toBe(rowsOf(pool).length);
    expect(broken(idsOf(result), attributes, constraints, stimuli)).toEqual([]);
    expect(broken(idsOf(result).slice(1), attributes, constraints, stimuli)).toContain("C1");
  });
});

describe("conditions select what they do in R", () => {
  const known = (item) => item.Rank !== "";
  test.each([
    ["LEVEL == 1 | LEVEL == 2 & B == 1", (item) => item.Level === 1 || (item.Level === 2 && item.b === 1)],
    ["(LEVEL == 1 || LEVEL == 2) && B == 1", (item) => item.Level < 3 && item.b === 1],
    ["!LEVEL == 1 & B == 0", (item) => item.Level !== 1 && item.b === 0],
    ["!(WORDS > 20.5 | 2 <= LEVEL)", (item) => item.Words <= 20.5 && item.Level < 2],
    ["LEVEL %in% -1:2", (item) => item.Level < 3],
    ["LEVEL == '2'", (item) => item.Level === 2],
    ["RANK != 2", (item) => known(item) && item.Rank !== 2],
    ["!(RANK > 2)", (item) => known(item) && item.Rank <= 2],
    ["!RANK %in% c(1, 3:4)", (item) => ![1, 3, 4].includes(item.Rank)],
    ["!(RANK > 2 & B == 1)", (item) => item.b === 0 || (known(item) && item.Rank <= 2)],
    ["is.na(RANK) | RANK < 1", (item) => !known(item) || item.Rank < 1],
    ['KIND == "mc"', (item) => item.Kind === "mc"],
    ['KIND != "MC"', (item) => !["MC", "NA"].includes(item.Kind)],
    ["is.na(KIND)", (item) => item.Kind === "NA"],
    [`KIND == 'a "b" // }'`, (item) => item.Kind.startsWith("a ")],
    ['KIND == "none" | WORDS == 11.5', (item) => item.Words === 11.5],
    ['ID %in% c("I-3", "I-9", "I-99")', (item) => ["I-3", "I-9"].includes(item.ID)],
  ])("%s", async (condition, passes) => {
    const ids = ITEMS.filter(passes).map(({ ID }) => ID);
    // In each of these, one form alone has the given size.
    const counted = [
      ["Number", "Item", "", ids.length],
      ["Number", "Item", condition, ids.length],
      ["Exclude", "Item", "ID == 'no'", "", "", "off"],
    ];
    const listed = [
      ["Number", "Item", "", ids.length],
      ["Include", "Item", condition],
    ];
    for (const constraints of [counted, listed]) {
      const { out, messages } = imported(filesOf(constraints));
      expect(messages).toEqual([]);
      expect(idsOf(await solveFile(out))).toEqual(ids);
    }
    const rest = ITEMS.length - ids.length;
    const without = (length) =>
      solveFile(
        imported(
          filesOf([
            ["Count", "Item", "", length],
            ["Not", "Item", condition],
          ]),
        ).out,
      );
    expect(idsOf(await without(rest))).toEqual(ITEMS.filter((item) => !passes(item)).map(({ ID }) => ID));
    expect((await without(rest + 1)).status).toBe("infeasible");
  });
});

test("sets, discrete items, sums and rules on stimuli hold", async () => {
  const plain = ITEMS.map(({ Kind, ...item }) => item);
  const { out, messages, attributes, constraints, stimuli } = imported(
    filesOf(
      [
        ["Number", "Item", "", 9],
        ["Number", "Passage", "", 2],
        ["Number", "Item", "Per Stimulus", 3, 4],
        ["Number", "Item", "LEVEL", 2, 4],
        ["Number", "Stimulus", "LEVEL == 8", 1],
        ["Number", "Stimulus", 'GENRE == "story"', 1, 2],
        ["Sum", "Stimulus", "SIZE", 400, 600],
        ["Sum", "Item", "WORDS[LEVEL == 1]", 60, 90],
        ["Mean", "Item", "WORDS", 22, 25],
        ["Mean", "Item", "WORDS[B == 1]", 10, 14],
        ["Exclude", "Stimulus", 'STID == "S2"'],
        ["Include", "Stimulus", 'STID == "S4"'],
        ["Enemy", "Stimulus", "LEVEL == 7"],
        ["AllOrNone", "Item", 'ID %in% c("I-20", "I-21")'],
        ["Include", "Item", 'ID == "I-21"'],
      ],
      plain,
    ),
    true,
  );
  expect(messages).toEqual([]);
  expect(broken(idsOf(await solveFile(out)), attributes, constraints, stimuli)).toEqual([]);
});

test("constraints on the same items share a line, and a count per level passes over NA", async () => {
  const { spec, out } = imported(
    filesOf([
      ["Number", "Item", "RANK", 1],
      ["Number", "Item", "LEVEL %in% 1:2", 2, 9],
      ["Number", "Item", "LEVEL == 2 | LEVEL == 1", 0, 4],
      ["Number", "Item", "", 7],
    ]),
  );
  expect(spec?.text).toMatch(/count where Level in \(1, 2\): 2 to 4 +\/\/ C2, C3/);
  const ids = idsOf(await solveFile(out));
  expect(
    ITEMS.filter(({ ID }) => ids.includes(ID))
      .map(({ Rank }) => `${Rank}`)
      .sort(),
  ).toEqual(["", "", "0", "1", "2", "3", "4"]);
});

test.each([
  ["Order", "LEVEL", "has no order"],
  ["Shuffle", "LEVEL", "TYPE is not known"],
  ["Number", 'grepl("M", KIND)', 'function "grepl"'],
  ["Number", "LEVEL == c(1, 2)", "several values"],
  ["Number", "LEVEL<-1", "character 6"],
  ["Number", "LEVEL == 1\n}\nlength: 3", "character 12"],
  ["Number", "LEVEL ==", "incomplete"],
  ["Number", "KIND < 'M'", "orders text"],
  ["Number", "DEPTH > 1", 'no column "DEPTH"'],
  ["Number", "LEVEL %in% 1:1e12", "too long"],
  ["Number", `${"(".repeat(5000)}B == 1`, "nested"],
  ["Sum", "RANK", "blank or no number"],
  ["Enemy", "ID == 'I-1'", "only one"],
])("what has no translation is a comment and a warning: %#", async (type, condition, reason) => {
  const { spec, messages, out } = imported(
    filesOf([
      ["Number", "Item", "", 5],
      [type, "Item", condition, 9],
    ]),
  );
  expect(messages).toEqual([expect.stringContaining(reason)]);
  expect(spec?.text).toContain("// C2 is not translated");
  expect(idsOf(await solveFile(out))).toHaveLength(5);
});

test("an item with an unusable parameter, or a column of enemies, loses nothing", async () => {
  const items = ITEMS.map((item) => ({ ...item, Enemies: "I-1" }));
  const { out, messages } = imported(filesOf([["Number", "Item", "", 24]], items, (at) => ["2PL", at - 0.5, 0, ""]));
  expect(messages).toEqual([expect.stringContaining("content only")]);
  expect(idsOf(await solveFile(out))).toHaveLength(24);
});

test.each([
  [{ "items.csv": "ID,Level\nI-0,1\n" }, 'Row 3 of "pool.csv" has the item "I-1"'],
  [{ "pool.csv": "ID,MODEL,PAR1\nI-0,1PL,0\nI-0,1PL,1\n" }, 'Row 3 of "pool.csv" repeats'],
  [{ "rules.csv": "TYPE,WHAT,CONDITION,LB,UB\nNumber,Item,,ten,10\n" }, 'Row 2 of "rules.csv" has "ten" for LB'],
  [{ "rules.csv": "TYPE,WHAT,CONDITION,LB,UB\nNumber,Item,,9,9\nNumber,Item,,8,8\n" }, "contradicts"],
  [{ "s.ibd": "mine" }, "exists already"],
  [{ "s-derived.csv": "mine" }, "exists already"],
])("a fault is named, and nothing is written: %#", (change, message) => {
  const files = { ...filesOf([["Number", "Item", "KIND == 'mc'", 1]]), ...change };
  const { folder, messages } = imported(files);
  expect(messages).toEqual([expect.stringContaining(message)]);
  expect(
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")])),
  ).toEqual(files);
});

test("the command writes paths from the spec's folder, and never overwrites", async () => {
  const folder = folderWith({ ...filesOf([["Number", "Item", "", 5]]), "specs/keep": "" });
  const words =
    "import testdesign --pool pool.csv --attributes items.csv --constraints rules.csv --out specs/s.ibd".split(" ");
  expect(await ibd(folder, words)).toMatchObject({ status: 0, stderr: expect.stringContaining("pool of 24") });
  expect(readFileSync(join(folder, "specs/s.ibd"), "utf8")).toContain('file: "../pool.csv"');
  expect((await ibd(folder, words)).status).toBe(2);
});

test("targets can be added, and use the pool's parameters and not an attribute called b", async () => {
  const models = [
    ["2PL", 2, 0, ""],
    ["PC", 0, 0, ""],
  ];
  const { spec, folder } = imported(
    filesOf(
      [
        ["Number", "Item", "", 2],
        ["Number", "Item", "B == 1", 1],
      ],
      ITEMS.slice(0, 2),
      (at) => models[at],
    ),
  );
  const result = await solve(spec.text.replace("//   information at 0: at least 8", "information at 0: at least 1"), {
    directory: folder,
  });
  // a² ÷ 4, plus the variance of three equally likely scores.
  expect(result.summaries[0].layouts[0].requirements.at(-1).values[0].value).toBeCloseTo(1 + 2 / 3, 6);
});
