// Builds very many copies from stock, of which no two share too much. assembly/README.md has the method.
import { seededRandom } from "@ibd/common";
import { type Assembly, Family, type Placement, type Shape } from "../local/assembly.ts";
import type { PackedAssembly } from "../local/packed.ts";
import type { Task } from "../program.ts";
import { codeFor } from "./code.ts";
import { Shelf } from "./shelf.ts";

/** Plain search has slowed when twice the turns, and at least so many, bring less than this many times the copies. */
const SLOWED = { leastTurns: 64, growth: 1.6 };
/**
 * A shelf that follows a code has all the turns at first: up to `most` times those that plain search has had, as long as
 * its pace would by then bring the share `pace` of plain search's copies. That is not judged before `least` times.
 */
const TRIAL = { least: 0.25, most: 2, pace: 0.75 };
/** After that, the shelf that is behind has one turn in so many. */
const TURNS_OF_A_ROUND = 12;

/** Whether it is all of loose pieces in stock, in copies that only overlap and reuse tie together. */
export function canPack({ sources, stockCount, shared, shapes }: Assembly): boolean {
  const isPlain = ({ options, feeds = [], isExclusive }: Shape): boolean =>
    feeds.length === 0 && !isExclusive && options.every(({ family }) => family === Family.loose);
  // Shared rows count only what is made, so they stay at 0.
  const areSharedMet = shared.every(({ lower, upper }) => lower <= 0 && upper >= 0);
  return sources.length === stockCount && areSharedMet && shapes.every(isPlain);
}

export class Packing {
  private readonly plain: Shelf;
  private coded?: Shelf;

  /** `wanted` has the copies of each shape. Shapes are filled in their order. */
  constructor(
    private readonly assembly: PackedAssembly,
    private readonly wanted: number[],
    private readonly seed: number,
  ) {
    this.plain = new Shelf(assembly, wanted, seed);
  }

  /** Ends only when all the wanted copies are built, which may be never. */
  *steps(): Task<void> {
    const { plain } = this;
    const turns = yield* this.fillUntilSlowed();
    if (this.assembly.hasOverlap && !plain.isComplete) yield* this.startCoded();
    const { coded = plain } = this;
    if (this.coded) yield* this.tryOut(coded, turns);
    for (let turn = 1; !plain.isComplete && !coded.isComplete; turn++) {
      yield;
      const [leader, other] = this.leader() === plain ? [plain, coded] : [coded, plain];
      (turn % TURNS_OF_A_ROUND === 0 ? other : leader).fill();
    }
  }

  /** By shape: the copies of the best packing so far. A shape has some only if all before it are complete. */
  get counts(): number[] {
    return this.leader().counts;
  }

  /** The best packing so far. */
  placement(): Placement {
    return this.leader().placement();
  }

  close(): void {
    this.plain.close();
    this.coded?.close();
  }

  /** A code is tried only once the plain shelf has copies of the last shape, so those alone decide. */
  private leader(): Shelf {
    const { plain, coded } = this;
    return coded && lastCountOf(coded) > lastCountOf(plain) ? coded : plain;
  }

  /** Or until it is complete. Returns the turns that it took. */
  private *fillUntilSlowed(): Task<number> {
    const { plain } = this;
    let [checkAt, before] = [SLOWED.leastTurns / 2, 0];
    for (let turns = 1; ; turns++) {
      plain.fill();
      if (plain.isComplete) return turns;
      yield;
      if (turns < checkAt) continue;
      if (lastCountOf(plain) < SLOWED.growth * before) return turns;
      [checkAt, before] = [2 * checkAt, lastCountOf(plain)];
    }
  }

  private *startCoded(): Task<void> {
    const { assembly, wanted, seed, plain } = this;
    const survey = plain.survey();
    const code = yield* codeFor(survey, lastCountOf(plain), wanted[wanted.length - 1], seededRandom(seed));
    if (!code) return;
    this.coded = new Shelf(assembly, wanted, seed);
    yield* this.coded.follow(code, survey);
  }

  private *tryOut(coded: Shelf, plainTurns: number): Task<void> {
    const turns = TRIAL.most * plainTurns;
    const pace = (TRIAL.pace * lastCountOf(this.plain)) / turns;
    for (let turn = 0; turn < turns && !coded.isComplete; turn++) {
      if (turn > TRIAL.least * plainTurns && lastCountOf(coded) < pace * turn) return;
      yield;
      coded.fill();
    }
  }
}

function lastCountOf({ counts }: Shelf): number {
  return counts[counts.length - 1];
}
