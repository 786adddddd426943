// What a search assumes of a panel's routing, so that the panel's own lines become sums.
import type { PanelCheck } from "@ibd/check";
import { sumOf } from "@ibd/common";
import { logistic, RoutedPanel } from "@ibd/irt";
import { type Form, isPrecision, type Panel, type PanelOfForms, type Requirement } from "@ibd/language";
import type { Problem } from "@ibd/problem";
import { PANEL_EFFORT } from "../../effort.ts";

/** For the first guess at a line with no lower bound: the information of a standard error of 0.35. */
const USUAL_INFORMATION = 8;
/** The logistic curve that is nearest to the normal one is this much steeper than the standard one. */
const NORMAL_SLOPE = 1.702;

export function thetaOf({ measure }: Requirement): number {
  return "theta" in measure ? measure.theta : Number.NaN;
}

/** A module of the panel, with these lines in place of the panel's own. `chances` has, by ability, those of all modules. */
export function assuming(form: Form, lines: Requirement[], chances: Map<number, number[]>): Form {
  const { module } = form;
  if (!module) return form;
  const assumed = Object.fromEntries([...chances].map(([theta, own]) => [theta, own[module.index]]));
  const requirements = [...form.requirements.filter((line) => !isPrecision(line)), ...lines];
  return { ...form, requirements, module: { ...module, assumed } };
}

export class Assumptions {
  readonly lines: Requirement[];
  /** By ability, and then by module. */
  private readonly chances = new Map<number, number[]>();
  /** By line: the shares by which its lower and its upper side are tightened. */
  private readonly margins: { lower: number; upper: number }[];

  constructor(
    private readonly problem: Problem,
    readonly own: PanelOfForms,
  ) {
    this.lines = own.first.requirements.filter(isPrecision);
    this.margins = this.lines.map(() => ({ lower: 0, upper: 0 }));
    for (const line of this.lines) this.chances.set(thetaOf(line), guessed(own.panel, line));
  }

  /** `slack` is a share by which every line is loosened. With an endless one they are left out. */
  applyTo(module: Form, slack: number): Form {
    const lines = this.lines.map((line, place): Requirement => {
      const { lower, upper } = line.bound;
      const margin = slack > 0 ? { lower: -slack, upper: -slack } : this.margins[place];
      const inwards = (share: number, limit: number): number =>
        Number.isFinite(limit) ? Math.min(share * Math.abs(limit), (upper - lower) / 3) : 0;
      return {
        ...line,
        bound: { lower: lower + inwards(margin.lower, lower), upper: upper - inwards(margin.upper, upper) },
      };
    });
    return assuming(module, slack < Infinity ? lines : [], this.chances);
  }

  /** Takes over the mean chances of a plan's copies. A line that a copy misses gets a wider margin. */
  learn(copies: PanelCheck[], widens: boolean): void {
    const routed = copies.map(({ items }) => new RoutedPanel(this.problem.response, this.own.panel, items));
    for (const [place, line] of this.lines.entries()) {
      const theta = thetaOf(line);
      const examinees = routed.map((panel) => panel.at(theta));
      const chances = examinees[0].modules.map(
        (_, module) => sumOf(examinees, ({ modules }) => modules[module]) / examinees.length,
      );
      this.chances.set(theta, chances);
      const margin = this.margins[place];
      for (const [copy, { information }] of examinees.entries()) {
        if (!widens || copies[copy].requirements[place].met) continue;
        const side = information < line.bound.lower ? "lower" : "upper";
        // Copies route differently, so even the mean chances misjudge each by so much.
        const assumed = sumOf(chances, (chance, module) => chance * routed[copy].informationOf(module, theta));
        const misjudged = Math.abs(assumed - information) / line.bound[side];
        margin[side] = Math.max(margin[side] + PANEL_EFFORT.marginStep / copies.length, misjudged || 0);
      }
    }
  }

  narrowMargins(): void {
    for (const margin of this.margins) [margin.lower, margin.upper] = [margin.lower / 2, margin.upper / 2];
  }
}

/** As if each stage gave an equal part of the line's information, and the estimate so far were normal. */
function guessed({ modules, cuts }: Panel, line: Requirement): number[] {
  const whole = line.bound.lower > 0 ? line.bound.lower : USUAL_INFORMATION;
  return modules.map(({ stage }, module) => {
    const level = module - modules.findIndex((other) => other.stage === stage);
    const slope = NORMAL_SLOPE * Math.sqrt((whole * stage) / cuts.length);
    const [low, high] = [cuts[stage][level - 1], cuts[stage][level]];
    const above = (cut: number): number => logistic(slope * (thetaOf(line) - cut));
    return (low === undefined ? 1 : above(low)) - (high === undefined ? 0 : above(high));
  });
}
