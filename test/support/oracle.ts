// The right answer for a description, from the plain model (one whole variable a cell) and HiGHS.
import loadHighs from "highs";
import { unitCosts } from "./costs.ts";
import type { Description, Requirement } from "./description.ts";
import { cellsOf, checkerOf, dot, type Ratio, ratiosOf, type WholeForm } from "./meaning.ts";

const highs = await loadHighs();

const OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_abs_gap: 0,
  mip_feasibility_tolerance: 1e-9,
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-9,
  time_limit: 60,
};

interface Row {
  weights: number[];
  sense: "<=" | ">=";
  limit: number;
}

/** A bound on a mean or a share is Σ (top − bound·bottom)·n against 0. */
function rowsOf({ top, bottom }: Ratio, { lower, upper }: Requirement): Row[] {
  const sides = [
    { sense: ">=", bound: lower },
    { sense: "<=", bound: upper },
  ] as const;
  return sides
    .filter(({ bound }) => Number.isFinite(bound))
    .map(({ sense, bound }) =>
      bottom
        ? { weights: top.map((weight, index) => weight - bound * bottom[index]), sense, limit: 0 }
        : { weights: top, sense, limit: bound },
    );
}

function programText(costs: readonly number[], rows: readonly Row[], whole: boolean): string {
  const sum = (weights: readonly number[]): string =>
    weights.map((weight, index) => `${weight < 0 ? "-" : "+"} ${Math.abs(weight)} n${index}`).join("\n ");
  return [
    `Minimize\n cost: ${sum(costs)}`,
    "Subject To",
    ...rows.map(({ weights, sense, limit }, index) => ` row${index}: ${sum(weights)} ${sense} ${limit}`),
    ...(whole ? ["General", ...costs.map((_, index) => ` n${index}`)] : []),
    "End",
  ].join("\n");
}

/**
 * The least cost of one copy of a form, or null if it has no blueprint. For a subset of the form's lines, pass
 * `{ ...form, requirements: subset }`. With `whole: false`, fractions of items are allowed.
 */
export function leastCost(description: Description, form: WholeForm, { whole = true } = {}): number | null {
  const { items, cost, scale = 1 } = description;
  const cells = cellsOf(items, scale);
  const costs = unitCosts(cost, items, cells);
  const rows = form.requirements.flatMap((requirement) =>
    ratiosOf(requirement.left, cells, scale, form.shift).flatMap((ratio) => rowsOf(ratio, requirement)),
  );
  const solution = highs.solve(programText(costs, rows, whole), OPTIONS);
  // Costs are above zero, so the program cannot be unbounded.
  if (/infeasible/i.test(solution.Status)) return null;
  if (solution.Status !== "Optimal") throw new Error(`HiGHS ended with "${solution.Status}".`);
  if (!whole) return solution.ObjectiveValue;
  const counts = cells.map((_, index) => Math.round(solution.Columns[`n${index}`].Primal));
  if (!checkerOf(form, cells, scale)(counts)) throw new Error("The blueprint from HiGHS breaks a requirement.");
  return dot(costs, counts);
}
