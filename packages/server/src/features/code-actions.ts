import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type Connection,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Client } from "../client.ts";
import type { OpenSpec } from "../open-spec.ts";
import type { Workspace } from "../workspace.ts";
import { diagnosticsOf } from "./diagnostics.ts";

/** For a client that takes code actions only as commands. */
export const FIX_COMMAND = "ibd.applyFix";

interface FixArgument {
  uri: string;
  version: number;
  title: string;
  edit: TextEdit;
}

function workspaceEdit({ uri, version, edit }: FixArgument, client: Client): WorkspaceEdit {
  if (client.versionedEdits) return { documentChanges: [{ textDocument: { uri, version }, edits: [edit] }] };
  return { changes: { [uri]: [edit] } };
}

/** The fixes of every diagnostic on the lines of the range: the cursor need not be on the very word. */
export function codeActions(spec: OpenSpec, params: CodeActionParams, client: Client): (CodeAction | Command)[] {
  const { range, context } = params;
  if (context?.only?.every((kind) => kind !== CodeActionKind.QuickFix && kind !== CodeActionKind.Empty)) return [];
  const { uri, version } = spec.document;
  const actions = new Map<string, CodeAction | Command>();
  for (const { diagnostic, fixes } of diagnosticsOf(spec, client)) {
    if (diagnostic.range.end.line < range.start.line || diagnostic.range.start.line > range.end.line) continue;
    for (const { title, edit } of fixes) {
      const fix: FixArgument = { uri, version, title, edit };
      const action = client.actionLiterals
        ? { title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic], edit: workspaceEdit(fix, client) }
        : { title, command: FIX_COMMAND, arguments: [fix] };
      actions.set(JSON.stringify(edit), action);
    }
  }
  return [...actions.values()];
}

/** Gives a message for the user if the fix was not applied. */
export async function applyFix(
  connection: Connection,
  client: Client,
  workspace: Workspace,
  fix: FixArgument | undefined,
): Promise<string | undefined> {
  if (!fix?.edit || workspace.specs.get(fix.uri)?.document.version !== fix.version) {
    return "The spec has changed since this fix was offered. Ask for the fixes again.";
  }
  const edit = workspaceEdit(fix, client);
  if (client.applyEdit && (await connection.workspace.applyEdit({ label: fix.title, edit })).applied) return undefined;
  return `The editor did not let ibd change the text. Make this change at line ${fix.edit.range.start.line + 1}: ${fix.title}`;
}
