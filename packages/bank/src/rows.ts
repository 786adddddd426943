// A bank's files -> its rows: stacked, joined, filtered by `only`, and then the first of each id.
import { type Bank, type Diagnostic, hasErrors, holds, nameKey, testsOf, type Written } from "@ibd/language";
import { findColumn, type Lookup, missingColumn, type NamedSheet } from "./columns.ts";
import { type ColumnReader, columnReader, differs, type Field, indexById, type JoinedSheet } from "./join.ts";
import { fieldPasses, unorderedValue } from "./only.ts";
import { type ReadFile, readSheet } from "./sheet.ts";
import { Tally } from "./tally.ts";
import { sameValue } from "./values.ts";

export interface WantedColumn {
  /** The heading, unless a `column` line gives another. */
  name: string;
  /** A column that a `column` line names is demanded all the same. */
  optional: boolean;
}

export interface BankRow {
  file: Written;
  row: number;
  id?: string;
  /** By wanted column; undefined where the file lacks an optional one. */
  fields: (Field | undefined)[];
}

export interface LeftOutRow {
  file: Written;
  row: number;
  cause: "only" | "repeat" | "unmatched";
}

/** Each row of the stacked files is in one of the two lists. */
export interface BankRows {
  rows: BankRow[];
  leftOut: LeftOutRow[];
}

/** How to read the rows of one stacked file. */
interface Layout extends NamedSheet {
  idColumn?: number;
  wanted: (ColumnReader | undefined)[];
  /** By the heading that `only` writes. */
  tested: Map<string, ColumnReader | undefined>;
}

function lookupOf(bank: Bank, name: string): Lookup {
  const heading = bank.columns.find((column) => nameKey(column.name) === nameKey(name))?.heading;
  return { name, heading: heading?.text ?? name, span: heading?.span };
}

function layoutOf(
  bank: Bank,
  wanted: WantedColumn[],
  own: NamedSheet,
  joins: JoinedSheet[],
  tally: Tally,
  diagnostics: Diagnostic[],
): Layout {
  const id = lookupOf(bank, "id");
  const idColumn = findColumn(own, id.heading, diagnostics);
  if (idColumn === undefined && (id.span || joins.length > 0)) diagnostics.push(missingColumn(id, [own]));
  const readerOf = (lookup: Lookup, optional: boolean): ColumnReader | undefined => {
    const reader = columnReader(lookup.heading, own, joins, tally, diagnostics);
    if (!reader && (lookup.span || !optional)) diagnostics.push(missingColumn(lookup, [own, ...joins]));
    return reader;
  };
  const readers = wanted.map(({ name, optional }) => readerOf(lookupOf(bank, name), optional));
  const tested: Layout["tested"] = new Map();
  for (const { column } of bank.only.flatMap((filter) => testsOf(filter))) {
    if (tested.has(column.text)) continue;
    // `only` names a heading. Failing that, it may use the name that a `column` line gives to one.
    const direct = columnReader(column.text, own, joins, tally, diagnostics);
    tested.set(
      column.text,
      direct ?? readerOf({ heading: lookupOf(bank, column.text).heading, span: column.span }, false),
    );
  }
  return { ...own, idColumn, wanted: readers, tested };
}

function filesWithoutIds(layouts: Layout[]): Diagnostic[] {
  const without = layouts.filter((layout) => layout.idColumn === undefined);
  if (without.length === layouts.length) return [];
  return without.map(({ file, sheet }) => ({
    severity: "warning",
    code: "file-without-ids",
    message: `Unlike other files of this bank, "${file.text}" has no id column, so an item that it repeats counts again.`,
    hint: "Give the id column the same heading in every file.",
    span: file.span,
    source: { file: file.text, row: sheet.headingRow },
  }));
}

function gather(bank: Bank, wanted: WantedColumn[], layouts: Layout[], tally: Tally): BankRows {
  const result: BankRows = { rows: [], leftOut: [] };
  const firstById = new Map<string, BankRow>();
  for (const layout of layouts) {
    const { file, idColumn } = layout;
    for (const source of layout.sheet.rows) {
      const { row } = source;
      const id = idColumn === undefined ? undefined : source.fields[idColumn] || undefined;
      // Undefined for a line that needs a joined row which is not there.
      const verdicts = bank.only.map((filter) => {
        let known = true;
        const verdict = holds(filter, (test) => {
          const field = layout.tested.get(test.column.text)?.(source, id);
          known &&= field !== undefined;
          return field !== undefined && fieldPasses(test, field, tally);
        });
        return known ? verdict : undefined;
      });
      if (verdicts.includes(false)) {
        result.leftOut.push({ file, row, cause: "only" });
        continue;
      }
      const fields = layout.wanted.map((reader) => reader?.(source, id));
      const first = id === undefined ? undefined : firstById.get(id);
      if (verdicts.includes(undefined) || layout.wanted.some((reader, index) => reader && !fields[index])) {
        result.leftOut.push({ file, row, cause: "unmatched" });
      } else if (id !== undefined && first) {
        result.leftOut.push({ file, row, cause: "repeat" });
        for (const [index, later] of fields.entries()) {
          const earlier = first.fields[index];
          if (!earlier || !later || sameValue(earlier.text, later.text)) continue;
          tally.add("repeat", () => differs("repeat-differs", id, wanted[index].name, earlier, later));
          break;
        }
      } else {
        const kept = { file, row, id, fields };
        result.rows.push(kept);
        if (id !== undefined) firstById.set(id, kept);
      }
    }
  }
  return result;
}

/** A bank's rows, or nothing once an error is added to `diagnostics`. */
export function readBank(
  bank: Bank,
  wanted: WantedColumn[],
  readFile: ReadFile,
  diagnostics: Diagnostic[],
): BankRows | undefined {
  const found = bank.only.flatMap((filter) => testsOf(filter)).flatMap((test) => unorderedValue(test) ?? []);
  const open = (files: Written[]): NamedSheet[] =>
    files.flatMap((file) => {
      const sheet = readSheet(file, readFile, found);
      return sheet ? [{ file, sheet }] : [];
    });
  const stacked = open(bank.files);
  const joins = open(bank.joins).map((named) => indexById(named, lookupOf(bank, "id"), found));
  const tally = new Tally();
  // While a joined file is unread, nothing can be said of which columns are missing.
  const layouts =
    joins.length < bank.joins.length ? [] : stacked.map((own) => layoutOf(bank, wanted, own, joins, tally, found));
  const rows = hasErrors(found) ? undefined : gather(bank, wanted, layouts, tally);
  if (rows) found.push(...filesWithoutIds(layouts), ...tally.diagnostics());
  // A fault in a joined file is met once for each stacked one.
  diagnostics.push(...new Map(found.map((diagnostic) => [diagnostic.message, diagnostic])).values());
  return hasErrors(found) ? undefined : rows;
}
