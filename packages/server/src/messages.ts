// What the main thread and the worker tell each other. All of it is plain data.
import type { Limits } from "@ibd/host";
import type { Diagnostic } from "@ibd/language";
import type { Conflict, Easing } from "@ibd/optimise";
import type {
  FormSummary,
  GoalAccount,
  Interruption,
  Layout,
  OrderAccount,
  PanelEntry,
  RequirementResult,
  Status,
} from "@ibd/schema";

export interface Order {
  uri: string;
  /** Unique to one text with one set of limits and files. Whatever comes back under an old number is dropped. */
  revision: number;
  text: string;
  /** Where relative paths start. An unsaved spec may have none. */
  directory?: string;
  limits: Limits;
}

export interface Column {
  heading: string;
  values: string[];
  /** The parameter that the recogniser takes it for. */
  role?: string;
}

export interface SetSummary {
  /** Its number and its stimulus: "Set 2 (science, 100 to 200)". */
  title: string;
  size: number;
}

/** Over the copies of a form. */
export interface Spread {
  least: number;
  most: number;
}

/** The items in each copy of a form. */
export interface CopyContents {
  length: Spread;
  /** Absent without stock. */
  fromStock?: Spread;
  fresh: Spread;
  sets: Spread;
  makeUp: { attribute: string; levels: (Spread & { level: string })[] }[];
}

export interface TiedTotal {
  /** Of the lines under `blueprint`. */
  requirements: RequirementResult[];
  /** To write. */
  items: number;
  stimuli: number;
  stock?: { used: number; count: number };
  /** With `order by`, once there is an order. The items and stimuli are then those to order. */
  order?: OrderAccount;
  panels: PanelSummary[];
}

/** Where the copies differ in very many ways, `layouts` has only two, with the least and the greatest values. */
export interface FormCost extends FormSummary {
  contents: CopyContents;
  isTied: boolean;
  /** One list for each layout. */
  sets: SetSummary[][];
}

/** What one copy achieves. */
export type Achieved = Pick<Layout, "requirements" | "goals">;

/** Each `layouts` has two that stand for all the copies, with the least and the greatest values. */
export interface PanelSummary {
  name: string;
  /** On the panel's own lines. */
  layouts: Achieved[];
  routes: { name: string; layouts: Achieved[] }[];
  /** Of a route. */
  length: Spread;
  /** Of the first copy. */
  evaluation: Pick<PanelEntry, "routing" | "shares" | "precision">;
  /** Whether every copy has that evaluation. */
  areAlike: boolean;
}

interface Total {
  status: Status;
  cost: number | null;
  gap: number | null;
  /** To the bound that holds for the routing that the search assumed, if it assumed one. */
  routedGap?: number;
  goal?: GoalAccount | null;
  interruption: Interruption | null;
  /** Where the forms are tied together. */
  tied?: TiedTotal;
}

/** What is known so far about one revision. */
export interface Findings {
  /** "solving" lasts until the costs and the conflicts are both final. Easings come after "done". */
  stage: "checking" | "solving" | "done";
  /** From the banks, the conflicts and the solve: all that the text alone does not show. */
  diagnostics: Diagnostic[];
  /** By `Attribute.index`. */
  levelCounts?: { bank: string; counts: number[] }[][];
  stimulusLevelCounts?: Findings["levelCounts"];
  /** Without a form: whether tied forms can all be built together. */
  verdicts: { form?: string; status: "feasible" | "infeasible" | "unknown"; conflict?: Conflict }[];
  costs: FormCost[];
  total?: Total;
  /** Without a form: over all the tied forms. */
  easings: { form?: string; line: number; label: string; easing: Easing }[];
}

/** What to make of a result. `text` may differ from the order's in its comments. */
export type Output = { text: string; title: string } & (
  | { kind: "page"; nonce: string }
  | { kind: "file"; path: string; specPath?: string }
);

export interface Rendered {
  page?: string;
  problem?: string;
}

export type ToWorker =
  | { type: "start"; order: Order }
  /** The text has changed: drop the work, but keep the files. */
  | { type: "abandon"; uri: string }
  /** Finish now, with the best so far. */
  | { type: "stop"; uri: string }
  | { type: "close"; uri: string }
  | { type: "hover"; uri: string; line: number }
  | { type: "render"; uri: string; revision: number; output: Output; ticket: number }
  | { type: "ping" };

export type FromWorker =
  | { type: "findings"; revision: number; findings: Partial<Findings> }
  /** By the path as the spec writes it. */
  | { type: "columns"; revision: number; columns: Map<string, Column[]> }
  /** For `levels of`, by `levelRequestKey`. */
  | { type: "levels"; revision: number; levels: Map<string, string[]> }
  | { type: "files-changed"; revision: number }
  /** Without `rendered`, the revision is no longer the worker's. */
  | { type: "rendered"; ticket: number; rendered?: Rendered }
  | { type: "pong" };

export interface WorkerData {
  /** Holds the revision being worked on, or 0, so that a crash or a hang is laid at the right document. */
  working: Int32Array;
}
