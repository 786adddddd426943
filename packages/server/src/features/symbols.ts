import type { DocumentSymbol, SymbolInformation } from "vscode-languageserver";

/** The outline for a client that knows no nesting. */
export function flatSymbols(uri: string, symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatSymbols(uri, children, name),
  ]);
}
