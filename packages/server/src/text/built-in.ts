import { type Mention, nameKey } from "@ibd/language";

export const BUILT_IN = {
  name: "p",
  description: "The proportion of a standard normal population that is expected to answer the item correctly.",
};

/** For a mention that no declared attribute answers to. */
export function isBuiltIn({ refers, about, text }: Mention): boolean {
  return about !== "stimuli" && (refers === "quantity" || refers === "number") && nameKey(text) === BUILT_IN.name;
}
