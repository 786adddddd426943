// The grammar of one line: a block's header or a statement. The vocabulary says which parts a keyword takes.
import { EOF } from "chevrotain";
import { FilterGrammar } from "./filter-grammar.ts";
import type { ValueShape } from "./rules.ts";
import * as Tokens from "./tokens.ts";
import { Keyword, spanOf } from "./tokens.ts";
import type { Amount, Block, Statement, Value, ValueOf } from "./tree.ts";

export const LINE_END = "the end of the line";
export const LIST_END = "a comma or the end of the line";
const FILTER_END = "`and`, `or` or the end of the line";
export const BOUND = "a bound";
export const COPIES = "a number or `most`";

/** Rules fill in the node that they are given, so that what came before a fault stays in the tree. */
class Grammar extends FilterGrammar {
  constructor() {
    super();
    this.performSelfAnalysis();
  }

  /** Reads what follows the block's keyword. */
  readonly header = this.RULE("header", (block: Block): void => {
    const takes = (clause: "name" | "extends" | "where"): boolean => block.rule?.clauses?.includes(clause) ?? false;
    // Required parts are gated by the vocabulary alone, so their absence is a fault rather than a skipped option.
    if (this.RECORDING_PHASE || takes("name")) {
      const name = this.name(0, "a name");
      this.ACTION(() => Object.assign(block, { name }));
    }
    this.OPTION({
      GATE: () => takes("extends"),
      DEF: () => {
        this.keyword(Keyword.extends);
        const parent = this.name(1, "the name of a form");
        this.ACTION(() => Object.assign(block, { parent }));
      },
    });
    this.OPTION2({
      GATE: () => takes("where"),
      DEF: () => {
        this.keyword(Keyword.where);
        this.ACTION(() => {
          this.current = { rule: { about: "stimuli" }, mentions: block.mentions };
        });
        const where = this.SUBRULE(this.condition);
        this.ACTION(() => Object.assign(block, { where }));
      },
    });
    this.CONSUME(EOF, { ERR_MSG: "`{`" });
  });

  readonly statement = this.RULE("statement", (statement: Statement): void => {
    const takes = (clause: "subject" | "label" | "at" | "per" | "where"): boolean =>
      this.RECORDING_PHASE || (statement.rule?.clauses?.includes(clause) ?? false);
    const keep = (parts: Partial<Statement>): unknown => this.ACTION(() => Object.assign(statement, parts));
    this.current = this.RECORDING_PHASE ? undefined : statement;
    this.name(0, "a name");
    const words = (): number => statement.rule?.keyword.split(" ").length ?? 1;
    this.OPTION3({ GATE: () => words() > 1, DEF: () => this.keyword(Tokens.Name, "a name", 6) });
    this.OPTION4({ GATE: () => words() > 2, DEF: () => this.keyword(Tokens.Name, "a name", 5) });
    this.OPTION5({ GATE: () => takes("label"), DEF: () => keep({ subject: this.name(4, "a name") }) });
    if (takes("subject")) {
      const subject = this.attribute(1, "the name of an attribute", this.current?.rule?.subject ?? "attribute");
      this.owner = subject.text;
      keep({ subject });
    }
    if (takes("at")) {
      this.keyword(Keyword.at);
      keep({ theta: this.number(0, "an ability, as a number,") });
    }
    const per = (): void => {
      this.keyword(Keyword.per);
      const refers = this.current?.rule?.per ?? "dimension";
      keep({ per: this.list((index) => this.name(index, "the name of an attribute", refers)) });
    };
    const where = (): void => {
      this.keyword(Keyword.where);
      keep({ where: this.SUBRULE(this.condition) });
    };
    this.OPTION({ GATE: () => takes("per"), DEF: per });
    this.OPTION2({ GATE: () => takes("where"), DEF: where });
    if (!this.RECORDING_PHASE && statement.rule?.value === "ids" && statement.where) {
      this.CONSUME(EOF, { ERR_MSG: FILTER_END });
      keep({ value: { kind: "filter", condition: statement.where } });
      return;
    }
    const goal = this.ACTION(() => statement.rule?.goal);
    if (!this.RECORDING_PHASE && goal && goal.kind !== "aim" && this.sees(1, EOF)) {
      keep({ value: { kind: "left-out" } });
      return;
    }
    this.CONSUME(Tokens.Colon, { ERR_MSG: "`:`" });
    // The vocabulary has already chosen the value's rule, so there is nothing for a lookahead to decide.
    keep({ value: this.ACTION(() => this.value(statement.rule?.value ?? "domain")) });
  });

  private value(shape: ValueShape): Value {
    const value = this.SUBRULE(this[`${shape}Value`]);
    const isList = shape !== "name" && ["names", "numbers", "weights", "edges", "groups", "model"].includes(value.kind);
    const expected = value.kind === "filter" ? FILTER_END : isList ? LIST_END : LINE_END;
    this.CONSUME(EOF, { ERR_MSG: expected });
    return value;
  }

  readonly numberValue = this.RULE("numberValue", (): Value => ({ kind: "number", number: this.number(0) }));

  readonly numbersValue = this.RULE("numbersValue", (): Value => {
    return { kind: "numbers", numbers: this.list((index) => this.number(index)) };
  });

  readonly copiesValue = this.RULE("copiesValue", (): Value => {
    if (!this.RECORDING_PHASE && !this.sees(1, Keyword.most)) return { kind: "number", number: this.number(0, COPIES) };
    this.keyword(Keyword.most);
    return { kind: "most" };
  });

  readonly nameValue = this.RULE("nameValue", (): Value => {
    return { kind: "names", names: [this.name(0, "a name", this.current?.rule?.refers)] };
  });

  readonly namesValue = this.RULE("namesValue", (): Value => {
    return { kind: "names", names: this.list((index) => this.name(index, "a name", this.current?.rule?.refers)) };
  });

  readonly idsValue = this.RULE("idsValue", (): Value => {
    return { kind: "names", names: this.list((index) => this.name(index, "an id", "id")) };
  });

  readonly stockValue = this.RULE("stockValue", (): Value => {
    const bank = this.name(0, "the name of a bank", "bank");
    const byCell = this.OPTION(() => {
      this.keyword(Keyword.by);
      this.keyword(Keyword.cell);
      return true;
    });
    return { kind: "stock", bank, byCell: byCell === true };
  });

  /** The steps are left to the check, so that a model that we do not have is refused by its name. */
  readonly modelValue = this.RULE("modelValue", (): Value => {
    const name = this.name(0, "the name of a model", "model");
    if (!this.RECORDING_PHASE && this.sees(1, EOF)) return { kind: "model", name, steps: [] };
    this.keyword(Keyword.steps, "`steps` and a number for each point");
    return { kind: "model", name, steps: this.list((index) => this.number(index)) };
  });

  readonly amountValue = this.RULE("amountValue", (): Value => ({ kind: "amount", amount: this.SUBRULE(this.amount) }));

  readonly filterValue = this.RULE("filterValue", (): Value => {
    return { kind: "filter", condition: this.SUBRULE(this.condition) };
  });

  readonly weightsValue = this.RULE("weightsValue", (): Value => {
    return { kind: "weights", terms: this.list((index) => this.subrule(index, this.term)) };
  });

  /** A number is a weight only before a name, because a bank may be called 2024. */
  private readonly term = this.RULE("term", (): ValueOf<"weights">["terms"][number] => ({
    weight: this.OPTION({ GATE: () => this.sees(2, Tokens.Name), DEF: () => this.number(0) }),
    name: this.name(0, "the name of a bank", "bank"),
  }));

  readonly boundValue = this.RULE("boundValue", (): Value => {
    const side = (index: number, word: "least" | "most"): Value => {
      this.keyword(Keyword[word]);
      return { kind: "bound", [word === "least" ? "lower" : "upper"]: this.subrule(index, this.amount) };
    };
    const oneSided = (): Value => {
      this.keyword(Keyword.at);
      return this.OR2({
        DEF: [{ ALT: () => side(1, "least") }, { ALT: () => side(2, "most") }],
        ERR_MSG: "`least` or `most`",
      });
    };
    const twoSided = (): Value => {
      const lower = this.SUBRULE3(this.amount);
      const upper = this.OPTION(() => {
        this.keyword(Keyword.to);
        return this.SUBRULE4(this.amount);
      });
      return { kind: "bound", lower, upper: upper ?? lower };
    };
    return this.OR({ DEF: [{ ALT: oneSided }, { ALT: twoSided }], ERR_MSG: BOUND });
  });

  private readonly amount = this.RULE("amount", (): Amount => {
    const number = this.number(0);
    const sign = this.OPTION(() => this.CONSUME(Tokens.Percent));
    return this.ACTION(() => ({
      ...number,
      span: sign ? { ...number.span, end: spanOf(sign).end } : number.span,
      percent: sign !== undefined,
    }));
  });

  readonly domainValue = this.RULE("domainValue", (): Value => {
    // Before a comma or the end of the line, `edges`, `fixed` and `levels` are levels.
    const isKeyword = (): boolean => !this.sees(2, Tokens.Comma) && !this.sees(2, EOF);
    const fixed = (): Value => {
      this.keyword(Keyword.fixed);
      return { kind: "fixed", number: this.number(0) };
    };
    const levelsOf = (): Value => {
      this.keyword(Keyword.levels);
      this.keyword(Keyword.of, "`of` and the name of a bank");
      return { kind: "levels-of", bank: this.name(0, "the name of a bank", "bank") };
    };
    const range = (): Value => {
      const from = this.number(1);
      this.keyword(Keyword.to);
      const to = this.number(2);
      this.keyword(Keyword.step, "`step` and the width of an interval");
      return { kind: "range", from, to, step: this.number(3) };
    };
    return this.OR({
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { GATE: isKeyword, ALT: () => this.SUBRULE(this.edgeList) },
        { GATE: isKeyword, ALT: fixed },
        { GATE: isKeyword, ALT: levelsOf },
        { GATE: () => this.sees(2, Keyword.to), ALT: range },
        { ALT: () => this.SUBRULE(this.namesValue) },
      ],
      ERR_MSG: "levels, intervals or a fixed value",
    });
  });

  readonly groupingValue = this.RULE("groupingValue", (): Value => {
    const groups = (): Value => ({
      kind: "groups",
      groups: this.list((index) => this.subrule(index, this.bracketedNames)),
    });
    return this.OR({
      DEF: [{ ALT: () => this.SUBRULE(this.edgeList) }, { ALT: groups }],
      ERR_MSG: "levels in brackets, or `edges`,",
    });
  });

  private readonly edgeList = this.RULE("edgeList", (): Value => {
    this.keyword(Keyword.edges);
    return { kind: "edges", edges: this.list((index) => this.number(index)) };
  });
}

/** Building a Chevrotain parser is slow, so one serves every line. */
export const grammar = new Grammar();
