// Recognises which columns hold which parameters. What the spec says holds; the headings say the rest, where the values
// are plausible for it.
import { sum } from "@ibd/common";
import { isPolytomous, type ModelName, modelNamed } from "@ibd/irt";
import { textKey } from "@ibd/sheets";
import { type Column, columnsOfSheet, plainHeading, sideBySide } from "./column.ts";
import {
  CATEGORIES,
  CONVERTED,
  LISTS,
  type ListConvention,
  type ListKind,
  POINTS,
  PROGRAMS,
  type Program,
  ROLE_HEADINGS,
  type Role,
  VAGUE_LIST,
} from "./conventions.ts";

/** What a spec says of a bank, with its headings already found. */
export interface Stated {
  roles?: Partial<Record<Role, Column>>;
  list?: { kind: ListKind; columns: Column[] };
  /** Of the rows that name none. */
  model?: ModelName;
  /** Of every item, in a file that has no slopes. */
  slope?: number;
  /** What a name in the column of models means. */
  modelNamed?: (text: string) => ModelName | undefined;
}

export interface StepList {
  /** "unsigned" steps go with b, but nothing says how. Of an "unclear" list, not even that is known. */
  kind: ListKind | "unsigned" | "unclear";
  columns: Column[];
  /** Of the rows with several steps that name no model. Absent when the file cannot decide it. */
  model?: ModelName;
  /** Whether every row's thresholds rise, as those of a graded item must. */
  mayBeGraded: boolean;
}

export interface ParameterLayout extends Partial<Record<Role, Column>> {
  program?: Program;
  list?: StepList;
  /** The program's weights of the scores, by score. */
  weights: Map<number, Column>;
  /** Of points or of categories. It only checks the number of steps. */
  count?: Column;
  /** Columns that add nothing to those that are read. */
  redundant: Column[];
  stated: Stated;
}

/** Parameters are printed to two decimals or more, and a product of two such is no nearer than this, relative to 1 + its size. */
const PRINTED_AGREEMENT = 0.03;
/** With fewer values, a column of difficulties may well look like proportions or ratings by chance. */
const FEWEST_TO_JUDGE = 5;

export function recognise(all: Column[], stated: Stated = {}): ParameterLayout {
  const program = programOf(all);
  const layout: ParameterLayout = { program, weights: weightsIn(all, program), redundant: [], stated, ...stated.roles };
  const options = answerOptions(all);
  layout.redundant.push(...options, ...layout.weights.values());
  const free = (): Column[] => {
    const taken = [...columnsRead(layout), ...(stated.list?.columns ?? []), ...options];
    return all.filter((column) => !taken.includes(column));
  };
  const find = (role: Role, isPlausible: (column: Column) => boolean): Column | undefined => {
    const named = (program?.roles?.[role] ?? ROLE_HEADINGS[role]).flatMap((pattern) =>
      free().filter((column) => column.isNamed(pattern)),
    );
    return named.filter(isPlausible).sort((left, right) => unlikeness(left) - unlikeness(right))[0];
  };

  // 1. The model, and parameters by position, which leave nothing else to find.
  layout.model ??= stated.model || program?.roles?.model ? undefined : modelColumn(free(), stated);
  const positional = stated.list?.kind === "parameters" ? stated.list.columns : positionalList(layout, all);
  if (positional) layout.list = { kind: "parameters", columns: positional, mayBeGraded: true };
  else {
    // 2. The slope and the location, which is a difficulty or an intercept.
    layout.a ??= find("a", isSlope);
    if (!layout.intercept) layout.b ??= find("b", isDifficulty);
    const intercept = interceptAmong(free(), layout);
    if (intercept && layout.b) layout.redundant.push(intercept);
    else layout.intercept ??= intercept;
    // 3. The asymptotes and the steps.
    const isProbability = (column: Column): boolean =>
      !layout.redundant.includes(column) && column.mayHoldEstimates && (column.isLogit || !holdsCodes(column));
    layout.c ??= find(
      "c",
      (column) => isProbability(column) && (column.isLogit || column.holdsMostly((value) => value >= 0 && value < 1)),
    );
    layout.u ??= find("u", (column) => isProbability(column) && isCeiling(column));
    layout.list = stepList(layout, stated.list ?? namedList(layout, free()));
  }
  layout.scale ??= find("scale", (column) => isScale(column) || (program?.models !== undefined && column.isNumeric));
  layout.count = [CATEGORIES, POINTS].flatMap((name) =>
    all.filter((column) => column.isNamed(name) && column.isNumeric),
  )[0];
  // Without the program's list, its other columns repeat nothing.
  const others = program?.lists && !layout.list ? undefined : program?.others;
  layout.redundant.push(...all.filter((column) => (layout.c && column.isLogit) || (others && column.isNamed(others))));
  return layout;
}

/** An empty column gives way to one with values, and a "Location" of whole numbers to a "Difficulty" of estimates. */
function unlikeness(column: Column): number {
  return column.isEmpty ? 2 : Number(!column.hasFractions && !column.isNamed(/^([abcd]|scal.*)$/));
}

/** Whole numbers that differ are flags or ratings. */
function holdsCodes({ hasFractions, sample }: Column): boolean {
  return !hasFractions && new Set(sample.numbers).size > 1;
}

function isSlope(column: Column): boolean {
  const isRating = column.heading !== "a" && holdsCodes(column) && column.sample.numbers.length >= FEWEST_TO_JUDGE;
  return column.mayHoldEstimates && !isRating && column.holdsMostly((value) => value > 0);
}

/** What each column that is read is taken for. */
export function rolesOf({ a, b, intercept, c, u, scale, model, list }: ParameterLayout): Map<Column, string> {
  const single = Object.entries({ a, b, intercept, c, u, D: scale, model });
  const listed =
    list?.columns.map((column) => [list.kind === "parameters" ? "a parameter" : "a step", column] as const) ?? [];
  return new Map([...single, ...listed].flatMap(([role, column]) => (column ? [[column, role] as const] : [])));
}

export function columnsRead(layout: ParameterLayout): Column[] {
  return [...rolesOf(layout).keys()];
}

/** Whether the file says anything of where its items lie on the scale. */
export function hasLocations({ b, intercept, list }: ParameterLayout): boolean {
  return (b ?? intercept ?? list) !== undefined;
}

function programOf(columns: Column[]): Program | undefined {
  const name = columns.find(({ sheet }) => sheet.program)?.sheet.program;
  const program: Program | undefined =
    name === undefined
      ? PROGRAMS.find(({ signs }) => signs.every((sign) => columns.some((column) => column.isNamed(sign))))
      : { signs: [], ...[...CONVERTED, ...PROGRAMS].find((one) => name.startsWith(one.name)), name };
  // A program with headings of its own writes no plain b, so its columns are then only kept beside the calibration.
  const hasPlainB = columns.some((column) => column.heading === "b" && column.hasFractions);
  return program?.roles && hasPlainB ? undefined : program;
}

function weightsIn(columns: Column[], program: Program | undefined): ParameterLayout["weights"] {
  return new Map(program?.weights ? numbered(columns, program.weights) : []);
}

/** Each column whose heading has a place in a list, in the order of the places. One without a number comes first. */
function numbered(columns: Column[], heading: RegExp): [number, Column][] {
  return columns
    .flatMap((column): [number, Column][] => {
      const match = column.names.map((name) => heading.exec(name)).find(Boolean);
      return match ? [[Number(match[1] ?? -1), column]] : [];
    })
    .sort(([left], [right]) => left - right);
}

/** Columns A, B and C hold the options of multiple-choice items if they hold no estimates, or the difficulty is elsewhere. */
function answerOptions(columns: Column[]): Column[] {
  const lettered = columns.filter(({ heading }) => /^[A-F]$/.test(heading));
  const [a, b, c] = ["A", "B", "C"].map((letter) => lettered.find(({ heading }) => heading === letter));
  if (!a || !b || !c) return [];
  const isElsewhere = columns.some(
    (column) => column !== b && ROLE_HEADINGS.b.some((name) => column.isNamed(name)) && isDifficulty(column),
  );
  const areEstimates =
    [a, b, c].every((column) => column.mayHoldEstimates) && c.holdsMostly((value) => value >= 0 && value < 1);
  return isElsewhere || !areEstimates ? lettered : [];
}

/** A heading means the same in every file, except that `d` is not `D`, and that answer options are no parameters. */
export function areNamesakes(one: Column, other: Column): boolean {
  if (one.heading === other.heading) return true;
  const key = textKey(one.heading);
  const isOption = (column: Column): boolean => answerOptions(columnsOfSheet(column.sheet)).includes(column);
  return key === textKey(other.heading) && key !== "d" && isOption(one) === isOption(other);
}

/** A "difficulty" may also be a proportion correct, or a rating from 1 to 5. */
function isDifficulty(column: Column): boolean {
  if (!column.mayHoldEstimates) return false;
  if (!column.isNamed(/^diff/) || column.sample.numbers.length < FEWEST_TO_JUDGE) return true;
  return (
    !column.holdsOnly((value) => value >= 0 && value <= 1) &&
    !column.holdsOnly((value) => value >= 0 && Number.isInteger(value))
  );
}

function isCeiling(column: Column): boolean {
  if (column.isLogit || (column.isEmpty && column.heading !== "D")) return true;
  const isHigh = (value: number): boolean => value > 0.5 && value <= 1;
  // A capital D of 1 is the scaling constant.
  return column.isNamed(/^d/) ? column.holdsOnly(isHigh) && !isScale(column) : column.holdsMostly(isHigh);
}

export function isNormalMetric(value: number): boolean {
  return value >= 1.6 && value <= 1.8;
}

/** Ones under "d" are the upper asymptote of the four-parameter model, and under "scale" a subscale's number. */
function isScale(column: Column): boolean {
  if (!column.isNumeric || !column.holdsOnly((value) => value === 1 || isNormalMetric(value))) return false;
  return !(column.heading === "d" || column.isNamed(/^scale$/)) || !column.holdsOnly((value) => value === 1);
}

/** A column headed `model` is heeded whatever it holds. Any other must hold names of models. */
function modelColumn(columns: Column[], stated: Stated): Column | undefined {
  const isModel = (text: string): boolean => (stated.modelNamed?.(text) ?? modelNamed(text)) !== undefined;
  const [plain, described] = ROLE_HEADINGS.model;
  return (
    columns.find(({ heading }) => plain.test(plainHeading(heading))) ??
    columns.find(
      (column) => (column.isNamed(plain) || column.isNamed(described)) && column.sample.texts.some(isModel),
    ) ??
    // "GR" and "PC" alone may as well be formats.
    columns.find(
      ({ sample: { texts } }) => texts.every((text) => modelNamed(text)) && texts.some((text) => text.length > 2),
    )
  );
}

function positionalList(layout: ParameterLayout, all: Column[]): Column[] | undefined {
  const { program, stated } = layout;
  const { a, b, c, intercept } = stated.roles ?? {};
  if (stated.list || a || b || c || intercept) return undefined;
  const convention = [...(program?.lists ?? []), ...LISTS].find(({ kind }) => kind === "parameters");
  const columns = convention ? numbered(all, convention.heading).map(([, column]) => column) : [];
  const isNamedToo = all.some((column) => !columns.includes(column) && column.isNamed(ROLE_HEADINGS.b[0]));
  return columns.length > 0 && !isNamedToo ? columns : undefined;
}

/** The column that holds d of a·θ + d. flexMIRT and IRTPRO call it c, and beside a plain "a", "d" may be a difficulty. */
function interceptAmong(columns: Column[], { a, b, program }: ParameterLayout): Column | undefined {
  // The name goes first, since reading a column's numbers takes far longer.
  const named = (name: RegExp): Column | undefined =>
    columns.find((column) => column.isNamed(name) && column.mayHoldEstimates);
  const [spelt, short] = (program?.roles?.intercept ?? ROLE_HEADINGS.intercept).map(named);
  const lettered = named(/^c$/);
  if (a && b) return [spelt, short, lettered].find((column) => column && isProductOf(column, a, b));
  if (b) return undefined;
  const isFlexmirt =
    program?.name.startsWith("flexMIRT") || columns.some((column) => column.isLogit && column.mayHoldEstimates);
  return spelt ?? (a?.isNamed(/^(a1|slope)$/) ? short : undefined) ?? (a && isFlexmirt ? lettered : undefined);
}

export function agrees(value: number, expected: number): boolean {
  return Math.abs(value - expected) <= PRINTED_AGREEMENT * (1 + Math.abs(expected));
}

function isProductOf(intercept: Column, a: Column, b: Column): boolean {
  const rows = sideBySide([intercept, a, b]).filter((row) => !row.includes(undefined)) as number[][];
  // Guessing of 0 beside difficulties of 0 proves nothing.
  const isTelling =
    rows.some(([value]) => value < 0 || value >= 1) || rows.filter(([value]) => value !== 0).length >= FEWEST_TO_JUDGE;
  return isTelling && rows.every(([value, slope, location]) => agrees(value, -slope * location));
}

type NamedList = Pick<ListConvention, "kind" | "model"> & { columns: Column[] };

function namedList(layout: ParameterLayout, columns: Column[]): NamedList | undefined {
  for (const { heading, kind, model } of [...(layout.program?.lists ?? []), ...LISTS]) {
    const places = kind === "parameters" ? [] : numbered(columns, heading);
    const isList =
      places.length > 0 &&
      places.every(([place, column], index) => column.mayHoldEstimates && place === places[0][0] + index);
    // Columns such as T1 and T2 hold many things, but only estimates have fractions.
    const isEstimated =
      kind !== undefined || places.some(([, column]) => column.hasFractions || column.isNamed(/^(d|step)/));
    const list = places.map(([, column]) => column);
    if (isList && places[0][0] <= 1 && isEstimated && !holdsNoSteps(layout, list))
      return { kind, model, columns: list };
  }
  return undefined;
}

/**
 * Whether columns such as D1 and D2 hold something else than steps: the items all have a location without them, and
 * nothing in the models or the values speaks of steps.
 */
function holdsNoSteps({ b, intercept, model, stated }: ParameterLayout, list: Column[]): boolean {
  const location = b ?? intercept;
  const models = [
    stated.model,
    ...(model?.sample.texts ?? []).map((text) => stated.modelNamed?.(text) ?? modelNamed(text) ?? "gpcm"),
  ];
  if (!location || !list[0].isNamed(VAGUE_LIST) || models.some((name) => name && isPolytomous(name))) return false;
  if (list.some(({ sample }) => sample.numbers.some((value) => value < 0))) return false;
  const rows = sideBySide([...list, location]).map((row) => ({
    own: row.at(-1),
    values: row.slice(0, -1).filter((value) => value !== undefined),
  }));
  const areThresholds = rows.every(({ own, values }) => !own || agrees(sum(values) / values.length, own));
  return !areThresholds && rows.every(({ own }) => own !== undefined);
}

function stepList(layout: ParameterLayout, named: NamedList | undefined): StepList | undefined {
  if (!named) return undefined;
  const { stated } = layout;
  // Some programs print the constant 0 of the lowest score.
  const [first, ...rest] = named.columns;
  const mayBeConstant = first.isNamed(/\D0$/)
    ? !stated.list || named.kind === "intercepts"
    : !stated.list && named.kind !== "thresholds";
  const hasConstant =
    mayBeConstant &&
    rest.length > 0 &&
    (first.holdsOnly((value) => value === 0) || (first.isEmpty && first.isNamed(/\D0$/)));
  if (hasConstant) layout.redundant.push(first);
  if (hasConstant && named.kind === "intercepts" && !layout.weights.has(0)) layout.weights.set(0, first);
  const columns = hasConstant ? rest : named.columns;
  const rows = sideBySide(columns).map((row) => row.filter((value) => value !== undefined));
  const kind = stated.list?.kind ?? kindOf(layout, named, columns);
  const sign = kind === "subtracted" || kind === "intercepts" ? -1 : 1;
  const rises = (direction: number): boolean =>
    rows.every((row) => row.every((value, at) => at === 0 || direction * (value - row[at - 1]) >= 0));
  const mayBeGraded = kind === "unsigned" ? rises(1) || rises(-1) : rises(sign);
  const usual = stated.list
    ? layout.program?.lists?.find(({ heading }) => columns[0].isNamed(heading))?.model
    : named.model;
  const model =
    stated.model && isPolytomous(stated.model)
      ? stated.model
      : usual === "grm" && !mayBeGraded && layout.weights.size === 0
        ? undefined
        : usual;
  return { kind, columns, model, mayBeGraded };
}

/** Beside a location, thresholds have it as their mean, and steps have a mean of 0. */
function kindOf({ a, b, program }: ParameterLayout, named: NamedList, columns: Column[]): StepList["kind"] {
  if (named.kind && (named.model || named.kind !== "thresholds" || program?.models)) return named.kind;
  const rows = (b ? sideBySide([...columns, b]) : []).flatMap((row) => {
    const [location, steps] = [row.at(-1), row.slice(0, -1).filter((value) => value !== undefined)];
    return location === undefined || steps.every((step) => step === 0)
      ? []
      : { location, mean: sum(steps) / steps.length };
  });
  if (rows.length > 0) {
    const areThresholds = rows.every(({ location, mean }) => agrees(mean, location));
    const areSteps = rows.every(({ mean }) => agrees(mean, 0));
    if (areThresholds && (!areSteps || named.kind)) return "thresholds";
    return named.kind && !areSteps ? "thresholds" : "unsigned";
  }
  if (named.kind) return named.kind;
  if (columns[0].isNamed(/^intercept/) || (columns[0].isNamed(/^d\d/) && a?.isNamed(/^slope$/) && !b))
    return "intercepts";
  if (b && b.sheet !== columns[0].sheet) return "unsigned";
  return columns[0].isNamed(/^step/) ? "thresholds" : "unclear";
}
