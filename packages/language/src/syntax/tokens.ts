// The lexer. Every character ends up in some token, so lexing never fails.
import { createToken, type IToken, Lexer, type TokenType } from "chevrotain";
import type { Span } from "../diagnostic.ts";
import { NAME_PATTERN, NUMBER_PATTERN } from "../words.ts";
import { JOINING_WORDS } from "./vocabulary.ts";

/** What word processors and typesetters make of `-`. */
const DASHES = "\u2010-\u2015\u2212";
const PASTED_NUMBER = NUMBER_PATTERN.replaceAll("[+-]", `[${DASHES}+-]`);
const CURLY_QUOTES = "“”„";
const QUOTE = `["${CURLY_QUOTES}]`;
/** Between straight quotes, curly ones are ordinary text. */
const STRAIGHT_QUOTED = String.raw`"(?:[^"\r\n]|"")*"(?!")`;
const CURLY_QUOTED = String.raw`${QUOTE}(?:[^"${CURLY_QUOTES}\r\n]|${QUOTE}{2})*${QUOTE}(?!${QUOTE})`;
/** Words run up to a space or punctuation, so `4-6` and `bank.csv` are each one faulty word and never two good ones. */
const WORD_CHARACTER = String.raw`(?:[^\s\u200b{}(),:=<>%"${CURLY_QUOTES}/!]|/(?!/)|!(?!=))`;

/** Chevrotain drops the `u` flag from plain patterns, so ours are functions. */
function token(name: string, source: string, categories: TokenType[] = [], group?: string): TokenType {
  const expression = new RegExp(source, "uy");
  const pattern = (text: string, offset: number): RegExpExecArray | null => {
    expression.lastIndex = offset;
    return expression.exec(text);
  };
  return createToken({ name, pattern, categories, line_breaks: name === "Newline", ...(group && { group }) });
}

function word(name: string, source: string, categories: TokenType[]): TokenType {
  return token(name, `${source}(?!${WORD_CHARACTER})`, categories);
}

/** Whatever can name something. Keywords can, which is what makes them contextual. */
export const Name = createToken({ name: "Name", pattern: Lexer.NA });

export const Newline = token("Newline", String.raw`\r\n?|\n`);
export const Comment = token("Comment", String.raw`//[^\r\n]*`, [], "comments");
export const Quoted = token("Quoted", `${STRAIGHT_QUOTED}|${CURLY_QUOTED}`, [Name]);
/** Leaves a last brace or comma alone, so that the lines around it keep their structure. */
export const Unclosed = token("Unclosed", String.raw`${QUOTE}(?:[^\r\n]*[^\s{},])?`);
export const OpenBrace = token("OpenBrace", String.raw`\{`);
export const CloseBrace = token("CloseBrace", String.raw`\}`);
export const OpenBracket = token("OpenBracket", String.raw`\(`);
export const CloseBracket = token("CloseBracket", String.raw`\)`);
export const Comma = token("Comma", ",");
export const Colon = token("Colon", ":");
export const Percent = token("Percent", "%");
export const ForeignOperator = token("ForeignOperator", "==|=>|=<|<>|[≤≥≠]");
export const Operator = token("Operator", "[!<>]=|[=<>]");
export const Numeral = word("Numeral", PASTED_NUMBER, [Name]);
export const Bare = word("Bare", NAME_PATTERN, [Name]);
/** Such as `2A`. */
const ModuleName = word("ModuleName", String.raw`\d[A-Za-z]`, [Name]);
export const Faulty = token("Faulty", `${WORD_CHARACTER}+`);

export const Keyword = Object.fromEntries(
  Object.keys(JOINING_WORDS).map((text) => [text, word(text, text, [Name])]),
) as Record<keyof typeof JOINING_WORDS, TokenType>;

export const TOKEN_TYPES: TokenType[] = [
  // `\s` takes in the byte-order mark and no-break spaces, but not the space of no width.
  token("Space", String.raw`[^\S\r\n]+|\u200b+`, [], Lexer.SKIPPED),
  ...[Newline, Comment, Quoted, Unclosed, OpenBrace, CloseBrace, OpenBracket, CloseBracket, Comma, Colon, Percent],
  ...[ForeignOperator, Operator, Numeral, ...Object.values(Keyword), Bare, ModuleName, Faulty, Name],
];

const lexer = new Lexer(TOKEN_TYPES, { positionTracking: "onlyStart" });

const IS_STRAIGHT = new RegExp(`^${STRAIGHT_QUOTED}$`);
const EVERY_QUOTE = new RegExp(QUOTE, "g");
const EVERY_DASH = new RegExp(`[${DASHES}]`, "g");

/** One character stands for one, so that spans hold. */
function plainImage({ tokenType, image }: IToken): string {
  if (tokenType === Numeral) return image.replace(EVERY_DASH, "-");
  return tokenType === Quoted && !IS_STRAIGHT.test(image) ? image.replace(EVERY_QUOTE, '"') : image;
}

export function tokenize(text: string): { tokens: IToken[]; comments: IToken[] } {
  const { tokens, groups } = lexer.tokenize(text);
  for (const found of tokens) found.image = plainImage(found);
  return { tokens, comments: groups.comments };
}

export function spanOf(first: IToken, last: IToken = first): Span {
  return { start: first.startOffset, end: last.startOffset + last.image.length, line: first.startLine ?? 1 };
}

export function spanOfAll(tokens: readonly IToken[]): Span {
  return spanOf(tokens[0], tokens.at(-1));
}

/** The tokens on one line, with one space wherever the author left any. */
export function textOf(tokens: readonly IToken[]): string {
  return tokens
    .map((next, index) => (index > 0 && spanOf(tokens[index - 1]).end < next.startOffset ? " " : "") + next.image)
    .join("")
    .normalize("NFC");
}

export function unquote(name: IToken): string {
  return (name.tokenType === Quoted ? name.image.slice(1, -1).replaceAll('""', '"') : name.image).normalize("NFC");
}
