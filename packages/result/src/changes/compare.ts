// What changed between two saved blueprints. `Changes` is what `ibd diff --json` prints, so it may only grow.

import { countOf, remembered, tidy } from "@ibd/common";
import { nameKey } from "@ibd/language";
import type { CellDescription, ItemEntry, Status } from "@ibd/schema";
import { COST_NOISE, GOAL_NOISE } from "../tolerances.ts";
import { type PanelChange, panelChanges } from "./panels.ts";
import type { Saved, SavedCopy, SavedCount, SavedGoal, SavedOrder } from "./saved.ts";

interface Pair<Value> {
  old: Value;
  new: Value;
}

export interface CellChange extends Pair<number> {
  cell: CellDescription;
}

export interface IdChanges {
  added: string[];
  removed: string[];
}

export interface FormChange {
  name: string;
  copies: Pair<number>;
  /** Of the copies in both. */
  changedCopies: number[];
  /** Present where other items are common to its copies: how many are, and which of those in stock have changed. */
  common?: Pair<number> & IdChanges;
}

export interface Changes {
  format: 1;
  changed: boolean;
  status: Pair<Status>;
  cost: Pair<number | null> & { change: number | null };
  /** `change` is null unless both have a goal, and of the same kind. */
  goal: Pair<SavedGoal | null> & { change: number | null };
  /** Null on a side that is not an order. */
  orders: Pair<SavedOrder | null>;
  totals: Record<"write" | "stimuli" | "spare" | "stock" | "forms", Pair<number>>;
  write: CellChange[];
  stimuli: CellChange[];
  spare: CellChange[];
  stock: IdChanges;
  stockStimuli: IdChanges;
  forms: FormChange[];
  panels: PanelChange[];
  /** Each copy holds the same kinds of new items and stimuli as before, but shares them with other copies. */
  sharedDifferently: boolean;
  /** What limits the comparison. */
  notes: string[];
}

type Narrow = (cell: CellDescription) => CellDescription;

export function compareSaved(files: Pair<Saved>): Changes {
  const orders = both(files, orderOf);
  const saved = orders.old || orders.new ? both(files, withEmptyForms) : files;
  const lists = {
    write: both(saved, ({ write }) => write),
    stimuli: both(saved, ({ stimuli = [] }) => stimuli),
    spare: both(saved, ({ spare }) => spare?.items ?? []),
  };
  const items = both(saved, ({ forms }) => forms.flatMap((form) => form.items));
  const stimuli = both(saved, ({ forms }) => forms.flatMap(({ sets = [] }) => sets.map(({ stimulus }) => stimulus)));
  const idsOf = (entries: { id?: string }[]): Set<string> => new Set(entries.flatMap(({ id }) => id ?? []));
  const ofItems = narrowerOf("items", namesIn(lists.write.old, items.old), namesIn(lists.write.new, items.new));
  const ofStimuli = narrowerOf(
    "stimuli",
    namesIn(lists.stimuli.old, stimuli.old),
    namesIn(lists.stimuli.new, stimuli.new),
  );
  const status = both(saved, (one) => one.status);
  const cost = both(saved, (one) => one.cost);
  const difference = cost.old === null || cost.new === null ? null : cost.new - cost.old;
  const change = difference !== null && Math.abs(difference) <= COST_NOISE * Math.abs(cost.old ?? 0) ? 0 : difference;
  const total = (list: SavedCount[]): number => countOf(list);
  const parts = {
    write: cellChanges(lists.write, ofItems.narrow),
    stimuli: cellChanges(lists.stimuli, ofStimuli.narrow),
    spare: cellChanges(lists.spare, ofItems.narrow),
    forms: formChanges(saved, ofItems.narrow, ofStimuli.narrow),
    panels: panelChanges(saved.old.panels, saved.new.panels),
    notes: [...kindNotes(files), ...ofItems.notes, ...ofStimuli.notes],
  };
  const holdings = both(saved, (one) => holdingsOf(one, ofItems.narrow, ofStimuli.narrow));
  const sharedDifferently =
    parts.forms.length === 0 && holdings.old !== "" && holdings.new !== "" && holdings.old !== holdings.new;
  const isCostSame = change === null ? cost.old === cost.new : change === 0;
  const goal = goalChange(saved);
  const isGoalSame = goal.change === 0 || (!goal.old && !goal.new);
  return {
    format: 1,
    // Other stock in use means another copy too.
    changed:
      status.old !== status.new ||
      !isCostSame ||
      !isGoalSame ||
      JSON.stringify(orders.old) !== JSON.stringify(orders.new) ||
      sharedDifferently ||
      Object.values(parts).some(({ length }) => length > 0),
    status,
    cost: { ...cost, change },
    goal,
    orders,
    totals: {
      write: both(lists.write, total),
      stimuli: both(lists.stimuli, total),
      spare: both(lists.spare, total),
      stock: both(items, (entries) => idsOf(entries).size),
      forms: both(saved, ({ forms }) => forms.length),
    },
    stock: idChanges(both(items, idsOf)),
    stockStimuli: idChanges(both(stimuli, idsOf)),
    sharedDifferently,
    ...parts,
  };
}

function both<From, To>(pair: Pair<From>, map: (value: From) => To): Pair<To> {
  return { old: map(pair.old), new: map(pair.new) };
}

function orderOf({ orders }: Saved): SavedOrder | null {
  if (!orders) return null;
  const { rate, interval, trials, confidence, stockSuffices, provisional } = orders;
  return { rate, interval, trials, confidence, stockSuffices, provisional };
}

/** An order does not say what its forms will hold, so beside one only their number can be compared. */
function withEmptyForms(saved: Saved): Saved {
  const { orders, summaries = [] } = saved;
  const forms = orders
    ? summaries.flatMap(({ name, copies = 0 }) => Array.from({ length: copies }, (_, at) => ({ name, copy: at + 1 })))
    : saved.forms;
  return { ...saved, forms: forms.map(({ name, copy }) => ({ name, copy, items: [] })), summaries: [] };
}

function kindNotes(files: Pair<Saved>): string[] {
  const [order, other] = files.old.orders ? (["old", "new"] as const) : (["new", "old"] as const);
  if (!files[order].orders || files[other].orders || files[other].cost === null) return [];
  return [
    `Only the ${order} blueprint is an order. It allows for items that turn out otherwise than hoped, while the ${other} one counts on each landing in its cell, so their costs are not like for like. An order lists no forms, so their items are not compared.`,
  ];
}

function goalChange(saved: Pair<Saved>): Changes["goal"] {
  const goals = both(saved, ({ goal }) => (goal ? { kind: goal.kind, value: goal.value, bound: goal.bound } : null));
  if (!goals.old || goals.old.kind !== goals.new?.kind) return { ...goals, change: null };
  const change = goals.new.value - goals.old.value;
  return { ...goals, change: Math.abs(change) <= GOAL_NOISE * Math.max(1, Math.abs(goals.old.value)) ? 0 : change };
}

function cellChanges(lists: Pair<SavedCount[]>, narrow: Narrow): CellChange[] {
  const changes = new Map<string, CellChange>();
  for (const side of ["new", "old"] as const) {
    for (const entry of lists[side]) {
      const cell = narrow(entry.cell);
      remembered(changes, keyOf(cell), () => ({ cell, old: 0, new: 0 }))[side] += entry.count;
    }
  }
  return [...changes.values()].filter((change) => change.old !== change.new);
}

function idChanges(ids: Pair<Set<string>>): IdChanges {
  return {
    added: [...ids.new].filter((id) => !ids.old.has(id)),
    removed: [...ids.old].filter((id) => !ids.new.has(id)),
  };
}

/** The same for two copies that hold the same, in whatever order. */
function contentsOf({ items, sets = [] }: SavedCopy, narrow: Narrow, narrowStimulus: Narrow): string {
  const listOf = (entries: ItemEntry[]): string[] => {
    const counts = new Map<string, number>();
    for (const { id, cell = {}, count } of entries) {
      const key = id === undefined ? keyOf(narrow(cell)) : `id ${id}`;
      counts.set(key, (counts.get(key) ?? 0) + count);
    }
    return [...counts].map(([key, count]) => `${count} ${key}`).sort();
  };
  const inSets = sets.map(({ stimulus: { id, cell = {} }, items: own }) =>
    JSON.stringify([id ?? keyOf(narrowStimulus(cell)), listOf(own)]),
  );
  return JSON.stringify([listOf(items), inSets.sort()]);
}

function formChanges(saved: Pair<Saved>, narrow: Narrow, narrowStimulus: Narrow): FormChange[] {
  const contents = (copy: SavedCopy): string => contentsOf(copy, narrow, narrowStimulus);
  const names = new Map([...saved.old.forms, ...saved.new.forms].map(({ name }) => [nameKey(name), name]));
  return [...names].flatMap(([key, name]) => {
    const copies = both(
      saved,
      ({ forms }) =>
        new Map(forms.filter((form) => nameKey(form.name) === key).map((form) => [form.copy, contents(form)])),
    );
    const changedCopies = [...copies.new]
      .filter(([copy, held]) => copies.old.has(copy) && copies.old.get(copy) !== held)
      .map(([copy]) => copy)
      .sort((left, right) => left - right);
    const common = commonChange(both(saved, (one) => commonOf(one, key, narrow)));
    if (copies.old.size === copies.new.size && changedCopies.length === 0 && !common) return [];
    return { name, copies: both(copies, ({ size }) => size), changedCopies, ...(common && { common }) };
  });
}

/** The common items of a form: the stock by id, and the new ones by cell. */
interface Common {
  ids: Set<string>;
  cells: string[];
}

function commonOf({ forms, summaries = [] }: Saved, key: string, narrow: Narrow): Common {
  const common = new Set(summaries.find(({ name }) => nameKey(name) === key)?.common);
  const items = forms.find(({ name }) => nameKey(name) === key)?.items ?? [];
  const cells = items.flatMap(({ cell = {}, labels = [] }) =>
    labels.filter((label) => common.has(label)).map(() => keyOf(narrow(cell))),
  );
  return {
    ids: new Set(items.flatMap(({ id }) => (id !== undefined && common.has(id) ? id : []))),
    cells: cells.sort(),
  };
}

function commonChange(common: Pair<Common>): FormChange["common"] {
  const { added, removed } = idChanges(both(common, ({ ids }) => ids));
  if (added.length + removed.length === 0 && common.old.cells.join() === common.new.cells.join()) return undefined;
  return { ...both(common, ({ ids, cells }) => ids.size + cells.length), added, removed };
}

/** Labels mean nothing between two solves, so each new thing is known by its cell and its copies. Empty without labels. */
function holdingsOf({ forms }: Saved, narrow: Narrow, narrowStimulus: Narrow): string {
  const holdings = new Map<string, string[]>();
  for (const { name, copy, items, sets = [] } of forms) {
    const hold = (label: string, kind: string): void => {
      remembered(holdings, label, () => [kind]).push(`${copy} ${nameKey(name)}`);
    };
    for (const { cell = {}, labels = [] } of items) for (const label of labels) hold(label, keyOf(narrow(cell)));
    for (const { cell = {}, label } of sets.map(({ stimulus }) => stimulus))
      if (label !== undefined) hold(label, `stimulus ${keyOf(narrowStimulus(cell))}`);
  }
  return [...holdings.values()]
    .map((holding) => JSON.stringify(holding.sort()))
    .sort()
    .join();
}

/** By key: the name as written. */
type Names = Map<string, string>;

/** Nothing where there is no cell to tell by. */
function namesIn(...lists: { cell?: CellDescription }[][]): Names | undefined {
  const cells = lists.flat().flatMap(({ cell }) => (cell ? [cell] : []));
  if (cells.length === 0) return undefined;
  return new Map(cells.flatMap((cell) => Object.keys(cell).map((name) => [nameKey(name), name] as const)));
}

/** For narrowed cells, which have one order. Edges that a step gave may differ from written ones in the last digit. */
function keyOf(cell: CellDescription): string {
  const levelKey = (level: string | number): string =>
    typeof level === "string" ? nameKey(level) : String(tidy(level));
  return JSON.stringify(Object.values(cell).map((level) => [level].flat().map(levelKey)));
}

/** Cuts a cell down to the attributes that both blueprints have, with the new one's names and order. */
function narrowerOf(
  table: string,
  before: Names | undefined,
  after: Names | undefined,
): { narrow: (cell: CellDescription) => CellDescription; notes: string[] } {
  const old = before ?? after ?? new Map<string, string>();
  const current = after ?? old;
  const shared = [...current].filter(([key]) => old.has(key));
  const noteOn = (side: string, own: Names, other: Names): string[] => {
    const names = [...own].filter(([key]) => !other.has(key)).map(([, name]) => name);
    if (names.length === 0) return [];
    return [
      `Only the ${side} blueprint tells its ${table} apart by ${names.join(", ")}, so the comparison leaves that out.`,
    ];
  };
  return {
    narrow: (cell) => {
      const levels = new Map(Object.entries(cell).map(([name, level]) => [nameKey(name), level]));
      return Object.fromEntries(shared.map(([key, name]) => [name, levels.get(key) ?? ""]));
    },
    notes: [...noteOn("old", old, current), ...noteOn("new", current, old)],
  };
}
