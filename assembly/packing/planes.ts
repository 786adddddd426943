// Counts that are sliced into planes. A plane has one binary digit of every count, so one SIMD value adds to, or
// compares, 128 of them. They are laid out by pair of words, and then by plane. In a build without SIMD, the plain loop
// at the end of each function does the work.
import { Berths } from "./shelf";

function pairAt(words: Berths, index: i32): v128 {
  return v128.load(changetype<usize>(words.from(index)));
}

/** Adds `sign` × 2^`digit` to the counts of the `marked`, in the words from `first` to `end`, which are even. */
export function addToCounts(
  planes: Berths,
  planeCount: i32,
  marked: Berths,
  first: i32,
  end: i32,
  digit: i32,
  sign: i32,
): void {
  // A borrow passes through zeros as a carry does through ones.
  const flip: u64 = sign > 0 ? 0 : ~u64(0);
  if (ASC_FEATURE_SIMD) {
    const flips = i64x2.splat(flip);
    for (let word = first; word < end; word += 2) {
      let carry = pairAt(marked, word);
      for (let at = word * planeCount + 2 * digit, last = (word + 2) * planeCount; at < last; at += 2) {
        const bits = pairAt(planes, at);
        v128.store(changetype<usize>(planes.from(at)), v128.xor(bits, carry));
        carry = v128.and(carry, v128.xor(bits, flips));
      }
    }
    return;
  }
  for (let word = first; word < end; word++) {
    const own = planes.from((word & ~1) * planeCount + (word & 1));
    let carry = marked[word];
    for (let plane = digit; plane < planeCount; plane++) {
      const bits = own[2 * plane];
      own[2 * plane] = bits ^ carry;
      carry &= bits ^ flip;
    }
  }
}

/** Marks the counts of at least `least`, which must fit in the planes. */
export function markFrom(planes: Berths, planeCount: i32, least: i32, target: Berths, end: i32): void {
  memory.fill(changetype<usize>(target), 0xff, 8 * end);
  for (let plane = 0; plane < planeCount; plane++) {
    // From the lowest digit up: where `least` has a 1 a count must have one too, and elsewhere a 1 is enough.
    const isNeeded = ((least >> plane) & 1) !== 0;
    const own = planes.from(2 * plane);
    if (ASC_FEATURE_SIMD) {
      for (let word = 0; word < end; word += 2) {
        const bits = pairAt(own, word * planeCount);
        const marks = pairAt(target, word);
        v128.store(changetype<usize>(target.from(word)), isNeeded ? v128.and(marks, bits) : v128.or(marks, bits));
      }
      continue;
    }
    for (let word = 0; word < end; word++) {
      const bits = own[(word & ~1) * planeCount + (word & 1)];
      target[word] = isNeeded ? target[word] & bits : target[word] | bits;
    }
  }
}
