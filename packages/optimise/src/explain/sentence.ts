// Explains a conflict by how far one of its lines can get while the others hold. Every figure in it is proved.
import { listed, tidy } from "@ibd/common";
import { type Form, forbidsWriting, informationOf, isCommon, type Requirement } from "@ibd/language";
import type { Task } from "@ibd/solver";
import { copiesOf, hasLine, isOfBlueprint, type Subproblem } from "../search/subproblem.ts";
import { obscurity } from "./irreducible.ts";
import { isCount, writeAmount, writtenBound } from "./notches.ts";
import { type Reach, reachesOf } from "./reach.ts";
import type { Trial } from "./trial.ts";
import { levelsInWords, nameOf } from "./wording.ts";

/** Speaks of the first of `lines` that has a limit. `isFromStock` says that the trial writes nothing. */
export function* reachSentence(
  trial: Trial,
  { form, forms }: Subproblem,
  lines: Requirement[],
  isFromStock = false,
): Task<string | undefined> {
  for (const line of lines) {
    const others = lines.filter((other) => other !== line);
    const reaches = yield* reachesOf(trial, others, line);
    if (reaches.length === 0) continue;
    const [alone, together] = isFromStock
      ? ["From the stock", "From the stock, with these lines"]
      : ["Whatever the items", "With these lines"];
    const opening = lines.length === 1 ? alone : together;
    // Over several copies, it is only proved that they cannot all do better.
    const among = { module: " in at least one module,", route: " on at least one route,", panel: "" };
    const ofCopies = line.inPanel ? among[line.inPanel.over] : " in at least one of the copies,";
    const isOne = copiesOf(forms.filter((own) => !line.inPanel || hasLine(own, line))) === 1;
    const scope = isOne || isOfBlueprint(line) || isCommon(line) ? "" : ofCopies;
    return `${opening},${scope} ${subjectOf(line, form)} ${describeReaches(line, reaches)}.`;
  }
  return undefined;
}

export function plainSentence(lines: Requirement[]): string {
  const blocks = [...new Set(lines.flatMap(({ inPanel }) => inPanel?.block ?? []))];
  const where = blocks.length > 0 ? `, in ${listed(blocks)}` : "";
  return lines.length === 1
    ? `No choice of whole items meets this line${where}.`
    : `No choice of whole items meets these ${lines.length} lines together${where}.`;
}

function subjectOf(line: Requirement, form: Form | undefined): string {
  const shift = form?.shift ?? 0;
  const { measure } = line;
  // The sentence has already said "on at least one route".
  const named = line.inPanel?.block.startsWith("each") ? { ...line, inPanel: undefined } : line;
  const label = form || isOfBlueprint(line) ? nameOf(line) : `${nameOf(named)} (line ${line.span.line})`;
  return "theta" in measure && shift !== 0 ? `${label} (θ = ${tidy(measure.theta + shift)} after the shift)` : label;
}

function limitOf(line: Requirement, { side, impossible }: Reach): number {
  if (!isCount(line)) return impossible;
  return side === "lower" ? Math.ceil(impossible) - 1 : Math.floor(impossible) + 1;
}

function describeReaches(line: Requirement, reaches: Reach[]): string {
  const wanted = line.boundText;
  const show = (reach: Reach): string => writeAmount(line, limitOf(line, reach));
  if (reaches.length === 2) {
    const [below, above] = reaches.map(({ possible }) => possible).sort((left, right) => left - right);
    const near = `${writeAmount(line, below)} or ${writeAmount(line, above)}`;
    return `can be ${isCount(line) ? "" : "about "}${near}, but with whole items never ${wanted}`;
  }
  const [reach] = reaches;
  const isShort = reach.side === "lower";
  if (limitOf(line, reach) === writtenBound(line)[reach.side]) {
    return `${isShort ? "falls short of" : "always passes"} ${show(reach)}${reach.nearest ? ", though it can come very close" : ""}`;
  }
  if (line.per.length === 0) {
    return `${isShort ? `can reach ${show(reach)} at most` : `cannot be less than ${show(reach)}`}, but it must be ${wanted}`;
  }
  return `is ${show(reach)} or ${isShort ? "less" : "more"} for at least one of the ${levelsInWords(line)}, but each must be ${wanted}`;
}

/**
 * The likeliest culprit first: a line whose removal frees the whole form, then one that the form adds itself (for the
 * bank, a limit under `blueprint`), then the more demanding kind, and then the one that the freed form misses by most.
 * That nothing may be written is the premise of an assembly, so such a line comes last.
 */
export function* rankCulprits(
  trial: Trial,
  form: Form | undefined,
  all: Requirement[],
  lines: Requirement[],
): Task<Requirement[]> {
  const ranked: { line: Requirement; keys: number[] }[] = [];
  for (const line of lines) {
    const outcome = yield* trial(all.filter((other) => other !== line));
    const { lower, upper } = line.bound;
    const values = outcome.status === "feasible" ? outcome.measure(line).values : [];
    const miss = values
      .flatMap(({ value }) => (line.isStandardError ? informationOf(value ?? Infinity) : (value ?? [])))
      .reduce((most, value) => Math.max(most, lower - value, value - upper), 0);
    ranked.push({
      line,
      keys: [
        Number(!isOfBlueprint(line) || !forbidsWriting(line)),
        Number(form ? outcome.status === "feasible" : outcome.status !== "infeasible"),
        Number(form ? line.owner === form.name : isOfBlueprint(line)),
        obscurity(line),
        miss,
        line.span.start,
      ],
    });
  }
  ranked.sort((left, right) => right.keys.map((key, index) => key - left.keys[index]).find((lead) => lead !== 0) ?? 0);
  return ranked.map(({ line }) => line);
}
