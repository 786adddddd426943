// A bank's rows as items. An item is what its file says; the spec stands in only where the file has nothing of the kind.
import {
  type Column,
  columnsRead,
  hasLocations,
  type ParameterLayout,
  type RowReading,
  readItem,
} from "@ibd/calibration";
import { type OwnParameters, type ResponseModel, responseModelOf } from "@ibd/irt";
import {
  type Attribute,
  type AttributeTest,
  type Bank,
  type Diagnostic,
  type FixedAttribute,
  hasErrors,
  linesAndGoalsOf,
  nameKey,
  type Spec,
  testsOf,
} from "@ibd/language";
import {
  type BankRow,
  type BankRows,
  type Field,
  type ReadFile,
  readBank,
  textKey,
  type Wanted,
  type WantedColumn,
} from "@ibd/sheets";
import { columnLine, type FileLayout, layoutsOf, namesakeIn } from "./layouts.ts";
import { ParameterReview } from "./parameter-review.ts";

export interface ItemRow extends BankRow {
  own?: OwnParameters;
  /** Why its curve is not known. It can still serve a form that measures none. */
  uncalibrated?: string;
  /** Why its parameters cannot be read, so that it is left out. */
  fault?: { reason: string; text?: string };
}

interface ItemRows extends BankRows {
  rows: ItemRow[];
  /** Empty when no parameters were read. */
  layouts: FileLayout[];
}

const PARAMETERS = ["a", "b", "c"] as const;

/** Like `readBank`, for wanted columns that start with the attributes of `items`. Those of a, b and c get the row's parameters. */
export function readItems(
  bank: Bank,
  wanted: Wanted,
  spec: Spec,
  readFile: ReadFile,
  diagnostics: Diagnostic[],
): ItemRows | undefined {
  const response = responseModelOf(spec);
  const attributes = PARAMETERS.flatMap((name) => response[name] ?? []);
  const needsCurves = wanted.isStock === true && !spec.blueprint?.stock?.byCell && measuresCurves(spec);
  if (attributes.length === 0 && !needsCurves) {
    const read = readBank(bank, wanted, readFile, diagnostics);
    return read && { ...read, layouts: [] };
  }

  // 1. Read the columns of every file's layout, in place of those of a, b and c.
  const found: Diagnostic[] = [];
  const layouts = layoutsOf(bank, wanted.itemNames ?? [], readFile, found, {
    a: fixedValue(response.a),
    c: fixedValue(response.c),
  });
  const extra = new Map(
    layouts.flatMap(({ layout }) => parameterColumns(layout, response)).map((column) => [column.heading, column]),
  );
  const columns = wanted.columns.map((column, index) =>
    attributes.some((one) => one.index === index) ? NO_COLUMN : column,
  );
  const read = readBank(bank, { ...wanted, columns: [...columns, ...extra.values()] }, readFile, found);
  if (!read || hasErrors(found)) {
    diagnostics.push(...found);
    return undefined;
  }

  // 2. Turn each row into an item.
  const places = new Map([...extra.keys()].map((heading, index) => [heading, columns.length + index]));
  const byFile = new Map(layouts.map((entry) => [entry.file, entry]));
  const review = new ParameterReview(bank, spec, { isStock: wanted.isStock === true, needsCurves });
  const passedOver = new Map(
    layouts.map((source) => [
      source,
      PARAMETERS.filter((name) => {
        const attribute = response[name];
        return (
          attribute && wanted.columns[attribute.index].optional && isPassedOver(attribute, bank, source.layout[name])
        );
      }),
    ]),
  );
  const rows: ItemRow[] = read.rows;
  for (const row of rows) {
    const source = byFile.get(row.file);
    if (!source) continue;
    const { fields } = row;
    const fieldIn = (column: Column): Field | undefined => fields[places.get(column.heading) ?? -1];
    const reading = readItem(source.layout, fieldIn);
    const { own, lack, fault } = reading;
    if (!needsCurves && hasOnlyItsCell(reading, source.layout, response, fieldIn)) {
      if (wanted.isStock && !spec.blueprint?.stock?.byCell) row.uncalibrated = fault?.reason ?? lack;
      for (const name of PARAMETERS) {
        const [attribute, column] = [response[name], source.layout[name]];
        if (attribute) fields[attribute.index] = column && fieldIn(column);
      }
      fields.length = columns.length;
      continue;
    }
    review.see(row, source, reading, fieldIn);
    const isUnplaced = own.b === undefined && (lack !== undefined || !standsIn(response.b));
    // Where no form measures a curve, a location is all that an item can lack.
    const isUncalibrated = needsCurves ? lack !== undefined || isUnplaced : response.b !== undefined && isUnplaced;
    if (fault) row.fault = fault;
    else if (isUncalibrated) row.uncalibrated = lack ?? "it has no parameters";
    else row.own = completed(own, response);
    for (const name of PARAMETERS) {
      const attribute = response[name];
      if (!attribute) continue;
      const isOptional = wanted.columns[attribute.index].optional;
      const field = parameterField(
        row,
        name,
        source.layout,
        attribute.kind === "fixed" ? (row.own ?? own) : own,
        fieldIn,
      );
      fields[attribute.index] = passedOver.get(source)?.includes(name) ? undefined : field;
      if (!field && !isOptional && !fault) review.miss(attribute, source);
    }
    fields.length = columns.length;
  }
  found.push(...review.diagnostics(layouts));
  diagnostics.push(...found);
  return hasErrors(found) ? undefined : { ...read, layouts };
}

/**
 * Whether a row's curve cannot be read, for a fault in columns that the spec never asked for, although it has the
 * values that its cell goes by. Such a row still counts in its cell.
 */
function hasOnlyItsCell(
  { fault, notes }: RowReading,
  layout: ParameterLayout,
  response: ResponseModel,
  fieldIn: (column: Column) => Field | undefined,
): boolean {
  const { stated, model } = layout;
  const isModelAsked = stated.roles?.model !== undefined || textKey(model?.heading ?? "") === "model";
  const isAtFault = fault ? !stated.list : !isModelAsked && notes.some(({ kind }) => kind === "unknown-model");
  return (
    isAtFault &&
    PARAMETERS.every((name) => {
      const column = layout[name];
      return (
        !response[name] || response[name].kind === "fixed" || typeof (column && fieldIn(column)?.number) === "number"
      );
    })
  );
}

/** Keeps a parameter's place among the fields, and reads nothing. */
const NO_COLUMN: WantedColumn = { name: "", isIn: () => false, optional: true };

/** A panel routes examinees by its items' curves, whatever its lines say. */
function measuresCurves({ forms }: Spec): boolean {
  return forms.some(
    (form) =>
      form.module ||
      linesAndGoalsOf(form).some(
        ({ measure, rule, filter = rule?.filter }) =>
          "theta" in measure ||
          [measure, ...(filter ? testsOf<AttributeTest>(filter) : [])].some(
            (one) => "quantity" in one && one.quantity.kind === "built-in",
          ),
      ),
  );
}

function parameterColumns(layout: ParameterLayout, response: ResponseModel): WantedColumn[] {
  return [...columnsRead(layout), ...layout.weights.values(), ...(layout.count ? [layout.count] : [])].map((column) => {
    const name = PARAMETERS.find((role) => layout[role] === column && response[role]);
    // A row that a joined file lacks is left out only if it needs that file for an attribute.
    return {
      name: name ?? column.heading,
      heading: column.heading,
      isIn: (named) => namesakeIn(named, column) !== undefined,
      optional: true,
      isSparse: !name && column !== layout.intercept,
    };
  });
}

/** Whether the spec has one value of a parameter for every item. */
export function standsIn(attribute: Attribute | undefined): attribute is FixedAttribute {
  return attribute?.kind === "fixed" && Number.isFinite(attribute.value);
}

/** Where neither the file nor the spec has a value, the slope is 1 and there is no guessing. */
function completed(own: OwnParameters, response: ResponseModel): OwnParameters {
  const [lacksSlope, lacksGuessing] = [
    own.a === undefined && !standsIn(response.a),
    own.c === undefined && !standsIn(response.c),
  ];
  // A copy for every row would slow a large bank down.
  if (!lacksSlope && !lacksGuessing) return own;
  return Object.assign({}, own, lacksSlope && { a: 1 }, lacksGuessing && { c: 0 });
}

function fixedValue(attribute: Attribute | undefined): number | undefined {
  return standsIn(attribute) ? attribute.value : undefined;
}

/** A collapsed attribute needs no column, so one under another heading must not begin to leave rows out. */
function isPassedOver({ kind, name }: Attribute, bank: Bank, column: Column | undefined): boolean {
  if (kind === "fixed" || !column) return false;
  return !columnLine(bank, name) && textKey(column.heading) !== nameKey(name) && !bank.intercept;
}

/** Nothing where the file has no such parameter, and the row's model gives it none either. */
function parameterField(
  { file, row, uncalibrated }: ItemRow,
  name: (typeof PARAMETERS)[number],
  layout: ParameterLayout,
  own: OwnParameters,
  fieldIn: (column: Column) => Field | undefined,
): Field | undefined {
  const [column, value] = [layout[name], own[name]];
  const written = column && fieldIn(column);
  if (written && written.number === value) return written;
  if (value !== undefined) return { text: String(value), number: value, file, row };
  const hasSource = column ?? (name === "b" ? hasLocations(layout) : layout.list?.kind === "parameters");
  return hasSource || (uncalibrated && hasLocations(layout)) ? { text: "", number: undefined, file, row } : undefined;
}
