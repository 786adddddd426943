// Completion. Only the text before the cursor decides what fits, so the rest of the line may be broken or missing.
import { expectationAfter, quote, type Reading, type Token, writeName } from "@ibd/language";
import { type CompletionItem, CompletionItemKind, InsertTextFormat, type Position } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { describeWords } from "./keyword-hover.ts";
import { lineChoices } from "./line-choices.ts";
import { type BankColumns, nameChoices } from "./name-choices.ts";
import { rangeOf } from "./spans.ts";

const WORDS: readonly Token["kind"][] = ["keyword", "name", "number", "quoted", "faulty"];

export function completions(
  document: TextDocument,
  reading: Reading,
  position: Position,
  bankColumns: BankColumns,
  snippets: boolean,
): CompletionItem[] {
  const text = document.getText();
  const offset = document.offsetAt(position);
  const line = document.positionAt(offset).line + 1;
  const tokens = reading.tree.tokens.filter(({ span }) => span.line === line);
  if (tokens.some(({ kind, span }) => kind === "comment" && span.start < offset)) return [];
  const word = wordAt(tokens, offset);
  const range = rangeOf(document, word);
  const isQuoted = word.start < word.end && text[word.start] === '"';
  const expectation = expectationAfter(text.slice(0, word.start));
  // A word must not run into the sign before it.
  const space = /[:,=<>%)]/.test(text[word.start - 1] ?? "") && word.start === word.end ? " " : "";

  const items: CompletionItem[] = nameChoices(reading, expectation, bankColumns).map(
    ({ name, kind, detail, prefix = "" }) => ({
      label: prefix + name,
      kind,
      detail,
      filterText: isQuoted ? quote(name) : name,
      textEdit: { range, newText: space + prefix + (isQuoted ? quote(name) : writeName(name)) },
    }),
  );
  for (const words of isQuoted ? [] : expectation.phrases) {
    const label = words.join(" ");
    items.push({
      label,
      kind: CompletionItemKind.Keyword,
      documentation: describeWords(words),
      textEdit: { range, newText: space + label },
    });
  }
  // Where the line goes on, only the keyword is wanted.
  const isAlone = !tokens.some(({ kind, text, span }) => span.start >= word.end && kind !== "comment" && text !== "}");
  for (const { rule, plain, snippet } of expectation.startsLine && !isQuoted
    ? lineChoices(reading, expectation.block, word.start)
    : []) {
    const expands = snippets && isAlone;
    items.push({
      label: rule.keyword,
      kind: CompletionItemKind.Keyword,
      detail: rule.example,
      documentation: rule.description,
      ...(expands && { insertTextFormat: InsertTextFormat.Snippet }),
      textEdit: { range, newText: expands ? snippet : isAlone ? plain : rule.keyword },
    });
  }
  // Levels keep the order in which the author declared them.
  const digits = String(items.length).length;
  return items.map((item, index) => ({ ...item, sortText: String(index).padStart(digits, "0") }));
}

/** The stretch that a completion replaces. `tokens` are those of the cursor's line. */
function wordAt(tokens: readonly Token[], offset: number): { start: number; end: number } {
  const unclosed = tokens.find(({ kind, text }) => kind === "faulty" && text.startsWith('"'));
  if (unclosed && unclosed.span.start < offset) return { start: unclosed.span.start, end: offset };
  const token = tokens.find(({ kind, span }) => WORDS.includes(kind) && span.start < offset && offset <= span.end);
  if (!token) return { start: offset, end: offset };
  // With a quote left open, what looks like this name's closing quote may open the next name.
  return { start: token.span.start, end: unclosed && token.kind === "quoted" ? offset : token.span.end };
}
