// The `cost` and `stimulus cost` blocks.
import type { Span } from "../diagnostic.ts";
import type { Bank, Cost, Dimension } from "../spec.ts";
import { type Block, isWhole, type Statement, statementsOf, valueAs } from "../syntax/tree.ts";
import { cite, repeated, warning } from "../wording.ts";
import type { Context, Names } from "./context.ts";
import { checkFilter } from "./filters.ts";
import { checkGroup } from "./groups.ts";
import { fileSetting, positiveSetting } from "./settings.ts";
import { needsStimuli, type TableScope, type Tables } from "./table.ts";

/** `tables` is given for the cost of items, which may depend on their stimulus. */
export function checkCost(block: Block | undefined, banks: Names<Bank>, table: TableScope, tables?: Tables): Cost {
  const { context } = table;
  const collapsed = valueAs(statementsOf(block, "collapse")[0], "names")?.names ?? [];
  const collapse = table.dimensions(collapsed, "collapse") ?? [];
  if (block) warnOfIdleLines(block, context);
  return {
    span: block?.keyword.span,
    each: positiveSetting(block, "each", context) ?? 1,
    eachSpan: statementsOf(block, "each")[0]?.span,
    frequency: checkFrequency(statementsOf(block, "frequency")[0], banks, context),
    collapse,
    ...(block && checkSmooth(block, collapse, table)),
    given: block && tables && checkGiven(block, tables),
    groups: checkGroups(statementsOf(block, "group"), collapse, table),
    empty: positiveSetting(block, "empty", context),
    table: fileSetting(block, "table", context).at(0),
    adjustments: block?.statements.flatMap((statement) => checkAdjustment(statement, table, tables) ?? []) ?? [],
  };
}

function checkSmooth(block: Block, collapse: Dimension[], table: TableScope): Pick<Cost, "smooth"> {
  const [statement] = statementsOf(block, "smooth");
  const names = valueAs(statement, "names")?.names;
  const attributes = names && table.dimensions(names, "smooth");
  if (!attributes) return {};
  for (const [place, attribute] of attributes.entries()) {
    const { span } = names[place];
    if (attribute.kind === "levels") {
      const message = `\`smooth\` needs intervals, but ${cite(attribute.name)} has levels.`;
      table.context.error(
        "not-intervals",
        span,
        message,
        "Leave it out, or pool its levels with `group` or `collapse`.",
      );
    } else if (collapse.includes(attribute)) {
      const message = `${cite(attribute.name)} cannot be both smoothed and collapsed.`;
      table.context.error("smooth-and-collapse", span, message, "Take it out of one of the two lines.");
    }
  }
  return { smooth: { attributes, span: statement.span } };
}

function checkGiven(block: Block, tables: Tables): Cost["given"] {
  const statement = statementsOf(block, "given").at(0);
  const names = valueAs(statement, "names")?.names;
  if (!statement || !names || !needsStimuli(statement.keyword, tables)) return undefined;
  if (isWhole(block) && statementsOf(block, "frequency").length === 0) {
    const message = "`given` says how to estimate rarity, but there is no `frequency` to estimate it from.";
    const hint = "Add `frequency:` and a bank, or set the costs yourself with `times where` and `plus where`.";
    tables.items.context.error("missing-frequency", statement.keyword.span, message, hint);
  }
  return tables.stimuli.dimensions(names, "given");
}

function warnOfIdleLines(block: Block, context: Context): void {
  if (!isWhole(block) || statementsOf(block, "frequency").length > 0) return;
  for (const { keyword } of ["collapse", "smooth", "group", "empty"].flatMap((word) => statementsOf(block, word))) {
    const message = `${cite(keyword.text)} has no effect without \`frequency\`.`;
    context.report(warning("no-effect", keyword.span, message, "Add `frequency:` and a bank, or remove this line."));
  }
}

function checkFrequency(statement: Statement | undefined, names: Names<Bank>, context: Context): Cost["frequency"] {
  const terms = valueAs(statement, "weights")?.terms;
  if (!statement || !terms) return undefined;
  const banks: { bank: Bank; weight: number }[] = [];
  const seen = new Map<Bank, Span>();
  for (const { name, weight } of terms) {
    if (weight && weight.value < 0) {
      context.error("bad-weight", weight.span, `A bank's weight cannot be ${weight.text}.`, "Use a weight above 0.");
    }
    const bank = names.use(name);
    if (!bank) continue;
    const first = seen.get(bank);
    const hint = "List it once, with a weight before its name if it should count for more.";
    if (first) context.report(repeated("listed-twice", name.span, first, `The bank ${cite(name.text)}`, hint));
    else seen.set(bank, name.span);
    banks.push({ bank, weight: weight?.value ?? 1 });
  }
  if (terms.every(({ weight }) => weight?.value === 0)) {
    context.error("bad-weight", statement.span, "Every weight is 0, so no item counts.", "Use a weight above 0.");
  }
  return { span: statement.span, banks };
}

function checkGroups(statements: Statement[], collapse: Dimension[], table: TableScope): Cost["groups"] {
  const groups: Cost["groups"] = [];
  const seen = new Map<Dimension, Span>();
  for (const statement of statements) {
    const { subject, left, value } = statement;
    const attribute = subject && value && table.dimension(subject, "group");
    if (!attribute) continue;
    const first = seen.get(attribute);
    if (first) {
      const hint = "Put all the groups of an attribute on one line.";
      table.context.report(repeated("duplicate-statement", left.span, first, cite(left.text), hint));
    } else if (collapse.includes(attribute)) {
      const message = `Grouping ${cite(attribute.name)} has no effect, because \`collapse\` pools all of it.`;
      table.context.report(warning("no-effect", left.span, message, "Remove this line, or take it out of `collapse`."));
    }
    seen.set(attribute, first ?? left.span);
    const pools = checkGroup(statement, attribute, table);
    if (pools) groups.push({ attribute, pools });
  }
  return groups;
}

function checkAdjustment(
  statement: Statement,
  table: TableScope,
  tables?: Tables,
): Cost["adjustments"][number] | undefined {
  const operation = statement.rule?.keyword;
  const amount = valueAs(statement, "number")?.number;
  if ((operation !== "times" && operation !== "plus") || !amount) return undefined;
  const filter = statement.where && checkFilter(statement.where, tables ?? table);
  if (operation === "times" && amount.value < 0) {
    const hint = `To make ${table.ofStimuli ? "stimuli" : "items"} cheaper, use a factor between 0 and 1.`;
    return table.context.error("bad-factor", amount.span, `A cost cannot be multiplied by ${amount.text}.`, hint);
  }
  return { operation, filter, amount: amount.value, span: statement.span };
}
