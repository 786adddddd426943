// What `ibd simulate --json` prints. Programs rely on every field here, so fields may be added but never changed.
import type { OrderAccount, Result } from "./result.ts";

export interface Rate {
  /** From 0 to 1. */
  rate: number;
  /** The 95% Wilson interval, for the sampling error alone. */
  interval: [number, number];
}

/** Of one copy, averaged over the form's copies. */
export interface LineRate extends Rate {
  line: number;
  /** The left side and the bound as written. */
  label: string;
  boundText: string;
  /** The heading of the block inside the form that the line stands in. */
  block?: string;
}

/** Of one copy, averaged over the form's copies. */
export interface FormRate extends Rate {
  name: string;
  line: number;
  copies: number;
  /** The trials in which all its copies hold together. */
  allCopies: Rate & { successes: number };
  lines: LineRate[];
}

/** How often all the forms can be had from the stock and what a blueprint of cells has written, in any arrangement. */
export interface Reassembly extends Rate {
  /** They have the same draws as the first trials of the simulation. */
  trials: number;
  successes: number;
  /** The successes in which the blueprint's own arrangement held. */
  asPlanned: number;
  /** The spare items that took part. */
  spare: number;
}

export interface Simulation {
  /** Null when nothing was simulated, as are the rate and its interval. */
  seed: number | null;
  /** Those that were run. */
  trials: number;
  /** The trials in which every copy of every form holds. For an order, those in which all were assembled. */
  successes: number;
  rate: Rate["rate"] | null;
  interval: Rate["interval"] | null;
  /** Empty for an order, whose forms are assembled together or not at all. */
  forms: FormRate[];
  /** For an order: the bank that the deliveries were drawn from. */
  outcomes: string | null;
  /** Null for an order, when nothing is written, and when no such trial was run. */
  reassembly: Reassembly | null;
}

/** The order that was tested, as a solve gives it. */
export interface TestedOrder extends Pick<Result, "write" | "stimuli"> {
  /** The rate and the bank here are those of the search, and not of the simulation. */
  promised: OrderAccount;
}

export type SimulationResult = Simulation & { order: TestedOrder | null } & Pick<
    Result,
    "format" | "status" | "interruption" | "cost" | "bound" | "gap" | "conflicts" | "banks" | "diagnostics"
  >;
