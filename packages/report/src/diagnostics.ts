import type { Diagnostic, Span } from "@ibd/language";
import { columnsOf, neutralise, type Palette, paletteOf, type Style, wrap } from "./text.ts";

export interface SpecSource {
  /** The spec's path, as the user gave it. */
  name: string;
  text: string;
}

type Paint = (text: string) => string;

/** How much of a very long line is shown on each side of the marker's start. */
const MOST_CONTEXT = 160;

/** Each diagnostic with its place, its source line and its remedy, and a blank line after it. */
export function renderDiagnostics(
  diagnostics: readonly Diagnostic[],
  source: SpecSource | undefined,
  style: Style,
): string {
  return diagnostics.map((diagnostic) => `${renderDiagnostic(diagnostic, source, style).join("\n")}\n\n`).join("");
}

function renderDiagnostic(diagnostic: Diagnostic, source: SpecSource | undefined, style: Style): string[] {
  const { severity, span, hint, related = [] } = diagnostic;
  const palette = paletteOf(style);
  const paint = { error: palette.red, warning: palette.yellow, info: palette.cyan }[severity];
  const lines = wrap(`${palette.bold(paint(severity))}: ${neutralise(diagnostic.message)}`, style.width, "", "  ");
  if (source && span) {
    const column = span.start - lineStart(source.text, span.start) + 1;
    lines.push(`  at ${neutralise(source.name)}:${span.line}:${column}`, ...quote(source.text, span, paint, palette));
  }
  for (const other of related) {
    const note = neutralise(other.message);
    lines.push(...(source ? quote(source.text, other.span, palette.dim, palette, note) : []));
  }
  if (diagnostic.source) {
    const { file, row } = diagnostic.source;
    lines.push(`  in ${neutralise(file)}${row === undefined ? "" : `, row ${row}`}`);
  }
  if (hint) lines.push(...wrap(`${palette.bold("hint")}: ${neutralise(hint)}`, style.width, "  ", "    "));
  return lines;
}

function lineStart(text: string, offset: number): number {
  const before = text.slice(0, offset);
  return Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1;
}

/** The first line of a span, with a marker under it: carets for the fault itself, dashes for a related line. */
function quote(text: string, span: Span, paint: Paint, palette: Palette, note?: string): string[] {
  const head = text.slice(lineStart(text, span.start), span.start);
  const rest = text.slice(span.start).split(/[\r\n]/, 1)[0];
  const before = neutralise(head.length > MOST_CONTEXT ? `...${head.slice(-MOST_CONTEXT)}` : head);
  const after = rest.length > MOST_CONTEXT ? `${rest.slice(0, MOST_CONTEXT)}...` : rest;
  const length = Math.max(1, columnsOf(neutralise(after.slice(0, span.end - span.start))));
  const marker = note === undefined ? "^".repeat(length) : `${"-".repeat(length)} ${note}`.trimEnd();
  const number = String(span.line).padStart(5);
  return [
    `${palette.dim(`${number} |`)} ${before}${neutralise(after)}`.trimEnd(),
    `${palette.dim(`${" ".repeat(number.length)} |`)} ${" ".repeat(columnsOf(before))}${paint(marker)}`,
  ];
}
