import { randomUUID } from "node:crypto";
import { SOLVE_REQUEST, type SolveParams, type SolveResponse } from "@ibd/server/protocol";
import {
  type CancellationToken,
  commands,
  type Progress,
  ProgressLocation,
  type TextDocument,
  window,
  workspace,
} from "vscode";
import { type LanguageClient, WorkDoneProgress } from "vscode-languageclient/node";
import { unlessCancelled } from "./cancellation.ts";
import { plain } from "./messages.ts";
import type { Panels } from "./panels.ts";
import { nameOf } from "./specs.ts";

export class Solver {
  private readonly busy = new Set<TextDocument>();

  constructor(
    private readonly client: LanguageClient,
    private readonly panels: Panels,
  ) {}

  async solve(spec: TextDocument): Promise<void> {
    // The solve under way follows edits, so it will answer a second click too.
    if (this.busy.has(spec)) return;
    this.busy.add(spec);
    const texts = new Map([[spec.version, spec.getText()]]);
    const edits = workspace.onDidChangeTextDocument(({ document }) => {
      if (document === spec) texts.set(spec.version, spec.getText());
    });
    try {
      const nonce = randomUUID().replaceAll("-", "");
      const answer = await window.withProgress(
        { location: ProgressLocation.Notification, title: plain(`Solving ${nameOf(spec)}`), cancellable: true },
        (progress, token) => this.request({ uri: spec.uri.toString(), nonce }, progress, token),
      );
      if (!answer || spec.isClosed) return;
      const { page, version, inputs } = answer;
      if (page) this.panels.show(spec, { page, nonce, text: texts.get(version) ?? "", inputs });
      else void explain(answer);
    } finally {
      edits.dispose();
      this.busy.delete(spec);
    }
  }

  private async request(
    params: SolveParams,
    progress: Progress<{ message: string }>,
    token: CancellationToken,
  ): Promise<SolveResponse | undefined> {
    const workDoneToken = randomUUID();
    const reports = this.client.onProgress(WorkDoneProgress.type, workDoneToken, ({ message }) => {
      if (message) progress.report({ message: plain(message) });
    });
    try {
      return await unlessCancelled(
        this.client.sendRequest<SolveResponse>(SOLVE_REQUEST, { ...params, workDoneToken }, token),
      );
    } finally {
      reports.dispose();
    }
  }
}

async function explain({ status, summary }: SolveResponse): Promise<void> {
  const actions = status === "invalid" || status === "infeasible" ? ["Show Problems"] : [];
  if (await window.showWarningMessage(plain(summary), ...actions)) {
    await commands.executeCommand("workbench.actions.view.problems");
  }
}
