// Stock that lacks a value is kept out of the forms that need it, since any stand-in would change their numbers.
import { listed } from "@ibd/common";
import { responseModelOf } from "@ibd/irt";
import {
  type AttributeTest,
  type Diagnostic,
  type Form,
  formKey,
  linesAndGoalsOf,
  type Quantity,
  type Requirement,
  type Spec,
  testsOf,
} from "@ibd/language";
import { quoted } from "@ibd/sheets";
import { quantityOf } from "../cells/filter.ts";
import type { BankItem, Stock } from "../problem.ts";

/** A value that some items, or some stimuli, lack. */
interface Gap {
  /** Absent for the parameters. */
  column?: string;
  ofStimuli: boolean;
  places: number[];
  /** What is wrong with the row at a place, as a clause. */
  reasonAt: (place: number) => string | undefined;
  isNeededBy: (line: Requirement) => boolean;
}

function testsIn({ filter, rule, part }: Requirement): AttributeTest[] {
  const filters = [filter, rule?.filter, part?.kind === "set" ? part.filter : undefined];
  return filters.flatMap((one) => (one ? testsOf<AttributeTest>(one) : []));
}

function measured({ measure }: Requirement): Quantity[] {
  return "quantity" in measure ? [measure.quantity] : [];
}

/** A blank equals no value, but it is neither above nor below one. */
function isOrdering(test: AttributeTest): boolean {
  return test.kind === "levels" ? test.isOrdering === true : test.operator !== "=" && test.operator !== "!=";
}

function placesWhere<Piece>(pieces: Piece[], holds: (piece: Piece) => boolean): number[] {
  return pieces.flatMap((piece, place) => (holds(piece) ? place : []));
}

function gapsOf(spec: Spec, { items, stimuli }: Pick<Stock, "items" | "stimuli">): Gap[] {
  const { a, b, c } = responseModelOf(spec);
  const isParameter = (quantity: Quantity): boolean => [a, b, c].some((parameter) => parameter === quantity);
  // An item without parameters has one point only if all the others do.
  const pointsVary = items.some(({ profile }) => (profile.own?.steps?.length ?? 1) > 1);
  const followsFromParameters = (quantity: Quantity): boolean =>
    quantity.kind === "built-in" ? quantity.name === "p" || pointsVary : isParameter(quantity);
  const ofParameters: Gap = {
    ofStimuli: false,
    places: placesWhere(items, ({ uncalibrated }) => uncalibrated !== undefined),
    reasonAt: (place) => items[place].uncalibrated,
    isNeededBy: (line) =>
      "theta" in line.measure ||
      [...measured(line), ...line.per, ...testsIn(line).map(quantityOf)].some(followsFromParameters),
  };
  const ofColumns = [spec.items, spec.stimuli?.table]
    .flatMap((table) => (table?.isOfStock ? table.attributes : []))
    .filter((attribute) => !isParameter(attribute) && (attribute.kind !== "levels" || attribute.values))
    .map(
      (attribute): Gap => ({
        column: attribute.name,
        reasonAt: () => `${attribute.name} is blank`,
        ofStimuli: attribute.ofStimulus === true,
        places: placesWhere(attribute.ofStimulus ? stimuli : items, ({ profile }) =>
          Number.isNaN(profile.values[attribute.index]),
        ),
        isNeededBy: (line) =>
          [...measured(line), ...testsIn(line).filter(isOrdering).map(quantityOf)].includes(attribute),
      }),
    );
  return [ofParameters, ...ofColumns].filter(({ places }) => places.length > 0);
}

function includeErrors(form: Form, gap: Gap, { span }: Requirement, entries: BankItem[]): Diagnostic[] {
  const lacking = new Map(gap.places.map((place) => [entries[place].id, place]));
  return form.requirements
    .flatMap(({ rule, part }) =>
      rule?.kind === "include" && (part?.kind === "stimuli") === gap.ofStimuli ? rule.ids : [],
    )
    .flatMap((id): Diagnostic[] => {
      const place = lacking.get(id.text);
      if (place === undefined) return [];
      const { file, row } = entries[place];
      const message = `Form ${form.name} cannot include ${quoted(id.text)}: line ${span.line} needs its ${gap.column ?? "parameters"}, but in row ${row} of "${file}" ${gap.reasonAt(place)}.`;
      const hint = "Fill in the row, or remove the id from this line.";
      return [
        { severity: "error", code: "included-without-value", message, hint, span: id.span, source: { file, row } },
      ];
    });
}

function remarkOn(spec: Spec, gap: Gap, forms: Form[], entries: BankItem[]): Diagnostic {
  const { column, ofStimuli, places } = gap;
  const { file, row } = entries[places[0]];
  const [count, all] = [places.length, entries.length].map((number) => number.toLocaleString("en-US"));
  const line = linesAndGoalsOf(forms[0]).find(gap.isNeededBy);
  const where = { span: line?.span, source: { file, row } };
  const names = `${forms.length > 1 ? "forms" : "form"} ${listed(forms.map(({ name }) => name))}`;
  if (column === undefined && places.length === entries.length && spec.blueprint?.isStockOnly) {
    const message = `No item in stock is calibrated (in row ${row} of "${file}" ${gap.reasonAt(places[0])}), so ${names} cannot be measured as this line asks.`;
    const hint =
      "Say where the parameters are with a line such as `column b: HEADING` in the bank, or remove this line.";
    return { severity: "error", code: "uncalibrated", message, hint, ...where };
  }
  const [has, is, it] = places.length > 1 ? ["have", "are", "they"] : ["has", "is", "it"];
  const [lack, reason] =
    column === undefined ? [`${is} uncalibrated`, `, where ${gap.reasonAt(places[0])}`] : [`${has} no ${column}`, ""];
  return {
    severity: "warning",
    code: column === undefined ? "uncalibrated" : "blank-values",
    message:
      `${count} of the ${all} ${ofStimuli ? "stimuli" : "items"} in stock ${lack} ` +
      `(${places.length > 1 ? "first in " : ""}row ${row} of "${file}"${reason}), so ${it} ${is} kept out of ${names}.`,
    hint: "Fill in the rows to use them there. To leave them out without this warning, add an `only` line.",
    ...where,
  };
}

/** `entries` has the rows of the items and of the stimuli in stock, place by place. */
export function barredStock(
  spec: Spec,
  stock: Pick<Stock, "items" | "stimuli">,
  entries: { items: BankItem[]; stimuli: BankItem[] },
  diagnostics: Diagnostic[],
): Stock["barred"] {
  const barred: Stock["barred"] = new Map();
  for (const gap of gapsOf(spec, stock)) {
    const rows = gap.ofStimuli ? entries.stimuli : entries.items;
    const pieces = gap.places.map((place) => place + (gap.ofStimuli ? stock.items.length : 0));
    const forms: Form[] = [];
    for (const form of spec.forms.filter(({ copies }) => copies > 0)) {
      const line = linesAndGoalsOf(form).find(gap.isNeededBy);
      if (!line) continue;
      forms.push(form);
      barred.set(formKey(form), new Set([...(barred.get(formKey(form)) ?? []), ...pieces]));
      diagnostics.push(...includeErrors(form, gap, line, rows));
    }
    if (forms.length > 0) diagnostics.push(remarkOn(spec, gap, forms, rows));
  }
  return barred;
}
