// The bank that `ibd simulate --outcomes` names. It is read before the search, so that a mistake costs no wait.
import { listed } from "@ibd/common";
import { badOption } from "@ibd/host";
import { closestSpelling, type Diagnostic, hasErrors, nameKey } from "@ibd/language";
import type { Outcomes } from "@ibd/problem";
import type { Loaded } from "./pipeline.ts";

interface WithOtherBank {
  /** With that bank's diagnostics, and no problem after an error. */
  loaded: Loaded;
  /** Absent when the order's own bank is meant. */
  other?: { name: string; outcomes: Outcomes };
}

export function withOtherBank(loaded: Loaded, name: string | undefined): WithOtherBank {
  const { problem, outcomesIn, diagnostics } = loaded;
  if (name === undefined || !problem) return { loaded };
  const adding = (found: Diagnostic[]): Loaded => ({
    ...loaded,
    problem: hasErrors(found) ? undefined : problem,
    diagnostics: [...diagnostics, ...found],
  });
  const { banks, blueprint } = problem.spec;
  if (!blueprint?.order || !outcomesIn) {
    const hint = "Add a line such as `order by: skill` under `blueprint`, or leave --outcomes out.";
    return { loaded: adding([badOption("--outcomes tests an order, but the spec has no `order by` line.", hint)]) };
  }
  const bank = banks.find((one) => nameKey(one.name) === nameKey(name));
  if (!bank) {
    const names = banks.map((one) => one.name);
    const closest = closestSpelling(name, names);
    const hint = `${closest ? `Did you mean ${closest}? ` : ""}The spec has ${names.length > 1 ? "the banks" : "only the bank"} ${listed(names)}.`;
    return { loaded: adding([badOption(`--outcomes cannot be "${name}": the spec has no such bank.`, hint)]) };
  }
  if (bank.name === blueprint.order.outcomes.name) return { loaded };
  const found: Diagnostic[] = [];
  const outcomes = outcomesIn(bank, found);
  // The bank has been read once already, with the spec.
  const unseen = found.filter(({ message }) => !diagnostics.some((known) => known.message === message));
  return { loaded: adding(unseen), other: outcomes && { name: bank.name, outcomes } };
}
