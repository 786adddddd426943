import { askForLevels, type LevelsOf } from "./bank-levels.ts";
import { check } from "./check/check.ts";
import { Context, type Occurrence } from "./check/context.ts";
import { type Diagnostic, hasErrors } from "./diagnostic.ts";
import type { Attribute, Spec } from "./spec.ts";
import { parse } from "./syntax/parse.ts";
import type { SyntaxTree } from "./syntax/tree.ts";

export interface Reading {
  /** Present only if no diagnostic is an error, and the levels of every `levels of` are known. */
  spec?: Spec;
  /** In the order of the text. */
  diagnostics: Diagnostic[];
  tree: SyntaxTree;
  /** Every declaration and resolved use of a name, in the order of the text. */
  occurrences: Occurrence[];
  /** Those whose declarations are sound, whatever is wrong elsewhere: the items', then the stimuli's. */
  attributes: Attribute[];
}

/** Parses and checks any text. Whatever is wrong with it comes back as diagnostics. */
export function readSpec(text: string, { levelsOf }: { levelsOf?: LevelsOf } = {}): Reading {
  const { tree, diagnostics: syntaxErrors, hasStrayLines } = parse(text);
  let context = new Context();
  let spec = check(tree, hasStrayLines, context);
  // Banks are checked against the attributes, so the levels that they give take a second pass.
  const levels = levelsOf && askForLevels(tree, spec.banks, context, levelsOf);
  if (levels?.size) {
    context = new Context(levels);
    spec = check(tree, hasStrayLines, context);
  }
  const lacksLevels = context.borrowers.length > context.bankLevels.size;
  const diagnostics = [...syntaxErrors, ...context.diagnostics].sort(byPosition);
  const occurrences = context.occurrences.sort(byPosition);
  return {
    ...(hasErrors(diagnostics) || lacksLevels ? {} : { spec }),
    diagnostics,
    tree,
    occurrences,
    attributes: [...spec.items.attributes, ...(spec.stimuli?.table.attributes ?? [])],
  };
}

function byPosition(left: Diagnostic | Occurrence, right: Diagnostic | Occurrence): number {
  return (left.span?.start ?? 0) - (right.span?.start ?? 0);
}
