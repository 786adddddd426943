import type { Diagnostic } from "../diagnostic.ts";
import { MOST_SPEC_SIZE } from "../limits.ts";

export function specTooLarge(subject: string): Diagnostic {
  return {
    severity: "error",
    code: "spec-too-large",
    message: `${subject} is larger than the limit of ${MOST_SPEC_SIZE / 1e6} MB.`,
    hint: "Check that this is a spec and not a bank. To shorten one, use `per` and `extends`, and keep costs in a `table` file.",
  };
}
