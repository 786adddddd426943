// Refusals of programs and results that are too large.
import type { Diagnostic, Requirement, Spec } from "@ibd/language";
import { MAX_FORM_ROWS, MAX_RESULT_CHARACTERS, MAX_SPEC_ROWS } from "./limits.ts";
import type { Result } from "./result.ts";
import { sizeOf } from "./table/index.ts";

function written(count: number): string {
  return count.toLocaleString("en-US");
}

function rowsOf({ per }: Requirement): number {
  return per.length === 0 ? 0 : per.reduce((rows, attribute) => rows * sizeOf(attribute), 1);
}

function rowsRefusal(whose: string, lines: Requirement[], most: number): Diagnostic | undefined {
  const rows = lines.reduce((sum, line) => sum + rowsOf(line), 0);
  if (rows <= most) return undefined;
  const largest = lines.reduce((left, right) => (rowsOf(right) > rowsOf(left) ? right : left));
  const attributes = largest.per.map(
    (attribute) => `${attribute.name} (${written(sizeOf(attribute))} ${attribute.kind})`,
  );
  return {
    severity: "error",
    code: "too-many-rows",
    message: `The \`per\` lines of ${whose} make ${written(rows)} rows, and the limit is ${written(most)}.`,
    hint: `This line makes the most. Name fewer attributes in it, or thin them out: ${attributes.join(", ")}.`,
    span: largest.span,
  };
}

export function tooManyRows(spec: Spec): Diagnostic | undefined {
  const forms = spec.forms.filter(({ copies }) => copies > 0);
  for (const { name, requirements } of forms) {
    const refusal = rowsRefusal(`form ${name}`, requirements, MAX_FORM_ROWS);
    if (refusal) return refusal;
  }
  const lines = forms.flatMap(({ requirements }) => requirements);
  return rowsRefusal("all forms together", lines, MAX_SPEC_ROWS);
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
