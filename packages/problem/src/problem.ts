import type { Profile, ResponseModel } from "@ibd/irt";
import type { Dimension, Spec, Table } from "@ibd/language";
import type { BankAccount, ColumnRule } from "@ibd/schema";
import type { Outcomes } from "./outcome-model.ts";

/**
 * The cells of a table, numbered `category * quantityCount + quantity`, and within each side in the order declared
 * with the last attribute running fastest. The quantitative side has the intervals and every attribute that the
 * response model reads, so information depends on it alone.
 */
export interface Cells {
  table: Table;
  categorical: Dimension[];
  quantitative: Dimension[];
  categoryCount: number;
  quantityCount: number;
  count: number;
  /** By `Attribute.index`: what one step in the attribute adds to a cell's number; 0 for a fixed attribute. */
  strides: number[];
  /** 0 for a cell that a `never` line rules out. A table of the stock's columns has one cell, which is not allowed. */
  allowed: Uint8Array;
}

export interface BankItem {
  id?: string;
  file: string;
  row: number;
  cell: number;
  /** The item's own values for interval and fixed attributes; the spec's fixed value where the bank has none. */
  profile: Profile;
  /** Its file has no column for a collapsed attribute, so `cell` only stands for its pool and the value is NaN. */
  partial?: boolean;
  /** With `partial`: the index of each attribute that it lacks. */
  open?: number[];
  /** The id of an item's stimulus; absent for an item in no set. */
  stimulus?: string;
  /** The cell of an item's stimulus, where the bank's stimuli are read and that one is not left out. */
  stimulusCell?: number;
}

export interface PlacedBank {
  /** Of its items, or of its stimuli when only those are read. */
  account: BankAccount;
  items: BankItem[];
  /** Each stimulus once, in the table of stimuli. Present where the spec has a use for them. */
  stimuli?: BankItem[];
  /** Of the same rows read for their stimuli, when both items and stimuli are read. */
  stimulusAccount?: BankAccount;
}

export interface Costs {
  /** The cost of one item, by cell; above zero wherever the cell is allowed. */
  unit: Float64Array;
  /** With `frequency`: 1 for a cell whose pool holds no bank item, so that its cost is a guess. */
  unseen?: Uint8Array;
  /**
   * 1 for a cell whose rarity rests on little. With `smooth` it is far from the bank's items, and without it its pool holds
   * only a few. Absent where there is nothing to smooth.
   */
  thin?: Uint8Array;
}

/** The stimuli that can be written, and what they do to the cost of their items. */
export interface Stimuli {
  cells: Cells;
  costs: Costs;
  /** By stimulus cell: which of `itemCosts` its items have. */
  costClass: Int32Array;
  /** Just `problem.costs` when no item's cost depends on its stimulus. */
  itemCosts: Costs[];
}

/** An item or a stimulus in hand. */
export interface StockPiece {
  id: string;
  cell: number;
  /** As it counts: its own values, or its cell's with `by cell`. A blank has the position `NO_LEVEL` and the value NaN. */
  profile: Profile;
  /** Why its curve is not known, as a clause. */
  uncalibrated?: string;
  /**
   * Exempt from `reuse`: an `include` line of a form with copies names it, or its stimulus, or one of this stimulus's
   * items.
   */
  isAnchor: boolean;
  /** For an item that can be used only with its stimulus: that one's place in `Stock.stimuli`. */
  stimulus?: number;
}

/** Items and stimuli are known by their places in these lists. */
export interface Stock {
  items: StockPiece[];
  stimuli: StockPiece[];
  /** From the bank's columns of enemies and enemy groups: no form may hold two items of one list. */
  enemies: number[][];
  /** From the bank's column: a form holds all the items of a list, or none. */
  units: number[][];
  /** The columns that `enemies` and `units` came from. */
  columnRules: ColumnRule[];
  /**
   * By the `formKey` of a form: the pieces that lack a value which it needs, numbered in one run, items first. It goes
   * by the form as written, so it holds when an explanation drops lines.
   */
  barred: Map<string, Set<number>>;
  /** By the `span.start` of a line with a rule: the items, or the stimuli, that it names or that pass its filter. */
  named: Map<number, number[]>;
}

/** A kind of item or stimulus that can be ordered. Only the ordered attributes of its cell count. */
export interface Lot {
  kind: "item" | "stimulus";
  cell: number;
  /** For items in sets: the lot of their stimuli. */
  set?: number;
  /** Of one. */
  cost: number;
}

/** All that a solve needs, as plain data that can be sent to another thread. */
export interface Problem {
  spec: Spec;
  cells: Cells;
  response: ResponseModel;
  /** Of an item in no set. */
  costs: Costs;
  stimuli?: Stimuli;
  stock?: Stock;
  /** With `order by`: what can be ordered, and how it turns out. */
  order?: { lots: Lot[]; outcomes: Outcomes };
  /** In the order of `spec.banks`. */
  banks: PlacedBank[];
}

export interface CellCount {
  cell: number;
  count: number;
  /** In a labelled plan: a number for each item, the same in every copy that holds it. No two things have one number. */
  labels?: number[];
}

/** One stimulus, by its cell, with at least one item and at most `MOST_SET_ITEMS`. */
export interface ItemSet {
  stimulus: number;
  /** Present when the stimulus is in stock. New items may be written for it too. */
  stockStimulus?: number;
  /** Of a new stimulus in a labelled plan. */
  label?: number;
  /** Only for costing: the part of a new stimulus that this set pays for; 1 when left out. */
  paidShare?: number;
  items: CellCount[];
  stock?: number[];
}

/** The items of one copy of a form. Every list of items is in rising order of cell, each count above zero. */
export interface Selection {
  /** All the new ones, those in sets too. */
  items: CellCount[];
  /** All those from stock, in rising order, those in sets too. */
  stock?: number[];
  /** Absent for a form without sets. */
  sets?: ItemSet[];
  /** For a form with a `common` line: those of the above that all its copies hold, and no other form does. */
  common?: Selection;
}

/**
 * A blueprint for forms that are tied together. New items in no set are shared as far as `reuse` allows, so a cell
 * needs the greater of its largest count in one copy and its total ÷ reuse, rounded up. New stimuli, and new items in
 * sets, serve one copy. Where the spec says more of what forms share, the plan is labelled, and its labels decide.
 */
export interface Plan {
  /** For each form that has copies, in the order of the spec: each copy. */
  copies: Selection[][];
  /** Items that no form needs, written only to meet a line under `blueprint`. */
  surplus: CellCount[];
}
