// The text of a starter spec.
import { counted, listed } from "@ibd/common";
import { formatSpec, nameKey, quote, writeName } from "@ibd/language";
import type { Category } from "./attributes.ts";
import type { Decision } from "./decision.ts";
import { writeIntervals } from "./numbers.ts";
import type { Plan } from "./plan.ts";
import { setSizes } from "./sets.ts";
import type { StarterSource } from "./survey.ts";
import { bound, countLines, statisticalLines } from "./targets.ts";

const BANK = "existing";
const MOST_LISTED_LEVELS = 12;
const WIDTH = 100;
/** A guess, for the user to replace: the commonest kind of item costs about 1. */
const STIMULUS_COST = 5;
/** A guess too. Leaving it out would promise that every item passes. */
const SURVIVAL = "80%";

/** Every comment is made here, so that no text from a bank can end one and go on as a statement. */
export function comment(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(/[\p{C}\s]+/u)) {
    const last = lines.at(-1);
    if (last && last.length + word.length < WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(`// ${word}`);
  }
  return lines;
}

export function block(heading: string, lines: string[]): string[] {
  return [`${heading} {`, ...lines, "}", ""];
}

/** What the spec's comments say that the user must check. */
export function notesOf({ scale, bank, models, sets }: Plan): string[] {
  return [scale, ...bank, models, sets?.decision].flatMap(
    (decision) => decision?.note.replace(/[\p{C}\s]+/gu, " ") ?? [],
  );
}

function stated(decision: Decision | undefined): string[] {
  return decision ? [...comment(decision.note), ...decision.lines] : [];
}

/** Whether the lines for an order are left out, written as comments, or switched on. */
export type Offer = "none" | "commented" | "on";

function offered(lines: string[], offer: Offer): string[] {
  return offer === "none" ? [] : lines.map((line) => (offer === "on" ? line : `// ${line}`));
}

function levelsLine({ name, levels }: Category): string {
  const list =
    levels.length > MOST_LISTED_LEVELS ? `levels of ${BANK}` : levels.map((level) => writeName(level.name)).join(", ");
  return `${writeName(name)}: ${list}`;
}

function itemsLines(plan: Plan): string[] {
  const lines = plan.categories.map(levelsLine);
  if (plan.spare.length > 0)
    lines.push(...comment(`Other columns that could be attributes: ${listed(plan.spare, 8)}.`));
  const outside = plan.itemCount - plan.items.length;
  if (plan.b && outside > 0) {
    lines.push(
      ...comment(
        `The intervals hold ${plan.items.length} of the ${plan.itemCount} items. The rest are far outside or have no usable parameters, and a warning lists them.`,
      ),
    );
  }
  for (const name of ["a", "b", "c"] as const) {
    const range = plan[name];
    if (typeof range === "object") lines.push(`${name}: ${writeIntervals(range)}`);
    else if (range !== undefined)
      lines.push(`${name}: fixed ${range}${name === "c" ? " // the mean of the items that have guessing" : ""}`);
  }
  return lines;
}

function bankLines(
  { idHeadings, categories, sets, sources, bank, batch }: Plan,
  source: StarterSource,
  offer: Offer,
): string[] {
  const attributes = [...categories, ...(sets?.category ? [sets.category] : [])];
  const columns: [string, string[]][] = [
    ["id", idHeadings],
    ["stimulus", sets ? [sets.column.heading] : []],
    ...attributes.map(({ name, column }): [string, string[]] => [name, [column.heading]]),
  ];
  return [
    `file: ${quote(source.file)}`,
    ...(source.sheet === undefined ? [] : [`sheet: ${quote(source.sheet)}`]),
    ...(source.joins.length === 0 ? [] : [`join: ${source.joins.map(quote).join(", ")}`]),
    ...columns
      .filter(([name, headings]) => headings.some((heading) => nameKey(heading) !== nameKey(name)))
      .map(([name, headings]) => `column ${writeName(name)}: ${headings.map(writeName).join(", ")}`),
    ...(batch
      ? offered([`column batch: ${writeName(batch.heading)} // for \`order by\`: items calibrated together`], offer)
      : []),
    ...(sources ? comment(sources) : []),
    ...bank.flatMap(stated),
  ];
}

function stimulusBlocks({ sets }: Plan): string[] {
  if (!sets) return [];
  const kinds = sets.category
    ? [levelsLine(sets.category)]
    : [
        ...comment(
          "The bank says nothing of its stimuli, so all are alike. A line such as `genre: story, report` tells them apart.",
        ),
        `${writeName(sets.placeholder)}: fixed 1`,
      ];
  return [
    ...stated(sets.decision),
    ...block("stimuli", kinds),
    ...block("stimulus cost", [`each: ${STIMULUS_COST} // a guess, on the scale of the items' costs`]),
  ];
}

function setLines({ sets, length }: Plan): string[] {
  if (!sets) return [];
  const { count, size, discrete } = setSizes(sets, length);
  return [
    ...(discrete[1] > 0 ? [`discrete: ${bound(discrete[0], discrete[1])} // items in no set`] : []),
    "stimuli {",
    `count: ${count}`,
    "}",
    "each set {",
    `count: ${bound(size[0], size[1])}`,
    "}",
  ];
}

function formLines(plan: Plan, part: number): string[] {
  const origin = plan.booklet
    ? `As in the bank's own forms, going by ${plan.booklet.heading}.`
    : "Your own length goes here; scale the counts and the information with it.";
  return [
    "copies: 2 // how many parallel forms",
    ...comment(origin),
    `length: ${plan.length}`,
    ...plan.categories.flatMap((category) => countLines(category, plan.length)),
    ...(part > 0 ? statisticalLines(plan, part) : []),
    ...setLines(plan),
  ];
}

function blueprintLines({ idHeadings, categories, sets }: Plan, offer: Offer): string[] {
  const by = [...categories, ...(sets?.category ? [sets.category] : [])].map(({ name }) => writeName(name));
  const order = [
    `  order by: ${by.join(", ")} // keep those that writers can choose`,
    `  outcomes: ${BANK} // the bank that shows how items turn out`,
    `  survival: ${SURVIVAL} // a guess at the share that passes review and pretesting`,
  ];
  if (offer === "on") return block("blueprint", order);
  const needs = idHeadings.length > 0 ? "" : " It needs a column headed id.";
  return [
    ...comment(
      `To switch on a line below, remove its slashes and those before \`blueprint {\` and \`}\`. \`stock\` uses the bank's own items, so that only what is missing is written.${needs}`,
    ),
    ...(offer === "none"
      ? []
      : comment(
          "Writers cannot choose a or b. The three lines from `order by` find how many items to commission, to be 90% sure of the forms.",
        )),
    "// blueprint {",
    `//   stock: ${BANK}`,
    ...offered(order, offer),
    "// }",
    "",
  ];
}

/** `part` is how much of the average form's information is asked for; with 0 there are no statistical targets. */
export function writeStarter(plan: Plan, source: StarterSource, part: number, offer: Offer): string {
  const eased =
    part > 0
      ? ` The information is eased to ${Math.round(100 * part)}% of that form's.`
      : " Its information and mean b could not be matched with these intervals, so add your own.";
  const lines = [
    ...comment(
      `A starter spec, drawn from ${counted(plan.itemCount, "item")} in ${source.file.split("/").at(-1)}. Adapt it to your test.`,
    ),
    "",
    ...(plan.scale ? block("irt", [...stated(plan.scale), ...stated(plan.models)]) : []),
    ...comment("The kinds of item that can be written: every combination of these."),
    ...block("items", itemsLines(plan)),
    ...stimulusBlocks(plan),
    ...block(`bank ${BANK}`, bankLines(plan, source, offer)),
    ...comment("A kind of item that is rare in the bank is taken to be costly to write."),
    ...block("cost", [
      `frequency: ${BANK}`,
      ...(plan.smooth.length === 0 ? [] : [`smooth: ${plan.smooth.join(", ")} // so that no kind looks cheap by luck`]),
      ...(plan.collapse.length === 0
        ? []
        : [`collapse: ${plan.collapse.map(writeName).join(", ")} // too few items to cost each level apart`]),
    ]),
    ...comment(`The targets are those of an average form drawn from the bank.${plan.b && part < 1 ? eased : ""}`),
    ...block("form Main", formLines(plan, part)),
    ...blueprintLines(plan, offer),
  ];
  return formatSpec(lines.join("\n"));
}
