import { homedir } from "node:os";
import { basename, join, parse } from "node:path";
import type { OUTPUT_FORMATS } from "@ibd/host";
import { EXPORT_REQUEST, type ExportParams, type ExportResponse } from "@ibd/server/protocol";
import { ProgressLocation, type TextDocument, Uri, window } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { unlessCancelled } from "./cancellation.ts";
import { plain, showInFull } from "./messages.ts";

/** Filled in by scripts/package.mjs: importing the list would load all the writers into the editor's process. */
declare const EXPORT_FORMATS: typeof OUTPUT_FORMATS;

export async function exportBlueprint(client: LanguageClient, spec: TextDocument): Promise<void> {
  const { dir, name } = parse(spec.fileName);
  const target = await window.showSaveDialog({
    title: "Export Blueprint",
    saveLabel: "Export",
    defaultUri: Uri.file(join(spec.isUntitled ? homedir() : dir, `${name}-blueprint${EXPORT_FORMATS[0].extension}`)),
    filters: Object.fromEntries(EXPORT_FORMATS.map((format) => [format.name, [format.extension.slice(1)]])),
  });
  if (!target) return;
  if (target.scheme !== "file") throw new Error("choose a folder on the computer that holds the spec.");
  const params: ExportParams = { uri: spec.uri.toString(), path: target.fsPath };
  const fileName = basename(target.fsPath);
  const answer = await window.withProgress(
    { location: ProgressLocation.Notification, title: plain(`Exporting ${fileName}`), cancellable: true },
    async (_, token) => {
      const response = await unlessCancelled(client.sendRequest<ExportResponse>(EXPORT_REQUEST, params, token));
      // A cancel that came too late leaves a file, which the author must hear of.
      return token.isCancellationRequested && response?.problem ? undefined : response;
    },
  );
  if (!answer) return;
  const { problem, caution } = answer;
  if (problem) showInFull("error", problem);
  else if (caution) showInFull("warning", `Saved ${fileName}. ${caution}`);
  else void window.showInformationMessage(plain(`Saved ${fileName}.`));
}
