// Tied forms that cannot all be built, in an assembler's terms: the copies that can be, what runs out, and the repairs
// that change `copies` or `reuse`.
import { counted, listed } from "@ibd/common";
import { type Form, isAcross, isCommon, type Requirement } from "@ibd/language";
import { canWrite, type Problem, tooManyReusedCells } from "@ibd/problem";
import type { SupportedCopies } from "@ibd/schema";
import type { Task } from "@ibd/solver";
import { EXPLAINING_EFFORT } from "../effort.ts";
import { copiesOf, isOfBlueprint, linesOf, type Subproblem } from "../search/subproblem.ts";
import { type Attempt, assemble, furthest, withCopies } from "./copies.ts";
import type { PlacedRepair } from "./fixes.ts";
import { deletionFilter } from "./irreducible.ts";
import { allowanceFor, trialOf } from "./trial.ts";
import { nameOf } from "./wording.ts";

const { assembling, relaxation } = EXPLAINING_EFFORT;

/** More choices than this are too many to read, and each takes an assembly. */
const MOST_FORMS_COUNTED = 6;

/**
 * For each form that can make room by itself, and otherwise for all of them at once. No form goes down to 0 copies,
 * which would make it a template and put its anchors back under `reuse`.
 */
export function* countSupported(whole: Subproblem, onFound: (supports: SupportedCopies[]) => void): Task<void> {
  const allowance = allowanceFor(whole, assembling.copies);
  function* count(some: Form[]): Task<SupportedCopies> {
    const attempt: Attempt = (copies, effort) => assemble(withCopies(whole, some, copies), effort, allowance);
    const known = yield* furthest(attempt, { found: 0, most: Math.max(...some.map(({ copies }) => copies)) - 1 });
    return { forms: some.filter(({ copies }) => copies > known.found).map(({ name }) => name), ...known };
  }
  const supports: SupportedCopies[] = [];
  const largest = whole.forms.toSorted((left, right) => right.copies - left.copies).slice(0, MOST_FORMS_COUNTED);
  for (const form of whole.forms.filter((form) => form.copies > 1 && largest.includes(form))) {
    const some = withFollowers(whole.forms, form);
    if (some.length === whole.forms.length || some[0] !== form) continue;
    const support = yield* count(some);
    if (support.found === 0) continue;
    supports.push(support);
    onFound([...supports]);
  }
  if (supports.length === 0) onFound([yield* count(whole.forms)]);
}

/** A form, and those that take their `copies` from it. For a module, all those of its panel. */
function withFollowers(forms: Form[], first: Form): Form[] {
  if (first.module) return forms.filter(({ module }) => module?.panel === first.module?.panel);
  const some = [first];
  for (const { name } of some) some.push(...forms.filter((form) => form.parent === name && !form.copiesSpan));
  return some;
}

/** Modules go by their panel. */
function nameForms(forms: Form[], names: string[], ofSeveral: string = ""): string {
  const some = forms.filter(({ name }) => names.includes(name));
  const kinds = {
    form: some.flatMap(({ name, module }) => (module ? [] : name)),
    panel: [...new Set(some.flatMap(({ module }) => module?.panel.name ?? []))],
  };
  const parts = Object.entries(kinds).flatMap(([kind, own]) =>
    own.length > 0 ? `${kind}${own.length > 1 ? "s" : ""} ${listed(own)}` : [],
  );
  return (kinds.form.length + kinds.panel.length > 1 ? ofSeveral : "") + parts.join(" and ");
}

export function copiesRepairs({ forms }: Subproblem, supports: SupportedCopies[]): PlacedRepair[] {
  return supports
    .filter(({ found }) => found > 0)
    .map(({ forms: names, found, most }) => ({
      setting: "copies",
      value: found,
      forms: names,
      nearest: found === most,
      text: `\`copies: ${found}\` in ${nameForms(forms, names)}`,
      places: forms
        .filter(({ name, parent = "", copiesSpan }) => names.includes(name) && (copiesSpan || !names.includes(parent)))
        .filter(({ module }) => !module?.index)
        .map(({ blockSpan, copiesSpan }) => ({ blockSpan, valueSpan: copiesSpan })),
    }));
}

/** The least `reuse`, or the least `stimulus reuse` where the spec has that line, with which all can be built. */
export function* reuseRepair(whole: Subproblem, setting: "reuse" | "stimulus reuse"): Task<PlacedRepair | undefined> {
  const { problem } = whole;
  const { blueprint } = problem.spec;
  const copies = copiesOf(whole.forms);
  const isOfItems = setting === "reuse";
  const written = isOfItems
    ? blueprint && { most: blueprint.reuse, valueSpan: blueprint.reuseSpan }
    : blueprint?.stimulusReuse;
  if (!blueprint || !written || written.most >= copies) return undefined;
  const withReuse = (most: number): Problem => {
    const changed = isOfItems ? { reuse: most } : { stimulusReuse: { most, valueSpan: blueprint.span } };
    return { ...problem, spec: { ...problem.spec, blueprint: { ...blueprint, ...changed } } };
  };
  if (tooManyReusedCells(withReuse(copies).spec, problem.cells)) return undefined;
  const allowance = allowanceFor(whole, assembling.reuse);
  // Step 1 lets an item be in every copy, and each further step in one fewer.
  const reuseAt = (step: number): number => copies + 1 - step;
  const attempt: Attempt = (step, effort) =>
    assemble({ ...whole, problem: withReuse(reuseAt(step)) }, effort, allowance);
  const { found, most } = yield* furthest(attempt, { found: 0, most: copies - written.most });
  if (found === 0) return undefined;
  return {
    setting,
    value: reuseAt(found),
    forms: [],
    nearest: found === most,
    text: `\`${setting}: ${reuseAt(found)}\` under \`blueprint\``,
    places: [{ blockSpan: blueprint.blockSpan, valueSpan: written.valueSpan }],
  };
}

/** Without stock, it is no news that not even one copy can be built. */
export function supportSentence({ problem, forms }: Subproblem, supports: SupportedCopies[]): string | undefined {
  if (supports.length === 0 || (!problem.stock && supports[0].most === 0)) return undefined;
  const amounts = supports.map(({ forms: names, found, most }) => {
    const which = nameForms(forms, names, "each of ");
    const copies = (count: number): string => `${counted(count, "copy", "copies")} of ${which}`;
    if (most === 0) return `even one copy of ${which}`;
    if (found === most) return copies(found);
    return found === 0 ? `at most ${copies(most)}` : `at least ${copies(found)}, and at most ${most}`;
  });
  const withStock = canWrite(problem) ? "The stock, with what may be written," : "The stock";
  const source = problem.stock ? withStock : "What may be written";
  const beside = supports[0].forms.length < forms.length ? ", beside the other forms in full" : "";
  return `${source} ${supports[0].most === 0 ? "does not support" : "supports"} ${amounts.join(", or ")}${beside}.`;
}

/** The `conflict` is that of all the copies. The first copy too many may well fail on other lines. */
export function* drySentence(
  whole: Subproblem,
  supports: SupportedCopies[],
  conflict: Requirement[],
): Task<string | undefined> {
  if (!whole.problem.stock || supports.length === 0) return undefined;
  const [{ forms: names, most }] = supports;
  // Lines across modules are never tried without the stock, so they may conflict whatever it holds.
  if (most === 0 && conflict.some(isAcross)) return undefined;
  const some = whole.forms.filter(({ name }) => names.includes(name));
  const fewer = withCopies(whole, some, most + 1);
  const trial = trialOf(fewer, { left: 0 });
  const isFewer = supports.length === 1 && copiesOf(fewer.forms) < copiesOf(whole.forms);
  const isRefuted = isFewer && (yield* trial(linesOf(fewer), relaxation)).status === "infeasible";
  const lines = isRefuted ? (yield* deletionFilter(trial, linesOf(fewer), [relaxation], () => {})).lines : conflict;
  const ofForms = lines
    .filter((line) => !isOfBlueprint(line) && line.rule?.kind !== "include")
    .sort((left, right) => left.span.start - right.span.start);
  // The length, and how much of it is in common, only set the scene for the other lines.
  const telling = ofForms.filter((line) => line.measure.kind !== "length" && !isCommon(line));
  const named = (telling.length > 0 ? telling : ofForms).map((line) => `${nameOf(line)} (line ${line.span.line})`);
  if (named.length === 0) return undefined;
  const copies = counted(most + 1, "copy", "copies");
  const opening = isRefuted ? `With ${copies}, it` : isFewer ? "With all the copies, it" : "It";
  return `${opening} runs dry on ${listed(named)}.`;
}
