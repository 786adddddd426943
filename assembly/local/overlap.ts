// What each two copies share. A pair that shares too much has a penalty, weighted by both of its copies.
import { integers, NO_INTEGERS } from "../arrays";
import { assembly } from "./assembly";
import { Copy } from "./copy";

/** False without a limit, and while copies are added up. */
export let limitsOverlap = false;
let counts = NO_INTEGERS;
let stride = 0;

export function allocateOverlap(copyCount: i32, areAggregated: bool): void {
  limitsOverlap = assembly.overlap >= 0 && !areAggregated;
  stride = copyCount;
  counts = integers(limitsOverlap ? copyCount * copyCount : 0);
}

/** How much further two copies would go beyond the limit, were they to share so much more, or less. */
export function excessGained(copy: Copy, other: Copy, amount: i32): i32 {
  const beyond = counts[copy.index * stride + other.index] - assembly.overlap;
  return max(0, beyond + amount) - max(0, beyond);
}

export function riseOnSharing(copy: Copy, other: Copy, amount: i32): f64 {
  return <f64>excessGained(copy, other, amount) * (copy.overlapWeight + other.overlapWeight);
}

/** Returns the rise in energy. */
export function share(copy: Copy, other: Copy, amount: i32): f64 {
  const gained = excessGained(copy, other, amount);
  counts[copy.index * stride + other.index] += amount;
  counts[other.index * stride + copy.index] += amount;
  copy.excess += gained;
  other.excess += gained;
  return <f64>gained * (copy.overlapWeight + other.overlapWeight);
}
