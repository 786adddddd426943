// Completion. Only the text before the cursor decides what fits, so the rest of the line may be broken or missing.
import {
  allBlocks,
  BLOCKS,
  type Block,
  type BlockRule,
  expectationAfter,
  MODELS,
  quote,
  type Reading,
  type StatementRule,
  type Token,
  writeName,
} from "@ibd/language";
import { type CompletionItem, CompletionItemKind, InsertTextFormat, type Position } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { describeWords } from "./keyword-hover.ts";
import { type BankColumns, nameChoices } from "./name-choices.ts";
import { freeModules } from "./panel-choices.ts";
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
    ({ name, kind, detail, prefix = "", isBare }) => ({
      label: prefix + name,
      kind,
      detail,
      filterText: isQuoted ? quote(name) : name,
      textEdit: { range, newText: space + prefix + (isQuoted ? quote(name) : isBare ? name : writeName(name)) },
    }),
  );
  for (const words of isQuoted ? [] : expectation.phrases) {
    const label = words.join(" ");
    items.push({
      label,
      kind: CompletionItemKind.Keyword,
      documentation: describeWords(words, expectation.rule),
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

interface LineChoice {
  rule: BlockRule | StatementRule;
  plain: string;
  snippet: string;
}

/** What starts at `start` is the word being typed, and does not count as being there already. */
function lineChoices(reading: Reading, outer: Block | undefined, start: number): LineChoice[] {
  const { tree } = reading;
  const block = outer && allBlocks(tree.blocks).find(({ span }) => span.start === outer.span.start);
  const siblings = outer ? [...(block?.statements ?? []), ...(block?.blocks ?? [])] : tree.blocks;
  const present = new Set(siblings.filter(({ span }) => span.start !== start).map(({ rule }) => rule));
  const statements = (outer?.rule?.statements ?? []).filter((rule) => rule.repeats || !present.has(rule));
  const blocks = (outer ? (outer.rule?.blocks ?? []) : BLOCKS).filter(
    (rule) => rule.clauses !== undefined || !present.has(rule),
  );
  // A requirement that takes no clauses could only repeat its left side.
  const isSpent = (rule: StatementRule): boolean => present.has(rule) && rule.value === "bound" && !rule.clauses;
  return [
    ...statements.filter((rule) => !isSpent(rule)).map(statementChoice),
    ...blocks.map((rule) => blockChoice(rule, rule.keyword === "module" ? freeModules(reading, outer) : [])),
  ];
}

function statementChoice(rule: StatementRule): LineChoice {
  const { keyword, clauses = [] } = rule;
  // A goal's weight is seldom wanted, so its colon is left to the author.
  const value = rule.goal && rule.goal.kind !== "aim" ? "" : ": ";
  if (clauses.length === 0) return { rule, plain: `${keyword}${value}`, snippet: `${keyword}${value}$0` };
  if (rule.value === "model") {
    const models = Object.keys(MODELS).join();
    return { rule, plain: keyword, snippet: `${keyword}$1: \${2|${models}|} steps $0` };
  }
  const subject = clauses.includes("subject") ? " $1" : "";
  const ability = clauses.includes("at") ? ` at \${2:0}` : "";
  const plain = ability && !subject ? `${keyword} at ` : keyword;
  return { rule, plain, snippet: `${keyword}${subject + ability || "$1"}${value}$0` };
}

/** `names` are those that the block can have, where they are known. */
function blockChoice(rule: BlockRule, names: string[]): LineChoice {
  const placeholder = names.length > 0 ? `|${names.join()}|` : ":name";
  const name = rule.clauses?.includes("name") ? ` \${1${placeholder}}` : "";
  const filter = rule.clauses?.includes("where") ? "$1" : "";
  return { rule, plain: rule.keyword, snippet: `${rule.keyword}${name}${filter} {\n\t$0\n}` };
}
