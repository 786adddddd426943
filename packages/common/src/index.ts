// Small tools that know nothing of items.
export { countOf, pairsOf, quantile, sum, sumOf, tidy } from "./numbers.ts";
export { GREATEST_SEED, normal, type Random, seededRandom, shuffled, subSeed } from "./random.ts";
export { remembered } from "./remembered.ts";
export { observe } from "./steps.ts";
export { counted, grouped, listed } from "./wording.ts";
