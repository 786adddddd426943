// The syntax tree. Any text has one: a line that does not parse keeps the parts that came before its fault.
import type { Span } from "../diagnostic.ts";
import type { Comparison, Logic, Written } from "../spec.ts";
import type { About, BlockRule, Referent, StatementRule } from "./rules.ts";

export interface SyntaxTree {
  blocks: Block[];
  /** Everything but white space, in the order written, comments included. */
  tokens: Token[];
  /** Whether all of the text was understood. */
  parsed: boolean;
}

export interface Token {
  /** A word is a `keyword` only where it was read as one. */
  kind: "keyword" | "name" | "number" | "quoted" | "operator" | "punctuation" | "comment" | "faulty";
  text: string;
  span: Span;
}

export interface Block {
  /** Missing if the block is unknown. A misspelt keyword has the rule that it was meant for. */
  rule?: BlockRule;
  keyword: Written;
  name?: Written;
  parent?: Written;
  where?: Condition;
  /** The names in the header's filter, as far as it parsed. */
  mentions: Mention[];
  /** What stands before the opening brace, on one line. */
  header: string;
  headerParsed: boolean;
  span: Span;
  /** Left empty in a block that is unknown. */
  statements: Statement[];
  blocks: Block[];
}

/** `KEYWORD [SUBJECT] [at THETA] [per NAME, ...] [where CONDITION]: VALUE` */
export interface Statement {
  /** Missing if the statement is unknown. */
  rule?: StatementRule;
  /** The first word, or the words of a longer keyword. In a declaration it is the attribute's name. */
  keyword: Written;
  subject?: AttributeName;
  theta?: Numeral;
  per: Written[];
  where?: Condition;
  /** Present only if the whole statement parsed. */
  value?: Value;
  span: Span;
  /** The two sides of the colon, each on one line. Without a colon, everything is on the left. */
  left: Written;
  right?: Written;
  /** The names that refer to something, as far as the line parsed. */
  mentions: Mention[];
}

export interface AttributeName extends Written {
  /** Whether the word `stimulus` stands before it. */
  qualified?: true;
}

export interface Mention extends Written {
  refers: Referent;
  about?: About;
  /** The attribute of a level, or the column of a field. */
  owner?: string;
}

export interface Numeral extends Written {
  value: number;
}

/** One end of a bound. Its span takes in the `%`, but its text and value do not. */
export interface Amount extends Numeral {
  percent: boolean;
}

export interface Test {
  kind: "test";
  name: AttributeName;
  operator: Comparison | "in";
  values: Written[];
  span: Span;
}

export type Condition = Logic<Test>;

export type Value =
  | { kind: "left-out" }
  | { kind: "number"; number: Numeral }
  | { kind: "numbers"; numbers: Numeral[] }
  | { kind: "most" }
  | { kind: "amount"; amount: Amount }
  | { kind: "names"; names: Written[] }
  | { kind: "model"; name: Written; steps: Numeral[] }
  | { kind: "levels-of"; bank: Written }
  | { kind: "stock"; bank: Written; byCell: boolean }
  | { kind: "bound"; lower?: Amount; upper?: Amount }
  | { kind: "filter"; condition: Condition }
  | { kind: "weights"; terms: { weight?: Numeral; name: Written }[] }
  | { kind: "range"; from: Numeral; to: Numeral; step: Numeral }
  | { kind: "edges"; edges: Numeral[] }
  | { kind: "fixed"; number: Numeral }
  | { kind: "groups"; groups: Written[][] };

export type ValueOf<Kind extends Value["kind"]> = Extract<Value, { kind: Kind }>;

/** The statement's value, if it parsed and is of that kind. */
export function valueAs<Kind extends Value["kind"]>(
  statement: Statement | undefined,
  kind: Kind,
): ValueOf<Kind> | undefined {
  return statement?.value?.kind === kind ? (statement.value as ValueOf<Kind>) : undefined;
}

export function statementsOf(block: Block | undefined, keyword: string): Statement[] {
  return block?.statements.filter((statement) => statement.rule?.keyword === keyword) ?? [];
}

/** The blocks and those inside them, in the order written. */
export function allBlocks(blocks: readonly Block[]): Block[] {
  const found: Block[] = [];
  // A loop and not recursion, so that no run of stray braces is too deep.
  const waiting = blocks.toReversed();
  for (let block = waiting.pop(); block; block = waiting.pop()) {
    found.push(block);
    for (const inner of block.blocks.toReversed()) waiting.push(inner);
  }
  return found;
}

export function allStatements(tree: SyntaxTree): Statement[] {
  return allBlocks(tree.blocks).flatMap((block) => block.statements);
}

/** Those in the headers of blocks, then those in statements. */
export function allMentions(tree: SyntaxTree): Mention[] {
  return [...allBlocks(tree.blocks), ...allStatements(tree)].flatMap(({ mentions }) => mentions);
}

/** Whether all of the block was understood. If not, what seems to be missing from it may well be there. */
export function isWhole(block: Block): boolean {
  return (
    block.headerParsed &&
    block.blocks.every((inner) => inner.rule && isWhole(inner)) &&
    block.statements.every((statement) => statement.value)
  );
}
