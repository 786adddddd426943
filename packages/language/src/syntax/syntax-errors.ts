// Says why a line did not parse, and recognises the commonest slips.
import { type IToken, tokenMatcher } from "chevrotain";
import type { Diagnostic } from "../diagnostic.ts";
import { cite, error, withFix } from "../wording.ts";
import { writeName } from "../words.ts";
import { BOUND, COPIES, LINE_END, LIST_END } from "./grammar.ts";
import { has } from "./lines.ts";
import * as Tokens from "./tokens.ts";
import { Keyword, spanOf, spanOfAll, textOf } from "./tokens.ts";

export interface Fault {
  tokens: readonly IToken[];
  /** The position of the unexpected token; past the last one if the line ended too soon. */
  position: number;
  expected: string;
  example: string;
  /** Whether the line's value, if it has one, is a bound. */
  bounded: boolean;
}

const OPERATORS = new Map(
  Object.entries({ "==": "=", "=>": ">=", "=<": "<=", "<>": "!=", "≤": "<=", "≥": ">=", "≠": "!=" }),
);

export function unclosedQuote(tokens: readonly IToken[]): Diagnostic | undefined {
  const quote = tokens.find((token) => token.tokenType === Tokens.Unclosed);
  const hint = 'Put a `"` at both ends of the text, on the same line.';
  return quote && error("unclosed-quote", spanOf(quote), "A quote on this line is never closed.", hint);
}

export function describeFault(fault: Fault): Diagnostic {
  const { tokens, position, expected } = fault;
  const found = tokens.at(position);
  const before = position > 0 ? tokens[position - 1] : undefined;
  const span = spanOf(found ?? tokens[tokens.length - 1]);
  if (!found && before?.tokenType === Tokens.Comma) {
    return error("syntax", span, "This list ends with a comma.", "Remove the comma, or add what should follow it.");
  }
  const place = before ? `after ${cite(before.image)}` : "at the start of the line";
  const message = `Expected ${expected} ${place}, but ${found ? `found ${cite(found.image)}` : "the line ends"}.`;
  const plain = error("syntax", span, message, `A correct line looks like ${cite(fault.example)}.`);
  return (
    (found && (explainSymbol(fault, found, plain) ?? explainName(fault, found, plain))) ?? explainShape(fault, plain)
  );
}

function explainSymbol(
  { tokens, position, expected }: Fault,
  found: IToken,
  plain: Diagnostic,
): Diagnostic | undefined {
  const operator = OPERATORS.get(found.image);
  if (operator && expected.includes("`=`")) {
    return withFix({ ...plain, hint: `Write ${cite(operator)}.` }, spanOf(found), operator);
  }
  if (/^[“”„‘’']/.test(found.image)) return { ...plain, hint: 'Put text between straight double quotes: `"`.' };
  if (/^[−–]\.?\d/.test(found.image)) {
    return withFix({ ...plain, hint: "Write a minus sign as `-`." }, spanOf(found), `-${found.image.slice(1)}`);
  }
  if (found.image.startsWith("#")) return { ...plain, hint: "Start a comment with `//`." };
  if (found.image.endsWith(";")) return { ...plain, hint: "Remove the `;`: each statement has a line of its own." };
  if (found.tokenType === Tokens.Colon && tokens[0].image === "exclude" && tokens[1]?.image === "where") {
    return { ...plain, hint: "`exclude where` takes a filter and nothing more: remove the colon and what follows it." };
  }
  if (found.tokenType === Tokens.Percent) {
    return {
      ...plain,
      hint: "`%` belongs only in a bound, `spare`, `survival` or `confidence`. Here, write a plain number, such as 0.25 for 25%.",
    };
  }
  const betweenDigits = [-1, 1].every((side) => tokens[position + side]?.tokenType === Tokens.Numeral);
  if (found.tokenType === Tokens.Comma && betweenDigits) {
    return { ...plain, hint: "Write decimals with a point, as in 1.5, and thousands with no separator." };
  }
  if (found.tokenType === Keyword.not && tokens[position + 1]?.tokenType === Keyword.in) {
    return { ...plain, hint: "Put `not` before the name, as in `not format in (MC, CR)`." };
  }
  return undefined;
}

/** A name with a space or a sign in it, which needs quotes. */
function explainName({ tokens, position, expected }: Fault, found: IToken, plain: Diagnostic): Diagnostic | undefined {
  if (found.tokenType === Tokens.Faulty && /name|value|an id|levels, /.test(expected)) {
    const hint = `Text with anything but letters, digits and \`_\` goes in double quotes: ${cite(writeName(found.image))}.`;
    // A colon or a space may have cut the text short, as in a Windows path.
    const next = tokens.at(position + 1);
    const isCut = next && (tokenMatcher(next, Tokens.Name) || next.tokenType === Tokens.Faulty);
    return isCut ? { ...plain, hint } : withFix({ ...plain, hint }, spanOf(found), writeName(found.image));
  }
  const isWord = (token?: IToken): boolean =>
    token !== undefined && token.tokenType !== Tokens.Quoted && tokenMatcher(token, Tokens.Name);
  if (!isWord(found) || tokens[position - 1]?.tokenType !== Tokens.Bare) return undefined;
  const inList = expected.startsWith("a comma");
  if (!inList && (tokens[position - 2]?.tokenType !== Tokens.Operator || found.tokenType === Tokens.Numeral)) {
    return expected === "`{`" && position > 1
      ? { ...plain, hint: "Put a name that has spaces in double quotes." }
      : undefined;
  }
  if (!inList)
    return { ...plain, hint: "Put a value that has spaces in double quotes, and `and` or `or` between two tests." };
  let end = position;
  while (isWord(tokens[end])) end++;
  if (expected === LIST_END && tokens[end]?.tokenType === Tokens.Colon)
    return { ...plain, hint: "Give each statement a line of its own." };
  const words = tokens.slice(position - 1, end);
  const quoted = writeName(textOf(words));
  const hint = `Put a comma between two names, or quotes around one that has spaces: ${cite(quoted)}.`;
  return withFix({ ...plain, hint }, spanOfAll(words), quoted);
}

function explainShape({ tokens, position, expected, bounded }: Fault, plain: Diagnostic): Diagnostic {
  if (expected === LINE_END && has(tokens.slice(position), Tokens.Colon)) {
    return { ...plain, hint: "Give each statement a line of its own." };
  }
  if (position === 1 && tokens[0].image === "share" && tokens[1]?.tokenType === Tokens.Bare) {
    return {
      ...plain,
      hint: "Write `share of points` for a part of a total, or `share where` and a filter for a part of the number.",
    };
  }
  if (expected === COPIES) {
    return { ...plain, hint: "Write a number, as in `copies: 10`, or `copies: most` for as many as can be built." };
  }
  if (expected === BOUND || (bounded && expected === LINE_END)) {
    return { ...plain, hint: "Write a bound as `5`, `4 to 6`, `at least 4` or `at most 6`." };
  }
  if (expected === "`:`" && !has(tokens, Tokens.Colon) && tokens[position]?.tokenType === Tokens.Comma) {
    return { ...plain, hint: "If this goes on from the line above, end that line with a comma." };
  }
  return plain;
}
