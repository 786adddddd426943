// Effort is counted in array entries touched, never by the clock, so that a solve takes the same path every time.

export let workDone: f64 = 0;
let workLimit: f64 = 0;

export function resetWork(): void {
  workDone = 0;
}

export function allowWork(amount: f64): void {
  workLimit = workDone + amount;
}

@inline export function spend(amount: i32): void {
  workDone += <f64>amount;
}

@inline export function isWorkSpent(): bool {
  return workDone >= workLimit;
}

/** A number from 0.5 to 1 that looks random and depends on `key` alone. */
export function jitter(key: i32): f64 {
  let mixed = <u32>(key + 1) * 0x9e3779b1;
  mixed = (mixed ^ (mixed >> 15)) * 0x85ebca6b;
  return 0.5 + <f64>(mixed ^ (mixed >> 13)) / 8589934592.0;
}
