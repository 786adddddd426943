// Draws every copy of every form, trial by trial, so that an item which copies share lands in one place for them all.
import { type Random, remembered, seededRandom } from "@ibd/common";
import type { Form } from "@ibd/language";
import { needsLabels, type Problem, reuseOf, type Selection, usageOf } from "@ibd/problem";
import type { Solved } from "../solved.ts";
import { type DrawnCopy, drawnCopyOf, drawPiece, type Piece } from "./draw.ts";
import { type Judge, judgeOf } from "./simulate.ts";

/** Copies that hold the same kinds of item. They take turns in one `copy`. */
export interface DrawnLayout extends Judge {
  copies: number;
  selection: Selection;
  copy: DrawnCopy;
  /** Overwrites `copy` with the next of them. */
  draw: () => void;
}

/** A trial is `restart`, and then a draw for each copy of each layout, in order. */
export interface DrawnBlueprint {
  forms: { form: Form; layouts: DrawnLayout[] }[];
  restart: () => void;
  /** Whether copies may hold the same new items. */
  shares: boolean;
  /** By cell, where copies share items in no set and have no labels: the first so many that are dealt are all there are. */
  distinct: Map<number, number>;
}

export function drawnBlueprintOf(problem: Problem, solved: Solved, seed: number): DrawnBlueprint {
  const random = seededRandom(seed);
  const distinct = distinctItemsOf(problem, solved);
  const numbersOfItem = problem.spec.items.attributes.filter(({ kind }) => kind === "intervals").length;
  const circles = new Map([...distinct].map(([cell, count]) => [cell, circleOf(count * numbersOfItem, random)]));
  // A labelled piece has a circle of its own, so every copy that holds it gets the same numbers.
  const ofLabels = new Map<number, Circle>();
  const sourceOf = ({ label, ranges }: Piece): Random =>
    label === undefined ? random : remembered(ofLabels, label, () => circleOf(ranges.length, random)).next;
  const forms = solved.forms.map(({ form, layouts }) => ({
    form,
    layouts: layouts.map(({ copies, selection }) => {
      const copy = drawnCopyOf(problem, form, selection);
      const draws = [
        ...copy.shareable.map(({ cell, piece }) => ({ piece, source: circles.get(cell)?.next ?? sourceOf(piece) })),
        ...copy.own.map((piece) => ({ piece, source: sourceOf(piece) })),
      ];
      const draw = (): void => {
        for (const { piece, source } of draws) drawPiece(piece, source);
      };
      return { copies, selection, copy, draw, ...judgeOf(problem, form, selection, copy) };
    }),
  }));
  const restart = (): void => {
    for (const circle of [...circles.values(), ...ofLabels.values()]) circle.restart();
  };
  return { forms, restart, shares: circles.size + ofLabels.size > 0, distinct };
}

/** The random numbers of one cell's items. They come round again once every item has been dealt. */
interface Circle {
  next: Random;
  restart: () => void;
}

function circleOf(size: number, random: Random): Circle {
  const numbers = new Float64Array(size);
  let dealt = 0;
  return {
    next: () => {
      if (dealt < size) numbers[dealt] = random();
      return numbers[dealt++ % size];
    },
    restart: () => {
      dealt = 0;
    },
  };
}

/** Empty when no item is shared, or labels say which are. */
function distinctItemsOf(problem: Problem, { tied }: Solved): Map<number, number> {
  if (!tied?.incumbent || reuseOf(problem) === 1 || needsLabels(problem.spec)) return new Map();
  const { needs } = usageOf(problem, tied.incumbent.plan.copies.flat());
  return new Map(needs.map(({ cell, count }) => [cell, count]));
}
