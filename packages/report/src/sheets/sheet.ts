// A sheet as plain data, before any styling.

import type { AttributeDescription, CellDescription } from "@ibd/schema";
import type { Table } from "../table.ts";

/** `format` is one of Excel's number formats. */
export type Field = string | number | { value: number; format: string } | null;

export interface Sheet {
  /** Need not be legal or unique yet. */
  name: string;
  title: string;
  /** Sentences between the title and the table. */
  notes: string[];
  /** Empty for a list of labelled facts. */
  headings: string[];
  rows: Field[][];
  isAlarming?: boolean;
}

/** An interval takes two columns, so that its edges are numbers and it cannot be taken for a date. */
export function headingsOf(attributes: readonly AttributeDescription[], prefix = ""): string[] {
  return attributes.flatMap((attribute) => {
    const name = prefix + attribute.name;
    if ("fixed" in attribute) return [];
    return "edges" in attribute ? [`${name} from`, `${name} to`] : [name];
  });
}

/** The fields under `headingsOf`, which are empty without a cell. */
export function fieldsOf(
  attributes: readonly AttributeDescription[],
  cell?: CellDescription,
): (string | number | null)[] {
  if (!cell) return headingsOf(attributes).map(() => null);
  return attributes.flatMap((attribute) => ("fixed" in attribute ? [] : cell[attribute.name]));
}

/** With the decimals that the report shows, while the value keeps them all. */
export function shownAs(value: number, text: string): Field {
  const decimals = /\.(\d+)/.exec(text)?.[1].length ?? 0;
  return { value, format: `#,##0${decimals > 0 ? "." : ""}${"0".repeat(decimals)}${text.endsWith("%") ? "%" : ""}` };
}

export function withoutEmptyColumns(sheet: Sheet): Sheet {
  const isUsed = sheet.headings.map((_, index) => sheet.rows.some((row) => row[index] !== null));
  const used = <Entry>(row: Entry[]): Entry[] => row.filter((_, index) => isUsed[index]);
  return { ...sheet, headings: used(sheet.headings), rows: sheet.rows.map(used) };
}

export function sheetOf({ heading, notes, columns, rows }: Table): Sheet {
  return {
    name: heading,
    title: heading,
    notes,
    headings: columns.map((column) => column.heading || "Note"),
    rows: rows.map((row) =>
      row.map((entry) => (typeof entry === "string" ? entry || null : shownAs(entry.value, entry.text))),
    ),
  };
}
