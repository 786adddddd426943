import { homedir } from "node:os";
import { join, parse } from "node:path";
import { STARTER_REQUEST, type StarterParams, type StarterResponse } from "@ibd/server/protocol";
import { ProgressLocation, Uri, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { plain, showInFull } from "./messages.ts";

export async function newFromBank(client: LanguageClient): Promise<void> {
  const [bank] =
    (await window.showOpenDialog({
      title: "Which file holds your items?",
      openLabel: "Use This Bank",
      defaultUri: workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir()),
      filters: { "Item banks": ["csv", "tsv", "txt", "xlsx"], "All files": ["*"] },
    })) ?? [];
  if (!bank) return;
  const { dir, name, base, ext } = parse(bank.fsPath);
  const sheet =
    ext.toLowerCase() === ".xlsx"
      ? await window.showInputBox({ prompt: "Which sheet holds the items? Leave this empty if there is only one." })
      : "";
  if (sheet === undefined) return;
  const target = await window.showSaveDialog({
    title: "Save the New Spec",
    saveLabel: "Create",
    defaultUri: Uri.file(join(dir, `${name}.ibd`)),
    filters: { Specs: ["ibd"] },
  });
  if (!target) return;
  if (bank.scheme !== "file" || target.scheme !== "file") throw new Error("choose files on this computer.");
  const params: StarterParams = { bank: bank.fsPath, out: target.fsPath, sheet: sheet || undefined };
  const { problem, cautions } = await window.withProgress(
    { location: ProgressLocation.Notification, title: plain(`Reading ${base}`) },
    () => client.sendRequest<StarterResponse>(STARTER_REQUEST, params),
  );
  if (problem) {
    showInFull("error", problem);
    return;
  }
  await window.showTextDocument(target, { preview: false });
  if (cautions.length > 0) showInFull("warning", cautions.join(" "));
}
