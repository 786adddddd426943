// What to write, or else the items of each form, as one table.

import { countOf } from "@ibd/common";
import { DECIMAL } from "@ibd/language";
import type { OwnColumn } from "@ibd/result";
import type { CellDescription, ItemEntry, OrderedSets, Result, WriteEntry } from "@ibd/schema";
import { stringify } from "csv-stringify/sync";
import { idsOf } from "../copies.ts";
import { describeLabels, hasLabels } from "../labels.ts";
import { formatExact } from "../numbers.ts";
import { formatScores } from "../panel-tables.ts";
import { discreteItems } from "../sets.ts";
import { usesById } from "../sharing.ts";
import { verdictOf } from "../summary.ts";
import { isAssembly, tablesOf } from "../work.ts";
import { cellText, madeUnique } from "./names.ts";
import { fieldsOf, headingsOf } from "./sheet.ts";

type Row = (string | number | null)[];

const MONTH =
  "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?";
/** The only letters that a date, a time or a number may hold. */
const WORDS_OF_NUMBERS = new RegExp(
  `${MONTH}|(?<=\\d)e(?=[-+]?\\d)|(?<=\\d)t(?=\\d)|(?<=\\d\\s*)[ap]m|(?<=\\d\\s+|:\\d+)[ap]$`,
  "gi",
);

/** Whether a spreadsheet would make a formula, number, date, time, truth value or error of it, in quotes or not. */
function wouldBeConverted(text: string): boolean {
  const plain = text.normalize("NFKC").trim();
  if (/^[-=+@'\u2212]|^(true|false|#[a-z/0]+[!?]?)$/i.test(plain)) return true;
  return /\d/.test(plain) && !/\p{L}/u.test(plain.replace(WORDS_OF_NUMBERS, ""));
}

function asText(text: string): string {
  // Where Excel parts fields at semicolons, it also starts a new one in the middle of ours.
  const shown = cellText(text).replace(/;(?=[\s"]*[-=+@])/g, ";'");
  return wouldBeConverted(shown) ? `'${shown}` : shown;
}

function isSameCell(one: CellDescription, other: CellDescription): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** The entries, less the items that an order asks for in sets. */
function withoutSets(write: WriteEntry[], sets: OrderedSets[]): WriteEntry[] {
  const inSets = sets.flatMap(({ items }) => items);
  return write
    .map((entry) => {
      const same = inSets.filter(({ cell, unitCost }) => unitCost === entry.unitCost && isSameCell(cell, entry.cell));
      return { ...entry, count: entry.count - countOf(same) };
    })
    .filter(({ count }) => count > 0);
}

function rowsOf(result: Result): Row[] {
  // Other headings, so that neither a reader nor a program takes this for a short list.
  if (result.cost === null)
    return [
      ["No blueprint", "Reason"],
      [result.status, verdictOf(result)],
    ];
  const { attributes, stimulusAttributes } = tablesOf(result);
  const sets = result.orders?.sets ?? [];
  const isLabelled = hasLabels([...result.write, ...result.stimuli]);
  const rowOf = (kind: string, entry: WriteEntry, set: number | null = null): Row => [
    kind,
    entry.count,
    entry.unitCost,
    entry.count * entry.unitCost,
    ...fieldsOf(attributes, kind === "stimulus" ? undefined : entry.cell),
    ...fieldsOf(stimulusAttributes, kind === "stimulus" ? entry.cell : undefined),
    ...(isLabelled ? [describeLabels(entry)] : []),
    ...(sets.length > 0 ? [set] : []),
  ];
  const rows = [
    ...withoutSets(result.write, sets).map((entry) => rowOf("item", entry)),
    ...sets.flatMap(({ items }, index) => items.map((entry) => rowOf("item", entry, index + 1))),
    ...result.stimuli.map((entry) =>
      rowOf("stimulus", entry, sets.findIndex(({ stimulus }) => isSameCell(stimulus, entry.cell)) + 1),
    ),
    ...(result.spare?.items ?? []).map((entry) => rowOf("spare", entry)),
  ];
  const names = [
    ...headingsOf(attributes),
    ...headingsOf(stimulusAttributes, "stimulus "),
    ...(isLabelled ? ["Labels"] : []),
    ...(sets.length > 0 ? ["Kind of set"] : []),
  ];
  return [
    madeUnique(["Kind", "Count", "Cost each", "Cost", ...names]),
    ...(rows.length > 0 ? rows : [["nothing to write", 0, null, 0, ...names.map(() => null)]]),
  ];
}

/** A spreadsheet shows a whole number of up to eleven digits just as it is written, so it needs no guard even as an id. */
const WHOLE_NUMBER = /^(0|[1-9]\d{0,10})$/;

function bankText(text: string, isNumeric = false): string {
  return (isNumeric ? DECIMAL : WHOLE_NUMBER).test(text) ? text : asText(text);
}

/** By copy and module: its panel, its short name, and the raw scores that lead to it. */
function moduleFields({ panels }: Result): Map<string, Row> {
  return new Map(
    panels.flatMap(({ name, copy, stages, routing }) =>
      stages
        .flatMap(({ modules }) => modules)
        .map((module): [string, Row] => {
          const ways = routing.filter(({ next }) => next === module);
          const scores = ways.map((row) => `${formatScores(row)} on ${row.after.join("-")}`).join(", ");
          return [`${copy} ${name} ${module}`, [asText(name), asText(module), scores]];
        }),
    ),
  );
}

/** One row for each item of each copy, set by set. The fields are ready to write. */
function assemblyRows(result: Result, columns: OwnColumn[]): Row[] {
  const hasSets = result.forms.some(({ sets }) => sets.length > 0);
  const uses = usesById(result);
  const common = new Set(result.summaries.flatMap((form) => form.common ?? []));
  const commonField = (id: string): Row => (common.size > 0 ? [common.has(id) ? "yes" : "no"] : []);
  // An item that many forms hold is spelled out once.
  const fields = new Map(
    [...uses].map(([id, count]) => [
      id,
      [
        bankText(id),
        count,
        ...commonField(id),
        ...columns.map(({ values, isNumeric }) => bankText(values.get(id) ?? "", isNumeric)),
      ],
    ]),
  );
  const modules = moduleFields(result);
  const ofPanels = modules.size > 0 ? ["Panel", "Module", "Reached by scores"] : [];
  const rows = result.forms.flatMap((copy) => {
    const start = [
      asText(copy.name),
      copy.copy,
      ...(modules.get(`${copy.copy} ${copy.name}`) ?? ofPanels.map(() => null)),
    ];
    const rowsOf = (items: ItemEntry[], set: Row): Row[] =>
      idsOf(items).map((id) => [...start, ...set, ...(fields.get(id) ?? [])]);
    return [
      ...copy.sets.flatMap(({ items, stimulus }, index) => rowsOf(items, [index + 1, bankText(stimulus.id ?? "")])),
      ...rowsOf(discreteItems(copy), hasSets ? [null, null] : []),
    ];
  });
  const ours = [
    "Form",
    "Copy",
    ...ofPanels,
    ...(hasSets ? ["Set", "Stimulus id"] : []),
    "Stock id",
    "Times used",
    ...(common.size > 0 ? ["Common"] : []),
  ];
  return [madeUnique([...ours, ...columns.map(({ heading }) => heading)]).map(asText), ...rows];
}

export function csvOf(result: Result, stockColumns?: () => OwnColumn[]): string {
  const rows = isAssembly(result)
    ? assemblyRows(result, stockColumns?.() ?? [])
    : rowsOf(result).map((row) =>
        row.map((field) => (typeof field === "number" ? formatExact(field) : field && asText(field))),
      );
  return stringify(rows, { bom: true, record_delimiter: "windows", quoted_match: /;/ });
}
