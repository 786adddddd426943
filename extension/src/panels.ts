// One blueprint panel for each spec. The server makes the page.
import { SOLVE_COMMAND } from "@ibd/server/protocol";
import {
  type Disposable,
  Range,
  type TextDocument,
  type Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import { followLine } from "./follow-line.ts";
import { reportFailure } from "./messages.ts";
import { nameOf } from "./specs.ts";
import { withStaleNotice } from "./stale-notice.ts";

interface Shown {
  uri: Uri;
  panel: WebviewPanel;
  /** The text that was solved. Versions would not do: undoing an edit makes the page current again. */
  text: string;
}

export class Panels implements Disposable {
  private readonly shown = new Map<string, Shown>();
  private readonly listeners = [
    workspace.onDidChangeTextDocument(({ document }) => this.markIfStale(document)),
    workspace.onDidOpenTextDocument((document) => this.markIfStale(document)),
  ];

  activeSpec(): Uri | undefined {
    return [...this.shown.values()].find(({ panel }) => panel.active)?.uri;
  }

  show(spec: TextDocument, { page, nonce, text }: { page: string; nonce: string; text: string }): void {
    const shown = this.shown.get(spec.uri.toString()) ?? this.open(spec.uri);
    shown.text = text;
    shown.panel.webview.html = withStaleNotice(page, nonce);
    if (!shown.panel.visible) shown.panel.reveal(undefined, true);
    this.markIfStale(spec);
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
    for (const { panel } of this.shown.values()) panel.dispose();
  }

  private open(uri: Uri): Shown {
    const panel = window.createWebviewPanel(
      "ibd.blueprint",
      "Blueprint",
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      {
        enableScripts: true,
        enableFindWidget: true,
        enableCommandUris: [SOLVE_COMMAND],
        localResourceRoots: [],
        retainContextWhenHidden: true,
      },
    );
    const shown = { uri, panel, text: "" };
    this.shown.set(uri.toString(), shown);
    panel.onDidDispose(() => this.shown.delete(uri.toString()));
    panel.webview.onDidReceiveMessage(({ type, line }: { type?: string; line?: number }) => {
      if (type === "reveal" && line) void reportFailure("The line could not be shown", () => reveal(shown, line));
    });
    return shown;
  }

  private markIfStale(spec: TextDocument): void {
    const shown = this.shown.get(spec.uri.toString());
    if (!shown) return;
    const stale = spec.getText() !== shown.text;
    shown.panel.title = `Blueprint: ${nameOf(spec)}${stale ? " (out of date)" : ""}`;
    void shown.panel.webview.postMessage({ stale });
  }
}

/** The page counts lines from 1. */
async function reveal({ uri, panel, text }: Shown, pageLine: number): Promise<void> {
  const spec = await workspace.openTextDocument(uri);
  const line = spec.lineAt(followLine(text, spec.getText(), pageLine - 1));
  const editor = window.visibleTextEditors.find(({ document }) => document === spec);
  await window.showTextDocument(spec, {
    viewColumn: editor?.viewColumn ?? (panel.viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One),
    selection: new Range(line.range.start.translate(0, line.firstNonWhitespaceCharacterIndex), line.range.end),
  });
}
