// How a panel routes examinees by their raw scores, and how well it then measures them. It is exact: the distribution of
// scores is carried from module to module (Lord and Wingersky, 1984; Lim, Davey and Wells, 2021).
import { sum, sumOf } from "@ibd/common";
import { FURTHEST_ESTIMATE, type Panel } from "@ibd/language";
import {
  expectedScore,
  guessedScore,
  information,
  itemModelOf,
  type Profile,
  type ResponseModel,
  scoreChances,
} from "./items.ts";

/** An estimate this near a cut is on it, and a score this near that of pure guessing is no better. */
export const NEAR_ESTIMATE = 1e-9;
const HALVINGS = 44;

/** Where examinees stand once they have taken some modules. */
export interface Step {
  /** One of each stage so far. */
  modules: number[];
  /** By raw score on them all: the module that follows. Empty for a whole route. */
  next: number[];
  /** One for each module that may follow. */
  onward: Step[];
}

/** What becomes of the examinees of one ability. */
export interface Examinees {
  /** The chance of taking each module, and each route. */
  modules: number[];
  routes: number[];
  /** By route, and then by raw score: the chance of ending so. */
  scores: number[][];
  /** Averaged over the routes. */
  information: number;
}

export class RoutedPanel {
  readonly start: Step;

  /** `items` are by module. */
  constructor(
    private readonly response: ResponseModel,
    private readonly panel: Panel,
    private readonly items: Profile[][],
  ) {
    this.start = this.stepAfter([0]);
  }

  at(theta: number): Examinees {
    const { response, items } = this;
    const scores = items.map((own) =>
      own.reduce((soFar, item) => convolved(soFar, scoreChances(response, item, theta)), [1]),
    );
    const modules = items.map(() => 0);
    const finals: number[][] = [];
    const follow = ({ modules: taken, next, onward }: Step, before: number[]): void => {
      const last = taken[taken.length - 1];
      const after = convolved(before, scores[last]);
      modules[last] += sum(before);
      if (onward.length === 0) finals.push(after);
      for (const step of onward)
        follow(
          step,
          after.map((chance, score) => (next[score] === step.modules[taken.length] ? chance : 0)),
        );
    };
    follow(this.start, [1]);
    const averaged = sumOf(modules, (chance, module) => chance * this.informationOf(module, theta));
    return { modules, routes: finals.map((own) => sum(own)), scores: finals, information: averaged };
  }

  informationOf(module: number, theta: number): number {
    return sumOf(this.items[module], (item) => information(this.response, item, theta));
  }

  /** By raw score: the ability at which it is expected. Scores that guessing alone would reach are spaced evenly below. */
  estimatesOn(modules: number[]): number[] {
    const { points, firstAbove, expectedAt } = this.scaleOf(modules);
    if (points === 0) return [0];
    const abilityAt = (score: number): number => {
      let [low, high] = [-FURTHEST_ESTIMATE, FURTHEST_ESTIMATE];
      for (let left = score < points ? HALVINGS : 0; left > 0; left--) {
        const middle = (low + high) / 2;
        if (expectedAt(middle) < score) low = middle;
        else high = middle;
      }
      return high;
    };
    const rise = (abilityAt(firstAbove) + FURTHEST_ESTIMATE) / firstAbove;
    return Array.from({ length: points + 1 }, (_, score) =>
      score < firstAbove ? score * rise - FURTHEST_ESTIMATE : abilityAt(score),
    );
  }

  private stepAfter(modules: number[]): Step {
    const { routes, cuts } = this.panel;
    const stage = modules.length;
    if (stage === cuts.length) return { modules, next: [], onward: [] };
    const through = routes.filter((route) => modules.every((module, place) => route[place] === module));
    const allowed = [...new Set(through.map((route) => route[stage]))];
    const easiest = this.panel.modules.findIndex((module) => module.stage === stage);
    const next = this.levelsOn(modules, cuts[stage]).map((level) =>
      Math.max(allowed[0], Math.min(allowed[allowed.length - 1], easiest + level)),
    );
    return { modules, next, onward: allowed.map((module) => this.stepAfter([...modules, module])) };
  }

  /**
   * By raw score: how many cuts its estimate is above. Beyond the reach of guessing, that is where the score is above the
   * one expected at the cut, which spares working out the estimates.
   */
  private levelsOn(modules: number[], cuts: number[]): number[] {
    const { points, firstAbove, expectedAt } = this.scaleOf(modules);
    const expected = cuts.map((cut) => expectedAt(cut + NEAR_ESTIMATE));
    if (points === 0 || expected[0] < firstAbove)
      return this.estimatesOn(modules).map((estimate) => cuts.filter((cut) => estimate > cut + NEAR_ESTIMATE).length);
    return Array.from(
      { length: points + 1 },
      (_, score) => expected.filter((own) => score > own || score === points).length,
    );
  }

  /** Of some modules together: the perfect score, the first above that of pure guessing, and the expected score. */
  private scaleOf(modules: number[]): { points: number; firstAbove: number; expectedAt: (theta: number) => number } {
    const { response } = this;
    const items = modules.flatMap((module) => this.items[module]);
    const points = sumOf(items, (item) => itemModelOf(response, item).steps.length);
    const guessed = sumOf(items, (item) => guessedScore(response, item));
    return {
      points,
      firstAbove: Math.min(points, Math.floor(guessed + NEAR_ESTIMATE) + 1),
      expectedAt: (theta) => sumOf(items, (item) => expectedScore(response, item, theta)),
    };
  }
}

/** The distribution of the sum of two independent scores. */
function convolved(left: number[], right: number[]): number[] {
  const both = Array<number>(left.length + right.length - 1).fill(0);
  for (let first = 0; first < left.length; first++) {
    if (left[first] === 0) continue;
    for (let second = 0; second < right.length; second++) both[first + second] += left[first] * right[second];
  }
  return both;
}
