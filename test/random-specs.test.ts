import { solve } from "@ibd/cli";
import { describe, expect, test } from "vitest";
import { unitCosts } from "./support/costs.ts";
import { tidy } from "./support/description.ts";
import { leastCostByEnumeration } from "./support/enumerate.ts";
import { folderWith } from "./support/folders.ts";
import { cellsOf, checkerOf, dot, inherit } from "./support/meaning.ts";
import { leastCost } from "./support/oracle.ts";
import { randomSpec } from "./support/random-spec.ts";
import { renderSpec } from "./support/render-spec.ts";

const seeds = (first, count) => Array.from({ length: count }, (_, index) => first + index);
const SMALL = seeds(1, 400);
const TINY = seeds(10_001, 100);

const plannedForms = (description) =>
  description.forms.map((form) => ({ name: form.name, ...inherit(form) })).filter((form) => form.copies > 0);

function expectSameCost(actual, expected, message) {
  if (expected === null || actual === null) expect(actual, message).toBe(expected);
  else
    expect(Math.abs(actual - expected), `${actual} against ${expected}: ${message}`).toBeLessThanOrEqual(
      1e-7 * expected,
    );
}

/** A copy of a form in the result, as counts over the oracle's cells. */
function countsOf(entry, cells) {
  const numberOf = (level) => (Array.isArray(level) ? tidy((level[0] + level[1]) / 2) : level);
  const counts = cells.map(() => 0);
  for (const { cell, count } of entry.items) {
    const index = cells.findIndex((own) =>
      Object.entries(cell).every(([name, level]) => own[name] === numberOf(level)),
    );
    expect(index, `${JSON.stringify(cell)} may exist`).not.toBe(-1);
    counts[index] += count;
  }
  return counts;
}

async function expectAgreement(description, oracle) {
  const { text, files, lines } = renderSpec(description);
  const result = await solve(text, { gap: 0, directory: folderWith(files) });
  const context = `${JSON.stringify(result.diagnostics.filter(({ severity }) => severity === "error"))}\n${text}`;
  const forms = plannedForms(description).map((form) => ({ ...form, least: oracle(description, form) }));
  const feasible = forms.every(({ least }) => least !== null);
  expect(result.status, context).toBe(feasible ? "optimal" : "infeasible");
  expectSameCost(
    result.cost,
    feasible ? forms.reduce((sum, form) => sum + form.least * form.copies, 0) : null,
    context,
  );
  expect(result.summaries.map(({ name }) => name)).toEqual(forms.map(({ name }) => name));

  const { items, cost, scale = 1 } = description;
  const cells = cellsOf(items, scale);
  const costs = unitCosts(cost, items, cells);
  for (const [index, form] of forms.entries()) {
    const about = `form ${form.name} ${context}`;
    const copies = result.forms.filter(({ name }) => name === form.name);
    expect(result.summaries[index].status, about).toBe(form.least === null ? "infeasible" : "optimal");
    expect(copies.length, about).toBe(form.least === null ? 0 : form.copies);
    for (const counts of copies.map((entry) => countsOf(entry, cells))) {
      expect(checkerOf(form, cells, scale)(counts), about).toBe(true);
      expectSameCost(dot(costs, counts), form.least, about);
    }
    for (const conflict of result.conflicts.filter((entry) => entry.form === form.name)) {
      const requirements = form.requirements.filter((requirement) => conflict.lines.includes(lines.get(requirement)));
      expect(leastCost(description, { ...form, requirements }), `the conflict in ${about}`).toBeNull();
    }
  }
}

describe("status and cost agree with HiGHS", () => {
  test.each(SMALL)("seed %i", (seed) => expectAgreement(randomSpec(seed), leastCost));
});

describe("status and cost agree with enumeration", () => {
  test.each(TINY)("seed %i", (seed) => expectAgreement(randomSpec(seed, "tiny"), leastCostByEnumeration));
});

describe("the random specs", () => {
  test.each([
    ["small", SMALL, leastCost],
    ["tiny", TINY, leastCostByEnumeration],
  ])("%s ones are often feasible, often not, and some fail only in whole items", (size, all, oracle) => {
    const kinds = all.map((seed) => {
      const description = randomSpec(seed, size);
      const failed = plannedForms(description).filter((form) => oracle(description, form) === null);
      if (failed.length === 0) return "feasible";
      return failed.some((form) => leastCost(description, form, { whole: false }) !== null) ? "whole" : "infeasible";
    });
    const share = (kind) => kinds.filter((other) => other === kind).length / kinds.length;
    expect(share("feasible")).toBeGreaterThan(0.4);
    expect(share("infeasible")).toBeGreaterThan(0.1);
    expect(share("whole")).toBeGreaterThan(0.04);
  });

  test("use every statement that they are meant to", () => {
    const texts = SMALL.map((seed) => renderSpec(randomSpec(seed)).text);
    const statements = [
      ...["length:", "count per", "count where", "share per", "share where", "sum ", "mean ", "mean p", "score at"],
      ...["information at", "never:", " extends ", "shift:", "copies: 0", " in (", "not ", " and ", " or ", "%"],
      ...[
        "each:",
        "frequency:",
        "2 current",
        "collapse:",
        "group content",
        "group b: edges",
        "empty:",
        "times ",
        "plus ",
      ],
    ];
    expect(statements.filter((words) => texts.filter((text) => text.includes(words)).length < 5)).toEqual([]);
  });

  test("get the same answer from both oracles", () => {
    for (const description of TINY.map((seed) => randomSpec(seed, "tiny"))) {
      for (const form of plannedForms(description)) {
        const least = leastCostByEnumeration(description, form);
        expectSameCost(leastCost(description, form), least, renderSpec(description).text);
      }
    }
  });
});
