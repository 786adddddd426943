// The independent check of a blueprint whose forms are tied together.
import { remembered, sumOf } from "@ibd/common";
import { type Form, formAcross, isModule, panelsOf, type Requirement, withoutLinesAcross } from "@ibd/language";
import type { CellCount, Plan, Problem, Selection } from "@ibd/problem";
import type { RequirementResult } from "@ibd/schema";
import { type Contents, costOf, decoded, type Entry, examineForm, type FormCheck, faultOf } from "./form.ts";
import { checkPanel, type PanelCheck } from "./panel.ts";
import { measureCells, measureLine, resultOf } from "./requirement.ts";
import { checkSharing, type SharingCheck } from "./sharing.ts";

export interface PlanCheck {
  valid: boolean;
  faults: string[];
  /** Of all that must be written, the surplus included. */
  cost: number;
  /**
   * Over all copies, goals and levels: the least value ÷ weight for `maximise`, the greatest for `minimise`, and the
   * greatest distance from a target for `aim`. Null if there is nothing to measure.
   */
  goal: number | null;
  /** By form, then by copy. A module's has only its own lines and goals. */
  copies: FormCheck[][];
  /** By panel, then by copy. */
  panels: PanelCheck[][];
  /** In the order of the lines. */
  requirements: RequirementResult[];
  /** The items to write for no set, the surplus included, in rising order of cell. */
  discrete: CellCount[];
}

/** No copy holds an item twice, and no item serves more than `reuse` copies. */
function discreteToWrite(copies: Contents[], surplus: Entry[], reuse: number): Entry[] {
  const tallies = new Map<number, { entry: Entry; total: number; most: number; extra: number }>();
  const tallyOf = (entry: Entry): { total: number; most: number; extra: number } =>
    remembered(tallies, entry.cell, () => ({ entry, total: 0, most: 0, extra: 0 }));
  for (const entry of copies.flatMap(({ newDiscrete }) => newDiscrete)) {
    const tally = tallyOf(entry);
    tally.total += entry.count;
    tally.most = Math.max(tally.most, entry.count);
  }
  for (const entry of surplus) tallyOf(entry).extra += entry.count;
  return [...tallies.values()]
    .map(({ entry, total, most, extra }) => ({ ...entry, count: Math.max(most, Math.ceil(total / reuse)) + extra }))
    .sort((left, right) => left.cell - right.cell);
}

/** A plan may do without labels only where no line asks which things are the same. */
function isByLabels(copies: Selection[], forms: Form[], lines: Requirement[], reuse: number): boolean {
  if (reuse > 1 && forms.filter(isModule).length > 1) return true;
  const all = [...lines, ...forms.flatMap(({ requirements }) => requirements)];
  if (all.some(({ measure, part }) => measure.kind === "overlap" || part?.kind === "common")) return true;
  return copies.some(
    ({ items, sets }) => items.some(({ labels }) => labels) || sets?.some(({ label }) => label !== undefined),
  );
}

function checkLabels({ items, sets = [] }: Selection, faults: string[]): void {
  const cellOf = new Map(items.flatMap(({ cell, labels = [] }) => labels.map((label) => [label, cell])));
  const isSound = ({ cell, count, labels = [] }: CellCount): boolean =>
    labels.length === count && labels.every((label) => cellOf.get(label) === cell);
  const isNamed = sets.every(({ stockStimulus, label }) => stockStimulus !== undefined || label !== undefined);
  if (!isNamed || ![...items, ...sets.flatMap((set) => set.items)].every(isSound))
    faults.push("A new item or stimulus does not have one label.");
}

function writtenByLabels(
  problem: Problem,
  things: SharingCheck["written"],
  surplus: Entry[],
): { discrete: Entry[]; inSets: Entry[]; costOfSets: number } {
  const { cells, stimuli } = problem;
  const entriesOf = (some: { cell: number; count?: number }[]): Entry[] => {
    const counts = new Map<number, number>();
    for (const { cell, count = 1 } of some) counts.set(cell, (counts.get(cell) ?? 0) + count);
    const list = [...counts].map(([cell, count]) => ({ cell, count })).sort((left, right) => left.cell - right.cell);
    return decoded(problem, cells, list, "", []);
  };
  const costOfSets = sumOf(things, ({ cell, isItem, set }) => {
    if (!stimuli || (isItem && !set)) return 0;
    return (set ? stimuli.itemCosts[stimuli.costClass[set.stimulus]] : stimuli.costs).unit[cell];
  });
  return {
    discrete: entriesOf([...things.filter(({ isItem, set }) => isItem && !set), ...surplus]),
    inSets: entriesOf(things.filter(({ set }) => set)),
    costOfSets,
  };
}

function isPerCell({ cells }: Problem, { per, label }: Requirement): boolean {
  return per.length === cells.categorical.length + cells.quantitative.length && /\bper cell\b/i.test(label);
}

/** `measured` has each form, and the routes and the whole of each panel, with the checks of their copies. */
function goalOf(measured: [Form, Pick<FormCheck, "goals">[]][]): number | null {
  let worst: number | null = null;
  for (const [{ goals }, checks] of measured) {
    for (const [index, { kind, amount }] of goals.entries()) {
      for (const { value } of checks.flatMap((check) => check.goals[index].values)) {
        if (value === null) continue;
        const counted = kind === "aim" ? Math.abs(value - amount) : value / amount;
        if (worst === null || (kind === "maximise" ? counted < worst : counted > worst)) worst = counted;
      }
    }
  }
  return worst;
}

/** `forms` are those that have copies, perhaps with only some of their lines, and `lines` any of the blueprint's. */
export function checkPlan(problem: Problem, forms: Form[], lines: Requirement[], plan: Plan): PlanCheck {
  const { spec, cells, costs } = problem;
  const reuse = spec.blueprint?.reuse ?? 1;
  const faults: string[] = [];
  if (plan.copies.length !== forms.length) {
    faults.push(`The blueprint has ${plan.copies.length} forms, but must have ${forms.length}.`);
  }
  const placed: { form: Form; selection: Selection }[] = [];
  const held: Contents[] = [];
  const alone = forms.map(withoutLinesAcross);
  const copies = alone.map((form, index) => {
    const given = plan.copies[index] ?? [];
    if (given.length !== form.copies) {
      faults.push(`Form ${form.name} has ${given.length} copies, but must have ${form.copies}.`);
    }
    return given.map((selection, copy) => {
      const { check, contents } = examineForm(problem, form, selection);
      for (const fault of check.faults) faults.push(`Form ${form.name}, copy ${copy + 1}: ${fault}`);
      placed.push({ form: forms[index], selection });
      held.push(contents);
      return check;
    });
  });
  const measured = alone.map((form, index): [Form, Pick<FormCheck, "goals">[]] => [form, copies[index]]);
  const panels = panelsOf(forms).map((panel) => {
    const checks = checkPanel(problem, panel, plan, faults);
    measured.push([formAcross(panel.first, "route", ""), checks.flatMap(({ routes }) => routes)]);
    measured.push([formAcross(panel.first, "panel", ""), checks]);
    return checks;
  });
  const sharing = checkSharing(problem, placed, faults);
  const surplus = decoded(problem, cells, plan.surplus, "Surplus: ", faults);
  const isLabelled = isByLabels(plan.copies.flat(), forms, lines, reuse);
  if (isLabelled) for (const { selection } of placed) checkLabels(selection, faults);
  const { discrete, inSets, costOfSets } = isLabelled
    ? writtenByLabels(problem, sharing.written, surplus)
    : {
        discrete: discreteToWrite(held, surplus, reuse),
        inSets: held.flatMap(({ newInSets }) => newInSets),
        costOfSets: sumOf(held, (contents) => contents.costOfSets),
      };
  const written = [...discrete, ...inSets];
  const valuesOf = (line: Requirement): RequirementResult["values"] => {
    if (line.measure.kind !== "overlap")
      return isPerCell(problem, line) ? measureCells(problem, line, written) : measureLine(problem, line, 0, written);
    const value = sharing.overlap();
    return [{ levels: {}, value, met: value <= line.bound.upper }];
  };
  const requirements = lines.map((line) => {
    const values = valuesOf(line);
    const result = resultOf(line, 0, values);
    if (!result.met) faults.push(faultOf(line, result));
    return result;
  });
  return {
    valid: faults.length === 0,
    faults,
    cost: costOf(discrete, costs.unit) + costOfSets,
    goal: goalOf(measured),
    copies,
    panels,
    requirements,
    discrete: discrete.map(({ cell, count }) => ({ cell, count })),
  };
}
