// What the user sees and can do while a search runs.
import type { Progress } from "@ibd/optimise";
import { renderProgress } from "@ibd/report";
import { EXIT_ON_SECOND_INTERRUPT } from "./print.ts";

const MILLISECONDS_BEFORE_PROGRESS = 500;
const MILLISECONDS_BETWEEN_UPDATES = 200;
/** One key press can arrive twice: from the terminal, and passed on by a parent such as npm. */
const MILLISECONDS_OF_ONE_PRESS = 100;
const ERASE_LINE = "\r\u001b[K";

export interface Watch {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
  /** For work other than a search. The line is plain ASCII, and is asked for only when it is due. */
  onActivity: (describe: (seconds: number) => string) => void;
}

/** Runs a search with a line of progress on a terminal. One Ctrl-C stops the search, and a second quits. */
export async function watched<Outcome>(
  search: (watch: Watch) => Promise<Outcome>,
  render = renderProgress,
): Promise<Outcome> {
  const { stderr } = process;
  const onTerminal = stderr.isTTY && process.env.TERM !== "dumb";
  const controller = new AbortController();
  const started = performance.now();
  let nextUpdate = started + MILLISECONDS_BEFORE_PROGRESS;
  let firstInterrupt: number | undefined;

  const show = (text: string): void => {
    if (onTerminal) stderr.write(ERASE_LINE + text.slice(0, (stderr.columns || 80) - 1));
  };
  const onActivity: Watch["onActivity"] = (describe) => {
    const now = performance.now();
    if (now < nextUpdate || controller.signal.aborted) return;
    nextUpdate = now + MILLISECONDS_BETWEEN_UPDATES;
    show(describe((now - started) / 1000));
  };
  const onProgress = (progress: Progress): void => onActivity((seconds) => render(progress, seconds));

  // The listener outlives the search, so that a press meant for it cannot cut the report short.
  process.on("SIGINT", () => {
    firstInterrupt ??= performance.now();
    if (performance.now() - firstInterrupt > MILLISECONDS_OF_ONE_PRESS) process.exit(EXIT_ON_SECOND_INTERRUPT);
    controller.abort();
  });
  try {
    return await search({ signal: controller.signal, onProgress, onActivity });
  } finally {
    show("");
  }
}
