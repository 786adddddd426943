// Which spec a command is meant for.
import { basename } from "node:path";
import { commands, type TextDocument, Uri, window, workspace } from "vscode";

export const LANGUAGE = "ibd";

/** The old side of a comparison is in the language too, but the server does not know it. */
export function isSpec({ languageId, uri }: TextDocument): boolean {
  return languageId === LANGUAGE && (uri.scheme === "file" || uri.scheme === "untitled");
}

export function nameOf(spec: TextDocument): string {
  return basename(spec.fileName);
}

/** A code lens passes its URI as text; a title button passes that of its editor, which may be a panel. */
export async function findSpec(target: unknown, ofPanel: Uri | undefined): Promise<TextDocument | undefined> {
  const given = typeof target === "string" ? Uri.parse(target) : target;
  for (const uri of [given, ofPanel, window.activeTextEditor?.document.uri]) {
    if (!(uri instanceof Uri) || !["file", "untitled"].includes(uri.scheme)) continue;
    const document = await workspace.openTextDocument(uri);
    if (isSpec(document)) return document;
  }
  const visible = window.visibleTextEditors.map(({ document }) => document).filter(isSpec);
  const open = visible.length > 0 ? [...new Set(visible)] : workspace.textDocuments.filter(isSpec);
  if (open.length === 1) return open[0];
  if (open.length === 0) {
    void offerSpec();
    return undefined;
  }
  const choices = open.map((spec) => ({ label: nameOf(spec), description: workspace.asRelativePath(spec.uri), spec }));
  return (await window.showQuickPick(choices, { placeHolder: "Which spec?" }))?.spec;
}

async function offerSpec(): Promise<void> {
  const message = "No spec is open. Open a file that ends in .ibd, or start from an example.";
  if (await window.showInformationMessage(message, "New Spec from Example")) {
    await commands.executeCommand("ibd.newFromExample");
  }
}
