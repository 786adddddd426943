// The parts of a saved result that a comparison reads, and the check that a file has them.
import type { CellDescription, GoalAccount, ItemEntry, OrderAccount, PanelEntry, Status } from "@ibd/schema";

export interface SavedCount {
  cell: CellDescription;
  count: number;
}

export interface SavedCopy {
  name: string;
  copy: number;
  items: ItemEntry[];
  sets?: { stimulus: { cell?: CellDescription; id?: string; label?: string }; items: ItemEntry[] }[];
}

export type SavedGoal = Pick<GoalAccount, "kind" | "value" | "bound">;

export type SavedOrder = Pick<
  OrderAccount,
  "rate" | "interval" | "trials" | "confidence" | "stockSuffices" | "provisional"
>;

export type SavedPanel = Pick<PanelEntry, "name" | "copy" | "routing"> & { shares: { routes: Record<string, number> } };

export interface Saved {
  status: Status;
  cost: number | null;
  goal?: SavedGoal | null;
  write: SavedCount[];
  stimuli?: SavedCount[];
  spare?: { items: SavedCount[] } | null;
  forms: SavedCopy[];
  panels?: SavedPanel[];
  summaries?: { name: string; copies?: number; common?: string[] }[];
  orders?: SavedOrder | null;
}

/** Gives the path to the first fault in a value, if it has one. */
type Shape = (value: unknown, path: string) => string | undefined;

const STATUSES: unknown[] = ["optimal", "feasible", "infeasible", "unknown", "invalid"] satisfies Status[];

const GOAL_KINDS: unknown[] = ["maximise", "minimise", "aim"] satisfies GoalAccount["kind"][];

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function is(test: (value: unknown) => boolean): Shape {
  return (value, path) => (test(value) ? undefined : path);
}

function nullable(shape: Shape): Shape {
  return (value, path) => (value === null ? undefined : shape(value, path));
}

function optional(shape: Shape): Shape {
  return (value, path) => (value === undefined ? undefined : shape(value, path));
}

function listOf(shape: Shape): Shape {
  return (value, path) =>
    Array.isArray(value) ? value.map((entry, index) => shape(entry, `${path}[${index}]`)).find(Boolean) : path;
}

function recordOf(fields: Record<string, Shape>): Shape {
  return (value, path) =>
    isRecord(value)
      ? Object.entries(fields)
          .map(([name, shape]) => shape(value[name], path ? `${path}.${name}` : name))
          .find(Boolean)
      : path;
}

function isLevel(level: unknown): boolean {
  if (Array.isArray(level)) return level.length === 2 && level.every(Number.isFinite);
  return typeof level === "string" || Number.isFinite(level);
}

const text = is((value) => typeof value === "string");
const count = is((value) => Number.isSafeInteger(value) && Number(value) >= 0);
const cell = is((value) => isRecord(value) && Object.values(value).every(isLevel));
const counts = listOf(recordOf({ cell, count }));

function cellOrId(more: Record<string, Shape>): Shape {
  return (value, path) =>
    recordOf(isRecord(value) && "id" in value ? { id: text, cell: optional(cell), ...more } : { cell, ...more })(
      value,
      path,
    );
}

const items = listOf(cellOrId({ count, labels: optional(listOf(text)) }));
const numberOrNull = nullable(is(Number.isFinite));
const goal = recordOf({
  kind: is((value) => GOAL_KINDS.includes(value)),
  value: is(Number.isFinite),
  bound: numberOrNull,
});
const share = is((value) => typeof value === "number" && value >= 0 && value <= 1);
const truth = is((value) => typeof value === "boolean");
const order = recordOf({
  rate: share,
  interval: is((value) => Array.isArray(value) && isLevel(value)),
  trials: count,
  confidence: is((value) => typeof value === "number" && value > 0 && value < 1),
  stockSuffices: truth,
  provisional: truth,
});
const panel = recordOf({
  name: text,
  copy: count,
  routing: listOf(recordOf({ after: listOf(text), lowest: count, highest: count, next: text })),
  shares: recordOf({ routes: is((value) => isRecord(value) && Object.values(value).every(Number.isFinite)) }),
});
const SAVED = recordOf({
  status: is((value) => STATUSES.includes(value)),
  cost: numberOrNull,
  goal: optional(nullable(goal)),
  write: counts,
  stimuli: optional(counts),
  spare: optional(nullable(recordOf({ items: counts }))),
  forms: listOf(
    recordOf({
      name: text,
      copy: count,
      items,
      sets: optional(listOf(recordOf({ stimulus: cellOrId({ label: optional(text) }), items }))),
    }),
  ),
  panels: optional(listOf(panel)),
  summaries: optional(listOf(recordOf({ name: text, copies: optional(count), common: optional(listOf(text)) }))),
  orders: optional(nullable(order)),
});

/** The blueprint in some JSON, or why there is none, as a clause with a remedy. */
export function readSaved(json: string): Saved | { cause: string; hint: string } {
  const hint = "Save a blueprint with `ibd solve SPEC --out FILE.json`.";
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    return { cause: json.trim() === "" ? "it is empty" : "it is not JSON, or it is cut short", hint };
  }
  const format = isRecord(value) ? value.format : undefined;
  if (typeof format === "number" && format > 1) {
    return { cause: `it has format ${format}, and this version of ibd reads format 1`, hint: "Update ibd." };
  }
  if (format !== 1) return { cause: 'it is JSON, but lacks the `"format": 1` of a blueprint', hint };
  const fault = SAVED(value, "");
  if (fault) return { cause: `its field \`${fault}\` is missing or is not as ibd writes it`, hint };
  const saved = value as Saved;
  if (saved.status !== "invalid") return saved;
  return { cause: "it records a run that errors kept from solving", hint: `Mend those errors. ${hint}` };
}
