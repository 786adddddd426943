// The three-parameter logistic model. The rest of the product knows items only through these functions.
import { type Attribute, nameKey, type Quantity, type Spec, type Table } from "@ibd/language";
import type { Profile, ResponseModel } from "../problem.ts";
import { remembered } from "../remembered.ts";
import { logistic, logisticNormalMean } from "./logistic.ts";

export function responseModelOf(spec: Spec): ResponseModel {
  return responseModelOfTable(spec.items, spec.scale);
}

export function responseModelOfTable(table: Table, scale: number): ResponseModel {
  const named = (name: string): Attribute | undefined =>
    table.attributes.find((attribute) => nameKey(attribute.name) === name);
  return { scale, a: named("a"), b: named("b"), c: named("c") };
}

function parametersOf(response: ResponseModel, profile: Profile): { slope: number; location: number; floor: number } {
  const { scale, a, b, c } = response;
  return {
    slope: scale * (a ? profile.values[a.index] : 1),
    location: b ? profile.values[b.index] : 0,
    floor: c ? profile.values[c.index] : 0,
  };
}

export function expectedScore(response: ResponseModel, profile: Profile, theta: number): number {
  const { slope, location, floor } = parametersOf(response, profile);
  return floor + (1 - floor) * logistic(slope * (theta - location));
}

/** Fisher information. */
export function information(response: ResponseModel, profile: Profile, theta: number): number {
  const { slope, location, floor } = parametersOf(response, profile);
  return itemInformation(slope, location, floor, theta);
}

/** The same for an item that is in no table. `slope` is D times a. */
export function itemInformation(slope: number, location: number, floor: number, theta: number): number {
  const logit = slope * (theta - location);
  // Each tail is worked out on its own, since 1 − P loses every digit far above b.
  const knows = logistic(logit);
  const misses = logistic(-logit);
  if (knows === 0 || misses === 0) return 0;
  return slope * slope * (1 - floor) * misses * knows * (knows / (floor + (1 - floor) * knows));
}

/** By slope, then by location. */
const knownMeans = new WeakMap<ResponseModel, Map<number, Map<number, number>>>();

/** The expected proportion correct in a standard normal population. */
export function proportionCorrect(response: ResponseModel, profile: Profile): number {
  const { slope, location, floor } = parametersOf(response, profile);
  const bySlope = remembered(knownMeans, response, () => new Map<number, Map<number, number>>());
  const byLocation = remembered(bySlope, slope, () => new Map<number, number>());
  const mean = remembered(byLocation, location, () => logisticNormalMean(slope, location));
  // Rounding off the integral's noise lets an item with b = 0 pass `p >= 0.5` and `p <= 0.5` alike.
  return Math.round((floor + (1 - floor) * mean) * 1e12) / 1e12;
}

export function quantityValue(quantity: Quantity, profile: Profile, response: ResponseModel): number {
  return quantity.kind === "built-in" ? proportionCorrect(response, profile) : profile.values[quantity.index];
}
