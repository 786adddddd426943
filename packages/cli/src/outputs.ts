// The files that `--out` writes.
import { randomUUID } from "node:crypto";
import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import type { Result } from "@ibd/design";
import { describeFileError } from "@ibd/host";
import type { Diagnostic } from "@ibd/language";
import { renderJson } from "@ibd/report";
import { badOption } from "./limits.ts";

const FORMATS = new Map<string, (result: Result) => string | Uint8Array>([[".json", renderJson]]);

export const EXTENSIONS: string = [...FORMATS.keys()].join(", ");

/** Finds what would stop `path` from being written, before time is spent on a search. */
export function checkOutput(path: string, inputs: readonly string[]): Diagnostic | undefined {
  try {
    if (inputs.some((input) => isSameFile(input, path))) {
      return unwritable(path, "it is the spec, or a file that the spec reads", "Choose another name.");
    }
    if (!FORMATS.has(extname(path).toLowerCase())) {
      return badOption(`--out cannot tell a format from the name "${path}".`, `End the name in ${EXTENSIONS}.`);
    }
    const target = targetOf(path);
    if (!statSync(dirname(target), { throwIfNoEntry: false })?.isDirectory()) {
      return unwritable(path, "its folder does not exist", "Make the folder first, or choose another.");
    }
    accessSync(dirname(target), constants.W_OK);
    if (!existsSync(target)) return undefined;
    if (!statSync(target).isFile()) return unwritable(path, "it is not an ordinary file", "Choose another name.");
    accessSync(target, constants.W_OK);
    return undefined;
  } catch (error) {
    return unwritable(path, describeFileError(error));
  }
}

/** Writes beside the file and then renames, so that a failure leaves the old file whole. */
export function writeOutput(path: string, result: Result): Diagnostic | undefined {
  const render = FORMATS.get(extname(path).toLowerCase());
  if (!render) throw new Error(`The output "${path}" was not checked.`);
  const content = render(result);
  let temporary: string | undefined;
  try {
    const target = targetOf(path);
    const mode = statSync(target, { throwIfNoEntry: false })?.mode;
    temporary = join(dirname(target), `.ibd-${randomUUID()}.tmp`);
    writeFileSync(temporary, content, { flag: "wx", flush: true, mode });
    renameSync(temporary, target);
    return undefined;
  } catch (error) {
    if (temporary && existsSync(temporary)) rmSync(temporary, { force: true });
    return unwritable(path, describeFileError(error));
  }
}

/** Renaming onto a symbolic link would replace the link, not the file that it names. */
function targetOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : resolve(path);
}

/** Sees through links, and through the case of letters where the disk ignores it. */
function isSameFile(first: string, second: string): boolean {
  if (!existsSync(first) || !existsSync(second)) return false;
  const [one, other] = [first, second].map((path) => statSync(path, { bigint: true }));
  // Some network drives number every file 0.
  if (one.ino === 0n) return realpathSync.native(first) === realpathSync.native(second);
  return one.dev === other.dev && one.ino === other.ino;
}

function unwritable(path: string, cause: string, hint = "Mend that, or give --out another file."): Diagnostic {
  return { severity: "error", code: "output-unwritable", message: `"${path}" cannot be written: ${cause}.`, hint };
}
