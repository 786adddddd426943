// Seeded small specs. Most bounds are drawn round a hidden set of items, so that they are tight yet can be met;
// a few are not, which makes some forms infeasible, and some only in whole items.
import {
  type Description,
  type Form,
  type Item,
  type LeftSide,
  type Measure,
  type Requirement,
  type Table,
  tidy,
} from "./description.ts";
import { cellsOf, evaluate, inherit, passes, ratiosOf, valuesOf } from "./meaning.ts";
import { Random } from "./random.ts";
import { dimensionsOf, randomCost, randomFilter, randomTable } from "./random-table.ts";

const SIZES = {
  small: { cells: 150, length: 14, lines: 7, openLength: true },
  tiny: { cells: 12, length: 5, lines: 4, openLength: false },
};

interface Setting {
  random: Random;
  size: (typeof SIZES)[keyof typeof SIZES];
  table: Table;
  cells: Item[];
  scale: number;
}

/** The hidden items, counted by cell, and the shift at which they are measured. */
interface Hidden {
  counts: number[];
  shift: number;
}

const OPEN = Number.POSITIVE_INFINITY;

export function randomSpec(seed: number, size: keyof typeof SIZES = "small"): Description {
  const random = new Random(seed);
  const scale = random.pick([undefined, 1.7, 1.702]);
  const table = randomTable(random, SIZES[size].cells);
  const cells = cellsOf(table, scale);
  const setting = { random, size: SIZES[size], table, cells, scale: scale ?? 1 };
  return { scale, items: table, cost: randomCost(random, table, cells), forms: randomForms(setting) };
}

function randomForms(setting: Setting): Form[] {
  const { random, size, cells } = setting;
  const forms: Form[] = [];
  const hiddenOf = new Map<Form, number[]>();
  for (const name of ["First", "Second", "Third"].slice(0, random.pick([1, 1, 2, 2, 3]))) {
    const parent = forms.length > 0 && random.chance(0.75) ? random.pick(forms) : undefined;
    const form: Form = { name, parent, requirements: [] };
    if (random.chance(0.5)) form.copies = random.pick([0, 1, 2, 3, 10]);
    if ("b" in cells[0] && random.chance(parent ? 0.6 : 0.15)) form.shift = random.pick([-0.6, -0.25, 0, 0.3, 0.5]);
    const counts = (parent && hiddenOf.get(parent)) ?? randomCounts(setting);
    const hidden = { counts, shift: inherit(form).shift };
    hiddenOf.set(form, counts);

    const replaced = parent ? random.some(inherit(parent).requirements, random.integer(0, 2)) : [];
    const lefts = replaced.map(({ left }) => left);
    if (!parent && !(size.openLength && random.chance(0.08))) lefts.push({ measure: { kind: "length" }, per: [] });
    form.requirements = lefts.map((left) => randomRequirement(setting, left, hidden));
    for (let tries = parent ? random.integer(0, 2) : random.integer(2, size.lines); tries > 0; tries--) {
      const left = randomLeftSide(setting);
      const taken = inherit(form).requirements.some((other) => meaningOf(other.left, cells) === meaningOf(left, cells));
      if (!taken) form.requirements.push(randomRequirement(setting, left, hidden));
    }
    forms.push(form);
  }
  if (forms.every((form) => inherit(form).copies === 0)) forms[forms.length - 1].copies = 1;
  return forms;
}

function randomCounts({ random, size, cells }: Setting): number[] {
  const counts = cells.map(() => 0);
  for (let left = random.integer(2, size.length); left > 0; left--) counts[random.integer(0, cells.length - 1)]++;
  return counts;
}

/** Equal for left sides that are worded differently but might fairly be read as the same. */
function meaningOf({ measure, per, filter }: LeftSide, cells: readonly Item[]): string {
  return JSON.stringify([measure, per.toSorted(), cells.map((cell) => passes(cell, filter))]);
}

function randomLeftSide({ random, table, cells }: Setting): LeftSide {
  const hasB = "b" in cells[0];
  const numeric = table.attributes.filter((attribute) => typeof valuesOf(attribute)[0] === "number");
  const names = [...numeric.map(({ name }) => name), ...(hasB ? ["p"] : [])];
  const theta = random.pick([-1.5, -1, -0.4, 0, 0.5, 1, 2]);
  const measures: Measure[] = [{ kind: "count" }, { kind: "count" }, { kind: "share" }];
  if (names.length > 0)
    measures.push({ kind: "sum", name: random.pick(names) }, { kind: "mean", name: random.pick(names) });
  if (hasB) measures.push({ kind: "information", theta }, { kind: "information", theta }, { kind: "score", theta });
  const measure = random.pick(measures);
  const counting = measure.kind === "count" || measure.kind === "share";
  const per = random.chance(counting ? 0.45 : 0.15)
    ? random.some(dimensionsOf(table.attributes), random.pick([1, 1, 2]))
    : [];
  const filtered = (counting && per.length === 0) || random.chance(0.25);
  return {
    measure,
    per: per.map(({ name }) => name),
    filter: filtered ? randomFilter(random, table.attributes, hasB) : undefined,
  };
}

function randomRequirement(setting: Setting, left: LeftSide, hidden: Hidden): Requirement {
  const { random, size, cells, scale } = setting;
  const { kind } = left.measure;
  const counts = kind !== "length" && random.chance(0.1) ? randomCounts(setting) : hidden.counts;
  const values = ratiosOf(left, cells, scale, hidden.shift).flatMap((ratio) => evaluate(ratio, counts) ?? []);
  const [least, greatest] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0.5, 0.5];
  const whole = kind === "length" || kind === "count";
  const unit = whole ? 1 : 0.01;
  const slack = (): number => (whole ? random.pick([0, 0, 1]) : random.pick([0, 0.03, 0.1]) * Math.abs(greatest));
  const signed = kind === "sum" || kind === "mean";
  let lower = Math.max(signed ? -OPEN : 0, tidy(Math.floor(tidy((least - slack()) / unit)) * unit));
  let upper = Math.min(kind === "share" ? 1 : OPEN, tidy(Math.ceil(tidy((greatest + slack()) / unit)) * unit));

  if (kind === "length") {
    if (size.openLength && random.chance(0.1)) upper = OPEN;
  } else if (left.per.length === 0 && isLumpy(left.measure) && random.chance(0.15)) {
    // An exact value that fractions of items can reach, and whole ones often cannot.
    lower = upper = kind === "share" ? random.pick([0.25, 0.4, 0.5]) : tidy(Math.round(greatest * 10) / 10 + 0.1);
  } else if (random.chance(0.5)) {
    if (random.chance(0.6)) upper = OPEN;
    else lower = -OPEN;
  }
  return { left, lower, upper };
}

/** Whether a measure moves in coarse steps, so that an exact bound is either met or clearly missed. */
function isLumpy(measure: Measure): boolean {
  return measure.kind === "share" || (measure.kind === "sum" && measure.name !== "p");
}
