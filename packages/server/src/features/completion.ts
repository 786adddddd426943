import { nameKey } from "@ibd/language";
import { type CompletionItem, CompletionItemKind, type Position } from "vscode-languageserver";
import { bankFiles, tableKey } from "../bank-files.ts";
import type { Client } from "../client.ts";
import type { Column } from "../messages.ts";
import type { OpenSpec } from "../open-spec.ts";
import { completions } from "../text/completion.ts";

/** The columns of all a bank's files, as far as the worker has read them. */
export function columnsOf(spec: OpenSpec, bankName: string): Column[] {
  const merged = new Map<string, Column>();
  for (const { bank, file, sheet } of bankFiles(spec.reading)) {
    if (nameKey(bank) !== nameKey(bankName)) continue;
    for (const { heading, values, role } of spec.columns.get(tableKey(file, sheet)) ?? []) {
      const earlier = merged.get(nameKey(heading))?.values ?? [];
      merged.set(nameKey(heading), { heading, role, values: [...new Set([...earlier, ...values])] });
    }
  }
  return [...merged.values()];
}

export function complete(spec: OpenSpec, position: Position, client: Client): CompletionItem[] {
  const items = completions(spec.document, spec.reading, position, (bank) => columnsOf(spec, bank), client.snippets);
  // A kind only picks an icon, so the choice is still offered without it.
  return items.map((item) => ({
    ...item,
    kind: [item.kind, CompletionItemKind.Value].find((kind) => kind && client.completionKinds.includes(kind)),
  }));
}
