// Lines that measure a part of a form: which table they read, and what to call them.
import type { Requirement } from "@ibd/language";
import type { Cells, Problem } from "../problem.ts";

export function cellsOf({ cells, stimuli }: Problem, { part }: Requirement): Cells {
  return part?.kind === "stimuli" && stimuli ? stimuli.cells : cells;
}

/** "count", "count in each set" or "the stimuli's count". */
export function nameOf({ part, label }: Requirement): string {
  if (part?.kind === "set") return `${label} in ${part.label}`;
  return part?.kind === "stimuli" ? `the stimuli's ${label}` : label;
}

/** "1 item", "3 stimuli" */
export function amountOf(count: number, line?: Requirement): string {
  const [one, many] = line?.part?.kind === "stimuli" ? ["stimulus", "stimuli"] : ["item", "items"];
  return `${count} ${count === 1 ? one : many}`;
}
