// The attributes that `items` or `stimuli` declares, and how other lines refer to them.
import { midpoint } from "../decimal.ts";
import type { Span } from "../diagnostic.ts";
import type { Attribute, BuiltIn, Dimension, LevelAttribute, Quantity, Written } from "../spec.ts";
import type { About } from "../syntax/rules.ts";
import type { AttributeName, Block, Statement } from "../syntax/tree.ts";
import { DECLARATION } from "../syntax/vocabulary.ts";
import { cite, repeated, warning } from "../wording.ts";
import { nameKey, parseNumber } from "../words.ts";
import { type Context, isTooMany, Names } from "./context.ts";
import { checkEdges, checkRange } from "./intervals.ts";
import { checkParameter } from "./parameters.ts";

const BUILT_INS: readonly BuiltIn["name"][] = ["p", "points"];

export class TableScope {
  readonly attributes: Attribute[] = [];
  readonly names: Names<Attribute>;
  readonly context: Context;
  readonly ofStimuli: boolean;
  /** Whether the spec has the table's block, or the stock's columns in its place. */
  isDeclared: boolean;
  isOfStock = false;
  /** Set while the forms of a spec that writes nothing are checked, since the stock has difficulties of its own. */
  mayLackDifficulty = false;
  /** Whether a line has made use of that. */
  lacksDifficulty = false;
  private headings: readonly string[] = [];
  /** The spec's other table, to explain a name that is used in the wrong place. */
  other?: TableScope;
  private readonly levels = new Map<Attribute, Names<number>>();

  /** `blocks` is one block, unless the spec is in error. */
  constructor(blocks: readonly Block[], context: Context, ofStimuli: boolean = false) {
    this.ofStimuli = ofStimuli;
    this.isDeclared = blocks.length > 0;
    this.context = context;
    this.names = new Names(context, "attribute");
    // A header that did not parse may have swallowed a declaration.
    this.names.incomplete = blocks.length === 0 || blocks.some(({ headerParsed }) => !headerParsed);
    for (const block of blocks) {
      for (const inner of block.blocks) this.names.excuse(inner.header);
      for (const [index, statement] of block.statements.entries()) {
        if (statement.rule === DECLARATION) this.declare(statement, block, block.statements[index + 1]);
      }
      isTooMany("attributes", this.attributes.length, "This block", block.keyword.span, context);
    }
  }

  /** Makes the stock's columns stand in place of the block. `adopt` then adds those that are used. */
  takeColumns(bank: Written, headings: readonly string[] | undefined): void {
    this.isDeclared = true;
    this.isOfStock = true;
    this.headings = headings ?? [];
    this.names.incomplete = headings === undefined;
    this.names.lender = { bank: bank.text, remedy: "join a file that has the column" };
  }

  adopt(attribute: Attribute, bank: Written, levels?: readonly string[]): void {
    const isSound = attribute.kind !== "levels" || this.fill(attribute, this.borrow(attribute, bank, levels));
    this.names.borrow(attribute.name, bank, isSound ? attribute : undefined);
    this.attributes.push(attribute);
  }

  /** An attribute, or a built-in. `others` are further names that a misspelling may have meant. */
  quantity(word: Written, others: readonly string[] = []): Quantity | undefined {
    const name = this.builtIn(word);
    if (!name) return this.use(word, others);
    return name === "points" || this.needsDifficulty(name, word.span) ? { kind: "built-in", name } : undefined;
  }

  /** An attribute whose values tell cells apart, as the `keyword` needs. */
  dimension(word: Written, keyword: string): Dimension | undefined {
    const builtIn = this.builtIn(word);
    if (builtIn) {
      const message = `${cite(keyword)} needs levels or intervals, but ${cite(builtIn)} is calculated and has none.`;
      const instead = builtIn === "p" ? "Use `b` instead." : "Use the attribute that the `model` lines test instead.";
      const hint = this.isOfStock ? rangesHint(builtIn) : instead;
      return this.context.error("not-a-dimension", word.span, message, hint);
    }
    const attribute = this.use(word);
    if (attribute?.kind !== "fixed") return attribute;
    const message = `${cite(keyword)} needs levels or intervals, but ${cite(attribute.name)} is ${this.isOfStock ? "a parameter and has none" : "fixed"}.`;
    const hint = this.isOfStock ? rangesHint(attribute.name) : "Leave it out, or give it levels or intervals.";
    return this.context.error("not-a-dimension", word.span, message, hint);
  }

  dimensions(words: readonly Written[], keyword: string): Dimension[] | undefined {
    const seen = new Map<Dimension, Span>();
    for (const word of words) {
      const dimension = this.dimension(word, keyword);
      const first = dimension && seen.get(dimension);
      if (first) this.context.report(repeated("listed-twice", word.span, first, cite(word.text), "List it once."));
      else if (dimension) seen.set(dimension, word.span);
    }
    return seen.size === words.length ? [...seen.keys()] : undefined;
  }

  /** As `dimensions`, but `cell` stands for all of them, unless an attribute has that name. */
  dimensionsOrCell(words: readonly Written[]): Dimension[] | undefined {
    const cell = this.names.find("cell") ? undefined : words.find(({ text }) => nameKey(text) === "cell");
    if (!cell) return this.dimensions(words, "per");
    if (words.length === 1) return this.attributes.filter((attribute) => attribute.kind !== "fixed");
    const message = "`cell` already stands for every attribute that is not fixed.";
    return this.context.error("listed-twice", cell.span, message, "Write `per cell` alone, or list just attributes.");
  }

  /** The level's position. */
  level(attribute: LevelAttribute, word: Written): number | undefined {
    return this.levels.get(attribute)?.use(word);
  }

  levelsOf(name: string): Names<number> | undefined {
    const attribute = this.names.find(name)?.meaning;
    return attribute && this.levels.get(attribute);
  }

  /** Whether there is a `b`, reporting it if not. */
  needsDifficulty(what: string, span: Span): boolean {
    if (this.isOfStock || this.names.mayHave("b")) return true;
    this.lacksDifficulty ||= this.mayLackDifficulty;
    if (this.mayLackDifficulty) return true;
    const message = `${cite(what)} depends on the items' difficulty, but \`items\` has no attribute \`b\`.`;
    this.context.error("missing-difficulty", span, message, "Add a line such as `b: -2 to 2 step 0.5` to `items`.");
    return false;
  }

  private builtIn({ text }: Written): BuiltIn["name"] | undefined {
    return this.ofStimuli ? undefined : BUILT_INS.find((name) => name === nameKey(text) && !this.names.mayHave(name));
  }

  private use(word: Written, others: readonly string[] = []): Attribute | undefined {
    const isBuiltIn = BUILT_INS.some((name) => name === nameKey(word.text));
    const isElsewhere = this.other?.names.find(word.text) || (this.ofStimuli && isBuiltIn);
    if (this.names.mayHave(word.text) || !isElsewhere)
      return this.names.use(word, (names) => [...new Set([...names, ...this.headings, ...others])]);
    const [whose, wanted] = this.ofStimuli ? ["items", "stimuli"] : ["stimuli", "items"];
    const message = `${cite(word.text)} is an attribute of the ${whose}, but one of the ${wanted} is needed here.`;
    const hint = this.ofStimuli
      ? "Use an attribute of the `stimuli` table. Lines on items go in the form itself, in `each set` or in `cost`."
      : "In a form, test it with `each set where`, or count it in the `stimuli` block. In `cost`, use `given`, `times` or `plus`.";
    return this.context.error("wrong-table", word.span, message, hint);
  }

  private declare(statement: Statement, block: Block, next: Statement | undefined): void {
    const { keyword: name, left, value } = statement;
    if (!value && left.span.end !== name.span.end) {
      this.names.excuse(left.text);
      return;
    }
    const attribute = this.attribute(statement);
    const isSound =
      attribute !== undefined && (this.ofStimuli || checkParameter(attribute, statement.span, this.context));
    if (!this.names.declare(name, isSound ? attribute : undefined) || !attribute) return;
    this.attributes.push(attribute);
    // A next line without a colon is likely more levels, after a forgotten comma.
    const levels = this.levels.get(attribute);
    if (levels && next && !next.right) levels.incomplete = true;
    if (block.rule?.statements.some(({ keyword }) => keyword === left.text)) {
      const message = `This line has no filter, so it declares an attribute called ${cite(name.text)}.`;
      const hint = `To rule out cells, write a test such as \`format = CR\`. To keep the attribute, write \`"${name.text}"\`.`;
      this.context.report(warning("read-as-attribute", name.span, message, hint));
    }
  }

  /** `levels` are missing until the bank has been read. */
  private borrow(attribute: LevelAttribute, bank: Written, levels: readonly string[] | undefined): Names<number> {
    const names = new Names<number>(this.context, "level", attribute.name);
    const remedy = this.isOfStock ? "remove the test" : "list the levels in place of `levels of`";
    names.lender = { bank: bank.text, remedy };
    names.incomplete = levels === undefined;
    for (const level of levels ?? []) {
      if (names.borrow(level, bank, attribute.levels.length)) attribute.levels.push(level);
    }
    return names;
  }

  /** Completes an attribute that has its levels, and says whether it is sound. */
  private fill(attribute: LevelAttribute, names: Names<number>): boolean {
    const owner = `The attribute ${cite(attribute.name)}`;
    if (isTooMany("levels", attribute.levels.length, owner, attribute.span, this.context)) return false;
    const values = attribute.levels.map(parseNumber);
    if (values.every((number) => number !== undefined)) attribute.values = values;
    this.levels.set(attribute, names);
    return true;
  }

  private attribute({ keyword, value, right, span }: Statement): Attribute | undefined {
    const declared = {
      name: keyword.text.trim(),
      index: this.attributes.length,
      span: keyword.span,
      ...(this.ofStimuli && { ofStimulus: true as const }),
    };
    if (value?.kind === "fixed") return { ...declared, kind: "fixed", value: value.number.value };
    const attribute: LevelAttribute = { ...declared, kind: "levels", levels: [] };
    if (value?.kind === "levels-of") {
      const { bank } = value;
      const levels = this.context.ask({ name: declared.name, ofStimulus: this.ofStimuli, bank, span: bank.span });
      return this.fill(attribute, this.borrow(attribute, bank, levels)) ? attribute : undefined;
    }
    if (value?.kind === "names") {
      const names = new Names<number>(this.context, "level", declared.name);
      for (const level of value.names) {
        if (names.declare(level, attribute.levels.length)) attribute.levels.push(level.text.trim());
      }
      return this.fill(attribute, names) ? attribute : undefined;
    }
    let edges: number[] | undefined;
    if (value?.kind === "range") edges = checkRange(value, right?.span ?? span, this.context);
    if (value?.kind === "edges") edges = checkEdges(value.edges, right?.span ?? span, this.context);
    if (!edges) return undefined;
    const midpoints = edges.slice(1).map((upper, position) => midpoint(edges[position], upper));
    return { ...declared, kind: "intervals", edges, midpoints };
  }
}

function rangesHint(name: string): string {
  return `Write a line for each range instead, as in ${cite(`count where ${name} > 0.5`)}.`;
}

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
