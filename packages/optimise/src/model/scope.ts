// The rows for some requirements over one collection of items.
import { type Form, type Requirement, traitsOf } from "@ibd/language";
import { numberedCombinations, sizeOf } from "@ibd/problem";
import { WHOLE_BOUND } from "../tolerances.ts";
import { addEntries } from "./sides.ts";
import type { Site } from "./site.ts";
import { amountOf, COUNT, isBounded, Priority, type Sum, SumRows, sumsOf, UNBOUNDED } from "./sums.ts";

export interface Scope {
  name: string;
  sums: SumRows[];
  /** The most items that the requirements allow, as far as is plain to see. */
  most: number;
  /** Call once every column that counts in the scope has been added, with `most` if it holds several sets. */
  close: (most?: number) => void;
  /** Row, amount, row, amount: the column that counts the sets. Ask once every row is open. */
  entriesOfSet: () => number[];
}

interface ScopeOptions {
  /** It is part of a form, so the search settles it last. */
  isInner?: boolean;
  /** Makes it hold any number of sets, each of 1 to this many items. */
  setSize?: number;
}

export function openScope(
  site: Site,
  name: string,
  requirements: Requirement[],
  shift: number,
  { isInner, setSize }: ScopeOptions = {},
): Scope {
  const { builder, problem, copies = 1 } = site;
  const { response } = problem;
  const times = (amount: number): number => (Number.isFinite(amount) ? copies * amount : amount);
  const mostInCopies = copies === 0 ? 0 : times(mostItems(requirements));
  const most = setSize === undefined ? mostInCopies : Math.min(mostItems(requirements), setSize);
  let all = requirements.filter(({ rule }) => !rule).flatMap((requirement) => sumsOf(problem, requirement, shift));
  all = site.isRelaxed ? all.filter(isBounded) : [...all, ...branchingTotals(all)];
  if (setSize !== undefined) {
    const size = { per: [], ...COUNT, lower: 1, upper: most, priority: Priority.never, name: "size" };
    all = [...all, size].map(rounded).flatMap(forEachSet);
  } else if (copies !== 1) {
    all = all.map(rounded).map((sum) => ({ ...sum, lower: times(sum.lower), upper: times(sum.upper) }));
  }
  // One column holds the number of items, so that a share's row need not touch the items that it does not count.
  const hasShares = all.some(({ perItem }) => perItem !== undefined);
  const total = {
    per: [],
    ...COUNT,
    lower: 0,
    upper: 0,
    perItem: -1,
    priority: Priority.never,
    name: "number of items",
  };
  const highest = isInner ? Priority.set : Priority.size;
  const sums = [...all, ...(hasShares ? [total] : [])].map(
    (sum) => new SumRows(builder, { ...sum, priority: Math.min(sum.priority, highest) }, response),
  );
  for (const rows of site.opensAllRows ? sums : []) {
    const { requirement, per } = rows.sum;
    if (requirement && per.length > 0) rows.openAll(numberedCombinations(problem, requirement));
  }
  site.scopes.push({ name, sums, ...(setSize !== undefined && { over: "sets" }) });
  const entriesBy = (key: "perItem" | "perSet"): number[] =>
    sums.flatMap(({ sum, rows }) => (sum[key] ? [...rows.values()].flatMap((row) => [row, sum[key] ?? 0]) : []));
  const close = (upper = most): void => {
    if (!hasShares) return;
    addEntries(builder, entriesBy("perItem"));
    const column = builder.endColumn(0, { upper, priority: highest });
    site.names?.columns.set(column, `${name} ${total.name}`);
  };
  return { name, sums, most, close, entriesOfSet: () => entriesBy("perSet") };
}

export function mostItems(requirements: Requirement[]): number {
  const limits = requirements
    .filter(({ measure, filter }) => traitsOf(measure).values === "whole" && !filter)
    // An item with no level is counted in none.
    .filter(({ per }) => !per.some((attribute) => attribute.kind === "levels" && attribute.mayBeBlank))
    .map(({ per, bound }) =>
      per.reduce((most, attribute) => most * sizeOf(attribute), Math.floor(bound.upper + WHOLE_BOUND)),
    );
  return Math.max(0, Math.min(...limits));
}

/** Sums to branch on: the number of items, and for a sum that weighs only some of them, how many of each weight. */
function branchingTotals(sums: Sum[]): Sum[] {
  const totals = new Map<string, Sum>([["all", { per: [], ...COUNT, ...UNBOUNDED, priority: Priority.size }]]);
  for (const { per, filter, reads } of sums) {
    const weighed = reads.filter((attribute) => attribute.kind !== "fixed");
    if (weighed.length === 0 || (!filter && per.length === 0)) continue;
    for (const attributes of [per, [...new Set([...per, ...weighed])]]) {
      const key = JSON.stringify([attributes, filter], (_, value) => value?.index ?? value);
      totals.set(key, { per: attributes, filter, ...COUNT, ...UNBOUNDED, priority: Priority.parameter });
    }
  }
  return [...totals.values()];
}

/** Totals by response parameter over all the holders of a form, to branch on. */
export function parameterTotals({ builder, problem, isRelaxed }: Site, form: Form): SumRows[] {
  const { cells, response } = problem;
  const read = form.requirements.flatMap((line) => amountOf(line, 0, response).reads);
  const parameters = cells.quantitative.filter((attribute) => read.includes(attribute));
  if (isRelaxed || parameters.length === 0) return [];
  return [parameters, ...(parameters.length > 1 ? parameters.map((attribute) => [attribute]) : [])].map(
    (per) => new SumRows(builder, { per, ...COUNT, ...UNBOUNDED, priority: Priority.parameter }, response),
  );
}

/** Counts are whole in each set and each copy, so their bounds are rounded inwards before they are multiplied. */
function rounded(sum: Sum): Sum {
  if (sum.amount !== COUNT.amount || sum.perItem !== undefined) return sum;
  return { ...sum, lower: Math.ceil(sum.lower - WHOLE_BOUND), upper: Math.floor(sum.upper + WHOLE_BOUND) };
}

/** L ≤ sum ≤ U for each of n sets becomes sum − L·n ≥ 0 and sum − U·n ≤ 0. */
function forEachSet(sum: Sum): Sum[] {
  const { lower, upper } = sum;
  if (!isBounded(sum)) return [sum];
  if (lower === upper) return [{ ...sum, lower: 0, upper: 0, perSet: -lower }];
  return [
    { ...sum, lower: 0, upper: Infinity, perSet: -lower },
    { ...sum, lower: -Infinity, upper: 0, perSet: -upper },
  ].filter(({ perSet }) => Number.isFinite(perSet));
}
