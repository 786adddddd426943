// Checks a whole tree, in the order in which its blocks depend on each other.
import { hasErrors } from "../diagnostic.ts";
import type { Bank, Spec, Table } from "../spec.ts";
import {
  allBlocks,
  allMentions,
  type Block,
  isWhole,
  type Mention,
  type SyntaxTree,
  statementsOf,
  valueAs,
} from "../syntax/tree.ts";
import { cite, repeated } from "../wording.ts";
import { checkBank, warnOfItemColumns } from "./banks.ts";
import { checkBlueprint, forbidsWriting, stockOf, warnOfIdleColumns } from "./blueprint.ts";
import { type Context, Names } from "./context.ts";
import { checkCost } from "./cost.ts";
import { checkFilter } from "./filters.ts";
import { checkForms } from "./forms.ts";
import { checkGoalsAgree, warnOfEmptyForms } from "./goals.ts";
import { checkCellModels } from "./models.ts";
import { narrowedToOrder } from "./order.ts";
import { checkPanels } from "./panels.ts";
import { checkRepeats, positiveSetting } from "./settings.ts";
import { checkSharing } from "./sharing.ts";
import { borrowColumns, needsTable, stockBankOf } from "./stock-columns.ts";
import { needsStimuli, TableScope, type Tables, tableAbout } from "./table.ts";

const START = { start: 0, end: 0, line: 1 };

/** The result means something only if no error was reported, here or by the parser. */
export function check(tree: SyntaxTree, hasStrayLines: boolean, context: Context): Spec {
  const blocksOf = (keyword: string): Block[] => tree.blocks.filter((block) => block.rule?.keyword === keyword);
  const incomplete = hasStrayLines || allBlocks(tree.blocks).some(({ rule }) => !rule);
  checkBlocks(tree.blocks, context);

  const items = blocksOf("items");
  const stimuli = blocksOf("stimuli");
  const tables: Tables = {
    items: new TableScope(items, context),
    stimuli: new TableScope(stimuli, context, true),
    incomplete,
    stock: stockOf(blocksOf("blueprint"), incomplete),
  };
  tables.items.other = tables.stimuli;
  tables.stimuli.other = tables.items;
  const lender = items.length === 0 ? stockBankOf(blocksOf("blueprint")) : undefined;
  // An `items` block may be hidden in text that did not parse.
  if (lender && !incomplete) borrowColumns(tree, lender, tables);
  const { isOfStock } = tables.items;
  tables.items.names.incomplete ||= hasStrayLines;
  tables.stimuli.names.incomplete ||= hasStrayLines;
  if (items.length === 0 && !tables.stock && !incomplete) {
    const hint =
      "Add one that lists the attributes, such as `items { content: Algebra, Geometry }`. To assemble forms from a bank instead, add `blueprint { stock: BANK }`.";
    context.error("missing-items", START, "The spec has no `items` block.", hint);
  }
  const itemTable = checkTable(items, tables.items, incomplete);
  const stimulusTable = checkTable(stimuli, tables.stimuli, incomplete);

  const bankNames = new Names<Bank>(context, "bank");
  bankNames.incomplete = incomplete;
  const banks = blocksOf("bank").map((block) => checkBank(block, bankNames, tables));
  for (const { bank, isColumn } of context.questions) if (!isColumn) bankNames.use(bank);
  const aboutCells = (keyword: string): Block[] => (isOfStock ? [] : blocksOf(keyword));
  if (isOfStock) refuseCellLines(blocksOf("cost").concat(blocksOf("stimulus cost")), blocksOf("irt"), context);
  const [cost] = aboutCells("cost").map((block) => checkCost(block, bankNames, tables.items, tables));
  const [stimulusCost] = aboutCells("stimulus cost").map((block) => {
    needsStimuli(block.keyword, tables);
    return checkCost(block, bankNames, tables.stimuli);
  });
  const [blueprint] = blocksOf("blueprint").map((block) => checkBlueprint(block, bankNames, tables));
  if (blueprint?.stock || !tables.stock) warnOfIdleColumns(banks, blueprint?.stock?.bank, tables);
  for (const { bank } of stimulusCost?.frequency?.banks ?? []) {
    if (bank === blueprint?.stock?.bank) continue;
    if (!cost?.frequency?.banks.some((term) => term.bank === bank)) warnOfItemColumns(bank, tables);
  }
  const [scale] = blocksOf("irt").map((block) => positiveSetting(block, "scale", context));
  const models = aboutCells("irt").flatMap((block) => checkCellModels(block, tables.items));
  tables.items.mayLackDifficulty = tables.stock === "own values" && blueprint.requirements.some(forbidsWriting);
  const forms = checkForms(blocksOf("form"), tables, blocksOf("panel").length > 0);
  forms.push(...checkPanels(blocksOf("panel"), forms, blocksOf("blueprint")[0], tables));
  if (isOfStock || tables.items.lacksDifficulty) blueprint.isStockOnly = true;
  if (blocksOf("form").length + blocksOf("panel").length === 0 && !incomplete) {
    const hint = "Add one such as `form Regular { length: 25 }`.";
    context.error("missing-form", START, "The spec has no `form` block, so there is nothing to design.", hint);
  }
  checkGoalsAgree(forms, blueprint, context);
  // A line that had an error is missing from its form.
  if (!hasErrors(context.diagnostics)) {
    warnOfEmptyForms(forms, blueprint, context);
    checkSharing(forms, blueprint, context);
  }
  noteMentions(tree, tables, bankNames);
  const spec: Spec = {
    scale: scale ?? 1,
    ...(scale && { scaleSpan: statementsOf(blocksOf("irt")[0], "scale")[0].span }),
    ...(models.length > 0 && { models }),
    items: itemTable,
    banks,
    cost: cost ?? checkCost(undefined, bankNames, tables.items),
    ...(tables.stimuli.isDeclared && {
      stimuli: { table: stimulusTable, cost: stimulusCost ?? checkCost(undefined, bankNames, tables.stimuli) },
    }),
    ...(blueprint && { blueprint }),
    forms,
  };
  return narrowedToOrder(spec, tree, context);
}

function checkTable(blocks: readonly Block[], table: TableScope, incomplete: boolean): Table {
  const [first] = blocks;
  if (blocks.length === 1 && !incomplete && isWhole(first) && statementsOf(first, "").length === 0) {
    const hint = `Add a line such as ${cite(table.ofStimuli ? "genre: history, science" : "content: Algebra, Geometry")}.`;
    const message = `The ${cite(first.keyword.text)} block declares no attribute.`;
    table.context.error("no-attributes", first.keyword.span, message, hint);
    table.names.incomplete = true;
  }
  const never = blocks
    .flatMap((block) => statementsOf(block, "never"))
    .flatMap((statement) => {
      const condition = valueAs(statement, "filter")?.condition;
      return (condition && checkFilter(condition, table)) ?? [];
    });
  return {
    span: blocks.at(0)?.keyword.span ?? START,
    attributes: table.attributes,
    never,
    ...(table.isOfStock && { isOfStock: true }),
  };
}

function refuseCellLines(costs: readonly Block[], irt: readonly Block[], context: Context): void {
  for (const { keyword } of costs) needsTable(keyword, "prices what is written", context);
  for (const { keyword } of irt.flatMap((block) => statementsOf(block, "model"))) {
    needsTable(keyword, "under `irt` is for new items", context);
  }
}

function checkBlocks(blocks: readonly Block[], context: Context): void {
  const firsts = new Map<Block["rule"], Block>();
  for (const block of blocks) {
    checkRepeats(block, context);
    const { rule, keyword } = block;
    if (!rule || rule.clauses?.includes("name") || rule.keyword !== keyword.text) continue;
    const first = firsts.get(rule);
    const what = `The ${cite(rule.keyword)} block`;
    if (first) context.report(repeated("duplicate-block", keyword.span, first.keyword.span, what, "Merge the two."));
    else firsts.set(rule, block);
  }
}

/** Notes uses of names on lines that the checks pass over, such as broken ones. The editor still follows them. */
function noteMentions(tree: SyntaxTree, tables: Tables, banks: Names<Bank>): void {
  const noted = new Set(tables.items.context.occurrences.map(({ span }) => span.start));
  for (const mention of allMentions(tree)) {
    if (!noted.has(mention.span.start)) namesFor(mention, tables, banks)?.note(mention);
  }
}

function namesFor(
  { refers, about, text, owner = text }: Mention,
  tables: Tables,
  banks: Names<Bank>,
): Names<unknown> | undefined {
  const table = tableAbout(about, owner, tables);
  switch (refers) {
    case "attribute":
    case "attribute-or-id":
    case "dimension":
    case "dimension-or-cell":
    case "intervals":
    case "quantity":
    case "number":
      return table.names;
    case "level":
      return table.levelsOf(owner);
    case "bank":
      return banks;
    case "form":
    case "column":
    case "field":
    case "model":
    case "id":
      return undefined;
  }
}
