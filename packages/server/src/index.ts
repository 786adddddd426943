import { parentPort, workerData } from "node:worker_threads";
import { createConnection } from "vscode-languageserver/node";
import { serve } from "./server.ts";
import { runWorker } from "./worker/run.ts";

/** Serves over the transport that the command line names. The server runs its own file again as its worker thread. */
export function runServer(): void {
  if (parentPort) runWorker(parentPort, workerData);
  else {
    // With --node-ipc there is no input whose end would stop the process.
    process.on("disconnect", () => process.exit(1));
    serve(createConnection());
  }
}
