// What the sentences of an explanation call lines, levels and counts.
import type { InnerBlock, Requirement } from "@ibd/language";

export function blockOf({ part }: Requirement): InnerBlock | undefined {
  return part && "span" in part ? part : undefined;
}

/** "count", "count in each set" or "the stimuli's count". */
export function nameOf({ part, label, measure }: Requirement): string {
  if (measure.kind === "overlap") return "the overlap";
  if (part?.kind === "common") return "the number of common items";
  if (part?.kind === "blueprint") return `the ${label} of the items to write`;
  if (part?.kind === "set") return `${label} in ${part.label}`;
  return part?.kind === "stimuli" ? `the stimuli's ${label}` : label;
}

/** "1 item", "3 stimuli" */
export function countInWords(count: number, line?: Requirement): string {
  const [one, many] = line?.part?.kind === "stimuli" ? ["stimulus", "stimuli"] : ["item", "items"];
  return `${count} ${count === 1 ? one : many}`;
}

/** "levels of content" */
export function levelsInWords({ per }: Requirement): string {
  const kind = per.length > 1 ? "combinations" : per[0].kind;
  return `${kind} of ${per.map(({ name }) => name).join(" and ")}`;
}
