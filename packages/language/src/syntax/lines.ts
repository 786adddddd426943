// Cuts the tokens into lines that are parsed one by one, which is why a fault spoils only its own line.
import type { IToken, TokenType } from "chevrotain";
import { CloseBrace, Colon, Comma, Newline, OpenBrace } from "./tokens.ts";

/** A statement, a block's header or a closing brace. */
export interface Line {
  /** Without the brace. Empty only if there is a brace. */
  tokens: IToken[];
  open?: IToken;
  close?: IToken;
}

export function has(tokens: readonly IToken[], type: TokenType): boolean {
  return tokens.some((token) => token.tokenType === type);
}

export function splitLines(tokens: readonly IToken[]): Line[] {
  const lines: Line[] = [];
  let previousHasColon = false;
  for (const line of physicalLines(tokens).flatMap(splitAtBraces)) {
    const previous = lines.at(-1);
    const hasColon = has(line.tokens, Colon);
    if (previous && continues(previous, previousHasColon, line)) {
      for (const token of line.tokens) previous.tokens.push(token);
      previous.open = line.open;
      previousHasColon ||= hasColon;
    } else {
      lines.push(line);
      previousHasColon = hasColon;
    }
  }
  return lines;
}

function continues(previous: Line, previousHasColon: boolean, line: Line): boolean {
  if (previous.open || previous.close || line.close) return false;
  if (line.tokens.length === 0) return !previousHasColon;
  // A stray comma must not swallow the statement or the block after it.
  const startsAfresh = previousHasColon && (line.open !== undefined || has(line.tokens, Colon));
  return previous.tokens.at(-1)?.tokenType === Comma && !startsAfresh;
}

function physicalLines(tokens: readonly IToken[]): IToken[][] {
  const lines: IToken[][] = [[]];
  for (const token of tokens) {
    if (token.tokenType === Newline) lines.push([]);
    else lines[lines.length - 1].push(token);
  }
  return lines;
}

function splitAtBraces(tokens: readonly IToken[]): Line[] {
  const lines: Line[] = [];
  let current: IToken[] = [];
  // Braces around a list, as in `format: {MC, CR}`, are a fault of that statement and open no block.
  let listDepth = 0;
  let inValue = false;
  for (const [index, token] of tokens.entries()) {
    const opens = token.tokenType === OpenBrace;
    const closes = token.tokenType === CloseBrace;
    if (opens && !(inValue && index < tokens.length - 1 && tokens[index + 2]?.tokenType !== Colon)) {
      lines.push({ tokens: current, open: token });
    } else if (closes && listDepth === 0) {
      if (current.length > 0) lines.push({ tokens: current });
      lines.push({ tokens: [], close: token });
    } else {
      listDepth += Number(opens) - Number(closes);
      inValue ||= token.tokenType === Colon;
      current.push(token);
      continue;
    }
    current = [];
    inValue = false;
  }
  if (current.length > 0) lines.push({ tokens: current });
  return lines;
}
