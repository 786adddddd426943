import { readSpecFile, rewriteSpecFile } from "@ibd/host";
import { type Diagnostic, formatSpec, parse } from "@ibd/language";
import { neutralise, renderDiagnostics, type SpecSource } from "@ibd/report";
import type { Command } from "commander";
import { EXIT_STATUS, styleOf } from "../print.ts";

const FORMATTED = 0;
const WOULD_CHANGE = 1;

const EXIT_STATUSES = `
Exit status:
  0  every file is in the standard layout now
  1  with --check, a file would change
  2  a file has a syntax error, or cannot be read or written`;

export function defineFormat(command: Command): void {
  command
    .argument("<spec...>", "the .ibd files")
    .option("--check", "name the files that would change, and write nothing")
    .addHelpText("after", EXIT_STATUSES)
    .action((paths: string[], { check = false }: { check?: boolean }) => {
      process.exitCode = Math.max(...paths.map((path) => formatFile(path, check)));
    });
}

function formatFile(path: string, check: boolean): number {
  const text = readSpecFile(path);
  if (typeof text !== "string") return fail([text]);
  const { diagnostics } = parse(text);
  if (diagnostics.length > 0) return fail(diagnostics, { name: path, text });
  const formatted = formatSpec(text);
  if (formatted === text) return FORMATTED;
  const failure = check ? undefined : rewriteSpecFile(path, text, formatted);
  if (failure) return fail([failure]);
  process.stdout.write(`${check ? "Would format" : "Formatted"} ${neutralise(path)}\n`);
  return check ? WOULD_CHANGE : FORMATTED;
}

function fail(diagnostics: Diagnostic[], source?: SpecSource): number {
  process.stderr.write(renderDiagnostics(diagnostics, source, styleOf(process.stderr)));
  return EXIT_STATUS.invalid;
}
