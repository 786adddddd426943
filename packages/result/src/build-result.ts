import { remembered, sumOf } from "@ibd/common";
import type { Diagnostic } from "@ibd/language";
import { type Conflict, type Solved, type SolvedByPaper, type SolvedForm, writingOf } from "@ibd/optimise";
import { describeAttributes, hasCommon, type Problem, reuseOf } from "@ibd/problem";
import type {
  BankAccount,
  BlueprintAccount,
  ConflictEntry,
  DiagnosticEntry,
  FormEntry,
  FormSummary,
  GoalAccount,
  PaperAccount,
  Result,
  Simulation,
  SimulationResult,
  Status,
} from "@ibd/schema";
import { costUnitOf } from "./cost-unit.ts";
import {
  costOfEntries,
  costsOfForms,
  hasBlueprint,
  itemEntries,
  itemsOfCopies,
  priceDiscrete,
  setEntries,
  stimulusEntries,
  writeEntries,
  writtenItems,
} from "./entries.ts";
import { healthOf } from "./health/health.ts";
import { spareEntry, spareOf } from "./health/spare.ts";
import { workOrdersOf } from "./health/writers.ts";
import { type Naming, namingOf } from "./naming.ts";
import { withOrder } from "./order.ts";
import { panelEntries } from "./panels.ts";
import { overlapOf, type Sharing, sharingOf, usesOf } from "./sharing.ts";
import { GOAL_NOISE } from "./tolerances.ts";

interface ResultParts {
  problem?: Problem;
  solved?: Solved | SolvedByPaper;
  banks: BankAccount[];
  diagnostics: Diagnostic[];
}

export function buildResult({ problem, solved, banks, diagnostics }: ResultParts): Result {
  const result: Result = {
    format: 1,
    method: null,
    status: "invalid",
    interruption: null,
    cost: null,
    costUnit: problem ? costUnitOf(problem.spec) : null,
    bound: null,
    gap: null,
    goal: null,
    scale: problem?.spec.scale ?? null,
    attributes: problem ? describeAttributes(problem.spec.items) : [],
    stimulusAttributes: problem?.stimuli ? describeAttributes(problem.stimuli.cells.table) : [],
    write: [],
    stimuli: [],
    forms: [],
    panels: [],
    routedBound: null,
    summaries: [],
    conflicts: [],
    blueprint: null,
    overlap: null,
    spare: null,
    health: null,
    confidence: null,
    orders: null,
    workOrders: [],
    paper: null,
    banks,
    diagnostics: diagnostics.map(entryOf),
  };
  if (!problem || !solved) return result;
  const { tied } = solved;
  const costs = costsOfForms(problem, solved);
  const naming = namingOf(problem, solved);
  const summaries = solved.forms.map((form, index) => summaryOf(problem, form, costs[index], naming));
  const cost = tied ? (tied.incumbent?.check.cost ?? null) : totalOf(costs);
  const bound = tied ? tied.bound : totalOf(summaries.map((summary) => summary.bound));
  const written = writtenItems(problem, solved);
  const spare = spareOf(problem, solved);
  const sharing = sharingOf(problem, solved);
  const { panels, warnings } = panelEntries(problem, solved);
  const paper = "paper" in solved ? paperAccountOf(problem, solved) : null;
  const built: Result = {
    ...result,
    method: paper ? "paper" : "exact",
    paper,
    status:
      tied?.status ?? WORST_FIRST.find((status) => summaries.some((summary) => summary.status === status)) ?? "optimal",
    interruption: solved.interruption,
    cost,
    bound,
    gap: cost === null || bound === null ? null : cost === 0 ? 0 : (cost - bound) / cost,
    goal: solved.goal ? goalAccountOf(solved.goal) : null,
    write: writeEntries(problem.cells, written, naming.ofItems),
    stimuli: stimulusEntries(problem, writingOf(problem, solved), naming.ofStimuli),
    forms: paper && !paper.valid ? [] : solved.forms.flatMap((form) => copiesOf(problem, form, naming)),
    panels,
    routedBound: tied?.routedBound ?? null,
    summaries,
    conflicts: [...solved.forms, tied].flatMap((one) => (one?.conflict ? conflictEntryOf(one.conflict) : [])),
    blueprint: tied ? accountOf(problem, tied, sharing) : null,
    overlap: overlapOf(sharing),
    spare: spare ? spareEntry(problem, spare) : null,
    health: healthOf(problem, solved, written),
    confidence: solved.confidence ?? null,
    workOrders: workOrdersOf(problem, written, spare?.items ?? [], (own) =>
      writeEntries(problem.cells, own, naming.ofItems),
    ),
    diagnostics: [...diagnostics, ...(spare?.warnings ?? []), ...warnings].map(entryOf),
  };
  const ordering = problem.spec.blueprint?.order;
  return ordering && solved.order ? withOrder(built, problem, ordering, solved.order) : built;
}

function goalAccountOf({ kind, value, bound }: NonNullable<Solved["goal"]>): GoalAccount {
  if (bound === null || !Number.isFinite(bound)) return { kind, value, bound: null, gap: null };
  const distance = Math.abs(bound - value);
  return { kind, value, bound, gap: distance <= GOAL_NOISE ? 0 : value === 0 ? null : distance / Math.abs(value) };
}

function entryOf({ severity, code, message, hint, span, source }: Diagnostic): DiagnosticEntry {
  return { severity, code, message, ...(hint && { hint }), line: span?.line ?? null, ...source };
}

function summaryOf(problem: Problem, solved: SolvedForm, cost: number | null, naming: Naming): FormSummary {
  const { form, status, bound, layouts, copiesBound = null } = solved;
  const common = hasCommon(form) && layouts.length > 0 && (layouts[0].selection.common ?? { items: [] });
  let nextCopy = 1;
  return {
    name: form.name,
    ...(form.module && { panel: form.module.panel.name }),
    line: form.span.line,
    copies: form.copies,
    ...(form.wantsMost && { copiesBound }),
    ...(common && { common: itemEntries(problem, common, naming).flatMap(({ id, labels = [] }) => id ?? labels) }),
    status,
    cost,
    bound,
    layouts: layouts.map(({ copies, check }) => {
      nextCopy += copies;
      const { length, requirements } = check;
      const goals = check.goals.map((goal, index) => ({ ...goal, amount: form.goals[index].amount }));
      return { firstCopy: nextCopy - copies, copies, length, requirements, goals };
    }),
  };
}

function copiesOf(problem: Problem, { form, layouts }: SolvedForm, naming: Naming): FormEntry[] {
  let copy = 0;
  return layouts.flatMap(({ copies, selection }) => {
    const items = itemEntries(problem, selection, naming);
    const sets = setEntries(problem, selection, naming);
    return Array.from({ length: copies }, () => ({ name: form.name, copy: ++copy, items, sets }));
  });
}

function conflictEntryOf(conflict: Conflict): ConflictEntry {
  const { form, lines, minimal, sentence, repairs, supports, inheritedFrom } = conflict;
  const settingRepairs = conflict.settingRepairs.map(({ places: _, ...repair }) => repair);
  const blocks = lines.flatMap(({ requirement: { part, span, inPanel } }) => {
    const headings = [inPanel?.block ?? [], part && "label" in part ? part.label : []].flat();
    return headings.length > 0 ? { line: span.line, block: headings.join(", ") } : [];
  });
  return {
    form: form?.name ?? null,
    lines: lines.map(({ requirement }) => requirement.span.line),
    minimal,
    message: sentence,
    ...(blocks.length > 0 && { blocks }),
    levels: lines.flatMap(({ requirement, levels }) => (levels ? { line: requirement.span.line, levels } : [])),
    repairs: repairs.map(({ requirement, text, nearest, asksNothing }) => ({
      line: requirement.span.line,
      bound: text,
      nearest,
      ...(asksNothing && { asksNothing }),
    })),
    ...(settingRepairs.length > 0 && { settingRepairs }),
    ...(supports.length > 0 && { supports }),
    ...(inheritedFrom !== undefined && { inheritedFrom }),
  };
}

function accountOf(problem: Problem, { incumbent }: NonNullable<Solved["tied"]>, sharing: Sharing): BlueprintAccount {
  const { budget, stimulusReuse, order } = problem.spec.blueprint ?? {};
  return {
    reuse: reuseOf(problem),
    ...(stimulusReuse && { stimulusReuse: stimulusReuse.most }),
    ...(budget && { budget: budget.amount }),
    ...(problem.spec.blueprint?.isStockOnly && { stockOnly: true }),
    ...(order && { orderBy: order.by.map(({ name }) => name) }),
    requirements: incumbent?.check.requirements ?? [],
    surplus: writeEntries(problem.cells, priceDiscrete(problem.costs, incumbent?.plan.surplus ?? [])),
    uses: usesOf(sharing),
    columnRules: problem.stock?.columnRules ?? [],
  };
}

function paperAccountOf(problem: Problem, solved: SolvedByPaper): PaperAccount {
  const valid = hasBlueprint(solved);
  const forms = solved.paper.map(({ form, stages }) => ({ name: form.name, copies: form.copies, stages }));
  const layouts = solved.paper.flatMap(({ form, rounded }) =>
    rounded ? { copies: form.copies, selection: rounded } : [],
  );
  if (valid || layouts.length < forms.length) return { valid, forms, rounded: null };
  const items = writeEntries(problem.cells, itemsOfCopies(problem, layouts));
  const stimuli = stimulusEntries(problem, layouts);
  return { valid, forms, rounded: { items, stimuli, cost: costOfEntries([...items, ...stimuli]) } };
}

function totalOf(amounts: (number | null)[]): number | null {
  return amounts.reduce((sum, amount) => (sum === null || amount === null ? null : sum + amount), 0);
}

/** The spec fares as its worst form does. */
const WORST_FIRST: Status[] = ["infeasible", "unknown", "feasible"];

export function simulationResult(result: Result, simulation?: Simulation): SimulationResult {
  const { format, status, interruption, cost, bound, gap, conflicts, banks, diagnostics, write, stimuli, orders } =
    result;
  const figures = simulation ?? {
    seed: null,
    trials: 0,
    successes: 0,
    rate: null,
    interval: null,
    forms: [],
    outcomes: null,
    reassembly: null,
  };
  const order = orders && { write, stimuli, promised: orders };
  return { format, status, interruption, cost, bound, gap, ...figures, order, conflicts, banks, diagnostics };
}

/** The most characters that a result may take as JSON. No string in Node can be much over 500 million. */
const MAX_RESULT_CHARACTERS = 250_000_000;

/** The length of a value's indented JSON, or a little more. Copies share their items, which are measured once. */
function jsonLength(value: unknown, depth: number, known: Map<unknown, number>): number {
  if (typeof value !== "object" || value === null) return JSON.stringify(value)?.length ?? 0;
  const indent = 2 * depth + 4;
  let length = 2 * depth + 2;
  if (Array.isArray(value)) {
    const measure = (entry: unknown): number => indent + jsonLength(entry, depth + 1, known);
    return remembered(known, value, () => length + sumOf(value, measure));
  }
  for (const key in value) length += indent + key.length + 4 + jsonLength(Reflect.get(value, key), depth + 1, known);
  return length;
}

/** How many cells a form uses is known only once it is solved. */
export function tooLargeResult(result: Result): Diagnostic | undefined {
  const length = jsonLength(result, 0, new Map());
  if (length <= MAX_RESULT_CHARACTERS) return undefined;
  const [size, most] = [length, MAX_RESULT_CHARACTERS].map((count) => Math.ceil(count / 1e6).toLocaleString("en-US"));
  return {
    severity: "error",
    code: "result-too-large",
    message: `The result lists the items of every copy. It would take about ${size} MB, and the limit is ${most} MB.`,
    hint: "Ask for fewer `copies`. Copies of a form are alike, so its counts and its cost can be multiplied afterwards.",
  };
}
