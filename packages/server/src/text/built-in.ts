import { nameKey, type Statement } from "@ibd/language";

export const BUILT_IN = {
  name: "p",
  description: "The proportion of a standard normal population that is expected to answer the item correctly.",
};

/** For a mention that no declared attribute answers to. */
export function isBuiltIn({ refers, text }: Statement["mentions"][number]): boolean {
  return (refers === "quantity" || refers === "number") && nameKey(text) === BUILT_IN.name;
}
