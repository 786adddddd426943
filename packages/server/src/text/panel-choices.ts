// The modules and stages that a line of a panel could name.
import { type Block, modulesOf, type Reading, stagesIn, statementsOf } from "@ibd/language";

/** The whole of the panel that a block is, or stands in. The block may have been read only as far as the cursor. */
function panelAround({ tree }: Reading, inner: Block | undefined): Block | undefined {
  return inner && tree.blocks.findLast(({ span }) => span.start <= inner.span.start);
}

/** Those that have no block yet, other than `block`. */
export function freeModules(reading: Reading, block: Block | undefined): string[] {
  const panel = panelAround(reading, block);
  const others = panel?.blocks.filter(({ span }) => span.start !== block?.span.start) ?? [];
  const taken = new Set(others.map(({ name }) => name?.text.trim().toUpperCase()));
  return modulesOf(stagesIn(panel)).flatMap(({ name }) => (taken.has(name) ? [] : name));
}

/** Those with a choice of modules, and no finished `cuts` line of their own. */
export function freeStages(reading: Reading, block: Block | undefined): string[] {
  const panel = panelAround(reading, block);
  const taken = new Set(statementsOf(panel, "cuts").map(({ subject, value }) => value && subject?.text));
  return stagesIn(panel).flatMap((count, stage) => (count > 1 && !taken.has(`${stage + 1}`) ? `${stage + 1}` : []));
}
