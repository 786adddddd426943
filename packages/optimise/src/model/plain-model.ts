// The whole spec as one program with a column for each cell of each form, for other solvers to read.
import type { Form } from "@ibd/language";
import {
  canWrite,
  describeCell,
  describeInWords,
  isTied,
  type Problem,
  profileOf,
  stimulusReuseOf,
} from "@ibd/problem";
import { type Program, ProgramBuilder } from "@ibd/solver";
import { addForm } from "./form-model.ts";
import { kindsOf, linesOfPart } from "./kinds.ts";
import { exportedGoal, objectiveNotes, PlainGoal } from "./plain-goal.ts";
import { mostItems } from "./scope.ts";
import { everySlot } from "./sets.ts";
import { addEntries, entriesOf } from "./sides.ts";
import type { Site } from "./site.ts";
import { levelsOfCombination } from "./sums.ts";
import { addTiedForms } from "./tied-model.ts";

/** Names are plain text in the author's words, and need not be unique. Rows without bounds have no use here. */
export interface PlainModel {
  program: Program;
  /** What the program's costs stand for, and what a reader must know about that. */
  objective: { name: "cost" | "goal"; notes: string[] };
  /** One more row: what each column costs, and the most that they may cost together. */
  budget?: { costs: Float64Array; amount: number };
  rowName: (row: number) => string;
  columnName: (column: number) => string;
}

/** Unless the forms are tied, copies of a form are alike, so one stands for all of them at their total cost. */
export function plainModel(problem: Problem): PlainModel {
  const { spec, cells } = problem;
  const builder = new ProgramBuilder();
  const names = { rows: new Map<number, string>(), columns: new Map<number, string>() };
  const scopes: Site["scopes"] = [];
  const cellColumns: { name: string; cell: number }[] = [];
  const siteOf = (weight: number): Site => {
    const addItems: Site["addItems"] = ({ name, sums, costs }) => {
      for (let cell = 0; cell < cells.count; cell++) {
        if (!cells.allowed[cell]) continue;
        addEntries(builder, entriesOf(sums, profileOf(cells, cell)));
        cellColumns[builder.endColumn(weight * costs.unit[cell])] = { name, cell };
      }
      return () => [];
    };
    return { builder, problem, isRelaxed: true, weight, addItems, scopes, names };
  };
  const forms = spec.forms.filter(({ copies }) => copies > 0);
  const kind = exportedGoal(problem);
  const goal = kind && new PlainGoal();
  if (isTied(spec)) {
    const groups = forms.flatMap((form) =>
      Array.from({ length: form.copies }, (_, copy) => ({
        form: { ...(goal?.asLines(form) ?? form), goals: [], name: `${form.name} copy ${copy + 1}` },
        copies: 1,
        slots: everySlot,
      })),
    );
    addTiedForms(siteOf(1), groups, spec.blueprint?.requirements ?? []);
  } else {
    for (const form of forms) addForm(siteOf(form.copies), form, everySlot);
  }
  for (const { name, sums } of scopes) {
    for (const { sum, rows } of sums) {
      const line = sum.requirement ? `line ${sum.requirement.span.line} ${sum.requirement.label}` : sum.name;
      for (const [combination, row] of rows) {
        names.rows.set(
          row,
          `${name} ${line} ${describeInWords(sum.levels ?? levelsOfCombination(sum.per, combination))}`.trim(),
        );
      }
    }
  }
  const program = goal?.build(builder, scopes) ?? builder.build();
  const { cost: costs } = program;
  if (kind) {
    const last = costs.length - 1;
    names.columns.set(last, "goal");
    program.cost = costs.map((_, column) => (column < last ? 0 : kind === "maximise" ? -1 : 1));
  }
  const budget = spec.blueprint?.budget;
  return {
    program,
    objective: { name: kind ? "goal" : "cost", notes: [...objectiveNotes(problem), ...panelNotes(problem)] },
    ...(budget && { budget: { costs, amount: budget.amount } }),
    rowName: (row) => names.rows.get(row) ?? "",
    columnName: (column) => {
      const own = cellColumns[column];
      return own ? `${own.name} ${describeInWords(describeCell(cells, own.cell))}` : (names.columns.get(column) ?? "");
    },
  };
}

function panelNotes(problem: Problem): string[] {
  const { spec } = problem;
  if (!spec.forms.some(({ module }) => module) || stimulusReuseOf(problem).written === 1 || !canWrite(problem))
    return [];
  return [
    "New stimuli that modules share are only counted here. Keeping each from being twice on a route may take more of them, so the cost is a lower bound.",
  ];
}

/** Once for each new set that a copy could have. */
function tablesOfCopy(problem: Problem, form: Form): number {
  if (!form.sets) return 1;
  const ownLines = form.requirements.filter(({ part }) => !part);
  const sets = Math.min(mostItems(linesOfPart(form, "stimuli")), mostItems(ownLines));
  // As in the plain model, every kind of stimulus that an `each set where` or a cost tells apart has its own sets.
  return kindsOf(problem, form).length * sets + (form.sets.allowsDiscrete ? 1 : 0);
}

/**
 * How many times the plain model repeats the table of cells for a form. Where forms are tied every copy counts, and
 * its stock counts as the tables that would have as many columns.
 */
export function plainTableCount(problem: Problem, form: Form): number {
  const { spec, cells, stock } = problem;
  if (!isTied(spec)) return tablesOfCopy(problem, form);
  const { items = [], stimuli = [] } = stock ?? {};
  const tables = canWrite(problem) ? tablesOfCopy(problem, form) + (form.sets ? stimuli.length : 0) : 0;
  const cellCount = cells.allowed.reduce((sum, allowed) => sum + allowed, 0);
  return form.copies * tables + Math.ceil((form.copies * (items.length + stimuli.length)) / Math.max(1, cellCount));
}
