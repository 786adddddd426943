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
import { type PageUpdate, type Unfinished, withUpdates } from "./live-page.ts";
import { reportFailure } from "./messages.ts";
import { nameOf } from "./specs.ts";

interface Shown {
  uri: Uri;
  panel: WebviewPanel;
  /** The text that was solved. Versions would not do: undoing an edit makes the page current again. */
  text: string;
  /** The state of the banks and settings that it was solved with. */
  inputs: number;
  unfinished?: Unfinished;
  stale: PageUpdate["stale"];
  /** The latest page, once there has been one after the first. */
  page?: string;
}

interface Solution extends Pick<Shown, "text" | "inputs" | "unfinished"> {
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

  /** Opens the panel or brings it into view, and leaves the focus where it is. */
  show(spec: TextDocument, solution: Solution): void {
    const { panel } = this.shown.get(spec.uri.toString()) ?? this.open(spec.uri);
    this.update(spec, solution);
    if (!panel.visible) panel.reveal(undefined, true);
  }

  /** Leaves a panel closed or hidden, if the reader has put it away. */
  update(spec: TextDocument, { page, nonce, text, inputs, unfinished }: Solution): void {
    const shown = this.shown.get(spec.uri.toString());
    if (!shown) return;
    Object.assign(shown, { text, inputs, unfinished });
    if (inputs === 0) this.latestInputs.delete(spec.uri.toString());
    if (shown.panel.webview.html) shown.page = page;
    else shown.panel.webview.html = withUpdates(page, nonce);
    this.markIfStale(spec, shown.page);
  }

  /** A preview that no answer has replaced must not go on saying that the search runs. */
  endSearch(spec: TextDocument): void {
    const shown = this.shown.get(spec.uri.toString());
    if (shown?.unfinished !== "searching") return;
    shown.unfinished = "abandoned";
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
    const shown: Shown = { uri, panel, text: "", inputs: 0, stale: false };
    this.shown.set(uri.toString(), shown);
    panel.onDidDispose(() => this.shown.delete(uri.toString()));
    panel.webview.onDidReceiveMessage(({ type, line }: { type?: string; line?: number }) => {
      // A panel that is moved to another window loads its first page again.
      if (type === "loaded") post(shown, shown.page);
      if (type === "reveal" && line) void reportFailure("The line could not be shown", () => reveal(shown, line));
    });
    return shown;
  }

  private markIfStale(spec: TextDocument, page?: string): void {
    const shown = this.shown.get(spec.uri.toString());
    if (!shown) return;
    const inputs = this.latestInputs.get(spec.uri.toString()) ?? 0;
    shown.stale = spec.getText() !== shown.text ? "The spec" : inputs !== shown.inputs && "A bank or a setting";
    const mark = shown.unfinished === "searching" ? " (searching)" : shown.stale ? " (out of date)" : "";
    shown.panel.title = `Blueprint: ${nameOf(spec)}${mark}`;
    post(shown, page);
  }
}

function post({ panel, stale, unfinished }: Shown, page?: string): void {
  void panel.webview.postMessage({ page, stale, unfinished } satisfies PageUpdate);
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
