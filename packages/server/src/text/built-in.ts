import { type Mention, MODELS, nameKey } from "@ibd/language";

/** The numbers that follow from an item's response model. */
export const BUILT_INS = new Map([
  [
    "p",
    "The proportion of a standard normal population that is expected to answer the item correctly. For a polytomous item, its expected score ÷ its points.",
  ],
  ["points", "An item's highest score: 1, or one for each step of a polytomous model."],
]);

/** For a mention that no declared attribute answers to. */
export function isBuiltIn({ refers, about, text }: Mention): boolean {
  return about !== "stimuli" && (refers === "quantity" || refers === "number") && BUILT_INS.has(nameKey(text));
}

export const MODEL_NAMES = new Map<string, string>(Object.entries(MODELS));

export function isModel({ refers, text }: Mention): boolean {
  return refers === "model" && MODEL_NAMES.has(nameKey(text));
}

export const EVERY_CELL = {
  name: "cell",
  description: "Every attribute that is not fixed, so that the line holds for each kind of item.",
};

/** Likewise, for the `cell` of `per cell`. */
export function isEveryCell({ refers, text }: Mention): boolean {
  return refers === "dimension-or-cell" && nameKey(text) === EVERY_CELL.name;
}
