// Decides what a starter spec will say about a bank: which rows count, the table of cells, and the pools for costs.
import { columnsRead, describeSources, doubtOfNote, hasLocations } from "@ibd/calibration";
import { counted, quantile } from "@ibd/common";
import { LEAST_BATCHES, LEAST_TO_SMOOTH } from "@ibd/problem";
import { type Category, categoriesAmong, chooseCategories, named, stimulusCategory } from "./attributes.ts";
import { cellModels, tellingModels } from "./cell-models.ts";
import { type Column, columnsFor, levelsOf } from "./columns.ts";
import type { Decision } from "./decision.ts";
import { RANK, rankOf } from "./headings.ts";
import { covers, locationEdgesOf, mean, roundTo, slopeEdgesOf } from "./numbers.ts";
import { columnOf, type Item, type Reading, readParameters, scaleOf } from "./reading.ts";
import { parameterRemarks } from "./remarks.ts";
import { chooseRows, furtherSlopes } from "./rows.ts";
import { findSets, mistakenNone, pointOutGroups, type Sets } from "./sets.ts";
import { firstRows, type Survey } from "./survey.ts";

export interface Plan {
  idHeadings: string[];
  /** Absent, like `a`, `b` and `c`, when the bank has no parameters that can be used. */
  scale?: Decision & { value: number };
  /** The `model` lines of the `irt` block. */
  models?: Decision;
  /** Which columns the parameters are read from. */
  sources?: string;
  /** What is said in the `bank` block. */
  bank: Decision[];
  /** How many different items count. */
  itemCount: number;
  /** The parameters of those that lie within the intervals. */
  items: Item[];
  categories: Category[];
  spare: string[];
  /** Edges, or a fixed value. */
  a?: number[] | number;
  b?: number[];
  c?: number;
  collapse: string[];
  smooth: string[];
  /** The column that seems to say which items were written or calibrated together. */
  batch?: Column;
  length: number;
  /** The column whose forms gave the length. */
  booklet?: Column;
  /** `placeholder` names the one attribute of stimuli that have no `category`. */
  sets?: Sets & { decision: Decision; category?: Category; placeholder: string };
}

const USUAL_LENGTH = 30;
/** With fewer, a pool's rarity is mostly chance. */
const ITEMS_A_POOL = 8;

/** `lack` says why a bank without attributes has no parameters either. */
export function planStarter(survey: Survey): Plan | { lack: string } {
  const reading = readParameters(survey);
  const lack = lackOfParameters(survey, reading);
  const chosenRows = chooseRows(survey, reading, !lack);
  const free = freeColumns(survey, reading);
  const joined = matchedRows(survey, reading, free, chosenRows.rows);
  const rows = firstRows(survey, joined.rows);
  const items = lack ? [] : reading.items;
  const calibrated = rows.flatMap((row) => items[row] ?? []);

  const { chosen, spare } = chooseCategories(categoriesAmong(free, survey, joined.rows));
  if (calibrated.length === 0 && chosen.length === 0) return { lack: lack ?? "No row that counts has parameters." };
  // A format is something to ask of a writer, so it comes before a column that only names the model or the points.
  const formats = [...chosen, ...spare].filter(({ column }) => rankOf(column.heading) === RANK.format);
  const scorings = [columnOf(survey, reading.layout.model) ?? [], columnsFor(survey.columns, "points")].flat();
  const others = [...chosen, ...categoriesAmong(scorings, survey, joined.rows)];
  let telling = tellingModels(formats, items, rows) ?? tellingModels(others, items, rows);
  if (telling && !chosen.includes(telling)) {
    telling = named(telling, chosen, scorings.includes(telling.column) ? "scoring" : undefined);
    chosen.push(telling);
  }

  const { sets, remarks } = planSets(survey, rows, chosen);
  const table: ReturnType<typeof tableOf> = calibrated.length > 0 ? tableOf(calibrated) : { items: [] };
  const contentOnly = `${lack ?? ""} This spec covers content only. For information targets, add b to \`items\` and \`column b: HEADING\` to the bank.`;
  const { program } = reading.layout;
  return {
    idHeadings: survey.idHeadings,
    ...(calibrated.length > 0 && {
      scale: scaleOf(reading, calibrated),
      models: cellModels(telling, items, rows),
      sources: `The parameters are read${program ? ` in the layout of ${program.name}` : ""}: ${describeSources(reading.layout)}.`,
    }),
    bank: [
      ...(calibrated.length > 0 ? reading.answers : [{ note: contentOnly.trim(), lines: [] }]),
      ...chosenRows.decisions,
      ...joined.remarks,
      ...parameterRemarks(survey, reading, rows, chosen),
      ...remarks,
    ],
    itemCount: rows.length,
    categories: chosen,
    spare: spare.filter(({ column }) => column !== telling?.column).map(({ column }) => column.heading),
    ...table,
    collapse: collapsed(chosen, rows.length, [table.a, table.b]),
    smooth:
      table.items.length < LEAST_TO_SMOOTH
        ? []
        : (["a", "b"] as const).filter((name) => typeof table[name] === "object"),
    batch: batchColumn(survey, rows),
    ...lengthOf(survey, chosenRows.printed, rows.length),
    sets,
  };
}

/** Why the bank has no parameters that can be used, if it has none. */
function lackOfParameters(survey: Survey, reading: Reading): string | undefined {
  const { layout, rows, items } = reading;
  if (!hasLocations(layout)) return "No column holds difficulties under a usual heading, such as b or difficulty.";
  const usable = survey.rows.filter((row) => items[row]);
  if (usable.length === 0) {
    const row = rows.findIndex(({ notes }) => notes.length > 0);
    const note = rows[row]?.notes[0];
    const doubt = note && doubtOfNote(layout, note, columnOf(survey, note.column)?.texts[row] ?? "");
    return doubt
      ? `The file ${doubt.cause}. ${doubt.hint}`
      : "No row has both a discrimination above 0 and a difficulty.";
  }
  const { columns, kept } = furtherSlopes(usable, survey, reading);
  if (2 * kept.length >= usable.length) return undefined;
  return `The column ${columns[0].heading} shows a model with several dimensions, whose parameters cannot be used.`;
}

/** The columns that have no other part to play, and so could be attributes. */
function freeColumns(survey: Survey, { layout }: Reading): Column[] {
  const read = columnsRead(layout);
  // A program's further columns are its statistics, but those of a joined file are the user's.
  const redundant = layout.redundant.filter(({ sheet }) => read.some((column) => column.sheet === sheet));
  const grouping = (["stimulus", "unit"] as const).flatMap((role) => columnsFor(survey.columns, role));
  return survey.columns.filter(
    (column) => column !== survey.id && !grouping.includes(column) && ![...read, ...redundant].includes(column.source),
  );
}

/** A row that a joined file lacks is left out only if the spec needs that file for it. */
function matchedRows(
  survey: Survey,
  { layout }: Reading,
  free: Column[],
  all: number[],
): { rows: number[]; remarks: Decision[] } {
  let rows = all;
  const remarks: Decision[] = [];
  for (const { path, columns, matches } of survey.joins) {
    const kept = rows.filter(matches);
    if (kept.length === rows.length) continue;
    const { chosen } = chooseCategories(categoriesAmong(free, survey, kept));
    const isNeeded = columns.some(
      (column) => chosen.some((category) => category.column === column) || columnsRead(layout).includes(column.source),
    );
    const [matched, total] = [kept, rows].map((some) => firstRows(survey, some).length);
    const outcome = isNeeded
      ? "The spec uses those that match, and a warning lists the rest."
      : "No attribute is taken from it, so all are used.";
    remarks.push({
      note: `${path.split("/").at(-1)} matches ${matched} of the ${counted(total, "item")}. ${outcome}`,
      lines: [],
    });
    if (isNeeded) rows = kept;
  }
  return { rows, remarks };
}

function planSets(survey: Survey, rows: number[], chosen: Category[]): { sets?: Plan["sets"]; remarks: Decision[] } {
  const sets = findSets(survey, rows);
  const remarks = pointOutGroups(survey, rows, sets);
  if (!sets) return { remarks };
  const { column, members, share } = sets;
  const found = `The column ${column.heading} puts ${Math.round(share * rows.length)} of the ${rows.length} items in ${counted(members.length, "set")}`;
  const none = mistakenNone(sets, rows);
  if (none !== undefined) {
    const note = `${found}, but a spec would take "${none}" for one more. This one treats each item alone. For a spec with sets, leave those cells blank and start again.`;
    return { remarks: [{ note, lines: [] }, ...remarks] };
  }
  const category = stimulusCategory(survey, sets);
  const heading = category?.column.heading ?? "";
  const note = `${found}, so the form has sets too, of the bank's usual sizes.`;
  return {
    sets: {
      ...sets,
      decision: { note, lines: [] },
      category: category && named(category, chosen, /stim|passage/i.test(heading) ? heading : `stimulus ${heading}`),
      placeholder: named({ name: "", column, levels: [] }, chosen, "stimulus kind").name,
    },
    remarks,
  };
}

function tableOf(items: Item[]): Pick<Plan, "a" | "b" | "c" | "items"> {
  const [slopes, locations] = [items.map(({ a }) => a), items.map(({ b }) => b)];
  const [slopeCount, locationCount] = items.length < 150 ? [3, 4] : items.length < 600 ? [4, 5] : [4, 7];
  const isConstant = slopes.every((slope) => slope === slopes[0]);
  const a = isConstant ? undefined : slopeEdgesOf(slopes, slopeCount);
  const b = locationEdgesOf(locations, locationCount);
  const inside = items.filter((item) => covers(b, item.b) && (!a || covers(a, item.a)));
  const floors = items.map(({ c }) => c).filter((c) => c > 0);
  const c = floors.length > 0 ? roundTo(mean(floors), 0.01) : undefined;
  return { a: a ?? (slopes[0] === 1 ? undefined : slopes[0]), b, c, items: inside };
}

/** Costs tell levels apart only as far as the bank has the items to show a difference. */
function collapsed(categories: Category[], itemCount: number, ranges: Plan["a"][]): string[] {
  let pools = ranges.reduce<number>(
    (product, range) => product * (typeof range === "object" ? range.length - 1 : 1),
    1,
  );
  return categories.flatMap(({ name, levels }) => {
    const rarest = Math.min(...levels.map(({ rows }) => rows.length));
    if (Math.min(itemCount / levels.length, 2 * rarest) < ITEMS_A_POOL * pools) return [name];
    pools *= levels.length;
    return [];
  });
}

/** The model needs a few batches, and a date that differs for nearly every item names none. */
function batchColumn({ columns }: Survey, rows: number[]): Column | undefined {
  return [...columnsFor(columns, "batch"), ...columnsFor(columns, "occasion")].find((column) => {
    const { length } = levelsOf(column, rows);
    return length >= LEAST_BATCHES && length <= rows.length / ITEMS_A_POOL;
  });
}

function lengthOf(survey: Survey, rows: number[], itemCount: number): Pick<Plan, "length" | "booklet"> {
  const [booklet] = columnsFor(survey.columns, "booklet");
  const forms = booklet ? levelsOf(booklet, rows).map((level) => firstRows(survey, level.rows).length) : [];
  const printed = forms.length > 1 ? quantile(forms, 0.5) : 0;
  if (printed >= 5 && printed <= 200) return { length: printed, booklet };
  return { length: Math.min(USUAL_LENGTH, itemCount, Math.max(10, roundTo(itemCount / 3, 5))) };
}
