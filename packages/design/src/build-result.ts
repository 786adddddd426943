import type { Diagnostic } from "@ibd/language";
import { itemEntries, setEntries, writeLists } from "./entries.ts";
import type { Conflict } from "./explain/conflict.ts";
import type { SolvedByPaper } from "./paper/index.ts";
import type { Problem } from "./problem.ts";
import type { BankAccount, ConflictEntry, DiagnosticEntry, FormEntry, FormSummary, Result, Status } from "./result.ts";
import type { SolvedForm } from "./solve/settle.ts";
import type { Solved } from "./solve/solve.ts";
import { describeAttributes } from "./table/index.ts";

export interface ResultParts {
  problem?: Problem;
  solved?: Solved | SolvedByPaper;
  banks: BankAccount[];
  diagnostics: Diagnostic[];
}

function entryOf({ severity, code, message, hint, span, source }: Diagnostic): DiagnosticEntry {
  return { severity, code, message, ...(hint && { hint }), line: span?.line ?? null, ...source };
}

function summaryOf({ form, status, bound, layouts }: SolvedForm): FormSummary {
  let nextCopy = 1;
  return {
    name: form.name,
    line: form.span.line,
    copies: form.copies,
    status,
    cost: layouts.length > 0 ? layouts.reduce((sum, { copies, check }) => sum + copies * check.cost, 0) : null,
    bound,
    layouts: layouts.map(({ copies, check }) => {
      nextCopy += copies;
      return { firstCopy: nextCopy - copies, copies, length: check.length, requirements: check.requirements };
    }),
  };
}

function copiesOf(problem: Problem, { form, layouts }: SolvedForm): FormEntry[] {
  let copy = 0;
  return layouts.flatMap(({ copies, selection }) => {
    const items = itemEntries(problem.cells, selection.items);
    const sets = setEntries(problem, selection);
    return Array.from({ length: copies }, () => ({ name: form.name, copy: ++copy, items, sets }));
  });
}

function conflictEntryOf({ form, lines, minimal, sentence, repairs, inheritedFrom }: Conflict): ConflictEntry {
  const blocks = lines.flatMap(({ requirement: { part, span } }) =>
    part && "label" in part ? { line: span.line, block: part.label } : [],
  );
  return {
    form: form.name,
    lines: lines.map(({ requirement }) => requirement.span.line),
    minimal,
    message: sentence,
    ...(blocks.length > 0 && { blocks }),
    levels: lines.flatMap(({ requirement, levels }) => (levels ? { line: requirement.span.line, levels } : [])),
    repairs: repairs.map(({ requirement, text, nearest }) => ({ line: requirement.span.line, bound: text, nearest })),
    ...(inheritedFrom !== undefined && { inheritedFrom }),
  };
}

function totalOf(amounts: (number | null)[]): number | null {
  return amounts.reduce((sum, amount) => (sum === null || amount === null ? null : sum + amount), 0);
}

/** The spec fares as its worst form does. */
const WORST_FIRST: Status[] = ["infeasible", "unknown", "feasible"];

export function buildResult({ problem, solved, banks, diagnostics }: ResultParts): Result {
  const result: Result = {
    format: 1,
    method: null,
    status: "invalid",
    interruption: null,
    cost: null,
    bound: null,
    gap: null,
    scale: problem?.spec.scale ?? null,
    attributes: problem ? describeAttributes(problem.spec.items) : [],
    stimulusAttributes: problem?.stimuli ? describeAttributes(problem.stimuli.cells.table) : [],
    write: [],
    stimuli: [],
    forms: [],
    summaries: [],
    conflicts: [],
    paper: null,
    banks,
    diagnostics: diagnostics.map(entryOf),
  };
  if (!problem || !solved) return result;
  const summaries = solved.forms.map(summaryOf);
  const cost = totalOf(summaries.map((summary) => summary.cost));
  const bound = totalOf(summaries.map((summary) => summary.bound));
  const paper = "paper" in solved ? solved.paper : null;
  return {
    ...result,
    method: paper ? "paper" : "exact",
    paper,
    status: WORST_FIRST.find((status) => summaries.some((summary) => summary.status === status)) ?? "optimal",
    interruption: solved.interruption,
    cost,
    bound,
    gap: cost === null || bound === null ? null : cost === 0 ? 0 : (cost - bound) / cost,
    ...writeLists(problem, cost === null ? [] : solved.forms.flatMap(({ layouts }) => layouts)),
    forms: paper && !paper.valid ? [] : solved.forms.flatMap((form) => copiesOf(problem, form)),
    summaries,
    conflicts: solved.forms.flatMap(({ conflict }) => (conflict ? conflictEntryOf(conflict) : [])),
  };
}
