import { basename, dirname } from "node:path";
import { badOption, readSpecFile, saveModel } from "@ibd/host";
import { confidenceIgnored } from "@ibd/optimise";
import { neutralise, renderDiagnostics } from "@ibd/report";
import type { Command } from "commander";
import manifest from "../../../../package.json" with { type: "json" };
import { collect, loadSpec, refuse } from "../pipeline.ts";
import { EXIT_STATUS, printOutcome, styleOf } from "../print.ts";

interface Flags {
  out?: string[];
  verbose?: boolean;
}

const EXIT_STATUSES = `
Exit status:
  0  the model was saved, whether or not it has a solution
  2  the spec, a file or an option is wrong, the model is too large, or the spec has order by`;

export function defineExport(command: Command): void {
  command
    .argument("<spec>", "the .ibd file")
    .option("--out <file>", "the file to write (.lp, .mps); may be repeated", collect)
    .option("--verbose", "after an error, also list the rows that each bank leaves out")
    .addHelpText("after", EXIT_STATUSES)
    .action((path: string, flags: Flags) => {
      process.exitCode = runExport(path, flags) ? 0 : EXIT_STATUS.invalid;
    });
}

function headingOf(path: string): string[] {
  return [
    `The model of ${basename(path)}, written by ibd ${manifest.version}.`,
    "A variable n_FORM_CELL is the number of items of that cell in " +
      "one copy of the form. A row r_FORM_line_N is line N of the spec. In a name, m1.5 is -1.5.",
  ];
}

function runExport(path: string, { out = [], verbose }: Flags): boolean {
  const text =
    out.length > 0
      ? readSpecFile(path)
      : badOption("No file to write was named.", "Add --out model.lp or --out model.mps.");
  if (typeof text !== "string") {
    printOutcome(refuse([text]), { verbose });
    return false;
  }
  const source = { name: path, text };
  const { problem, diagnostics, banks, inputs } = loadSpec(text, dirname(path));
  if (!problem) {
    printOutcome(refuse(diagnostics, banks), { verbose }, source);
    return false;
  }
  const writes = out.map((file) => ({ file, failure: saveModel(file, problem, headingOf(path), [path, ...inputs]) }));
  const failures = writes.flatMap(({ failure }) => failure ?? []);
  process.stderr.write(
    renderDiagnostics(
      [...diagnostics, ...(problem.order ? [] : confidenceIgnored(problem, "ibd export")), ...failures],
      source,
      styleOf(process.stderr),
    ),
  );
  for (const { file, failure } of writes) if (!failure) process.stderr.write(`Saved ${neutralise(file)}\n`);
  return failures.length === 0;
}
