// The items that all the copies of a form have in common. They are one more form, whose pieces count in every copy too.
import { remembered } from "@ibd/common";
import { type Form, isCommon, type Requirement, traitsOf } from "@ibd/language";
import { emptyIntake, type Intake } from "./site.ts";
import { isBounded, type SumRows } from "./sums.ts";

/** Sets and units are common as a whole, so their lines hold for it. So do the form's upper limits, which bound its size. */
export function commonPartOf(form: Form, name: string): Form {
  const requirements = form.requirements.flatMap((line): Requirement | [] => {
    const { part, rule, measure, filter, per, bound } = line;
    if (isCommon(line)) return { ...line, part: undefined, measure: { kind: "length" } };
    if (rule) return rule.kind === "together" ? line : [];
    if (part?.kind === "set") return line;
    const isSize = traitsOf(measure).values === "whole" && !filter && per.length === 0 && bound.upper < Infinity;
    return isSize ? { ...line, bound: { ...bound, lower: -Infinity } } : [];
  });
  return { ...form, name: `${name} common`, copies: 1, requirements, goals: [] };
}

/** The rows of some groups of copies, for a piece that is in every one of those copies. */
export function intakeOfAll(groups: { intake: Intake; copies: number }[]): Intake {
  const all = emptyIntake();
  for (const { intake, copies } of groups) {
    const weighted = (sums: SumRows[]): SumRows[] =>
      sums.filter(({ sum }) => isBounded(sum)).map((rows) => rows.times(copies));
    for (const part of ["items", "discrete", "stimuli"] as const) all[part].push(...weighted(intake[part]));
    for (const [piece, entries] of intake.rules) {
      const own = remembered(all.rules, piece, (): number[] => []);
      for (const [index, value] of entries.entries()) own.push(index % 2 === 0 ? value : copies * value);
    }
  }
  return all;
}
