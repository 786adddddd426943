import { describe, expect, test } from "vitest";
import { expectAgreement, expectSameCost, plannedForms } from "./support/agreement.ts";
import { leastCostByEnumeration } from "./support/enumerate.ts";
import { leastCost } from "./support/oracle.ts";
import { randomSpecWithSets } from "./support/random-sets.ts";
import { randomSpec } from "./support/random-spec.ts";
import { randomTiedSpec } from "./support/random-tied.ts";
import { renderSpec } from "./support/render-spec.ts";
import { seeds, sweep } from "./support/sweep.ts";
import { expectTiedAgreement } from "./support/tied-agreement.ts";
import { leastTiedCost } from "./support/tied-oracle.ts";

const ALL = seeds(1, 400);
const SMALL = sweep(ALL.slice(0, 100), ALL);
const TINY = seeds(10_001, sweep(60, 100));

describe("status and cost agree with HiGHS", () => {
  test.each(SMALL)("seed %i", (seed) => expectAgreement(randomSpec(seed), leastCost));
});

describe("status and cost agree with enumeration", () => {
  test.each(TINY)("seed %i", (seed) => expectAgreement(randomSpec(seed, "tiny"), leastCostByEnumeration));
});

describe("with polytomous cells, status and cost agree with HiGHS", () => {
  test.each(seeds(20_001, sweep(20, 60)))("seed %i", (seed) =>
    expectAgreement(randomSpec(seed, "small", true), leastCost),
  );
  test.each(seeds(22_001, sweep(15, 60)))("with sets, seed %i", (seed) =>
    expectAgreement(randomSpecWithSets(seed, true), leastCost),
  );
  test.each(seeds(21_001, sweep(15, 60)))("tied seed %i", (seed) =>
    expectTiedAgreement(randomTiedSpec(seed, true), leastTiedCost),
  );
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
    const texts = ALL.map((seed) => renderSpec(randomSpec(seed)).text);
    const statements = [
      ...[
        "length:",
        "count per",
        "count where",
        "share per",
        "share where",
        "share of",
        "sum ",
        "mean ",
        "mean p",
        "score at",
      ],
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
