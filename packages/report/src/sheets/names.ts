// Text within the limits of Excel.
import { escapeControl, neutralise } from "../text.ts";

const MOST_NAME_LENGTH = 31;
const MOST_CELL_LENGTH = 32_767;

/** Never parts the two halves of one character. */
function cut(text: string, length: number): string {
  return text.slice(0, length).replace(/\p{Cs}$/u, "");
}

/** Shows what XML cannot hold, which would otherwise vanish. */
function visible(text: string): string {
  return neutralise(text).replace(/[\p{Cs}\uFDD0-\uFDEF\uFFFE\uFFFF]/gu, escapeControl);
}

export function cellText(text: string): string {
  const shown = visible(text);
  return shown.length > MOST_CELL_LENGTH ? `${cut(shown, MOST_CELL_LENGTH - 1)}…` : shown;
}

/** In a workbook, `_x0041_` stands for A unless its first character is itself written that way. */
export function storedText(text: string): string {
  // The library looks texts up in a plain object, and so loses "constructor". It drops the NUL after that look-up.
  if (text in Object.prototype) return `\0${text}`;
  return cellText(text).replace(/_(?=x[0-9a-f]{4}_)/gi, "_x005F_");
}

/** Numbers each name that an earlier one has taken, in any letter case. */
export function madeUnique(names: readonly string[], mostLength = Number.POSITIVE_INFINITY): string[] {
  const taken = new Set<string>();
  const keyOf = (name: string): string => name.normalize("NFKC").toUpperCase();
  return names.map((name) => {
    let unique = name;
    for (let number = 2; taken.has(keyOf(unique)); number++) {
      const ending = ` (${number})`;
      unique = cut(name, mostLength - ending.length) + ending;
    }
    taken.add(keyOf(unique));
    return unique;
  });
}

export function sheetNames(wishes: readonly string[]): string[] {
  const legal = wishes.map((wish) => {
    const name = visible(wish).replace(/[[\]/\\:*?]|_(?=x[0-9a-f]{4}_)/gi, " ");
    return cut(name.replace(/^[\s']+/, ""), MOST_NAME_LENGTH).replace(/[\s']+$/, "") || "Writer";
  });
  // Excel keeps this name for itself.
  return madeUnique(["History", ...legal], MOST_NAME_LENGTH).slice(1);
}
