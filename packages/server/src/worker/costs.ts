// A result, cut down to what lenses, hints and hovers show.
import { countOf } from "@ibd/common";
import { NO_LEVEL, type Problem } from "@ibd/problem";
import { formatLevel, risingValues } from "@ibd/report";
import type { FormEntry, PanelEntry, RequirementResult, Result } from "@ibd/schema";
import type { Achieved, CopyContents, FormCost, PanelSummary, SetSummary, Spread, TiedTotal } from "../messages.ts";

/** Hints and hovers show only ranges, and the values of thousands of copies are slow to pass between threads. */
const MOST_LAYOUTS = 100;

export function costsOf(problem: Problem, result: Result): FormCost[] {
  const held = new Map(problem.stock?.items.map(({ id, profile }) => [id, profile.positions]));
  return result.summaries.map((summary) => {
    const firsts = new Set(summary.layouts.map(({ firstCopy }) => firstCopy));
    const copies = result.forms.filter(({ name, copy }) => name === summary.name && firsts.has(copy));
    return {
      ...summary,
      layouts: summary.layouts.length > MOST_LAYOUTS ? extremesOf(summary.layouts) : summary.layouts,
      contents: contentsOf(problem, result, copies, held),
      isTied: result.blueprint !== null,
      sets: copies.map(setsOf),
    };
  });
}

/** Two layouts that stand for them all: one has each value's least, and the other its greatest. */
function extremesOf<Layout extends Achieved>(layouts: Layout[]): Layout[] {
  const endsOf = <Line extends RequirementResult>(linesOf: (layout: Achieved) => Line[]): Line[][] =>
    linesOf(layouts[0]).map((line, index) => {
      const all = layouts.map((layout) => linesOf(layout)[index].values);
      // Copies have different sets, so those cannot be matched by their places.
      const groups =
        line.part === "set" ? [all.flat()] : line.values.map((_, place) => all.map((values) => values[place]));
      const rising = groups.map((values) => risingValues({ ...line, values }));
      return [0, -1].map((end) => ({
        ...line,
        values: rising.flatMap((values, place) => values.at(end) ?? groups[place].slice(0, 1)),
      }));
    });
  const [requirements, goals] = [endsOf((layout) => layout.requirements), endsOf((layout) => layout.goals)];
  return [0, 1].map((end) => ({
    ...layouts[end],
    requirements: requirements.map((ends) => ends[end]),
    goals: goals.map((ends) => ends[end]),
  }));
}

function spreadOf(counts: number[]): Spread {
  return { least: Math.min(...counts), most: Math.max(...counts) };
}

export function tiedTotalOf(
  { stock }: Problem,
  { blueprint, write, stimuli, forms, orders, panels }: Result,
): TiedTotal | undefined {
  if (!blueprint) return undefined;
  const used = new Set(forms.flatMap(({ items }) => items.flatMap(({ id }) => id ?? [])));
  return {
    requirements: blueprint.requirements,
    items: countOf(write),
    stimuli: countOf(stimuli),
    stock: stock && { used: used.size, count: stock.items.length },
    order: orders ?? undefined,
    panels: panels
      .filter(({ copy }) => copy === 1)
      .map((first) => summaryOf(panels.filter(({ name }) => name === first.name))),
  };
}

function summaryOf(copies: PanelEntry[]): PanelSummary {
  const [first] = copies;
  const layoutsOf = (all: Achieved[]): Achieved[] =>
    extremesOf(all.map(({ requirements, goals }) => ({ requirements, goals })));
  const evaluationOf = ({ routing, shares, precision }: PanelEntry): PanelSummary["evaluation"] => ({
    routing,
    shares,
    precision,
  });
  return {
    name: first.name,
    layouts: layoutsOf(copies),
    routes: first.routes.map(({ name }, place) => ({
      name,
      layouts: layoutsOf(copies.map(({ routes }) => routes[place])),
    })),
    length: spreadOf(copies.flatMap(({ routes }) => routes.map(({ length }) => length))),
    evaluation: evaluationOf(first),
    areAlike: new Set(copies.map((copy) => JSON.stringify(evaluationOf(copy)))).size === 1,
  };
}

/** Tied copies differ, so the figures are ranges. `held` has the positions of each stock item, by id. */
function contentsOf(
  { spec, stock }: Problem,
  { attributes }: Result,
  copies: FormEntry[],
  held: Map<string, ArrayLike<number>>,
): CopyContents {
  const spreadWhere = (passes: (entry: FormEntry["items"][number]) => boolean): Spread =>
    spreadOf(copies.map(({ items }) => countOf(items.filter(passes))));
  const makeUp = attributes.flatMap((attribute) => {
    if ("fixed" in attribute) return [];
    const index = spec.items.attributes.findIndex(({ name }) => name === attribute.name);
    const names =
      "levels" in attribute
        ? attribute.levels.map(formatLevel)
        : attribute.edges.slice(1).map((edge, position) => formatLevel([attribute.edges[position], edge]));
    const positions = new Map(names.map((name, position) => [name, position]));
    const tallies = copies.map(({ items }) => {
      const counts = names.map(() => 0);
      for (const { id = "", cell, count } of items) {
        const position = cell ? positions.get(formatLevel(cell[attribute.name])) : held.get(id)?.[index];
        if (position !== undefined && position !== NO_LEVEL) counts[position] += count;
      }
      return counts;
    });
    const levels = names.map((level, position) => ({ level, ...spreadOf(tallies.map((counts) => counts[position])) }));
    return { attribute: attribute.name, levels: levels.filter(({ most }) => most > 0) };
  });
  return {
    length: spreadWhere(() => true),
    fromStock: stock && spreadWhere(({ id }) => id !== undefined),
    fresh: spreadWhere(({ id }) => id === undefined),
    sets: spreadOf(copies.map(({ sets }) => sets.length)),
    makeUp,
  };
}

function setsOf(copy: FormEntry): SetSummary[] {
  return copy.sets.map(({ stimulus, items }, index) => {
    const name =
      stimulus.id ??
      Object.values(stimulus.cell ?? {})
        .map(formatLevel)
        .join(", ");
    return { title: `Set ${index + 1}${name && ` (${name})`}`, size: countOf(items) };
  });
}
