import { SETTINGS_SECTION, SOLVE_COMMAND } from "@ibd/server/protocol";
import { commands, type ExtensionContext, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { newFromExample } from "./examples.ts";
import { exportBlueprint } from "./export.ts";
import { reportFailure } from "./messages.ts";
import { Panels } from "./panels.ts";
import { Solver } from "./solve.ts";
import { findSpec, LANGUAGE } from "./specs.ts";
import { newFromBank } from "./starter.ts";
import { showStatus } from "./status.ts";

let running: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const client = new LanguageClient(
    LANGUAGE,
    "Item Bank Designer",
    { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.ipc },
    {
      documentSelector: [
        { language: LANGUAGE, scheme: "file" },
        { language: LANGUAGE, scheme: "untitled" },
      ],
      initializationOptions: () => ({ ...workspace.getConfiguration().get<object>(SETTINGS_SECTION) }),
      synchronize: { configurationSection: SETTINGS_SECTION },
    },
  );
  const panels = new Panels();
  const solver = new Solver(client, panels);
  context.subscriptions.push(
    panels,
    showStatus(client, (status) => panels.noteInputs(status)),
    commands.registerCommand(SOLVE_COMMAND, (target?: unknown) =>
      reportFailure("The spec could not be solved", async () => {
        const spec = await findSpec(target, panels.activeSpec());
        if (spec) await solver.solve(spec);
      }),
    ),
    commands.registerCommand("ibd.export", (target?: unknown) =>
      reportFailure("The blueprint could not be exported", async () => {
        const spec = await findSpec(target, panels.activeSpec());
        if (spec) await exportBlueprint(client, spec);
      }),
    ),
    commands.registerCommand("ibd.newFromBank", () =>
      reportFailure("The spec could not be made", () => newFromBank(client)),
    ),
    commands.registerCommand("ibd.newFromExample", () =>
      reportFailure("The example could not be copied", () => newFromExample(context.asAbsolutePath("examples"))),
    ),
  );
  running = client;
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (running?.isRunning()) await running.stop();
}
