// The two tables of a spec, and which of them a name belongs to.
import type { Written } from "../spec.ts";
import type { About } from "../syntax/rules.ts";
import type { AttributeName } from "../syntax/tree.ts";
import { cite } from "../wording.ts";
import { nameKey } from "../words.ts";
import type { TableScope } from "./table.ts";

export interface Tables {
  items: TableScope;
  stimuli: TableScope;
  /** Whether a block may be hidden in text that did not parse. */
  incomplete: boolean;
  /** The `stock` line, which rules on stock need. It is `unread` if it is broken, or may be hidden. */
  stock?: "own values" | "by cell" | "unread";
}

export function tableAbout(about: About | undefined, name: string, { items, stimuli }: Tables): TableScope {
  if (about !== "either") return about ? stimuli : items;
  const isOfItems = items.names.find(name) || nameKey(name) === "p";
  return !isOfItems && stimuli.isDeclared && stimuli.names.mayHave(name) ? stimuli : items;
}

/** For a place where an attribute of either table may stand. */
export function eitherTable(name: AttributeName, tables: Tables): TableScope {
  if (name.qualified) needsStimuli({ text: `stimulus ${name.text}`, span: name.span }, tables);
  return tableAbout(name.qualified ? "stimuli" : "either", name.text, tables);
}

/** Whether there is a `stimuli` table, reporting it if not. */
export function needsStimuli({ text, span }: Written, { stimuli, incomplete }: Tables): boolean {
  if (!stimuli.isDeclared && !incomplete) {
    const message = `${cite(text)} needs a table of the kinds of stimulus, but the spec has none.`;
    const hint = "Add one outside every form, such as `stimuli { genre: history, science }`.";
    stimuli.context.error("missing-stimuli", span, message, hint);
  }
  return stimuli.isDeclared;
}
