// Why a subproblem is infeasible: as plain data, and as an error with its repairs as fixes.
import type { Diagnostic, Fix, Form, Requirement, Span } from "@ibd/language";
import { describeInWords } from "@ibd/problem";
import type { CellDescription, SupportedCopies } from "@ibd/schema";
import { isOfBlueprint } from "../search/subproblem.ts";
import { boundFix, type PlacedRepair, type Repair, settingFix } from "./fixes.ts";
import { blockOf, ownerOf } from "./wording.ts";

export interface ConflictLine {
  requirement: Requirement;
  /** For a line with `per`: the combinations that take part. */
  levels?: CellDescription[];
}

/** Lines that are proved not to hold together in whole items. */
export interface Conflict {
  /** Absent for tied forms, whose lines are those under `blueprint` and those of every form. */
  form?: Form;
  /** The `blueprint` keyword, for tied forms. */
  span?: Span;
  /** In the order of the text. */
  lines: ConflictLine[];
  /** Whether it is proved that the rest hold together once any one line is dropped. */
  minimal: boolean;
  /** Why, in the author's terms and as plain text. */
  sentence: string;
  repairs: Repair[];
  settingRepairs: PlacedRepair[];
  supports: SupportedCopies[];
  /** Whether the spec's forms are tied. Repairs are then checked with them all, and change a line where it is written. */
  isTied: boolean;
  /** False while the search goes on, and if it was stopped: lines, sentence and repairs could still improve. */
  complete: boolean;
  /** No repairs were looked for. */
  isUnrepaired?: boolean;
  /** True while the search goes on. */
  ongoing?: boolean;
  /** The form that has this very conflict, when this form merely inherits it. */
  inheritedFrom?: string;
}

const MOST_LEVELS_NAMED = 6;
const NOT_MINIMAL = "It is not proved that every one of these lines takes part.";

/** One error for each conflict that is not merely inherited. With the spec's text, its repairs come as fixes. */
export function conflictDiagnostics(conflicts: Conflict[], text?: string): Diagnostic[] {
  return conflicts
    .filter(({ inheritedFrom }) => inheritedFrom === undefined)
    .map((conflict) => {
      const { form, lines, sentence } = conflict;
      const heirs = conflicts.flatMap((heir) =>
        form && heir.form && heir.inheritedFrom === form.name ? heir.form.name : [],
      );
      return {
        severity: "error",
        code: "infeasible",
        message: `${form ? `${form.module ? "Module" : "Form"} ${form.name} cannot be built` : notBuilt(lines)}. ${sentence}`,
        hint: hintOf(conflict, heirs),
        span: form?.span ?? conflict.span,
        related: lines.map((line) => ({ span: line.requirement.span, message: noteOn(line, form) })),
        ...(text !== undefined && { fixes: fixesOf(conflict, text) }),
      };
    });
}

function notBuilt(lines: ConflictLine[]): string {
  const panel = onlyPanelOf(lines);
  return panel === undefined ? "The forms cannot all be built" : `Panel ${panel} cannot be built`;
}

/** The panel that has all the lines, apart from those under `blueprint`. */
function onlyPanelOf(lines: ConflictLine[]): string | undefined {
  const own = lines.map(({ requirement }) => requirement).filter((line) => !isOfBlueprint(line));
  const panels = new Set(own.map(({ inPanel }) => inPanel?.panel));
  const [panel] = panels;
  return panels.size === 1 ? panel : undefined;
}

function fixesOf({ form, repairs, settingRepairs, isTied }: Conflict, text: string): Fix[] {
  return [
    ...settingRepairs.map((repair) => settingFix(repair, text)),
    ...repairs.map((repair) => boundFix(repair, isTied ? undefined : form, text)),
  ];
}

function noteOn({ requirement, levels = [] }: ConflictLine, form: Form | undefined): string {
  const named = levels.slice(0, MOST_LEVELS_NAMED).map((level) => {
    const values = Object.values(level);
    return values.length === 1 ? [values[0]].flat().join(" to ") : `(${describeInWords(level)})`;
  });
  const more = levels.length > named.length ? ` and ${levels.length - named.length} more` : "";
  const notes = [
    "in the conflict",
    ...(named.length > 0 ? [`for ${named.join(", ")}${more}`] : []),
    ...(!form || form.module || requirement.owner === form.name ? [] : [`(inherited from ${requirement.owner})`]),
    ...((form && !form.module) || isOfBlueprint(requirement) ? [] : [`(${ownerOf(requirement)})`]),
  ];
  return notes.join(" ");
}

function placeOf(requirement: Requirement, isInForm: boolean): string {
  if (isOfBlueprint(requirement)) return " under `blueprint`";
  const block = blockOf(requirement);
  return `${block ? ` in \`${block.label}\`` : ""}${isInForm ? "" : ` in ${ownerOf(requirement)}`}`;
}

function hintOf(conflict: Conflict, heirs: string[]): string {
  const { form, lines, repairs, settingRepairs, isTied, minimal, complete, ongoing } = conflict;
  const changes = [
    ...settingRepairs.map(({ text }) => text),
    ...repairs.map(({ requirement, text, asksNothing }) => {
      const place = placeOf(requirement, !isTied || requirement.owner === form?.name);
      return `\`${requirement.label}: ${text}\`${place}${asksNothing ? " (as good as removing the line)" : ""}`;
    }),
  ];
  const subject = form
    ? `${form.module ? "Module " : ""}${form.name}`
    : onlyPanelOf(lines) === undefined
      ? "The forms"
      : "It";
  const noRepair = lines.some(({ requirement }) => requirement.rule)
    ? "Change or remove one of these lines."
    : `No change to just one of these bounds was found that makes the whole ${isTied ? "bank" : "form"} possible: ease or remove more than one line.`;
  const none = complete && !conflict.isUnrepaired ? noRepair : "Ease or remove one of these lines.";
  return [
    changes.length > 0 ? `${subject} can be built with ${changes.join(", or with ")}.` : none,
    ...(minimal ? [] : [ongoing ? "Still finding out which of these lines take part." : NOT_MINIMAL]),
    ...(heirs.length > 0 ? [`The same lines stop ${heirs.join(", ")}.`] : []),
  ].join(" ");
}
