// Shorthands for the vocabulary's rows.
import type { StatementRule, ValueShape } from "../rules.ts";

export function statement(
  example: string,
  value: ValueShape,
  description: string,
  more: Partial<StatementRule> = {},
): StatementRule {
  return { keyword: example.split(/[ :]/)[0], example, value, description, ...more };
}

export function aboutStimuli(rules: readonly StatementRule[]): StatementRule[] {
  return rules.map((rule) => ({
    ...rule,
    about: "stimuli",
    description: rule.description.replace(/\bitem\b/, "stimulus"),
  }));
}
