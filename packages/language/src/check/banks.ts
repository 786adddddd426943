// The `bank` blocks. Their files are read elsewhere, so column headings stay unchecked here.
import type { Span } from "../diagnostic.ts";
import type { Bank, Written } from "../spec.ts";
import { type AttributeName, type Block, isWhole, statementsOf, valueAs } from "../syntax/tree.ts";
import { cite, repeated, warning } from "../wording.ts";
import { nameKey, writeName } from "../words.ts";
import type { Context, Names } from "./context.ts";
import { checkColumnFilter } from "./filters.ts";
import { checkBankModels, checkHeadings } from "./models.ts";
import { fileSetting } from "./settings.ts";
import { eitherTable, needsStimuli, type Tables } from "./table.ts";

type ColumnName = Omit<Bank["columns"][number], "headings">;

/** What a `column` line may name besides attributes. An attribute that is declared takes the name over. */
export const ROLES = ["id", "enemies", "together", "batch", "a", "b", "c", "u", "intercept", "model"];

export function checkBank(block: Block, names: Names<Bank>, tables: Tables): Bank {
  const { context } = tables.items;
  const { text, span } = block.name ?? block.keyword;
  const columns = checkColumns(block, tables);
  const [intercept, u, model] = ["intercept", "u", "model"].map((role) =>
    tables.items.names.find(role) || tables.stimuli.names.find(role)
      ? undefined
      : columns.find(({ name }) => name === role),
  );
  const sheet = checkSheet(block, context);
  const ignored = valueAs(statementsOf(block, "ignore")[0], "names")?.names;
  const bank: Bank = {
    name: text.trim(),
    span,
    files: fileSetting(block, "file", context),
    joins: fileSetting(block, "join", context),
    ...(sheet && { sheet }),
    columns: columns.filter((column) => ![intercept, u, model].includes(column)),
    ...(intercept && { intercept: intercept.headings }),
    ...(u && { u: u.headings }),
    ...(model && { model: model.headings }),
    ...checkBankModels(block, model?.headings[0], context),
    ...(ignored && { ignored: checkHeadings(ignored, context) }),
    only: statementsOf(block, "only").flatMap((statement) => {
      const condition = valueAs(statement, "filter")?.condition;
      return (condition && checkColumnFilter(condition, context)) ?? [];
    }),
  };
  checkIntercept(bank, tables);
  if (block.name) names.declare(block.name, bank);
  if (!block.headerParsed) names.incomplete = true;
  if (isWhole(block) && statementsOf(block, "file").length === 0) {
    const hint = 'Add a line such as `file: "items.csv"`.';
    context.error("missing-file", span, `The bank ${cite(bank.name)} names no file.`, hint);
  }
  return bank;
}

function checkSheet(block: Block, context: Context): Written | undefined {
  const sheet = valueAs(statementsOf(block, "sheet")[0], "names")?.names[0];
  if (sheet?.text.trim() !== "") return sheet;
  return context.error("empty-name", sheet.span, "This sheet has an empty name.", "Put its name between the quotes.");
}

function checkIntercept({ intercept, columns }: Bank, { items }: Tables): void {
  const difficulty = columns.find(({ name, ofStimulus }) => nameKey(name) === "b" && !ofStimulus);
  if (!intercept || !difficulty) return;
  const message = `\`b\` is worked out from the intercept, but line ${difficulty.headings[0].span.line} also gives it a column.`;
  items.context.error("intercept-and-difficulty", intercept[0].span, message, "Remove one of the two lines.");
}

/** A bank of stimuli alone never reads an item's column, so a line for one was surely meant for the stimulus's. */
export function warnOfItemColumns({ name: bank, columns }: Bank, { stimuli }: Tables): void {
  for (const { name, headings } of columns) {
    const isMapped = columns.some((column) => column.ofStimulus && nameKey(column.name) === nameKey(name));
    if (name === "id" || isMapped || !stimuli.names.find(name)) continue;
    const message = `This line is about the items' ${cite(name)}, but only the stimuli of the bank ${cite(bank)} are read.`;
    const hint = `For the stimuli's, write ${cite(`column stimulus ${writeName(name)}`)}.`;
    stimuli.context.report(warning("no-effect", headings[0].span, message, hint));
  }
}

function columnName(subject: AttributeName, tables: Tables): ColumnName | undefined {
  const key = subject.qualified ? "" : nameKey(subject.text);
  if (key === "id") return { name: key };
  const table = eitherTable(subject, tables);
  if (key === "stimulus" && !table.names.find(key)) {
    return tables.items.isOfStock || needsStimuli(subject, tables) ? { name: key } : undefined;
  }
  if (ROLES.includes(key) && !table.names.find(key)) return { name: key };
  const others = tables.stimuli.isDeclared ? ["stimulus", ...tables.stimuli.attributes.map(({ name }) => name)] : [];
  const attribute = table.names.use(subject, (names) =>
    subject.qualified ? names : [...new Set([...names, ...ROLES.filter((role) => role.length > 1), ...others])],
  );
  return attribute && { name: attribute.name, ...(attribute.ofStimulus && { ofStimulus: true }) };
}

function checkColumns(block: Block, tables: Tables): Bank["columns"] {
  const { context } = tables.items;
  const columns: Bank["columns"] = [];
  const seen = new Map<string, Span>();
  for (const statement of statementsOf(block, "column")) {
    const { subject, left } = statement;
    const headings = valueAs(statement, "names")?.names;
    if (!subject || !headings) continue;
    const column = columnName(subject, tables);
    if (!column) continue;
    const key = JSON.stringify(column);
    const first = seen.get(key);
    if (first) {
      const hint = "Remove one of the two lines.";
      context.report(repeated("duplicate-statement", left.span, first, cite(left.text), hint));
    } else {
      seen.set(key, left.span);
      columns.push({ ...column, headings: checkHeadings(headings, context), span: subject.span });
    }
  }
  const groups = valueAs(statementsOf(block, "column enemy group")[0], "names")?.names;
  if (groups) columns.push({ name: "enemy group", headings: checkHeadings(groups, context) });
  return columns;
}
