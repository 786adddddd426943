// Arranges the lines into blocks, and recovers from braces that are missing or spare.
import { type IToken, tokenMatcher } from "chevrotain";
import type { Diagnostic, Span } from "../diagnostic.ts";
import { MOST_SPEC_SIZE } from "../limits.ts";
import { cite, error, listChoices, specTooLarge, unknownWord } from "../wording.ts";
import { closestSpelling } from "../words.ts";
import { type Findings, readHeader, readStatement, written } from "./line-reader.ts";
import { has, type Line, splitLines } from "./lines.ts";
import type { BlockRule } from "./rules.ts";
import { FORM_BLOCKS } from "./statements/demand.ts";
import { PANEL_BLOCKS } from "./statements/panel.ts";
import * as Tokens from "./tokens.ts";
import { spanOf, spanOfAll, textOf } from "./tokens.ts";
import type { Block, SyntaxTree, Token } from "./tree.ts";
import { BLOCKS, keywordsOf } from "./vocabulary.ts";

/** Only so many levels of blocks can hold others: a panel, and its modules. */
const MOST_DEPTH = 2;

export function parse(text: string): { tree: SyntaxTree; diagnostics: Diagnostic[]; hasStrayLines: boolean } {
  if (text.length > MOST_SPEC_SIZE) {
    const refusal = { ...specTooLarge("The spec"), span: { start: 0, end: 0, line: 1 } };
    return { tree: { blocks: [], tokens: [], parsed: false }, diagnostics: [refusal], hasStrayLines: true };
  }
  const { tokens, comments } = Tokens.tokenize(text);
  const reader = new BlockReader();
  const lines = splitLines(tokens);
  for (const [index, line] of lines.entries()) reader.read(line, lines[index + 1]);
  reader.closeAll();
  const visible = [...tokens.filter((token) => token.tokenType !== Tokens.Newline), ...comments]
    .sort((left, right) => left.startOffset - right.startOffset)
    .map((token) => ({ kind: kindOf(token, reader.keywords), text: token.image, span: spanOf(token) }));
  const { blocks, diagnostics, hasStrayLines } = reader;
  return { tree: { blocks, tokens: visible, parsed: diagnostics.length === 0 }, diagnostics, hasStrayLines };
}

function kindOf(token: IToken, keywords: ReadonlySet<IToken>): Token["kind"] {
  const type = token.tokenType;
  if (keywords.has(token)) return "keyword";
  if (type === Tokens.Numeral) return "number";
  if (type === Tokens.Quoted) return "quoted";
  if (type === Tokens.Comment) return "comment";
  if (type === Tokens.Operator) return "operator";
  if (tokenMatcher(token, Tokens.Name)) return "name";
  return [Tokens.Faulty, Tokens.Unclosed, Tokens.ForeignOperator].includes(type) ? "faulty" : "punctuation";
}

function findRule(tokens: readonly IToken[], rules: readonly BlockRule[] = []): BlockRule | undefined {
  return rules.find((rule) => rule.keyword.split(" ").every((word, index) => tokens[index]?.image === word));
}

function guessRule(tokens: readonly IToken[]): BlockRule | undefined {
  const keyword = closestSpelling(tokens[0]?.image ?? "", keywordsOf(BLOCKS));
  return BLOCKS.find((rule) => rule.keyword === keyword);
}

/** As in `module 2A length: 8 }`, which has lost its `{`. Were the `}` taken for the outer block's, many errors would follow. */
function closesItself({ tokens }: Line, next: Line | undefined, outer: Block): boolean {
  const { line } = spanOf(tokens[0]);
  const isBetween = line > outer.span.line && next?.close !== undefined && spanOf(next.close).line === line;
  return isBetween && tokens.findIndex(({ tokenType }) => tokenType === Tokens.Colon) > 1;
}

/** Straight inside a panel, `stimuli {` with a `count` below it is misplaced, and not the table after a missing `}`. */
function isMeantForModules({ tokens }: Line, next: Line | undefined, outer: Block | undefined): boolean {
  const rule = outer?.rule?.keyword === "panel" ? findRule(tokens, FORM_BLOCKS) : undefined;
  return rule?.statements.some(({ keyword }) => keyword === next?.tokens[0]?.image) ?? false;
}

class BlockReader implements Findings {
  readonly blocks: Block[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly keywords = new Set<IToken>();
  hasStrayLines = false;
  /** Outermost first. A block whose `{` is missing is not also blamed for its `}`. */
  private readonly open: { block: Block; braced: boolean }[] = [];
  /** Lines outside any block come in runs with one cause, so a run gets one error. */
  private inStrayRun = false;

  read(line: Line, next: Line | undefined): void {
    if (line.close) {
      this.close(line.close);
    } else if (!this.tryHeader(line, next)) {
      this.addStatement(line.tokens);
    }
  }

  /** Leaves the outermost `kept` blocks open. */
  closeAll(kept: number = 0): void {
    const unclosed = this.open.splice(kept).findLast(({ braced }) => braced)?.block;
    if (unclosed) {
      const message = `The ${cite(unclosed.keyword.text)} block is never closed.`;
      this.diagnostics.push(error("missing-brace", unclosed.keyword.span, message, "Add `}` after its last line."));
    }
  }

  private tryHeader(line: Line, next: Line | undefined): boolean {
    const { tokens } = line;
    const outer = this.open.at(-1)?.block;
    const inner = this.open.slice(0, MOST_DEPTH).map(({ block }) => findRule(tokens, block.rule?.blocks));
    const depth = inner.findLastIndex((found) => found !== undefined);
    const nested = inner.at(depth);
    if (nested && outer && !line.open && closesItself(line, next, outer)) {
      this.closeAll(depth + 1);
      this.openBlock(line, nested);
      return true;
    }
    const isList = has(tokens, Tokens.Comma) && !nested?.clauses?.includes("where");
    if (!line.open && outer && (has(tokens, Tokens.Colon) || isList)) return false;
    let rule = nested ?? (line.open && isMeantForModules(line, next, outer) ? undefined : findRule(tokens, BLOCKS));
    // Without a brace, `form MC` may be a statement that lacks its colon; what follows a header is never `}`.
    if (!line.open && outer && next?.close) return false;
    if (!rule && !outer && (line.open || !has(tokens, Tokens.Colon))) rule = guessRule(tokens);
    if (!rule && !line.open) return false;
    if (rule) this.closeAll(depth + 1);
    this.openBlock(line, rule);
    return true;
  }

  private openBlock(line: Line, rule: BlockRule | undefined): void {
    const { tokens } = line;
    const whole = line.open ? [...tokens, line.open] : tokens;
    const isSpeltRight = rule !== undefined && findRule(tokens, [rule]) !== undefined;
    const keyword = whole.slice(0, isSpeltRight ? rule.keyword.split(" ").length : 1);
    const block: Block = {
      rule,
      keyword: written(keyword),
      header: textOf(tokens),
      headerParsed: false,
      span: spanOfAll(whole),
      mentions: [],
      statements: [],
      blocks: [],
    };
    const outer = this.open.at(-1)?.block;
    const before = this.diagnostics.length;
    if (isSpeltRight) for (const token of keyword) this.keywords.add(token);
    if (!outer || outer.rule) {
      if (!isSpeltRight) this.diagnostics.push(unknownBlock(block, outer));
      if (rule) readHeader(block, rule, tokens, keyword.length, this);
      if (!line.open && this.diagnostics.length === before) {
        const message = `${cite(block.header)} starts a block, but has no \`{\`.`;
        this.diagnostics.push(error("missing-brace", spanOfAll(tokens), message, "Add `{` at the end of the line."));
      }
    }
    (outer?.blocks ?? this.blocks).push(block);
    this.open.push({ block, braced: line.open !== undefined });
    this.extend(block.span);
    this.inStrayRun = false;
  }

  private addStatement(tokens: IToken[]): void {
    const block = this.open.at(-1)?.block;
    if (block) {
      if (block.rule) block.statements.push(readStatement(tokens, block.rule, this));
      this.extend(spanOfAll(tokens));
      return;
    }
    const isRemark = tokens[0].image.startsWith("#");
    if (!this.inStrayRun) {
      const hint = isRemark
        ? "Start a comment with `//`."
        : "Move it between the `{` and `}` of a block, or remove a `}` above that comes too soon.";
      this.diagnostics.push(error("outside-block", spanOfAll(tokens), "This line is outside every block.", hint));
    }
    this.inStrayRun = true;
    this.hasStrayLines ||= !isRemark;
  }

  private close(brace: IToken): void {
    this.extend(spanOf(brace));
    if (!this.open.pop() && !this.inStrayRun) {
      this.diagnostics.push(error("spare-brace", spanOf(brace), "This `}` closes no block.", "Remove it."));
    }
    this.inStrayRun = false;
  }

  private extend({ end }: Span): void {
    for (const { block } of this.open) block.span.end = end;
  }
}

function unknownBlock({ keyword, header }: Block, outer: Block | undefined): Diagnostic {
  if (header === "") {
    const hint = "Remove it, or put the kind of block before it, as in `items {`.";
    return error("unknown-block", keyword.span, "This `{` belongs to no block.", hint);
  }
  const holds = ({ blocks }: BlockRule): boolean =>
    blocks?.some((rule) => `${header} `.startsWith(`${rule.keyword} `)) ?? false;
  const home = BLOCKS.find(holds);
  if (home?.keyword === "form" && (outer?.rule?.keyword === "panel" || outer?.rule?.keyword === "each route")) {
    const message = `The ${cite(outer.keyword.text)} block cannot hold a block ${cite(header)}.`;
    const homes = keywordsOf(PANEL_BLOCKS.filter(holds));
    return error("unknown-block", keyword.span, message, `Move it between the braces of ${listChoices(homes)}.`);
  }
  if (home) {
    const hint = `Move it between the braces of a ${cite(home.keyword)}.`;
    return error("unknown-block", keyword.span, `${cite(header)} belongs inside a ${cite(home.keyword)} block.`, hint);
  }
  if (!outer) {
    return unknownWord("unknown-block", keyword, `${cite(keyword.text)} is not a kind of block.`, keywordsOf(BLOCKS));
  }
  const message = `The ${cite(outer.keyword.text)} block cannot hold a block ${cite(keyword.text)}.`;
  const inner = keywordsOf(outer.rule?.blocks ?? []);
  const plain = "Write each line as `what: value`, without braces.";
  const hint = inner.length > 0 ? `${plain} A block here is ${listChoices(inner)}.` : plain;
  return error("unknown-block", keyword.span, message, hint);
}
