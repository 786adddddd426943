// What a search assumes of a panel's routing, so that the panel's own lines become sums.
import { logistic } from "@ibd/irt";
import { type Form, isPrecision, type Panel, type Requirement } from "@ibd/language";

/** For the first guess at a line with no lower bound: the information of a standard error of 0.35. */
const USUAL_INFORMATION = 8;
/** The logistic curve that is nearest to the normal one is this much steeper than the standard one. */
const NORMAL_SLOPE = 1.702;

/** By ability, and then by module: the chance of taking it. */
export type Chances = Map<number, number[]>;

export function thetaOf({ measure }: Requirement): number {
  return "theta" in measure ? measure.theta : Number.NaN;
}

/** A module under these chances, with `lines` in place of its panel's own. */
export function assuming(form: Form, lines: Requirement[], chances: Chances): Form {
  const { module } = form;
  if (!module) return form;
  const assumed = Object.fromEntries([...chances].map(([theta, own]) => [theta, own[module.index]]));
  const requirements = [...form.requirements.filter((line) => !isPrecision(line)), ...lines];
  return { ...form, requirements, module: { ...module, assumed } };
}

/** As if each stage gave an equal part of a line's information, and the estimate so far were normal. */
export function guessedChances({ modules, cuts }: Panel, lines: Requirement[]): Chances {
  const guess = (line: Requirement): number[] =>
    modules.map(({ stage }, module) => {
      const level = module - modules.findIndex((other) => other.stage === stage);
      const whole = line.bound.lower > 0 ? line.bound.lower : USUAL_INFORMATION;
      const slope = NORMAL_SLOPE * Math.sqrt((whole * stage) / cuts.length);
      const [low, high] = [cuts[stage][level - 1], cuts[stage][level]];
      const above = (cut: number): number => logistic(slope * (thetaOf(line) - cut));
      return (low === undefined ? 1 : above(low)) - (high === undefined ? 0 : above(high));
    });
  return new Map(lines.map((line) => [thetaOf(line), guess(line)]));
}
