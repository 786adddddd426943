import { readFileSync } from "node:fs";
import { join } from "node:path";
import { canWrite } from "@ibd/problem";
import { describe, expect, test } from "vitest";
import { loadSpec } from "../packages/cli/src/pipeline.ts";
import { saveModel } from "../packages/host/src/model-output.ts";
import { expectBoundsBelow, expectSameCost, layoutOf, solveWatched } from "./support/agreement.ts";
import { type Requirement, tidy } from "./support/description.ts";
import { folderWith } from "./support/folders.ts";
import { goalOfLayouts } from "./support/goal-oracle.ts";
import { countsSets } from "./support/meaning.ts";
import { READERS } from "./support/model-readers.ts";
import { FIRST_VARIED, randomSharingSpec } from "./support/random-sharing.ts";
import {
  faultsOfNamed,
  type Keyword,
  keywordOf,
  renderSharing,
  type SharingSpec,
  sharingBankOf,
  sharingSide,
  withCopies,
} from "./support/sharing-bank.ts";
import { bestSharing, isFeasible } from "./support/sharing-oracle.ts";
import { expectValidSharing } from "./support/sharing-result.ts";
import { seeds, sweep } from "./support/sweep.ts";
import { expectValidBlueprint } from "./support/tied-agreement.ts";

/** These take seconds each, so they are left to the long sweep. */
const SLOW = [1, 14, 22];
const PLAIN = sweep(
  seeds(1, 30).filter((seed) => !SLOW.includes(seed)),
  seeds(1, 160),
);
/** The search stops short of a proof on these, but must claim nothing false. */
const MAY_STALL = [158, 297, 1008, 1097];
const SEEDS = [...new Set([...PLAIN, ...seeds(FIRST_VARIED, sweep(0, 40)), ...sweep([], MAY_STALL)])];

/** With a limit of its own, a search does not stop for a stall. */
const PROOF_SECONDS = 20;

/** The search tells no nearer values of a goal apart. */
const isNear = (left, right) => Math.abs(left - right) <= 1e-5 * Math.abs(right) + 1e-5;

const linesOf = ({ blueprint, forms }: SharingSpec) =>
  [blueprint, ...forms].flatMap(({ requirements }) => requirements);

/** The bank of a spec as it is explained: `copies: most` then asks for one copy. */
const leastBankOf = (spec: SharingSpec) => sharingBankOf(withCopies(spec, [spec.most], 1));

function without(spec: SharingSpec, keyword: Keyword): SharingSpec {
  const copy = structuredClone(spec);
  for (const block of [copy.blueprint, ...copy.forms]) {
    block.requirements = block.requirements.filter((line) => keywordOf(line) !== keyword);
  }
  return copy;
}

describe("status, cost, goal and copies agree with HiGHS", () => {
  test.each(SEEDS)("seed %i", async (seed) => {
    const spec = randomSharingSpec(seed);
    const { result, bounds, context } = await solveWatched(renderSharing(spec), {
      isBrief: bestSharing(spec) === null,
      timeLimit: MAY_STALL.includes(seed) ? 2 : PROOF_SECONDS,
    });
    const summary = result.summaries.find(({ name }) => name === spec.most);
    const found = { status: result.status, cost: result.cost, goal: result.goal, copies: summary?.copies ?? 1 };
    const isCostFree = spec.blueprint.budget !== undefined && spec.forms[0].goals;
    const agrees = (best) =>
      best?.copies === (found.cost === null ? undefined : found.copies) &&
      isNear(found.goal?.value ?? 0, best?.goal ?? 0) &&
      (isCostFree || isNear(found.cost ?? 0, best?.leastCost ?? 0));
    // Presolve can lose the optimum, so HiGHS is asked again without it before it is believed against the product.
    const best = agrees(bestSharing(spec)) ? bestSharing(spec) : bestSharing(spec, { presolve: false });
    const about = `${JSON.stringify(found)} against ${JSON.stringify(best)}: ${context}`;

    if (result.cost !== null) {
      const built = withCopies(spec, [spec.most], found.copies);
      const bank = sharingBankOf(built);
      if (linesOf(spec).some(keywordOf)) expectValidSharing(result, bank, about);
      else expectValidBlueprint(result, bank, about);
      expect(result.cost, about).toBeLessThanOrEqual(bank.budget ?? Infinity);
      const goal = goalOfLayouts(
        built,
        result.forms.map((copy) => layoutOf(copy, bank.world)),
      );
      expect(result.goal?.value ?? null, about).toEqual(goal === null ? null : expect.closeTo(goal, 6));
    }
    if (MAY_STALL.includes(seed) && ["feasible", "unknown"].includes(result.status)) {
      if (best && found.copies === best.copies) expectBoundsBelow([result.bound], best.leastCost, about);
      const { kind, bound = null } = result.goal ?? {};
      if (bound !== null) expect((kind === "maximise" ? 1 : -1) * (bound - best.goal), about).toBeGreaterThan(-1e-5);
      return;
    }
    expect(result.status, about).toBe(best ? "optimal" : "infeasible");
    if (!best) return;
    if (summary) expect([summary.copies, summary.copiesBound], about).toEqual([best.copies, best.copies]);
    if (!isCostFree) expectSameCost(result.cost, best.leastCost, about);
    expectBoundsBelow(
      bounds.filter((bound) => bound !== null),
      best.leastCost,
      about,
    );
    if (best.goal === null) return;
    expect(
      [result.goal.value, result.goal.bound].map((value) => value !== null && isNear(value, best.goal)),
      about,
    ).toEqual([true, true]);
  });
});

describe("the exported model has the same optimum", () => {
  const [{ leastCost }] = READERS;
  // One model cannot leave the number of copies open.
  const some = sweep(SEEDS.slice(0, 10), SEEDS).filter((seed) => !randomSharingSpec(seed).most);

  test.each(some)("seed %i", (seed) => {
    const spec = randomSharingSpec(seed);
    const { text, files } = renderSharing(spec);
    const directory = folderWith(files);
    const { problem } = loadSpec(text, directory);
    const kind = spec.forms[0].goals?.[0].kind;
    const isOfGoal = kind && (spec.blueprint.budget !== undefined || !canWrite(problem));
    const best = bestSharing(spec);
    const expected = best && (isOfGoal ? (kind === "maximise" ? -1 : 1) * best.goal : best.leastCost);
    const path = join(directory, "model.lp");
    expect(saveModel(path, problem, [], []), text).toBeUndefined();
    expect(leastCost("lp", readFileSync(path, "utf8")), text).toEqual(best && expect.closeTo(expected, 4));
  });
});

describe("a conflict cannot hold, and each of its repairs can", () => {
  const infeasible = SEEDS.filter(
    (seed) => !MAY_STALL.includes(seed) && !isFeasible(leastBankOf(randomSharingSpec(seed))),
  );

  function withBound(spec: SharingSpec, { line, bound }): SharingSpec {
    const [first, second = first] = bound
      .match(/-?[\d.]+%?/g)
      .map((word) => tidy(Number.parseFloat(word) / (word.endsWith("%") ? 100 : 1)));
    const lower = bound.startsWith("at most") ? -Infinity : first;
    const upper = bound.startsWith("at least") ? Infinity : second;
    const copy = structuredClone(spec);
    for (const [one, number] of renderSharing(copy).lines) if (number === line) Object.assign(one, { lower, upper });
    return copy;
  }

  function withSetting(spec: SharingSpec, { setting, value, forms }): SharingSpec {
    if (setting === "copies") return withCopies(spec, forms, value);
    if (setting !== "stimulus reuse") return { ...spec, blueprint: { ...spec.blueprint, [setting]: value } };
    const copy = without(spec, setting);
    copy.blueprint.requirements.push({ left: sharingSide(setting), lower: value, upper: value });
    return copy;
  }

  test.each(infeasible)("seed %i", async (seed) => {
    const spec = randomSharingSpec(seed);
    const { lines, ...rendered } = renderSharing(spec);
    const { result, context } = await solveWatched(rendered, { isBrief: false, timeLimit: PROOF_SECONDS });
    expect(result.conflicts, context).not.toEqual([]);
    for (const conflict of result.conflicts) {
      const about = `${JSON.stringify(conflict)} in ${context}`;
      // `common` stays even if it is not named: it frees items from `reuse`, so to drop it would be to ask for more.
      const stays = (line?: Requirement) =>
        !lines.has(line) || countsSets(line) || conflict.lines.includes(lines.get(line));
      const bank = leastBankOf(spec);
      const narrowed = {
        ...bank,
        copies: bank.copies.map((copy) => ({ ...copy, requirements: copy.requirements.filter(stays) })),
        lines: bank.lines.filter(stays),
        budget: undefined,
        overlap: stays(bank.overlap) ? bank.overlap : undefined,
      };
      // A budget that is too small is named alone, and is too small for all the other lines together.
      const isOfBudget = conflict.lines.some((line) => rendered.text.split("\n")[line - 1].includes("budget"));
      expect(isFeasible(isOfBudget ? bank : narrowed), about).toBe(false);

      const mended = [
        ...conflict.repairs.map((repair) => [repair, withBound(spec, repair)]),
        ...(conflict.settingRepairs ?? []).map((repair) => [repair, withSetting(spec, repair)]),
      ];
      for (const [repair, changed] of mended) {
        const whole = leastBankOf(changed);
        const isOnlyConflict = result.conflicts.every(
          ({ inheritedFrom, form }) => (inheritedFrom ?? form) === (conflict.inheritedFrom ?? conflict.form),
        );
        // A repair of one form cannot mend another's conflict.
        const alone = { ...whole, copies: whole.copies.filter(({ name }) => name === conflict.form) };
        const repaired = isOnlyConflict ? whole : alone;
        expect(
          isFeasible(repaired) || isFeasible(repaired, { presolve: false }),
          `${JSON.stringify(repair)} of ${about}`,
        ).toBe(true);
      }
    }
  });
});

describe("the random specs", () => {
  const specs = PLAIN.map(randomSharingSpec);

  test.each(["overlap", "common", "stimulus reuse"] as const)("often have an answer that `%s` changes", (keyword) => {
    const own = specs.filter((spec) => linesOf(spec).some((line) => keywordOf(line) === keyword));
    const answerTo = (spec: SharingSpec) =>
      JSON.stringify(bestSharing(spec), (_, value) => value?.toFixed?.(5) ?? value);
    const changed = own.filter((spec) => answerTo(spec) !== answerTo(without(spec, keyword)));
    expect(changed.length / own.length).toBeGreaterThan(0.25);
  });

  test("are mostly feasible, often not, and allow various numbers of copies", () => {
    const answers = specs.map((spec) => bestSharing(spec));
    const share = answers.filter(Boolean).length / specs.length;
    expect(share).toBeGreaterThan(0.55);
    expect(share).toBeLessThan(0.9);
    const copies = answers.filter((best, index) => best && specs[index].most).map((best) => best.copies);
    expect(new Set(copies).size).toBeGreaterThan(2);
  });
});

test("the tests' own checker finds too much overlap, overuse, and common items that are not so", () => {
  const common = { left: sharingSide("common"), lower: 1, upper: 1 };
  const bank = sharingBankOf({
    items: { attributes: [{ kind: "levels", name: "topic", levels: ["Algebra"] }], never: [] },
    cost: { frequency: [], collapse: [], groups: [], adjustments: [] },
    blueprint: { reuse: 2, requirements: [{ left: sharingSide("overlap"), lower: -Infinity, upper: 1 }] },
    forms: [
      { name: "First", copies: 3, requirements: [common] },
      { name: "Second", requirements: [] },
    ],
  });
  // Each letter is a new item, and each word a copy.
  const faults = (words: string, chosen = "c") => {
    const copies = words
      .split(" ")
      .map((word) => ({ discrete: [...word].map((name) => ({ name, cell: 0 })), sets: [] }));
    return faultsOfNamed(bank, { copies, common: { First: [...chosen] }, surplus: [0] });
  };
  expect(faults("cx cx cy y")).toEqual([]);
  expect(faults("cxy cxy c z")).toEqual(["two forms overlap too far"]);
  expect(faults("cx cx c x")).toEqual(["x is used beyond its reuse"]);
  expect(faults("cxx c c z")).toEqual(["x is twice in a copy"]);
  expect(faults("c c x z")).toEqual(["c is not alike in every copy"]);
  expect(faults("c c c c")).toEqual(["c is common but in another form"]);
  expect(faults("cx cx cx z", "cx")).toEqual(["First has the wrong number of common items"]);
});
