// Replacing the text of a spec, in the encoding that its file has.
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import type { Diagnostic } from "@ibd/language";
import { encodeText, encodingOf } from "./encodings.ts";
import { describeFileError } from "./files.ts";
import { replaceFile } from "./replace-file.ts";

/** `before` is what `readSpecFile` gave. A failure leaves the old file whole. */
export function rewriteSpecFile(path: string, before: string, after: string): Diagnostic | undefined {
  try {
    if (!statSync(path).isFile()) return unwritable(path, "it is not an ordinary file");
    accessSync(path, constants.W_OK);
    const bytes = readFileSync(path);
    const encoding = encodingOf(bytes);
    const mark = ["", "\uFEFF"].find((start) => encodeText(start + before, encoding).equals(bytes));
    if (mark === undefined) return unwritable(path, "another program has just changed it");
    replaceFile(path, encodeText(mark + after, encoding));
    return undefined;
  } catch (error) {
    return unwritable(path, describeFileError(error));
  }
}

function unwritable(path: string, cause: string): Diagnostic {
  const message = `The spec "${path}" cannot be rewritten: ${cause}.`;
  return { severity: "error", code: "spec-unwritable", message, hint: "It is unchanged. Mend that, and try again." };
}
