// What to call the lines that measure a part of a form.
import type { Requirement } from "@ibd/language";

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
