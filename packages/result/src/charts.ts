// The numbers behind the blueprint page's charts, as plain data. They need the problem, which a result does not hold.

import { remembered, sumOf } from "@ibd/common";
import { expectedScore, information, type Profile } from "@ibd/irt";
import { type Attribute, type Dimension, type Form, nameKey } from "@ibd/language";
import { type FormRisk, risksOf, type Solved } from "@ibd/optimise";
import {
  type BankItem,
  describePosition,
  holdsItems,
  NO_LEVEL,
  type Problem,
  profileOf,
  type Selection,
  sizeOf,
} from "@ibd/problem";
import type { CellDescription } from "@ibd/schema";
import { writtenItems } from "./entries.ts";
import { orderedLots } from "./order.ts";
import { type FixedForm, fixedFormsOf } from "./panels.ts";
import { pairwiseOverlap, sharingOf } from "./sharing.ts";

/** A bound on the information of a whole form. An open side is null. */
export interface Target {
  line: number;
  /** After the form's shift. */
  theta: number;
  lower: number | null;
  upper: number | null;
}

/** The information and the expected score of one copy in a layout. */
export interface InformationCurve {
  form: string;
  firstCopy: number;
  /** In rising order, with a point at each target. */
  points: { theta: number; information: number; score: number }[];
  targets: Target[];
}

export interface Axis {
  name: string;
  levels: CellDescription[string][];
}

/** Numbers of items by one or two attributes, with the first axis running fastest. */
export interface Histogram {
  axes: Axis[];
  /** All 0 for an order, unless these attributes are ordered. */
  write: number[];
  /** `unplaced` counts the items that a missing column or a blank keeps off these axes. */
  banks: { name: string; counts: number[]; unplaced: number }[];
}

export interface Charts {
  curves: InformationCurve[];
  /** For each form that has a blueprint with values to draw. */
  risks: FormRisk[];
  /** For each copy of a panel that could be evaluated. */
  fixedForms: FixedForm[];
  /** By b and a, or by the one of them that varies. Absent if neither does. */
  parameters?: Histogram;
  /** One for each other attribute that varies. */
  contents: Histogram[];
  /** For each of the result's `forms`, the items in common with each before it. Empty if there are too many to show. */
  overlaps: number[][];
}

const CURVE_STEPS = 120;
const LEAST_REACH = 3;
/** A band is dear to work out, so it has only every so many points of its curve, and those at the targets. */
const BAND_STRIDE = 4;
/** A table of more forms than this, each against each, cannot be taken in. */
const MOST_FORMS_PAIRED = 24;

export function buildCharts(problem: Problem, solved: Solved): Charts {
  const written = solved.order
    ? orderedLots(problem, solved.order).filter(({ kind }) => kind === "item")
    : writtenItems(problem, solved);
  const parameters = [problem.response.b, problem.response.a].filter(varies);
  const others = problem.spec.items.attributes.filter(varies).filter((attribute) => !parameters.includes(attribute));
  const curves = curvesOf(problem, solved);
  const formCount = sumOf(solved.forms, ({ layouts }) => sumOf(layouts, ({ copies }) => copies));
  return {
    curves,
    fixedForms: fixedFormsOf(problem, solved),
    overlaps: formCount <= MOST_FORMS_PAIRED ? pairwiseOverlap(sharingOf(problem, solved)) : [],
    risks: risksOf(problem, solved.forms, (name) => bandThetas(curves.find(({ form }) => form === name))),
    parameters: parameters.length > 0 ? tallyOf(problem, written, parameters) : undefined,
    // Without a table nothing is written, and the bank's health already counts the stock.
    contents: problem.spec.items.isOfStock ? [] : others.map((attribute) => tallyOf(problem, written, [attribute])),
  };
}

function bandThetas(curve: InformationCurve | undefined): number[] {
  if (!curve) return [];
  const { points, targets } = curve;
  const isTarget = (theta: number): boolean => targets.some((target) => target.theta === theta);
  return points
    .map(({ theta }) => theta)
    .filter((theta, at) => at % BAND_STRIDE === 0 || at === points.length - 1 || isTarget(theta));
}

function varies(attribute: Attribute | undefined): attribute is Dimension {
  return attribute !== undefined && attribute.kind !== "fixed";
}

/** A line with `where` or `per`, or under `each set`, bounds only part of the form, so it says nothing about the whole curve. */
function targetsOf({ requirements, shift }: Form): Target[] {
  const side = (limit: number): number | null => (Number.isFinite(limit) ? limit : null);
  return requirements.flatMap(({ part, measure, filter, per, bound, span }) =>
    measure.kind === "information" && !part && !filter && per.length === 0
      ? [{ line: span.line, theta: measure.theta + shift, lower: side(bound.lower), upper: side(bound.upper) }]
      : [],
  );
}

function curvesOf({ cells, response, stock }: Problem, solved: Solved): InformationCurve[] {
  const difficulty = response.b;
  const difficultyOf = ({ own, values }: Profile): number | undefined =>
    own?.b ?? (difficulty && values[difficulty.index]);
  const profiles = new Map<number, Profile>();
  const drawn = solved.forms.flatMap(({ form, layouts }) => {
    const targets = targetsOf(form);
    // Without every item's difficulty, a curve would show an assumption of ours and nothing of the author's.
    const hasCurve = ({ items, stock: held = [] }: Selection): boolean =>
      (difficulty !== undefined || items.length === 0) &&
      held.every(
        (item) => stock && !stock.items[item].uncalibrated && difficultyOf(stock.items[item].profile) !== undefined,
      );
    if (!layouts.every(({ selection }) => hasCurve(selection))) return [];
    let nextCopy = 1;
    return layouts.map(({ copies, selection }) => {
      nextCopy += copies;
      const items = [
        ...selection.items.map(({ cell, count }) => ({
          profile: remembered(profiles, cell, () => profileOf(cells, cell)),
          count,
        })),
        ...(stock && selection.stock
          ? selection.stock.map((item) => ({ profile: stock.items[item].profile, count: 1 }))
          : []),
      ];
      return { form: form.name, firstCopy: nextCopy - copies, targets, items };
    });
  });
  // All forms share one range of θ, so that they can be compared by eye.
  const landmarks = drawn.flatMap(({ targets, items }) => [
    ...targets.map(({ theta }) => theta),
    ...items.flatMap(({ profile }) => difficultyOf(profile) ?? []),
  ]);
  const least = landmarks.reduce((edge, theta) => Math.min(edge, Math.floor(theta - 0.5)), -LEAST_REACH);
  const greatest = landmarks.reduce((edge, theta) => Math.max(edge, Math.ceil(theta + 0.5)), LEAST_REACH);
  const steps = Array.from({ length: CURVE_STEPS + 1 }, (_, step) => least + ((greatest - least) * step) / CURVE_STEPS);
  // Thousands of copies draw on the same few hundred items, so each item's curves are worked out once for a form.
  const adders = new Map<string, ReturnType<typeof adderOf>>();
  return drawn.map(({ items, ...curve }) => {
    const add = remembered(adders, curve.form, () => {
      const thetas = new Set([...steps, ...curve.targets.map(({ theta }) => theta)]);
      return adderOf(
        response,
        [...thetas].sort((left, right) => left - right),
      );
    });
    return { ...curve, points: add(items) };
  });
}

function adderOf(
  response: Problem["response"],
  thetas: number[],
): (items: { profile: Profile; count: number }[]) => InformationCurve["points"] {
  const known = new Map<Profile, { informations: Float64Array; scores: Float64Array }>();
  return (items) => {
    const [informations, scores] = [new Float64Array(thetas.length), new Float64Array(thetas.length)];
    for (const { profile, count } of items) {
      const own = remembered(known, profile, () => ({
        informations: Float64Array.from(thetas, (theta) => information(response, profile, theta)),
        scores: Float64Array.from(thetas, (theta) => expectedScore(response, profile, theta)),
      }));
      for (let at = 0; at < thetas.length; at++) {
        informations[at] += count * own.informations[at];
        scores[at] += count * own.scores[at];
      }
    }
    return thetas.map((theta, at) => ({ theta, information: informations[at], score: scores[at] }));
  };
}

/** The positions in the order of an axis: as declared, except that levels of a and b rise. */
function orderOf(attribute: Dimension): number[] {
  const positions = Array.from({ length: sizeOf(attribute) }, (_, position) => position);
  const values = attribute.kind === "levels" && ["a", "b"].includes(nameKey(attribute.name)) && attribute.values;
  return values ? positions.sort((left, right) => values[left] - values[right]) : positions;
}

function tallyOf({ spec, cells, banks }: Problem, written: Selection["items"], attributes: Dimension[]): Histogram {
  const orders = attributes.map(orderOf);
  const ranks = orders.map((order) => new Map(order.map((position, rank) => [position, rank])));
  const slotOf = ({ positions }: Profile): number =>
    attributes.reduceRight(
      (slot, attribute, axis) => slot * sizeOf(attribute) + (ranks[axis].get(positions[attribute.index]) ?? 0),
      0,
    );
  const count = (items: { profile: Profile; count: number }[]): number[] => {
    const counts = new Array<number>(orders.reduce((size, order) => size * order.length, 1)).fill(0);
    for (const item of items) counts[slotOf(item.profile)] += item.count;
    return counts;
  };
  const ordered = spec.blueprint?.order?.by.filter(({ ofStimulus }) => !ofStimulus);
  const isChosen = !ordered || attributes.every(({ name }) => ordered.some((other) => other.name === name));
  return {
    axes: attributes.map((attribute, axis) => ({
      name: attribute.name,
      levels: orders[axis].map((position) => describePosition(attribute, position)),
    })),
    write: count((isChosen ? written : []).map((entry) => ({ ...entry, profile: profileOf(cells, entry.cell) }))),
    banks: banks.filter(holdsItems).map(({ account, items }) => {
      const placed = items.filter((item) =>
        attributes.every((attribute) => isKnown(item, attribute, spec.cost.collapse)),
      );
      const counts = count(placed.map(({ profile }) => ({ profile, count: 1 })));
      return { name: account.name, counts, unplaced: items.length - placed.length };
    }),
  };
}

/** Only a collapsed attribute can lack its column. A named level has no number, so it too is in doubt if collapsed. */
function isKnown({ partial, profile }: BankItem, { index }: Dimension, collapsed: Dimension[]): boolean {
  if (profile.positions[index] === NO_LEVEL) return false;
  return !partial || !Number.isNaN(profile.values[index]) || collapsed.every((other) => other.index !== index);
}
