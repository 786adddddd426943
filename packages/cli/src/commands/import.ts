import { createImport, type ImportRequest } from "@ibd/host";
import { neutralise, renderDiagnostics } from "@ibd/report";
import type { Command } from "commander";
import { EXIT_STATUS, styleOf } from "../print.ts";

const EXIT_STATUSES = `
Exit status:
  0  a spec was made; warnings name what it leaves out
  2  a file or an option is wrong, or the spec exists already`;

export function defineImport(command: Command): void {
  command
    .command("testdesign")
    .description("write a spec that assembles one form, from the files of the R package TestDesign")
    .requiredOption("--pool <file>", "the items' models and parameters")
    .requiredOption("--attributes <file>", "the items' attributes")
    .requiredOption("--constraints <file>", "the constraints")
    .option("--stimuli <file>", "the stimuli's attributes")
    .requiredOption("--out <spec>", "the new .ibd file")
    .addHelpText("after", EXIT_STATUSES)
    .action(runImport);
}

function runImport(request: ImportRequest): void {
  const { spec, diagnostics, saved } = createImport(request);
  const report = renderDiagnostics(diagnostics, undefined, styleOf(process.stderr));
  process.stderr.write(spec ? report : report.replace(/\n$/, ""));
  if (!spec) {
    process.exitCode = EXIT_STATUS.invalid;
    return;
  }
  const { out } = request;
  const command = `ibd solve ${/^[\w./\\:-]+$/.test(out) ? out : `"${out}"`}`;
  const line = `Saved ${saved.join(" and ")}, with the whole pool of ${spec.itemCount} in stock. Read the spec, then run: ${command}`;
  process.stderr.write(`${neutralise(line)}\n`);
}
