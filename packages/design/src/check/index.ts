// The independent checker. Of the code that builds models, it shares only the response model.
import type { Form, Requirement } from "@ibd/language";
import type { Problem, Selection } from "../problem.ts";
import type { RequirementResult } from "../result.ts";
import { type Contents, contentsOf, countOf } from "./contents.ts";
import { satisfies } from "./profiles.ts";
import { measureLine, resultOf } from "./requirement.ts";

export interface FormCheck {
  valid: boolean;
  faults: string[];
  /** Of this one copy, its stimuli included. */
  cost: number;
  length: number;
  /** In the order of the form's requirements. */
  requirements: RequirementResult[];
}

function valuesOf(problem: Problem, line: Requirement, shift: number, contents: Contents): RequirementResult["values"] {
  const { part } = line;
  if (!part || part.kind === "blueprint") return measureLine(problem, line, shift, contents.items);
  if (part.kind === "discrete") return measureLine(problem, line, shift, contents.discrete);
  if (part.kind === "stimuli") {
    const stimuli = contents.sets.map(({ stimulus }) => ({ profile: stimulus, count: 1 }));
    return measureLine(problem, line, shift, stimuli);
  }
  return contents.sets
    .filter(({ stimulus }) => !part.filter || satisfies(part.filter, stimulus, problem.response))
    .flatMap(({ set, items }) =>
      measureLine(problem, line, shift, items).map(({ levels, value, met }) => ({ levels, set, value, met })),
    );
}

/** Works out every requirement of a form from the items and sets of one copy. */
export function checkForm(problem: Problem, form: Form, selection: Selection): FormCheck {
  const faults: string[] = [];
  const contents = contentsOf(problem, form, selection, faults);
  const requirements = form.requirements.map((requirement) => {
    const result = resultOf(requirement, form.shift, valuesOf(problem, requirement, form.shift, contents));
    const missed = result.values.find(({ met }) => !met);
    if (missed) {
      const levels = requirement.per.length > 0 ? ` for ${JSON.stringify(missed.levels)}` : "";
      const where = missed.set ? ` in set ${missed.set}` : result.part === "stimuli" ? " over the stimuli" : "";
      faults.push(
        `Line ${result.line}: ${result.label} is ${missed.value}${levels}${where}, but must be ${requirement.boundText}.`,
      );
    }
    return result;
  });
  return { valid: faults.length === 0, faults, cost: contents.cost, length: countOf(contents.items), requirements };
}
