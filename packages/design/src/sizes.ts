// Refusals of programs and results that are too large.
import type { Diagnostic, Form, Requirement, Spec } from "@ibd/language";
import { MAX_FORM_ROWS, MAX_ITEM_COSTS, MAX_RESULT_CHARACTERS, MAX_SPEC_ROWS } from "./limits.ts";
import type { Result } from "./result.ts";
import { sizeOf } from "./table/index.ts";

function written(count: number): string {
  return count.toLocaleString("en-US");
}

interface SizedLine {
  line: Requirement;
  rows: number;
}

/** The most sets that a form's `count` of its stimuli allows. */
function mostSets({ requirements }: Form): number {
  const uppers = requirements
    .filter(
      ({ part, measure, per, filter }) =>
        part?.kind === "stimuli" && measure.kind === "count" && per.length === 0 && !filter,
    )
    .map(({ bound }) => Math.floor(bound.upper));
  const most = Math.min(...uppers);
  return Number.isFinite(most) ? most : 1;
}

/** A line under `each set` has its rows once for every set. */
function sizedLines(form: Form): SizedLine[] {
  const sets = mostSets(form);
  return form.requirements.map((line) => {
    const rows = line.per.length === 0 ? 0 : line.per.reduce((count, attribute) => count * sizeOf(attribute), 1);
    return { line, rows: line.part?.kind === "set" ? rows * sets : rows };
  });
}

function rowsRefusal(whose: string, lines: SizedLine[], most: number): Diagnostic | undefined {
  const rows = lines.reduce((sum, line) => sum + line.rows, 0);
  if (rows <= most) return undefined;
  const largest = lines.reduce((left, right) => (right.rows > left.rows ? right : left)).line;
  const attributes = largest.per.map(
    (attribute) => `${attribute.name} (${written(sizeOf(attribute))} ${attribute.kind})`,
  );
  return {
    severity: "error",
    code: "too-many-rows",
    message: `The \`per\` lines of ${whose} make ${written(rows)} rows, and the limit is ${written(most)}.`,
    hint: `This line makes the most${largest.part?.kind === "set" ? ", counted once for each set" : ""}. Name fewer attributes in it, or thin them out: ${attributes.join(", ")}.`,
    span: largest.span,
  };
}

export function tooManyRows(spec: Spec): Diagnostic | undefined {
  const forms = spec.forms.filter(({ copies }) => copies > 0);
  for (const form of forms) {
    const refusal = rowsRefusal(`form ${form.name}`, sizedLines(form), MAX_FORM_ROWS);
    if (refusal) return refusal;
  }
  return rowsRefusal("all forms together", forms.flatMap(sizedLines), MAX_SPEC_ROWS);
}

/** `classes` is the number of classes of stimuli under which an item's cost differs. */
export function tooManyCosts(spec: Spec, classes: number, cells: number): Diagnostic | undefined {
  if (classes * cells <= MAX_ITEM_COSTS) return undefined;
  return {
    severity: "error",
    code: "too-many-costs",
    message:
      `Items cost differently under ${written(classes)} kinds of stimulus. With ${written(cells)} item cells ` +
      `that makes ${written(classes * cells)} costs, and the limit is ${written(MAX_ITEM_COSTS)}.`,
    hint: "Name fewer attributes of the stimuli in `given`, `times` and `plus`, or thin out `items`.",
    span: spec.cost.span,
  };
}

/** The length of a value's indented JSON, or a little more. Copies share their items, which are measured once. */
function jsonLength(value: unknown, depth: number, known: Map<unknown, number>): number {
  if (typeof value !== "object" || value === null) return JSON.stringify(value)?.length ?? 0;
  const isList = Array.isArray(value);
  let length = known.get(value);
  if (length !== undefined) return length;
  length = 2 * depth + 2;
  for (const [key, entry] of Object.entries(value)) {
    length += 2 * depth + 4 + (isList ? 0 : key.length + 4) + jsonLength(entry, depth + 1, known);
  }
  if (isList) known.set(value, length);
  return length;
}

/** How many cells a form uses is known only once it is solved. */
export function tooLargeResult(result: Result): Diagnostic | undefined {
  const length = jsonLength(result, 0, new Map());
  if (length <= MAX_RESULT_CHARACTERS) return undefined;
  const [size, most] = [length, MAX_RESULT_CHARACTERS].map((count) => written(Math.ceil(count / 1e6)));
  return {
    severity: "error",
    code: "result-too-large",
    message: `The result lists the items of every copy. It would take about ${size} MB, and the limit is ${most} MB.`,
    hint: "Ask for fewer `copies`. Copies of a form are alike, so its counts and its cost can be multiplied afterwards.",
  };
}
