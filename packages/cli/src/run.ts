// The `ibd` command. It sets `exitCode` and lets Node finish, since `exit` would cut off what a pipe has yet to take.
import { badOption, describeFileError } from "@ibd/host";
import type { Diagnostic } from "@ibd/language";
import { neutralise, renderJson } from "@ibd/report";
import { CommanderError } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { defineCheck } from "./commands/check.ts";
import { defineDiff } from "./commands/diff.ts";
import { defineExport } from "./commands/export.ts";
import { defineFormat } from "./commands/format.ts";
import { defineImport } from "./commands/import.ts";
import { defineInit } from "./commands/init.ts";
import { defineLsp } from "./commands/lsp.ts";
import { defineSimulate } from "./commands/simulate.ts";
import { defineSolve } from "./commands/solve.ts";
import { createProgram, type Definitions } from "./outline.ts";
import { refuse } from "./pipeline.ts";
import { EXIT_STATUS, printOutcome } from "./print.ts";

// Read from the raw words, because a command line that cannot be parsed must still be answered in JSON.
const words = process.argv.slice(2);
const json = words.slice(0, words.includes("--") ? words.indexOf("--") : undefined).includes("--json");

const DEFINITIONS: Definitions = {
  init: defineInit,
  import: defineImport,
  solve: defineSolve,
  check: defineCheck,
  simulate: defineSimulate,
  diff: defineDiff,
  export: defineExport,
  format: defineFormat,
  lsp: defineLsp,
};

function reportUsage(error: CommanderError): void {
  if (error.exitCode === 0) return;
  process.exitCode = EXIT_STATUS.invalid;
  // With no command at all, the help has been shown and says enough.
  if (error.code === "commander.help" && !json) return;
  const text = error.message.replace(/^error: /, "").replaceAll("\n", " ");
  const message = error.code === "commander.help" ? "No command was given." : text[0].toUpperCase() + text.slice(1);
  const hint =
    error.code === "commander.unknownCommand" && /\.ibd$/i.test(words[0])
      ? "To solve this spec, put `solve` before its name."
      : "ibd --help lists the commands, and ibd COMMAND --help their options.";
  printOutcome(refuse([badOption(message, hint)]), {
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

export async function runCommand(): Promise<void> {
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
    await createProgram(DEFINITIONS).parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) reportUsage(error);
    else reportCrash(error);
  }
}
