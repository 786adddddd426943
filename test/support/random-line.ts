// One random requirement, with its bound drawn round hidden items.
import {
  type Attribute,
  type Item,
  isShare,
  type LeftSide,
  type Measure,
  type Requirement,
  type Table,
  tidy,
} from "./description.ts";
import { evaluate, passes, ratiosOf, valuesOf } from "./meaning.ts";
import type { Random } from "./random.ts";
import { dimensionsOf, randomFilter } from "./random-table.ts";

export interface Setting {
  random: Random;
  /** `stray` is the chance that a bound is drawn round other items than the hidden ones. */
  size: { length: number; lines: number; openLength: boolean; stray?: number };
  table: Table;
  cells: Item[];
  scale: number;
}

/** Each group of hidden items that a line should hold for, counted by cell, and the shift at which they are measured. */
export interface Hidden {
  groups: number[][];
  shift: number;
}

const OPEN = Number.POSITIVE_INFINITY;

export function randomCounts({ random, size, cells }: Setting): number[] {
  const counts = cells.map(() => 0);
  for (let left = random.integer(2, size.length); left > 0; left--) counts[random.integer(0, cells.length - 1)]++;
  return counts;
}

/** Equal for left sides that are worded differently but might fairly be read as the same. */
export function meaningOf({ measure, per, filter }: LeftSide, cells: readonly Item[]): string {
  return JSON.stringify([measure, per.toSorted(), cells.map((cell) => passes(cell, filter))]);
}

function canBeNegative(attribute: Attribute): boolean {
  return ("edges" in attribute ? attribute.edges : valuesOf(attribute)).some((value) => Number(value) < 0);
}

export function randomLeftSide({ random, table, cells }: Setting): LeftSide {
  const hasB = "b" in cells[0];
  const numeric = table.attributes.filter((attribute) => typeof valuesOf(attribute)[0] === "number");
  const names = [
    ...numeric.map(({ name }) => name),
    ...(hasB ? ["p"] : []),
    ...(table.models ? ["points", "points"] : []),
  ];
  const theta = random.pick([-1.5, -1, -0.4, 0, 0.5, 1, 2]);
  const measures: Measure[] = [{ kind: "count" }, { kind: "count" }, { kind: "share" }];
  if (names.length > 0)
    measures.push({ kind: "sum", name: random.pick(names) }, { kind: "mean", name: random.pick(names) });
  if (hasB) measures.push({ kind: "information", theta }, { kind: "information", theta }, { kind: "score", theta });
  // Draws that a share has no other use for decide whether it is of a total, and of which.
  const total = measures.find((other) => other.kind === "sum");
  if (total && "name" in total && theta <= 0 && !numeric.some((one) => one.name === total.name && canBeNegative(one)))
    measures[2] = { kind: "share of", name: total.name };
  const measure = random.pick(measures);
  const counting = measure.kind === "count" || isShare(measure);
  const per = random.chance(counting ? 0.45 : 0.15)
    ? random.some(dimensionsOf(table.attributes), random.pick([1, 1, 2]))
    : [];
  const filtered = (counting && per.length === 0) || random.chance(0.25);
  if (filtered && table.models && random.chance(0.3)) {
    const [name, value] = random.pick([
      ["points", 1.5],
      ["points", 2.5],
      ["p", 0.453],
    ] as const);
    const filter = { kind: "compare", name, operator: random.pick(["<", ">"] as const), value } as const;
    return { measure, per: per.map(({ name }) => name), filter };
  }
  return {
    measure,
    per: per.map(({ name }) => name),
    filter: filtered ? randomFilter(random, table.attributes, hasB) : undefined,
  };
}

export function randomRequirement(setting: Setting, left: LeftSide, hidden: Hidden): Requirement {
  const { random, size, cells, scale } = setting;
  const { kind } = left.measure;
  const groups = kind !== "length" && random.chance(size.stray ?? 0.1) ? [randomCounts(setting)] : hidden.groups;
  const values = ratiosOf(left, cells, scale, hidden.shift).flatMap((ratio) =>
    groups.flatMap((counts) => evaluate(ratio, counts) ?? []),
  );
  const [least, greatest] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0.5, 0.5];
  const whole = kind === "length" || kind === "count";
  const unit = whole ? 1 : 0.01;
  const slack = (): number => (whole ? random.pick([0, 0, 1]) : random.pick([0, 0.03, 0.1]) * Math.abs(greatest));
  const signed = kind === "sum" || kind === "mean";
  let lower = Math.max(signed ? -OPEN : 0, tidy(Math.floor(tidy((least - slack()) / unit)) * unit));
  let upper = Math.min(isShare(left.measure) ? 1 : OPEN, tidy(Math.ceil(tidy((greatest + slack()) / unit)) * unit));

  if (kind === "length") {
    if (size.openLength && random.chance(0.1)) upper = OPEN;
  } else if (left.per.length === 0 && isLumpy(left.measure) && random.chance(0.15)) {
    // An exact value that fractions of items can reach, and whole ones often cannot.
    lower = upper = isShare(left.measure) ? random.pick([0.25, 0.4, 0.5]) : tidy(Math.round(greatest * 10) / 10 + 0.1);
  } else if (random.chance(0.5)) {
    if (random.chance(0.6)) upper = OPEN;
    else lower = -OPEN;
  }
  return { left, lower, upper };
}

/** Whether a measure moves in coarse steps, so that an exact bound is either met or clearly missed. */
function isLumpy(measure: Measure): boolean {
  return measure.kind === "share" || ((measure.kind === "sum" || measure.kind === "share of") && measure.name !== "p");
}
