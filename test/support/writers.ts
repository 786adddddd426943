// Simulated writers whose true habits are known. They share no code with the product's model of outcomes.
import { loadProblem } from "@ibd/problem";
import { finish } from "@ibd/solver";
import { solveOrder } from "../../packages/orders/src/solve.ts";
import { assembleStock } from "../../packages/orders/src/trial.ts";
import { Random } from "./random.ts";

const SKILLS = ["S1", "S2", "S3", "S4", "S5", "S6", "S7", "S8"];
export const HEADINGS = "id,skill,a,b,c,year";

const normal = (random: Random) => {
  const [first, second] = [0, 0].map(() => 1 - random.next());
  return Math.sqrt(-2 * Math.log(first)) * Math.cos(2 * Math.PI * second);
};

export class TrueWriters {
  readonly survival: number;
  private readonly random: Random;
  private readonly effects: Map<string, { a: number; b: number }>;
  /** Of a batch's effect on b. Its effect on log a is a third of that. */
  readonly drift: number;
  private readonly skew: number;
  private written = 0;

  constructor(seed: number) {
    const random = new Random(seed);
    const spread = random.pick([0.15, 0.35, 0.6]);
    this.random = random;
    this.drift = random.pick([0, 0.1, 0.2]);
    this.survival = random.pick([1, 0.8]);
    this.skew = random.pick([0, 0.15]);
    this.effects = new Map(
      SKILLS.map((skill) => [skill, { a: (spread / 4) * normal(random), b: spread * normal(random) }]),
    );
  }

  /** The rows of one batch, with an item for each of these skills. */
  batch(skills: string[], year: number): string[] {
    const { random, drift } = this;
    const ofBatch = { a: (drift / 3) * normal(random), b: drift * normal(random) };
    return skills.map((skill) => {
      const effect = this.effects.get(skill);
      const deviation = normal(random);
      const b = 0.3 + effect.b + ofBatch.b + 0.9 * deviation + this.skew * (deviation ** 2 - 1);
      const a = Math.exp(0.1 + effect.a + ofBatch.a + 0.08 * deviation + 0.28 * normal(random));
      return [`i${++this.written}`, skill, a.toFixed(3), b.toFixed(3), random.decimal(0.1, 0.25), year].join();
    });
  }

  bank(size: number, batches: number): string {
    const skills = () => Array.from({ length: Math.round(size / batches) }, () => this.random.pick(SKILLS));
    return [HEADINGS, ...Array.from({ length: batches }, (_, year) => this.batch(skills(), 2000 + year)).flat()].join(
      "\n",
    );
  }

  /** `order` is a count for each skill. */
  deliver(order: [string, number][], year: number = 2100): string[] {
    const passed = order
      .flatMap(([skill, count]) => Array(count).fill(skill))
      .filter(() => this.random.chance(this.survival));
    return this.batch(passed, year);
  }
}

export const TABLE = `irt { scale: 1.7 }
items {
  skill: ${SKILLS.join(", ")}
  a: 0.4 to 2.8 step 0.4
  b: -3 to 3 step 0.5
}`;

export const formsOf = (copies: number) => `form F {
  copies: ${copies}
  length: 20
  count per skill: 2 to 3
  information at -1: at least 4
  information at 0: at least 8
  information at 1: at least 6.5
}`;

export function loaded(text: string, files: Record<string, string>) {
  const { problem, reading, diagnostics } = loadProblem(text, (path) => new TextEncoder().encode(files[path]));
  const error = [...reading.diagnostics, ...diagnostics].find(({ severity }) => severity === "error");
  if (error) throw new Error(error.message);
  return problem;
}

/** Without a time limit. `counts` is empty if no order was found. */
export function ordered(problem) {
  const { order } = finish(solveOrder(problem, { timeLimit: Infinity, now: () => 0, isCancelled: () => false }));
  const counts = order?.counts.map((count, lot): [string, number] => [
    SKILLS[(problem.order.lots[lot].cell / problem.cells.quantityCount) | 0],
    count,
  ]);
  return { counts: counts ?? [], account: order?.account };
}

export function canAssemble(rows: string[], copies: number): boolean {
  const text = `${TABLE}\nbank held { file: "held.csv" }\nblueprint { stock: held }\n${formsOf(copies)}`;
  return finish(assembleStock(loaded(text, { "held.csv": [HEADINGS, ...rows].join("\n") }))).plan !== undefined;
}

/** Orders at 90% from a bank of this size, and counts how often true deliveries give the forms. */
export function trueRateOf(seed: number, size: number, trials: number) {
  const writers = new TrueWriters(seed);
  const batches = Math.max(4, Math.min(12, Math.round(size / 50)));
  const text = `${TABLE}
bank past {
  file: "past.csv"
  ${writers.drift > 0 ? "column batch: year" : ""}
}
blueprint {
  order by: skill
  outcomes: past
  survival: ${100 * writers.survival}%
}
${formsOf(4)}`;
  const { counts, account } = ordered(loaded(text, { "past.csv": writers.bank(size, batches) }));
  if (!account) return undefined;
  const successes = Array.from({ length: trials }, () => canAssemble(writers.deliver(counts), 4)).filter(
    Boolean,
  ).length;
  const items = counts.reduce((total, [, count]) => total + count, 0);
  return { items, promised: account.rate, rate: successes / trials, drift: writers.drift };
}
