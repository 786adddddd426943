// `levels of BANK`: what the language asks of whoever can read files.
import type { Context } from "./check/context.ts";
import type { Diagnostic, Span } from "./diagnostic.ts";
import type { Bank } from "./spec.ts";
import { isWhole, type SyntaxTree } from "./syntax/tree.ts";
import { nameKey } from "./words.ts";

export interface LevelRequest {
  /** The attribute's. */
  name: string;
  ofStimulus: boolean;
  bank: Bank;
  /** The bank's name after `levels of`. */
  span: Span;
}

/** Gives the levels in their order, or nothing if they are not known. */
export type LevelsOf = (request: LevelRequest) => readonly string[] | undefined;

/** Equal for requests that the same files answer alike, wherever their lines stand. */
export function levelRequestKey(request: LevelRequest): string {
  return JSON.stringify(request, (key, value: unknown) => (key === "span" ? undefined : value));
}

/** A bank with an error is not asked, since a line that was lost might have changed the answer. */
export function askForLevels(
  tree: SyntaxTree,
  banks: Bank[],
  { borrowers, diagnostics }: Context,
  levelsOf: LevelsOf,
): Map<number, readonly string[]> {
  const answers = new Map<number, readonly string[]>();
  for (const { attribute, bank: word } of borrowers) {
    const bank = banks.find(({ name }) => nameKey(name) === nameKey(word.text));
    const block = tree.blocks.find(({ name }) => name && name.span.start === bank?.span.start);
    if (!bank || !block || !isWhole(block)) continue;
    const isItsError = ({ severity, span }: Diagnostic): boolean =>
      severity === "error" && span !== undefined && span.end > block.span.start && span.start < block.span.end;
    if (diagnostics.some(isItsError)) continue;
    const { name, ofStimulus = false } = attribute;
    const levels = levelsOf({ name, ofStimulus, bank, span: word.span });
    if (levels?.length) answers.set(attribute.span.start, levels);
  }
  return answers;
}
