// Solving and exporting on request. Both wait for the same search that feeds the lenses.
import { isAbsolute, posix } from "node:path";
import type { Interruption } from "@ibd/schema";
import {
  type CancellationToken,
  CancellationTokenSource,
  type Connection,
  LSPErrorCodes,
  type ProgressToken,
  ResponseError,
  WorkDoneProgress,
  WorkDoneProgressCancelNotification,
} from "vscode-languageserver";
import { ignoreFailure } from "../client.ts";
import type { Output, Rendered } from "../messages.ts";
import { type OpenSpec, pathOf } from "../open-spec.ts";
import {
  type ExportParams,
  type ExportResponse,
  PREVIEW_NOTIFICATION,
  type PreviewParams,
  type SolveParams,
  type SolveResponse,
} from "../protocol.ts";
import type { Workspace } from "../workspace.ts";
import { statusOf } from "./annotations.ts";
import { quoteCode } from "./markup.ts";
import { orderingOf } from "./order.ts";
import { sendPreviews } from "./previews.ts";

const NOT_OPEN = "The spec is not open in the editor.";
const INTERRUPTIONS: Record<Interruption, string> = {
  "time-limit": "The time ran out: the setting ibd.timeLimit allows more.",
  stalled: "The search had stopped improving. Set ibd.timeLimit to search for all of that time.",
  cancelled: "The search was stopped before it had finished.",
  "numerical-trouble": "The search met numerical trouble.",
};

function contentOf({ document }: OpenSpec): { text: string; title: string } {
  const name = (pathOf(document.uri) ?? document.uri.replace(/^[^:]*:/, "")).replaceAll("\\", "/");
  return { text: document.getText(), title: posix.basename(name) };
}

function responseOf(spec: OpenSpec): SolveResponse {
  const { state, text, version, inputs } = statusOf(spec);
  const { total } = spec.findings;
  if (state === "invalid")
    return { status: "invalid", summary: `Nothing was solved, because of ${text}.`, version, inputs };
  if (spec.failure) return { status: "unknown", summary: `ibd failed: ${spec.failure}`, version, inputs };
  const summary = total?.interruption ? `${text}. ${INTERRUPTIONS[total.interruption]}` : `${text}.`;
  return { status: total?.status ?? "unknown", summary, version, inputs };
}

/** Waits for the result of the latest text, however often that changes meanwhile, and has it rendered. */
async function finish(
  workspace: Workspace,
  spec: OpenSpec,
  output?: () => Output,
  abandon?: CancellationToken,
): Promise<{ response: SolveResponse; rendered?: Rendered } | undefined> {
  for (;;) {
    await spec.until(() => spec.isSettled || abandon?.isCancellationRequested === true);
    if (spec.closed || abandon?.isCancellationRequested) return undefined;
    if (!spec.isSettled) continue;
    const response = responseOf(spec);
    if (!output || response.status === "invalid" || spec.failure) return { response };
    const { revision } = spec;
    const wanted = output();
    const rendered = await workspace.render(spec, wanted);
    // A file that has been written stays written, whatever was typed since.
    if (rendered && (wanted.kind === "file" || spec.revision === revision)) return { response, rendered };
  }
}

export async function solve(
  workspace: Workspace,
  uri: string,
  tokens: CancellationToken[],
  nonce?: string,
  onPreview?: (preview: PreviewParams) => void,
): Promise<SolveResponse> {
  const spec = workspace.specs.get(uri);
  if (!spec) throw new ResponseError(LSPErrorCodes.RequestFailed, NOT_OPEN);
  const wasStopped = spec.isSettled && spec.findings.total?.interruption === "cancelled";
  if (spec.failure || wasStopped) workspace.renew(spec);
  const stopIfCancelled = (): void => {
    if (!spec.isSettled && tokens.some((token) => token.isCancellationRequested)) workspace.stop(spec);
  };
  const listeners = tokens.map((token) => token.onCancellationRequested(stopIfCancelled));
  const unsubscribe = spec.subscribe(stopIfCancelled);
  const output = nonce === undefined ? undefined : (): Output => ({ kind: "page", nonce, ...contentOf(spec) });
  const endPreviews = output && onPreview && sendPreviews(workspace, spec, output, onPreview);
  try {
    const outcome = await finish(workspace, spec, output);
    if (!outcome) throw new ResponseError(LSPErrorCodes.RequestFailed, NOT_OPEN);
    const { response, rendered } = outcome;
    return { ...response, summary: [response.summary, rendered?.problem].join(" ").trim(), page: rendered?.page };
  } finally {
    endPreviews?.();
    unsubscribe();
    for (const listener of listeners) listener.dispose();
  }
}

/** The handler of the solve request. Cancelling the request or its progress ends the search. */
export function solveWithProgress(
  connection: Connection,
  workspace: Workspace,
): (params: SolveParams, token: CancellationToken) => Promise<SolveResponse> {
  const running = new Map<ProgressToken, CancellationTokenSource>();
  connection.onNotification(WorkDoneProgressCancelNotification.type, ({ token }) => running.get(token)?.cancel());
  const preview = (params: PreviewParams): void =>
    ignoreFailure(connection.sendNotification(PREVIEW_NOTIFICATION, params));
  return async ({ uri, nonce, workDoneToken, previews }, token) => {
    const onPreview = previews ? preview : undefined;
    const spec = workspace.specs.get(uri);
    if (!spec || workDoneToken === undefined) return solve(workspace, uri, [token], nonce, onPreview);
    const source = new CancellationTokenSource();
    running.set(workDoneToken, source);
    const send = (value: Parameters<typeof connection.sendProgress<object>>[2]): void =>
      ignoreFailure(connection.sendProgress<object>(WorkDoneProgress.type, workDoneToken, value));
    send({ kind: "begin", title: "Solving the blueprint", cancellable: true, message: statusOf(spec).text });
    const unsubscribe = spec.subscribe(() => send({ kind: "report", message: statusOf(spec).text }));
    try {
      return await solve(workspace, uri, [token, source.token], nonce, onPreview);
    } finally {
      unsubscribe();
      running.delete(workDoneToken);
      send({ kind: "end" });
    }
  };
}

function cautionOf(spec: OpenSpec, { status, summary }: SolveResponse): ExportResponse {
  if (orderingOf(spec)) {
    if (status !== "feasible") return { caution: `It holds no order. ${summary}` };
    // No order is ever proved the cheapest, so only a search that was cut short is worth a warning.
    return spec.findings.total?.interruption ? { caution: `It holds the order found so far. ${summary}` } : {};
  }
  if (status !== "optimal" && status !== "feasible") return { caution: `It holds no blueprint. ${summary}` };
  return status === "feasible" ? { caution: `It holds the best blueprint found. ${summary}` } : {};
}

export async function exportResult(
  workspace: Workspace,
  { uri, path }: ExportParams,
  token: CancellationToken,
): Promise<ExportResponse> {
  const spec = workspace.specs.get(uri);
  if (!spec) return { problem: NOT_OPEN };
  if (typeof path !== "string" || !isAbsolute(path)) return { problem: "Give the full path of the file to write." };
  if (spec.failure) workspace.renew(spec);
  const output = (): Output => ({ kind: "file", path, specPath: pathOf(uri), ...contentOf(spec) });
  // The search goes on after a cancel, since the lenses wait for it too.
  const listener = token.onCancellationRequested(() => spec.announce());
  const outcome = await finish(workspace, spec, output, token).finally(() => listener.dispose());
  if (!outcome) return { problem: spec.closed ? NOT_OPEN : "The export was cancelled, so nothing was written." };
  const { response, rendered } = outcome;
  if (!rendered) return { problem: response.summary };
  return rendered.problem ? { problem: quoteCode(rendered.problem) } : cautionOf(spec, response);
}
