// The shape of a spec's text: its outline, and what folds.
import { allBlocks, allStatements, type Block, type Reading, type Statement } from "@ibd/language";
import type { SymbolInformation } from "vscode-languageserver";
import { type DocumentSymbol, type FoldingRange, FoldingRangeKind, SymbolKind } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { rangeOf } from "./spans.ts";

const TESTS = new Set(["form", "panel", "module"]);

export function outline(document: TextDocument, { tree }: Reading): DocumentSymbol[] {
  return blockSymbols(document, tree.blocks);
}

function blockSymbols(document: TextDocument, blocks: readonly Block[]): DocumentSymbol[] {
  return blocks
    .filter(({ rule }) => rule)
    .map((block) => {
      const { keyword, name, parent } = block;
      // Editors reject a symbol with a blank name.
      const title = name?.text.trim() ? name : keyword;
      const statements = block.statements.map((statement) => statementSymbol(document, statement));
      return {
        name: block.where ? block.header : title.text,
        ...(title === name && { detail: parent ? `${keyword.text} extends ${parent.text}` : keyword.text }),
        kind: TESTS.has(keyword.text) ? SymbolKind.Class : SymbolKind.Namespace,
        range: rangeOf(document, block.span),
        selectionRange: rangeOf(document, title.span),
        children: [...statements, ...blockSymbols(document, block.blocks)].sort(
          (left, right) => left.range.start.line - right.range.start.line,
        ),
      };
    });
}

function statementSymbol(document: TextDocument, { rule, left, right, span }: Statement): DocumentSymbol {
  return {
    name: left.text,
    ...(right && { detail: right.text }),
    kind: rule?.value === "domain" ? SymbolKind.Enum : SymbolKind.Property,
    range: rangeOf(document, span),
    selectionRange: rangeOf(document, left.span),
  };
}

/** The outline for a client that knows no nesting. */
export function flatSymbols(uri: string, symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatSymbols(uri, children, name),
  ]);
}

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
