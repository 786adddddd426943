import type { Form } from "@ibd/language";
import type { Problem, Selection } from "@ibd/problem";
import { type Program, ProgramBuilder, type Solution } from "@ibd/solver";
import { openScope } from "./scope.ts";
import { addSets, type Slots } from "./sets.ts";
import { compactSite, countsOf, type Reader, type Site } from "./site.ts";
import { openStock } from "./stock.ts";
import type { SumRows } from "./sums.ts";

/** The program for one copy of a form. */
export interface FormModel {
  program: Program;
  /** Which rows belong to which line. */
  sums: SumRows[];
  read: (solution: Solution) => Selection;
}

export function buildFormModel(
  problem: Problem,
  form: Form,
  { isRelaxed, slots }: { isRelaxed?: boolean; slots?: Slots } = {},
): FormModel {
  const site = compactSite(new ProgramBuilder(), problem, isRelaxed);
  const read = addForm(site, form, slots);
  return {
    program: site.builder.build(),
    sums: site.scopes.flatMap(({ sums }) => sums),
    read: (solution) => read(countsOf(solution)),
  };
}

export function addForm(site: Site, form: Form, slots?: Slots): Reader<Selection> {
  const lines = form.requirements.filter(({ part }) => !part);
  const scope = openScope(site, form.name, lines, form.shift);
  const stock = openStock(site, form);
  site.intake?.items.push(...scope.sums);
  const whole = { ...scope, sums: [...scope.sums, ...(site.fed?.items ?? [])] };
  if (form.sets) {
    const read = addSets(site, form, whole, stock, slots);
    scope.close();
    return read;
  }
  const sums = [...whole.sums, ...(site.fed?.discrete ?? [])];
  const read = site.addItems({ ...whole, sums, costs: site.problem.costs, role: "form" });
  const readStock = stock?.addItems(undefined, sums);
  scope.close();
  return (counts) => ({ items: read(counts), stock: readStock?.(counts) });
}
