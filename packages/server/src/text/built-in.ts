import { type Mention, nameKey } from "@ibd/language";

export const BUILT_IN = {
  name: "p",
  description: "The proportion of a standard normal population that is expected to answer the item correctly.",
};

/** For a mention that no declared attribute answers to. */
export function isBuiltIn({ refers, about, text }: Mention): boolean {
  return about !== "stimuli" && (refers === "quantity" || refers === "number") && nameKey(text) === BUILT_IN.name;
}

export const EVERY_CELL = {
  name: "cell",
  description: "Every attribute that is not fixed, so that the line holds for each kind of item.",
};

/** Likewise, for the `cell` of `per cell`. */
export function isEveryCell({ refers, text }: Mention): boolean {
  return refers === "dimension-or-cell" && nameKey(text) === EVERY_CELL.name;
}
