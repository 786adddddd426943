import { randomUUID } from "node:crypto";
import {
  PREVIEW_NOTIFICATION,
  type PreviewParams,
  SOLVE_REQUEST,
  type SolveParams,
  type SolveResponse,
} from "@ibd/server/protocol";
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
  /** What takes the previews of each spec that is being solved. */
  private readonly busy = new Map<TextDocument, (preview: PreviewParams) => void>();

  constructor(
    private readonly client: LanguageClient,
    private readonly panels: Panels,
  ) {
    client.onNotification(PREVIEW_NOTIFICATION, (preview: PreviewParams) => {
      for (const [spec, take] of this.busy) if (!spec.isClosed && spec.uri.toString() === preview.uri) take(preview);
    });
  }

  async solve(spec: TextDocument): Promise<void> {
    // The solve under way follows edits, so it will answer a second click too.
    if (this.busy.has(spec)) return;
    const texts = new Map([[spec.version, spec.getText()]]);
    const edits = workspace.onDidChangeTextDocument(({ document }) => {
      if (document === spec) texts.set(spec.version, spec.getText());
    });
    const nonce = randomUUID().replaceAll("-", "");
    let hasPreviewed = false;
    this.busy.set(spec, ({ page, version, inputs }) => {
      const preview = { page, nonce, text: texts.get(version) ?? "", inputs, unfinished: "searching" } as const;
      if (hasPreviewed) this.panels.update(spec, preview);
      else this.panels.show(spec, preview);
      hasPreviewed = true;
    });
    try {
      const answer = await window.withProgress(
        { location: ProgressLocation.Notification, title: plain(`Solving ${nameOf(spec)}`), cancellable: true },
        (progress, token) => this.request({ uri: spec.uri.toString(), nonce, previews: true }, progress, token),
      );
      if (!answer || spec.isClosed) return;
      const { page, version, inputs } = answer;
      if (page) this.panels.show(spec, { page, nonce, text: texts.get(version) ?? "", inputs });
      else void explain(answer);
    } finally {
      edits.dispose();
      this.busy.delete(spec);
      this.panels.endSearch(spec);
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
