// Delimited text -> headings and rows.
import { CsvError, parse } from "csv-parse/sync";
import type { Fault, Sheet } from "./sheet.ts";

/** Where two serve equally well, the earlier wins, since it is less likely to be part of a value. */
const DELIMITERS = ["\t", ";", ","];
const SAMPLE_ROWS = 50;

export const NO_ROWS: Fault = {
  code: "empty-file",
  cause: "has no rows below its headings",
  hint: "The file needs a row of headings with at least one row of values below it.",
};

/** Blank lines are kept, so that a record's position is its row in a spreadsheet. */
function recordsOf(text: string, delimiter: string, to?: number): string[][] {
  return parse(text, { delimiter, to, record_delimiter: ["\r\n", "\n", "\r"], relax_column_count: true, trim: true });
}

function isFilled(fields: string[]): boolean {
  return fields.some((field) => field.trim() !== "");
}

function detectDelimiter(text: string): string {
  const start = text.replace(/^\s*[\r\n]/, "");
  const sample = (delimiter: string, rows: number): string[][] => {
    try {
      return recordsOf(start, delimiter, rows).filter(isFilled);
    } catch (error) {
      // Quotes that do not fit are evidence against this delimiter. The full reading reports them if they remain.
      if (error instanceof CsvError) return [];
      throw error;
    }
  };
  const candidates = DELIMITERS.map((delimiter) => {
    const records = sample(delimiter, SAMPLE_ROWS);
    const width = (records[0] ?? sample(delimiter, 1)[0] ?? []).length;
    const even = width > 1 && records.length > 0 && records.every((record) => record.length === width);
    return { delimiter, width, even };
  });
  candidates.sort((left, right) => Number(right.even) - Number(left.even) || right.width - left.width);
  return candidates[0].delimiter;
}

function brokenQuotes(error: CsvError): Fault {
  const unclosed = error.code === "CSV_QUOTE_NOT_CLOSED";
  return {
    code: "broken-quotes",
    cause: unclosed ? "opens a double quote that is never closed" : "has a double quote in the middle of a value",
    hint: 'Put the whole value in double quotes and write each quote inside it twice, as in "a 5"" nail".',
    row: Number(error.records) + 1,
  };
}

function raggedRows(rows: Sheet["rows"], width: number, headingRow: number): Fault | undefined {
  const ragged = rows.filter(({ fields }) => fields.length !== width);
  if (ragged.length === 0) return undefined;
  const { row, fields } = ragged[0];
  const values = fields.length === 1 ? "1 value" : `${fields.length} values`;
  const headings = width === 1 ? "1 heading" : `${width} headings`;
  const others = ragged.length > 1 ? ` (${ragged.length} rows do not fit in all)` : "";
  return {
    code: "ragged-row",
    cause: `has ${values}, but row ${headingRow} has ${headings}${others}`,
    hint:
      "Give every row one value for each heading, even if it is blank, and put a value that holds the separator " +
      "in double quotes. Remove any title above the headings and any note below the rows.",
    row,
  };
}

export function parseDelimited(text: string): Sheet | Fault {
  let records: string[][];
  try {
    records = recordsOf(text, detectDelimiter(text));
  } catch (error) {
    if (error instanceof CsvError) return brokenQuotes(error);
    throw error;
  }
  const filled = records
    .map((fields, index) => ({ row: index + 1, fields: fields.map((field) => field.trim()) }))
    .filter(({ fields }) => isFilled(fields));
  return tableOf(filled);
}

/** Finds the table among the trimmed rows that are not blank, whether of text or of a workbook. */
export function tableOf(filled: Sheet["rows"]): Sheet | Fault {
  if (filled.length === 0) return { code: "empty-file", cause: "is empty", hint: NO_ROWS.hint };
  const { row: headingRow, fields: headings } = filled[0];
  const rows = filled.slice(1);
  return raggedRows(rows, headings.length, headingRow) ?? { headingRow, headings, rows };
}
