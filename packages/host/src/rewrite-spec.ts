// Replacing the text of a spec, in the encoding that its file has.
import { randomUUID } from "node:crypto";
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import type { Diagnostic } from "@ibd/language";
import { describeFileError } from "./files.ts";

const ENCODERS: ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
];

/** `before` is what `readSpecFile` gave. A failure leaves the old file whole. */
export function rewriteSpecFile(path: string, before: string, after: string): Diagnostic | undefined {
  let temporary: string | undefined;
  try {
    // Renaming onto a symbolic link would replace the link, not the file that it names.
    const target = realpathSync(path);
    const status = statSync(target);
    if (!status.isFile()) return unwritable(path, "it is not an ordinary file");
    accessSync(target, constants.W_OK);
    const bytes = readFileSync(target);
    const encode = ENCODERS.find((encoder) => encoder(before).equals(bytes));
    if (!encode) return unwritable(path, "another program has just changed it");
    temporary = join(dirname(target), `.ibd-${randomUUID()}.tmp`);
    writeFileSync(temporary, encode(after), { flag: "wx", flush: true, mode: status.mode });
    // The umask may have taken away a colleague's right to write.
    if (statSync(temporary).mode !== status.mode) chmodSync(temporary, status.mode);
    renameSync(temporary, target);
    return undefined;
  } catch (error) {
    if (temporary && existsSync(temporary)) rmSync(temporary, { force: true });
    return unwritable(path, describeFileError(error));
  }
}

function unwritable(path: string, cause: string): Diagnostic {
  const message = `The spec "${path}" cannot be rewritten: ${cause}.`;
  return { severity: "error", code: "spec-unwritable", message, hint: "It is unchanged. Mend that, and try again." };
}
