// The columns for a form's stimuli and their items. Sets of one kind are interchangeable, so by default they are
// aggregated: one holder takes the items of them all, and its bounds are multiplied by their number. That is a relaxation,
// which leaves the items still to be dealt out. With slots, each set has a holder of its own and the model is exact.
import { type Form, MOST_SET_ITEMS } from "@ibd/language";
import {
  type CellCount,
  describeCell,
  describeInWords,
  type ItemSet,
  mergeCounts,
  profileOf,
  type Selection,
} from "@ibd/problem";
import { type Kind, kindsOf, linesOfPart, setLines, stimuliOf } from "./kinds.ts";
import { mostItems, openScope, parameterTotals, type Scope } from "./scope.ts";
import { addEntries, entriesOf } from "./sides.ts";
import type { Reader, Site } from "./site.ts";
import type { FormStock } from "./stock.ts";
import { COUNT, Priority, SumRows } from "./sums.ts";

/** How many sets of a kind to provide for, given the most that the form can have. */
export type Slots = (kind: Kind, most: number) => number;

/** Where nothing limits the number of sets, this many of each kind are provided for. */
const SLOTS_WITHOUT_LIMIT = 8;

export const everySlot: Slots = (_, most) => (most < Infinity ? most : SLOTS_WITHOUT_LIMIT);

/** Without slots, the first new set of each kind is read with the items of them all. */
export function addSets(site: Site, form: Form, whole: Scope, stock?: FormStock, slots?: Slots): Reader<Selection> {
  const { builder, problem } = site;
  const shared = [...whole.sums, ...parameterTotals(site, form)];
  const own = openScope(site, `${form.name} stimuli`, linesOfPart(form, "stimuli"), 0);
  site.intake?.stimuli.push(...own.sums);
  const stimuli = { ...own, sums: [...own.sums, ...(site.fed?.stimuli ?? [])] };
  const mostSets = Math.min(stimuli.most, whole.most);
  const kinds = kindsOf(problem, form).map((kind, index) => {
    const name = `${form.name} kind ${index + 1}`;
    const link = builder.addRow(0, 0);
    site.names?.rows.set(link, `${name} has a set for each stimulus`);
    const readStimuli = addStimuli(site, kind, stimuli, link);
    const holders = (slots ? orderOf(site, name, slots(kind, mostSets)) : [[]]).map((order, slot) => {
      const setSize = Math.min(MOST_SET_ITEMS, whole.most);
      const scope = openScope(site, `${name} set ${slot + 1}`, kind.lines, form.shift, { isInner: true, setSize });
      const sets = slots ? 1 : mostSets;
      const most = scope.most === 0 || sets === 0 ? 0 : Math.min(whole.most, scope.most * sets);
      const sums = [...shared, ...scope.sums, ...order];
      const read = site.addItems({ name: scope.name, sums, most, costs: kind.costs, role: "set" });
      scope.close(most);
      addEntries(builder, [link, -1, ...scope.entriesOfSet()]);
      const column = builder.endColumn(0, { upper: sets, priority: Priority.size });
      site.names?.columns.set(column, `${scope.name} is used`);
      return read;
    });
    return { readStimuli, holders };
  });
  const readStockSets = stock && addStockSets(site, form, stock, { ...whole, sums: shared }, stimuli);
  stimuli.close();
  let readDiscreteStock: Reader<number[]> | undefined;
  let readDiscrete: Reader<CellCount[]> = () => [];
  if (form.sets?.allowsDiscrete) {
    const scope = openScope(site, `${form.name} discrete`, linesOfPart(form, "discrete"), 0, { isInner: true });
    site.intake?.discrete.push(...scope.sums);
    const [sums, most] = [[...shared, ...scope.sums, ...(site.fed?.discrete ?? [])], Math.min(whole.most, scope.most)];
    readDiscrete = site.addItems({ name: scope.name, sums, most, costs: problem.costs, role: "discrete" });
    readDiscreteStock = stock?.addItems(undefined, sums);
  }
  return (counts) => {
    const lists = [readDiscrete(counts)];
    const sets = kinds.flatMap(({ readStimuli, holders }): ItemSet[] => {
      const filled = holders.map((read) => read(counts)).filter((items) => items.length > 0);
      lists.push(...filled);
      return readStimuli(counts).map((stimulus, index) => ({ stimulus, items: filled[index] ?? [] }));
    });
    const stockSets = readStockSets?.(counts) ?? [];
    const taken = [readDiscreteStock?.(counts) ?? [], ...stockSets.map((set) => set.stock ?? [])].flat();
    return {
      items: mergeCounts([...lists, ...stockSets.map(({ items }) => items)].flat()),
      stock: stock && taken.sort((left, right) => left - right),
      sets: [...stockSets, ...sets.sort((left, right) => left.stimulus - right.stimulus)],
    };
  };
}

/** Whether `everySlot` is exact. Only a trial that has dropped the number of stimuli can leave it open. */
export function isLimitedInSets(form: Form): boolean {
  const scopes = [linesOfPart(form, "stimuli"), form.requirements.filter(({ part }) => !part)];
  return !form.sets || scopes.some((lines) => mostItems(lines) < Infinity);
}

/** A column for the cheapest of each group of stimuli that no line tells apart. Reads a cell for each set. */
function addStimuli(site: Site, kind: Kind, scope: Scope, link: number): Reader<number[]> {
  const { cells, costs } = stimuliOf(site.problem);
  const unitCosts = costs.unit;
  const { reuse = 1, sums: uses = [] } = site.sharedStimuli ?? {};
  const cheapest = new Map<string, { cell: number; entries: number[] }>();
  for (const cell of kind.stimuli) {
    const entries = entriesOf([...scope.sums, ...uses], profileOf(cells, cell));
    const rival = cheapest.get(`${entries}`);
    if (!rival || unitCosts[cell] < unitCosts[rival.cell]) cheapest.set(`${entries}`, { cell, entries });
  }
  const columns = [...cheapest.values()].map(({ cell, entries }) => {
    addEntries(site.builder, [link, 1, ...entries]);
    const column = site.builder.endColumn(((site.weight ?? 1) * unitCosts[cell]) / reuse, {
      upper: scope.most,
      priority: Priority.size,
    });
    site.names?.columns.set(column, `${scope.name} ${describeInWords(describeCell(cells, cell))}`);
    site.ledger?.newStimuli.push({ cell, column });
    return { cell, column };
  });
  return (counts) => columns.flatMap(({ cell, column }) => Array<number>(counts.get(column) ?? 0).fill(cell));
}

/** Rows that put the slots of a kind in falling order of size, so that no search meets each order of the same sets. */
function orderOf(site: Site, name: string, slots: number): SumRows[][] {
  const sum = {
    per: [],
    ...COUNT,
    lower: 0,
    upper: Infinity,
    priority: Priority.never,
    name: "not smaller than the next",
  };
  const rows = Array.from({ length: Math.max(0, slots - 1) }, (_, slot) => {
    const order = new SumRows(site.builder, sum, site.problem.response);
    site.scopes.push({ name: `${name} set ${slot + 1}`, sums: [order], over: "sets" });
    return order;
  });
  return Array.from({ length: slots }, (_, slot) => [
    ...rows.slice(slot, slot + 1),
    ...(slot > 0 ? [rows[slot - 1].times(-1)] : []),
  ]);
}

/**
 * The sets whose stimulus is in stock. Each holds items that it already has, and any that are written for it. `whole` is
 * the scope of all the form's items, and `stimuli` that of its stimuli.
 */
function addStockSets(site: Site, form: Form, stock: FormStock, whole: Scope, stimuli: Scope): Reader<ItemSet[]> {
  const { builder, problem, copies = 1 } = site;
  const { itemCosts, costClass } = stimuliOf(problem);
  const readers = (problem.stock?.stimuli ?? []).map(({ id, cell, profile }, place): Reader<ItemSet[]> => {
    const setSize = Math.min(MOST_SET_ITEMS, whole.most);
    const lines = setLines(problem, form, profile);
    const scope = openScope(site, `${form.name} set ${id}`, lines, form.shift, { isInner: true, setSize });
    const sums = [...whole.sums, ...scope.sums];
    const most = copies * scope.most;
    const costs = itemCosts[costClass[cell]];
    const readNew = site.addItems({ name: scope.name, sums, most, costs, role: "set" });
    // The set's size already implies these rows for whole items, but they make the relaxation far closer.
    const needs: number[] = [];
    const readStock = stock.addItems(place, sums, () => {
      const row = builder.addRow(-Infinity, 0);
      site.names?.rows.set(row, `${scope.name} item needs its stimulus`);
      needs.push(row, -1);
      return [row, 1];
    });
    scope.close(most);
    const column = stock.addStimulus(place, stimuli.sums, [...needs, ...scope.entriesOfSet()]);
    return (counts) =>
      counts.has(column)
        ? [{ stimulus: cell, stockStimulus: place, items: readNew(counts), stock: readStock(counts) }]
        : [];
  });
  return (counts) => readers.flatMap((read) => read(counts));
}
