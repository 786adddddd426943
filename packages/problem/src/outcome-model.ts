// The model of how ordered items turn out, as plain data that can be sent to another thread.
import type { Profile } from "@ibd/irt";
import type { Dimension } from "@ibd/language";
import type { BankAccount } from "@ibd/schema";

/** An item or a stimulus as it turned out. A value outside the table has the position `NO_LEVEL`. */
export interface Past {
  profile: Profile;
  /** Numbered from 0, which all have where the bank names no batches. */
  batch: number;
  /** For an item in a set: its place among the stimuli. */
  stimulus?: number;
}

export interface History {
  bank: string;
  items: Past[];
  stimuli: Past[];
  /** Absent without a `column batch` line. */
  batches?: string[];
  account: BankAccount;
}

export interface Factor {
  size: number;
  /** By observation. −1 where it has none, as with the set of an item in no set. */
  levels: Int32Array;
}

/** One way that the effects may really be. */
export interface Effects {
  /** By factor and level. */
  levels: Float64Array[];
  /** By factor: the standard deviation of its effects, and so of a level that is still to come. */
  spreads: number[];
}

export interface Traits {
  /** By past item: its kind. Those of one kind agree in every trait that goes with a factor. */
  kinds: Int32Array;
  /** By kind: its value of each such trait. */
  values: number[][];
  /** How many times as common each value of a trait is at a level of a factor as it is in all. */
  links: { trait: number; factor: number; ratios: Float64Array[] }[];
}

export type Parameter = "a" | "b";

export interface Outcomes {
  history: History;
  chosen: Dimension[];
  /** Over the past items: one for each chosen attribute, and then whether in a set, the batch, and the set. */
  factors: Factor[];
  /** For each parameter that is left to chance: its value by past item, as log a or b, and draws of its effects. */
  parameters: { name: Parameter; values: Float64Array; effects: Effects[] }[];
  itemTraits: Traits;
  stimulusTraits: Traits;
  /** By batch: its items, and its stimuli. Empty where there are too few batches to learn from. */
  batches: { items: number[]; stimuli: number[] }[];
}
