import { SOLVE_COMMAND, STATUS_NOTIFICATION, type StatusParams } from "@ibd/server/protocol";
import { Disposable, StatusBarAlignment, ThemeColor, window, workspace } from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { isSpec } from "./specs.ts";

const ICONS: Record<StatusParams["state"], string> = {
  checking: "sync~spin",
  solving: "sync~spin",
  ready: "check",
  infeasible: "error",
  invalid: "error",
  unknown: "question",
};

/** The state of the spec in view, in the status bar. */
export function showStatus(client: LanguageClient, onStatus: (status: StatusParams) => void): Disposable {
  const item = window.createStatusBarItem("status", StatusBarAlignment.Left);
  item.name = "Item Bank Designer";
  const latest = new Map<string, StatusParams>();

  function update(): void {
    // No text editor is active while the panel has the focus.
    const editors = window.activeTextEditor ? [window.activeTextEditor] : window.visibleTextEditors;
    const spec = editors.map(({ document }) => document).find(isSpec);
    const status = spec && latest.get(spec.uri.toString());
    if (!spec || !status) {
      item.hide();
      return;
    }
    const { state, text } =
      status.version === spec.version ? status : ({ state: "checking", text: "Checking" } as const);
    const isFaulty = state === "infeasible" || state === "invalid";
    item.text = `$(${ICONS[state]}) IBD: ${text.replaceAll("$(", "\\$(")}`;
    item.tooltip = isFaulty ? "Show Problems" : "Solve Blueprint";
    item.command = isFaulty
      ? "workbench.actions.view.problems"
      : { title: "Solve Blueprint", command: SOLVE_COMMAND, arguments: [spec.uri] };
    item.backgroundColor = isFaulty ? new ThemeColor("statusBarItem.errorBackground") : undefined;
    item.show();
  }

  return Disposable.from(
    item,
    client.onNotification(STATUS_NOTIFICATION, (status: StatusParams) => {
      latest.set(status.uri, status);
      onStatus(status);
      update();
    }),
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) latest.clear();
      update();
    }),
    window.onDidChangeActiveTextEditor(update),
    window.onDidChangeVisibleTextEditors(update),
    workspace.onDidChangeTextDocument(update),
    workspace.onDidCloseTextDocument(({ uri }) => {
      latest.delete(uri.toString());
      update();
    }),
  );
}
