// Panels: their routes, and which of a module's lines are its own.
import { remembered } from "@ibd/common";
import type { Form, Module, Panel, Requirement } from "./spec.ts";

export type ModuleForm = Form & { module: Module };

/** Estimates of ability are kept within this distance of 0, since a perfect score has no finite one. */
export const FURTHEST_ESTIMATE = 5;

/** Whether it measures the routes or the panel, and so several modules together. */
export function isAcross({ inPanel }: Requirement): boolean {
  return inPanel !== undefined && inPanel.over !== "module";
}

/** The panel's own `sem` and `information`, which depend on how examinees are routed. */
export function isPrecision({ inPanel }: Requirement): boolean {
  return inPanel?.over === "panel";
}

export function isModule(form: Form): form is ModuleForm {
  return form.module !== undefined;
}

export function withoutLinesAcross(form: Form): Form {
  if (!form.module) return form;
  const requirements = form.requirements.filter((line) => !isAcross(line));
  return { ...form, requirements, goals: form.goals.filter(({ line }) => !isAcross(line)) };
}

/** The lines and goals that a module has on its routes, or on its panel, as a form. */
export function formAcross(module: Form, over: "route" | "panel", name: string): Form {
  const { span, blockSpan, copies } = module;
  const requirements = module.requirements.filter(({ inPanel }) => inPanel?.over === over);
  const goals = module.goals.filter(({ line }) => line.inPanel?.over === over);
  return { name, span, blockSpan, copies, shift: 0, requirements, goals };
}

/** The same for a form however it is renamed or stripped of lines. Modules may share a place in the text. */
export function formKey({ span, module }: Form): string {
  return `${span.start} ${module?.index ?? ""}`;
}

/** A panel among some forms. An explanation leaves out modules that have no lines, and those stay empty. */
export interface PanelOfForms {
  panel: Panel;
  /** One of its modules. */
  first: ModuleForm;
  /** By module: its place among the forms. */
  places: (number | undefined)[];
}

export function panelsOf(forms: Form[]): PanelOfForms[] {
  const panels = new Map<number, PanelOfForms>();
  for (const [place, form] of forms.entries()) {
    if (!isModule(form)) continue;
    const { panel, index } = form.module;
    const fresh = (): PanelOfForms => ({ panel, first: form, places: panel.modules.map(() => undefined) });
    remembered(panels, panel.span.start, fresh).places[index] = place;
  }
  return [...panels.values()];
}

/** `stages` has the number of modules in each. */
export function modulesOf(stages: number[]): Panel["modules"] {
  return stages.flatMap((count, stage) =>
    Array.from({ length: count }, (_, level) => ({ name: `${stage + 1}${String.fromCharCode(65 + level)}`, stage })),
  );
}

/** "1A-2B-3B" */
export function routeName({ modules }: Panel, route: number[]): string {
  return route.map((module) => modules[module].name).join("-");
}

/**
 * Whether a route may go from one level of a stage to one of the next. Levels are counted from the middle of each stage.
 * It moves by at most one, unless that would leave a module with no way in or out.
 */
function mayFollow(from: number, fromCount: number, to: number, toCount: number): boolean {
  const [here, there] = [from - (fromCount - 1) / 2, to - (toCount - 1) / 2];
  const nearest = (level: number, count: number): number => Math.max((1 - count) / 2, Math.min((count - 1) / 2, level));
  return Math.abs(here - there) <= 1 || nearest(here, toCount) === there || nearest(there, fromCount) === here;
}

/** `stages` has the number of modules in each. */
export function routesOf(stages: number[]): number[][] {
  let [routes, first] = [[[0]], 0];
  for (const [stage, count] of stages.slice(1).entries()) {
    const [before, next] = [first, first + stages[stage]];
    routes = routes.flatMap((route) =>
      [...Array(count).keys()]
        .filter((level) => mayFollow(route[stage] - before, stages[stage], level, count))
        .map((level) => [...route, next + level]),
    );
    first = next;
  }
  return routes;
}
