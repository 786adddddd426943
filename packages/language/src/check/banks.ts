// The `bank` blocks. Their files are read elsewhere, so column headings stay unchecked here.
import type { Span } from "../diagnostic.ts";
import type { Bank } from "../spec.ts";
import { type Block, isWhole, statementsOf, valueAs } from "../syntax/tree.ts";
import { cite, repeated } from "../wording.ts";
import { nameKey } from "../words.ts";
import type { Names } from "./context.ts";
import { checkColumnFilter } from "./filters.ts";
import { fileSetting } from "./settings.ts";
import type { TableScope } from "./table.ts";

export function checkBank(block: Block, names: Names<Bank>, table: TableScope): Bank {
  const { context } = table;
  const { text, span } = block.name ?? block.keyword;
  const bank: Bank = {
    name: text.trim(),
    span,
    files: fileSetting(block, "file", context),
    joins: fileSetting(block, "join", context),
    columns: checkColumns(block, table),
    only: statementsOf(block, "only").flatMap((statement) => {
      const condition = valueAs(statement, "filter")?.condition;
      return (condition && checkColumnFilter(condition, context)) ?? [];
    }),
  };
  if (block.name) names.declare(block.name, bank);
  if (!block.headerParsed) names.incomplete = true;
  if (isWhole(block) && statementsOf(block, "file").length === 0) {
    const hint = 'Add a line such as `file: "items.csv"`.';
    context.error("missing-file", span, `The bank ${cite(bank.name)} names no file.`, hint);
  }
  return bank;
}

function checkColumns(block: Block, table: TableScope): Bank["columns"] {
  const columns: Bank["columns"] = [];
  const seen = new Map<string, Span>();
  for (const statement of statementsOf(block, "column")) {
    const { subject, left } = statement;
    const heading = valueAs(statement, "names")?.names[0];
    if (!subject || !heading) continue;
    const name = nameKey(subject.text) === "id" ? "id" : table.names.use(subject, (names) => [...names, "id"])?.name;
    if (name === undefined) continue;
    const first = seen.get(name);
    if (first) {
      const hint = "Remove one of the two lines.";
      table.context.report(repeated("duplicate-statement", left.span, first, cite(left.text), hint));
    } else if (heading.text.trim() === "") {
      table.context.error("empty-name", heading.span, "This heading is empty.", "Put a heading between the quotes.");
    } else {
      seen.set(name, left.span);
      columns.push({ name, heading });
    }
  }
  return columns;
}
