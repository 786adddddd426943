// Delimited text -> its rows that are not blank. A parser of our own can stop at a limit even in the middle of a row.
import { MOST_COLUMNS, MOST_ROWS, MOST_VALUES, tooLarge } from "./limits.ts";
import type { Fault } from "./sheet.ts";

export interface TextRecord {
  row: number;
  /** Trimmed, and without the blanks at the end. */
  fields: string[];
  /** How many values are written, with those blanks. */
  length: number;
}

const [QUOTE, RETURN, NEW_LINE] = [34, 13, 10];

function brokenQuotes(cause: string, row: number): Fault {
  const hint = 'Put the whole value in double quotes and write each quote inside it twice, as in "a 5"" nail".';
  return { code: "broken-quotes", cause, hint, row };
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/** The records before any fault, and at most `wanted` of them. Blank rows are counted in the row numbers. */
export function recordsOf(
  text: string,
  delimiter: string,
  wanted = Number.POSITIVE_INFINITY,
): { records: TextRecord[]; fault?: Fault } {
  const separator = delimiter.charCodeAt(0);
  const endOfRun = (start: number): number => {
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === separator || code === NEW_LINE || code === RETURN || code === QUOTE) break;
    }
    return end;
  };
  const records: TextRecord[] = [];
  let [at, values] = [0, 0];
  for (let row = 1; at < text.length && records.length < wanted; row++) {
    const fields: string[] = [];
    let length = 0;
    do {
      let end = endOfRun(at);
      let field = end === at ? "" : text.slice(at, end).trim();
      if (text.charCodeAt(end) === QUOTE) {
        const closing = closingQuote(text, end);
        if (field === "" && closing < 0) {
          return { records, fault: brokenQuotes("opens a double quote that is never closed", row) };
        }
        const after = endOfRun(closing + 1);
        if (field !== "" || text.charCodeAt(after) === QUOTE || text.slice(closing + 1, after).trim() !== "") {
          return { records, fault: brokenQuotes("has a double quote in the middle of a value", row) };
        }
        field = text
          .slice(end + 1, closing)
          .replaceAll('""', '"')
          .trim();
        end = after;
      }
      if (field !== "") {
        if (length >= MOST_COLUMNS) return { records, fault: tooLarge(MOST_COLUMNS, "columns", row) };
        while (fields.length < length) fields.push("");
        fields.push(field);
      }
      length++;
      at = end + 1;
    } while (text.charCodeAt(at - 1) === separator);
    if (text.charCodeAt(at - 1) === RETURN && text.charCodeAt(at) === NEW_LINE) at++;
    if (fields.length === 0) continue;
    values += fields.length;
    if (records.length > MOST_ROWS) return { records, fault: tooLarge(MOST_ROWS, "rows") };
    if (values > MOST_VALUES) return { records, fault: tooLarge(MOST_VALUES, "values") };
    records.push({ row, fields, length });
  }
  return { records };
}
