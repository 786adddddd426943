// The text of single fields: comparing it, and showing it in messages.
import { type Diagnostic, nameKey, parseNumber, type Written } from "@ibd/language";

const LONGEST_QUOTE = 60;

/** Numbers match by value, and other text whatever its case. */
export function sameValue(left: string, right: string): boolean {
  if (left === right || nameKey(left) === nameKey(right)) return true;
  const number = parseNumber(left);
  // Long codes made of digits round to the same number without being the same code.
  return number !== undefined && Math.abs(number) <= Number.MAX_SAFE_INTEGER && number === parseNumber(right);
}

/** Blank, or written as statistics programs write a value that is not there. */
export function isAbsent(text: string): boolean {
  return /^(|\.|na|n\/a|nan|null)$/i.test(text);
}

export function hasDecimalComma(text: string): boolean {
  return /^[-+−]?[\d.]*,\d+(e[-+]?\d+)?$/i.test(text);
}

export function decimalCommaError(text: string, name: string, file: Written, row: number): Diagnostic {
  return {
    severity: "error",
    code: "decimal-comma",
    message: `Row ${row} of "${file.text}" has ${quoted(text)} for ${name}, and a number with a comma cannot be read.`,
    hint: "Save the file with a point as its decimal mark and no thousands separator.",
    span: file.span,
    source: { file: file.text, row },
  };
}

/** A file's text on one line of a message. */
export function quoted(text: string): string {
  const line = text.replace(/[\p{Cc}\s]+/gu, " ");
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}"`;
}

export function listed(entries: readonly (string | number)[], most: number): string {
  const shown = entries.slice(0, most).join(", ");
  return entries.length > most ? `${shown} and ${entries.length - most} more` : shown;
}
