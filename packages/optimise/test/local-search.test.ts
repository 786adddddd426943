// Local search by itself. In a solve, the checker and the proofs would hide a placement that is wrong or poor.
import { checkPlan } from "@ibd/check";
import { loadProblem } from "@ibd/problem";
import { finish, pack, searchRound, solveRelaxation } from "@ibd/solver";
import { describe, expect, test } from "vitest";
import { FAMILIES } from "../../../test/benchmarks/tied/families.ts";
import { generateTiedSpec } from "../../../test/benchmarks/tied/spec.ts";
import { Random } from "../../../test/support/random.ts";
import { withLabels } from "../../../test/support/random-stock.ts";
import { randomTiedSpec } from "../../../test/support/random-tied.ts";
import { renderSpec } from "../../../test/support/render-spec.ts";
import { seeds, sweep } from "../../../test/support/sweep.ts";
import { tiedBankOf } from "../../../test/support/tied-bank.ts";
import { leastTiedCost } from "../../../test/support/tied-oracle.ts";
import { buildTiedModel } from "../src/model/tied-model.ts";
import { tiedForms } from "../src/search/subproblem.ts";
import { assemblyOf } from "../src/search/tied/assembly.ts";
import { Standing } from "../src/search/tied/standing.ts";

/** The least cost after some rounds, each of whose placements must pass the checker at no more than its cost. */
function searched({ text, files }, rounds) {
  const { problem } = loadProblem(text, (path) => new TextEncoder().encode(files[path]));
  const subproblem = tiedForms(
    problem,
    problem.spec.forms.filter(({ copies }) => copies > 0),
  );
  const { forms, limits } = subproblem;
  const model = buildTiedModel(
    problem,
    forms.map((form) => ({ form, copies: form.copies })),
    limits,
    true,
  );
  const root = finish(solveRelaxation(model.program));
  if (root.status !== "optimal") return { cost: Infinity };
  const { assembly, sources } = finish(assemblyOf(subproblem, model, root));
  const packed = finish(pack(assembly));
  let [cost, margins] = [Infinity, undefined];
  for (let round = 0; round < rounds && cost > root.bound; round++) {
    const result = finish(searchRound(packed, { round, margins, toBeat: cost, enough: root.bound }));
    margins = result.margins;
    if (!result.placement) continue;
    const read = sources.read(result.placement);
    const found = new Standing(subproblem, 0, { bound: 0 }).checked(read.found, () => read.written);
    const copies = read.found.map((form) => form.copies);
    expect(found, `${checkPlan(problem, forms, limits, { copies, surplus: [] }).faults} in\n${text}`).toBeDefined();
    expect(found.value).toBeLessThanOrEqual(result.placement.cost * (1 + 1e-6) + 1e-6);
    cost = found.value;
  }
  return { cost, bound: root.bound };
}

test("it finds the least cost of nearly all small random specs, and never a plan that breaks a line", () => {
  const results = seeds(1, sweep(25, 200)).map((seed) => {
    const plain = randomTiedSpec(seed);
    const description = seed % 3 === 0 && plain.blueprint.stock ? withLabels(new Random(seed), plain) : plain;
    return { least: leastTiedCost(tiedBankOf(description)), ...searched(renderSpec(description), 4) };
  });
  const feasible = results.filter(({ least }) => least !== null);
  const share = (holds) => feasible.filter(holds).length / feasible.length;
  expect(share(({ cost }) => cost < Infinity)).toBeGreaterThan(0.85);
  expect(share(({ cost, least }) => cost <= least * (1 + 1e-6))).toBeGreaterThan(0.8);
});

describe("a few rounds on specs of a realistic size", () => {
  test.each([
    ["tight-assembly", 0],
    ["scarce-assembly", 0],
    ["enemies-units", 0],
    ["restock", 0.12],
    ["reuse-restock", 0.06],
    ["open-length", 0.06],
    ["writer-limits", 0.04],
    ["writer-sets", 0.06],
    ["stock-sets", 0.7],
  ])("leave %s within %d of its relaxation", (family, gap) => {
    const { cost, bound } = searched(generateTiedSpec(FAMILIES[family], 1), gap === 0 ? 5 : 3);
    expect(cost).toBeLessThanOrEqual(bound * (1 + gap));
  });
});

describe("with lines on what forms share", () => {
  const designOf = (copies, length) =>
    `items { topic: Logic }\nblueprint {\nreuse: ${copies}\noverlap: at most 1\n}\nform F {\ncopies: ${copies}\nlength: ${length}\n}`;

  test.each([
    ["the Fano plane", 7, 3, 7],
    ["the affine plane of order 3", 12, 3, 9],
    ["the projective plane of order 3", 13, 4, 13],
  ])("it finds %s", (_, copies, length, items) => {
    expect(searched({ text: designOf(copies, length), files: {} }, 3).cost).toBe(items);
  });

  test.each([
    ["loose-assembly", "reuse: 3\noverlap: at most 2", "common: 10", 0],
    ["enemies-units", "reuse: 2\noverlap: at most 3", "common: 4 to 6", 0],
    ["restock", "", "common: 8", 0.3],
    ["stock-sets", "stimulus reuse: 2", "common: 4 to 9", Infinity],
    ["writer-sets", "stimulus reuse: 3", "common: 4 to 9", 0.3],
  ])("every placement of %s passes the checker", (family, shared, own, gap) => {
    const { text, files } = generateTiedSpec(FAMILIES[family], 1);
    const edited = text.replace("blueprint {", `$&\n${shared}`).replace(/copies: \d+/, `$&\n${own}`);
    const { cost, bound } = searched({ text: edited, files }, 3);
    expect(cost).toBeLessThan(Infinity);
    expect(cost).toBeLessThanOrEqual(bound > 0 ? bound * (1 + gap) : 0);
  });
});

test("the scale of the costs changes nothing", () => {
  const { text, files } = generateTiedSpec(FAMILIES["open-length"], 2);
  const scaled = text.replace(/(each|plus[^:]*): (\d+)\n/g, (_, line, amount) => `${line}: ${amount / 1024}\n`);
  expect(1024 * searched({ text: scaled, files }, 2).cost).toBeCloseTo(searched({ text, files }, 2).cost, 6);
});
