import type { Command } from "commander";

/** The server is loaded only when wanted, so that the other commands start quickly. */
export async function startServer(): Promise<void> {
  (await import("@ibd/server")).runServer();
}

export function defineLsp(command: Command): void {
  command
    .requiredOption("--stdio", "talk to the editor on standard input and output")
    .option("--clientProcessId <id>", "stop when this process has ended")
    .action(startServer);
}
