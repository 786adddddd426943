import { counted } from "@ibd/common";
import type { Attribute, Span } from "@ibd/language";
import { formatLevel } from "@ibd/report";
import { type Hover, MarkupKind, type Position } from "vscode-languageserver";
import type { Client } from "../client.ts";
import { type OpenSpec, rangeIn } from "../open-spec.ts";
import { keywordHover } from "../text/keyword-hover.ts";
import { describeForm } from "./hover-form.ts";
import { describePanelAt } from "./hover-panel.ts";
import { describeInForms, describeTied, describeTiedRequirement } from "./hover-requirement.ts";
import { type Block, renderBlocks, withoutMarkdown } from "./markup.ts";
import { areTied, mostLineOf, requirementsOf, tiedBlueprint } from "./standing.ts";

/** What the form or attribute named at an offset is. */
function describeName(spec: OpenSpec, covers: (span: Span) => boolean): { span: Span; blocks: Block[] } | undefined {
  const occurrence = spec.reading.occurrences.find(({ span }) => covers(span));
  if (!occurrence) return undefined;
  const isDeclared = ({ span }: { span: Span }): boolean => span.start === occurrence.declaration.start;
  const form = spec.reading.spec?.forms.find(isDeclared);
  if (form) return { span: occurrence.span, blocks: describeForm(spec, form) };
  const attribute = spec.reading.spec && spec.reading.attributes.find(isDeclared);
  return attribute && { span: occurrence.span, blocks: describeAttribute(spec, attribute) };
}

/** Answers with what is known now. `hurry` is told of a line whose savings are wanted next. */
export function hover(
  spec: OpenSpec,
  position: Position,
  { markdown }: Client,
  hurry: (line: number) => void,
): Hover | undefined {
  const { document, reading } = spec;
  const offset = document.offsetAt(position);
  const covers = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  const name = describeName(spec, covers);
  if (name) return { contents: renderBlocks(name.blocks, markdown), range: rangeIn(document, name.span) };

  const keyword = keywordHover(document, reading, position);
  const help = keyword && (markdown ? keyword.text : withoutMarkdown(keyword.text));
  const requirement = requirementsOf(spec).find(({ span }) => covers(span));
  if (requirement) hurry(requirement.span.line);
  const blueprint = tiedBlueprint(spec);
  const describe = areTied(spec) ? describeTiedRequirement : describeInForms;
  const most = mostLineOf(spec);
  const blocks =
    (requirement && describe(spec, requirement)) ||
    (most && covers(most.span) && describeForm(spec, most.form)) ||
    describePanelAt(spec, covers) ||
    (blueprint && [blueprint, blueprint.order].some((part) => part && covers(part.span)) && describeTied(spec));
  const results = blocks && renderBlocks(blocks, markdown).value;
  const value = [results, help].filter(Boolean).join(markdown ? "\n\n---\n\n" : "\n\n");
  if (value === "") return undefined;
  return {
    contents: { kind: markdown ? MarkupKind.Markdown : MarkupKind.PlainText, value },
    range: keyword?.range ?? (requirement && rangeIn(document, requirement.span)),
  };
}

const MOST_LISTED = 40;

function describeAttribute(spec: OpenSpec, attribute: Attribute): Block[] {
  const { name, ofStimulus } = attribute;
  const title = ofStimulus ? `${name} (of the stimuli)` : name;
  const amount = (count: number): string =>
    ofStimulus ? counted(count, "stimulus", "stimuli") : counted(count, "item");
  if (attribute.kind === "fixed") return [{ kind: "text", title, text: `fixed at ${formatLevel(attribute.value)}` }];
  const levels =
    attribute.kind === "levels"
      ? attribute.levels
      : attribute.edges.slice(1).map((edge, index) => formatLevel([attribute.edges[index], edge]));
  const banks = spec.findings[ofStimulus ? "stimulusLevelCounts" : "levelCounts"]?.[attribute.index];
  const items = levels.slice(0, MOST_LISTED).map((level, position) => {
    const counts = (banks ?? []).map(({ bank, counts }) => `${amount(counts[position])} in ${bank}`);
    return counts.length > 0 ? `${level}: ${counts.join(", ")}` : level;
  });
  if (levels.length > MOST_LISTED) items.push(`and ${levels.length - MOST_LISTED} more`);
  const blocks: Block[] = [
    { kind: "text", title, text: counted(levels.length, attribute.kind === "levels" ? "level" : "interval") },
    { kind: "list", items },
  ];
  if (banks || spec.reading.spec?.banks.length === 0) return blocks;
  const text = spec.isSettled ? "There are no bank counts until the errors are mended." : "Still reading the banks…";
  return [...blocks, { kind: "aside", text }];
}
