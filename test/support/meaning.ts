// What a description means, worked out afresh from the language's definition and as plainly as possible.
import {
  type Attribute,
  type Filter,
  type Form,
  type Item,
  isShare,
  type LeftSide,
  type Level,
  type Measure,
  type Requirement,
  type Rule,
  type Table,
  tidy,
} from "./description.ts";

export function valuesOf(attribute: Attribute): Level[] {
  if (attribute.kind === "levels") return attribute.levels;
  if (attribute.kind === "fixed") return [attribute.value];
  return attribute.edges.slice(1).map((edge, index) => tidy((attribute.edges[index] + edge) / 2));
}

/** The cells that may exist. Where there is a `b`, each also has its `p`. */
export function cellsOf(table: Table, scale = 1): Item[] {
  let cells: Item[] = [{}];
  for (const attribute of table.attributes) {
    cells = cells.flatMap((cell) => valuesOf(attribute).map((value) => ({ ...cell, [attribute.name]: value })));
  }
  return cells
    .map((cell) => {
      if (!table.models) return cell;
      const own = table.models.findLast(({ filter }) => passes(cell, filter));
      return own
        ? { ...cell, scoring: own.name, steps: own.steps.join(), points: own.steps.length }
        : { ...cell, points: 1 };
    })
    .map((cell) => ("b" in cell ? { ...cell, p: proportionCorrect(cell, scale) } : cell))
    .filter((cell) => !table.never.some((filter) => passes(cell, filter)));
}

export function passes(item: Item, filter?: Filter): boolean {
  if (!filter) return true;
  switch (filter.kind) {
    case "and":
      return passes(item, filter.left) && passes(item, filter.right);
    case "or":
      return passes(item, filter.left) || passes(item, filter.right);
    case "not":
      return !passes(item, filter.operand);
    case "in":
      return filter.values.includes(item[filter.name]);
    case "compare": {
      const [x, v] = [item[filter.name], filter.value];
      // An item in no set has no stimulus to test.
      if (x === undefined) return false;
      return { "=": x === v, "!=": x !== v, "<": x < v, "<=": x <= v, ">": x > v, ">=": x >= v }[filter.operator];
    }
  }
}

/** For each score of a polytomous item, its chance and the derivative of that. */
function categoriesOf(item: Item, scale: number, theta: number): number[][] {
  const slope = scale * (item.scoring === "pcm" ? 1 : Number(item.a ?? 1));
  const logits = String(item.steps)
    .split(",")
    .map((step) => slope * (theta - Number(item.b) - Number(step)));
  if (item.scoring === "grm") {
    const curves = logits.map((logit) => [1 / (1 + Math.exp(-logit)), slope / (2 + 2 * Math.cosh(logit))]);
    return [[1, 0], ...curves].map((curve, score) => curve.map((value, part) => value - (curves[score]?.[part] ?? 0)));
  }
  const odds = [1];
  for (const logit of logits) odds.push(odds[odds.length - 1] * Math.exp(logit));
  const total = odds.reduce((sum, own) => sum + own);
  const rise = odds.reduce((sum, own, score) => sum + slope * score * own, 0);
  return odds.map((own, score) => [own / total, (slope * score * own * total - own * rise) / total ** 2]);
}

/** The expected score. */
function probability(item: Item, scale: number, theta: number): number {
  if (item.scoring) return categoriesOf(item, scale, theta).reduce((sum, [chance], score) => sum + score * chance, 0);
  const { a = 1, b, c = 0 } = item as Record<string, number>;
  return c + (1 - c) / (1 + Math.exp(-scale * a * (theta - b)));
}

/** By Fisher's definition, P′² ÷ P(1 − P), not by the closed form that the product uses. */
function information(item: Item, scale: number, theta: number): number {
  if (item.scoring)
    return categoriesOf(item, scale, theta).reduce((sum, [chance, rise]) => sum + rise ** 2 / chance, 0);
  const { a = 1, b, c = 0 } = item as Record<string, number>;
  const slope = ((1 - c) * scale * a) / (2 + 2 * Math.cosh(scale * a * (theta - b)));
  const right = probability(item, scale, theta);
  return slope ** 2 / (right * (1 - right));
}

/** Many cells have the same curve, and integrating it is the slowest part of listing them. */
const proportions = new Map<string, number>();

/** The trapezoid rule, which is exact to the last digits for so smooth a curve. */
export function proportionCorrect(item: Item, scale: number): number {
  const curve = [scale, item.a, item.b, item.c, item.scoring, item.points, item.steps].join();
  const known = proportions.get(curve);
  if (known !== undefined) return known;
  const step = 1 / 16;
  let sum = 0;
  for (let theta = -9; theta <= 9; theta += step) sum += probability(item, scale, theta) * Math.exp(-(theta ** 2) / 2);
  const proportion = (sum * step) / Math.sqrt(2 * Math.PI) / Number(item.points ?? 1);
  proportions.set(curve, proportion);
  return proportion;
}

/** A form with all that it inherits. */
export interface WholeForm {
  copies: number;
  shift: number;
  requirements: Requirement[];
  /** For a form with sets. It stays when lines are taken away. */
  sets?: { most: number; allowsDiscrete: boolean };
}

export function countsSets({ left }: Requirement): boolean {
  if (left.rule) return false;
  return left.part?.kind === "stimuli" && left.measure.kind === "count" && left.per.length === 0 && !left.filter;
}

export function inherit(form: Form): WholeForm {
  const parent = form.parent ? inherit(form.parent) : { copies: 1, shift: 0, requirements: [] };
  const isReplaced = (left: LeftSide): boolean =>
    form.requirements.some((own) => own.left === left || (left.part && own.left.part === left.part));
  const requirements = [...parent.requirements.filter(({ left }) => !isReplaced(left)), ...form.requirements];
  const most = requirements.find(countsSets)?.upper;
  const allowsDiscrete = requirements.some(({ left }) => left.part?.kind === "discrete");
  return {
    copies: form.copies ?? parent.copies,
    shift: form.shift ?? parent.shift,
    requirements,
    sets: most === undefined ? undefined : { most, allowsDiscrete },
  };
}

/** A measure is Σ top·n, divided by Σ bottom·n for a mean or a share. Both are indexed like the cells. */
export interface Ratio {
  top: number[];
  bottom?: number[];
}

export const RULE_BOUNDS = {
  include: { lower: 1, upper: Infinity },
  exclude: { lower: -Infinity, upper: 0 },
  enemies: { lower: -Infinity, upper: 1 },
  together: { lower: 0, upper: 0 },
};

/** A piece of stock stands among the cells as one more of them, with an `id`. */
function ruleRatios({ kind, ids, filter }: Rule, cells: readonly Item[]): Ratio[] {
  const weigh = (weight: (cell: Item) => number | boolean): Ratio => ({
    top: cells.map((cell) => ("id" in cell ? Number(weight(cell)) : 0)),
  });
  if (kind === "include") return ids.map((own) => weigh(({ id }) => id === own));
  if (kind === "together") return ids.map((own) => weigh(({ id }) => Number(id === own) - Number(id === ids[0])));
  return [weigh((cell) => (filter ? passes(cell, filter) : ids.includes(String(cell.id))))];
}

/** One ratio, or one for each combination under `per`. A piece of stock is grouped by its cell, not its own values. */
export function ratiosOf(left: LeftSide, cells: readonly Item[], scale: number, shift: number): Ratio[] {
  const { measure, per, filter, rule } = left;
  if (rule) return ruleRatios(rule, cells);
  const keyOf = (cell: Item): string => JSON.stringify(per.map((name) => cell[`cell ${name}`] ?? cell[name]));
  const keys = cells.map((cell) => (passes(cell, filter) ? keyOf(cell) : undefined));
  const ofCells = keys.filter((key, index) => key !== undefined && !("id" in cells[index]));
  const combinations = per.length === 0 ? ["[]"] : [...new Set(ofCells)];
  return combinations.map((combination) => {
    const inside = keys.map((key) => Number(key === combination));
    const top = cells.map((cell, index) => inside[index] * contribution(measure, cell, scale, shift));
    if (isShare(measure)) return { top, bottom: cells.map((cell) => contribution(measure, cell, scale, shift)) };
    return measure.kind === "mean" ? { top, bottom: inside } : { top };
  });
}

function contribution(measure: Measure, cell: Item, scale: number, shift: number): number {
  if ("name" in measure) return Number(cell[measure.name]);
  if ("theta" in measure)
    return (measure.kind === "score" ? probability : information)(cell, scale, measure.theta + shift);
  return 1;
}

export function dot(weights: readonly number[], counts: readonly number[]): number {
  return counts.reduce((sum, count, index) => sum + count * weights[index], 0);
}

/** Null for a mean or share of nothing. */
export function evaluate({ top, bottom }: Ratio, counts: readonly number[]): number | null {
  const divisor = bottom ? dot(bottom, counts) : 1;
  return divisor === 0 ? null : dot(top, counts) / divisor;
}

/** A test of whether counts, by cell, meet the requirements. */
export function checkerOf(form: WholeForm, cells: readonly Item[], scale: number): (counts: number[]) => boolean {
  const tests = form.requirements.flatMap(({ left, lower, upper }) =>
    ratiosOf(left, cells, scale, form.shift).map((ratio) => ({ ratio, lower, upper })),
  );
  return (counts) =>
    tests.every(({ ratio, lower, upper }) => {
      const value = evaluate(ratio, counts);
      return value === null || (value >= lower - 1e-8 && value <= upper + 1e-8);
    });
}
