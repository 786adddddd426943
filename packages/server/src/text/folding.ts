import { allBlocks, allStatements, type Reading } from "@ibd/language";
import { type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { rangeOf } from "./spans.ts";

/** Blocks, statements that go on over several lines, and runs of comment lines. */
export function foldingRanges(document: TextDocument, { tree }: Reading): FoldingRange[] {
  const text = document.getText();
  const folds: FoldingRange[] = [...allBlocks(tree.blocks), ...allStatements(tree)].map(({ span }) => {
    const { start, end } = rangeOf(document, span);
    // The closing brace stays in sight.
    return { startLine: start.line, endLine: end.line - Number(text[span.end - 1] === "}") };
  });
  let run: FoldingRange | undefined;
  for (const [index, { kind, span }] of tree.tokens.entries()) {
    if (kind !== "comment" || tree.tokens[index - 1]?.span.line === span.line) continue;
    const { line } = document.positionAt(span.start);
    if (run?.endLine === line - 1) {
      run.endLine = line;
    } else {
      run = { startLine: line, endLine: line, kind: FoldingRangeKind.Comment };
      folds.push(run);
    }
  }
  return folds
    .filter(({ startLine, endLine }) => startLine < endLine)
    .sort((left, right) => left.startLine - right.startLine);
}
