import { counted } from "@ibd/common";
import type { Form, Span } from "@ibd/language";
import type { Conflict } from "@ibd/optimise";
import { formatLevel } from "@ibd/report";
import type { FormCost, SetSummary } from "../messages.ts";
import type { OpenSpec } from "../open-spec.ts";
import { kindOf, titleOf } from "../titles.ts";
import { type Block, quoteCode } from "./markup.ts";
import { areTied, formatSpread, stateOf } from "./standing.ts";

const MOST_LEVELS_LISTED = 12;

export function shortList(parts: string[]): string {
  const rest = parts.length - MOST_LEVELS_LISTED;
  return parts.slice(0, MOST_LEVELS_LISTED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

export function shortLines(lines: string[]): string[] {
  const rest = lines.length - MOST_LEVELS_LISTED;
  return [...lines.slice(0, MOST_LEVELS_LISTED), ...(rest > 0 ? [`and ${rest} more`] : [])];
}

function describeSets(sets: SetSummary[], length: number): Block[] {
  if (sets.length === 0) return [];
  const discrete = sets.reduce((rest, { size }) => rest - size, length);
  const items = shortLines(sets.map(({ title, size }) => `${title}: ${counted(size, "item")}`));
  if (discrete > 0) items.push(`In no set: ${counted(discrete, "item")}`);
  return [
    { kind: "text", text: "Their sets:" },
    { kind: "list", items },
  ];
}

/** Leaves out the reason, which the diagnostic on the same word gives just above. */
export function describeConflict(conflict: Conflict, settled: boolean): Block[] {
  const { form, lines, repairs, settingRepairs, minimal, complete } = conflict;
  const quoted = lines.map(({ requirement: { label, boundText, span, owner, part, rule, inPanel }, levels = [] }) => {
    const names = shortList(levels.map((cell) => Object.values(cell).map(formatLevel).join(" / ")));
    const isOwn = owner === form?.name || part?.kind === "blueprint";
    const origin = isOwn ? "" : inPanel ? `, in ${inPanel.block}` : `, from ${owner}`;
    const statement = rule?.filter ? label : `${label}: ${boundText}`;
    const block = part && "label" in part ? `, in ${part.label}` : "";
    return `${statement}  // line ${span.line}${block}${origin}${names && `, for ${names}`}`;
  });
  const blocks: Block[] = [];
  if (quoted.length > 0) blocks.push({ kind: "code", lines: quoted });
  const items = [
    ...settingRepairs.map(({ text }) => text.replaceAll("`", "")),
    ...repairs.map(({ requirement: { span, label }, text }) => `Line ${span.line}, ${label}: ${text}`),
  ];
  if (items.length > 0) {
    blocks.push(
      { kind: "text", text: `Any one of these changes mends the ${form ? kindOf(form) : "bank"}:` },
      { kind: "list", items },
    );
  }
  if (!complete && !settled) blocks.push({ kind: "aside", text: "Still working out the reason and the repairs…" });
  else if (!minimal) {
    blocks.push({ kind: "aside", text: "The search ended before it proved that each of these lines takes part." });
  } else if (!complete) blocks.push({ kind: "aside", text: "The search ended before it had tried every repair." });
  return blocks;
}

export function describeCommon(common: string[]): string {
  return `Common to all copies: ${shortList(common)}`;
}

function describeMakeUp({ contents, sets, isTied, common = [] }: FormCost): Block[] {
  const items = contents.makeUp.map(
    ({ attribute, levels }) =>
      `${attribute}: ${shortList(levels.map((entry) => `${entry.level} (${formatSpread(entry)})`))}`,
  );
  const blocks: Block[] = [];
  if (items.length > 0) blocks.push({ kind: "text", text: "Items in each copy:" }, { kind: "list", items });
  if (common.length > 0) blocks.push({ kind: "text", text: describeCommon(common) });
  // Only copies that nothing ties together hold the very same sets.
  if (!isTied) return [...blocks, ...describeSets(sets[0], contents.length.most)];
  if (contents.sets.most > 0) blocks.push({ kind: "text", text: `Sets in each copy: ${formatSpread(contents.sets)}` });
  return blocks;
}

/** What stops tied forms, for one that is not itself to blame. A diagnostic gives the reason only if it is on `name`. */
export function describeSharedFate(spec: OpenSpec, name?: Span): Block[] {
  const conflict = spec.findings.verdicts.find(({ conflict }) => conflict && !conflict.inheritedFrom)?.conflict;
  if (!conflict || !areTied(spec)) return [];
  if (name && (conflict.form ?? conflict).span?.start === name.start) return describeConflict(conflict, spec.isSettled);
  const blame = conflict.form ? `${titleOf(conflict.form)} cannot be built. ` : "";
  return [{ kind: "text", text: blame + quoteCode(conflict.sentence) }, ...describeConflict(conflict, spec.isSettled)];
}

export function describeForm(spec: OpenSpec, form: Form): Block[] {
  const { headline, conflict, cost } = stateOf(spec, form);
  return [
    { kind: "text", title: titleOf(form), text: headline },
    ...(conflict ? describeConflict(conflict, spec.isSettled) : []),
    ...(!conflict && form.copies > 0 ? describeSharedFate(spec) : []),
    ...(cost ? describeMakeUp(cost) : []),
  ];
}
