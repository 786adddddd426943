/** A stretch of the spec's text, as UTF-16 offsets with `end` excluded. */
export interface Span {
  start: number;
  end: number;
  /** The line on which the stretch starts, counted from 1. */
  line: number;
}

export type Severity = "error" | "warning" | "info";

/** An edit that would mend a problem. */
export interface Fix {
  title: string;
  span: Span;
  text: string;
}

/** A problem, as data that the terminal and the editor both render. */
export interface Diagnostic {
  severity: Severity;
  /** Stable and kebab-case: programs match on it. */
  code: string;
  /** The cause, in the author's terms. */
  message: string;
  /** The remedy. */
  hint?: string;
  /** Where in the spec. A problem in a data file points at the line that names the file. */
  span?: Span;
  /** The data file at fault, as the spec names it, and the row in it, counted from 1 as a spreadsheet shows it. */
  source?: { file: string; row?: number };
  related?: { span: Span; message: string }[];
  fixes?: Fix[];
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}
