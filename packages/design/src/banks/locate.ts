// The text of a field -> a level or an interval.
import { type Dimension, nameKey, parseNumber } from "@ibd/language";

export type Miss = "blank" | "not-a-number" | "outside" | "no-level";

/** An interval holds its lower edge, and the last one its upper edge too. */
function intervalOf(edges: number[], value: number): number | Miss {
  let low = 0;
  let high = edges.length - 1;
  if (value < edges[low] || value > edges[high]) return "outside";
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (value >= edges[middle]) low = middle;
    else high = middle;
  }
  return low;
}

/** Makes the function that gives the position for a field's text, or why it has none. */
export function locator(attribute: Dimension): (text: string) => number | Miss {
  if (attribute.kind === "intervals") {
    return (text) => {
      if (text === "") return "blank";
      const value = parseNumber(text);
      return value === undefined ? "not-a-number" : intervalOf(attribute.edges, value);
    };
  }
  const asWritten = new Map(attribute.levels.map((level, position) => [level, position]));
  const byName = new Map(attribute.levels.map((level, position) => [nameKey(level), position]));
  const byValue = new Map(attribute.levels.map((level, position) => [parseNumber(level), position]));
  byValue.delete(undefined);
  return (text) =>
    asWritten.get(text) ??
    byName.get(nameKey(text)) ??
    byValue.get(parseNumber(text)) ??
    (text === "" ? "blank" : "no-level");
}

export function isNumeric(attribute: Dimension): boolean {
  return attribute.kind === "intervals" || attribute.values !== undefined;
}

export function describeMiss(attribute: Dimension, miss: Miss): string {
  if (miss === "blank") return `${attribute.name} is blank`;
  if (attribute.kind === "levels") return `${attribute.name} is none of its levels`;
  if (miss === "not-a-number") return `${attribute.name} is not a number`;
  return `${attribute.name} is outside ${attribute.edges[0]} to ${attribute.edges.at(-1)}`;
}
