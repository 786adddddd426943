// Decides which new things of one cell are the same, where a search has only said how many each copy holds.
import { remembered, sumOf } from "@ibd/common";
import { type Form, isModule, panelsOf } from "@ibd/language";
import type { CellCount } from "./problem.ts";

/** Ask it for the things of each hand in turn. */
interface Dealer {
  next: (cell: number) => number;
}

/** `hands` has what each copy of the forms is to get, and `reserve` gives the first of so many fresh labels. */
export function dealerFor(
  forms: Form[],
  hands: CellCount[][],
  reuse: number,
  reserve: (count: number) => number,
): Dealer {
  return forms.some(isModule)
    ? new AlongRoutes(hands, routesAmong(forms), reuse, reserve)
    : new Circles(hands, reuse, reserve);
}

interface Circle {
  size: number;
  dealt: number;
  /** Its lowest label, once it has been needed. */
  first?: number;
}

/** Gives the things of each cell out in a circle, which takes the fewest of them. */
class Circles {
  private readonly circles = new Map<number, Circle>();

  constructor(
    hands: CellCount[][],
    reuse: number,
    private readonly reserve: (count: number) => number,
  ) {
    const totals = new Map<number, number>();
    for (const { cell, count } of hands.flat()) {
      const circle = remembered(this.circles, cell, (): Circle => ({ size: 0, dealt: 0 }));
      const total = (totals.get(cell) ?? 0) + count;
      totals.set(cell, total);
      circle.size = Math.max(circle.size, count, Math.ceil(total / reuse));
    }
  }

  next(cell: number): number {
    const circle = remembered(this.circles, cell, (): Circle => ({ size: 1, dealt: 0 }));
    circle.first ??= this.reserve(circle.size);
    return circle.first + (circle.dealt++ % circle.size);
  }
}

/** Gives the things of each cell out so that none is twice on a route. Each goes first where most are still needed. */
class AlongRoutes {
  /** By cell: the labels for each hand in turn. */
  private readonly dealt = new Map<number, Iterator<number, undefined>>();

  /** `routes` are lists of hands. */
  constructor(hands: CellCount[][], routes: number[][], reuse: number, reserve: (count: number) => number) {
    const through = hands.map((_, hand) => [[hand], ...routes.filter((route) => route.includes(hand))]);
    const needs = new Map<number, Map<number, number>>();
    for (const [hand, counts] of hands.entries())
      for (const { cell, count } of counts) remembered(needs, cell, () => new Map<number, number>()).set(hand, count);
    for (const [cell, left] of needs) {
      const labels = new Map([...left.keys()].map((hand): [number, number[]] => [hand, []]));
      const loadOf = (hand: number): number =>
        Math.max(...through[hand].map((route) => sumOf(route, (other) => left.get(other) ?? 0)));
      while (left.size > 0) {
        const [label, holders]: [number, number[]] = [reserve(1), []];
        const loads = new Map([...left.keys()].map((hand) => [hand, loadOf(hand)]));
        for (const [hand] of [...loads].sort(([, first], [, second]) => second - first)) {
          const meets = (other: number): boolean => through[hand].some((route) => route.includes(other));
          if (holders.length < reuse && !holders.some(meets)) holders.push(hand);
        }
        for (const hand of holders) {
          labels.get(hand)?.push(label);
          left.set(hand, (left.get(hand) ?? 0) - 1);
          if (left.get(hand) === 0) left.delete(hand);
        }
      }
      this.dealt.set(cell, [...labels.values()].flat().values());
    }
  }

  next(cell: number): number {
    return this.dealt.get(cell)?.next().value ?? -1;
  }
}

/** Each route of each copy of each panel, as places among all the copies of the forms. */
function routesAmong(forms: Form[]): number[][] {
  const firsts = forms.map((_, place) => sumOf(forms.slice(0, place), ({ copies }) => copies));
  return panelsOf(forms).flatMap(({ panel, first, places }) =>
    Array.from({ length: first.copies }, (_, copy) =>
      panel.routes.map((route) => route.flatMap((module) => places[module] ?? []).map((place) => firsts[place] + copy)),
    ).flat(),
  );
}
