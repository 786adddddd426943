// What a keyword means, in the words of the vocabulary.
import {
  allBlocks,
  allStatements,
  type BlockRule,
  JOINING_WORDS,
  type Mention,
  MODELS,
  nameKey,
  type Reading,
  type Span,
  type StatementRule,
} from "@ibd/language";
import type { Position, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { findAt, rangeOf } from "./spans.ts";

const MEANINGS = new Map<string, string>([
  ...Object.entries(JOINING_WORDS),
  ["stimulus", "Before an attribute that both tables have, means the stimulus's and not the item's."],
]);

const MOST_COPIES = "As many copies as can be built from the stock, or within the `budget`.";

/** The text is Markdown, and holds nothing that the author wrote. */
export function keywordHover(
  document: TextDocument,
  reading: Reading,
  position: Position,
): { text: string; range: Range } | undefined {
  const found = explain(reading, document.offsetAt(position));
  return found && { text: found.text, range: rangeOf(document, found.span) };
}

/** `rule` is that of the line in which they stand. */
export function describeWords(words: readonly string[], rule: StatementRule | undefined): string {
  if (rule?.value === "copies") return MOST_COPIES;
  return MEANINGS.get(words[words.length - 1]) ?? "";
}

function explain({ tree, occurrences }: Reading, offset: number): { text: string; span: Span } | undefined {
  if (findAt(occurrences, offset)) return undefined;
  const statements = allStatements(tree);
  const mention = findAt(
    statements.flatMap(({ mentions }) => mentions),
    offset,
  );
  if (mention && (isBuiltIn(mention) || isModel(mention))) {
    const name = nameKey(mention.text);
    return { text: `**${name}**: ${BUILT_INS.get(name) ?? MODEL_NAMES.get(name)}`, span: mention.span };
  }
  if (mention && isEveryCell(mention))
    return { text: `**${EVERY_CELL.name}**: ${EVERY_CELL.description}`, span: mention.span };
  const keywords = tree.tokens.filter(({ kind }) => kind === "keyword");
  const token = findAt(keywords, offset);
  if (!token) return undefined;
  const lines = [...allBlocks(tree.blocks), ...statements].map(({ keyword, rule }) => ({ span: keyword.span, rule }));
  const line = findAt(lines, token.span.start);
  if (line?.rule) return { text: describeRule(line.rule), span: line.span };
  const index = tree.tokens.indexOf(token);
  const pair = [index - 1, index]
    .map((first) => (first < 0 ? [] : tree.tokens.slice(first, first + 2)))
    .find(
      ([first, second]) =>
        (first?.text === "at" || first?.text === "by") &&
        first.kind === "keyword" &&
        second?.kind === "keyword" &&
        first.span.line === second.span.line,
    );
  const phrase = pair ?? [token];
  const words = phrase.map(({ text }) => text);
  return {
    text: `**${words.join(" ")}**: ${describeWords(words, findAt(statements, token.span.start)?.rule)}`,
    span: { ...phrase[0].span, end: phrase[phrase.length - 1].span.end },
  };
}

function describeRule(rule: BlockRule | StatementRule): string {
  const heading = `**${rule.keyword}**: ${rule.description}`;
  const example = "value" in rule ? rule.example : `${rule.example} … }`;
  const details = "details" in rule && rule.details ? [rule.details] : [];
  return [heading, ...details, `\`\`\`ibd\n${example}\n\`\`\``].join("\n\n");
}

/** The numbers that follow from an item's response model. */
export const BUILT_INS = new Map([
  [
    "p",
    "The proportion of a standard normal population that is expected to answer the item correctly. For a polytomous item, its expected score ÷ its points.",
  ],
  ["points", "An item's highest score: 1, or one for each step of a polytomous model."],
]);

/** For a mention that no declared attribute answers to. */
export function isBuiltIn({ refers, about, text }: Mention): boolean {
  return about !== "stimuli" && (refers === "quantity" || refers === "number") && BUILT_INS.has(nameKey(text));
}

export const MODEL_NAMES = new Map<string, string>(Object.entries(MODELS));

export function isModel({ refers, text }: Mention): boolean {
  return refers === "model" && MODEL_NAMES.has(nameKey(text));
}

export const EVERY_CELL = {
  name: "cell",
  description: "Every attribute that is not fixed, so that the line holds for each kind of item.",
};

/** Likewise, for the `cell` of `per cell`. */
export function isEveryCell({ refers, text }: Mention): boolean {
  return refers === "dimension-or-cell" && nameKey(text) === EVERY_CELL.name;
}
