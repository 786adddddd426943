// How a panel routes examinees by their raw scores, and how well it then measures them. It is exact: the distribution of
// scores is carried from module to module (Lord and Wingersky, 1984; Lim, Davey and Wells, 2021).
import { sum, sumOf } from "@ibd/common";
import { FURTHEST_ESTIMATE, type Panel } from "@ibd/language";
import { expectedScore, guessedScore, information, type Profile, type ResponseModel, scoreChances } from "./items.ts";

/** An estimate this near a cut is on it, and a score this near that of pure guessing is no better. */
export const NEAR_ESTIMATE = 1e-9;
const HALVINGS = 44;

/** Where examinees stand once they have taken some modules. */
export interface Step {
  /** One of each stage so far. */
  modules: number[];
  /** By raw score on them all: the estimate of ability, and the module that follows. A whole route has no `next`. */
  estimates: number[];
  next: number[];
  /** One for each module that may follow. */
  onward: Step[];
}

/** What becomes of the examinees of one ability. */
export interface Examinees {
  /** The chance of taking each module, and each route. */
  modules: number[];
  routes: number[];
  /** Of the final estimate. */
  mean: number;
  sd: number;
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
    const routes: number[] = [];
    let [mean, squares] = [0, 0];
    const follow = ({ modules: taken, estimates, next, onward }: Step, before: number[]): void => {
      const last = taken[taken.length - 1];
      const after = convolved(before, scores[last]);
      modules[last] += sum(before);
      for (const step of onward) {
        follow(
          step,
          after.map((chance, score) => (next[score] === step.modules[taken.length] ? chance : 0)),
        );
      }
      if (onward.length > 0) return;
      routes.push(sum(after));
      mean += sumOf(after, (chance, score) => chance * estimates[score]);
      squares += sumOf(after, (chance, score) => chance * estimates[score] ** 2);
    };
    follow(this.start, [1]);
    const averaged = sumOf(modules, (chance, module) => chance * this.informationOf(module, theta));
    return { modules, routes, mean, sd: Math.sqrt(Math.max(0, squares - mean ** 2)), information: averaged };
  }

  informationOf(module: number, theta: number): number {
    return sumOf(this.items[module], (item) => information(this.response, item, theta));
  }

  private stepAfter(modules: number[]): Step {
    const { routes, cuts } = this.panel;
    const stage = modules.length;
    const estimates = this.estimatesOn(modules.flatMap((module) => this.items[module]));
    if (stage === cuts.length) return { modules, estimates, next: [], onward: [] };
    const through = routes.filter((route) => modules.every((module, place) => route[place] === module));
    const allowed = [...new Set(through.map((route) => route[stage]))];
    const easiest = this.panel.modules.findIndex((module) => module.stage === stage);
    const next = estimates.map((estimate) => {
      const wanted = easiest + cuts[stage].filter((cut) => estimate > cut + NEAR_ESTIMATE).length;
      return Math.max(allowed[0], Math.min(allowed[allowed.length - 1], wanted));
    });
    return { modules, estimates, next, onward: allowed.map((module) => this.stepAfter([...modules, module])) };
  }

  /** By raw score: the ability at which it is expected. Scores that guessing alone would reach are spaced evenly below. */
  private estimatesOn(items: Profile[]): number[] {
    const { response } = this;
    const points = sumOf(items, (item) => scoreChances(response, item, 0).length - 1);
    if (points === 0) return [0];
    const guessed = sumOf(items, (item) => guessedScore(response, item));
    const firstAbove = Math.min(points, Math.floor(guessed + NEAR_ESTIMATE) + 1);
    const abilityAt = (score: number): number => {
      let [low, high] = [-FURTHEST_ESTIMATE, FURTHEST_ESTIMATE];
      for (let left = score < points ? HALVINGS : 0; left > 0; left--) {
        const middle = (low + high) / 2;
        if (sumOf(items, (item) => expectedScore(response, item, middle)) < score) low = middle;
        else high = middle;
      }
      return high;
    };
    const rise = (abilityAt(firstAbove) + FURTHEST_ESTIMATE) / firstAbove;
    return Array.from({ length: points + 1 }, (_, score) =>
      score < firstAbove ? score * rise - FURTHEST_ESTIMATE : abilityAt(score),
    );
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
