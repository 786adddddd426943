// The rows across the modules of a panel. A route is a form with no pieces of its own, which its modules feed.
import { remembered } from "@ibd/common";
import { type Form, formAcross, type Panel, panelsOf, routeName } from "@ibd/language";
import { linesOfPart } from "./kinds.ts";
import { openScope, type Scope } from "./scope.ts";
import { emptyIntake, type Intake, type Site } from "./site.ts";
import { openRules } from "./stock.ts";
import type { SumRows } from "./sums.ts";
import type { CopyGroup, Writing } from "./writing.ts";

/** A route of some copies of a panel, or else their precision. */
export interface Across {
  isRoute: boolean;
  /** The groups that feed it. */
  groups: number[];
  scopes: SumRows[][];
}

export class PanelRows {
  readonly across: Across[] = [];
  /** By group: what it feeds, and the rows that keep its shared new items from being twice on a route. */
  private readonly fed: Intake[][];
  private readonly limits: SumRows[][];
  private readonly opened: Scope[] = [];

  /** `byForm` has the groups of each form. The n-th groups of a panel's modules are of the same copies. */
  constructor(
    private readonly site: Site,
    private readonly groups: CopyGroup[],
    byForm: number[][],
    private readonly writing: Writing,
  ) {
    [this.fed, this.limits] = [groups.map(() => []), groups.map(() => [])];
    for (const { panel, places } of panelsOf(byForm.map(([group]) => groups[group].form))) {
      const all = places.map((place) => byForm[place ?? -1] ?? []);
      const count = Math.max(...all.map(({ length }) => length));
      for (let turn = 0; turn < count; turn++) {
        const ofModules = all.map((own) => own.at(turn));
        const name = count > 1 ? `${panel.name} copy ${turn + 1}` : panel.name;
        for (const route of panel.routes) this.addRoute(panel, name, route, ofModules);
        this.addPrecision(
          name,
          ofModules.flatMap((group) => group ?? []),
        );
      }
    }
  }

  /** Nothing for a group that is no module. */
  fedBy(group: number): Intake | undefined {
    const intakes = this.fed[group];
    if (intakes.length === 0) return undefined;
    const all = emptyIntake();
    for (const intake of intakes) {
      for (const part of ["items", "discrete", "stimuli"] as const) all[part].push(...intake[part]);
      for (const [piece, entries] of intake.rules) remembered(all.rules, piece, (): number[] => []).push(...entries);
    }
    return all;
  }

  limitsOf(group: number): SumRows[] {
    return this.limits[group];
  }

  /** Call it after every form. */
  close(): void {
    for (const scope of this.opened) scope.close();
  }

  private addRoute(panel: Panel, name: string, route: number[], ofModules: (number | undefined)[]): void {
    const groups = route.flatMap((module) => ofModules[module] ?? []);
    if (groups.length === 0) return;
    const { form: module, copies } = this.groups[groups[0]];
    const form = formAcross(module, "route", `${name} route ${routeName(panel, route)}`);
    const site = { ...this.site, copies };
    const first = site.scopes.length;
    const open = (lines: Form["requirements"], part: string): SumRows[] => {
      this.opened.push(openScope(site, `${form.name}${part}`, lines, 0));
      return this.opened[this.opened.length - 1].sums;
    };
    const intake = {
      items: open(
        form.requirements.filter(({ part }) => !part),
        "",
      ),
      stimuli: open(linesOfPart(form, "stimuli"), " stimuli"),
      discrete: open(linesOfPart(form, "discrete"), " discrete"),
      rules: openRules(site, form, true),
    };
    this.across.push({ isRoute: true, groups, scopes: site.scopes.slice(first).map(({ sums }) => sums) });
    const limits = this.writing.limitsFor(copies);
    for (const group of groups) {
      this.fed[group].push(intake);
      this.limits[group].push(...limits);
    }
  }

  /** Its lines are sums only once a search has assumed how examinees are routed. Until then they are left out. */
  private addPrecision(name: string, groups: number[]): void {
    const { form, copies } = this.groups[groups[0]];
    const { requirements } = formAcross(form, "panel", name);
    if (requirements.length === 0 || !form.module?.assumed) return;
    const { sums } = openScope({ ...this.site, copies, isRelaxed: true }, name, requirements, 0);
    this.across.push({ isRoute: false, groups, scopes: [sums] });
    for (const group of groups) {
      const { assumed = {} } = this.groups[group].form.module ?? {};
      const items = sums.map((rows) => {
        const measure = rows.sum.requirement?.measure;
        return rows.times(measure && "theta" in measure ? assumed[measure.theta] : 0);
      });
      this.fed[group].push({ ...emptyIntake(), items });
    }
  }
}
