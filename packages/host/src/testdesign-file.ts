// Imports TestDesign's files from disk, and saves the spec and its derived columns as new files.
import { lstatSync, rmSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { type Imported, importTestDesign } from "@ibd/design";
import type { Diagnostic } from "@ibd/language";
import { readDataFile } from "./files.ts";
import { badOption } from "./limits.ts";
import { checkTarget, createFile } from "./starter-file.ts";

export interface ImportRequest {
  pool: string;
  attributes: string;
  constraints: string;
  stimuli?: string;
  out: string;
}

/** `saved` lists the new files, the spec first. It is empty when there is an error. */
export function createImport({
  pool,
  attributes,
  constraints,
  stimuli,
  out,
}: ImportRequest): Imported & { saved: string[] } {
  const refuse = (error: Diagnostic): ReturnType<typeof createImport> => ({ diagnostics: [error], saved: [] });
  const fault = checkTarget(out);
  if (fault) return refuse(fault);
  const fromSpec = (path: string): string =>
    relative(resolve(dirname(out)), resolve(path))
      .split(sep)
      .join("/");
  const derived = `${out.slice(0, -".ibd".length)}-derived.csv`;
  const inputs = [pool, attributes, constraints, ...(stimuli === undefined ? [] : [stimuli])];
  if ([...inputs, derived].some((path) => /[\p{Cc}\p{Zl}\p{Zp}\\]/u.test(fromSpec(path)))) {
    return refuse(
      badOption("A spec cannot name a file with a line break, a tab or a backslash in its name.", "Rename it."),
    );
  }
  const taken = badOption(
    `The import needs a new file "${derived}", but it exists already.`,
    "Nothing is ever overwritten. Give the spec another name, or remove that file first.",
  );
  const files = new Map<string, Uint8Array>();
  for (const path of inputs) {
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
  if (files.has(fromSpec(derived))) return refuse(taken);
  const source = {
    pool: fromSpec(pool),
    attributes: fromSpec(attributes),
    constraints: fromSpec(constraints),
    stimuli: stimuli && fromSpec(stimuli),
    derived: fromSpec(derived),
  };
  const imported = importTestDesign(source, (path) => files.get(path) ?? { problem: "it is not part of the import" });
  const { spec } = imported;
  if (!spec) return { ...imported, saved: [] };
  if (spec.derived !== undefined && lstatSync(derived, { throwIfNoEntry: false })) return refuse(taken);
  const failure = createFile(out, spec.text);
  if (failure) return refuse(failure);
  if (spec.derived === undefined) return { ...imported, saved: [out] };
  const later = createFile(derived, spec.derived);
  if (!later) return { ...imported, saved: [out, derived] };
  rmSync(out, { force: true });
  return refuse(later);
}
