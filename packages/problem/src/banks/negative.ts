// `share of` takes a part of a total, which means nothing if some of the stock counts below 0 in it.
import type { Attribute, Diagnostic, Requirement, Spec } from "@ibd/language";
import { quoted } from "@ibd/sheets";
import type { BankItem, Stock } from "../problem.ts";

/** One error for each attribute. `entries` has the rows of the items and of the stimuli in stock, place by place. */
export function negativeShareErrors(
  { forms }: Spec,
  stock: Pick<Stock, "items" | "stimuli">,
  entries: { items: BankItem[]; stimuli: BankItem[] },
): Diagnostic[] {
  const lines = new Map<Attribute, Requirement>();
  for (const line of forms.flatMap(({ copies, requirements }) => (copies > 0 ? requirements : []))) {
    const quantity = line.measure.kind === "share of" ? line.measure.quantity : undefined;
    if (quantity && quantity.kind !== "built-in" && !lines.has(quantity)) lines.set(quantity, line);
  }
  return [...lines].flatMap(([{ name, index, ofStimulus }, { span }]): Diagnostic[] => {
    const list = ofStimulus ? "stimuli" : "items";
    const places = stock[list].flatMap(({ profile }, place) => (profile.values[index] < 0 ? place : []));
    if (places.length === 0) return [];
    const [{ id, profile }, { file, row }] = [stock[list][places[0]], entries[list][places[0]]];
    const others = places.length > 1 ? `, and is negative for ${(places.length - 1).toLocaleString("en-US")} more` : "";
    const message = `\`share of\` needs values of 0 or more, but ${name} is ${profile.values[index]} for ${quoted(id)} in stock (row ${row} of "${file}")${others}.`;
    const hint = "Correct the rows, leave them out with an `only` line in the bank, or bound the `sum` instead.";
    return [{ severity: "error", code: "negative-share", message, hint, span, source: { file, row } }];
  });
}
