import type { Block, Reading, Statement } from "@ibd/language";
import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { rangeOf } from "./spans.ts";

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
        kind: block.rule?.clauses?.includes("extends") ? SymbolKind.Class : SymbolKind.Namespace,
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
