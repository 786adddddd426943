import { expect, test } from "vitest";
import { editorWith, PATIENTLY } from "./support.ts";

const specWith = (lines, rest = "") => `items {
  topic: u, v
  b: -2 to 2 step 1
}
panel Maths {
  copies: 3
  stages: 1, 2
  cuts: 0
  each module { length: 4 }
  ${lines}
}
${rest}`;

async function solved(text) {
  const spec = (await editorWith({}, {})).open(text);
  await spec.solve();
  return spec;
}

test("a panel has one lens, and hints and hovers on each kind of line", async () => {
  const spec = await solved(specWith("module 2B { length: 6 }\neach route { count: 8 to 10 }\nsem at 0: at most 0.9"));
  expect(await spec.lenses()).toEqual([expect.stringMatching(/cost 42 for 42 items to write/)]);
  expect(await spec.hints()).toEqual(["→ 4", "→ 8 to 10", expect.stringMatching(/^→ 0\.[5-9]/), "→ 6"]);
  expect(await spec.hover("Maths")).toMatch(/Panel Maths.*2A \d+%, 2B \d+%.*At -2: sem .*At 2: sem/s);
  expect(await spec.hover("stages")).toMatch(/3 modules and 2 routes.*1A-2A: \d+%.*The number of modules/s);
  expect(await spec.hover("cuts")).toMatch(/After 1A: 0.* → 2A, .*4 → 2B/);
  expect(await spec.hover("2B")).toMatch(/Module Maths 2B.*3 copies of 6 items.*Taken by \d+%/s);
  expect(await spec.hover("length: 4")).toMatch(/Module Maths 1A\*\*: achieves 4.*Module Maths 2A/s);
  expect(await spec.hover("count:")).toMatch(/achieves 8 to 10.*1A-2A: 8.*1A-2B: 10/s);
  expect(await spec.hover("sem at")).toMatch(/Panel Maths\*\*: achieves 0\./);
});

test("beside a form, a panel has its share of the cost, and its goal is shown", async () => {
  const spec = await solved(specWith("maximise information at 0", "form F { length: 2 }"));
  expect((await spec.lenses())[1]).toBe("Built: 3 copies of 3 modules, with 8 items on a route");
  expect(await spec.hover("maximise")).toMatch(/achieves 1\.88.*All goals together/s);
});

test("a line on routes shows what it costs, with no `blueprint` block", async () => {
  const spec = await solved(specWith("each route { count per topic: 4 }"));
  await expect.poll(() => spec.hover("count per"), PATIENTLY).toContain("Does not bind");
});

test.each([
  ["module 2A { count per topic: 3 }", "", "Module 2A cannot be built", "In module Maths 2A", "Change to length: 6"],
  ["each route { count per topic: 5 }", "", "The panel cannot be built", "In panel Maths", "Change to length: 5"],
  [
    "",
    "blueprint { count: at most 30 }",
    "The panel cannot be built",
    "In panel Maths",
    "Change to copies: 2 in panel Maths",
  ],
])("the conflict of %j %j is explained and mended", async (lines, rest, lens, place, fix) => {
  const spec = await solved(specWith(lines, rest));
  expect((await spec.lenses()).at(-1)).toBe(lens);
  await expect.poll(() => spec.diagnostics().length, PATIENTLY).toBe(3);
  expect(spec.diagnostics()[1].message).toContain(place);
  expect(await spec.hover("Maths")).toContain("length: 4  // line 9, in each module");
  expect(await spec.hover("length")).toContain("This line is part of the conflict.");
  spec.apply((await spec.actions("length")).find(({ title }) => title === fix).edit);
  expect(await spec.solve()).toMatchObject({ status: "optimal" });
});

test("with lines on a panel's precision, the gap is for the routing assumed", async () => {
  const lines = [-1, 0, 1].map((theta) => `sem at ${theta}: at most 0.5`).join("\n");
  const text = specWith(lines, "cost { times where a > 1.2: 3 }").replace("topic: u, v", "a: 0.4 to 2 step 0.4");
  const spec = await solved(text.replace("length: 4", "length: 8"));
  expect((await spec.solve()).summary).toMatch(/^Feasible: cost \d+, gap [\d.]+% for the routing assumed/);
  expect((await spec.ask("codeLens"))[0].command.tooltip).toContain("for the routing assumed");
});
