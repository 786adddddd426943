// `order by`, the lines that go with it, and what it rules out in the rest of a spec.
import { listed } from "@ibd/common";
import type { Span } from "../diagnostic.ts";
import { goalsOf } from "../goals.ts";
import { testsOf } from "../logic.ts";
import { isOverlap } from "../sharing.ts";
import type {
  AttributeTest,
  Bank,
  Blueprint,
  Cost,
  Dimension,
  Filter,
  Ordering,
  Quantity,
  Requirement,
  Spec,
} from "../spec.ts";
import {
  allMentions,
  type Block,
  isWhole,
  type Statement,
  type SyntaxTree,
  statementsOf,
  valueAs,
} from "../syntax/tree.ts";
import { cite, error, repeated, warning, withFix } from "../wording.ts";
import { nameKey } from "../words.ts";
import { numberOf, show } from "./bounds.ts";
import type { Context, Names } from "./context.ts";
import { checkFilter } from "./filters.ts";
import { needsTable } from "./stock-columns.ts";
import { type Tables, tableAbout } from "./table.ts";

const DEFAULT_CONFIDENCE = 0.9;

/** `known` is what the block's other lines have given. */
export function checkOrder(
  block: Block,
  known: Pick<Blueprint, "stock" | "confidence">,
  banks: Names<Bank>,
  tables: Tables,
): Ordering | undefined {
  const { context } = tables.items;
  const [statement] = statementsOf(block, "order by");
  const named = valueAs(statementsOf(block, "outcomes")[0], "names")?.names[0];
  const outcomes = named ? banks.use(named) : known.stock?.bank;
  const survival = statementsOf(block, "survival").flatMap((line) => checkSurvival(line, tables) ?? []);
  if (!statement) {
    if (isWhole(block)) warnOfIdleLines(block, tables);
    return undefined;
  }
  if (tables.items.isOfStock) {
    needsTable(statement.left, "is about the items to write", context);
    return undefined;
  }
  warnOfOverriddenSurvival(survival, context);
  const by = checkAttributes(statement, tables);
  if (!named && !tables.stock && isWhole(block)) {
    const hint = "Add `outcomes:` and the name of a bank of items that were written and calibrated before.";
    context.error(
      "missing-outcomes",
      statement.left.span,
      "`order by` needs a bank that shows how items turn out.",
      hint,
    );
  }
  return (
    by &&
    outcomes && {
      by,
      span: statement.span,
      outcomes,
      survival,
      confidence: known.confidence?.share ?? DEFAULT_CONFIDENCE,
    }
  );
}

function warnOfIdleLines(block: Block, { items }: Tables): void {
  for (const { keyword } of ["outcomes", "survival"].flatMap((word) => statementsOf(block, word))) {
    const otherwise = keyword.text === "survival" ? "allow for losses with `spare`" : "remove this line";
    const hint = items.isOfStock
      ? "Remove this line: without an `items` block, nothing is ordered."
      : `Add \`order by:\` and the attributes that writers can choose, or ${otherwise}.`;
    const message = `${cite(keyword.text)} has no effect without \`order by\`.`;
    items.context.report(warning("no-effect", keyword.span, message, hint));
  }
}

/** The last line that an item passes counts, so one without a filter leaves nothing to those before it. */
function warnOfOverriddenSurvival(lines: Ordering["survival"], context: Context): void {
  const last = lines.findLast(({ filter }) => !filter);
  if (!last) return;
  for (const { filter, span } of lines.slice(0, lines.indexOf(last))) {
    const message = `This line has no effect, because line ${last.span.line} then sets \`survival\` for every item.`;
    const hint = filter ? "Move it below that line: the last one that applies counts." : "Remove one of the two lines.";
    context.report(warning("no-effect", span, message, hint));
  }
}

function checkAttributes(statement: Statement, tables: Tables): Dimension[] | undefined {
  const names = valueAs(statement, "names")?.names;
  const seen = new Map<Dimension, Span>();
  for (const name of names ?? []) {
    const attribute = tableAbout("either", name.text, tables).dimension(name, "order by");
    const first = attribute && seen.get(attribute);
    if (first)
      tables.items.context.report(repeated("listed-twice", name.span, first, cite(name.text), "List it once."));
    else if (attribute) seen.set(attribute, name.span);
  }
  return seen.size === names?.length ? [...seen.keys()] : undefined;
}

function checkSurvival(statement: Statement, { items }: Tables): Ordering["survival"][number] | undefined {
  const amount = valueAs(statement, "amount")?.amount;
  const filter = statement.where && checkFilter(statement.where, items);
  if (!amount || (statement.where && !filter)) return undefined;
  const share = numberOf(amount);
  if (share >= 0 && share <= 1) return { filter, share, span: statement.span };
  const problem = error("bad-survival", amount.span, `\`survival\` cannot be ${show(amount)}.`, "Use 0% to 100%.");
  const meant = `${amount.text}%`;
  const lacksPercent = !amount.percent && share > 1 && share <= 100;
  return items.context.report(
    lacksPercent ? withFix({ ...problem, hint: `Did you mean ${cite(meant)}?` }, amount.span, meant) : problem,
  );
}

/** A spec with an order, in which costs and the lines under `blueprint` go by the ordered attributes alone. */
export function narrowedToOrder(spec: Spec, tree: SyntaxTree, context: Context): Spec {
  const { blueprint, stimuli } = spec;
  const order = blueprint?.order;
  if (!order) return spec;
  refuseRivals(spec, blueprint, context);
  const dimensionsOf = ({ attributes }: Spec["items"]): Dimension[] =>
    attributes.filter((attribute) => attribute.kind !== "fixed");
  const cells = allMentions(tree).filter(
    ({ refers, text }) => refers === "dimension-or-cell" && nameKey(text) === "cell",
  );
  const isPerCell = ({ span, per }: Requirement): boolean =>
    cells.some((cell) => span.start <= cell.span.start && cell.span.end <= span.end) &&
    !per.some(({ name }) => nameKey(name) === "cell");
  const narrowed = {
    ...spec,
    cost: narrowedCost(spec.cost, dimensionsOf(spec.items), order, context),
    blueprint: {
      ...blueprint,
      requirements: blueprint.requirements.map((line) => narrowedLimit(line, isPerCell(line), order, context)),
    },
  };
  if (!stimuli) return narrowed;
  return {
    ...narrowed,
    stimuli: { ...stimuli, cost: narrowedCost(stimuli.cost, dimensionsOf(stimuli.table), order, context) },
  };
}

function refuseRivals(spec: Spec, { budget, spare, isStockOnly, order }: Blueprint, context: Context): void {
  const most = spec.forms.find(({ wantsMost }) => wantsMost);
  const rivals: [Span | undefined, string, string][] = [
    [
      goalsOf(spec).at(0)?.line.span,
      "A goal",
      "Turn the goal into a bound. Once the items are in stock, the goal can choose among them.",
    ],
    [
      budget?.span,
      "`budget`",
      "Remove this line. The report shows the chance of success at other costs, and `confidence` chooses one.",
    ],
    [
      spare?.span,
      "`spare`",
      "An order already allows for losses. Say how many items pass with a line such as `survival: 80%`.",
    ],
    [
      most && (most.copiesSpan ?? most.span),
      "`copies: most`",
      "Write the number of copies that the order is to be for.",
    ],
    [isStockOnly && order?.span, "A table without `b`", "Add a line such as `b: -2 to 2 step 0.5` to `items`."],
  ];
  for (const [span, what, hint] of rivals)
    if (span) context.error("not-with-order", span, `${what} cannot be used with \`order by\`.`, hint);
}

function quantitiesIn(filter: Filter | undefined): Quantity[] {
  return (filter ? testsOf<AttributeTest>(filter) : []).map((test) =>
    test.kind === "levels" ? test.attribute : test.quantity,
  );
}

/** Reports the first of them that writers cannot choose. */
function needOrdered(quantities: Quantity[], { by }: Ordering, span: Span, rule: string, context: Context): void {
  const free = quantities.find(
    (quantity) => quantity.kind === "built-in" || (quantity.kind !== "fixed" && !by.includes(quantity)),
  );
  if (!free) return;
  const remedy =
    free.kind === "built-in"
      ? "Remove this line."
      : "If writers can choose it, add it to `order by`. Otherwise remove this line.";
  context.error("not-ordered", span, `${rule}, but ${cite(free.name)} is not known until they are written.`, remedy);
}

function narrowedLimit(line: Requirement, isPerCell: boolean, order: Ordering, context: Context): Requirement {
  if (isOverlap(line)) return line;
  const { measure, filter, span } = line;
  const rule = "Lines under `blueprint` count the items that are ordered";
  if ("theta" in measure) {
    context.error(
      "not-ordered",
      span,
      `${rule}, but what they measure is not known until they are calibrated.`,
      "Remove this line, or move it to a form.",
    );
    return line;
  }
  const per = isPerCell ? line.per.filter((attribute) => order.by.includes(attribute)) : line.per;
  needOrdered(
    [...("quantity" in measure ? [measure.quantity] : []), ...per, ...quantitiesIn(filter)],
    order,
    span,
    rule,
    context,
  );
  return { ...line, per };
}

/** Rarity along the attributes that are not ordered is the model's business, so it is left out of the cost. */
function narrowedCost(cost: Cost, dimensions: Dimension[], order: Ordering, context: Context): Cost {
  for (const { filter, span } of cost.adjustments)
    needOrdered(quantitiesIn(filter), order, span, "Costs are paid for the items that are ordered", context);
  const isOrdered = (attribute: Dimension): boolean => order.by.includes(attribute);
  const free = dimensions.filter((attribute) => !isOrdered(attribute) && !cost.collapse.includes(attribute));
  const dropped = [...free, ...(cost.given ?? []).filter((attribute) => !isOrdered(attribute))];
  if (!cost.frequency || dropped.length === 0) return cost;
  context.report({
    severity: "info",
    code: "rarity-of-order",
    message: `With \`order by\`, the cost leaves out how rare ${listed(dropped.map(({ name }) => cite(name)))} ${dropped.length > 1 ? "are" : "is"}, since writers do not choose that.`,
    hint: "The order is made larger instead. For one price for every item, remove the `frequency` line.",
    span: cost.frequency.span,
  });
  const smoothed = cost.smooth?.attributes.filter(isOrdered) ?? [];
  return {
    ...cost,
    collapse: [...cost.collapse, ...free],
    smooth: cost.smooth && smoothed.length > 0 ? { ...cost.smooth, attributes: smoothed } : undefined,
    given: cost.given?.filter(isOrdered),
    groups: cost.groups.filter(({ attribute }) => isOrdered(attribute)),
  };
}
