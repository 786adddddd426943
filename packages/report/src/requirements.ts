import { counted } from "@ibd/common";
import { isProportionWord } from "@ibd/language";
import type { RequirementResult } from "@ibd/schema";
import { formatLevel } from "./cells.ts";
import { formatAchieved, formatExact, type Limits, THETA_DECIMALS } from "./numbers.ts";
import { type Column, fill, layOutTable, neutralise, paletteOf, type Style, wrap } from "./text.ts";

type Value = RequirementResult["values"][number];

const COLUMNS: Column[] = [
  { heading: "Line", align: "right" },
  { heading: "Requirement", align: "left" },
  { heading: "Wanted", align: "left" },
  { heading: "Achieved", align: "left" },
];
const UNDER_THE_LABEL = " ".repeat(10);

/** A longer label goes on below, so that one long filter does not push every value off the screen. */
const WIDEST_LABEL = 44;

/** A `per` line with more combinations than this shows only its range. */
const MOST_LISTED = 12;

/** The form's own lines, then those of each block inside it, in the order of their first lines. */
export function byBlock(requirements: readonly RequirementResult[]): RequirementResult[] {
  const blocks = [...new Set([undefined, ...requirements.map(({ block }) => block)])];
  return blocks.flatMap((name) => requirements.filter(({ block }) => block === name));
}

/** The heading of the block that starts at this one of the ordered lines. */
export function blockAt(requirements: readonly RequirementResult[], index: number): string | undefined {
  const { block } = requirements[index];
  return block === requirements[index - 1]?.block ? undefined : block;
}

export function renderRequirements(unordered: readonly RequirementResult[], style: Style): string[] {
  if (unordered.length === 0) return [];
  const requirements = byBlock(unordered);
  const palette = paletteOf(style);
  const indents = requirements.map(({ block }) => (block === undefined ? "" : "  "));
  const labels = requirements.map((requirement, index) =>
    wrap(labelOf(requirement), WIDEST_LABEL, indents[index], indents[index] + UNDER_THE_LABEL),
  );
  const headingAt = (index: number): string[] => {
    const block = blockAt(requirements, index);
    return block === undefined ? [] : wrap(neutralise(block), style.width, UNDER_THE_LABEL.slice(2)).map(palette.bold);
  };
  const rows = requirements.map((requirement, index) => [
    String(requirement.line),
    labels[index][0],
    wanted(requirement),
    achieved(requirement) + (requirement.met ? "" : palette.red("  NOT MET")),
  ]);
  const [heading, ...lines] = layOutTable(COLUMNS, rows);
  return [
    palette.dim(heading),
    ...lines.flatMap((line, index) => [
      ...headingAt(index),
      line,
      ...labels[index].slice(1),
      ...fill(combinations(requirements[index]), style.width, indents[index] + UNDER_THE_LABEL).map((text) =>
        palette.dim(text),
      ),
    ]),
  ];
}

/** A form's `shift` moves θ away from the number in the label. */
export function labelOf({ label, theta }: RequirementResult): string {
  const written = Number(/\bat\s*(\S+)/i.exec(label)?.[1]);
  if (theta === undefined || Math.abs(theta - written) < 10 ** -THETA_DECIMALS) return neutralise(label);
  return `${neutralise(label)} (θ = ${formatExact(Number(theta.toFixed(THETA_DECIMALS)))})`;
}

/** Shares read best as percentages, and so does any line whose author wrote one. */
export function isPercentage({ measure, percent }: Pick<RequirementResult, "measure" | "percent">): boolean {
  return percent ?? isProportionWord(measure);
}

function unitOf(requirement: RequirementResult): { factor: number; sign: string; decimals: number } {
  if (requirement.measure === "sem") return { factor: 1, sign: "", decimals: 3 };
  return isPercentage(requirement) ? { factor: 100, sign: "%", decimals: 1 } : { factor: 1, sign: "", decimals: 2 };
}

function limitsOf(requirement: RequirementResult): Limits {
  const { lower, upper } = requirement;
  const { factor } = unitOf(requirement);
  return { lower: lower === null ? null : lower * factor, upper: upper === null ? null : upper * factor };
}

/** A rule on stock is measured by how many of the items that it names are in the form. */
const RULES = new Map([
  ["include", "all"],
  ["exclude", "none"],
  ["enemies", "at most 1"],
  ["together", "all or none"],
]);

export function wanted(requirement: RequirementResult): string {
  const rule = RULES.get(requirement.measure);
  if (rule) return rule;
  const { lower, upper } = limitsOf(requirement);
  const show = (limit: number): string => formatExact(limit) + unitOf(requirement).sign;
  if (lower === null) return upper === null ? "any" : `at most ${show(upper)}`;
  if (upper === null) return `at least ${show(lower)}`;
  return lower === upper ? show(lower) : `${show(lower)} to ${show(upper)}`;
}

function nothingIn({ measure, part, values }: RequirementResult): string {
  if (part === "set" && values.length === 0) return "no such set";
  if (measure === "sem") return "no information";
  if (measure === "share of") return "a total of 0";
  return part === "stimuli" ? "no stimuli" : "no items";
}

/** Empty for the one value of a plain line. */
export function nameOf({ set, levels }: Value): string {
  return [...(set === undefined ? [] : [`set ${set}`]), ...Object.values(levels).map(formatLevel)].join(" / ");
}

export function formatValue(requirement: RequirementResult, { value, met }: Value): string {
  if (value === null) return nothingIn(requirement);
  const { factor, sign, decimals } = unitOf(requirement);
  return formatAchieved(value * factor, limitsOf(requirement), met, decimals) + sign;
}

/** No information is the greatest standard error of all. Any other missing value is passed over. */
export function risingValues({ measure, values }: RequirementResult): Value[] {
  return values
    .filter(({ value }) => value !== null || measure === "sem")
    .sort((left, right) => (left.value ?? Number.MAX_VALUE) - (right.value ?? Number.MAX_VALUE));
}

export function achievedRange(requirement: RequirementResult): string {
  const sorted = risingValues(requirement);
  if (sorted.length === 0) return nothingIn(requirement);
  const least = formatValue(requirement, sorted[0]);
  const greatest = formatValue(requirement, sorted[sorted.length - 1]);
  return least === greatest ? least : `${least} to ${greatest}`;
}

function achieved(requirement: RequirementResult): string {
  const { values } = requirement;
  const range = achievedRange(requirement);
  if (values.every(({ value }) => value === null)) return range;
  return values.length > MOST_LISTED && requirement.part !== "set"
    ? `${range} (${counted(values.length, "combination")})`
    : range;
}

/** Each set with the range of its values. */
export function rangesBySet(requirement: RequirementResult): { name: string; range: string }[] {
  const sets = new Set(requirement.values.flatMap(({ set }) => set ?? []));
  return [...sets].map((set) => {
    const values = requirement.values.filter((value) => value.set === set);
    return { name: `set ${set}`, range: achievedRange({ ...requirement, values }) };
  });
}

/** The values of a line with `per` or sets: all where they are few, and else each set's range and those not met. */
function combinations(requirement: RequirementResult): string[] {
  // The table of what to write has these already.
  if (requirement.measure === "count" && requirement.part === "blueprint" && /\bper cell\b/i.test(requirement.label))
    return [];
  const areFew = requirement.values.length <= MOST_LISTED;
  const ranges = areFew ? [] : rangesBySet(requirement).map(({ name, range }) => `${name}: ${range}`);
  const values = requirement.values
    .filter((value) => nameOf(value) !== "" && (areFew || !value.met))
    .map((value) => `${nameOf(value)}: ${formatValue(requirement, value)}`);
  return [...new Set([...ranges, ...values])].map((text, index, all) => (index < all.length - 1 ? `${text},` : text));
}
