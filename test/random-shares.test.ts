// Few random specs have a `share of` line, so these seeds are picked for having one.
import { describe, expect, test } from "vitest";
import { expectAgreement } from "./support/agreement.ts";
import { leastCost } from "./support/oracle.ts";
import { randomSpecWithSets } from "./support/random-sets.ts";
import { randomSpec } from "./support/random-spec.ts";
import { randomTiedSpec } from "./support/random-tied.ts";
import { renderSpec } from "./support/render-spec.ts";
import { seeds, sweep } from "./support/sweep.ts";
import { expectTiedAgreement } from "./support/tied-agreement.ts";
import { leastTiedCost } from "./support/tied-oracle.ts";

const alone = (description) => expectAgreement(description, leastCost);
const tied = (description) => expectTiedAgreement(description, leastTiedCost);

describe.each([
  [
    "plain",
    (seed) => randomSpec(seed, "small", seed % 2 === 0),
    alone,
    [/share of p\b/, /share of points/, /share of \w+ per/],
  ],
  [
    "with sets",
    (seed) => randomSpecWithSets(seed, seed % 2 === 0),
    alone,
    [/each set[^}]*share of/, /stimuli {[^}]*share of/],
  ],
  [
    "tied",
    (seed) => randomTiedSpec(seed, seed % 2 === 0),
    tied,
    [/blueprint {[^}]*share of/, /stock:.*form.*share of/s],
  ],
])("%s specs with `share of`", (_, specOf, expectToAgree, patterns) => {
  const all = seeds(30_001, 300)
    .map((seed) => ({ seed, text: renderSpec(specOf(seed)).text }))
    .filter(({ text }) => text.includes("share of"));

  test.each(sweep(all.slice(0, 10), all))("seed $seed agrees with HiGHS", ({ seed }) => expectToAgree(specOf(seed)));

  test("have it in each place", () => {
    expect(patterns.filter((pattern) => !all.some(({ text }) => pattern.test(text)))).toEqual([]);
  });
});
