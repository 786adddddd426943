// Makes a starter spec for a bank on disk, and saves it as a new file.
import { closeSync, lstatSync, openSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, relative, resolve, sep } from "node:path";
import { draftStarter, type ReadFile, type Starter } from "@ibd/design";
import type { Diagnostic } from "@ibd/language";
import { drive } from "./drive.ts";
import { describeFileError, fileReader, readDataFile } from "./files.ts";
import { badOption } from "./limits.ts";

export interface StarterRequest {
  bank: string;
  joins?: string[];
  sheet?: string;
  /** Without it nothing is saved, and the spec's paths start from the working folder. */
  out?: string;
}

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

export async function createStarter({ bank, joins = [], sheet, out }: StarterRequest): Promise<Starter> {
  const refuse = (error: Diagnostic): Starter => ({ cautions: [], errors: [error] });
  const fault = out === undefined ? undefined : checkTarget(out);
  if (fault) return refuse(fault);
  const folder = resolve(out === undefined ? "." : dirname(out));
  const fromSpec = (path: string): string => relative(folder, resolve(path)).split(sep).join("/");
  const source = { file: fromSpec(bank), joins: joins.map(fromSpec), sheet };
  if ([source.file, ...source.joins, sheet ?? ""].some((name) => /[\p{Cc}\p{Zl}\p{Zp}\\]/u.test(name))) {
    return refuse(
      badOption(
        "A spec cannot name a file or sheet with a line break, a tab or a backslash in its name.",
        "Rename it.",
      ),
    );
  }
  const files = new Map<string, Uint8Array>();
  for (const path of [bank, ...joins]) {
    const bytes = readDataFile(path);
    if ("problem" in bytes) {
      const message = `The file "${path}" cannot be read: ${bytes.problem}.`;
      return refuse({
        severity: "error",
        code: "unreadable-file",
        message,
        hint: "Check the name of the file and its folder.",
      });
    }
    files.set(fromSpec(path), bytes);
  }
  const readFile: ReadFile = (path) => files.get(path) ?? fileReader(folder)(path);
  const starter = await drive(draftStarter(source, readFile));
  const failure = starter.text === undefined || out === undefined ? undefined : createFile(out, starter.text);
  return failure ? refuse(failure) : starter;
}
