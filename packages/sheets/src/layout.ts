// Where each column that a bank needs is found: in a stacked file, or in a file joined on the item's or the stimulus's id.
import { type Bank, type Diagnostic, nameKey, testsOf, writeName } from "@ibd/language";
import { findColumn, type Lookup, missingColumn, type NamedSheet } from "./columns.ts";
import { type ColumnReader, columnReader, indexById, type JoinedSheet } from "./join.ts";
import type { Tally } from "./tally.ts";
import { isAbsent, quoted } from "./values.ts";

export interface WantedColumn {
  /** The heading, unless a `column` line gives another. */
  name: string;
  /** In place of both, where the caller has found the column itself. */
  heading?: string;
  /** Whether that heading has the same meaning in a file. By default it has. */
  isIn?: (named: NamedSheet) => boolean;
  /** A column that a `column` line names is demanded all the same. */
  optional: boolean;
  ofStimulus?: boolean;
  /** A joined file need not have a row for every item. */
  isSparse?: boolean;
}

export interface Wanted {
  columns: WantedColumn[];
  /** Whether every file must say which stimulus a row belongs to. */
  needsStimulus?: boolean;
  /** The names of the items' attributes, when the rows are items. Their columns mean nothing else. */
  itemNames?: string[];
  /** A stock needs ids, and its files may have headings alone. */
  isStock?: boolean;
}

export interface Joins {
  byItem: JoinedSheet[];
  byStimulus: JoinedSheet[];
}

/** How to read the rows of one stacked file. */
export interface Layout extends NamedSheet {
  idColumn?: number;
  /** Where the file itself has the stimulus's id. */
  stimulusColumn?: number;
  stimulus?: ColumnReader;
  wanted: (ColumnReader | undefined)[];
  /** By the heading that `only` writes. A column that the file lacks has the error for when every file does. */
  tested: Map<string, ColumnReader | Diagnostic>;
}

function lookupOf(bank: Bank, name: string, ofStimulus = false): Lookup {
  const headings = bank.columns.find(
    (column) => nameKey(column.name) === nameKey(name) && (column.ofStimulus ?? false) === ofStimulus,
  )?.headings;
  return { name, headings: headings?.map(({ text }) => text) ?? [name], span: headings?.[0].span };
}

/** A file that has the stimulus's id and not the item's describes stimuli. */
export function joinsOf(bank: Bank, sheets: NamedSheet[], diagnostics: Diagnostic[]): Joins {
  const [id, stimulus] = [lookupOf(bank, "id"), lookupOf(bank, "stimulus")];
  const joins: Joins = { byItem: [], byStimulus: [] };
  for (const named of sheets) {
    const has = ({ headings }: Lookup): boolean => findColumn(named, headings, []) !== undefined;
    const namesItems = has(id) && (id.span !== undefined || !named.sheet.hasRowNames);
    if (!namesItems && has(stimulus)) joins.byStimulus.push(indexById(named, stimulus, "Stimulus", diagnostics));
    else joins.byItem.push(indexById(named, id, "Item", diagnostics));
  }
  return joins;
}

function takenColumn(
  { headings: [heading] }: Lookup,
  meaning: string,
  hint: string,
  { file, sheet }: NamedSheet,
): Diagnostic {
  return {
    severity: "error",
    code: "missing-column",
    message: `There is no column for ${meaning} in "${file.text}", since the heading ${quoted(heading)} stands for an attribute of the items.`,
    hint,
    span: file.span,
    source: { file: file.text, row: sheet.headingRow },
  };
}

/** Reads a column of the stimuli's files for an item's row. It is blank for an item in no set. */
function through(stimulus: ColumnReader, reader: ColumnReader): ColumnReader {
  return (row, id) => {
    const key = stimulus(row, id);
    return key && (isAbsent(key.text) ? { ...key, text: "", number: undefined } : reader(row, key.text));
  };
}

function advised(diagnostic: Diagnostic, advice: string): Diagnostic {
  return { ...diagnostic, hint: `${diagnostic.hint} ${advice}` };
}

export function layoutOf(
  bank: Bank,
  wanted: Wanted,
  own: NamedSheet,
  { byItem, byStimulus }: Joins,
  tally: Tally,
  diagnostics: Diagnostic[],
): Layout {
  const id = lookupOf(bank, "id");
  const needsIds = id.span !== undefined || wanted.isStock || byItem.length > 0;
  // R starts its own names afresh in each file, so they show repeats only where the spec relies on them.
  const idColumn = own.sheet.hasRowNames && !needsIds ? undefined : findColumn(own, id.headings, diagnostics);
  if (idColumn === undefined && needsIds) {
    const advice = "If the items have no ids, add a column that names or numbers them.";
    diagnostics.push(advised(missingColumn(id, [own]), advice));
  }
  const itemFiles = [own, ...byItem];
  const allFiles = [...itemFiles, ...byStimulus];
  const ofItem = (headings: string[], isIn: WantedColumn["isIn"] = () => true): ColumnReader | undefined =>
    columnReader(headings, isIn(own) ? own : undefined, byItem.filter(isIn), tally, diagnostics);

  const key = lookupOf(bank, "stimulus");
  const itemNames = wanted.itemNames ?? [];
  const keyIsTaken = itemNames.some((name) => nameKey(name) === "stimulus");
  const stimulus = keyIsTaken ? undefined : ofItem(key.headings);
  if (!stimulus && ((key.span && !keyIsTaken) || wanted.needsStimulus || byStimulus.length > 0)) {
    const hint = "Give the attribute `stimulus` another name, and write `column stimulus: HEADING` for the id.";
    diagnostics.push(keyIsTaken ? takenColumn(key, "the stimulus's id", hint, own) : missingColumn(key, itemFiles));
  }
  const taken = new Set(itemNames.flatMap((name) => lookupOf(bank, name).headings.map(nameKey)));
  const ofStimulus = (headings: string[]): ColumnReader | undefined => {
    const reader = columnReader(headings, undefined, byStimulus, tally, diagnostics);
    return reader && stimulus ? through(stimulus, reader) : reader;
  };

  // One heading may stand in the items' files and the stimuli's, and mean something else in each.
  const readers = wanted.columns.map((column) => {
    const lookup: Lookup = column.heading
      ? { headings: [column.heading] }
      : lookupOf(bank, column.name, column.ofStimulus);
    const joined = column.ofStimulus ? ofStimulus(lookup.headings) : undefined;
    if (column.ofStimulus && !joined && !lookup.span && taken.has(nameKey(lookup.headings[0]))) {
      const hint = `Write \`column stimulus ${writeName(column.name)}: HEADING\` in the bank, or join a file of stimuli.`;
      if (!column.optional) diagnostics.push(takenColumn(lookup, `the stimulus's ${column.name}`, hint, own));
      return undefined;
    }
    const reader = joined ?? ofItem(lookup.headings, column.isIn);
    if (!reader && (lookup.span || !column.optional)) {
      const missing = missingColumn(lookup, column.ofStimulus ? allFiles : itemFiles);
      const advice = "The files under `file` are stacked. Name one that adds columns for the same items under `join`.";
      diagnostics.push(bank.files.length > 1 && allFiles.length === 1 ? advised(missing, advice) : missing);
    }
    return reader;
  });
  const tested: Layout["tested"] = new Map();
  for (const { column } of bank.only.flatMap((filter) => testsOf(filter))) {
    if (tested.has(column.text)) continue;
    // `only` names a heading. Failing that, it may use the name that a `column` line gives to one.
    const [forItem, forStimulus] = [lookupOf(bank, column.text), lookupOf(bank, column.text, true)];
    const isStimulus = forStimulus.span && !forItem.span;
    const { headings } = isStimulus ? forStimulus : forItem;
    const reader =
      ofItem([column.text]) ??
      ofStimulus([column.text]) ??
      (isStimulus ? (ofStimulus(headings) ?? ofItem(headings)) : ofItem(headings));
    tested.set(column.text, reader ?? missingColumn({ headings, span: column.span }, allFiles));
  }
  const stimulusColumn = stimulus && findColumn(own, key.headings, []);
  return { ...own, idColumn, stimulusColumn, stimulus, wanted: readers, tested };
}
