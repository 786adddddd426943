// The result of a solve: what `--json` prints and the library returns. Programs rely on every field here, and saved
// blueprints hold them, so fields may be added but never changed. This file imports nothing, since it ships as types.

/** "optimal" is proved to be within the gap, and "infeasible" is proved. "unknown" has no blueprint and no proof. */
export type Status = "optimal" | "feasible" | "infeasible" | "unknown" | "invalid";

/** "paper" is the published procedure: relax and round up, in stages. */
export type Method = "exact" | "paper";

/**
 * "stated": the spec gives prices, with `each` or `table`, and no `frequency`. The others are relative effort: "count"
 * leaves it at that, "rarity" multiplies by `frequency`, and "weight" has only `times` or `plus`.
 */
export type CostUnit = "stated" | "count" | "rarity" | "weight";

/** Why a search ended short of a proof. */
export type Interruption = "time-limit" | "stalled" | "cancelled" | "numerical-trouble";

/** By attribute name: a level, a numeric level, or an interval's two edges. Fixed attributes are left out. */
export type CellDescription = Record<string, string | number | [number, number]>;

export type AttributeDescription =
  { name: string; levels: (string | number)[] } | { name: string; edges: number[] } | { name: string; fixed: number };

export interface WriteEntry {
  cell: CellDescription;
  count: number;
  unitCost: number;
  /** Where forms have labels: those of these items or stimuli. One that is in no form has none. */
  labels?: string[];
}

/** New items of one cell, or one item in stock. */
export interface ItemEntry {
  cell?: CellDescription;
  id?: string;
  count: number;
  /** With `overlap`, `common` or `stimulus reuse`: a name for each new item, the same in every form that holds it. */
  labels?: string[];
}

export interface SetEntry {
  /** A new stimulus has a label wherever new items have. */
  stimulus: { cell?: CellDescription; id?: string; label?: string };
  items: ItemEntry[];
  /** Of the stimulus and its items together. */
  cost: number;
}

/** One copy of a form. */
export interface FormEntry {
  name: string;
  /** Counted from 1. */
  copy: number;
  items: ItemEntry[];
  sets: SetEntry[];
}

/** What a blueprint achieves on one line of the spec. */
export interface RequirementResult {
  line: number;
  /** The left side as written, such as "count per content". */
  label: string;
  measure: string;
  /** What the line measures, where that is not all the form's items. */
  part?: "stimuli" | "discrete" | "common" | "set" | "blueprint";
  /** The heading of the block inside the form that the line stands in, such as "each set where genre = science". */
  block?: string;
  /** For `information`, `sem` and `score`: θ after the form's shift. */
  theta?: number;
  /** Present if the bound was written with `%`. It and the values are still fractions. */
  percent?: true;
  /** Null on an open side. For `sem`, these and the values are standard errors. */
  lower: number | null;
  upper: number | null;
  met: boolean;
  /**
   * One entry, or one for each combination of a line with `per`. A mean or share of no items is null, and so are a
   * share of a total of 0 and a `sem` without information. A line under `each set` has these for every set that it
   * applies to, and `set` counts the copy's sets from 1.
   */
  values: { levels: CellDescription; set?: number; value: number | null; met: boolean }[];
}

/** What a copy achieves on one goal. Its bounds are open, and its values are not divided by the weight. */
export interface GoalResult extends RequirementResult {
  /** The weight, or the target of an aim. */
  amount: number;
}

/** How well the blueprint does on the spec's goals together. */
export interface GoalAccount {
  kind: "maximise" | "minimise" | "aim";
  /** Over all copies and goals: the least value ÷ weight, the greatest, or the greatest distance from a target. */
  value: number;
  /** No blueprint that the goal chooses among does better. Null if nothing was proved. */
  bound: number | null;
  /** |bound − value| ÷ |value|. Null without a bound, or if the value is 0 and the bound is not. */
  gap: number | null;
}

/** Consecutive copies of a form that hold the same items. */
export interface Layout {
  firstCopy: number;
  copies: number;
  /** The items in each copy. */
  length: number;
  requirements: RequirementResult[];
  goals: GoalResult[];
}

/** How one form of the spec fared, even when another form leaves the spec without a blueprint. */
export interface FormSummary {
  name: string;
  /** Present for a module: the name of its panel. */
  panel?: string;
  line: number;
  /** With `copies: most`: as many as were built, or 1 without a blueprint. */
  copies: number;
  /** Present with `copies: most`: it is proved that no more can be built. Null if nothing was proved. */
  copiesBound?: number | null;
  /** Present with `common` and a blueprint: the ids and labels of the items that all the copies share. */
  common?: string[];
  status: Exclude<Status, "invalid">;
  /** Of all its copies together. The cost of shared items is split by use, and that of surplus items by copies. */
  cost: number | null;
  /** Null where the forms are tied together. */
  bound: number | null;
  layouts: Layout[];
}

/** One route of one copy of a panel. */
export interface RouteEntry {
  /** Such as "1A-2B-3B". */
  name: string;
  modules: string[];
  length: number;
  /** What it achieves on the lines under `each route`. */
  requirements: RequirementResult[];
  goals: GoalResult[];
  /** The final estimate of ability for each raw score from 0 up. Null if some item is not calibrated. */
  estimates: number[] | null;
}

/** Examinees who have taken the modules `after`, with a raw score on them from `lowest` to `highest`, go on to `next`. */
export interface RoutingRow {
  after: string[];
  lowest: number;
  highest: number;
  next: string;
}

/** How a panel measures examinees of one ability. */
export interface PrecisionEntry {
  theta: number;
  /** Of the final estimate. */
  mean: number;
  sd: number;
  /** 1 ÷ √information, with the information averaged over the routes taken. Null without information. */
  sem: number | null;
  /** By module: the chance of taking it. */
  modules: Record<string, number>;
}

/** One copy of a panel. If some item in it is not calibrated, `routing`, `shares` and `precision` are empty. */
export interface PanelEntry {
  name: string;
  /** Counted from 1. */
  copy: number;
  line: number;
  /** The names of the modules in each, from the easiest, and the cuts between them. */
  stages: { modules: string[]; cuts: number[] }[];
  routes: RouteEntry[];
  /** What it achieves on the panel's own lines. */
  requirements: RequirementResult[];
  goals: GoalResult[];
  routing: RoutingRow[];
  /** By name: the share of a standard normal population that takes each module, and each route. */
  shares: { modules: Record<string, number>; routes: Record<string, number> };
  /** For every 0.5 from −3 to 3. */
  precision: PrecisionEntry[];
}

/** A value for a setting with which all the forms were solved. */
export interface SettingRepair {
  setting: "copies" | "reuse" | "stimulus reuse" | "budget";
  value: number;
  /** The forms that are to have so many copies each. Empty for the others. */
  forms: string[];
  /** Whether it is proved that no nearer value will do. */
  nearest: boolean;
  /** The change in words: "`copies: 11` in form Regular". */
  text: string;
}

/** With all other forms in full, `found` copies of each of these were built, and it is proved that at most `most` can be. */
export interface SupportedCopies {
  forms: string[];
  found: number;
  most: number;
}

export interface ConflictEntry {
  /** Null for the bank as a whole. */
  form: string | null;
  lines: number[];
  /** Whether it is proved that the rest can hold together once any one line is dropped. */
  minimal: boolean;
  /** Why the lines cannot hold together. */
  message: string;
  /** For each line that stands in a block inside the form: the heading of that block. Absent if none does. */
  blocks?: { line: number; block: string }[];
  /** For each line with `per`: the combinations that take part. */
  levels: { line: number; levels: CellDescription[] }[];
  /**
   * Each is enough by itself: the whole form, or all tied forms, were solved with that bound. `nearest` says that no
   * nearer one will do, and `asksNothing` that any form would meet it.
   */
  repairs: { line: number; bound: string; nearest: boolean; asksNothing?: true }[];
  /** The repairs that change no bound. Absent if there is none. */
  settingRepairs?: SettingRepair[];
  /** For the bank as a whole. Absent if nothing is known. */
  supports?: SupportedCopies[];
  /** The form that has this very conflict, when this one merely inherits its lines. */
  inheritedFrom?: string;
}

/** `read` is `used` plus every count under `leftOut`. */
export interface BankAccount {
  name: string;
  read: number;
  used: number;
  /** How the items' parameters were read, in words. Absent if none were. */
  parameters?: string;
  leftOut: { reason: string; count: number; rows: { file: string; rows: number[] }[] }[];
}

export interface DiagnosticEntry {
  severity: "error" | "warning" | "info";
  code: string;
  message: string;
  hint?: string;
  /** In the spec, counted from 1. Null where no line is at fault. */
  line: number | null;
  /** The data file and row at fault. */
  file?: string;
  row?: number;
}

/** One stage of the paper's procedure, for one copy of a form. */
export interface PaperStage {
  name: "items" | "stimuli" | "assignment";
  /** "infeasible" proves that the form cannot be built, except of "assignment", which had only the rounded counts. */
  outcome: "met" | "broken" | "infeasible" | "unfinished" | "not-run";
  /** The items or stimuli before and after rounding up. Null without a solution, and for "assignment". */
  relaxed: { count: number; cost: number } | null;
  rounded: { count: number; cost: number } | null;
  /** The stage's lines that its answer does not meet. */
  broken: RequirementResult[];
}

export interface PaperAccount {
  /** Whether the procedure gave a blueprint that meets the spec. */
  valid: boolean;
  /** A form without sets has only the stage "items". */
  forms: { name: string; copies: number; stages: PaperStage[] }[];
  /** What rounding gave over all forms, where that is NOT a valid blueprint. Null too if some form gave nothing. */
  rounded: { items: WriteEntry[]; stimuli: WriteEntry[]; cost: number } | null;
}

/** The lines and the outcome of the `blueprint` block, where it ties the forms together. */
export interface BlueprintAccount {
  reuse: number;
  /** Present with a `stimulus reuse` line. */
  stimulusReuse?: number;
  /** Present with a `budget` line. */
  budget?: number;
  /** Present when the spec describes no items that could be written, as when it has no `items` block. */
  stockOnly?: true;
  /** Present with an `order by` line, whether or not an order was found: the attributes that it names. */
  orderBy?: string[];
  /** Over the items in `write`, except for `overlap`, whose value leaves out what is exempt. Empty without a blueprint. */
  requirements: RequirementResult[];
  /** The part of `write` that no form needs, and that only a line under `blueprint` asks for. */
  surplus: WriteEntry[];
  /** How many items are in one form, in two, and so on, in rising order. Each copy is a form. Empty without a blueprint. */
  uses: { forms: number; items: number }[];
  /** The rules that the stock's columns set for every form. */
  columnRules: ColumnRule[];
}

/** A column of the stock that keeps items apart or together. */
export interface ColumnRule {
  rule: "enemies" | "enemy group" | "together";
  column: string;
  /** The pairs of enemies, the groups of enemies or the units that have two or more items in stock. */
  groups: number;
}

/** The items that two forms have in common, anchors included, over all pairs of forms. Each copy is a form. */
export interface Overlap {
  most: number;
  mean: number;
}

/** Items to write beyond `write`, against losses. They are in neither `write` nor `cost`. */
export interface Spare {
  /** 0.1 for 10%. */
  share: number;
  items: WriteEntry[];
  cost: number;
}

/** One writer's part of `write` and of the spare items. */
export interface WorkOrder {
  /** The attribute that names the writers, and this one's level of it. */
  attribute: string;
  writer: CellDescription[string];
  write: WriteEntry[];
  cost: number;
  spare: WriteEntry[];
}

/** The items at one level or interval of an attribute. */
export interface Supply {
  attribute: string;
  level: CellDescription[string];
  stock: number;
  /** Of the stock, those in no form. */
  unused: number;
  write: number;
}

export interface StockUse {
  count: number;
  /** The ids of those in no form, in the bank's order. */
  unused: string[];
}

/** How far the stock goes. */
export interface Health {
  /** The stock alone was found to support `found` copies at once. `proved` says that it supports no more. */
  stockAlone: { found: number; planned: number; proved: boolean };
  items: StockUse;
  stimuli: StockUse;
  supply: Supply[];
}

/** A line whose bound was tightened. Null stands for an open side. The bounds of `sem` are standard errors. */
export interface Margin {
  line: number;
  label: string;
  measure: string;
  block?: string;
  /** Present if the bound was written with `%`. */
  percent?: true;
  written: { lower: number | null; upper: number | null };
  tightened: { lower: number | null; upper: number | null };
}

export interface FormConfidence {
  name: string;
  /** If false, the form has no blueprint, and the rest describes the one that came nearest. */
  reached: boolean;
  /** Simulated, for the copy that holds least often. Null if no blueprint was simulated. */
  rate: number | null;
  /** The 95% Wilson interval. */
  interval: [number, number] | null;
  trials: number;
  margins: Margin[];
}

/** What `confidence` asked for, and what it cost. */
export interface ConfidenceAccount {
  /** 0.9 for 90%. */
  share: number;
  /** Of the cheapest blueprint found for the bounds as written. Null without one. */
  costWithoutMargins: number | null;
  /** The result's `cost`. */
  costWithMargins: number | null;
  forms: FormConfidence[];
}

/** How often all the forms were assembled, in whole items, from the stock and a simulated delivery. */
export interface OrderRate {
  rate: number;
  /** The 95% Wilson interval, for the sampling error alone. */
  interval: [number, number];
  trials: number;
}

/** The same order, made larger or smaller. */
export interface OrderSize extends OrderRate {
  items: number;
  cost: number;
}

/** Stimuli of one kind, and the items to order for them. The items are spread evenly over the stimuli. */
export interface OrderedSets {
  stimulus: CellDescription;
  count: number;
  items: WriteEntry[];
}

/** What an order promises. Its rate comes from fresh trials, which could only accept or refuse it. */
export interface OrderAccount extends OrderRate {
  /** 0.9 for 90%. */
  confidence: number;
  /** The ordered attributes, and the bank that shows how the others fall. */
  by: string[];
  outcomes: string;
  /** Whether that bank has batches enough to show how the next one may differ. */
  coversDrift: boolean;
  /** The spec has no `survival` line, so every item is taken to pass review and pretesting. */
  assumesAllPass: boolean;
  /** The forms were assembled from the stock alone, so nothing is left to chance. */
  stockSuffices: boolean;
  /** The search was stopped, or is still going on, before this order had all its trials. */
  provisional: boolean;
  /** The part of `write` that is for sets, by their stimuli. */
  sets: OrderedSets[];
  /** On average: the ordered items that fail review or land outside the table. */
  lost: number;
  /** On average where the forms were assembled: the usable items that are in no form, stock included, by their ordered attributes. */
  leftOver: { cell: CellDescription; count: number }[];
  /** In rising order of cost. Empty if the search was stopped before it came to them, as are the fields below. */
  sizes: OrderSize[];
  /**
   * The copies of all forms, in their planned proportions, that a delivery supports if fractions of items are allowed: in
   * half the trials, and in the share of them that is the confidence. They are counted up to `most`.
   */
  forms: { planned: number; usual: number; sure: number; most: number } | null;
  /** For the weakest deliveries: how often each line was what held them back, the most frequent first. */
  bottlenecks: { line: number; label: string; form: string; share: number }[];
  /** For attributes with intervals that are not ordered: the range in which the weakest deliveries most lacked items. */
  shortOf: { attribute: string; from: number; to: number }[];
}

export interface Result {
  format: 1;
  /** Null when nothing was solved. */
  method: Method | null;
  status: Status;
  interruption: Interruption | null;
  /** Null without a blueprint. */
  cost: number | null;
  /** What the costs are measured in. Null when the spec could not be read. */
  costUnit: CostUnit | null;
  /** No blueprint costs less. */
  bound: number | null;
  /** (cost − bound) ÷ cost. */
  gap: number | null;
  /** Null without a goal, or without a blueprint. With a goal and a budget, the cost is not minimised. */
  goal: GoalAccount | null;
  /** The constant D. Null when the spec could not be read. */
  scale: number | null;
  attributes: AttributeDescription[];
  stimulusAttributes: AttributeDescription[];
  /** Empty unless every form has a blueprint. A cell has several entries if its cost depends on the stimulus. */
  write: WriteEntry[];
  stimuli: WriteEntry[];
  /** Each copy of each form that has a blueprint. By the paper's method, empty unless all have one. */
  forms: FormEntry[];
  /** Each copy of each panel, once there is a blueprint. Its modules are among the forms, with names such as "Reading 2A". */
  panels: PanelEntry[];
  /**
   * Null unless a search had to assume how examinees are routed. No blueprint costs less with the chances and margins
   * that it assumed last. Unlike `bound`, this is not proved of panels that route otherwise.
   */
  routedBound: number | null;
  /** Each form that is not a template, and each module. */
  summaries: FormSummary[];
  conflicts: ConflictEntry[];
  /** Null unless stock, reuse, a goal or a line under `blueprint` ties the forms together. */
  blueprint: BlueprintAccount | null;
  /** Null unless some item is in more than one form. */
  overlap: Overlap | null;
  /** Null without a `spare` line, or without a blueprint. */
  spare: Spare | null;
  /** Null without stock, or without a blueprint. */
  health: Health | null;
  /** Null without a `confidence` line. With one, `bound` and `gap` refer to the spec without margins. */
  confidence: ConfidenceAccount | null;
  /** Null without `order by`, or without an order. With one, each `cell` of `write` has only the ordered attributes, and `forms` is empty. */
  orders: OrderAccount | null;
  /** Empty unless an attribute names the writers. */
  workOrders: WorkOrder[];
  /** Null unless the method is "paper". */
  paper: PaperAccount | null;
  banks: BankAccount[];
  diagnostics: DiagnosticEntry[];
}
