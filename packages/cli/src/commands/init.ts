import { createStarter } from "@ibd/host";
import { neutralise, renderDiagnostics } from "@ibd/report";
import type { Command } from "commander";
import { collect } from "../pipeline.ts";
import { EXIT_STATUS, styleOf } from "../print.ts";

interface Options {
  out?: string;
  sheet?: string;
  join?: string[];
}

const EXIT_STATUSES = `
Exit status:
  0  a spec was made, and it solves
  2  a file or an option is wrong, or the spec exists already`;

export function defineInit(command: Command): void {
  command
    .argument("<bank>", "a table with a row for each item (.csv, .txt, .xlsx)")
    .option("--out <spec>", "the new .ibd file; without it, the spec is printed")
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--join <file>", "a file with more columns, matched by id; may be repeated", collect)
    .addHelpText("after", EXIT_STATUSES)
    .action(runInit);
}

async function runInit(bank: string, { out, sheet, join }: Options): Promise<void> {
  const { text, cautions, errors } = await createStarter({ bank, out, sheet, joins: join });
  if (text === undefined) {
    process.stderr.write(renderDiagnostics(errors, undefined, styleOf(process.stderr)).replace(/\n$/, ""));
    process.exitCode = EXIT_STATUS.invalid;
    return;
  }
  if (out === undefined) process.stdout.write(text);
  const lines = cautions.map((caution) => `note: ${caution}`);
  if (out !== undefined)
    lines.push(`Saved ${out}. Read it, then run: ibd solve ${/^[\w./\\:-]+$/.test(out) ? out : `"${out}"`}`);
  for (const line of lines) process.stderr.write(`${neutralise(line)}\n`);
}
