// Replacing the text of a spec, in the encoding that its file has.
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import type { Diagnostic } from "@ibd/language";
import { describeFileError } from "./files.ts";
import { replaceFile } from "./replace-file.ts";

const ENCODERS: ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
];

/** `before` is what `readSpecFile` gave. A failure leaves the old file whole. */
export function rewriteSpecFile(path: string, before: string, after: string): Diagnostic | undefined {
  try {
    if (!statSync(path).isFile()) return unwritable(path, "it is not an ordinary file");
    accessSync(path, constants.W_OK);
    const bytes = readFileSync(path);
    const encode = ENCODERS.find((encoder) => encoder(before).equals(bytes));
    if (!encode) return unwritable(path, "another program has just changed it");
    replaceFile(path, encode(after));
    return undefined;
  } catch (error) {
    return unwritable(path, describeFileError(error));
  }
}

function unwritable(path: string, cause: string): Diagnostic {
  const message = `The spec "${path}" cannot be rewritten: ${cause}.`;
  return { severity: "error", code: "spec-unwritable", message, hint: "It is unchanged. Mend that, and try again." };
}
