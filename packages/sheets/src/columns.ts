// Finding columns by their headings.
import { listed } from "@ibd/common";
import { closestSpelling, type Diagnostic, type Span, type Written } from "@ibd/language";
import type { Sheet } from "./sheet.ts";
import { uncalculatedIn } from "./uncalculated.ts";
import { quoted, textKey } from "./values.ts";

export interface NamedSheet {
  file: Written;
  sheet: Sheet;
}

/** A column to look for. */
export interface Lookup {
  /** Each file uses the first that it has. */
  headings: string[];
  /** Where the spec writes them, if it does. */
  span?: Span;
  /** The NAME for which a `column NAME: HEADING` line could be added. */
  name?: string;
}

/**
 * The position of the first of `wanted` that the sheet has. Case decides only between headings that differ in nothing
 * else. A heading that stands twice is an error, since either column might be meant.
 */
export function findColumn(
  { file, sheet }: NamedSheet,
  wanted: string | string[],
  diagnostics: Diagnostic[],
): number | undefined {
  const keys = sheet.headings.map(textKey);
  const heading = [wanted].flat().find((text) => keys.includes(textKey(text)));
  if (heading === undefined) return undefined;
  const alike = [...keys.keys()].filter((index) => keys[index] === textKey(heading));
  const exact = alike.filter((index) => sheet.headings[index] === heading);
  const matches = exact.length === 1 ? exact : alike;
  if (matches.length > 1) {
    diagnostics.push({
      severity: "error",
      code: "repeated-column",
      message: `Columns ${matches.map((index) => index + 1).join(" and ")} of "${file.text}" share the heading ${quoted(heading)}.`,
      hint: "Rename all but the one to be used. Headings match whatever their case.",
      span: file.span,
      source: { file: file.text, row: sheet.headingRow },
    });
  }
  if (matches.length === 1) diagnostics.push(...uncalculatedIn(file, sheet, matches[0]));
  return matches[0];
}

function asName(text: string): string {
  return /^[\p{L}\p{N}_]+$/u.test(text) ? text : `"${text}"`;
}

/** The error for a column that is in none of some sheets; it is laid at the first. */
export function missingColumn({ headings, span, name }: Lookup, searched: NamedSheet[]): Diagnostic {
  const { file, sheet } = searched[0];
  const found = [...new Set(searched.flatMap((named) => named.sheet.headings))].filter((text) => text !== "");
  const likeId = name === "id" ? found.find((text) => /^item[ _.-]?(id|code)$/i.test(text)) : undefined;
  const close = likeId ?? closestSpelling(headings[0], found);
  const suggestion = close === undefined ? "" : `Did you mean ${quoted(close)}? `;
  const remedy =
    name === undefined
      ? "Write the heading as the file has it."
      : span
        ? `If this file has another heading for it, list both: \`column ${asName(name)}: ${[...headings, close ?? "HEADING"].map(asName).join(", ")}\`.`
        : `If it has another heading, write \`column ${asName(name)}: ${close === undefined ? "HEADING" : asName(close)}\` in the bank.`;
  return {
    severity: "error",
    code: "missing-column",
    message: `There is no column ${listed(headings.map(quoted), "or")} in ${searched.map((named) => `"${named.file.text}"`).join(" or ")}.`,
    hint: `${suggestion}The columns found are ${listed(found.map(quoted), 40)}. ${remedy}`,
    span: span ?? file.span,
    source: { file: file.text, row: sheet.headingRow },
    ...(span && close !== undefined && !/["\r\n]/.test(close)
      ? { fixes: [{ title: `Change to ${asName(close)}`, span, text: asName(close) }] }
      : {}),
  };
}
