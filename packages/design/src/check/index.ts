// The independent checker. Of the code that builds models, it shares only the response model.
import type { Form } from "@ibd/language";
import type { Problem, Selection } from "../problem.ts";
import type { RequirementResult } from "../result.ts";
import { decodeCell, satisfies } from "./profiles.ts";
import { type CountedItem, checkRequirement } from "./requirement.ts";

export interface FormCheck {
  valid: boolean;
  faults: string[];
  /** Of this one copy. */
  cost: number;
  length: number;
  /** In the order of the form's requirements. */
  requirements: RequirementResult[];
}

/** Works out every requirement of a form from the items of one copy. */
export function checkForm(problem: Problem, form: Form, selection: Selection): FormCheck {
  const { cells, response, costs } = problem;
  const faults: string[] = [];
  const items: CountedItem[] = [];
  let cost = 0;
  let length = 0;
  for (const { cell, count } of selection.items) {
    if (!Number.isInteger(cell) || cell < 0 || cell >= cells.count) {
      faults.push(`There is no cell ${cell}.`);
      continue;
    }
    if (!Number.isSafeInteger(count) || count <= 0) {
      faults.push(`Cell ${cell} has ${count} items, which is not a whole number above zero.`);
    }
    const profile = decodeCell(cells, cell);
    if (cells.table.never.some((never) => satisfies(never, profile, response))) {
      faults.push(`Cell ${cell} is ruled out by a \`never\` line.`);
    }
    items.push({ profile, count });
    cost += count * costs.unit[cell];
    length += count;
  }
  const requirements = form.requirements.map((requirement) => {
    const result = checkRequirement(problem, requirement, form.shift, items);
    const missed = result.values.find(({ met }) => !met);
    if (missed) {
      const where = requirement.per.length > 0 ? ` for ${JSON.stringify(missed.levels)}` : "";
      faults.push(
        `Line ${result.line}: ${result.label} is ${missed.value}${where}, but must be ${requirement.boundText}.`,
      );
    }
    return result;
  });
  return { valid: faults.length === 0, faults, cost, length, requirements };
}
