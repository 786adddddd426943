// Sentences and a small table, which each format lays out in its own way.
import { counted, grouped } from "@ibd/common";
import { type Column, layOutTable, paletteOf, type Style, wrap } from "./text.ts";

/** A number keeps its value for a spreadsheet. On the page, that of a line leads to it. */
export type Entry = string | { value: number; text: string; isLine?: true };

export interface Table {
  heading: string;
  /** Safe to show already, as are the entries. */
  notes: string[];
  columns: Column[];
  rows: Entry[][];
}

export function textOf(entry: Entry): string {
  return typeof entry === "string" ? entry : entry.text;
}

export function whole(value: number): Entry {
  return { value, text: grouped(Math.round(value)) };
}

export function columnsOf(align: Column["align"], ...headings: string[]): Column[] {
  return headings.map((heading) => ({ heading, align }));
}

/** For a terminal, without the heading, and with about `most` rows at most. */
export function renderTable({ notes, columns, rows }: Omit<Table, "heading">, most: number, style: Style): string[] {
  const { dim } = paletteOf(style);
  const shown = rows.length > most + 1 ? rows.slice(0, most) : rows;
  const [first, ...lines] = layOutTable(
    columns,
    shown.map((row) => row.map(textOf)),
  );
  const hidden = rows.length - shown.length;
  return [
    ...notes.flatMap((note) => wrap(note, style.width, "  ")),
    ...(rows.length > 0 ? [dim(first), ...lines] : []),
    ...(hidden > 0 ? [dim(`  And ${counted(hidden, "more row")}, which --out saves.`)] : []),
  ];
}
