// Turns one line into a node of the tree, with at most one error.
import { EOF, type IToken, tokenMatcher } from "chevrotain";
import type { Diagnostic } from "../diagnostic.ts";
import { GOAL_KINDS } from "../goals.ts";
import { measureKindOf, takes } from "../measures.ts";
import type { Written } from "../spec.ts";
import { cite, error, listChoices, unknownWord } from "../wording.ts";
import { Refusal } from "./filter-grammar.ts";
import { grammar } from "./grammar.ts";
import type { BlockRule, StatementRule } from "./rules.ts";
import { PANEL_BLOCKS } from "./statements/panel.ts";
import { describeFault, unclosedQuote } from "./syntax-errors.ts";
import { Colon, Name, spanOf, spanOfAll, textOf, unquote } from "./tokens.ts";
import type { Block, Statement } from "./tree.ts";
import { BLOCKS, DECLARATION } from "./vocabulary.ts";

/** What parsing gathers beside the tree. */
export interface Findings {
  diagnostics: Diagnostic[];
  keywords: Set<IToken>;
}

export function written(tokens: readonly IToken[]): Written {
  return { text: textOf(tokens), span: spanOfAll(tokens) };
}

/** Reads the header's tokens from `start`, which is just after the keyword. */
export function readHeader(block: Block, rule: BlockRule, tokens: IToken[], start: number, findings: Findings): void {
  const problem = attempt(tokens, start, rule, () => grammar.header(block));
  block.headerParsed = problem === undefined;
  record(problem, findings);
}

export function readStatement(tokens: IToken[], block: BlockRule, findings: Findings): Statement {
  const [first] = tokens;
  const rule = ruleFor(tokens, block);
  const statement = outline(tokens, rule ?? (block.declares ? DECLARATION : undefined));
  if (!statement.rule) {
    const isSteps = block.keyword === "bank" && first.image === "steps";
    findings.diagnostics.push(
      isSteps ? unsignedSteps(tokens) : (unknownGoal(tokens, block) ?? unknownStatement(tokens, block)),
    );
    return statement;
  }
  const problem = attempt(tokens, 0, statement.rule, () => grammar.statement(statement));
  const { keywords } = grammar;
  if (problem && rule && block.declares) {
    // An attribute may share its name with a statement: what follows the colon tells them apart.
    const declaration = outline(tokens, DECLARATION);
    if (!attempt(tokens, 0, DECLARATION, () => grammar.statement(declaration))) {
      record(undefined, findings);
      return declaration;
    }
  }
  if (rule) findings.keywords.add(first);
  record(problem, findings, keywords);
  return statement;
}

/** The longest keyword wins, so that `share of` is not taken for `share`. */
function ruleFor(tokens: readonly IToken[], { statements }: BlockRule): StatementRule | undefined {
  return statements
    .filter(({ keyword }) => keyword.split(" ").every((word, index) => tokens[index]?.image === word))
    .sort((left, right) => right.keyword.length - left.keyword.length)
    .at(0);
}

function outline(tokens: IToken[], rule: StatementRule | undefined): Statement {
  const colon = tokens.findIndex((token) => token.tokenType === Colon);
  const right = colon < 0 ? [] : tokens.slice(colon + 1);
  const words = rule?.keyword.split(" ").length ?? 1;
  return {
    rule,
    keyword: words > 1 ? written(tokens.slice(0, words)) : { text: unquote(tokens[0]), span: spanOf(tokens[0]) },
    per: [],
    mentions: [],
    span: spanOfAll(tokens),
    left: written(colon > 0 ? tokens.slice(0, colon) : tokens),
    right: right.length > 0 ? written(right) : undefined,
  };
}

function record(problem: Diagnostic | undefined, findings: Findings, keywords: IToken[] = grammar.keywords): void {
  for (const keyword of keywords) findings.keywords.add(keyword);
  if (problem) findings.diagnostics.push(problem);
}

function attempt(
  tokens: IToken[],
  start: number,
  rule: StatementRule | BlockRule,
  run: () => void,
): Diagnostic | undefined {
  grammar.start(tokens.slice(start));
  try {
    run();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.diagnostic;
    throw thrown;
  }
  const [fault] = grammar.errors;
  if (!fault) return undefined;
  const position = fault.token.tokenType === EOF ? tokens.length : tokens.indexOf(fault.token);
  const bounded = "value" in rule && rule.value === "bound";
  const example = rule === DECLARATION ? declarationExample(tokens) : rule.example;
  return unclosedQuote(tokens) ?? describeFault({ tokens, position, expected: fault.message, example, bounded });
}

function declarationExample(tokens: readonly IToken[]): string {
  if (tokens[1]?.tokenType !== Colon) return '"item type": MC, CR';
  if (tokens[2]?.image === "edges") return "b: edges -3, -1, 1, 3";
  if (tokens[2]?.image === "levels") return "skill: levels of previous";
  if (tokens[2]?.image === "fixed") return "c: fixed 0.2";
  return tokens[3]?.image === "to" ? "b: -2 to 2 step 0.5" : DECLARATION.example;
}

function unsignedSteps(tokens: readonly IToken[]): Diagnostic {
  const span = spanOfAll(tokens.slice(0, tokens[2]?.tokenType === Colon ? 2 : 1));
  const message =
    "`steps` must say whether they are added to `b` or subtracted, because publishers differ on the sign.";
  const hint =
    "Write `steps added` if a threshold is b + step, or `steps subtracted` if it is b − step. The bank's technical report says which.";
  const fixes = ["steps added", "steps subtracted"].map((text) => ({ title: `Change to ${text}`, span, text }));
  return { ...error("unsigned-steps", span, message, hint), fixes };
}

/** For a line that starts as a goal does. */
function unknownGoal([first, second, third]: readonly IToken[], block: BlockRule): Diagnostic | undefined {
  const kind = GOAL_KINDS.find((word) => word === first.image);
  if (!kind) return undefined;
  const rules = block.statements.filter(({ goal }) => goal?.kind === kind);
  if (rules.length === 0) {
    const message = `A goal cannot stand in the ${cite(block.keyword)} block.`;
    return error("misplaced-goal", spanOf(first), message, "Move it to a form, outside any inner block.");
  }
  const measures = rules.flatMap(({ goal }) => goal?.measure ?? []);
  const remedy = `Use ${listChoices(measures, measures.length)}, as in ${cite(`${kind} information at 0${kind === "aim" ? ": 10" : ""}`)}.`;
  if (!second || !tokenMatcher(second, Name)) {
    return error("bad-goal", spanOf(first), `${cite(kind)} must be followed by what it measures.`, remedy);
  }
  const word = written(second.image === "share" && third?.image === "of" ? [second, third] : [second]);
  if (block.keyword === "panel" && PANEL_BLOCKS.some((inner) => ruleFor([first, second], inner))) {
    const message = `A goal of the panel itself measures \`information\`, not ${cite(word.text)}.`;
    return error("bad-goal", word.span, message, MOVE_INTO_MODULES);
  }
  const message = `A goal takes a sum over the form's items, and ${cite(word.text)} is not one.`;
  if (!measureKindOf(word.text)) return unknownWord("bad-goal", word, message, measures, remedy);
  const instead: Record<string, string> = {
    sem: "Use `information`, which is 1 ÷ sem²: the least standard error is the most information.",
    mean: "Use `sum`, which says the same when the number of items is fixed.",
    share: "Use `count`, which says the same when the length is fixed.",
    "share of": "Use `sum`, which says the same when the form's total is fixed.",
  };
  return error("bad-goal", word.span, message, instead[word.text] ?? remedy);
}

const MOVE_INTO_MODULES = "Move it into `each module { … }` or `each route { … }`.";

/** For the lines of a form that modules or routes do not take. */
const PANEL_HINTS = new Map([
  ["copies", "Move it to the panel, whose copies each have all the modules."],
  ["shift", "Move it to a module."],
  ["common", "To put the same items in every copy of a module, name them with `include`."],
]);

function unknownStatement(tokens: readonly IToken[], block: BlockRule): Diagnostic {
  const home = BLOCKS.find((other) => ruleFor(tokens, other));
  const keyword = home && ruleFor(tokens, home)?.keyword;
  const word = written(tokens.slice(0, keyword?.split(" ").length ?? 1));
  const message = `${cite(word.text)} is not a statement of the ${cite(block.keyword)} block.`;
  const isOfPanel = block.keyword === "panel" || PANEL_BLOCKS.includes(block);
  if (isOfPanel && home?.keyword === "form") {
    const hint = PANEL_HINTS.get(word.text) ?? MOVE_INTO_MODULES;
    return error("unknown-statement", word.span, message, hint);
  }
  const isInner = !BLOCKS.includes(block) && !isOfPanel;
  if ((isInner || block.keyword === "blueprint") && word.text === "length")
    return error("unknown-statement", word.span, message, "Use `count` here.");
  if (isInner && takes(measureKindOf(word.text), "theta")) {
    const hint = "It measures items, so move it to the form, or to `each set` for the items of one stimulus.";
    return error("unknown-statement", word.span, message, hint);
  }
  if (word.text === "each" && block.blocks) {
    const hint =
      block.keyword === "panel"
        ? "Start a block with `each module {` or `each route {`."
        : "For lines on every set, start a block with `each set {`.";
    return error("unknown-statement", word.span, message, hint);
  }
  if (word.text === "order" && block.keyword === "blueprint") {
    const hint = "Write `order by:` and the attributes that writers can choose, as in `order by: skill, format`.";
    return error("unknown-statement", word.span, message, hint);
  }
  if (home) return error("unknown-statement", word.span, message, `Move it to the ${cite(home.keyword)} block.`);
  const choices = [...new Set(block.statements.map(({ goal, keyword }) => goal?.kind ?? keyword))];
  const remedy =
    !tokenMatcher(tokens[0], Name) && word.text.startsWith("#")
      ? "Start a comment with `//`."
      : `Use ${listChoices(choices, choices.length)}.`;
  return unknownWord("unknown-statement", word, message, choices, remedy);
}
