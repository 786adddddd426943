// Loads no more of the product than the command line calls for.
import { isMainThread } from "node:worker_threads";
import { startServer } from "./commands/lsp.ts";

async function start(words: string[]): Promise<void> {
  // The language server runs this same file again as its worker thread.
  if (!isMainThread) return startServer();
  if (words.length !== 1 || !["--help", "-h", "help"].includes(words[0]))
    return (await import("./run.ts")).runCommand();
  // A reader such as `head` may have gone.
  process.stdout.on("error", () => {});
  (await import("./outline.ts")).createProgram().outputHelp();
}

void start(process.argv.slice(2));
