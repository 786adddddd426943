// Puts a part of a spec into a whole one, as a reader would.
import { hasErrors, readSpec } from "@ibd/language";

const TOP_BLOCK = /^(\w[^{\n:]*?) *\{(?:.*\}.*|[\s\S]*?^\})$/gm;

const blocksIn = (spec: string) => [...spec.matchAll(TOP_BLOCK)].map(([text, heading]) => ({ text, heading }));
const leftSide = (line: string): string => line.split(":")[0].trim();

export const isWhole = (text: string): boolean => /^(items|bank \w+) \{/m.test(text) && /^(form|panel) /m.test(text);

/** A block replaces the one with its heading, or is added. Loose lines go into the last block that accepts them. */
export function withFragment(spec: string, fragment: string, lead: string): string {
  const blocks = blocksIn(fragment);
  if (
    blocks.length === 0 ||
    fragment
      .replace(TOP_BLOCK, "")
      .replace(/\/\/.*/g, "")
      .trim() !== ""
  ) {
    return withLines(spec, fragment, lead);
  }
  return blocks.reduce((whole, { text, heading }) => {
    const old = blocksIn(whole).find((block) => block.heading === heading);
    return old ? whole.replace(old.text, () => text) : `${whole}\n${text}\n`;
  }, spec);
}

function withLines(spec: string, fragment: string, lead: string): string {
  const lines = fragment.trimEnd().split("\n");
  const attempts = blocksIn(spec).flatMap(({ text, heading }) => {
    const old = text.split("\n");
    const kept = old.map(
      (line) => lines.find((other) => line.includes(":") && leftSide(other) === leftSide(line)) ?? line,
    );
    const added = lines.filter((line) => !kept.includes(line) || !line.includes(":"));
    // Any misspelt statement would pass there for a new attribute.
    if (["items", "stimuli"].includes(heading) && added.length > 0 && !lead.includes(`\`${heading}\``)) return [];
    return spec.replace(text, () => [...kept.slice(0, -1), ...added, ...kept.slice(-1)].join("\n"));
  });
  return attempts.findLast((attempt) => !hasErrors(readSpec(attempt).diagnostics)) ?? attempts[attempts.length - 1];
}
