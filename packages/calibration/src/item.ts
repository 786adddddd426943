// One row of a calibration -> the item that it describes.
import { sum, tidy } from "@ibd/common";
import { isPolytomous, logistic, MODELS, type ModelName, modelNamed, type OwnParameters } from "@ibd/irt";
import { type Field, isAbsent } from "@ibd/sheets";
import { type Column, parameterIn } from "./column.ts";
import { CATEGORIES } from "./conventions.ts";
import { agrees, hasLocations, type ParameterLayout, type StepList } from "./layout.ts";

/** A row's value in a column. Absent where a joined file has no row for it. */
export type ValueOf = (column: Column) => Pick<Field, "text" | "number"> | undefined;

/** Something that a row leaves open, or has to no effect. */
export interface Note {
  kind:
    | "sign"
    | "list"
    | "model"
    | "unknown-model"
    | "no-model"
    | "no-steps"
    | "no-guessing"
    | "ignored"
    | "location"
    | "points"
    | "zero-step"
    | "missing-code"
    | "unclear";
  /** The column at fault. */
  column?: Column;
}

export interface RowReading {
  /** As far as the row gives them. What is left out is something of which the file has nothing. */
  own: OwnParameters;
  /** Why its curve is not known, although nothing in the row is wrong. */
  lack?: string;
  /** What is wrong in the row. */
  fault?: { reason: string; text?: string };
  notes: Note[];
}

/** Statistical packages write 99, −999 and the like for a value that is missing. */
const MISSING_CODES = new Set([99, 999, 9999, 99.99, 999.99, 99.999, 999.999]);

class RowFault {
  constructor(
    readonly reason: string,
    readonly text?: string,
  ) {}
}

export function readItem(layout: ParameterLayout, valueIn: ValueOf): RowReading {
  const reader = new RowReader(layout, valueIn);
  const reading: RowReading = { own: reader.own, notes: reader.notes };
  try {
    reading.lack = reader.read();
    const { count } = layout;
    const stated = count && valueIn(count)?.number;
    const points = (reader.own.steps?.length ?? 1) + Number(count?.isNamed(CATEGORIES));
    if (reader.own.b !== undefined && !reading.lack && typeof stated === "number" && stated !== points)
      reading.notes.push({ kind: "points", column: count });
    // The count of points shows that a last step of 0 is meant.
    if (stated === points) reading.notes = reading.notes.filter(({ kind }) => kind !== "zero-step");
  } catch (thrown) {
    if (!(thrown instanceof RowFault)) throw thrown;
    reading.fault = { reason: thrown.reason, ...(thrown.text !== undefined && { text: thrown.text }) };
  }
  return reading;
}

/** Why no item can have these parameters, if none can. */
export function impossibility({ a, c, u, model, steps }: OwnParameters): RowReading["fault"] {
  if (a !== undefined && a <= 0) return { reason: "its own a is not above 0", text: `${a}` };
  if (c !== undefined && (c < 0 || c >= 1)) return { reason: "its own c is not at least 0 and below 1", text: `${c}` };
  if (u !== undefined && (u > 1 || u <= (c ?? 0)))
    return { reason: "its own u is not above c and at most 1", text: `${u}` };
  const falls = steps?.some((step, index) => index > 0 && step < steps[index - 1]);
  return model && MODELS[model].family.isOrdered && falls ? { reason: "its thresholds do not rise" } : undefined;
}

/** Whether the file has values of a parameter. A column without any says no more than none. */
export function gives(column: Column | undefined): column is Column {
  return column !== undefined && !column.isEmpty;
}

class RowReader {
  readonly own: OwnParameters = {};
  readonly notes: Note[] = [];
  private listKind?: StepList["kind"];

  constructor(
    private readonly layout: ParameterLayout,
    private readonly valueIn: ValueOf,
  ) {}

  /** Fills in `own`, and returns what it lacks. */
  read(): string | undefined {
    const { layout, own } = this;
    const scale = this.number(layout.scale, "D");
    if (scale !== undefined) own.scale = scale;
    const name = this.text(layout.model);
    const meant = name === undefined ? undefined : layout.program?.models?.[name.toUpperCase()];
    const named =
      name === undefined ? undefined : (layout.stated.modelNamed?.(name) ?? meant?.model ?? modelNamed(name));
    this.listKind = (layout.stated.list ? undefined : meant?.kind) ?? layout.list?.kind;
    if (name !== undefined && !named && !meant)
      return this.open("unknown-model", "its model is not known", layout.model);
    const values = this.list();
    if (layout.list?.kind !== "parameters") return this.readByHeading(named, values);
    if (values.length === 0) return "it has no parameters";
    const model = named ?? layout.stated.model;
    if (!model) return this.open("no-model", "it has no model");
    // irtQ alone gives the slope of a one-parameter item, and calls its model so.
    const hasSlope =
      model === "1pl" && values.length > 1 && (layout.program?.name === "irtQ" || /m$/i.test(name ?? ""));
    this.readByPosition(hasSlope ? "2pl" : model, values);
    return undefined;
  }

  private open(kind: Note["kind"], lack: string, column?: Column): string {
    this.notes.push({ kind, column });
    return lack;
  }

  private text(column: Column | undefined): string | undefined {
    const text = column && this.valueIn(column)?.text;
    return text === undefined || isAbsent(text) ? undefined : text;
  }

  private number(column: Column | undefined, name: string = column?.heading ?? ""): number | undefined {
    const text = this.text(column);
    if (!column || text === undefined) return undefined;
    const number = parameterIn(text, this.valueIn(column)?.number);
    if (number === "unclear") this.notes.push({ kind: "unclear", column });
    if (typeof number !== "number") throw new RowFault(`${name} is not a number`, text);
    if (column.isLogit) return logistic(number);
    if (MISSING_CODES.has(Math.abs(number))) this.notes.push({ kind: "missing-code", column });
    return number;
  }

  /** The numbers of the list, up to its trailing blanks. */
  private list(): number[] {
    if (!this.layout.list) return [];
    const { columns } = this.layout.list;
    const filled = columns.slice(0, columns.findLastIndex((column) => this.text(column) !== undefined) + 1);
    return filled.map((column) => {
      const value = this.number(column);
      if (value === undefined) throw new RowFault(`${column.heading} is blank, but a later parameter is not`);
      return value;
    });
  }

  private readByPosition(model: ModelName, values: number[]): void {
    const { parameters, names } = MODELS[model];
    // A blank where the guessing would be means none, as it does under a heading.
    const needed = parameters.filter((name) => name !== "c" && name !== "u").length;
    if (values.length < needed)
      throw new RowFault(`its parameters are not those of the ${names[0]} (${parameters.join(", ")})`);
    const at = (name: "a" | "b" | "c" | "u"): number | undefined => values[parameters.indexOf(name)];
    this.own.a = at("a") ?? 1;
    if (isPolytomous(model)) {
      this.noteLastZero(values, parameters.length - 1);
      this.setThresholds(model, values.slice(parameters.length - 1));
      return;
    }
    const surplus = values.findIndex((value, index) => index >= parameters.length && value !== 0);
    if (surplus >= 0) this.notes.push({ kind: "ignored", column: this.layout.list?.columns[surplus] });
    Object.assign(this.own, { model, steps: [0], b: at("b"), c: at("c") ?? 0 }, model === "4pl" && { u: at("u") });
  }

  private readByHeading(named: ModelName | undefined, listed: number[]): string | undefined {
    const { layout, own } = this;
    const { list, stated } = layout;
    const slope = this.number(layout.a, "a");
    const [b, intercept] = [this.number(layout.b, "b"), this.number(layout.intercept)];
    const [c, u] = [this.number(layout.c, "c"), this.number(layout.u, "u")];
    const isPadded =
      listed.every((value) => value === 0) && (b ?? intercept) !== undefined && !(named && isPolytomous(named));
    const values = isPadded ? [] : listed;
    // One `model` line cannot describe a file of both kinds, so it holds for the rows that it fits.
    const fits = stated.model && (isPolytomous(stated.model) ? values.length > 0 || !list : values.length <= 1);
    const model = named ?? (fits ? stated.model : undefined);

    // 1. The slope. A model without one has 1, unless a column gives the slope that its items share.
    const isRasch = layout.program?.isRasch || (model && !MODELS[model].parameters.includes("a"));
    const takesSpecSlope = model === "1pl" && !gives(layout.a) && !layout.program?.isRasch;
    if (slope !== undefined) own.a = slope;
    else if ((isRasch && !takesSpecSlope) || layout.program?.omitsUnitSlope) own.a = 1;
    if (b !== undefined) own.b = b;
    if (c !== undefined) own.c = c;
    const lacksSlope = own.a === undefined && gives(layout.a);

    // 2. The location, and the steps if there are any.
    const hasSteps = model ? isPolytomous(model) : values.length > 1;
    if (intercept !== undefined && !lacksSlope) own.b = this.located(intercept);
    const usesList = values.length > 0 && (hasSteps || own.b === undefined);
    if (hasLocations(layout) && own.b === undefined && intercept === undefined && !usesList) {
      return slope === undefined && c === undefined ? "it has no parameters" : "b is blank";
    }
    if (lacksSlope) return "a is blank";
    // Beside steps, mirt's c is a shift whose sign depends on a model that the file does not name.
    if (hasSteps && c && !model) throw new RowFault("it has both steps and a value of c");
    if (hasSteps && c) this.notes.push({ kind: "ignored", column: layout.c });
    if (hasSteps) own.c = 0;
    if (hasSteps && !list) return this.open("no-steps", "it has no thresholds", layout.model);
    if (hasSteps && values.length === 0)
      throw new RowFault(
        `it has no ${list?.kind === "thresholds" ? "thresholds" : "steps"} for the ${MODELS[model ?? "gpcm"].names[0]}`,
      );
    if (hasSteps && u !== undefined && u !== 1) this.notes.push({ kind: "ignored", column: layout.u });
    if (hasSteps) return this.readPolytomous(model, values);
    if (values.length > 1 && usesList)
      throw new RowFault(`it has several thresholds for the ${MODELS[model ?? "2pl"].names[0]}`);
    if (values.length > 1) this.notes.push({ kind: "ignored", column: list?.columns[0] });
    // Some banks keep a dichotomous item's difficulty as its only threshold, or as one step from b.
    const lack =
      values.length === 1 && (usesList || list?.kind !== "thresholds") ? this.readSteps("gpcm", values) : undefined;
    if (!lack) this.readAsymptotes(model, c, u, takesSpecSlope);
    return lack;
  }

  private readAsymptotes(
    model: ModelName | undefined,
    c: number | undefined,
    u: number | undefined,
    takesSpecSlope: boolean,
  ): void {
    const { layout, own } = this;
    const mayGuess = !layout.program?.isRasch && (!model || MODELS[model].parameters.includes("c"));
    if (c && !mayGuess) this.notes.push({ kind: "ignored", column: layout.c });
    if (model && mayGuess && !gives(layout.c)) this.notes.push({ kind: "no-guessing", column: layout.model });
    if (!mayGuess || gives(layout.c)) own.c = mayGuess ? (c ?? 0) : 0;
    else delete own.c;
    if (u !== undefined && u !== 1) own.u = u;
    // Where the file has nothing on models, steps or guessing, the model of the item's cell stands in.
    if (!model && !layout.list && !own.c && own.u === undefined && !layout.program?.isRasch) return;
    own.model = own.u !== undefined ? "4pl" : takesSpecSlope ? "2pl" : (model ?? "3pl");
    own.steps = [0];
  }

  private located(intercept: number): number {
    if (this.layout.stated.slope === undefined) this.own.a ??= 1;
    const slope = this.own.a ?? this.layout.stated.slope;
    if (!slope) throw new RowFault("its own a is not above 0", "0");
    if (!Number.isFinite(intercept / slope))
      throw new RowFault("its own a is too near 0 to give a difficulty", `${slope}`);
    return tidy(-intercept / slope);
  }

  /** Beside thresholds, a location can only repeat their mean. */
  private readPolytomous(model: ModelName | undefined, values: number[]): string | undefined {
    const { layout, own } = this;
    const location = own.b;
    const lack = this.readSteps(model, values);
    // Some banks fill the place with 0.
    if (location && own.b !== undefined && !agrees(own.b, location))
      this.notes.push({ kind: "location", column: layout.b ?? layout.intercept });
    return lack;
  }

  private readSteps(named: ModelName | undefined, values: number[]): string | undefined {
    const { layout, own, listKind: kind } = this;
    const { list } = layout;
    if (!list) return undefined;
    if (kind === "unclear") return this.open("list", "its steps are not understood");
    if (kind === "unsigned") return this.open("sign", "the sign of its steps is not known");
    const isWeighted = !named && this.hasWeights(values.length);
    if (!isWeighted) this.noteLastZero(values);
    const decided = named ?? (isWeighted ? "gpcm" : list.model);
    if (!decided) this.notes.push({ kind: "model" });
    const model = decided ?? likelyModel(list);
    if (kind === "added" || kind === "subtracted") {
      if (own.b === undefined) return "b is blank";
      const steps = values.map((value) => (kind === "added" ? value : -value) + 0);
      Object.assign(own, steps.length > 1 ? { model, steps } : { model, steps: [0], b: tidy(own.b + steps[0]) });
      return undefined;
    }
    const sign = kind === "difficulties" ? -1 : 1;
    // A graded item's intercepts are those of its cumulative curves. A partial credit item's add up its steps.
    const increments = model === "grm" ? values : values.map((value, at) => value - (values[at - 1] ?? 0));
    this.setThresholds(model, kind === "thresholds" ? values : increments.map((value) => this.located(sign * value)));
    return undefined;
  }

  /** The steps start at `first`. A line that names their columns vouches for one last 0, but hardly for two. */
  private noteLastZero(values: number[], first: number = 0): void {
    const { list, stated } = this.layout;
    const doubted = values.slice(first + 1).slice(stated.list ? -2 : -1);
    if (doubted.length === (stated.list ? 2 : 1) && doubted.every((value) => value === 0))
      this.notes.push({ kind: "zero-step", column: list?.columns[values.length - 1] });
  }

  /** Whether the row weighs its scores. Weights other than 0, 1, 2 and so on make it a nominal item. */
  private hasWeights(points: number): boolean {
    const weights = [...this.layout.weights].flatMap(([score, column]) => {
      const weight = score <= points ? this.number(column) : undefined;
      return weight === undefined ? [] : { score, weight };
    });
    const unit = weights.find(({ score }) => score === 1)?.weight ?? 1;
    const isTimesSlope = unit === 1 || unit === this.own.a;
    if (!isTimesSlope || weights.some(({ score, weight }) => !agrees(weight / unit, score))) {
      throw new RowFault("its scores have weights of their own, as in the nominal model");
    }
    const weighted = weights.filter(({ score }) => score > 0).length;
    if (weighted > 0 && weighted < points) throw new RowFault("it has more steps than its scores have weights");
    return weights.length > 0;
  }

  private setThresholds(model: ModelName, thresholds: number[]): void {
    // Rounding keeps a mean that is on an edge from falling just below it.
    const b = Number((sum(thresholds) / thresholds.length).toFixed(12)) + 0;
    Object.assign(this.own, { model, b, c: 0, steps: thresholds.map((threshold) => threshold - b) });
  }
}

/** Steps from a location are nearly always partial credit, and rising thresholds most often graded. */
export function likelyModel({ kind, mayBeGraded }: StepList): ModelName {
  return mayBeGraded && (kind === "thresholds" || kind === "intercepts") ? "grm" : "gpcm";
}
