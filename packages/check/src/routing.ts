// The checker's own evaluation of a panel. It goes route by route, and item by item.
import { remembered, sum, sumOf } from "@ibd/common";
import { expectedScore, guessedScore, information, NEAR_ESTIMATE, type Profile, scoreChances } from "@ibd/irt";
import { FURTHEST_ESTIMATE, type Panel } from "@ibd/language";
import type { Problem } from "@ibd/problem";
import type { PanelEntry } from "@ibd/schema";

/** Abilities are found to within this. */
const PRECISION = 1e-12;
/** Two ways to work out one figure agree to within this. */
const AGREEMENT = 1e-6;
/** A population is added up over abilities so far apart, and so far out. */
const POPULATION = { step: 0.125, reach: 7 };

export class Routing {
  private readonly known = new Map<string, number[]>();

  /** `items` are by module. */
  constructor(
    private readonly problem: Problem,
    private readonly panel: Panel,
    private readonly items: Profile[][],
  ) {}

  /** Averaged over the routes that examinees take. */
  informationAt(theta: number): number {
    return sumOf(this.panel.routes, (route) => {
      const all = route.flatMap((module) => this.items[module]);
      return sum(this.scoresOn(route, theta)) * sumOf(all, (item) => information(this.problem.response, item, theta));
    });
  }

  /** Names the figures of a result that come out otherwise here. */
  disagreements({ routing, shares, precision, routes: entries }: PanelEntry): string[] {
    const { modules, routes } = this.panel;
    const found = new Set<string>();
    const compare = (what: string, given: number | null, own: number): void => {
      if (!(Math.abs((given ?? 0) - own) <= AGREEMENT * Math.max(1, Math.abs(own)))) found.add(what);
    };
    const placeOf = (name: string): number => modules.findIndex((module) => module.name === name);
    for (const { after, lowest, highest, next } of routing)
      for (let score = lowest; score <= highest; score++)
        compare("routing table", placeOf(next), this.nextAfter(after.map(placeOf), score));
    for (const { theta, mean, sd, sem } of precision) {
      const finals = routes.flatMap((route) =>
        this.scoresOn(route, theta).map((chance, score) => ({ chance, estimate: this.estimatesOn(route)[score] })),
      );
      const ownMean = sumOf(finals, ({ chance, estimate }) => chance * estimate);
      compare("mean", mean, ownMean);
      compare(
        "standard deviation",
        sd ** 2,
        sumOf(finals, ({ chance, estimate }) => chance * (estimate - ownMean) ** 2),
      );
      compare("standard error", sem && sem ** -2, this.informationAt(theta));
    }
    const { step, reach } = POPULATION;
    const abilities = Array.from({ length: 1 + (2 * reach) / step }, (_, place) => place * step - reach);
    const density = (theta: number): number => Math.exp(-(theta ** 2) / 2) / Math.sqrt(2 * Math.PI);
    const ofRoutes = routes.map((route) =>
      sumOf(abilities, (at) => step * density(at) * sum(this.scoresOn(route, at))),
    );
    for (const [place, { name }] of entries.entries()) compare("shares", shares.routes[name], ofRoutes[place]);
    for (const [module, { name }] of modules.entries())
      compare("shares", shares.modules[name], sum(ofRoutes.filter((_, route) => routes[route].includes(module))));
    return [...found];
  }

  /** By raw score: the chance of taking the whole route, and ending with that score. */
  private scoresOn(route: number[], theta: number): number[] {
    let chances = [1];
    for (const [stage, module] of route.entries()) {
      const taken = route.slice(0, stage);
      if (stage > 0) chances = chances.map((chance, score) => (this.nextAfter(taken, score) === module ? chance : 0));
      for (const item of this.items[module]) {
        const [before, ofItem] = [chances, scoreChances(this.problem.response, item, theta)];
        chances = Array<number>(before.length + ofItem.length - 1).fill(0);
        for (let points = 0; points < ofItem.length; points++)
          for (let score = 0; score < before.length; score++) chances[score + points] += before[score] * ofItem[points];
      }
    }
    return chances;
  }

  private nextAfter(taken: number[], score: number): number {
    const { modules, cuts, routes } = this.panel;
    const stage = taken.length;
    return remembered(this.known, `next ${taken}`, () => {
      const ofStage = [...modules.keys()].filter((module) => modules[module].stage === stage);
      const open = ofStage.filter((module) =>
        routes.some((route) => `${route.slice(0, stage + 1)}` === `${taken},${module}`),
      );
      return this.estimatesOn(taken).map((estimate) => {
        const wanted = ofStage[cuts[stage].findLastIndex((cut) => estimate - cut > NEAR_ESTIMATE) + 1];
        return open.toSorted((left, right) => Math.abs(left - wanted) - Math.abs(right - wanted))[0];
      });
    })[score];
  }

  private estimatesOn(taken: number[]): number[] {
    return remembered(this.known, `${taken}`, () => {
      const { response } = this.problem;
      const items = taken.flatMap((module) => this.items[module]);
      const perfect = sumOf(items, (item) => scoreChances(response, item, 0).length - 1);
      const guessed = sumOf(items, (item) => guessedScore(response, item)) + NEAR_ESTIMATE;
      const estimates = [perfect > 0 ? FURTHEST_ESTIMATE : 0];
      for (let score = perfect - 1; score >= 0; score--) {
        let theta = 0;
        if (score <= guessed) theta = estimates[0] - (estimates[0] + FURTHEST_ESTIMATE) / (score + 1);
        for (let move = FURTHEST_ESTIMATE / 2; score > guessed && move > PRECISION; move /= 2)
          theta += sumOf(items, (item) => expectedScore(response, item, theta)) < score ? move : -move;
        estimates.unshift(theta);
      }
      return estimates;
    });
  }
}
