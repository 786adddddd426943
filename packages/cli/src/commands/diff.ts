import { readSavedBlueprint } from "@ibd/host";
import type { Diagnostic } from "@ibd/language";
import { renderChanges, renderDiagnostics, renderJson } from "@ibd/report";
import { compareSaved, type Saved } from "@ibd/result";
import type { Command } from "commander";
import { refuse } from "../pipeline.ts";
import { EXIT_STATUS, printOutcome, styleOf } from "../print.ts";

const COMPARED = 0;

const EXIT_STATUSES = `
Exit status:
  0  the blueprints were compared, whether or not they differ
  2  a file cannot be read, or is not a blueprint`;

export function defineDiff(command: Command): void {
  command
    .argument("<old>", "a .json file that ibd solve saved")
    .argument("<new>", "a later one")
    .option("--json", "print the changes as JSON")
    .addHelpText("after", EXIT_STATUSES)
    .action((oldPath: string, newPath: string, { json = false }: { json?: boolean }) => {
      process.exitCode = runDiff([oldPath, newPath], json);
    });
}

function isFault(read: Saved | Diagnostic): read is Diagnostic {
  return !("status" in read);
}

function runDiff(paths: string[], json: boolean): number {
  const [old, current] = paths.map(readSavedBlueprint);
  if (isFault(old) || isFault(current)) {
    const faults = [old, current].filter(isFault);
    if (json) printOutcome(refuse(faults), { json });
    else process.stderr.write(renderDiagnostics(faults, undefined, styleOf(process.stderr)));
    return EXIT_STATUS.invalid;
  }
  const changes = compareSaved({ old, new: current });
  process.stdout.write(json ? renderJson(changes) : renderChanges(changes, styleOf(process.stdout)));
  return COMPARED;
}
