// Refusals of programs and results that are too large.
import { sum, sumOf } from "@ibd/common";
import {
  type Diagnostic,
  type Form,
  forbidsWriting,
  linesAndGoalsOf,
  type Requirement,
  type Spec,
} from "@ibd/language";
import { sizeOf } from "./cells/positions.ts";
import {
  MAX_BLUEPRINT_ROWS,
  MAX_FORM_ROWS,
  MAX_ITEM_COSTS,
  MAX_REUSE_CELLS,
  MAX_SHARE_ROWS,
  MAX_SPEC_ROWS,
  MAX_STOCK_CHOICES,
} from "./limits.ts";
import type { Cells, Stock } from "./problem.ts";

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
function sizedLines(requirements: Requirement[], sets = 1): SizedLine[] {
  return requirements.map((line) => {
    const rows = line.per.length === 0 ? 0 : line.per.reduce((count, attribute) => count * sizeOf(attribute), 1);
    return { line, rows: line.part?.kind === "set" ? rows * sets : rows };
  });
}

function rowsRefusal(whose: string, lines: SizedLine[], most: number): Diagnostic | undefined {
  const rows = sumOf(lines, (line) => line.rows);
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

function shareRefusal({ line, rows }: SizedLine): Diagnostic {
  return {
    severity: "error",
    code: "too-many-rows",
    message: `This line has ${written(rows)} combinations after \`per\`, and for \`share of\` the limit is ${written(MAX_SHARE_ROWS)}.`,
    hint: "Name fewer attributes after `per`, or bound the `sum` instead.",
    span: line.span,
  };
}

export function tooManyRows(spec: Spec): Diagnostic | undefined {
  const forms = spec.forms.filter(({ copies }) => copies > 0);
  const lines = [...forms.flatMap(({ requirements }) => requirements), ...(spec.blueprint?.requirements ?? [])];
  const share = sizedLines(lines).find(({ line, rows }) => line.measure.kind === "share of" && rows > MAX_SHARE_ROWS);
  if (share) return shareRefusal(share);
  const linesOf = (form: Form): SizedLine[] => sizedLines(linesAndGoalsOf(form), mostSets(form));
  for (const form of forms) {
    const refusal = rowsRefusal(`form ${form.name}`, linesOf(form), MAX_FORM_ROWS);
    if (refusal) return refusal;
  }
  return (
    rowsRefusal("all forms together", forms.flatMap(linesOf), MAX_SPEC_ROWS) ??
    rowsRefusal("the blueprint", sizedLines(spec.blueprint?.requirements ?? []), MAX_BLUEPRINT_ROWS)
  );
}

export function tooManyReusedCells({ blueprint }: Spec, cells: Cells): Diagnostic | undefined {
  if (!blueprint || blueprint.reuse === 1 || blueprint.order || blueprint.requirements.some(forbidsWriting))
    return undefined;
  const count = sum(cells.allowed);
  if (count <= MAX_REUSE_CELLS) return undefined;
  return {
    severity: "error",
    code: "too-many-cells",
    message: `Items can be written in ${written(count)} cells, and with \`reuse\` the limit is ${written(MAX_REUSE_CELLS)}.`,
    hint: "Use wider intervals or fewer levels in `items`, or remove the `reuse` line.",
    span: blueprint.span,
  };
}

export function tooMuchStock(spec: Spec, { items, stimuli }: Stock): Diagnostic | undefined {
  const pieces = items.length + stimuli.length;
  const copies = sumOf(spec.forms, (form) => form.copies);
  if (pieces * copies <= MAX_STOCK_CHOICES) return undefined;
  return {
    severity: "error",
    code: "too-much-stock",
    message:
      `The stock has ${written(pieces)} items${stimuli.length > 0 ? " and stimuli" : ""}. With ${written(copies)} copies ` +
      `that makes ${written(pieces * copies)} choices, and the limit is ${written(MAX_STOCK_CHOICES)}.`,
    hint: "Ask for fewer `copies`, or narrow the bank with an `only` line.",
    span: spec.blueprint?.stock?.span,
  };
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
