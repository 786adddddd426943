// The first shape of an order: the cheapest whose average yield, with the stock, fills the forms in fractions.

import { sumOf } from "@ibd/common";
import type { Form, Requirement } from "@ibd/language";
import { addEntries, countsOf, linesOfPart, mostItems } from "@ibd/optimise";
import type { Problem } from "@ibd/problem";
import { expandColumns, type Program, ProgramBuilder, solveRelaxation, type Task } from "@ibd/solver";
import { placesOf, relaxedModelOf } from "./capacity.ts";
import { Catalogue } from "./catalogue.ts";
import type { Delivery, Writers } from "./delivery.ts";
import { ORDER_EFFORT } from "./effort.ts";

const SEED = 1;
/** The items to order for a stimulus that are tried, as multiples of what a set needs. */
const SET_SIZES = [1, 1.3, 1.7, 2.2, 3, 4.5];
/** In standard deviations of the number of items that a set keeps. */
const SET_RESERVE = 1.5;
/** The items of the average delivery that are in sets, unless an even share of each kind is more. */
const MOST_IN_SETS = 2000;

export type Average =
  | { catalogue: Catalogue; amounts: number[] }
  /** Finds the lines that typical items cannot meet together. Absent after numerical trouble. */
  | { lines?: Task<Requirement[]> };

/** For `multiple` times the planned forms. With sets, it also chooses how many items to order for each stimulus. */
export function* averageOrder(writers: Writers, multiple: number): Task<Average> {
  const { problem, lots } = writers;
  const needed = setSizeOf(problem);
  const sizes = needed > 0 ? [...new Set(SET_SIZES.map((times) => Math.ceil(times * needed)))] : [0];
  let best: Average = {};
  let isSafe = false;
  for (const size of sizes) {
    const catalogue = new Catalogue(problem, lots, size);
    const delivery = writers.typical(sampleOf(catalogue), SEED, ORDER_EFFORT.average.drawsForEach);
    yield;
    const found = yield* cheapestFor(delivery, catalogue, multiple);
    if (!("amounts" in found)) {
      if (!("amounts" in best)) best = found;
      continue;
    }
    // Beyond the best size the cost only rises.
    if (isSafe && "amounts" in best && catalogue.costOf(found.amounts) >= catalogue.costOf(best.amounts)) break;
    best = found;
    isSafe = keptInSet(delivery, catalogue, found.amounts) >= needed;
  }
  return best;
}

/**
 * The items that a set keeps even with bad luck. An average does not show that sets with no reserve are often too small,
 * and the later steps can only make up for that with more sets.
 */
function keptInSet(
  { problem, lots: ofPieces, order }: Delivery,
  { lots, setSize }: Catalogue,
  amounts: number[],
): number {
  const isInSet = (lot: number): boolean => lots[lot]?.set !== undefined;
  const ordered = sumOf(amounts, (amount, lot) => (isInSet(lot) ? amount : 0));
  if (ordered === 0) return Infinity;
  const ofItems = ofPieces.slice(0, problem.stock?.items.length).filter(isInSet);
  const share = Math.min(1, sumOf(ofItems, (lot) => amounts[lot] / order[lot]) / ordered);
  return Math.round(setSize * share - SET_RESERVE * Math.sqrt(setSize * share * (1 - share)));
}

/** The most that a set of any form must hold, as far as is plain to see. 0 without sets. */
function setSizeOf({ spec }: Problem): number {
  const leastOf = (lines: Requirement[]): number =>
    Math.max(
      0,
      ...lines
        .filter(({ measure }) => measure.kind === "count" || measure.kind === "length")
        .map(({ bound }) => bound.lower),
    );
  const neededBy = (form: Form): number => {
    const ofSets = form.requirements.filter(({ part }) => part?.kind === "set");
    const inSets =
      leastOf(form.requirements.filter(({ part }) => !part)) -
      (form.sets?.allowsDiscrete ? mostItems(linesOfPart(form, "discrete")) : 0);
    return Math.max(1, leastOf(ofSets), inSets / Math.max(1, mostItems(linesOfPart(form, "stimuli"))));
  };
  return Math.max(0, ...spec.forms.filter(({ sets, copies }) => sets && copies > 0).map(neededBy));
}

/**
 * How many of each lot stand for all that it may yield. An item serves no more than its stimulus does, so the order can give
 * a stimulus no more of a kind than the sample does. Each gets enough of every kind to fill it, if there is room for that.
 */
function sampleOf({ lots, setSize }: Catalogue): number[] {
  const { inAll, least, most } = ORDER_EFFORT.average;
  const inSets = lots.filter(({ set }) => set !== undefined).length;
  const kinds = inSets / lots.filter(({ kind }) => kind === "stimulus").length;
  const piecesForOne = sumOf(lots, ({ kind, set }) => (kind === "stimulus" ? 1 + setSize : Number(set === undefined)));
  const each = Math.max(least, Math.min(most, Math.floor(inAll / piecesForOne)));
  const stimuli = Math.max(least, Math.min(each, Math.floor(MOST_IN_SETS / (inSets * setSize))));
  const ofKind = Math.max(
    Math.ceil((stimuli * setSize) / kinds),
    Math.min(stimuli * setSize, Math.floor(MOST_IN_SETS / inSets)),
  );
  return lots.map(({ kind, set }) => (kind === "stimulus" ? stimuli : set === undefined ? each : ofKind));
}

/** Ordering y of a lot that the delivery has n of makes y ÷ n of each of those pieces available. */
function* cheapestFor(delivery: Delivery, catalogue: Catalogue, multiple: number): Task<Average> {
  const model = relaxedModelOf(delivery);
  const { rowLower, rowUpper, upper } = model.program;
  const builder = new ProgramBuilder();
  const places = placesOf(model);
  const scaled = new Set(places.flatMap(({ scopes }) => scopes.flat().flatMap(({ rows }) => [...rows.values()])));
  const supplies = catalogue.lots.map((): number[] => []);
  const supply = (piece: number, row: number, most: number): void => {
    const lot = delivery.lots[piece];
    supplies[lot].push(row, -most / delivery.order[lot]);
  };
  const ofRows = new Map(
    [...model.stockRows].flatMap((row, piece) => (row >= 0 && delivery.lots[piece] >= 0 ? [[row, piece]] : [])),
  );
  for (const [row, lower] of rowLower.entries()) {
    const [piece, times] = [ofRows.get(row), scaled.has(row) ? multiple : 1];
    builder.addRow(times * lower, piece === undefined ? times * rowUpper[row] : 0);
    if (piece !== undefined) supply(piece, row, rowUpper[row]);
  }
  const pieceOf = new Map(places.flatMap(({ pieces }) => pieces.map(({ piece, column }) => [column, piece])));
  const { items = [], stimuli = [] } = delivery.problem.stock ?? {};
  const matrix = expandColumns(model.program, [...upper.keys()]);
  for (const [column, most] of upper.entries()) {
    for (let entry = matrix.start[column]; entry < matrix.start[column + 1]; entry++)
      builder.addEntry(matrix.row[entry], matrix.value[entry]);
    const piece = pieceOf.get(column) ?? -1;
    const isOrdered = delivery.lots[piece] >= 0;
    if (isOrdered && model.stockRows[piece] < 0) {
      const row = builder.addRow(-Infinity, 0);
      builder.addEntry(row, 1);
      supply(piece, row, most);
    }
    const isInHand = piece >= 0 && !(items[piece] ?? stimuli[piece - items.length]).isAnchor;
    builder.endColumn(0, { upper: isOrdered ? Infinity : isInHand ? most : multiple * most, isWhole: false });
  }
  const { entries, lineOf } = catalogue.addRows(builder);
  const columns = catalogue.lots.map(({ cost }, lot) => {
    addEntries(builder, [...supplies[lot], ...entries[lot]]);
    return builder.endColumn(cost, { isWhole: false });
  });
  yield;
  const program = builder.build();
  const root = yield* solveRelaxation(program);
  if (root.status === "optimal") {
    const amounts = countsOf(root.solution);
    return { catalogue, amounts: columns.map((column) => Math.max(0, amounts.get(column) ?? 0)) };
  }
  const ofForms = model.sums.flatMap(({ sum, rows }) =>
    [...rows.values()].map((row) => [row, sum.requirement] as const),
  );
  return {
    lines: root.status === "infeasible" ? neededOf(program, new Map([...ofForms, ...lineOf]), root.ray) : undefined,
  };
}

/** Of the lines that a program's proof of infeasibility leans on, those without any one of which it would have a solution. */
function* neededOf(
  program: Program,
  lineOf: Map<number, Requirement | undefined>,
  ray: Float64Array,
): Task<Requirement[]> {
  let lines = [...new Set([...lineOf].flatMap(([row, line]) => (line && ray[row] !== 0 ? line : [])))];
  for (const line of lines) {
    const rest = lines.filter((other) => other !== line);
    const isFree = (row: number): boolean => {
      const own = lineOf.get(row);
      return own !== undefined && !rest.includes(own);
    };
    const rowLower = program.rowLower.map((limit, row) => (isFree(row) ? -Infinity : limit));
    const rowUpper = program.rowUpper.map((limit, row) => (isFree(row) ? Infinity : limit));
    if ((yield* solveRelaxation({ ...program, rowLower, rowUpper })).status === "infeasible") lines = rest;
  }
  return lines;
}
