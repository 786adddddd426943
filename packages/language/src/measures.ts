// The measures that a line can bound. Each is a sum over items, perhaps divided by another, and the rest of the
// product goes by its row here. The checker alone has a twin of each row, on purpose.

/** What a measure may ask of an item: the quantity that its line names, or its curve at the line's ability. */
export interface MeasuredItem {
  quantity: number;
  information: number;
  score: number;
}

export interface MeasureTraits {
  /** What the line names after the keyword. */
  argument?: "quantity" | "theta";
  /** What one item adds; 1 when left out. */
  amount?: (item: MeasuredItem) => number;
  /** What the sum is divided by: the number of items that the line counts, or the same sum over all in the form or set. */
  divisor?: "counted" | "all";
  /** It is no sum over one list of items, but the most that any two forms share. */
  isOverPairs?: true;
  /** "positive" includes 0, and "any" may be negative. */
  values: "whole" | "proportion" | "positive" | "any";
  /** How hard it is to reason about. A conflict is told in the plainest lines that make one. */
  obscurity: number;
  /** Its statements, as examples with their descriptions, by where they may stand. `items` is a form or `each set`. */
  help: Partial<Record<"items" | "stimuli" | "blueprint", Record<string, string>>>;
}

export const MEASURES = {
  length: { values: "whole", obscurity: 0, help: {} },
  count: {
    values: "whole",
    obscurity: 1,
    help: {
      items: { "count per content where format = MC: 4 to 6": "The number of items." },
      stimuli: { "count: 3 to 4": "The number of stimuli, and so of sets." },
      blueprint: { "count per writer: at most 200": "The number of items to write." },
    },
  },
  share: {
    divisor: "all",
    values: "proportion",
    obscurity: 2,
    help: {
      items: { "share where format = CR: at most 20%": "The number of items, as a part of the whole form or set." },
      stimuli: { "share where genre = science: at most 50%": "The number of stimuli, as a part of all in the form." },
      blueprint: { "share where format = CR: at most 20%": "The number of items, as a part of all those to write." },
    },
  },
  "share of": {
    argument: "quantity",
    amount: (item) => item.quantity,
    divisor: "all",
    values: "proportion",
    obscurity: 4,
    help: {
      items: {
        "share of points where format = CR: 25% to 35%":
          "The total of a numeric attribute, as a part of its total over the whole form or set.",
      },
      stimuli: {
        "share of words where genre = science: at most 50%":
          "The total of a numeric attribute of the stimuli, as a part of its total over all in the form.",
      },
      blueprint: {
        "share of hours per writer: at most 40%":
          "The total of a numeric attribute, as a part of its total over all the items to write.",
      },
    },
  },
  sum: {
    argument: "quantity",
    amount: (item) => item.quantity,
    values: "any",
    obscurity: 3,
    help: {
      items: { "sum seconds: at most 2400": "The total of a numeric attribute." },
      stimuli: { "sum words: 700 to 900": "The total of a numeric attribute of the stimuli." },
      blueprint: { "sum hours: at most 900": "The total of a numeric attribute over the items to write." },
    },
  },
  mean: {
    argument: "quantity",
    amount: (item) => item.quantity,
    divisor: "counted",
    values: "any",
    obscurity: 4,
    help: {
      items: { "mean b: -0.2 to 0.2": "The average of a numeric attribute." },
      stimuli: { "mean words: at most 250": "The average of a numeric attribute of the stimuli." },
      blueprint: { "mean b: -0.2 to 0.2": "The average of a numeric attribute over the items to write." },
    },
  },
  // `sem` is another way to write a bound on information.
  information: {
    argument: "theta",
    amount: (item) => item.information,
    values: "positive",
    obscurity: 5,
    help: {
      items: {
        "information at 0: at least 8": "The Fisher information at an ability.",
        "sem at 0: at most 0.3": "The standard error of measurement at an ability: 1 ÷ √information.",
      },
      blueprint: {
        "information at 0: at least 30": "The Fisher information of the items to write, at an ability.",
        "sem at 0: at most 0.2": "The standard error that the items to write give together, at an ability.",
      },
    },
  },
  score: {
    argument: "theta",
    amount: (item) => item.score,
    values: "positive",
    obscurity: 5,
    help: {
      items: { "score at 0: 12 to 14": "The expected score at an ability." },
      blueprint: { "score at 0: 50 to 70": "The expected score on the items to write, at an ability." },
    },
  },
  overlap: { isOverPairs: true, values: "whole", obscurity: 2, help: {} },
} satisfies Record<string, MeasureTraits>;

export type MeasureKind = keyof typeof MEASURES;

export type KindTaking<Argument> = {
  [Kind in MeasureKind]: (typeof MEASURES)[Kind] extends { argument: Argument } ? Kind : never;
}[MeasureKind];

export function traitsOf({ kind }: { kind: MeasureKind }): MeasureTraits {
  return MEASURES[kind];
}

/** The measure that a line's keyword stands for. */
export function measureKindOf(keyword: string): MeasureKind | undefined {
  const kind = keyword === "sem" ? "information" : keyword === "discrete" || keyword === "common" ? "count" : keyword;
  return Object.hasOwn(MEASURES, kind) ? (kind as MeasureKind) : undefined;
}

export function takes<Argument extends "quantity" | "theta">(
  kind: MeasureKind | undefined,
  argument: Argument,
): kind is KindTaking<Argument> {
  return kind !== undefined && traitsOf({ kind }).argument === argument;
}

/** For the `measure` of a result. Proportions read best as percentages. */
export function isProportionWord(keyword: string): boolean {
  const kind = measureKindOf(keyword);
  return kind !== undefined && traitsOf({ kind }).values === "proportion";
}
