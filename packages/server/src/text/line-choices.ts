// The blocks and statements that could start a line.
import { allBlocks, BLOCKS, type Block, type BlockRule, MODELS, type Reading, type StatementRule } from "@ibd/language";

export interface LineChoice {
  rule: BlockRule | StatementRule;
  plain: string;
  snippet: string;
}

/** What starts at `start` is the word being typed, and does not count as being there already. */
export function lineChoices({ tree }: Reading, outer: Block | undefined, start: number): LineChoice[] {
  const block = outer && allBlocks(tree.blocks).find(({ span }) => span.start === outer.span.start);
  const siblings = outer ? [...(block?.statements ?? []), ...(block?.blocks ?? [])] : tree.blocks;
  const present = new Set(siblings.filter(({ span }) => span.start !== start).map(({ rule }) => rule));
  const statements = (outer?.rule?.statements ?? []).filter((rule) => rule.repeats || !present.has(rule));
  const blocks = (outer ? (outer.rule?.blocks ?? []) : BLOCKS).filter(
    (rule) => rule.clauses !== undefined || !present.has(rule),
  );
  // A requirement that takes no clauses could only repeat its left side.
  const isSpent = (rule: StatementRule): boolean => present.has(rule) && rule.value === "bound" && !rule.clauses;
  return [...statements.filter((rule) => !isSpent(rule)).map(statementChoice), ...blocks.map(blockChoice)];
}

function statementChoice(rule: StatementRule): LineChoice {
  const { keyword, clauses = [] } = rule;
  if (clauses.length === 0) return { rule, plain: `${keyword}: `, snippet: `${keyword}: $0` };
  if (rule.value === "model") {
    const models = Object.keys(MODELS).join();
    return { rule, plain: keyword, snippet: `${keyword}$1: \${2|${models}|} steps $0` };
  }
  const subject = clauses.includes("subject") ? " $1" : "";
  const ability = clauses.includes("at") ? ` at \${2:0}` : "";
  const plain = ability && !subject ? `${keyword} at ` : keyword;
  return { rule, plain, snippet: `${keyword}${subject + ability || "$1"}: $0` };
}

function blockChoice(rule: BlockRule): LineChoice {
  const name = rule.clauses?.includes("name") ? ` \${1:name}` : "";
  const filter = rule.clauses?.includes("where") ? "$1" : "";
  return { rule, plain: rule.keyword, snippet: `${rule.keyword}${name}${filter} {\n\t$0\n}` };
}
