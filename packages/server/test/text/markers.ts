// Test sources mark the cursor with ‸ and ranges with «».
import { readSpec } from "@ibd/language";
import { TextDocument } from "vscode-languageserver-textdocument";

export function open(source) {
  const text = source.replace(/[‸«»]/g, "");
  const document = TextDocument.create("file:///spec.ibd", "ibd", 1, text);
  const position = document.positionAt(source.replace(/[«»]/g, "").indexOf("‸"));
  return { document, reading: readSpec(text), position, marked: source.replace("‸", "") };
}

export function mark(document, ranges) {
  const edits = ranges.map((range) => ({ range, newText: `«${document.getText(range)}»` }));
  return TextDocument.applyEdits(document, edits);
}
