// What may come next in unfinished text. The parser is asked by trying words on it, so there is no second grammar.
import type { IToken } from "chevrotain";
import { type Findings, readHeader, readStatement } from "./line-reader.ts";
import { parse } from "./parse.ts";
import type { BlockRule, StatementRule } from "./rules.ts";
import { Newline, tokenize } from "./tokens.ts";
import { allBlocks, type Block, type Mention } from "./tree.ts";
import { BLOCKS, JOINING_WORDS } from "./vocabulary.ts";

export interface Expectation {
  /** The block that the text ends in, or whose header it ends in. It is read only as far as the text goes. */
  block?: Block;
  /** That of the statement that the text ends in. */
  rule?: StatementRule;
  /** Whether a statement or a block may start here. */
  startsLine: boolean;
  /** What a name here would stand for. */
  name?: Pick<Mention, "owner" | "about"> & { refers: Mention["refers"] | "module" | "stage" };
  /** Joining words, and pairs of them such as `at least`. */
  phrases: string[][];
}

/** The test after the name keeps `never: x` from being read as the declaration of an attribute. */
const TRIAL = " x = 0";

/** `text` ends between two tokens, and not in a comment. */
export function expectationAfter(text: string): Expectation {
  return restOfKeyword(text) ?? expectationInLine(text);
}

/** After the first word of a keyword that has several, such as `each set` or `steps added`. */
function restOfKeyword(text: string): Expectation | undefined {
  const lineStart = text.lastIndexOf("\n") + 1;
  const last = tokenize(text.slice(lineStart)).tokens.at(-1);
  const startsWithLast = ({ keyword }: { keyword: string }): boolean => keyword.startsWith(`${last?.image} `);
  const inside = (rule?: BlockRule): { keyword: string }[] => [...(rule?.statements ?? []), ...(rule?.blocks ?? [])];
  if (!last || !BLOCKS.some((rule) => startsWithLast(rule) || inside(rule).some(startsWithLast))) return undefined;
  const { block, startsLine } = expectationInLine(text.slice(0, lineStart + last.startOffset));
  const rules = (block ? inside(block.rule) : BLOCKS).filter(startsWithLast);
  if (!startsLine || rules.length === 0) return undefined;
  // The word may also be a whole keyword, as `column` is beside `column enemy group`.
  const isWhole = inside(block?.rule).some(({ keyword }) => keyword === last.image);
  const own = isWhole ? expectationInLine(text) : { block, startsLine: false, phrases: [] };
  return { ...own, phrases: [...own.phrases, ...rules.map(({ keyword }) => keyword.split(" ").slice(1))] };
}

function expectationInLine(text: string): Expectation {
  const start = text.length + 1;
  const { blocks } = parse(text + TRIAL).tree;
  const block = allBlocks(blocks).findLast(({ span }) => span.end > start);
  if (!block) return { startsLine: true, phrases: [] };
  const { rule } = block;
  if (!rule) return { block, startsLine: false, phrases: [] };
  const statement = block.statements.at(-1);
  if (!statement) {
    const skipped = rule.keyword.split(" ").length;
    const phrases = phrasesAfter(text.slice(block.span.start), (tokens, findings) => {
      readHeader({ ...block, mentions: [] }, rule, tokens, skipped, findings);
      return true;
    });
    if (rule.keyword === "module" && block.name?.span.start === start)
      return { block, startsLine: false, phrases, name: { refers: "module" } };
    return {
      block,
      startsLine: false,
      phrases,
      name:
        block.parent?.span.start === start
          ? { refers: "form" }
          : block.mentions.find(({ span }) => span.start === start),
    };
  }
  if (statement.span.start === start) return { block, startsLine: true, phrases: [] };
  const isStage = statement.rule?.keyword === "cuts" && statement.subject?.span.start === start;
  return {
    block,
    startsLine: false,
    rule: statement.rule,
    name: isStage ? { refers: "stage" } : statement.mentions.find(({ span }) => span.start === start),
    phrases: phrasesAfter(
      text.slice(statement.span.start),
      (tokens, findings) => readStatement(tokens, rule, findings).rule === statement.rule,
    ),
  };
}

/** `read` parses a line, and says whether it is still the same kind of line. */
function phrasesAfter(line: string, read: (tokens: IToken[], findings: Findings) => boolean): string[][] {
  const accepted = (before: string): string[] =>
    Object.keys(JOINING_WORDS).filter((word) => {
      // At the very end of a line, `edges` and `fixed` would be levels.
      const tokens = tokenize(`${before} ${word} 0`).tokens.filter(({ tokenType }) => tokenType !== Newline);
      const findings: Findings = { diagnostics: [], keywords: new Set() };
      return read(tokens, findings) && findings.keywords.has(tokens[tokens.length - 2]);
    });
  return accepted(line).flatMap((word) => {
    // `not` is never the only way to go on.
    const followers = accepted(`${line} ${word}`).filter((next) => next !== "not");
    return followers.length > 0 ? followers.map((next) => [word, next]) : [[word]];
  });
}
