// The labels of new items and stimuli, and other numbered things, told in runs.
import { counted } from "@ibd/common";
import type { WriteEntry } from "@ibd/schema";

/** "1 to 4, 7, 8", or "new-1 to new-4". Each name ends in its number. */
export function formatRuns(names: readonly string[]): string {
  const runs: string[][] = [];
  for (const name of inOrder(names)) {
    const run = runs.at(-1);
    if (run && numberOf(run[run.length - 1]) + 1 === numberOf(name)) run.push(name);
    else runs.push([name]);
  }
  return runs.flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run)).join(", ");
}

export function inOrder(names: readonly string[]): string[] {
  return names.toSorted((left, right) => numberOf(left) - numberOf(right));
}

function numberOf(name: string): number {
  return Number(name.slice(name.lastIndexOf("-") + 1));
}

export function hasLabels(entries: readonly { labels?: string[] }[]): boolean {
  return entries.some(({ labels }) => labels);
}

/** For a row of what to write. Empty without labels. */
export function describeLabels({ count, labels }: WriteEntry): string {
  if (!labels) return "";
  const rest = count - labels.length;
  return formatRuns(labels) + (rest > 0 ? `, and ${counted(rest, "item")} in no form` : "");
}
