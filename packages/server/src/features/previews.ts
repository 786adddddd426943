// The page of the best so far, for a client that waits for a long search.
import { setTimeout as sleep } from "node:timers/promises";
import type { Output } from "../messages.ts";
import type { OpenSpec } from "../open-spec.ts";
import type { PreviewParams } from "../protocol.ts";
import type { Workspace } from "../workspace.ts";

/** A search that ends sooner shows only its answer, since a preview would only flicker. */
const MILLISECONDS_BEFORE_PREVIEW = 250;
/** Long enough to read a figure before it changes. */
const MILLISECONDS_BETWEEN_PREVIEWS = 1500;
/** The worker that searches also makes the page, so the search gets at least so many times as long in between. */
const SEARCH_PER_PREVIEW = 5;

/** Sends a page whenever the figures have changed, until the returned function is called. */
export function sendPreviews(
  workspace: Workspace,
  spec: OpenSpec,
  output: () => Output,
  send: (preview: PreviewParams) => void,
): () => void {
  let isOver = false;
  let shown: string | undefined;

  async function preview(): Promise<boolean> {
    const { revision, findings, document, inputs } = spec;
    if (spec.isSettled || (findings.total?.cost ?? null) === null) return false;
    const figures = JSON.stringify([revision, document.version, findings.total, findings.costs]);
    if (figures === shown) return false;
    shown = figures;
    const page = (await workspace.render(spec, output()))?.page;
    if (page && !isOver && spec.revision === revision)
      send({ uri: document.uri, page, version: document.version, inputs });
    return true;
  }

  async function repeat(): Promise<void> {
    await sleep(MILLISECONDS_BEFORE_PREVIEW);
    while (!isOver) {
      const started = performance.now();
      const pause = (await preview())
        ? Math.max(MILLISECONDS_BETWEEN_PREVIEWS, SEARCH_PER_PREVIEW * (performance.now() - started))
        : MILLISECONDS_BEFORE_PREVIEW;
      await sleep(pause, undefined, { ref: false });
    }
  }

  void repeat();
  return () => {
    isOver = true;
  };
}
