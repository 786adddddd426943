import { formatSpec } from "@ibd/language";
import type { TextEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { rangeOf } from "./spans.ts";

export function formatting(document: TextDocument): TextEdit[] {
  const text = document.getText();
  const newText = formatSpec(text);
  return newText === text ? [] : [{ range: rangeOf(document, { start: 0, end: text.length }), newText }];
}
