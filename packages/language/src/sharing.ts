// The lines on what forms share. They are bounded like any other line, but are no sum over the items of one copy.
import type { Requirement } from "./spec.ts";

export function isOverlap({ measure }: Requirement): boolean {
  return measure.kind === "overlap";
}

export function isCommon({ part }: Requirement): boolean {
  return part?.kind === "common";
}
