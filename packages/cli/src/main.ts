// The `ibd` command. It sets `exitCode` and lets Node finish, since `exit` would cut off what a pipe has yet to take.
import { isMainThread } from "node:worker_threads";
import { badOption, describeFileError } from "@ibd/host";
import type { Diagnostic } from "@ibd/language";
import { neutralise, renderJson } from "@ibd/report";
import { Command, CommanderError } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { addCheckCommand } from "./commands/check.ts";
import { addDiffCommand } from "./commands/diff.ts";
import { addExportCommand } from "./commands/export.ts";
import { addFormatCommand } from "./commands/format.ts";
import { addImportCommand } from "./commands/import.ts";
import { addInitCommand } from "./commands/init.ts";
import { addLspCommand, startServer } from "./commands/lsp.ts";
import { addSimulateCommand } from "./commands/simulate.ts";
import { addSolveCommand } from "./commands/solve.ts";
import { refuse } from "./pipeline.ts";
import { EXIT_STATUS, printOutcome } from "./print.ts";

// Read from the raw words, because a command line that cannot be parsed must still be answered in JSON.
const words = process.argv.slice(2);
const json = words.slice(0, words.includes("--") ? words.indexOf("--") : undefined).includes("--json");

function createProgram(): Command {
  const program = new Command("ibd")
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  addInitCommand(program);
  addImportCommand(program);
  addSolveCommand(program);
  addCheckCommand(program);
  addSimulateCommand(program);
  addDiffCommand(program);
  addExportCommand(program);
  addFormatCommand(program);
  addLspCommand(program);
  return program;
}

function reportUsage(error: CommanderError): void {
  if (error.exitCode === 0) return;
  process.exitCode = EXIT_STATUS.invalid;
  // With no command at all, the help has been shown and says enough.
  if (error.code === "commander.help" && !json) return;
  const text = error.message.replace(/^error: /, "").replaceAll("\n", " ");
  const message = error.code === "commander.help" ? "No command was given." : text[0].toUpperCase() + text.slice(1);
  printOutcome(refuse([badOption(message, "ibd --help lists the commands, and ibd COMMAND --help their options.")]), {
    json,
  });
}

/** Node's own exit status for an exception is 1, which here would claim a proof that no blueprint exists. */
function reportCrash(error: unknown): void {
  process.exitCode = EXIT_STATUS.unknown;
  const diagnostic: Diagnostic = {
    severity: "error",
    code: "internal-error",
    message: `ibd ${manifest.version} failed: ${error instanceof Error ? error.message : String(error)}`,
    hint: "This is a fault in ibd, not in your spec. Please report it, with the spec.",
  };
  process.stderr.write(`error: ${neutralise(diagnostic.message)}\n  hint: ${diagnostic.hint}\n`);
  if (json) process.stdout.write(renderJson({ ...refuse([diagnostic]).result, status: "unknown" }));
}

async function runCommand(): Promise<void> {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen all that it wants. Windows may call that EOF, and macOS ENOTCONN.
    if (["EPIPE", "EOF", "ENOTCONN"].includes(error.code ?? "")) return;
    process.stderr.write(`error: The result cannot be printed: ${describeFileError(error)}.\n`);
    process.once("exit", () => {
      process.exitCode = EXIT_STATUS.invalid;
    });
  });
  process.on("uncaughtException", (error) => {
    try {
      reportCrash(error);
    } finally {
      process.exit(EXIT_STATUS.unknown);
    }
  });

  try {
    await createProgram().parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) reportUsage(error);
    else reportCrash(error);
  }
}

// The language server runs this same file again as its worker thread.
await (isMainThread ? runCommand() : startServer());
