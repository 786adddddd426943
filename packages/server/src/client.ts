import { type ClientCapabilities, CompletionItemKind, MarkupKind } from "vscode-languageserver";

/** What the client has declared that it can do. */
export interface Client {
  markdown: boolean;
  snippets: boolean;
  completionKinds: readonly number[];
  relatedInformation: boolean;
  nestedSymbols: boolean;
  actionLiterals: boolean;
  applyEdit: boolean;
  versionedEdits: boolean;
  prepareRename: boolean;
  configuration: boolean;
  refreshesHints: boolean;
  refreshesLenses: boolean;
}

/** What the protocol lets a server assume of a client that lists none: `Text` to `Reference`. */
const FIRST_COMPLETION_KINDS = Array.from({ length: CompletionItemKind.Reference }, (_, index) => index + 1);

export function describeClient({ textDocument: text, workspace }: ClientCapabilities = {}): Client {
  const completion = text?.completion?.completionItem;
  return {
    markdown: text?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false,
    snippets: completion?.snippetSupport ?? false,
    completionKinds: text?.completion?.completionItemKind?.valueSet ?? FIRST_COMPLETION_KINDS,
    relatedInformation: text?.publishDiagnostics?.relatedInformation ?? false,
    nestedSymbols: text?.documentSymbol?.hierarchicalDocumentSymbolSupport ?? false,
    actionLiterals: text?.codeAction?.codeActionLiteralSupport !== undefined,
    applyEdit: workspace?.applyEdit ?? false,
    versionedEdits: workspace?.workspaceEdit?.documentChanges ?? false,
    prepareRename: text?.rename?.prepareSupport ?? false,
    configuration: workspace?.configuration ?? false,
    refreshesHints: workspace?.inlayHint?.refreshSupport ?? false,
    refreshesLenses: workspace?.codeLens?.refreshSupport ?? false,
  };
}

/** A client that has gone, or declines to redraw, is no reason to stop. */
export function ignoreFailure(sending: Promise<unknown>): void {
  sending.catch(() => {});
}
