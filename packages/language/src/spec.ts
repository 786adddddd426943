// A checked spec: plain data in which every name is resolved and every form has its inherited lines.
import type { Span } from "./diagnostic.ts";
import type { KindTaking, MeasureKind } from "./measures.ts";

export interface Spec {
  /** The constant D. */
  scale: number;
  /** The `scale` line, if there is one. */
  scaleSpan?: Span;
  /** In the order written. The last that a cell passes gives its model, and without one it is the 3PL. */
  models?: CellModel[];
  items: Table;
  banks: Bank[];
  cost: Cost;
  /** Absent when the spec has no `stimuli` table. */
  stimuli?: { table: Table; cost: Cost };
  blueprint?: Blueprint;
  /** In the order written, templates (`copies: 0`) included. The modules of the panels come after them. */
  forms: Form[];
}

/** The model of the cells that pass a filter. Their thresholds are b + step, and "pcm" and "1pl" take a as 1. */
export interface CellModel {
  filter?: Filter;
  model: "1pl" | "2pl" | "3pl" | "gpcm" | "pcm" | "grm";
  /** A dichotomous model has the one step 0. */
  steps: number[];
  span: Span;
}

/** The bank as a whole. */
export interface Blueprint {
  /** The block's keyword. */
  span: Span;
  /** The whole block, to its closing brace. */
  blockSpan: Span;
  stock?: { bank: Bank; byCell: boolean; span: Span };
  /** Nothing can be written, whatever the lines below say: there is no table, or it has no `b` for the forms' curves. */
  isStockOnly?: true;
  /** The most forms that one item may be in. */
  reuse: number;
  /** The number after `reuse:`, if there is such a line. */
  reuseSpan?: Span;
  /** The most forms that one stimulus may be in. Without it, one in stock follows `reuse`, and a new one serves one form. */
  stimulusReuse?: { most: number; valueSpan: Span };
  spare?: { share: number; span: Span };
  /** How often each form is to hold once its new items land anywhere in their cells: above 0 and below 1. */
  confidence?: { share: number; span: Span };
  /** With `order by`. The spec's `confidence` is then the order's, and not the one above. */
  order?: Ordering;
  /** The most that the blueprint may cost. With it, a goal comes before the cost. The span is the whole statement. */
  budget?: { amount: number; span: Span; valueSpan: Span };
  /**
   * Over the items to write, except for `overlap`, which is over pairs of forms. Their `part` is "blueprint", and
   * `per cell` lists every attribute that is not fixed.
   */
  requirements: Requirement[];
}

/** Writers can choose only some attributes, and the rest fall as they did in a bank. */
export interface Ordering {
  /** Of the items, and perhaps of the stimuli. */
  by: Dimension[];
  /** The `order by` statement. */
  span: Span;
  outcomes: Bank;
  /** The share of items that pass review and pretesting. The last line that an item passes counts; without one, all do. */
  survival: { filter?: Filter; share: number; span: Span }[];
  /** How often all the forms are to be assembled from the stock and what is delivered. */
  confidence: number;
}

/** A table of cells: the product of its attributes that are not fixed. */
export interface Table {
  /** The block's keyword. */
  span: Span;
  attributes: Attribute[];
  never: Filter[];
  /** There is no block: the attributes are the stock's columns that the spec names, and they make no cells. */
  isOfStock?: true;
}

interface DeclaredAttribute {
  /** As the author declared it. */
  name: string;
  /** The position in its table's `attributes`. */
  index: number;
  /** The name in the declaration. */
  span: Span;
  /** Set for an attribute of the `stimuli` table. */
  ofStimulus?: true;
}

export interface LevelAttribute extends DeclaredAttribute {
  kind: "levels";
  levels: string[];
  /** The levels as numbers, when every one is a number. */
  values?: number[];
  /** For a column of the stock, in which an item may have no level. */
  mayBeBlank?: true;
}

export interface IntervalAttribute extends DeclaredAttribute {
  kind: "intervals";
  /** Rising, and free of floating-point drift: `0.4 to 1 step 0.2` holds the very number 0.6. So do the midpoints. */
  edges: number[];
  midpoints: number[];
}

export interface FixedAttribute extends DeclaredAttribute {
  kind: "fixed";
  value: number;
  /** For a column of the stock that holds measurements. `value` is then NaN, since nothing stands in for a blank. */
  range?: [number, number];
}

export type Dimension = LevelAttribute | IntervalAttribute;
export type Attribute = Dimension | FixedAttribute;

/** A number that follows from an item's response model. */
export interface BuiltIn {
  kind: "built-in";
  /** `points` is an item's highest score. */
  name: "p" | "points";
}

export type Quantity = Attribute | BuiltIn;
export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";

/** `and`, `or` and `not` over some kind of test. A test's `kind` is none of those three words. */
export type Logic<Test> =
  Test | { kind: "and" | "or"; operands: Logic<Test>[] } | { kind: "not"; operand: Logic<Test> };

/** Every test of a level attribute, `<` on numeric levels too, is resolved to the positions of the levels that pass. */
export type AttributeTest =
  | { kind: "levels"; attribute: LevelAttribute; positions: number[]; isOrdering?: true }
  | { kind: "compare"; quantity: IntervalAttribute | FixedAttribute | BuiltIn; operator: Comparison; value: number };

export type Filter = Logic<AttributeTest>;

/** A test of any column of a bank's files. `x in (v, w)` is an `or` of these. */
export interface ColumnTest {
  kind: "column";
  column: Written;
  operator: Comparison;
  value: Written;
}

/** Text from the spec, without its quotes, and where it stands. */
export interface Written {
  text: string;
  span: Span;
}

export interface Bank {
  name: string;
  /** The bank's name in its declaration. */
  span: Span;
  files: Written[];
  joins: Written[];
  /** The sheet to read in those of the files that are workbooks. */
  sheet?: Written;
  /**
   * `column NAME: HEADING, …`, where each file uses the first heading that it has. NAME is `id`, `stimulus` (the id of an
   * item's stimulus), `enemies`, `enemy group`, `together`, `batch`, `a`, `b`, `c` or an attribute's name as declared. Both tables
   * may have the name, so match on `ofStimulus` too: it is set just as it is on the attribute.
   */
  columns: { name: string; headings: Written[]; ofStimulus?: true /** Of NAME. */; span?: Span }[];
  /** `column intercept`, `column u` (the upper asymptote) and `column model`, unless an attribute has the name. */
  intercept?: Written[];
  u?: Written[];
  model?: Written[];
  /** `model: gpcm`: the model of every row that it fits. It never comes with `model`. */
  singleModel?: { name: CellModel["model"]; span: Span };
  /** `model NAME: 3pl`: what names in the column of models mean. */
  modelNames?: { name: string; model: CellModel["model"] }[];
  /**
   * The columns for polytomous rows. "thresholds" holds them outright. With "added" each is b + the column, and with
   * "subtracted" b − the column. "intercepts" are mirt's. "parameters" holds all of a row's parameters by position.
   */
  categories?: {
    kind: "thresholds" | "added" | "subtracted" | "intercepts" | "parameters";
    headings: Written[];
    span: Span;
  };
  /** Columns that are never taken for parameters. */
  ignored?: Written[];
  /** A row must pass all of these. */
  only: Logic<ColumnTest>[];
}

export interface Cost {
  /** The block's keyword, if there is a block. */
  span?: Span;
  each: number;
  /** The `each` line, if there is one. */
  eachSpan?: Span;
  frequency?: { span: Span; banks: { bank: Bank; weight: number }[] };
  collapse: Dimension[];
  /** Rarity along these attributes comes from a model of outcomes. The span is the statement. */
  smooth?: { attributes: Dimension[]; span: Span };
  /** Attributes of the stimuli, for each value of which an item's rarity is estimated apart. */
  given?: Dimension[];
  /** `pools[position]` is equal for the levels or intervals that a `group` line pools. Numbered from 0, without holes. */
  groups: { attribute: Dimension; pools: number[] }[];
  empty?: number;
  table?: Written;
  /** In the order written. An item's filter may test its stimulus, and an item in no set fails every such test. */
  adjustments: { operation: "times" | "plus"; filter?: Filter; amount: number; span: Span }[];
}

export type Measure =
  | { kind: Exclude<MeasureKind, KindTaking<string>> }
  | { kind: KindTaking<"quantity">; quantity: Quantity }
  /** `theta` is as written: add the form's `shift`. */
  | { kind: KindTaking<"theta">; theta: number };

/** An open side is infinite. */
export interface Bound {
  lower: number;
  upper: number;
}

/** A block inside a form. */
export interface InnerBlock {
  /** Its heading as written: "each set where genre = science". */
  label: string;
  /** From its keyword to its closing brace. */
  span: Span;
}

/**
 * What a line measures, where that is not all the form's items: its stimuli, its items in no set, those that all its
 * copies have in common, or the items of each set whose stimulus passes `filter`. The lines of one block share this very
 * object.
 */
export type Part =
  | { kind: "discrete" }
  | { kind: "common" }
  | { kind: "blueprint" }
  | ({ kind: "stimuli" } & InnerBlock)
  | ({ kind: "set"; filter?: Filter } & InnerBlock);

/** A line about items in stock or, inside a form's `stimuli` block, about stimuli in stock. */
export interface StockRule {
  kind: "include" | "exclude" | "enemies" | "together";
  ids: Written[];
  /** `exclude where`, in place of ids. */
  filter?: Filter;
}

export interface Requirement {
  /** With a rule, the measure is a `count` with open bounds and no filter, and `boundText` is the list of ids. */
  rule?: StockRule;
  /** Written as `sem at θ`. The measure and `bound` are those of the information, and only the texts are as written. */
  isStandardError?: true;
  /** `discrete: 2` and `common: 8` are each a plain `count` of their part. */
  part?: Part;
  measure: Measure;
  per: Dimension[];
  filter?: Filter;
  bound: Bound;
  /** Whether the bound was written with `%`. */
  percent: boolean;
  /** The left side and the bound as written, each on one line: "count per content" and "6 to 9". */
  label: string;
  boundText: string;
  /** The whole statement, and its bound alone. */
  span: Span;
  boundSpan: Span;
  /** The name of the form or panel in whose block the line stands. Forms that inherit the line share this very object. */
  owner: string;
  /**
   * For a line of a panel: whether it measures a module, each route, or the average over the routes that an examinee
   * takes, and the heading of its block. Every module of the panel has the lines of the last two kinds.
   */
  inPanel?: { panel: string; over: "module" | "route" | "panel"; block: string };
}

export interface Goal {
  kind: "maximise" | "minimise" | "aim";
  /** What is measured, with an open bound; its span is the whole statement. */
  line: Requirement;
  /** The weight (above 0; 1 if left out), or the target of an aim. */
  amount: number;
}

export interface Form {
  name: string;
  /** The form's name in its declaration. */
  span: Span;
  /** The whole block, to its closing brace. */
  blockSpan: Span;
  parent?: string;
  copies: number;
  /** With `copies: most`. `copies` is then 1, the least that will do, until a search has found more. */
  wantsMost?: true;
  /** The value after `copies:`, if the form has such a line of its own. */
  copiesSpan?: Span;
  shift: number;
  /** Present when the form has a `stimuli` block. Without a `discrete` line, every item is in a set. */
  sets?: { allowsDiscrete: boolean };
  /** Inherited lines first; a line that replaces an inherited one takes its place. */
  requirements: Requirement[];
  /** Inherited in the same way. Their lines are not among the requirements. */
  goals: Goal[];
  /** For a module, whose n-th copy is in the n-th copy of its panel. */
  module?: Module;
}

export interface Module {
  panel: Panel;
  /** Its place in the panel's `modules`. */
  index: number;
  /**
   * By ability: the chance that is assumed of an examinee's taking it. A search sets these, which makes the panel's own
   * lines plain sums in its models. The checker goes by the true chances.
   */
  assumed?: Record<number, number>;
}

/** A multistage test. */
export interface Panel {
  name: string;
  /** The panel's name in its declaration. */
  span: Span;
  /** Stage by stage, from the easiest. `stage` counts from 0, and `name` is such as "2A". */
  modules: { name: string; stage: number }[];
  /** By stage: the abilities between its modules, rising. */
  cuts: number[][];
  /** Each has the place of one module of every stage. */
  routes: number[][];
}
