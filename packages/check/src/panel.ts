// The check of what the modules of a panel must meet together.
import type { Profile } from "@ibd/irt";
import { formAcross, type PanelOfForms, type Requirement, routeName } from "@ibd/language";
import type { Plan, Problem, Selection } from "@ibd/problem";
import type { RequirementResult } from "@ibd/schema";
import { contentsOf, examineForm, type FormCheck, faultOf } from "./form.ts";
import { isWithin, resultOf } from "./requirement.ts";
import { Routing } from "./routing.ts";
import { checkValues } from "./stock.ts";

/** Of one copy. */
export interface PanelCheck {
  /** In the panel's order. */
  routes: FormCheck[];
  /** The panel's own lines and goals. */
  requirements: RequirementResult[];
  goals: RequirementResult[];
  /** By module. */
  items: Profile[][];
}

export function checkPanel(problem: Problem, own: PanelOfForms, plan: Plan, faults: string[]): PanelCheck[] {
  const { panel, first, places } = own;
  const ofRoutes = { ...formAcross(first, "route", panel.name), sets: { allowsDiscrete: true } };
  const ofPanel = formAcross(first, "panel", panel.name);
  return Array.from({ length: first.copies }, (_, copy) => {
    const found: string[] = [];
    const held = places.map((place) => plan.copies[place ?? -1]?.[copy] ?? { items: [] });
    const routes = panel.routes.map((route) => {
      const whole = joined(route.map((module) => held[module]));
      const { check } = examineForm(problem, ofRoutes, whole);
      const labels = [
        whole.items.flatMap((item) => item.labels ?? []),
        whole.sets?.flatMap((set) => set.label ?? []),
      ].flat();
      const twice = new Set(labels).size < labels.length ? ["A new item or stimulus is on it twice."] : [];
      found.push(...[...check.faults, ...twice].map((fault) => `Route ${routeName(panel, route)}: ${fault}`));
      return check;
    });
    checkValues(problem, ofPanel, joined(held), found);
    const items = held.map((selection) =>
      contentsOf(problem, ofRoutes, selection, []).items.flatMap(({ profile, count }) =>
        Array<Profile>(count).fill(profile),
      ),
    );
    const routing = new Routing(problem, panel, items);
    const measure = (line: Requirement): RequirementResult => {
      const value = routing.informationAt("theta" in line.measure ? line.measure.theta : Number.NaN);
      return resultOf(line, 0, [{ levels: {}, value, met: isWithin(value, line.bound) }]);
    };
    const requirements = ofPanel.requirements.map((line) => {
      const result = measure(line);
      if (!result.met) found.push(faultOf(line, result));
      return result;
    });
    faults.push(...found.map((fault) => `Panel ${panel.name}, copy ${copy + 1}: ${fault}`));
    return { routes, requirements, goals: ofPanel.goals.map(({ line }) => measure(line)), items };
  });
}

function joined(modules: Selection[]): Selection {
  return {
    items: modules.flatMap(({ items }) => items),
    stock: modules.flatMap(({ stock = [] }) => stock),
    sets: modules.flatMap(({ sets = [] }) => sets),
  };
}
