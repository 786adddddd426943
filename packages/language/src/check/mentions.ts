// Uses of names on lines that the checks pass over, such as broken or repeated ones. The editor still follows them.
import type { Bank } from "../spec.ts";
import { allMentions, type Mention, type SyntaxTree } from "../syntax/tree.ts";
import type { Names } from "./context.ts";
import { type Tables, tableAbout } from "./tables.ts";

export function noteMentions(tree: SyntaxTree, tables: Tables, banks: Names<Bank>): void {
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
