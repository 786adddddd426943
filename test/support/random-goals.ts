// Seeded tied specs with goals, a budget, or both.
import type { Description, Goal, LeftSide } from "./description.ts";
import { worldOf } from "./layout.ts";
import { evaluate, ratiosOf } from "./meaning.ts";
import { Random } from "./random.ts";
import { meaningOf, randomCounts, randomLeftSide, type Setting } from "./random-line.ts";
import { randomTiedSpec } from "./random-tied.ts";
import { tiedBankOf } from "./tied-bank.ts";
import { leastTiedCost } from "./tied-oracle.ts";

const SIZE = { length: 6, lines: 3, openLength: true };

export function randomGoalSpec(seed: number): Description {
  const description = randomTiedSpec(seed);
  const random = new Random(5000 + seed);
  const { cells, scale } = worldOf(description);
  const setting: Setting = { random, size: SIZE, table: description.items, cells, scale };
  const hasGoals = random.chance(0.9);
  // Left to chance, few specs would have both money to spare and a use for it.
  const isLavish = seed % 4 === 2;
  if (hasGoals) addGoals(setting, description, isLavish);
  if (hasGoals && !isLavish && random.chance(0.6)) return description;
  // Half a hundredth more keeps the budget clear of any blueprint's cost, where rounding would decide.
  const cost = (leastTiedCost(tiedBankOf(description)) || 2) * (isLavish ? 2 : random.pick([0.8, 1, 1.15, 1.5]));
  return { ...description, blueprint: { ...description.blueprint, budget: (Math.ceil(100 * cost) * 10 + 5) / 1000 } };
}

function addGoals(setting: Setting, { forms }: Description, isLavish: boolean): void {
  const { random, cells, scale } = setting;
  const drawn = random.pick(["maximise", "maximise", "minimise", "aim"] as const);
  const kind = isLavish ? "maximise" : drawn;
  const lefts = new Map<string, LeftSide>();
  for (const count = random.integer(1, 3); lefts.size < count; ) {
    const left: LeftSide = random.chance(0.1) ? { measure: { kind: "length" }, per: [] } : randomLeftSide(setting);
    if (!["share", "share of", "mean"].includes(left.measure.kind)) lefts.set(meaningOf(left, cells), left);
  }
  const goalOn = (left: LeftSide): Goal => {
    if (kind !== "aim") return { kind, left, amount: random.pick([1, 1, 0.5, 3]) };
    const [ratio] = ratiosOf(left, cells, scale, 0);
    return { kind, left, amount: Number((ratio ? evaluate(ratio, randomCounts(setting)) : 1).toFixed(1)) + 0 };
  };
  // Forms draw from the same measures, so that a child often replaces a goal of its parent.
  for (const form of forms) {
    form.goals = [...lefts.values()].filter((_, index) => index === 0 || random.chance(0.6)).map(goalOn);
  }
}
