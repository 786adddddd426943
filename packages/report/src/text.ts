import type { Changes } from "@ibd/result";
import type { Result, SimulationResult } from "@ibd/schema";
import picocolors from "picocolors";
import stringWidth from "string-width";

export interface Style {
  colour: boolean;
  /** The columns that prose and lists are wrapped to. Tables are never wrapped. */
  width: number;
  /** Also lists the rows that each bank leaves out. */
  verbose?: boolean;
}

export type Palette = ReturnType<typeof picocolors.createColors>;

export function paletteOf(style: Style): Palette {
  return picocolors.createColors(style.colour);
}

/** What can move the cursor, recolour the screen, break a line or reorder the text around it. */
const CONTROLS = /[\p{Cc}\u2028-\u202E\u2066-\u2069]/gu;

export function escapeControl(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Makes text from a spec, a bank or the command line safe to show on one line of a terminal. */
export function neutralise(text: string): string {
  return text.replaceAll("\t", "  ").replace(CONTROLS, escapeControl);
}

/** How wide a text is shown. Measuring is slow, and a long report is nearly all ASCII, Latin letters and θ. */
export function columnsOf(text: string): number {
  return /^[ -~À-ɏθ]*$/.test(text) ? text.length : stringWidth(text);
}

/** Fills lines with pieces, never breaking one. */
export function fill(pieces: readonly string[], width: number, indent = "", hangingIndent = indent): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const longer = `${lines.at(-1)} ${piece}`;
    if (lines.length > 0 && columnsOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push((lines.length === 0 ? indent : hangingIndent) + piece);
  }
  return lines;
}

/** With commas between the entries. */
export function fillList(entries: readonly string[], width: number, indent: string): string[] {
  return fill(
    entries.map((text, index) => (index < entries.length - 1 ? `${text},` : text)),
    width,
    indent,
  );
}

export function wrap(text: string, width: number, indent = "", hangingIndent = indent): string[] {
  return fill(text.split(" "), width, indent, hangingIndent);
}

export interface Column {
  heading: string;
  align: "left" | "right";
}

/** The heading line, then one line for each row. The cells must be safe to show already. */
export function layOutTable(columns: readonly Column[], rows: readonly string[][]): string[] {
  const all = [columns.map((column) => column.heading), ...rows];
  const widths = columns.map((_, index) => all.reduce((widest, row) => Math.max(widest, columnsOf(row[index])), 0));
  return all.map((row) => {
    const cells = row.map((cell, index) => {
      const padding = " ".repeat(widths[index] - columnsOf(cell));
      return columns[index].align === "left" ? cell + padding : padding + cell;
    });
    return `  ${cells.join("  ")}`.trimEnd();
  });
}

export function renderJson(result: Result | Changes | SimulationResult): string {
  // `stringify` leaves some control characters as they are, and this text may be shown on a terminal.
  const text = JSON.stringify(result, null, 2);
  return `${text.replace(CONTROLS, (character) => (character === "\n" ? character : escapeControl(character)))}\n`;
}
