import type { RequirementResult } from "@ibd/design";
import { formatLevel } from "./cells.ts";
import { formatAchieved, formatExact, type Limits } from "./numbers.ts";
import { type Column, layOutTable } from "./table.ts";
import { counted, fill, neutralise, paletteOf, type Style, wrap } from "./text.ts";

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

export function renderRequirements(requirements: readonly RequirementResult[], style: Style): string[] {
  if (requirements.length === 0) return [];
  const palette = paletteOf(style);
  const labels = requirements.map((requirement) => wrap(labelOf(requirement), WIDEST_LABEL, "", UNDER_THE_LABEL));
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
      line,
      ...labels[index].slice(1),
      ...fill(combinations(requirements[index]), style.width, UNDER_THE_LABEL).map((text) => palette.dim(text)),
    ]),
  ];
}

/** A form's `shift` moves θ away from the number in the label. */
export function labelOf({ label, theta }: RequirementResult): string {
  const written = Number(/\bat\s*(\S+)/i.exec(label)?.[1]);
  if (theta === undefined || Math.abs(theta - written) < 1e-12) return neutralise(label);
  return `${neutralise(label)} (θ = ${formatExact(Number(theta.toFixed(12)))})`;
}

/** Shares read best as percentages. */
function unitOf({ measure }: RequirementResult): { factor: number; sign: string; decimals: number } {
  return measure === "share" ? { factor: 100, sign: "%", decimals: 1 } : { factor: 1, sign: "", decimals: 2 };
}

function limitsOf(requirement: RequirementResult): Limits {
  const { lower, upper } = requirement;
  const { factor } = unitOf(requirement);
  return { lower: lower === null ? null : lower * factor, upper: upper === null ? null : upper * factor };
}

export function wanted(requirement: RequirementResult): string {
  const { lower, upper } = limitsOf(requirement);
  const show = (limit: number): string => formatExact(limit) + unitOf(requirement).sign;
  if (lower === null) return upper === null ? "any" : `at most ${show(upper)}`;
  if (upper === null) return `at least ${show(lower)}`;
  return lower === upper ? show(lower) : `${show(lower)} to ${show(upper)}`;
}

export function formatValue(requirement: RequirementResult, { value, met }: Value): string {
  if (value === null) return "no items";
  const { factor, sign, decimals } = unitOf(requirement);
  return formatAchieved(value * factor, limitsOf(requirement), met, decimals) + sign;
}

export function achievedRange(requirement: RequirementResult): string {
  const { values } = requirement;
  const sorted = values.filter(({ value }) => value !== null).sort((a, b) => Number(a.value) - Number(b.value));
  if (sorted.length === 0) return "no items";
  const least = formatValue(requirement, sorted[0]);
  const greatest = formatValue(requirement, sorted[sorted.length - 1]);
  return least === greatest ? least : `${least} to ${greatest}`;
}

function achieved(requirement: RequirementResult): string {
  const { values } = requirement;
  const range = achievedRange(requirement);
  if (values.every(({ value }) => value === null)) return range;
  return values.length > MOST_LISTED ? `${range} (${counted(values.length, "combination")})` : range;
}

/** The values of a `per` line: all of them where they are few, and else those that are not met. */
function combinations(requirement: RequirementResult): string[] {
  return requirement.values
    .filter(({ levels, met }) => Object.keys(levels).length > 0 && (requirement.values.length <= MOST_LISTED || !met))
    .map((value, index, all) => {
      const name = Object.values(value.levels).map(formatLevel).join(" / ");
      return `${name}: ${formatValue(requirement, value)}${index < all.length - 1 ? "," : ""}`;
    });
}
