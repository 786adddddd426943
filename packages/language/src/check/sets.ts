// The blocks inside a form: `stimuli` and `each set`.
import type { Form, Part, Requirement } from "../spec.ts";
import { type Block, isWhole, statementsOf } from "../syntax/tree.ts";
import { cite, repeated } from "../wording.ts";
import { type Context, isTooMany } from "./context.ts";
import { checkFilter, filterKey } from "./filters.ts";
import { checkGoals } from "./goals.ts";
import { checkRequirements, listRequirements, type Requirements } from "./requirements.ts";
import { checkStockRules } from "./stock-rules.ts";
import { needsStimuli, type Tables } from "./table.ts";

const STIMULI = "stimuli";

/** A form's own lines and blocks. A block is one entry, so that a child's replaces all of it but its rules on stock. */
export function checkFormLines(form: Block, owner: string, tables: Tables): Requirements {
  const entries = new Map([
    ...checkRequirements(form, owner, tables.items),
    ...checkGoals(form, owner, tables.items),
    ...checkStockRules(form, owner, tables),
  ]);
  for (const block of form.blocks) {
    if (!block.rule) continue;
    const { keyword, where } = block;
    const { requirements, part } = checkInnerBlock(block, owner, tables, form.rule?.keyword !== "each route");
    for (const [key, entry] of checkStockRules(block, owner, tables, part)) entries.set(key, entry);
    if (!block.headerParsed) continue;
    const key = keyword.text + (where ? filterKey(where) : "");
    const first = entries.get(key)?.keyword.span;
    const what = `The ${cite(block.header)} block`;
    if (first) tables.items.context.report(repeated("duplicate-block", keyword.span, first, what, "Merge the two."));
    else entries.set(key, { keyword, requirements });
  }
  return new Map([...entries].sort(([, left], [, right]) => left.keyword.span.start - right.keyword.span.start));
}

function checkInnerBlock(
  block: Block,
  owner: string,
  tables: Tables,
  needsCount: boolean,
): { requirements: Requirement[]; part: Part } {
  const { keyword, header: label, span, where } = block;
  const isStimuli = keyword.text === STIMULI;
  const requirements = listRequirements(checkRequirements(block, owner, isStimuli ? tables.stimuli : tables.items));
  if (isStimuli && needsStimuli(keyword, tables) && needsCount)
    checkNumberOfSets(block, requirements, tables.items.context);
  const filter = where && checkFilter(where, tables.stimuli);
  const part: Part = isStimuli ? { kind: "stimuli", label, span } : { kind: "set", filter, label, span };
  return { requirements: requirements.map((requirement) => ({ ...requirement, part })), part };
}

function checkNumberOfSets(block: Block, requirements: readonly Requirement[], context: Context): void {
  const line = statementsOf(block, "count").find(({ per, where }) => per.length === 0 && !where);
  const count = requirements.find(({ span }) => span === line?.span);
  const hint = "Give the number of stimuli as `count: 4` or `count: 3 to 5`.";
  if (!line && isWhole(block)) {
    const message = "This `stimuli` block does not say how many stimuli the form has.";
    context.error("missing-set-count", block.keyword.span, message, hint);
  } else if (count?.bound.upper === Infinity) {
    context.error("missing-set-count", count.boundSpan, "The number of stimuli needs an upper bound.", hint);
  } else if (count) {
    isTooMany("sets", Math.floor(count.bound.upper), "This form", count.boundSpan, context);
  }
}

export function setsOf(entries: Requirements): Pick<Form, "sets"> {
  if (!entries.has(STIMULI)) return {};
  return { sets: { allowsDiscrete: [...entries.values()].some(({ keyword }) => keyword.text === "discrete") } };
}

/** Reports lines on sets in forms that have none, once however many forms inherit them. */
export function checkSetsExist(forms: readonly { name: string; requirements: Requirements }[], context: Context): void {
  const reported = new Set<object>();
  for (const { name, requirements } of forms) {
    if (requirements.has(STIMULI)) continue;
    for (const { keyword } of requirements.values()) {
      if ((keyword.text !== "discrete" && keyword.text !== "each set") || reported.has(keyword)) continue;
      reported.add(keyword);
      const message = `${cite(keyword.text)} is for a form with sets, but the form ${cite(name)} has no \`stimuli\` block.`;
      context.error(
        "no-sets",
        keyword.span,
        message,
        "Add one such as `stimuli { count: 4 }` to the form, or remove this.",
      );
    }
  }
}
