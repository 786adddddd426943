import type { Form } from "@ibd/language";
import { type Program, ProgramBuilder, type Solution } from "@ibd/solver";
import type { Cells, Problem, Selection } from "../problem.ts";
import { remembered } from "../remembered.ts";
import { addBlock, readBlock } from "./block.ts";
import { openScope } from "./scope.ts";
import type { SumRows } from "./sums.ts";

/** The program for one copy of a form. */
export interface FormModel {
  program: Program;
  /** Which rows belong to which line. */
  sums: SumRows[];
  read: (solution: Solution) => Selection;
}

export function countsOf(solution: Solution): Map<number, number> {
  return new Map(solution.columns.map((column, index) => [column, solution.values[index]]));
}

export interface ModelOptions {
  /** Every item costs 1, which leaves a far smaller program when the question is only whether there is a blueprint. */
  ignoresCosts?: boolean;
  /** Leaves out the sums that serve only for branching. */
  isRelaxed?: boolean;
}

const flatCosts = new WeakMap<Cells, Float64Array>();

export function buildFormModel(problem: Problem, form: Form, options: ModelOptions = {}): FormModel {
  const { cells, response, costs } = problem;
  const unitCosts = options.ignoresCosts
    ? remembered(flatCosts, cells, () => new Float64Array(cells.count).fill(1))
    : costs.unit;
  const builder = new ProgramBuilder();
  const scope = openScope(builder, form.requirements, form.shift, response, options.isRelaxed);
  const block = addBlock(builder, { cells, response, unitCosts }, scope.sums, scope.most);
  scope.close();
  return {
    program: builder.build(),
    sums: scope.sums,
    read: (solution) => ({ items: readBlock(block, countsOf(solution)) }),
  };
}
