// What every check shares: the diagnostics so far, and the record of where each name is declared and used.
import type { Diagnostic, Span } from "../diagnostic.ts";
import {
  MOST_ATTRIBUTES,
  MOST_COPIES,
  MOST_FORM_LINES,
  MOST_FORMS,
  MOST_LEVELS,
  MOST_ROUTES,
  MOST_SETS,
  MOST_STAGES,
} from "../limits.ts";
import type { Written } from "../spec.ts";
import { cite, error, listChoices, repeated, unknownWord } from "../wording.ts";
import { nameKey, parseNumber } from "../words.ts";

export interface Occurrence {
  kind: "attribute" | "level" | "bank" | "form";
  role: "declaration" | "use";
  /** As declared. */
  name: string;
  /** With its quotes, if it has any. */
  span: Span;
  /** Equal for all occurrences of one thing. */
  declaration: Span;
}

/** What only a bank's files can tell. */
export interface Question {
  /** The attribute whose levels are wanted. Without it, the bank's headings are. */
  name?: string;
  ofStimulus: boolean;
  /** Whether it is asked for a spec with no table, and not for `levels of`. */
  isColumn?: boolean;
  bank: Written;
  /** The word that asks: the bank's name, or the first use of a column. */
  span: Span;
}

export class Context {
  readonly diagnostics: Diagnostic[] = [];
  readonly occurrences: Occurrence[] = [];
  readonly questions: Question[] = [];

  /** `answers` go by the start of their question's span. */
  constructor(private readonly answers: ReadonlyMap<number, readonly string[] | undefined> = new Map()) {}

  ask(question: Question): readonly string[] | undefined {
    this.questions.push(question);
    return this.answers.get(question.span.start);
  }

  report(diagnostic: Diagnostic): undefined {
    this.diagnostics.push(diagnostic);
    return undefined;
  }

  error(code: string, span: Span, message: string, hint: string): undefined {
    return this.report(error(code, span, message, hint));
  }
}

interface Entry<Meaning> {
  name: string;
  span: Span;
  /** Missing where the declaration has an error. Uses of the name then fail without a second one. */
  meaning?: Meaning;
}

/** The names of one kind: the attributes, the banks, the forms, or the levels of one attribute. */
export class Names<Meaning> {
  /** Set when declarations may have been lost to a syntax error, so that no name can be called unknown. */
  incomplete = false;
  /** The bank that gave the names, which then stand nowhere in the text, and what to do about a name that it lacks. */
  lender?: { bank: string; remedy: string };
  private readonly entries = new Map<string | number, Entry<Meaning>>();
  private readonly unreadable: string[] = [];
  private readonly context: Context;
  private readonly kind: Occurrence["kind"];
  private readonly owner: string;

  /** `owner` is the attribute, for levels. */
  constructor(context: Context, kind: Occurrence["kind"], owner?: string) {
    this.context = context;
    this.kind = kind;
    this.owner = owner === undefined ? "" : ` of ${cite(owner)}`;
  }

  /** Whether the name is good and new. */
  declare({ text, span }: Written, meaning: Meaning | undefined): boolean {
    const name = text.trim();
    const first = this.find(name);
    if (name === "") {
      this.context.error("empty-name", span, `This ${this.kind} has an empty name.`, "Put a name between the quotes.");
    } else if (first) {
      const spelling = first.name === name ? "" : `, which is the same as ${cite(first.name)},`;
      const what = `The ${this.kind} ${cite(name)}${this.owner}${spelling}`;
      this.context.report(repeated(`duplicate-${this.kind}`, span, first.span, what, "Remove or rename one of them."));
    } else {
      this.entries.set(this.keyOf(name), { name, span, meaning });
      this.context.occurrences.push({ kind: this.kind, role: "declaration", name, span, declaration: span });
    }
    return name !== "" && !first;
  }

  /** Takes a name from a bank, and says whether it is new. */
  borrow(name: string, bank: Written, meaning: Meaning | undefined): boolean {
    if (this.find(name)) return false;
    this.entries.set(this.keyOf(name), { name, span: bank.span, meaning });
    return true;
  }

  /** Notes text that did not parse, and that may have been meant to declare a name that it starts with. */
  excuse(text: string): void {
    this.unreadable.push(nameKey(text.replaceAll('"', "")));
  }

  /** Whether the name is declared, or may have been meant to be. */
  mayHave(name: string): boolean {
    const key = nameKey(name);
    const starts = (text: string): boolean => text.startsWith(key) && !/^[\p{L}\p{N}_]/u.test(text.slice(key.length));
    return this.incomplete || this.find(name) !== undefined || this.unreadable.some(starts);
  }

  find(name: string): Entry<Meaning> | undefined {
    return this.entries.get(this.keyOf(name));
  }

  /** Records the use of a name if it is declared, and says nothing if not. */
  note(word: Written): Entry<Meaning> | undefined {
    const entry = this.find(word.text);
    if (!entry || this.lender !== undefined) return entry;
    const { name, span: declaration } = entry;
    this.context.occurrences.push({ kind: this.kind, role: "use", name, span: word.span, declaration });
    return entry;
  }

  /** Records the use of a name, or reports that it is unknown. `adjust` changes the choices on offer. */
  use(word: Written, adjust: (names: string[]) => string[] = (names) => names): Meaning | undefined {
    const entry = this.note(word);
    if (entry) return entry.meaning;
    if (this.mayHave(word.text)) return undefined;
    const choices = adjust([...this.entries.values()].map(({ name }) => name));
    const place = this.lender === undefined ? "" : ` in the bank ${cite(this.lender.bank)}`;
    const message = `There is no ${this.kind} ${cite(word.text)}${this.owner}${place}.`;
    const otherwise = this.lender?.remedy ?? "declare it";
    const remedy = choices.length > 0 ? `Use ${listChoices(choices)}, or ${otherwise}.` : `Declare the ${this.kind}.`;
    // 46 is no misspelling of 45.
    const spellings = parseNumber(word.text) === undefined ? choices : [];
    return this.context.report(unknownWord(`unknown-${this.kind}`, word, message, spellings, remedy));
  }

  private keyOf(name: string): string | number {
    return (this.kind === "level" ? parseNumber(name) : undefined) ?? nameKey(name);
  }
}

const LIMITS = {
  attributes: { most: MOST_ATTRIBUTES, hint: "Drop the attributes that no requirement or cost needs." },
  levels: { most: MOST_LEVELS, hint: "Merge levels that no requirement tells apart, or use intervals for numbers." },
  forms: { most: MOST_FORMS, hint: "Write forms that are alike as one with `copies`, or split the spec." },
  copies: { most: MOST_COPIES, hint: "Ask for fewer `copies`, or split the spec." },
  stages: { most: MOST_STAGES, hint: "Use fewer stages of longer modules." },
  routes: { most: MOST_ROUTES, hint: "Use fewer stages, or fewer modules in a stage." },
  sets: { most: MOST_SETS, hint: "Lower the upper bound, or design the form in sections." },
  requirements: { most: MOST_FORM_LINES, hint: "One line with `per` can stand for a line for each level." },
};

/** Reports a count that is over its limit, and says whether it is. */
export function isTooMany(
  what: keyof typeof LIMITS,
  count: number,
  owner: string,
  span: Span,
  context: Context,
): boolean {
  const { most, hint } = LIMITS[what];
  if (count <= most) return false;
  const message = `${owner} has ${count.toLocaleString("en-US")} ${what}, and the limit is ${most.toLocaleString("en-US")}.`;
  context.error(`too-many-${what}`, span, message, hint);
  return true;
}
