// Among plans of one cost and one value of the goal, moves to a sensible one, an item at a time. Forms with sets stay as
// they are.
import { checkPlan } from "@ibd/check";
import { countOf, remembered, sumOf } from "@ibd/common";
import { type Form, formAcross, isAcross, isCommon, isOverlap, isPrecision, panelsOf } from "@ibd/language";
import {
  type CellCount,
  mergeCounts,
  mergeLabelled,
  needsLabels,
  overlapLimitOf,
  type Plan,
  reuseOf,
  type Selection,
  usageOf,
} from "@ibd/problem";
import type { Task } from "@ibd/solver";
import { TIES_EFFORT } from "../effort.ts";
import { within } from "../search/budget.ts";
import { withGoalsAt } from "../search/goal.ts";
import { Lines } from "../search/local-rows.ts";
import type { Search } from "../search/search.ts";
import { linesOf, type Subproblem } from "../search/subproblem.ts";
import { CellChoice } from "./cells.ts";
import { type Holding, StockChoice } from "./stock.ts";
import { Tally } from "./tally.ts";

/** Gives the search's incumbent another plan, which its outcome then puts through the checker like any other. */
export function* settleTies(search: Search): Task<void> {
  const { incumbent, goal, subproblem } = search.outcome();
  if (!incumbent || search.state.incumbent?.plan !== incumbent.plan) return;
  const newItems = sumOf(incumbent.plan.copies.flat(), ({ items }) => countOf(items));
  if (newItems > TIES_EFFORT.mostNewItems) return;
  const asked = goal ? withGoalsAt(subproblem, goal.value) : subproblem;
  const ties = new Ties(asked, incumbent.plan);
  yield* within({ pauses: TIES_EFFORT.pauses }, ties.steps());
  const plan = ties.plan();
  // No tally follows a panel's precision, so a change of its stock is kept only if that still holds.
  if (linesOf(asked).some(isPrecision) && !checkPlan(asked.problem, asked.forms, asked.limits, plan).valid) return;
  if (JSON.stringify(plan) !== JSON.stringify(incumbent.plan))
    search.state.incumbent = { plan, value: incumbent.value };
}

interface Copy {
  form: Form;
  selection: Selection;
  held: Set<number>;
  /** Copies that hold the same new item share its object. */
  written: NewItem[];
}

interface NewItem {
  cell: number;
  label?: number;
  holders: Copy[];
}

interface Route {
  modules: Copy[];
  tally: Tally;
}

class Ties {
  private readonly copies: Copy[][];
  private readonly cells: CellChoice;
  private readonly lines = new Map<Form, Lines>();
  /** By copy of a module: those through it. */
  private readonly routes = new Map<Copy, Route[]>();
  private readonly tallies = new Map<Copy, Tally>();

  constructor(
    private readonly subproblem: Subproblem,
    private readonly given: Plan,
  ) {
    this.cells = new CellChoice(subproblem.problem);
    const byLabel = new Map<number, NewItem>();
    const itemOf = (cell: number, label?: number): NewItem =>
      label === undefined ? { cell, holders: [] } : remembered(byLabel, label, () => ({ cell, label, holders: [] }));
    this.copies = subproblem.forms.map((form, index) =>
      given.copies[index].map((selection) => {
        const written = selection.items.flatMap(({ cell, count, labels }) =>
          Array.from({ length: count }, (_, at) => itemOf(cell, labels?.[at])),
        );
        const copy = { form, selection, held: new Set(selection.stock), written };
        for (const { holders } of written) holders.push(copy);
        return copy;
      }),
    );
  }

  /** The plan is sound at every pause. */
  *steps(): Task<void> {
    const { problem } = this.subproblem;
    this.findRoutes();
    const isFree = ({ form }: Copy): boolean =>
      !form.sets && !form.requirements.some((line) => isAcross(line) && line.part);
    const copies = this.copies.flat().filter(isFree);
    yield* this.takeLess(copies);
    // Without labels it is not known which other copies an item serves.
    if (reuseOf(problem) > 1 && !needsLabels(problem.spec)) return;
    // Another cell would change how examinees are routed.
    const mayMove = (copy: Copy): boolean => isFree(copy) && !copy.form.requirements.some(isPrecision);
    const items = new Set(copies.flatMap(({ written }) => written));
    yield* this.moveNew([...items].filter(({ holders }) => holders.every(mayMove)));
  }

  plan(): Plan {
    const countsOf = (items: NewItem[]): CellCount[] =>
      items.at(0)?.label === undefined
        ? mergeCounts(items.map(({ cell }) => ({ cell, count: 1 })))
        : mergeLabelled(items.map(({ cell, label = 0 }) => ({ cell, label })));
    const selectionOf = ({ selection, held, written }: Copy): Selection => {
      const { stock, common } = selection;
      const inCommon = new Set<number | undefined>(common?.items.flatMap(({ labels = [] }) => labels));
      return {
        ...selection,
        items: countsOf(written),
        ...(stock && { stock: [...held].sort((left, right) => left - right) }),
        ...(common && { common: { ...common, items: countsOf(written.filter(({ label }) => inCommon.has(label))) } }),
      };
    };
    return { ...this.given, copies: this.copies.map((own) => own.map(selectionOf)) };
  }

  private *takeLess(copies: Copy[]): Task<void> {
    const { problem } = this.subproblem;
    const { stock } = problem;
    if (!stock) return;
    const { uses } = usageOf(problem, this.given.copies.flat());
    const inCommon = new Set(this.given.copies.flatMap(([first]) => first?.common?.stock ?? []));
    // Only an item that no form holds is sure to add to no overlap.
    const mostUses = overlapLimitOf(this.subproblem.limits) === undefined ? reuseOf(problem) : 1;
    const choices = new Map<Form, StockChoice>();
    const choiceOf = ({ form }: Copy): StockChoice =>
      remembered(choices, form, () => new StockChoice(stock, form, this.linesOf(form), uses, inCommon));
    const hasOneLength = ({ requirements }: Form): boolean =>
      requirements.some(({ measure, bound }) => measure.kind === "length" && bound.lower === bound.upper);
    for (const copy of copies.filter(({ form }) => !hasOneLength(form))) {
      choiceOf(copy).dropUnneeded(this.holdingOf(copy), copy.written.length > 0);
      yield;
    }
    const shares = ({ held }: Copy): boolean => [...held].some((item) => uses[item] > 1 || stock.items[item].isAnchor);
    for (let hasChanged = true; hasChanged; ) {
      hasChanged = false;
      for (const copy of copies.filter(shares)) {
        if (yield* choiceOf(copy).shareLess(this.holdingOf(copy), mostUses)) hasChanged = true;
      }
    }
  }

  private *moveNew(items: NewItem[]): Task<void> {
    const { problem, limits } = this.subproblem;
    const { cells } = this;
    if (items.length === 0) return;
    const onWriting = limits.filter((line) => !isOverlap(line));
    const written = new Tally(new Lines(problem, onWriting, 0));
    const all = new Set(this.copies.flat().flatMap((copy) => copy.written));
    for (const { cell, count = 1 } of [...all, ...this.given.surplus] as { cell: number; count?: number }[]) {
      written.add(cells.profileOf(cell), count);
      cells.count(cell, count);
    }
    for (const [place, item] of items.entries()) {
      // Where no other cell costs the same, no tally need be made.
      const tallies = (): Tally[] => [...item.holders.flatMap((copy) => this.holdingOf(copy).tallies), written];
      item.cell = cells.improve(item.cell, item.holders[0].form.shift, tallies);
      if ((place + 1) % TIES_EFFORT.itemsBetweenPauses === 0) yield;
    }
  }

  private linesOf(form: Form): Lines {
    return remembered(
      this.lines,
      form,
      () =>
        new Lines(
          this.subproblem.problem,
          form.requirements.filter((line) => !isCommon(line) && !isAcross(line)),
          form.shift,
        ),
    );
  }

  private tallyOf(copy: Copy): Tally {
    return remembered(this.tallies, copy, () => this.tallyOver(this.linesOf(copy.form), [copy]));
  }

  private holdingOf(copy: Copy): Holding {
    const routes = this.routes.get(copy) ?? [];
    return {
      held: copy.held,
      tallies: [this.tallyOf(copy), ...routes.map(({ tally }) => tally)],
      alongside: routes.flatMap(({ modules }) => modules.map(({ held }) => held)),
    };
  }

  private findRoutes(): void {
    const { problem, forms } = this.subproblem;
    for (const { panel, first, places } of panelsOf(forms)) {
      const lines = new Lines(
        problem,
        formAcross(first, "route", "").requirements.filter(({ part }) => !part),
        0,
      );
      for (let copy = 0; copy < first.copies; copy++) {
        for (const route of panel.routes) {
          const modules = route.flatMap((module) => this.copies[places[module] ?? -1]?.[copy] ?? []);
          const tally = this.tallyOver(lines, modules);
          for (const module of modules) remembered(this.routes, module, (): Route[] => []).push({ modules, tally });
        }
      }
    }
  }

  private tallyOver(lines: Lines, copies: Copy[]): Tally {
    const tally = new Tally(lines);
    for (const { held, written } of copies) {
      for (const item of held) tally.add(this.subproblem.problem.stock?.items[item].profile, 1);
      for (const { cell } of written) tally.add(this.cells.profileOf(cell), 1);
    }
    return tally;
  }
}
