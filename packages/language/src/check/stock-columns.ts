// A spec with stock and no `items` block: the stock's columns that its lines name become its attributes.
import { MOST_NUMERIC_LEVELS } from "../limits.ts";
import type { Attribute, Written } from "../spec.ts";
import { FORM_BLOCKS } from "../syntax/statements/demand.ts";
import {
  allBlocks,
  allMentions,
  type Block,
  type Mention,
  type SyntaxTree,
  statementsOf,
  valueAs,
} from "../syntax/tree.ts";
import { cite } from "../wording.ts";
import { nameKey, parseNumber } from "../words.ts";
import { ROLES } from "./banks.ts";
import type { Context } from "./context.ts";
import { PARAMETER_RANGES } from "./parameters.ts";
import type { TableScope, Tables } from "./table.ts";

const OF_ATTRIBUTES = new Set<Mention["refers"]>(["attribute", "attribute-or-id", "dimension", "quantity", "number"]);
/** Without a table nothing is ordered, so `batch` is a name like any other. */
const RESERVED = [...ROLES.filter((role) => role !== "batch"), "stimulus"];

/** Called before any line is checked. Until the stock's headings are known, every name is taken for a column. */
export function borrowColumns(tree: SyntaxTree, bank: Written, { items, stimuli }: Tables): void {
  const blocksOf = (keyword: string): Block[] => tree.blocks.filter(({ rule }) => rule?.keyword === keyword);
  const mentionsIn = (blocks: Block[]): Mention[] =>
    allMentions({ ...tree, blocks })
      .filter(({ refers, text }) => OF_ATTRIBUTES.has(refers) && text.trim() !== "")
      .sort((left, right) => left.span.start - right.span.start);
  const forms = [...blocksOf("form"), ...blocksOf("panel")];
  const uses = mentionsIn(forms);
  const isOfStimuli = ({ about }: Mention): boolean => about === "stimuli";
  const isUsed = (name: Mention, ofStimuli: boolean): boolean =>
    uses.some((use) => isOfStimuli(use) === ofStimuli && nameKey(use.text) === nameKey(name.text));
  const lines = mentionsIn(blocksOf("bank").filter(({ name }) => nameKey(name?.text ?? "") === nameKey(bank.text)));
  const headings = items.context.ask({ bank, span: bank.span, ofStimulus: false, isColumn: true });
  const hasSets = allBlocks(forms).some(({ rule }) => rule && FORM_BLOCKS.includes(rule));
  for (const table of hasSets && !stimuli.isDeclared ? [items, stimuli] : [items]) {
    // As with tables, a `column` line is for the items unless only the stimuli have its name.
    const mapped = lines.filter(
      (name) => (isOfStimuli(name) || (isUsed(name, true) && !isUsed(name, false))) === table.ofStimuli,
    );
    const own = uses.filter((use) => isOfStimuli(use) === table.ofStimuli);
    const aliases = mapped.filter(({ text }) => table.ofStimuli || !RESERVED.includes(nameKey(text)));
    table.takeColumns(bank, headings);
    // Only its difficulty tells whether a row is calibrated, and so whether it has the other parameters.
    const parameter = own.find(({ text }) => !table.ofStimuli && PARAMETER_RANGES.has(nameKey(text)));
    for (const use of [...own, ...aliases, ...(parameter ? [{ ...parameter, text: "b" }] : [])]) {
      const isSame = (text: string): boolean => nameKey(text) === nameKey(use.text);
      if (table.names.find(use.text)) continue;
      const name = mapped.find(({ text }) => isSame(text))?.text ?? headings?.find(isSame);
      const isRepeatedFor = own.some(({ refers, text }) => refers === "dimension" && isSame(text));
      const range = table.ofStimuli ? undefined : PARAMETER_RANGES.get(nameKey(use.text));
      if (range)
        table.adopt({ ...headOf(table, nameKey(use.text), use), kind: "fixed", value: Number.NaN, range }, bank);
      else if (name !== undefined || !headings) {
        const head = headOf(table, name ?? use.text, use);
        const request = { bank, span: use.span, name: head.name, ofStimulus: table.ofStimuli, isColumn: true };
        const levels = headings && table.context.ask(request);
        table.adopt(attributeOf(head, levels ?? [], isRepeatedFor), bank, levels);
      }
    }
  }
}

type Head = Pick<Attribute, "name" | "index" | "span" | "ofStimulus">;

function headOf({ attributes, ofStimuli }: TableScope, name: string, { span }: Written): Head {
  return { name: name.trim(), index: attributes.length, span, ...(ofStimuli && { ofStimulus: true }) };
}

/** Numbers come in rising order. */
function attributeOf(head: Head, levels: readonly string[], isRepeatedFor: boolean): Attribute {
  const numbers = levels.flatMap((level) => parseNumber(level) ?? []);
  if (isRepeatedFor || numbers.length < levels.length || numbers.length <= MOST_NUMERIC_LEVELS) {
    return { ...head, kind: "levels", levels: [], mayBeBlank: true };
  }
  return { ...head, kind: "fixed", value: Number.NaN, range: [numbers[0], numbers[numbers.length - 1]] };
}

/** The bank after `stock`, if the line can be read. */
export function stockBankOf(blueprints: readonly Block[]): Written | undefined {
  return valueAs(blueprints.flatMap((block) => statementsOf(block, "stock"))[0], "stock")?.bank;
}

/** For a line or a block that is about cells, or about writing. */
export function needsTable({ text, span }: Written, purpose: string, context: Context): undefined {
  const message = `${cite(text)} ${purpose}, but without an \`items\` block the forms are assembled from stock alone.`;
  const hint = "Remove it, or add an `items` block that lists the kinds of item that can be written.";
  return context.error("needs-table", span, message, hint);
}
