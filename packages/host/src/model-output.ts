// The files that `ibd export` writes.
import { extname } from "node:path";
import { pairsOf, sum, sumOf } from "@ibd/common";
import { type Diagnostic, isOverlap, isPrecision, linesAndGoalsOf } from "@ibd/language";
import { plainModel, plainTableCount, sharingSize } from "@ibd/optimise";
import { canWrite, isTied, overlapLimitOf, type Problem } from "@ibd/problem";
import { type ModelFormat, renderModel } from "@ibd/report";
import { checkTarget, unknownFormat, writeOutput } from "./outputs.ts";

const FORMATS = new Map<string, ModelFormat>([
  [".lp", "lp"],
  [".mps", "mps"],
]);

/** Near either limit a file takes a gigabyte or more. Both can be checked without building the model. */
const MOST_VARIABLES = 500_000;
const MOST_VARIABLES_TIMES_LINES = 20_000_000;

function orderHasNoModel({ spec }: Problem): Diagnostic | undefined {
  const order = spec.blueprint?.order;
  return (
    order && {
      severity: "error",
      code: "not-with-order",
      message: "An order is found by simulating deliveries, so no one model can state `order by`.",
      hint: "Remove this line to export the model of a blueprint of cells. To save the order, use ibd solve with --out.",
      span: order.span,
    }
  );
}

function precisionHasNoModel({ spec }: Problem): Diagnostic | undefined {
  const line = spec.forms.flatMap(linesAndGoalsOf).find(isPrecision);
  return (
    line && {
      severity: "error",
      code: "not-with-panel",
      message: "This line depends on how the panel's items route examinees, so no linear model can state it.",
      hint: "Remove it to export the model. Lines under `each module` and `each route` can be exported.",
      span: line.span,
    }
  );
}

function unknownCopies({ spec }: Problem): Diagnostic | undefined {
  const form = spec.forms.find(({ wantsMost }) => wantsMost);
  return (
    form && {
      severity: "error",
      code: "copies-unknown",
      message: "A model has variables for each copy, so it cannot state `copies: most`.",
      hint: "Write a number here. To check what ibd solve found, export that many copies, and then one more.",
      span: form.copiesSpan ?? form.span,
    }
  );
}

function tooManyPairs(problem: Problem): Diagnostic | undefined {
  const { forms, blueprint } = problem.spec;
  if (!blueprint) return undefined;
  const overlap =
    overlapLimitOf(blueprint.requirements) === undefined ? undefined : blueprint.requirements.find(isOverlap);
  // Each pair has a row even where nothing can be shared.
  const pairs = overlap ? pairsOf(sumOf(forms, (form) => form.copies)) : 0;
  if (sharingSize(problem, forms, blueprint.requirements) + pairs <= MOST_VARIABLES) return undefined;
  const what = canWrite(problem)
    ? "each cell and each set of forms that could share it"
    : "each item and each pair of forms";
  return {
    severity: "error",
    code: "model-too-large",
    message: `The model is too large to export: ${overlap ? "`overlap`" : "`reuse` in a panel"} needs a variable for ${what}, and the limit is ${MOST_VARIABLES.toLocaleString("en-US")}.`,
    hint: `Plan fewer copies${canWrite(problem) ? ", or lower `reuse`" : ""}. ibd solve does not have this limit.`,
    span: overlap?.span ?? blueprint.reuseSpan,
  };
}

function tooLarge(problem: Problem): Diagnostic | undefined {
  const { spec, cells } = problem;
  const forms = spec.forms.filter(({ copies }) => copies > 0);
  const cellCount = Math.max(1, sum(cells.allowed));
  const tables = forms.map((form) => plainTableCount(problem, form));
  const tableCount = sum(tables);
  const lineCount = sumOf(forms, (form, index) => tables[index] * linesAndGoalsOf(form).length);
  const repeated = isTied(spec) ? `copies of forms${problem.stock ? " with their stock" : ""}` : "forms";
  const excess = [
    {
      what: forms.some(({ sets }) => sets) ? `${repeated} and possible sets` : repeated,
      count: tableCount,
      most: MOST_VARIABLES,
    },
    { what: "requirement lines", count: lineCount, most: MOST_VARIABLES_TIMES_LINES },
  ].find(({ count, most }) => cellCount * count > most);
  if (!excess) return undefined;
  const [size, count, most] = [cellCount, excess.count, excess.most].map((value) => value.toLocaleString("en-US"));
  if (spec.items.isOfStock) {
    const message = `The model is too large to export: the stock times the ${excess.what.replace(" with their stock", "")} makes ${count}, and the limit is ${most}.`;
    const hint = "Plan fewer copies, or narrow the bank with an `only` line. ibd solve does not have this limit.";
    return { severity: "error", code: "model-too-large", message, hint };
  }
  return {
    severity: "error",
    code: "model-too-large",
    message: `The model is too large to export: cells (${size}) times ${excess.what} (${count}) is more than ${most}.`,
    hint: `Use fewer levels or wider steps in "items", or ${isTied(spec) ? "plan fewer copies" : 'set "copies: 0" on some forms'}. ibd solve does not have this limit.`,
  };
}

/** Returns what kept the file from being written. `inputs` are never written over. */
export function saveModel(
  path: string,
  problem: Problem,
  heading: string[],
  inputs: readonly string[],
): Diagnostic | undefined {
  const format = FORMATS.get(extname(path).toLowerCase());
  if (!format) return unknownFormat(path, [...FORMATS.keys()]);
  return (
    checkTarget(path, inputs) ??
    orderHasNoModel(problem) ??
    precisionHasNoModel(problem) ??
    unknownCopies(problem) ??
    tooManyPairs(problem) ??
    tooLarge(problem) ??
    writeOutput(path, renderModel(plainModel(problem), format, heading))
  );
}
