// A bound from the relaxation in which only the number of things written at each price is whole. That small program lifts
// the bound most where little is written, or where `reuse` leaves fractions of items, or where a limit on overlap keeps
// items from being used in full.
import { pairsOf, remembered } from "@ibd/common";
import { expandColumns, type Program, ProgramBuilder, type RelaxedOptimum } from "@ibd/solver";
import { TIED_EFFORT } from "../../effort.ts";
import type { Block } from "../../model/block.ts";
import { addEntries } from "../../model/sides.ts";
import type { TiedModel } from "../../model/tied-model.ts";

/** Its solutions below `ceiling` include every blueprint that costs less. Nothing where it would be too large. */
export function priceProgram(model: TiedModel, root: RelaxedOptimum, ceiling: number): Program | undefined {
  const { program, reuse, surplus, overlapRow } = model;
  // A column is used at least once or not at all, except that the uses which shared items have to spare count as surplus.
  const reach = (ceiling - root.bound) * (surplus ? reuse : 1);
  const isInReach = (column: number): boolean => program.upper[column] > 0 && root.reducedCosts[column] <= reach;
  const columns = [...program.cost.keys()].filter(
    (column) => isInReach(column) || !program.isWhole[column] || (surplus && program.cost[column] === 0),
  );
  if (columns.length > TIED_EFFORT.mostPricedColumns) return undefined;

  const builder = new ProgramBuilder();
  for (const [row, lower] of program.rowLower.entries()) builder.addRow(lower, program.rowUpper[row]);
  const { uses, isShared } = usesOf(model);
  // Dividing a price by `reuse` and multiplying it again leaves rounding in the last digit.
  const priceOf = (column: number): number => Number((program.cost[column] * uses[column]).toPrecision(15));
  const isPaired = (column: number): boolean => overlapRow !== undefined && isShared[column] === 1;
  const rungOf = rungsFor(columns.filter(isPaired).map(priceOf));
  const [rows, pairedRows] = [new Map<number, number>(), new Map<number, number>()];
  const matrix = expandColumns(program, columns);
  const isSurplus = new Set(overlapRow === undefined ? [] : surplus?.holders.flatMap(({ block }) => columnsOf(block)));
  for (const [index, column] of columns.entries()) {
    for (let entry = matrix.start[index]; entry < matrix.start[index + 1]; entry++)
      builder.addEntry(matrix.row[entry], matrix.value[entry]);
    // Under a limit on overlap, the uses that are left over are paid for with their items, so surplus must be free.
    const price = isSurplus.has(column) ? 0 : isPaired(column) ? rungOf(priceOf(column)) : priceOf(column);
    const own = isPaired(column) ? pairedRows : rows;
    if (price > 0)
      builder.addEntry(
        remembered(own, price, () => builder.addRow(-Infinity, 0)),
        1 / uses[column],
      );
    const aboveRung = isPaired(column) ? Math.max(0, priceOf(column) - price) / reuse : 0;
    builder.endColumn(aboveRung, { lower: program.lower[column], upper: program.upper[column], isWhole: false });
  }
  const isLadder = reuse > 1 || model.stimulusReuse > 1;
  addPrices(builder, rows, isLadder, [{ share: 1, entries: [] }]);
  // An item that is used so many times provides that share of its uses, and so many pairs of forms share it.
  const levels = Array.from({ length: reuse }, (_, less) => ({
    share: (less + 1) / reuse,
    entries: [overlapRow ?? 0, pairsOf(less + 1)],
  }));
  if (pairedRows.size * reuse > TIED_EFFORT.mostPricedColumns) return undefined;
  addPrices(builder, pairedRows, isLadder, levels);
  return rows.size <= TIED_EFFORT.mostPrices ? builder.build() : undefined;
}

/** `rows` are by price. Each level is a whole column, for things that provide that share of what one can. */
function addPrices(
  builder: ProgramBuilder,
  rows: Map<number, number>,
  isLadder: boolean,
  levels: { share: number; entries: number[] }[],
): void {
  const ladder = [...rows].sort(([left], [right]) => left - right);
  for (const [rung, [price, row]] of ladder.entries()) {
    for (const { share, entries } of levels) {
      addEntries(builder, [row, -share, ...entries]);
      builder.endColumn(price);
    }
    // A column has the price of the cheapest cell that would do for its form, but may share another form's dearer item.
    if (!isLadder || rung === 0) continue;
    builder.addEntry(row, 1);
    builder.addEntry(ladder[rung - 1][1], -1);
    builder.endColumn(0, { isWhole: false });
  }
}

/** Rounds a price down to one of a few. Each use then bears its share of the rest. */
function rungsFor(prices: number[]): (price: number) => number {
  const sorted = [...new Set(prices)].sort((left, right) => left - right);
  const stride = Math.ceil(sorted.length / TIED_EFFORT.mostPairedPrices);
  const rungs = new Map(sorted.map((price, place) => [price, sorted[place - (place % stride)]]));
  return (price) => rungs.get(price) ?? 0;
}

function columnsOf({ tiers, quantities }: Block): number[] {
  return tiers.flatMap(({ firstColumn }) => quantities.map((_, place) => firstColumn + place));
}

/** By column: how many of it one written thing provides, and whether it is of items in no set that copies may share. */
function usesOf({ program, places, reuse, stimulusReuse }: TiedModel): { uses: Int32Array; isShared: Uint8Array } {
  const [uses, isShared] = [new Int32Array(program.cost.length).fill(1), new Uint8Array(program.cost.length)];
  for (const { role, block } of places.flatMap(({ holders }) => holders)) {
    for (const { firstColumn } of role === "set" ? [] : block.tiers) {
      uses.fill(reuse, firstColumn, firstColumn + block.quantities.length);
      isShared.fill(1, firstColumn, firstColumn + block.quantities.length);
    }
  }
  for (const { column } of places.flatMap(({ newStimuli }) => newStimuli)) uses[column] = stimulusReuse;
  return { uses, isShared };
}
