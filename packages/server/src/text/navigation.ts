// Going to a name's declaration, and finding its uses.
import type { Occurrence, Reading } from "@ibd/language";
import type { Location, Position } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { findAt, rangeOf } from "./spans.ts";

export function definition(document: TextDocument, reading: Reading, position: Position): Location | undefined {
  const target = findAt(reading.occurrences, document.offsetAt(position));
  return target && { uri: document.uri, range: rangeOf(document, target.declaration) };
}

export function references(
  document: TextDocument,
  reading: Reading,
  position: Position,
  includeDeclaration: boolean,
): Location[] {
  const target = findAt(reading.occurrences, document.offsetAt(position));
  return (target ? occurrencesOf(reading, target) : [])
    .filter(({ role }) => includeDeclaration || role === "use")
    .map(({ span }) => ({ uri: document.uri, range: rangeOf(document, span) }));
}

export function occurrencesOf(reading: Reading, target: Occurrence): Occurrence[] {
  return reading.occurrences.filter(({ declaration }) => declaration.start === target.declaration.start);
}
