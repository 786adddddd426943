// All that a blueprint has written in one trial, each item and stimulus once, as pieces for the stock.
import { type Random, remembered, seededRandom, subSeed } from "@ibd/common";
import { type CellCount, type Problem, profileOf, type StockPiece } from "@ibd/problem";
import type { Task } from "@ibd/solver";
import type { Solved } from "../solved.ts";
import { drawPiece, newPieceOf, type Piece } from "./draw.ts";
import { type DrawnLayout, drawnBlueprintOf } from "./draw-blueprint.ts";

export interface Written {
  /** Whether every form holds as the blueprint arranged it. */
  holds: boolean;
  /** The `stimulus` of an item is its place among those in stock, followed by these. */
  items: StockPiece[];
  stimuli: StockPiece[];
}

/** Each call of the answer is the next trial of `simulateBlueprint` with that seed. */
export function writtenDrawsOf(
  problem: Problem,
  solved: Solved,
  spare: CellCount[],
  seed: number,
): () => Task<Written> {
  const { forms, restart, distinct } = drawnBlueprintOf(problem, solved, seed);
  // Items that no form holds have random numbers of their own, so that they change no other draw.
  const random = seededRandom(subSeed(seed, 0));
  return function* () {
    const delivery = new Delivery(problem, new Map(distinct), random);
    let holds = true;
    restart();
    for (const layout of forms.flatMap(({ layouts }) => layouts)) {
      for (let copy = 0; copy < layout.copies; copy++) {
        layout.draw();
        holds &&= layout.judge();
        delivery.addCopy(layout);
        yield;
      }
    }
    delivery.addSurplus(solved.tied?.incumbent?.plan.surplus ?? []);
    delivery.addSpare(spare);
    return { holds, items: delivery.items, stimuli: delivery.stimuli };
  };
}

class Delivery {
  readonly items: StockPiece[] = [];
  readonly stimuli: StockPiece[] = [];
  /** By label: the place of a piece in its list. */
  private readonly places = new Map<number, number>();

  /** `undealt` is by cell: how many more of its items in no set are not ones that came before. No entry means all. */
  constructor(
    private readonly problem: Problem,
    private readonly undealt: Map<number, number>,
    private readonly random: Random,
  ) {}

  addCopy({ copy, selection }: DrawnLayout): void {
    for (const piece of copy.discrete) {
      if (piece.cell === undefined) continue;
      const left = this.undealt.get(piece.cell) ?? Infinity;
      this.undealt.set(piece.cell, left - 1);
      if (left > 0) this.add(this.items, piece);
    }
    const inStock = this.problem.stock?.stimuli.length ?? 0;
    for (const { set, stimulus, items } of copy.sets) {
      const place = this.add(this.stimuli, stimulus);
      const home = place === undefined ? selection.sets?.[set - 1].stockStimulus : inStock + place;
      for (const piece of items) this.add(this.items, piece, home);
    }
  }

  addSurplus(surplus: CellCount[]): void {
    for (const { cell, count } of surplus) for (let item = 0; item < count; item++) this.addFresh(cell);
  }

  /** A blueprint gives them no stimuli, so each goes where an item that it stands in for does, at even steps. */
  addSpare(spare: CellCount[]): void {
    const needed = [...this.items];
    const byCell = new Map<number, StockPiece[]>();
    for (const item of needed) remembered(byCell, item.cell, (): StockPiece[] => []).push(item);
    const counts = new Map<number, number>();
    for (const { cell, count } of spare) counts.set(cell, (counts.get(cell) ?? 0) + count);
    for (const [cell, count] of counts) {
      // One that was passed to another writer may be alone in its cell.
      const fellows = byCell.get(cell) ?? needed;
      for (let item = 0; item < count; item++)
        this.addFresh(cell, fellows[Math.floor(((item + 0.5) * fellows.length) / count)]?.stimulus);
    }
  }

  private addFresh(cell: number, stimulus?: number): void {
    const { cells } = this.problem;
    const piece = newPieceOf(cells.table, cell, profileOf(cells, cell));
    drawPiece(piece, this.random);
    this.add(this.items, piece, stimulus);
  }

  /** Gives its place in the list, or nothing for stock. Its values are copied, since the next draw overwrites them. */
  private add(list: StockPiece[], { cell, label, profile }: Piece, stimulus?: number): number | undefined {
    if (cell === undefined) return undefined;
    const append = (): number =>
      list.push({ id: "", cell, profile: { ...profile, values: [...profile.values] }, isAnchor: false, stimulus }) - 1;
    return label === undefined ? append() : remembered(this.places, label, append);
  }
}
