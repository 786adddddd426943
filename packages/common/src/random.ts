// Seeded random numbers that are the same on every platform: the Small Fast Counting generator, sfc32.

/** Evenly spread, strictly between 0 and 1. */
export type Random = () => number;

export const GREATEST_SEED = 2 ** 32 - 1;

/** Enough for neighbouring seeds to have nothing in common. */
const WARM_UP_ROUNDS = 20;

export function seededRandom(seed: number): Random {
  const state = Int32Array.of(0, seed, 0, 1);
  const random = (): number => {
    const output = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + output;
    return ((output >>> 0) + 0.5) / 2 ** 32;
  };
  for (let round = 0; round < WARM_UP_ROUNDS; round++) random();
  return random;
}

/** With a mean of 0 and a standard deviation of 1, by Box and Muller's method. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
}

/** A seed for one of many streams that belong to a seed. Two numbers are mixed as in MurmurHash3's last step. */
export function subSeed(seed: number, stream: number): number {
  const mixed = Math.imul(seed ^ (seed >>> 16), 0x85ebca6b) + Math.imul(stream + 1, 0x9e3779b1);
  const more = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (more ^ (more >>> 16)) >>> 0;
}

/** A copy of the list in random order, by Fisher and Yates's method. */
export function shuffled<Entry>(list: readonly Entry[], random: Random): Entry[] {
  const entries = [...list];
  for (let last = entries.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [entries[last], entries[other]] = [entries[other], entries[last]];
  }
  return entries;
}
