import { createHash } from "node:crypto";
import { tidy } from "./description.ts";

/** Seeded random choices. Hashing a counter keeps neighbouring seeds unrelated. */
export class Random {
  private draws = 0;
  private readonly seed: number;

  constructor(seed: number) {
    this.seed = seed;
  }

  /** From 0 to below 1. */
  next(): number {
    return (
      createHash("sha256")
        .update(`${this.seed}/${this.draws++}`)
        .digest()
        .readUInt32BE() /
      2 ** 32
    );
  }

  /** Both ends included. */
  integer(least: number, greatest: number): number {
    return least + Math.floor(this.next() * (greatest - least + 1));
  }

  /** With two decimals. */
  decimal(least: number, greatest: number): number {
    return tidy(this.integer(Math.round(least * 100), Math.round(greatest * 100)) / 100);
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  /** Up to `count` different choices, in random order. */
  some<T>(choices: readonly T[], count: number): T[] {
    const left = [...choices];
    return this.many(Math.min(count, left.length), () => left.splice(this.integer(0, left.length - 1), 1)[0]);
  }

  many<T>(count: number, make: (index: number) => T): T[] {
    return Array.from({ length: count }, (_, index) => make(index));
  }
}
