// What the sentences of an explanation call lines, levels and counts.
import type { InnerBlock, Requirement } from "@ibd/language";

export function blockOf({ part }: Requirement): InnerBlock | undefined {
  return part && "span" in part ? part : undefined;
}

/** "count", "count in each set", "the stimuli's count" or "count in module 2A". */
export function nameOf(line: Requirement): string {
  return line.inPanel ? `${nameInForm(line)} in ${line.inPanel.block}` : nameInForm(line);
}

/** "form Regular", "module Reading 2A", "panel Reading" or "each route of panel Reading". */
export function ownerOf({ owner, inPanel }: Requirement): string {
  if (!inPanel) return `form ${owner}`;
  if (inPanel.over === "panel") return `panel ${owner}`;
  return inPanel.block.startsWith("each") ? `${inPanel.block} of panel ${owner}` : `module ${owner}`;
}

function nameInForm({ part, label, measure }: Requirement): string {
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
