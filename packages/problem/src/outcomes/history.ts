// A bank read as a record of how items turned out. Unlike stock, it keeps the items that landed outside the table.
import { remembered } from "@ibd/common";
import { type Profile, responseModelOf } from "@ibd/irt";
import { type Attribute, type Bank, type Diagnostic, type Dimension, hasErrors } from "@ibd/language";
import {
  type BankRow,
  distinctStimuli,
  isAbsent,
  readBank,
  Tally,
  textKey,
  unclearNumberError,
  type Wanted,
} from "@ibd/sheets";
import { accountOf, describeReading, leftOutWarning, type Omission, omissionOf } from "../banks/account.ts";
import { describeMiss, locator } from "../banks/locate.ts";
import { type ItemRow, readItems } from "../banks/read-items.ts";
import type { Tables } from "../banks/uses.ts";
import { NO_LEVEL, valueAt } from "../cells/positions.ts";
import type { History, Past } from "../outcome-model.ts";

/** What to read of a bank. */
export interface Reading {
  /** A row that has no level or interval of one of these says nothing of how an order turns out. */
  chosen: Dimension[];
  /** The bank need not have these. They stand at their first position. */
  ignored?: Attribute[];
  withSets: boolean;
}

/** Nothing after an error. */
export function readHistory(
  bank: Bank,
  tables: Tables,
  reading: Reading,
  diagnostics: Diagnostic[],
): History | undefined {
  const { spec, readFile } = tables;
  const hasBatches = bank.columns.some(({ name, ofStimulus }) => name === "batch" && !ofStimulus);
  const wantedOf = (attributes: Attribute[]): Wanted => ({
    columns: attributes.map((attribute) => ({
      name: attribute.name,
      optional: attribute.kind === "fixed" || isAmong(reading.ignored, attribute),
      ofStimulus: attribute.ofStimulus,
    })),
    itemNames: spec.items.attributes.map(({ name }) => name),
  });
  const wanted = wantedOf(spec.items.attributes);
  if (hasBatches) wanted.columns.push({ name: "batch", optional: false });
  const read = readItems(bank, wanted, spec, readFile, diagnostics);
  if (!read) return undefined;

  const tally = new Tally();
  const stimuli: Past[] = [];
  const places = new Map<string | undefined, number>();
  const ofStimuli = reading.withSets && read.rows.some(({ stimulus }) => stimulus) && spec.stimuli?.table.attributes;
  if (ofStimuli) {
    const asked = { ...wantedOf(ofStimuli), needsStimulus: true };
    const rows = readBank(bank, asked, readFile, diagnostics);
    if (!rows) return undefined;
    const place = profiler(ofStimuli, reading, tally);
    for (const row of distinctStimuli(rows, asked.columns, tally).rows) {
      const profile = place(row);
      if ("positions" in profile) places.set(row.id, stimuli.push({ profile, batch: 0 }) - 1);
    }
  }

  const place = profiler(spec.items.attributes, reading, tally);
  const batches = new Map<string, { number: number; name: string }>();
  const omissions = read.leftOut.map(omissionOf);
  const items: Past[] = [];
  for (const row of read.rows) {
    const profile = causeOf(row, ofStimuli !== false && row.stimulus && !places.has(row.stimulus)) ?? place(row);
    if (!("positions" in profile)) {
      omissions.push({ file: row.file.text, row: row.row, ...profile });
      continue;
    }
    const name = hasBatches ? (row.fields[spec.items.attributes.length]?.text ?? "") : "";
    const batch = remembered(batches, isAbsent(name) ? "" : textKey(name), () => ({
      number: batches.size,
      name,
    })).number;
    const stimulus = row.stimulus ? places.get(row.stimulus) : undefined;
    if (stimulus !== undefined) stimuli[stimulus].batch = batch;
    items.push({ profile: { ...profile, own: row.own }, batch, stimulus });
  }
  const faults = tally.diagnostics();
  const warning = leftOutWarning(bank, "items", items.length, omissions);
  diagnostics.push(...faults, ...(warning ? [warning] : []));
  if (hasErrors(faults)) return undefined;
  const parameters = describeReading(
    read.layouts,
    responseModelOf(spec),
    items.map(({ profile }) => profile),
  );
  return {
    bank: bank.name,
    items,
    stimuli,
    ...(hasBatches && { batches: [...batches.values()].map(({ name }) => name) }),
    account: accountOf(bank, items.length, omissions, parameters),
  };
}

type Cause = Pick<Omission, "reason" | "text">;

function causeOf({ fault, uncalibrated, stimulus }: ItemRow, lacksStimulus: unknown): Cause | undefined {
  if (lacksStimulus) return { reason: "its stimulus is left out", text: stimulus };
  return fault ?? (uncalibrated === undefined ? undefined : { reason: uncalibrated });
}

/** Attributes are compared by place, since a problem may have been copied to another thread. */
export function isAmong(attributes: Attribute[] | undefined, { index, ofStimulus }: Attribute): boolean {
  return attributes?.some((other) => other.index === index && other.ofStimulus === ofStimulus) ?? false;
}

/** Makes the function that gives a row's profile, or why it has none. */
function profiler(
  attributes: Attribute[],
  { chosen, ignored }: Reading,
  tally: Tally,
): (row: BankRow) => Profile | Cause {
  const locators = attributes.map((attribute) => (attribute.kind === "fixed" ? undefined : locator(attribute)));
  return ({ fields }) => {
    const profile: Profile = { positions: [], values: [] };
    for (const attribute of attributes) {
      const field = fields[attribute.index];
      const number = typeof field?.number === "number" && attribute.kind !== "levels" ? field.number : undefined;
      const isRead = attribute.kind !== "fixed" && !isAmong(ignored, attribute);
      const found = isRead ? (locators[attribute.index]?.(field?.text ?? "", field?.number) ?? 0) : 0;
      if (found === "unclear" && field)
        tally.add(`comma ${field.file.text}`, () =>
          unclearNumberError(field.text, attribute.name, field.file, field.row),
        );
      const isOutside = (found === "outside" || found === "no-level") && !isAmong(chosen, attribute);
      if (isRead && typeof found !== "number" && !isOutside)
        return { reason: describeMiss(attribute, found), text: found === "blank" ? "" : field?.text };
      const position = typeof found === "number" ? found : NO_LEVEL;
      profile.positions.push(position);
      profile.values.push(number ?? (position === NO_LEVEL ? Number.NaN : valueAt(attribute, position)));
    }
    return profile;
  };
}
