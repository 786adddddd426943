// How a sheet looks: its cells, widths and frozen rows.
import { grouped, sum } from "@ibd/common";
import stringWidth from "string-width";
import type { CellObject, Row } from "write-excel-file/node";
import { wrap } from "../text.ts";
import { cellText, madeUnique, storedText } from "./names.ts";
import type { Field, Sheet } from "./sheet.ts";

/** Widths are in characters, and heights in points. */
const WIDEST_COLUMN = 48;
const WIDEST_FACT = 64;
const WIDEST_UPRIGHT = 96;
const LONGEST_UNWRAPPED = 9;
const LEAST_SHEET_WIDTH = 60;
const LINE_HEIGHT = 15;
const MOST_ROW_HEIGHT = 409;

const INK = "#1F3864";
const HEADING: CellObject = { fontWeight: "bold", textColor: "#FFFFFF", backgroundColor: INK };
const RULED: CellObject = { bottomBorderStyle: "thin", bottomBorderColor: "#D0D5DD" };

interface StyledSheet {
  data: Row[];
  columns: { width: number }[];
  /** The last of these rows holds the headings. */
  stickyRowsCount?: number;
  orientation?: "landscape";
  showGridLines: false;
}

function widthOf(field: Field | undefined): number {
  if (field === null || field === undefined) return 0;
  if (typeof field === "object") return grouped(Math.trunc(field.value)).length + field.format.length - 3;
  if (typeof field === "number") return Math.min(12, String(field).length);
  return /^[ -~]*$/.test(field) ? field.length : stringWidth(cellText(field));
}

/** The format "@" keeps text as text even after someone edits the cell. Excel shows long text in it as ####. */
function cellOf(field: Field | undefined, style: CellObject): CellObject {
  if (field === null || field === undefined) return { ...style };
  if (typeof field !== "string")
    return { ...style, type: Number, ...(typeof field === "number" ? { value: field } : field) };
  return { ...style, type: String, value: storedText(field), wrap: true, ...(field.length <= 255 && { format: "@" }) };
}

/** Wrapped text is cut off unless its row is given a height. */
function heightOf(field: Field | undefined, width: number, size = 1): number {
  const room = Math.floor((width - 2) / size);
  const lines =
    typeof field === "string" && widthOf(field) > room
      ? wrap(cellText(field), room).reduce((sum, line) => sum + Math.ceil(widthOf(line) / room), 0)
      : 1;
  return Math.min(MOST_ROW_HEIGHT, Math.ceil(lines * size * LINE_HEIGHT) + 2);
}

function rowOf(fields: Field[], widths: number[], styles: CellObject[]): Row {
  const height = Math.max(...fields.map((field, index) => heightOf(field, widths[index])));
  return fields.map((field, index) => cellOf(field, index === 0 ? { ...styles[0], height } : styles[index]));
}

/** One cell across the whole table. */
function banner(text: string, widths: number[], style: CellObject): Row {
  const width = sum(widths);
  const height = heightOf(text, width, (style.fontSize ?? 11) / 11);
  const span = widths.length > 1 && { columnSpan: widths.length };
  return [cellOf(text, { ...style, height, alignVertical: "top", ...span }), ...widths.slice(1).map(() => null)];
}

export function styled({ title, notes, rows, isAlarming, ...sheet }: Sheet): StyledSheet {
  const headings = madeUnique(sheet.headings);
  const isTable = headings.length > 0;
  const widths = Array.from({ length: isTable ? headings.length : 2 }, (_, index) => {
    // Long headings wrap, so that a wide table still prints large enough to read.
    const heading = headings[index] ?? "";
    const least = Math.max(...(heading.length > LONGEST_UNWRAPPED ? heading.split(" ") : [heading]).map(widthOf));
    const widest = rows.reduce((most, row) => Math.max(most, widthOf(row[index])), least);
    return Math.min(isTable || index === 0 ? WIDEST_COLUMN : WIDEST_FACT, widest) + 4;
  });
  const total = sum(widths);
  const stretched = widths.map((width) => Math.ceil(width * Math.max(1, LEAST_SHEET_WIDTH / total)));
  const aligned = widths.map((_, index): CellObject => {
    const isNumeric = isTable && rows.some((row) => row[index] !== null && typeof row[index] !== "string");
    return { align: isNumeric ? "right" : "left", alignVertical: "top", ...(isTable && !isNumeric && { indent: 1 }) };
  });
  const top = [
    banner(title, stretched, { fontWeight: "bold", fontSize: 15, textColor: isAlarming ? "#B00020" : INK }),
    ...notes.map((note) => banner(note, stretched, {})),
    ...(isTable
      ? [
          [],
          rowOf(
            headings,
            stretched,
            aligned.map((style) => ({ ...style, ...HEADING })),
          ),
        ]
      : []),
  ];
  const styles = aligned.map((style, index): CellObject => {
    if (isTable) return { ...style, ...RULED };
    return index === 0 ? { ...style, fontWeight: "bold" } : style;
  });
  return {
    data: [...top, ...rows.map((row) => rowOf(row, stretched, styles))],
    columns: stretched.map((width) => ({ width })),
    showGridLines: false,
    ...(isTable && { stickyRowsCount: top.length }),
    ...(isTable && total > WIDEST_UPRIGHT && { orientation: "landscape" }),
  };
}
