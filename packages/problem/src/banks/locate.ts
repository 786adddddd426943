// The text of a field -> a level or an interval.
import { type Dimension, parseNumber } from "@ibd/language";
import { type FieldNumber, isAbsent, textKey } from "@ibd/sheets";

type Miss = "blank" | "not-a-number" | "outside" | "no-level" | "several-levels" | "unclear";

/** An interval holds its lower edge, and the last one its upper edge too. */
export function intervalOf(edges: number[], value: number): number | Miss {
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
export function locator(attribute: Dimension): (text: string, number: FieldNumber) => number | Miss {
  if (attribute.kind === "intervals") {
    return (text, number) => {
      if (number === undefined) return isAbsent(text) ? "blank" : "not-a-number";
      return number === "unclear" ? number : intervalOf(attribute.edges, number);
    };
  }
  const asWritten = new Map(attribute.levels.map((level, position) => [level, position]));
  const byName = new Map(attribute.levels.map((level, position) => [textKey(level), position]));
  const byValue = new Map<FieldNumber, number>(
    attribute.levels.map((level, position) => [parseNumber(level), position]),
  );
  byValue.delete(undefined);
  const isList = (text: string): boolean => {
    const parts = text.split(/[,;|/&+\r\n]|\sand\s/i).filter((part) => part.trim() !== "");
    return parts.length > 1 && parts.every((part) => byName.has(textKey(part)));
  };
  return (text, number) => {
    const position = asWritten.get(text) ?? byName.get(textKey(text)) ?? byValue.get(number);
    if (position !== undefined) return position;
    if (isAbsent(text)) return "blank";
    if (isList(text)) return "several-levels";
    return number === "unclear" && attribute.values !== undefined ? number : "no-level";
  };
}

export function describeMiss(attribute: Dimension, miss: Miss): string {
  if (miss === "blank") return `${attribute.name} is blank`;
  if (miss === "several-levels") return `${attribute.name} holds several levels, where one is needed`;
  if (miss === "unclear") return `${attribute.name} can be read as two different numbers`;
  if (attribute.kind === "levels") return `${attribute.name} is none of its levels`;
  if (miss === "not-a-number") return `${attribute.name} is not a number`;
  return `${attribute.name} is outside ${attribute.edges[0]} to ${attribute.edges.at(-1)}`;
}
