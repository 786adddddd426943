// Where the rows and columns of a form go. The compact model that we solve and the plain one that we export differ
// only in their site.
import type { CellCount, Costs, Problem } from "@ibd/problem";
import type { ProgramBuilder, Solution } from "@ibd/solver";
import { addBlock, type Block, readBlock } from "./block.ts";
import { Priority, type SumRows } from "./sums.ts";

/** Reads something from the columns of a solution that are not zero. */
export type Reader<Value> = (counts: Map<number, number>) => Value;

/** Items that count in the same rows: a whole form's, those in no set, or those of some sets. */
interface Holder {
  name: string;
  sums: SumRows[];
  /** A limit on their number that the sums imply. */
  most: number;
  costs: Costs;
  role: "form" | "discrete" | "set";
}

/** What other forms do to the stock. Pieces are numbered in one run: the items, and then the stimuli. */
export interface StockTies {
  /** How many copies may hold each piece. */
  most: Float64Array;
  /** Row, amount, row, amount: in the rows across the forms. */
  entriesOf: (piece: number) => number[];
}

/** The rows that the pieces of a form count in, apart from those of its sets. */
export interface Intake {
  items: SumRows[];
  discrete: SumRows[];
  stimuli: SumRows[];
  /** By piece of stock: row, amount, row, amount. */
  rules: Map<number, number[]>;
}

export function emptyIntake(): Intake {
  return { items: [], discrete: [], stimuli: [], rules: new Map() };
}

/** What the columns of a program stand for. */
export interface Ledger {
  holders: (Holder & { block: Block })[];
  pieces: { piece: number; column: number }[];
  newStimuli: { cell: number; column: number }[];
}

export interface Site {
  builder: ProgramBuilder;
  problem: Problem;
  /** Leaves out the sums that serve only for branching. */
  isRelaxed?: boolean;
  /** So many copies of the form are added up; 1 when left out. */
  copies?: number;
  /** Opens the row of every combination at once, for when not every cell gets a column, or stock does too. */
  opensAllRows?: boolean;
  stockTies?: StockTies;
  /** Filled in with the form's own rows. */
  intake?: Intake;
  /** The rows of other forms, in which this one's pieces count too. */
  fed?: Intake;
  /** For new stimuli that several copies may share: the part of the cost that each use bears, and the rows of uses. */
  sharedStimuli?: { reuse: number; sums: SumRows[] };
  /** What each cost is multiplied by, where one copy stands for several; 1 when left out. */
  weight?: number;
  addItems: (holder: Holder) => Reader<CellCount[]>;
  /** Every sum is listed here, with the name of what it is summed over. */
  scopes: { name: string; sums: SumRows[]; over?: "sets" | "cells" }[];
  ledger?: Ledger;
  /** For an export: what the rows and columns that belong to no sum stand for. */
  names?: { rows: Map<number, string>; columns: Map<number, string> };
}

export function countsOf(solution: Solution): Map<number, number> {
  return new Map(solution.columns.map((column, index) => [column, solution.values[index]]));
}

export function compactSite(builder: ProgramBuilder, problem: Problem, isRelaxed: boolean = false): Site {
  const { cells, response } = problem;
  const ledger: Ledger = { holders: [], pieces: [], newStimuli: [] };
  const addItems: Site["addItems"] = (holder) => {
    const { sums, most, costs, role } = holder;
    const supply = { cells, response, unitCosts: costs.unit };
    const block = addBlock(builder, supply, sums, most, role === "form" ? Priority.parameter : Priority.set);
    ledger.holders.push({ ...holder, block });
    return (counts) => readBlock(block, counts);
  };
  return { builder, problem, isRelaxed, addItems, scopes: [], ledger, opensAllRows: problem.stock !== undefined };
}
