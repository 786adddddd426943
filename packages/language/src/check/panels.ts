// The `panel` blocks. Each module becomes a form, which also carries the lines on the routes and on the panel.
import { listed, sumOf } from "@ibd/common";
import type { Span } from "../diagnostic.ts";
import { MOST_FORMS, MOST_PANEL_COPIES } from "../limits.ts";
import { isAcross } from "../panels.ts";
import type { Form, Panel, Requirement } from "../spec.ts";
import { type Block, isWhole, statementsOf, valueAs } from "../syntax/tree.ts";
import { cite, listChoices, repeated, warning } from "../wording.ts";
import { nameKey } from "../words.ts";
import { type Context, isTooMany } from "./context.ts";
import { checkLayout } from "./layout.ts";
import { listRequirements, type Requirements } from "./requirements.ts";
import { checkFormLines, checkSetsExist, setsOf } from "./sets.ts";
import { checkRepeats } from "./settings.ts";
import type { Tables } from "./table.ts";

/** Gives the modules of them all. `forms` are the spec's others. */
export function checkPanels(blocks: Block[], forms: Form[], blueprint: Block | undefined, tables: Tables): Form[] {
  const { context } = tables.items;
  if (blocks.length === 0) return [];
  const { span } = blocks[0].name ?? blocks[0].keyword;
  if (blocks.length > MOST_FORMS && isTooMany("forms", blocks.length, "The spec", span, context)) return [];
  refuseRivals(forms, blueprint, context);
  const modules = blocks.flatMap((block) => checkPanel(block, tables));
  const all = [...forms, ...modules];
  checkNames(all, context);
  const copies = sumOf(all, (form) => form.copies);
  const isTooLarge =
    isTooMany("forms", all.length, "With each module as a form, the spec", span, context) ||
    isTooMany("copies", copies, "With each module as a form, the spec", span, context);
  return isTooLarge ? [] : modules;
}

function checkPanel(block: Block, tables: Tables): Form[] {
  const { context } = tables.items;
  const panel = checkLayout(block, context);
  const inner = innerBlocks(block, panel, context);
  const name = block.name?.text.trim() ?? "";
  const linesOf = (own: Block | undefined, over: "module" | "route" | "panel", owner: string = name): Requirements =>
    own ? tagged(checkFormLines(own, owner, tables), { panel: name, over, block: own.header }) : new Map();
  const ofEach = linesOf(inner.get("each module"), "module");
  const ofRoutes = linesOf(inner.get("each route"), "route");
  const across = [...ofRoutes.values(), ...linesOf({ ...block, blocks: [] }, "panel").values()];
  const copies = checkCopies(block, context);
  if (!panel) return [];
  const drafts = panel.modules.map((module) => {
    const own = inner.get(module.name);
    const fullName = `${name} ${module.name}`;
    return { name: fullName, own, requirements: new Map([...ofEach, ...linesOf(own, "module", fullName)]) };
  });
  const forms = drafts.map(({ name: fullName, own, requirements }, index): Form => {
    const [shift] = [own, inner.get("each module")].flatMap((one) => statementsOf(one, "shift"));
    const entries = [...requirements.values(), ...across];
    return {
      name: fullName,
      span: own?.name?.span ?? panel.span,
      blockSpan: block.span,
      copies,
      copiesSpan: statementsOf(block, "copies")[0]?.right?.span,
      shift: valueAs(shift, "number")?.number.value ?? 0,
      ...setsOf(requirements),
      requirements: entries.flatMap((entry) => entry.requirements),
      goals: entries.flatMap(({ goal }) => goal ?? []),
      module: { panel, index },
    };
  });
  if (isWhole(block) && !tables.incomplete) {
    checkSetsExist(drafts, context);
    checkRouteSets(listRequirements(ofRoutes), forms, context);
    // A line that had an error is missing from its module.
    if (!context.diagnostics.some(({ severity }) => severity === "error")) warnOfEmptyModules(panel, forms, context);
  }
  const most = Math.max(...forms.map(({ requirements }) => requirements.length));
  return isTooMany("requirements", most, `A module of ${cite(name)}`, panel.span, context) ? [] : forms;
}

/** By "each module", "each route" or a module's name. */
function innerBlocks({ blocks }: Block, panel: Panel | undefined, context: Context): Map<string, Block> {
  const found = new Map<string, Block>();
  const names = panel?.modules.map(({ name }) => name);
  for (const block of blocks.filter(({ rule, headerParsed }) => rule && headerParsed)) {
    const { keyword, name, header } = block;
    const key = name?.text.trim().toUpperCase() ?? keyword.text;
    const first = found.get(key)?.keyword.span;
    checkRepeats(block, context);
    if (name && names && !names.includes(key)) {
      const hint = `Use ${listChoices(names)}: the stage, and a letter from the easiest.`;
      context.error("unknown-module", name.span, `The panel has no module ${cite(name.text)}.`, hint);
    } else if (first) {
      context.report(repeated("duplicate-block", keyword.span, first, `The ${cite(header)} block`, "Merge the two."));
    } else found.set(key, block);
  }
  return found;
}

function tagged(entries: Requirements, inPanel: Requirement["inPanel"]): Requirements {
  return new Map(
    [...entries].map(([key, { keyword, requirements, goal }]) => [
      key,
      {
        keyword,
        requirements: requirements.map((line) => ({ ...line, inPanel })),
        goal: goal && { ...goal, line: { ...goal.line, inPanel } },
      },
    ]),
  );
}

function checkCopies(block: Block, context: Context): number {
  const copies = valueAs(statementsOf(block, "copies")[0], "number")?.number;
  if (!copies) return 1;
  if (Number.isInteger(copies.value) && copies.value >= 1 && copies.value <= MOST_PANEL_COPIES) return copies.value;
  const hint = `Use a whole number from 1 to ${MOST_PANEL_COPIES}.`;
  context.error("bad-copies", copies.span, `A panel cannot have ${copies.text} copies.`, hint);
  return 1;
}

function checkRouteSets(lines: Requirement[], modules: Form[], context: Context): void {
  const line = lines.find(({ part }) => part);
  if (!line || modules.some(({ sets }) => sets)) return;
  const message = "This line is for routes with sets, but no module has a `stimuli` block.";
  context.error("no-sets", line.span, message, "Add one such as `stimuli { count: 1 to 2 }` under `each module`.");
}

/** The cheapest panel puts its items in the modules that most routes share, and none in the others. */
function warnOfEmptyModules(panel: Panel, modules: Form[], context: Context): void {
  const asksForItems = (line: Requirement): boolean =>
    !isAcross(line) && (line.bound.lower > 0 || line.rule?.kind === "include");
  const idle = panel.modules.filter((_, index) => !modules[index].requirements.some(asksForItems));
  if (idle.length === 0) return;
  const hint = "Add a block such as `each module { length: 8 }`.";
  if (modules.every(({ requirements }) => requirements.length === 0)) {
    const message = `The panel ${cite(panel.name)} has no requirement, so it needs no items.`;
    context.error("no-requirement", panel.span, message, hint);
    return;
  }
  const names = `${idle.length > 1 ? "modules" : "module"} ${listed(idle.map(({ name }) => name))}`;
  context.report(
    warning("empty-module", panel.span, `No line asks for items in ${names}, which may stay empty.`, hint),
  );
}

/** Results know a form, a panel and a module by its name alone. */
function checkNames(forms: Form[], context: Context): void {
  const firsts = new Map<string, Span>();
  const reported = new Set<Span>();
  for (const form of forms) {
    const { name: own, span } = form.module?.panel ?? form;
    if (own === "" && form.module?.index === 0)
      context.error("empty-name", span, "This panel has an empty name.", "Put a name between the quotes.");
    for (const name of new Set([own, form.name])) {
      const first = firsts.get(nameKey(name)) ?? span;
      firsts.set(nameKey(name), first);
      if (first === span || !form.module || reported.has(span)) continue;
      reported.add(span);
      context.report(repeated("duplicate-form", span, first, `The name ${cite(name)}`, "Rename one of the two."));
    }
  }
}

/** It goes by the lines as written, so that nobody mends one only to be told to remove it. */
function refuseRivals(forms: Form[], blueprint: Block | undefined, context: Context): void {
  const most = forms.find(({ wantsMost }) => wantsMost);
  const rivals: [Span | undefined, string, string][] = [
    [
      statementsOf(blueprint, "order by")[0]?.span,
      "`order by`",
      "Remove this line to design the panel from cells. Once the items are in stock, assemble it from them.",
    ],
    [
      statementsOf(blueprint, "confidence")[0]?.span,
      "`confidence`",
      "Remove this line, and leave room in the bounds or add `spare`.",
    ],
    [most && (most.copiesSpan ?? most.span), "`copies: most`", "Write a number of copies."],
  ];
  for (const [span, what, hint] of rivals)
    if (span) context.error("not-with-panel", span, `${what} cannot be used with a panel.`, hint);
}
