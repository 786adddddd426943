// How many times the planned forms a delivery supports, in fractions of items. From 1 up, its relaxation has a solution.
// Unlike a yes or a no, this tells how near a delivery came, and its duals tell what more of each lot would bring.

import type { Requirement } from "@ibd/language";
import { addEntries, buildTiedModel, fromStock, isOfBlueprint, type TiedModel, withoutOverlap } from "@ibd/optimise";
import { expandColumns, type Program, ProgramBuilder, solveRelaxation, type Task } from "@ibd/solver";
import type { Delivery } from "./delivery.ts";

/** More is of no interest, and forms with only upper bounds would have no end. */
export const MOST_MULTIPLE = 3;

/** A line is to blame only if the multiple would be greater by this share without it. */
const LEAST_RELIEF = 0.005;

export interface Measured {
  multiple: number;
  /** By piece: what the multiple would gain with one more like it. */
  worth: Float64Array;
}

/** All the copies of each form added up, over a delivery. Overlap is left to the trials in whole items. */
export function relaxedModelOf({ problem }: Delivery): TiedModel {
  const { forms, limits } = withoutOverlap(fromStock(problem));
  return buildTiedModel(
    problem,
    forms.map((form) => ({ form, copies: form.copies })),
    limits,
    true,
  );
}

export function placesOf({ places, commons }: TiedModel): TiedModel["places"] {
  return [...places, ...commons.flatMap((place) => place ?? [])];
}

export class Capacity {
  private readonly model: TiedModel;
  private readonly program: Program;
  /** By row of the model: the row of its upper side, where that had to be a second one. */
  private readonly upperRows = new Map<number, number>();

  constructor(readonly delivery: Delivery) {
    this.model = relaxedModelOf(delivery);
    this.program = this.scaledProgram();
  }

  /** `shares` has, by lot, how much of each of its pieces there is; all of it by default. */
  *measure(shares?: number[]): Task<Measured> {
    const { model, program, delivery } = this;
    const pieces = placesOf(model).flatMap((place) => place.pieces);
    const [upper, rowUpper] = [program.upper.slice(), program.rowUpper.slice()];
    const shareOf = (piece: number): number => shares?.[delivery.lots[piece]] ?? 1;
    for (const { piece, column } of pieces) upper[column] *= shareOf(piece);
    for (const [piece, row] of model.stockRows.entries()) if (row >= 0) rowUpper[row] *= shareOf(piece);
    const root = yield* solveRelaxation({ ...program, upper, rowUpper });
    const worth = new Float64Array(delivery.lots.length);
    // Nothing at all is always a solution, so only numerical trouble leaves none. That counts as a delivery that fails.
    if (root.status !== "optimal") return { multiple: 0, worth };
    for (const { piece, column } of pieces)
      worth[piece] += Math.max(0, -root.reducedCosts[column]) * program.upper[column];
    for (const [piece, row] of model.stockRows.entries())
      if (row >= 0) worth[piece] += Math.abs(root.duals[row]) * program.rowUpper[row];
    return { multiple: -root.solution.cost, worth };
  }

  /** The line without which the multiple would be greatest. If none makes a difference, there are simply too few items. */
  *bottleneck(): Task<Requirement | undefined> {
    const { model, program, upperRows } = this;
    const lines = [...new Set(model.sums.flatMap(({ sum }) => sum.requirement ?? []))].filter(
      (line) => !isOfBlueprint(line),
    );
    const isSize = ({ measure, part, per, filter }: Requirement): boolean =>
      measure.kind === "length" || (measure.kind === "count" && part !== undefined && per.length === 0 && !filter);
    let best = { line: lines.find(isSize), multiple: (yield* this.measure()).multiple * (1 + LEAST_RELIEF) };
    for (const line of lines.filter((own) => !isSize(own))) {
      const [rowLower, rowUpper] = [program.rowLower.slice(), program.rowUpper.slice()];
      const rows = model.sums.flatMap(({ sum, rows: own }) => (sum.requirement === line ? [...own.values()] : []));
      for (const row of [...rows, ...rows.flatMap((own) => upperRows.get(own) ?? [])])
        [rowLower[row], rowUpper[row]] = [-Infinity, Infinity];
      const root = yield* solveRelaxation({ ...program, rowLower, rowUpper });
      if (root.status === "optimal" && -root.solution.cost > best.multiple)
        best = { line, multiple: -root.solution.cost };
    }
    return best.line;
  }

  /** A row's bounds are multiplied by the multiple, which is the last column: L·m ≤ sum ≤ U·m. */
  private scaledProgram(): Program {
    const { model, upperRows } = this;
    const { rowLower, rowUpper, upper } = model.program;
    const builder = new ProgramBuilder();
    const scaled = new Set(
      placesOf(model).flatMap(({ scopes }) => scopes.flat().flatMap(({ rows }) => [...rows.values()])),
    );
    const ofMultiple: number[] = [];
    for (const [row, lower] of rowLower.entries()) {
      const side = lower > -Infinity ? lower : rowUpper[row];
      if (!scaled.has(row) || !Number.isFinite(side)) builder.addRow(lower, rowUpper[row]);
      else
        ofMultiple.push(
          builder.addRow(lower > -Infinity ? 0 : -Infinity, side === rowUpper[row] ? 0 : Infinity),
          -side,
        );
    }
    for (const row of [...scaled].filter(
      (own) => rowLower[own] > -Infinity && rowLower[own] < rowUpper[own] && rowUpper[own] < Infinity,
    )) {
      upperRows.set(row, builder.addRow(-Infinity, 0));
      ofMultiple.push(builder.rowCount - 1, -rowUpper[row]);
    }
    const { items = [], stimuli = [] } = this.delivery.problem.stock ?? {};
    const isLimited = new Uint8Array(upper.length);
    for (const { piece, column } of placesOf(model).flatMap((place) => place.pieces))
      isLimited[column] = Number(!(items[piece] ?? stimuli[piece - items.length]).isAnchor);
    const matrix = expandColumns(model.program, [...upper.keys()]);
    for (const [column, most] of upper.entries()) {
      for (let entry = matrix.start[column]; entry < matrix.start[column + 1]; entry++) {
        builder.addEntry(matrix.row[entry], matrix.value[entry]);
        const second = upperRows.get(matrix.row[entry]);
        if (second !== undefined) builder.addEntry(second, matrix.value[entry]);
      }
      builder.endColumn(0, { upper: isLimited[column] ? most : MOST_MULTIPLE * most, isWhole: false });
    }
    addEntries(builder, ofMultiple);
    builder.endColumn(-1, { upper: MOST_MULTIPLE, isWhole: false });
    return builder.build();
  }
}
