// The `blueprint` block: the bank as a whole.
import { tidy } from "@ibd/common";
import { MOST_SPARE } from "../limits.ts";
import type { Bank, Blueprint, Part, Requirement } from "../spec.ts";
import { type Block, isWhole, statementsOf, valueAs } from "../syntax/tree.ts";
import { cite, error, warning, withFix } from "../wording.ts";
import { numberOf, show } from "./bounds.ts";
import type { Context, Names } from "./context.ts";
import { checkOrder } from "./order.ts";
import { checkRequirements, listRequirements } from "./requirements.ts";
import { needsTable } from "./stock-columns.ts";
import type { Tables } from "./table.ts";

export function stockOf(blocks: readonly Block[], incomplete: boolean): Tables["stock"] {
  const stock = valueAs(blocks.flatMap((block) => statementsOf(block, "stock"))[0], "stock");
  if (stock) return stock.byCell ? "by cell" : "own values";
  return incomplete || !blocks.every(isWhole) ? "unread" : undefined;
}

export function checkBlueprint(whole: Block, banks: Names<Bank>, tables: Tables): Blueprint {
  const { items } = tables;
  const stock = checkStock(whole, banks);
  const block = items.isOfStock ? withoutWriting(whole, items.context) : whole;
  const spare = checkSpare(block, items.context);
  const confidence = checkConfidence(block, items.context);
  const budget = checkBudget(block, items.context);
  const order = checkOrder(block, { stock, confidence }, banks, tables);
  const reuse = checkReuse(block, "reuse", "item", items.context);
  const stimulusReuse = checkReuse(block, "stimulus reuse", "stimulus", items.context);
  const part: Part = { kind: "blueprint" };
  return {
    span: block.keyword.span,
    blockSpan: block.span,
    ...(stock && { stock }),
    reuse: reuse?.most ?? 1,
    reuseSpan: reuse?.valueSpan,
    ...(stimulusReuse && { stimulusReuse }),
    ...(spare && { spare }),
    ...(order ? { order } : confidence && { confidence }),
    ...(budget && { budget }),
    requirements: listRequirements(checkRequirements(block, "blueprint", items)).map((line) => ({ ...line, part })),
  };
}

/** Reports the lines that mean nothing without a table, and drops them. `count: 0` only says what holds anyway. */
function withoutWriting(block: Block, context: Context): Block {
  const statements = block.statements.filter((statement) => {
    const { rule, value, keyword, left, per, where, span } = statement;
    if (value?.kind === "stock" && value.byCell) needsTable({ text: "by cell", span }, "needs cells", context);
    const isLimit = value?.kind === "bound" && keyword.text !== "overlap";
    const isAboutWriting = isLimit || ["spare", "confidence"].includes(rule?.keyword ?? "");
    const isNothing =
      keyword.text === "count" && per.length === 0 && !where && valueAs(statement, "bound")?.upper?.value === 0;
    if (isAboutWriting && !isNothing) needsTable(left, "is about the items to write", context);
    return !isAboutWriting || isNothing;
  });
  return { ...block, statements };
}

function checkStock(block: Block, banks: Names<Bank>): Blueprint["stock"] {
  const [statement] = statementsOf(block, "stock");
  const value = valueAs(statement, "stock");
  const bank = value && banks.use(value.bank);
  return bank && { bank, byCell: value.byCell, span: statement.span };
}

function checkReuse(block: Block, keyword: string, noun: string, context: Context): Blueprint["stimulusReuse"] {
  const number = valueAs(statementsOf(block, keyword)[0], "number")?.number;
  if (!number) return undefined;
  if (Number.isSafeInteger(number.value) && number.value >= 1) return { most: number.value, valueSpan: number.span };
  const hint = `Give the most forms that one ${noun} may be in, as a whole number: 1 means no reuse.`;
  return context.error("bad-reuse", number.span, `${cite(keyword)} cannot be ${number.text}.`, hint);
}

function checkSpare(block: Block, context: Context): Blueprint["spare"] {
  const [statement] = statementsOf(block, "spare");
  const amount = valueAs(statement, "amount")?.amount;
  if (!amount) return undefined;
  const share = numberOf(amount);
  if (!amount.percent && share >= 1) {
    // It may have been meant as a number of items.
    const meant = `${amount.text}%`;
    const message = "`spare` is a percentage of what the forms need, not a number of items.";
    const problem = error("bad-spare", amount.span, message, `Did you mean ${cite(meant)}?`);
    return context.report(withFix(problem, amount.span, meant));
  }
  if (share >= 0 && share <= MOST_SPARE) return { share, span: statement.span };
  const hint = `Use 0% to ${MOST_SPARE * 100}%.`;
  return context.error("bad-spare", amount.span, `\`spare\` cannot be ${show(amount)}.`, hint);
}

function checkBudget(block: Block, context: Context): Blueprint["budget"] {
  const [statement] = statementsOf(block, "budget");
  const number = valueAs(statement, "number")?.number;
  if (!number) return undefined;
  if (number.value >= 0) return { amount: number.value, span: statement.span, valueSpan: number.span };
  const hint = "Use 0 or more, in the units of the `cost` block.";
  return context.error("bad-budget", number.span, `\`budget\` cannot be ${number.text}.`, hint);
}

function checkConfidence(block: Block, context: Context): Blueprint["confidence"] {
  const [statement] = statementsOf(block, "confidence");
  const amount = valueAs(statement, "amount")?.amount;
  if (!amount) return undefined;
  const isAllowed = (percent: number): boolean => percent >= 50 && percent <= 99.9;
  if (amount.percent && isAllowed(amount.value)) return { share: numberOf(amount), span: statement.span };
  const meant = amount.percent ? undefined : [amount.value, tidy(amount.value * 100)].find(isAllowed);
  if (meant === undefined) {
    return context.error(
      "bad-confidence",
      amount.span,
      `\`confidence\` cannot be ${show(amount)}.`,
      "Use 50% to 99.9%.",
    );
  }
  const problem = error("bad-confidence", amount.span, "`confidence` is a percentage.", `Did you mean \`${meant}%\`?`);
  return context.report(withFix(problem, amount.span, `${meant}%`));
}

/** The `column` lines that only the stock has a use for. */
export function warnOfIdleColumns(banks: readonly Bank[], stock: Bank | undefined, { items, stimuli }: Tables): void {
  const roles = ["enemies", "enemy group", "together"].filter(
    (role) => !items.names.find(role) && !stimuli.names.find(role),
  );
  for (const bank of banks.filter((other) => other !== stock)) {
    for (const { name, headings } of bank.columns.filter((column) => roles.includes(column.name))) {
      const message = `\`column ${name}\` has no effect, because the bank ${cite(bank.name)} is not the stock.`;
      const hint = "Name this bank after `stock:` in the `blueprint` block, or remove this line.";
      items.context.report(warning("no-effect", headings[0].span, message, hint));
    }
  }
  const stimulus = stock?.columns.find(({ name }) => name === "stimulus");
  if (!stimulus || stimuli.isDeclared || items.names.find("stimulus")) return;
  const message = "`column stimulus` has no effect, because no form has a `stimuli` block.";
  const hint = "Add one such as `stimuli { count: 4 }` to the form, or keep a set whole with `column together`.";
  items.context.report(warning("no-effect", stimulus.headings[0].span, message, hint));
}

/** For a line under `blueprint`. */
export function forbidsWriting({ measure, filter, bound }: Requirement): boolean {
  return measure.kind === "count" && !filter && bound.upper < 1;
}

/** `lines` are those under `blueprint`, or some of them. */
export function allowsWriting(
  blueprint: Blueprint | undefined,
  lines: Requirement[] = blueprint?.requirements ?? [],
): boolean {
  return !blueprint?.isStockOnly && !lines.some(forbidsWriting);
}
