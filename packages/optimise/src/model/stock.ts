// The columns that take items and stimuli from stock for a form, and the rows for the rules on them.
import { remembered } from "@ibd/common";
import { type Form, formKey, type Requirement } from "@ibd/language";
import type { Stock, StockPiece } from "@ibd/problem";
import { addEntries, entriesOf } from "./sides.ts";
import type { Reader, Site } from "./site.ts";
import { COUNT, Priority, SumRows } from "./sums.ts";

export interface FormStock {
  /** Adds the items of one stimulus, or those of none. `entriesOf` gives more for each item. */
  addItems: (stimulus: number | undefined, sums: SumRows[], entriesOf?: () => number[]) => Reader<number[]>;
  addStimulus: (stimulus: number, sums: SumRows[], entries: number[]) => number;
}

export function openStock(site: Site, form: Form): FormStock | undefined {
  const { builder, problem, copies = 1, stockTies: ties } = site;
  const { stock } = problem;
  if (!stock) return undefined;
  const rules = openRules(site, form);
  if (site.intake) site.intake.rules = rules;
  const pieces = piecesOf(stock);
  const barred = stock.barred.get(formKey(form));
  const addPiece = (piece: number, sums: SumRows[], more: number[], priority: number): number => {
    const upper = barred?.has(piece) ? 0 : Math.min(copies, ties?.most[piece] ?? Infinity);
    if (upper > 0) {
      const [ofRules, ofFed] = [rules.get(piece), site.fed?.rules.get(piece)];
      if (ties) addEntries(builder, ties.entriesOf(piece));
      addEntries(builder, entriesOf(sums, pieces[piece].profile));
      if (ofRules) addEntries(builder, ofRules);
      if (ofFed) addEntries(builder, ofFed);
      addEntries(builder, more);
    }
    const column = builder.endColumn(0, { upper, priority });
    if (upper > 0) site.ledger?.pieces.push({ piece, column });
    site.names?.columns.set(column, `${form.name} stock ${pieces[piece].id}`);
    return column;
  };
  return {
    addItems: (stimulus, sums, more = () => []) => {
      const items = itemsOf(stock, stimulus);
      const columns = items.map((item) => addPiece(item, sums, more(), Priority.cell));
      return (counts) => items.flatMap((item, index) => Array<number>(counts.get(columns[index]) ?? 0).fill(item));
    },
    addStimulus: (stimulus, sums, entries) => addPiece(stock.items.length + stimulus, sums, entries, Priority.size),
  };
}

export function piecesOf({ items, stimuli }: Stock): StockPiece[] {
  return [...items, ...stimuli];
}

/** By piece: row, amount, row, amount. A route has its units whole already, but its modules might repeat a piece. */
export function openRules(site: Site, form: Form, isRoute: boolean = false): Map<number, number[]> {
  const { builder, problem, copies = 1, stockTies } = site;
  const { stock } = problem;
  const entries = new Map<number, number[]>();
  if (!stock) return entries;
  const sums: SumRows[] = [];
  const addRow = (weights: [number, number][], lower: number, upper: number, source: Requirement | string): void => {
    const origin = typeof source === "string" ? { name: source } : { requirement: source };
    const sum = { per: [], ...COUNT, lower, upper, priority: Priority.never, ...origin };
    const rows = new SumRows(builder, sum, problem.response);
    sums.push(rows);
    const [row] = rows.rows.values();
    for (const [piece, weight] of weights) remembered(entries, piece, (): number[] => []).push(row, weight);
  };
  const each = (pieces: number[]): [number, number][] => pieces.map((piece) => [piece, 1]);
  const keepTogether = ([first, ...others]: number[], source: Requirement | string): void => {
    for (const other of others) addRow([...each([first]), [other, -1]], 0, 0, source);
  };
  for (const line of form.requirements) {
    const first = line.part?.kind === "stimuli" ? stock.items.length : 0;
    const pieces = [...new Set(stock.named.get(line.span.start))].map((place) => first + place);
    if (line.rule?.kind === "include") addRow(each(pieces), copies * pieces.length, Infinity, line);
    if (line.rule?.kind === "exclude") addRow(each(pieces), -Infinity, 0, line);
    if (line.rule?.kind === "enemies") addRow(each(pieces), -Infinity, copies, line);
    if (line.rule?.kind === "together") keepTogether(pieces, line);
  }
  for (const enemies of stock.enemies) addRow(each(enemies), -Infinity, copies, "enemies");
  for (const unit of isRoute ? [] : stock.units) keepTogether(unit, "unit");
  for (const [piece, most] of isRoute && stockTies ? stockTies.most.entries() : [])
    if (most > copies) addRow(each([piece]), -Infinity, copies, "not twice");
  site.scopes.push({ name: form.name, sums });
  return entries;
}

const itemsByStimulus = new WeakMap<Stock, Map<number | undefined, number[]>>();

function itemsOf(stock: Stock, stimulus: number | undefined): number[] {
  const lists = remembered(itemsByStimulus, stock, () => {
    const found = new Map<number | undefined, number[]>();
    for (const [place, item] of stock.items.entries()) remembered(found, item.stimulus, (): number[] => []).push(place);
    return found;
  });
  return lists.get(stimulus) ?? [];
}
