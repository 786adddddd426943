// A spec as plain data, known to the generator and the oracle but to none of the product's packages.

export type Level = string | number;

export type Attribute =
  | { kind: "levels"; name: string; levels: Level[] }
  | { kind: "intervals"; name: string; edges: number[]; step?: number }
  | { kind: "fixed"; name: string; value: number };

export type Operator = "=" | "!=" | "<" | "<=" | ">" | ">=";

export type Filter =
  | { kind: "compare"; name: string; operator: Operator; value: Level }
  | { kind: "in"; name: string; values: Level[] }
  | { kind: "not"; operand: Filter }
  | { kind: "and" | "or"; left: Filter; right: Filter };

/** By attribute name. A cell holds the midpoint of each of its intervals, and a bank's row its own value. */
export type Item = Record<string, Level>;

export interface Table {
  attributes: Attribute[];
  never: Filter[];
  /** The last that a cell passes is its own. */
  models?: { filter?: Filter; name: "gpcm" | "pcm" | "grm"; steps: number[] }[];
}

export interface Bank {
  name: string;
  weight: number;
  rows: Item[];
}

export type Group = { name: string; levels: Level[] } | { name: string; edges: number[] };

export interface Cost {
  each?: number;
  frequency: Bank[];
  collapse: string[];
  /** Attributes of the stimuli. The banks' rows then have these too, blank for an item in no set. */
  given?: string[];
  groups: Group[];
  empty?: number;
  adjustments: { operation: "times" | "plus"; filter: Filter; amount: number }[];
}

export type Measure =
  | { kind: "length" | "count" | "share" }
  | { kind: "sum" | "mean" | "share of"; name: string }
  | { kind: "information" | "score"; theta: number };

export function isShare({ kind }: Measure): boolean {
  return kind === "share" || kind === "share of";
}

/** What a line measures, where that is not all the form's items. A block and the one it replaces share this object. */
export type Part = { kind: "discrete" | "stimuli" } | { kind: "set"; filter?: Filter };

/** With a rule, the measure is a plain count, and the bounds are those of `RULE_BOUNDS`. */
export interface Rule {
  kind: "include" | "exclude" | "enemies" | "together";
  ids: string[];
  /** `exclude where`, in place of ids. */
  filter?: Filter;
}

export interface LeftSide {
  rule?: Rule;
  /** Written as `per cell`, while `per` lists the attributes. */
  perCell?: boolean;
  part?: Part;
  measure: Measure;
  per: string[];
  filter?: Filter;
}

export interface Requirement {
  /** A line that replaces an inherited one shares this very object with it. */
  left: LeftSide;
  lower: number;
  upper: number;
}

export interface Goal {
  kind: "maximise" | "minimise" | "aim";
  /** A goal that replaces an inherited one shares this very object with it. */
  left: LeftSide;
  amount: number;
}

export interface Form {
  name: string;
  parent?: Form;
  copies?: number;
  shift?: number;
  /** Only the lines written in its own block. */
  requirements: Requirement[];
  goals?: Goal[];
  /** The items round which the generator drew its bounds. */
  hidden?: Layout;
}

/** Counts are indexed like the world's cells, and `stimulus` is a place among its stimuli. */
export interface Layout {
  discrete: number[];
  sets: { stimulus: number; counts: number[] }[];
}

/** An item or a stimulus in stock. `cell` is its place among the cells that may exist. */
export interface Piece {
  id: string;
  cell: number;
  own: Item;
  stimulus?: Piece;
  /** As its own row lists them. */
  enemies?: string[];
  /** Its labels in the columns `together` and `enemy group`. */
  labels?: Record<"together" | "enemies", string[]>;
}

export interface Blueprint {
  stock?: { byCell: boolean; items: Piece[]; stimuli: Piece[] };
  reuse?: number;
  budget?: number;
  requirements: Requirement[];
}

export interface Description {
  blueprint?: Blueprint;
  scale?: number;
  items: Table;
  cost: Cost;
  stimuli?: { table: Table; cost: Cost };
  forms: Form[];
}

/** Drops the noise of floating point from a number that is meant to be a short decimal. */
export function tidy(value: number): number {
  return Number(value.toFixed(10)) + 0;
}
