// Items as curves over ability. The rest of the product knows items only through these functions.
import { remembered } from "@ibd/common";
import {
  type Attribute,
  type AttributeTest,
  type BuiltIn,
  type CellModel,
  compare,
  holds,
  type Measure,
  type MeasuredItem,
  nameKey,
  type Quantity,
  type Spec,
  type Table,
  testsOf,
} from "@ibd/language";
import type { Curve } from "./family.ts";
import { MODELS, type ModelName } from "./models.ts";

/** The response model that an item follows. */
interface ItemModel {
  model: ModelName;
  /** Each threshold less b. A dichotomous item has the one step 0. */
  steps: number[];
}

/** What a bank says of an item. It holds whatever the table has, and only what is left out comes from the item's cell. */
export interface OwnParameters extends Partial<ItemModel> {
  a?: number;
  b?: number;
  c?: number;
  /** The upper asymptote. */
  u?: number;
  /** The constant D. */
  scale?: number;
}

/** One kind of item, or one real item. Both arrays are indexed by `Attribute.index`. */
export interface Profile {
  /** The position of its level or interval; 0 for a fixed attribute. */
  positions: number[];
  /** Its number (a midpoint, for a cell's interval); NaN for a level that is not a number. */
  values: number[];
  /** For a real item. Any other has the model of the cell at `positions`. */
  own?: OwnParameters;
}

/** What turns a profile into probabilities. */
export interface ResponseModel {
  scale: number;
  a?: Attribute;
  b?: Attribute;
  c?: Attribute;
  /** As `Spec.models`. Ask `responseAttributes` for all that the model reads. */
  models?: CellModel[];
}

const THREE_PARAMETERS: ItemModel = { model: "3pl", steps: [0] };

export function responseModelOf(spec: Spec): ResponseModel {
  return responseModelOfTable(spec.items, spec.scale, spec.models);
}

export function responseModelOfTable(table: Table, scale: number, models: CellModel[] = []): ResponseModel {
  const named = (name: string): Attribute | undefined =>
    table.attributes.find((attribute) => nameKey(attribute.name) === name);
  return { scale, a: named("a"), b: named("b"), c: named("c"), ...(models.length > 0 ? { models } : {}) };
}

/** The attributes on which a cell's curve depends, or one built-in number of it. Fixed ones too, each once. */
export function responseAttributes({ a, b, c, models = [] }: ResponseModel, quantity?: BuiltIn): Attribute[] {
  const choosing = models
    .flatMap(({ filter }) => (filter ? testsOf<AttributeTest>(filter) : []))
    .map((test) => (test.kind === "levels" ? test.attribute : test.quantity));
  const read = [...(quantity?.name === "points" ? [] : [a, b, c]), ...choosing];
  return [...new Set(read.flatMap((entry) => (entry && entry.kind !== "built-in" ? [entry] : [])))];
}

/** By positions alone, so that an item keeps its cell's model wherever in the cell it lands. */
function cellPasses(test: AttributeTest, positions: number[]): boolean {
  if (test.kind === "levels") return test.positions.includes(positions[test.attribute.index]);
  const { quantity, operator, value } = test;
  if (quantity.kind === "built-in") throw new RangeError(`A cell's model cannot depend on its ${quantity.name}.`);
  const own = quantity.kind === "fixed" ? quantity.value : quantity.midpoints[positions[quantity.index]];
  return compare(own, operator, value);
}

export function itemModelOf({ models }: ResponseModel, { own, positions }: Profile): ItemModel {
  if (own?.model && own.steps) return own as ItemModel;
  return (
    models?.findLast(({ filter }) => !filter || holds(filter, (test: AttributeTest) => cellPasses(test, positions))) ??
    THREE_PARAMETERS
  );
}

export function curveOf({ scale, a, b, c }: ResponseModel, { values, own }: Profile, item: ItemModel): Curve {
  const { parameters } = MODELS[item.model];
  return {
    slope: (own?.scale ?? scale) * (own?.a ?? (a && parameters.includes("a") ? values[a.index] : 1)),
    location: own?.b ?? (b ? values[b.index] : 0),
    floor: own?.c ?? (c && parameters.includes("c") ? values[c.index] : 0),
    ceiling: own?.u ?? 1,
    steps: item.steps,
  };
}

export function expectedScore(response: ResponseModel, profile: Profile, theta: number): number {
  const item = itemModelOf(response, profile);
  return MODELS[item.model].family.expectedScore(curveOf(response, profile, item), theta);
}

/** The chance of each score, from 0 up. */
export function scoreChances(response: ResponseModel, profile: Profile, theta: number): number[] {
  const item = itemModelOf(response, profile);
  return MODELS[item.model].family.chances(curveOf(response, profile, item), theta);
}

/** The expected score of an examinee who knows nothing. Only right-or-wrong items can be guessed. */
export function guessedScore(response: ResponseModel, profile: Profile): number {
  const { floor, steps } = curveOf(response, profile, itemModelOf(response, profile));
  return steps.length === 1 ? floor : 0;
}

/** Fisher information. */
export function information(response: ResponseModel, profile: Profile, theta: number): number {
  const item = itemModelOf(response, profile);
  return MODELS[item.model].family.information(curveOf(response, profile, item), theta);
}

/** By model and steps, then by slope, then by location. */
const knownMeans = new WeakMap<ResponseModel, WeakMap<ItemModel, Map<number, Map<number, number>>>>();

/** The expected share of its points that an item yields in a standard normal population. */
export function proportionCorrect(response: ResponseModel, profile: Profile): number {
  const item = itemModelOf(response, profile);
  const curve = curveOf(response, profile, item);
  const { slope, location, floor, ceiling, steps } = curve;
  const byModel = remembered(knownMeans, response, () => new WeakMap<ItemModel, Map<number, Map<number, number>>>());
  const bySlope = remembered(byModel, item, () => new Map<number, Map<number, number>>());
  const byLocation = remembered(bySlope, slope, () => new Map<number, number>());
  const mean = remembered(byLocation, location, () => MODELS[item.model].family.meanScore(curve) / steps.length);
  // Rounding off the integral's noise lets an item with b = 0 pass `p >= 0.5` and `p <= 0.5` alike.
  return Math.round((floor + (ceiling - floor) * mean) * 1e12) / 1e12;
}

export function quantityValue(quantity: Quantity, profile: Profile, response: ResponseModel): number {
  if (quantity.kind !== "built-in") return profile.values[quantity.index];
  if (quantity.name === "points") return itemModelOf(response, profile).steps.length;
  return proportionCorrect(response, profile);
}

/** An item as a measure reads it. Each figure is worked out only when asked for. */
export class ItemReading implements MeasuredItem {
  constructor(
    private readonly measure: Measure,
    private readonly shift: number,
    private readonly profile: Profile,
    private readonly response: ResponseModel,
  ) {}

  private get theta(): number {
    return "theta" in this.measure ? this.measure.theta + this.shift : Number.NaN;
  }

  get quantity(): number {
    return "quantity" in this.measure ? quantityValue(this.measure.quantity, this.profile, this.response) : Number.NaN;
  }

  get information(): number {
    return information(this.response, this.profile, this.theta);
  }

  get score(): number {
    return expectedScore(this.response, this.profile, this.theta);
  }
}
