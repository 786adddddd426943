// Uses of names on lines that the checks pass over, such as broken or repeated ones. The editor still follows them.
import type { Bank } from "../spec.ts";
import { allStatements, type Mention, type SyntaxTree } from "../syntax/tree.ts";
import type { Names } from "./context.ts";
import type { TableScope } from "./table.ts";

export function noteMentions(tree: SyntaxTree, table: TableScope, banks: Names<Bank>): void {
  const noted = new Set(table.context.occurrences.map(({ span }) => span.start));
  for (const mention of allStatements(tree).flatMap(({ mentions }) => mentions)) {
    if (!noted.has(mention.span.start)) namesFor(mention, table, banks)?.note(mention);
  }
}

function namesFor({ refers, owner = "" }: Mention, table: TableScope, banks: Names<Bank>): Names<unknown> | undefined {
  switch (refers) {
    case "attribute":
    case "attribute-or-id":
    case "dimension":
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
      return undefined;
  }
}
