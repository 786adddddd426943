// The `form` blocks, and what each inherits.
import { sumOf } from "@ibd/common";
import { MOST_COPIES, MOST_FORMS } from "../limits.ts";
import type { Form } from "../spec.ts";
import { type Block, isWhole, statementsOf, valueAs } from "../syntax/tree.ts";
import { cite, warning } from "../wording.ts";
import { type Context, isTooMany, Names } from "./context.ts";
import { listRequirements, type Requirements } from "./requirements.ts";
import { checkFormLines, checkSetsExist, setsOf } from "./sets.ts";
import type { Tables } from "./table.ts";

/** Rules that an empty form meets. */
const ONLY_FORBID = ["exclude", "enemies", "together"];

/** A form's own lines, until `inherit` adds its ancestors'. */
interface Draft {
  block: Block;
  name: string;
  parent?: Draft;
  copies?: number | "most";
  shift?: number;
  requirements: Requirements;
  /** Whether nothing was lost to an error, here or in an ancestor. */
  whole: boolean;
}

export function checkForms(blocks: readonly Block[], tables: Tables, hasPanels: boolean): Form[] {
  const { incomplete } = tables;
  const { context } = tables.items;
  const spare = blocks.at(MOST_FORMS);
  if (spare && isTooMany("forms", blocks.length, "The spec", spare.keyword.span, context)) return [];
  const names = new Names<Draft>(context, "form");
  names.incomplete = incomplete || blocks.some((block) => !block.headerParsed);
  const drafts = blocks.map((block) => draftForm(block, names, tables));
  for (const draft of drafts) {
    if (!draft.block.parent) continue;
    draft.parent = names.use(draft.block.parent, (forms) => forms.filter((name) => name !== draft.name));
    draft.whole &&= draft.parent !== undefined;
  }
  const done = new Set<Draft>();
  for (const draft of drafts) inherit(draft, done, context);
  if (!incomplete) checkUse(drafts, hasPanels, context);
  // A template may leave its `stimuli` block to the forms that extend it.
  const wanted = drafts.filter(({ whole, copies }) => whole && copies !== 0);
  if (!incomplete) checkSetsExist(wanted, context);
  checkTotalCopies(drafts, context);
  return drafts.map(({ block, name, parent, copies = 1, shift = 0, requirements }) => ({
    name,
    span: (block.name ?? block.keyword).span,
    blockSpan: block.span,
    parent: parent?.name,
    ...(copies === "most" ? { copies: 1, wantsMost: true } : { copies }),
    copiesSpan: statementsOf(block, "copies")[0]?.right?.span,
    shift,
    ...setsOf(requirements),
    requirements: listRequirements(requirements),
    goals: [...requirements.values()].flatMap(({ goal }) => goal ?? []),
  }));
}

function draftForm(block: Block, names: Names<Draft>, tables: Tables): Draft {
  const name = block.name?.text.trim() ?? "";
  const draft: Draft = {
    block,
    name,
    shift: valueAs(statementsOf(block, "shift")[0], "number")?.number.value,
    requirements: checkFormLines(block, name, tables),
    whole: isWhole(block),
  };
  if (block.name) names.declare(block.name, draft);
  const [line] = statementsOf(block, "copies");
  const copies = valueAs(line, "number")?.number;
  if (copies && !(Number.isInteger(copies.value) && copies.value >= 0 && copies.value <= MOST_COPIES)) {
    const hint = `Use a whole number from 1 to ${MOST_COPIES}, or 0 for a template.`;
    tables.items.context.error("bad-copies", copies.span, `A form cannot have ${copies.text} copies.`, hint);
    draft.whole = false;
  } else {
    draft.copies = valueAs(line, "most") ? "most" : copies?.value;
  }
  return draft;
}

/** A loop and not recursion, so that no chain of forms is too long. */
function inherit(start: Draft, done: Set<Draft>, context: Context): void {
  const chain = new Set<Draft>();
  for (let draft: Draft | undefined = start; draft && !done.has(draft); draft = draft.parent) {
    chain.add(draft);
    if (draft.parent && chain.has(draft.parent)) breakCycle(draft, context);
  }
  for (const draft of [...chain].reverse()) {
    done.add(draft);
    const { parent } = draft;
    if (parent) {
      draft.copies ??= parent.copies;
      draft.shift ??= parent.shift;
      draft.whole &&= parent.whole;
      // A map keeps a key's first position, so a replacing line takes the place of the one that it replaces.
      draft.requirements = new Map([...parent.requirements, ...draft.requirements]);
    }
    const { span } = draft.block.name ?? draft.block.keyword;
    const size = Math.max(draft.requirements.size, listRequirements(draft.requirements).length);
    if (isTooMany("requirements", size, `The form ${cite(draft.name)}`, span, context)) {
      // Its children would only repeat the error.
      draft.requirements = new Map();
      draft.whole = false;
    }
  }
}

function checkTotalCopies(drafts: readonly Draft[], context: Context): void {
  const copiesOf = ({ copies = 1 }: Draft): number => (copies === "most" ? 1 : copies);
  const total = sumOf(drafts, copiesOf);
  const largest = drafts.toSorted((left, right) => copiesOf(right) - copiesOf(left)).at(0)?.block;
  if (largest) isTooMany("copies", total, "The spec", (largest.name ?? largest.keyword).span, context);
}

function breakCycle(draft: Draft, context: Context): void {
  const circle = [draft];
  for (let next = draft.parent; next && next !== draft; next = next.parent) circle.push(next);
  const path = [...circle, draft].map(({ name }) => name).join(" extends ");
  const message = `The form ${cite(draft.name)} inherits from itself: ${cite(path)}.`;
  const { span } = draft.block.parent ?? draft.block;
  context.error("extends-cycle", span, message, "Remove an `extends`, so that one form comes first.");
  draft.parent = undefined;
  draft.whole = false;
}

function checkUse(drafts: readonly Draft[], hasPanels: boolean, context: Context): void {
  const parents = new Set(drafts.map(({ parent }) => parent));
  const noneWanted = !hasPanels && drafts.every(({ copies, whole }) => whole && copies === 0);
  for (const draft of drafts.filter(({ whole }) => whole)) {
    const { block, name, copies, requirements } = draft;
    const { span } = block.name ?? block.keyword;
    if (noneWanted && draft === drafts.at(-1)) {
      const hint = "Give a form `copies: 1` or more. A form that extends a template inherits its `copies: 0`.";
      context.error("no-copies", span, "Every form has 0 copies, so there is nothing to design.", hint);
    } else if (copies !== 0 && [...requirements.values()].every(({ keyword }) => ONLY_FORBID.includes(keyword.text))) {
      const message = `The form ${cite(name)} has no requirement${requirements.size > 0 ? " but rules on stock" : ""}, so it needs no items.`;
      context.error("no-requirement", span, message, "Add a line such as `length: 25`.");
    } else if (!noneWanted && copies === 0 && !parents.has(draft) && statementsOf(block, "copies").length === 0) {
      const message = `The form ${cite(name)} inherits \`copies: 0\`, so the blueprint leaves it out.`;
      context.report(warning("inherits-no-copies", span, message, "Give it a `copies` line of its own."));
    }
  }
}
