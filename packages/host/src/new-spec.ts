// What every command that writes a new spec shares: naming its inputs, reading them, and overwriting nothing.
import { closeSync, lstatSync, openSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, relative, sep } from "node:path";
import type { Diagnostic } from "@ibd/language";
import { describeFileError, readDataFile } from "./files.ts";
import { badOption } from "./limits.ts";

function unwritable(path: string, cause: string, hint = "Choose another name or folder."): Diagnostic {
  return {
    severity: "error",
    code: "spec-unwritable",
    message: `The spec "${path}" cannot be written: ${cause}.`,
    hint,
  };
}

function exists(path: string): Diagnostic {
  return unwritable(
    path,
    "it exists already",
    "Nothing is ever overwritten. Choose another name, or remove that file first.",
  );
}

export function checkTarget(path: string): Diagnostic | undefined {
  if (extname(path).toLowerCase() !== ".ibd") return unwritable(path, "its name does not end in .ibd");
  try {
    if (lstatSync(path, { throwIfNoEntry: false })) return exists(path);
    if (!statSync(dirname(path), { throwIfNoEntry: false })) return unwritable(path, "its folder does not exist");
    return undefined;
  } catch (error) {
    return unwritable(path, describeFileError(error));
  }
}

/** Fails if the file has appeared meanwhile, and leaves no part of a spec behind. */
export function createFile(path: string, text: string): Diagnostic | undefined {
  let isOurs = false;
  try {
    const descriptor = openSync(path, "wx");
    isOurs = true;
    try {
      writeFileSync(descriptor, text);
    } finally {
      closeSync(descriptor);
    }
    return undefined;
  } catch (error) {
    if (isOurs) rmSync(path, { force: true });
    return (error as NodeJS.ErrnoException).code === "EEXIST"
      ? exists(path)
      : unwritable(path, describeFileError(error));
  }
}

/** How a spec in `folder` names a file: with forward slashes, and in full only when it is on another drive. */
export function pathInSpec(folder: string, path: string): string {
  return relative(folder, path).split(sep).join("/");
}

/** `kind` says what the names are of, such as "file". */
export function checkNames(names: string[], kind: string): Diagnostic | undefined {
  if (!names.some((name) => /[\p{Cc}\p{Zl}\p{Zp}\\]/u.test(name))) return undefined;
  return badOption(`A spec cannot name a ${kind} with a line break, a tab or a backslash in its name.`, "Rename it.");
}

/** The bytes of each file, by the name that a spec in `folder` gives it. */
export function readInputs(folder: string, paths: string[]): Map<string, Uint8Array> | Diagnostic {
  const files = new Map<string, Uint8Array>();
  for (const path of paths) {
    const bytes = readDataFile(path);
    if ("problem" in bytes) {
      return {
        severity: "error",
        code: "unreadable-file",
        message: `The file "${path}" cannot be read: ${bytes.problem}.`,
        hint: "Check the name of the file and its folder.",
      };
    }
    files.set(pathInSpec(folder, path), bytes);
  }
  return files;
}
