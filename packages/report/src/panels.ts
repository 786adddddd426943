// A panel's modules and copies taken together, in the words that every format shares.
import { counted, listed, remembered, sumOf } from "@ibd/common";
import type { FormSummary, PanelEntry, RequirementResult, Result } from "@ibd/schema";
import { describeLengths, overAll } from "./copies.ts";
import { formatCost } from "./numbers.ts";
import { writesNothing } from "./work.ts";

export interface PanelGroup {
  name: string;
  modules: FormSummary[];
  /** Empty without a blueprint. */
  copies: PanelEntry[];
}

export function panelsOf({ summaries, panels }: Result): PanelGroup[] {
  return [...new Set(summaries.flatMap(({ panel }) => panel ?? []))].map((name) => ({
    name,
    modules: summaries.filter(({ panel }) => panel === name),
    copies: panels.filter((copy) => copy.name === name),
  }));
}

export function isModule({ panel }: FormSummary): boolean {
  return panel !== undefined;
}

export function hasPanels({ summaries }: Result): boolean {
  return summaries.some(isModule);
}

/** The summaries that are not of modules. */
export function plainForms({ summaries }: Result): FormSummary[] {
  return summaries.filter((form) => !isModule(form));
}

/** "2A", of "Reading 2A". */
export function shortName({ name }: { name: string }): string {
  return name.slice(name.lastIndexOf(" ") + 1);
}

/** What to call any one of the result's forms, if all its panels are called `word`. */
export function nounFor(result: Result, word: "panel" | "module"): string {
  return hasPanels(result) && plainForms(result).length === 0 ? word : "form";
}

/** "3 panels of 7 modules and 2 forms", counting each copy. */
export function describePlanned(result: Result): string {
  const forms = sumOf(plainForms(result), ({ copies }) => copies);
  const panels = panelsOf(result).map(
    ({ modules }) => `${counted(modules[0].copies, "panel")} of ${counted(modules.length, "module")}`,
  );
  return listed([...panels, ...(forms > 0 || panels.length === 0 ? [counted(forms, "form")] : [])]);
}

/** Of a panel that has a blueprint. */
export function describePanel(result: Result, { modules, copies }: PanelGroup): string {
  const [{ stages, routes }] = copies;
  const cost = sumOf(modules, (module) => module.cost ?? 0);
  return [
    `${counted(copies.length, "copy", "copies")} of ${counted(modules.length, "module")} (${stages.map((stage) => stage.modules.length).join("-")})`,
    `${counted(routes.length, "route")} of ${describeLengths({ layouts: copies.flatMap((copy) => copy.routes) })}`,
    ...(writesNothing(result) ? [] : [`cost ${formatCost(cost)}${copies.length > 1 ? " in all" : ""}`]),
  ].join(", ");
}

/** What one line achieves in every copy, and in every module or route that it applies to. */
export interface PanelLine<Line> {
  /** Such as "each route" or "module 2A". Absent for the panel's own lines. */
  owner?: string;
  all: Line[];
}

type Holder = Pick<PanelEntry, "requirements" | "goals">;

/** The panel's own lines, then those of its routes, then those of its modules. */
export function linesOf<Line extends RequirementResult>(
  { modules, copies }: PanelGroup,
  pick: (holder: Holder) => Line[],
): PanelLine<Line>[] {
  const across = (holders: Holder[], owner?: string): PanelLine<Line>[] =>
    holders
      .slice(0, 1)
      .flatMap((first) => pick(first).map((_, at) => ({ owner, all: holders.map((one) => pick(one)[at]) })));
  const ofModules = new Map<string, { names: Set<string>; all: Line[] }>();
  for (const module of modules) {
    for (const line of module.layouts.flatMap(pick)) {
      // A module's shift makes another line of it.
      const key = JSON.stringify([line.line, line.label, line.theta, line.lower, line.upper]);
      const { names, all } = remembered(ofModules, key, () => ({ names: new Set<string>(), all: [] }));
      names.add(shortName(module));
      all.push(line);
    }
  }
  const ownerOf = (names: string[]): string =>
    names.length === modules.length ? "each module" : `${names.length > 1 ? "modules" : "module"} ${listed(names)}`;
  return [
    ...across(copies),
    ...across(
      copies.flatMap(({ routes }) => routes),
      "each route",
    ),
    ...[...ofModules.values()].map(({ names, all }) => ({ owner: ownerOf([...names]), all })),
  ];
}

/** Under the heading of its owner. */
export function headed(line: RequirementResult, owner: string | undefined): RequirementResult {
  return owner === undefined ? line : { ...line, block: line.block ? `${owner}, ${line.block}` : owner };
}

/** One table for the whole panel, with each line's least and greatest value. */
export function requirementsOf(panel: PanelGroup): RequirementResult[] {
  return linesOf(panel, ({ requirements }) => requirements).map(({ owner, all }) => headed(overAll(all), owner));
}
