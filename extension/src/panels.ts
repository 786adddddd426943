// One blueprint panel for each spec. The server makes the page.
import { SOLVE_COMMAND, type StatusParams } from "@ibd/server/protocol";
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
  /** The state of the banks and settings that it was solved with. */
  inputs: number;
}

interface Solution extends Pick<Shown, "text" | "inputs"> {
  page: string;
  nonce: string;
}

export class Panels implements Disposable {
  private readonly shown = new Map<string, Shown>();
  private readonly latestInputs = new Map<string, number>();
  private readonly listeners = [
    workspace.onDidChangeTextDocument(({ document }) => this.markIfStale(document)),
    workspace.onDidOpenTextDocument((document) => this.markIfStale(document)),
  ];

  activeSpec(): Uri | undefined {
    return [...this.shown.values()].find(({ panel }) => panel.active)?.uri;
  }

  show(spec: TextDocument, { page, nonce, text, inputs }: Solution): void {
    const shown = this.shown.get(spec.uri.toString()) ?? this.open(spec.uri);
    shown.text = text;
    shown.inputs = inputs;
    if (inputs === 0) this.latestInputs.delete(spec.uri.toString());
    shown.panel.webview.html = withStaleNotice(page, nonce);
    if (!shown.panel.visible) shown.panel.reveal(undefined, true);
    this.markIfStale(spec);
  }

  noteInputs({ uri, inputs }: StatusParams): void {
    // A spec that is opened again starts from 0, which undoes no change.
    if (inputs === 0 || inputs === this.latestInputs.get(uri)) return;
    this.latestInputs.set(uri, inputs);
    const spec = workspace.textDocuments.find((document) => document.uri.toString() === uri);
    if (spec) this.markIfStale(spec);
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
    const shown = { uri, panel, text: "", inputs: 0 };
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
    const inputs = this.latestInputs.get(spec.uri.toString()) ?? 0;
    const stale = spec.getText() !== shown.text ? "The spec" : inputs !== shown.inputs && "A bank or a setting";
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
