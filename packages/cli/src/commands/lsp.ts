import type { Command } from "commander";

/** The server is loaded only when wanted, so that the other commands start quickly. */
export async function startServer(): Promise<void> {
  (await import("@ibd/server")).runServer();
}

export function addLspCommand(program: Command): void {
  program
    .command("lsp")
    .description("run the language server, for an editor")
    .requiredOption("--stdio", "talk to the editor on standard input and output")
    .option("--clientProcessId <id>", "stop when this process has ended")
    .action(startServer);
}
