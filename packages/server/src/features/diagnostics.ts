import { listed } from "@ibd/common";
import type { Diagnostic as Fault, Span } from "@ibd/language";
import type { Conflict } from "@ibd/optimise";
import { neutralise } from "@ibd/report";
import { type Diagnostic, DiagnosticSeverity, type Range, type TextEdit } from "vscode-languageserver";
import type { Client } from "../client.ts";
import { type OpenSpec, rangeIn } from "../open-spec.ts";
import { kindOf, titleOf } from "../titles.ts";
import { quoteCode } from "./markup.ts";
import { tiedFailure } from "./standing.ts";

interface Shown {
  diagnostic: Diagnostic;
  fixes: { title: string; edit: TextEdit }[];
}

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};
const START: Span = { start: 0, end: 0, line: 1 };

function asPlainText(text: string): string {
  return neutralise(quoteCode(text));
}

function lineNumbers(spans: Span[]): string {
  const lines = [...new Set(spans.map(({ line }) => line))].sort((left, right) => left - right);
  return `${lines.length === 1 ? "line" : "lines"} ${listed(lines)}`;
}

/** A conflict as one error on the form's name, or on `blueprint`, and one on each line, each of which can be read without the others. */
function spread(fault: Fault, { form, lines, sentence }: Conflict, together: string): Fault[] {
  const related = fault.related ?? [];
  const spans = lines.map(({ requirement }) => requirement.span);
  const onLines = lines.map(({ requirement: { span, owner, inPanel } }): Fault => {
    const others = spans.filter((other) => other.start !== span.start);
    const heir = form?.module || owner === form?.name ? "" : ", which inherits it";
    const place = form
      ? `In ${kindOf(form)} ${form.name}${heir}`
      : inPanel
        ? `In panel ${inPanel.panel}`
        : "In the bank as a whole";
    const clash = others.length === 0 ? "cannot be met" : `conflicts with ${lineNumbers(others)}`;
    const why = sentence === "" ? "" : ` ${sentence[0].toUpperCase()}${sentence.slice(1).replace(/\.$/, "")}.`;
    return {
      ...fault,
      span,
      message: `${place}, this line ${clash}.${why}`,
      related: [
        {
          span: fault.span ?? START,
          message: form ? `${titleOf(form)} cannot be built.` : `${together}.`,
        },
        ...related.filter((other) => other.span.start !== span.start),
      ],
    };
  });
  const message = spans.length === 0 ? fault.message : `${fault.message} See ${lineNumbers(spans)}.`;
  return [{ ...fault, message }, ...onLines];
}

/** Modules with no block of their own all stand at the panel's name, so the place alone does not tell. */
function isAbout({ span, message }: Fault, conflict: Conflict): boolean {
  const { form } = conflict;
  return (form ?? conflict).span?.start === span?.start && (!form?.module || message.startsWith(titleOf(form)));
}

function faultsFound(spec: OpenSpec): Fault[] {
  const { findings, failure } = spec;
  const faults = findings.diagnostics.flatMap((fault) => {
    const conflict = findings.verdicts.find(({ conflict }) => conflict && isAbout(fault, conflict))?.conflict;
    return fault.code === "infeasible" && conflict ? spread(fault, conflict, tiedFailure(spec)) : fault;
  });
  if (failure === undefined) return faults;
  const message = `ibd failed while working on this spec: ${failure}`;
  const hint = "This is a fault in ibd, not in your spec. The next edit tries again. Please report it, with the spec.";
  return [...faults, { severity: "warning", code: "internal-error", message, hint }];
}

export function diagnosticsOf(spec: OpenSpec, client: Client): Shown[] {
  const { document } = spec;
  const show = (fault: Fault, place: (span: Span) => Range): Shown => ({
    diagnostic: {
      range: place(fault.span ?? START),
      severity: SEVERITIES[fault.severity],
      code: fault.code,
      source: "ibd",
      message: [fault.message, ...(fault.hint ? [fault.hint] : [])].map(asPlainText).join("\n"),
      relatedInformation: client.relatedInformation
        ? fault.related?.map(({ span, message }) => ({
            location: { uri: document.uri, range: place(span) },
            message: asPlainText(message),
          }))
        : undefined,
    },
    fixes: (fault.fixes ?? []).map(({ title, span, text }) => ({
      title: asPlainText(title),
      edit: { range: place(span), newText: text },
    })),
  });
  return [
    ...spec.reading.diagnostics.map((fault) => show(fault, (span) => rangeIn(document, span))),
    ...faultsFound(spec).map((fault) => show(fault, (span) => spec.place(span))),
  ];
}
