// The stock bank's rows -> the items and stimuli in hand.
import { impossibility } from "@ibd/calibration";
import { listed } from "@ibd/common";
import { itemModelOf, type ResponseModel, responseModelOf } from "@ibd/irt";
import { type Attribute, type Bank, type Diagnostic, hasErrors, nameKey, type Table } from "@ibd/language";
import type { ColumnRule } from "@ibd/schema";
import { type BankRow, type BankRows, distinctStimuli, readBank, Tally, type Wanted } from "@ibd/sheets";
import { profileOf } from "../cells/positions.ts";
import type { BankItem, Cells, PlacedBank, Stock, StockPiece } from "../problem.ts";
import { accountOf, describeReading, leftOutWarning, type Omission, omissionOf } from "./account.ts";
import { enemyPairs } from "./enemies.ts";
import { placeBank } from "./index.ts";
import { brokenUnitsWarning, groupsOf } from "./labels.ts";
import { barredStock } from "./lacking.ts";
import { columnLine, type FileLayout } from "./layouts.ts";
import { withMisfit } from "./misfit.ts";
import { negativeShareErrors } from "./negative.ts";
import { placer } from "./place.ts";
import { type ItemRow, readItems } from "./read-items.ts";
import { type Holding, resolveRules } from "./rules.ts";
import { type Tables, usesOf } from "./uses.ts";

interface Shelf extends Holding {
  entries: BankItem[];
  rows: BankRow[];
  /** With the rows that are not in stock. */
  read: BankRow[];
  table: Cells["table"];
}

/** Every attribute is needed, collapsed or not, since any line of a form may test it. */
function wantedOf({ spec }: Tables, { table }: Cells): Wanted {
  return {
    columns: table.attributes.map(({ name, kind, ofStimulus }) => ({ name, optional: kind === "fixed", ofStimulus })),
    // Without a table, naming a column in a form takes none of its other uses away.
    itemNames: spec.items.isOfStock ? [] : spec.items.attributes.map(({ name }) => name),
    isStock: true,
  };
}

/** The columns that tie items together or keep them apart. Only `enemies` is read without a `column` line. */
function rolesOf({ columns }: Bank, { attributes, isOfStock }: Table): ColumnRule["rule"][] {
  const lineFor = (role: string): Bank["columns"][number] | undefined => columns.find(({ name }) => name === role);
  const holdsGroups = lineFor("enemy group")?.headings.some(({ text }) => nameKey(text) === "enemies");
  return (["enemies", "enemy group", "together"] as const)
    .filter((role) => lineFor(role) || (role === "enemies" && !holdsGroups))
    .filter((role) => isOfStock || !attributes.some(({ name }) => nameKey(name) === role));
}

function shelve(
  read: BankRows,
  cells: Cells,
  byCell: boolean,
  tally: Tally,
  parameters: Attribute[] = [],
  objection: (entry: BankItem, row: ItemRow) => Pick<Omission, "reason" | "text"> | undefined = () => undefined,
): Shelf {
  const place = placer(cells, tally, parameters);
  const shelf: Shelf = {
    entries: [],
    rows: [],
    read: read.rows,
    table: cells.table,
    pieces: [],
    omissions: read.leftOut.map(omissionOf),
  };
  const rows: ItemRow[] = read.rows;
  for (const source of rows) {
    const { id, row, file } = source;
    const entry = place(source);
    const fault = "cell" in entry ? objection(entry, source) : entry;
    if (fault || id === undefined || !("cell" in entry)) {
      shelf.omissions.push({ file: file.text, row, id, reason: "it has no id", ...fault });
      continue;
    }
    const profile = byCell ? profileOf(cells, entry.cell) : entry.profile;
    shelf.entries.push(entry);
    shelf.rows.push(source);
    shelf.pieces.push({
      id,
      cell: entry.cell,
      profile,
      isAnchor: false,
      ...(source.uncalibrated && { uncalibrated: source.uncalibrated }),
    });
  }
  return shelf;
}

function placesOf(pieces: StockPiece[]): Map<string | undefined, number> {
  return new Map(pieces.map(({ id }, place) => [id, place]));
}

/** In a file with nothing on models or steps, a value of c makes an item 3PL. It may only fill the column, though. */
function noteGuessingInPolytomousCells(
  { entries, rows }: Shelf,
  layouts: FileLayout[],
  response: ResponseModel,
  tally: Tally,
): void {
  if (!response.models) return;
  const unstated = layouts.filter(({ layout }) => !layout.model && !layout.list && !layout.stated.model);
  for (const [place, { profile }] of entries.entries()) {
    const { file, row } = rows[place];
    if (!profile.own?.c || !unstated.some((source) => source.file === file)) continue;
    if (itemModelOf(response, { ...profile, own: undefined }).steps.length === 1) continue;
    tally.add("guessing", () => ({
      severity: "warning",
      code: "model-differs",
      message: `Row ${row} of "${file.text}" has a value of c and no steps, so it counts as a 3PL item of one point, although \`irt\` makes its cell polytomous.`,
      hint: "To give it the model of its cell, leave its c blank. If it is a 3PL item, add `model: 3pl` to the bank.",
      span: file.span,
      source: { file: file.text, row },
    }));
  }
}

function readStock(
  bank: Bank,
  byCell: boolean,
  tables: Tables,
  diagnostics: Diagnostic[],
):
  | ({ items: Shelf; stimuli?: Shelf; parameters?: string } & Pick<Stock, "enemies" | "units" | "columnRules">)
  | undefined {
  const { spec, cells, readFile } = tables;
  const wanted = wantedOf(tables, cells);
  const roles = rolesOf(bank, spec.items);
  wanted.columns.push(...roles.map((name) => ({ name, optional: true, isSparse: true })));
  wanted.needsStimulus = spec.stimuli?.table.isOfStock;
  const read = readItems(bank, wanted, spec, readFile, diagnostics);
  if (!read) return undefined;
  const tally = new Tally();
  let stimuli: Shelf | undefined;
  if (tables.stimuli && read.rows.some(({ stimulus }) => stimulus)) {
    const ofStimuli = { ...wantedOf(tables, tables.stimuli), needsStimulus: true };
    const rows = readBank(bank, ofStimuli, readFile, diagnostics);
    if (!rows) return undefined;
    stimuli = shelve(distinctStimuli(rows, ofStimuli.columns, tally), tables.stimuli, byCell, tally);
    // A row that was left out before its stimulus was looked at goes by its item's id.
    const stimulusOf = new Map(read.rows.map(({ id, stimulus }) => [id, stimulus]));
    for (const [index, { id, cause }] of rows.leftOut.entries()) {
      stimuli.omissions[index].id = cause === "unmatched" ? stimulusOf.get(id) : undefined;
    }
  }
  const places = placesOf(stimuli?.pieces ?? []);
  const response = responseModelOf(spec);
  const ofCurves = [response.a, response.b, response.c].filter((attribute) => attribute !== undefined);
  const items = shelve(read, cells, byCell, tally, ofCurves, ({ stimulus, profile }, { uncalibrated }) => {
    if (stimuli && stimulus && !places.has(stimulus)) return { reason: "its stimulus is left out", text: stimulus };
    if (uncalibrated) return byCell ? { reason: uncalibrated } : undefined;
    return byCell ? undefined : impossibility(profile.own ?? {});
  });
  for (const [place, { stimulus }] of items.entries.entries()) {
    if (places.has(stimulus)) items.pieces[place].stimulus = places.get(stimulus);
  }
  if (!byCell) noteGuessingInPolytomousCells(items, read.layouts, response, tally);
  const column = (role: ColumnRule["rule"], rows: BankRow[] = items.rows): BankRow["fields"] =>
    roles.includes(role) ? rows.map(({ fields }) => fields[cells.table.attributes.length + roles.indexOf(role)]) : [];
  const groups = {
    enemies: enemyPairs(bank, items, column("enemies"), tally),
    "enemy group": groupsOf(column("enemy group")),
    together: groupsOf(column("together")),
  };
  const enemies = [...groups.enemies, ...groups["enemy group"]];
  const headingOf = (rule: string): string =>
    listed(columnLine(bank, rule)?.headings.map(({ text }) => text) ?? [rule], "or");
  const columnRules = roles
    .map((rule) => ({ rule, column: headingOf(rule), groups: groups[rule].length }))
    .filter((rule) => rule.groups > 0);
  const held = new Set(items.rows);
  const lost = read.rows.filter((row) => !held.has(row));
  const broken = brokenUnitsWarning(column("together"), column("together", lost));
  diagnostics.push(...tally.diagnostics(), ...(broken ? [broken] : []));
  const parameters = describeReading(
    read.layouts,
    response,
    items.entries.map(({ profile }) => profile),
  );
  return hasErrors(diagnostics)
    ? undefined
    : { items, stimuli, enemies, units: groups.together, columnRules, parameters };
}

/** Like `placeBank`. Costs are estimated from a reading of their own, so that naming a bank as stock changes none. */
export function placeStock(
  { bank, byCell }: { bank: Bank; byCell: boolean },
  tables: Tables,
  diagnostics: Diagnostic[],
): { placed: PlacedBank; stock: Stock; rows: BankRow[] } | undefined {
  const found: Diagnostic[] = [];
  const read = readStock(bank, byCell, tables, found);
  const uses = usesOf(bank, tables.spec);
  const forCosts = read && (uses.items || uses.stimuli) ? placeBank(bank, tables, found) : undefined;
  let outcome: ReturnType<typeof placeStock>;
  if (read) {
    const { items, stimuli, enemies, units, columnRules } = read;
    for (const [noun, shelf] of Object.entries({ items, stimuli })) {
      const warning = shelf && leftOutWarning(bank, noun, shelf.pieces.length, shelf.omissions);
      if (warning) found.push(withMisfit(warning, bank.name, shelf.table, shelf.read, shelf.pieces.length));
    }
    const placed: PlacedBank = {
      account: accountOf(bank, items.pieces.length, items.omissions, read.parameters),
      items: uses.items ? (forCosts?.items ?? []) : items.entries,
      stimuli: uses.stimuli ? forCosts?.stimuli : stimuli?.entries,
    };
    const account = stimuli
      ? accountOf(bank, stimuli.pieces.length, stimuli.omissions)
      : uses.items
        ? forCosts?.stimulusAccount
        : forCosts?.account;
    if (account) placed.stimulusAccount = { ...account, name: `${bank.name} (stimuli)` };
    const named = resolveRules(tables.spec, bank, items, stimuli ?? { pieces: [], omissions: [] }, found);
    const pieces = { items: items.pieces, stimuli: stimuli?.pieces ?? [] };
    const entries = { items: items.entries, stimuli: stimuli?.entries ?? [] };
    const barred = barredStock(tables.spec, pieces, entries, found);
    found.push(...negativeShareErrors(tables.spec, pieces, entries));
    outcome = { placed, stock: { ...pieces, enemies, units, columnRules, named, barred }, rows: items.rows };
  }
  // Each reading meets the same faults in the files.
  const keyOf = ({ message, span }: Diagnostic): string => `${span?.start} ${message}`;
  diagnostics.push(...new Map(found.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values());
  return outcome;
}
