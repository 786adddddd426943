// Runs a job in a fresh process, which is this same bundle. The caller waits for its end, so nothing runs beside it.
import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const CHILD_FLAG = "--child";

/** A job may call `allow(seconds)`, and is ended if it is then silent for that long. The answer is then undefined. */
export async function inChild(job, input) {
  const child = fork(fileURLToPath(import.meta.url), [CHILD_FLAG], { serialization: "advanced" });
  let last = {};
  let timer: NodeJS.Timeout | undefined;
  child.on("message", (message) => {
    last = message;
    clearTimeout(timer);
    if (message.seconds) timer = setTimeout(() => child.kill("SIGKILL"), 1000 * message.seconds);
  });
  child.send({ job, input });
  const [status, signal] = await once(child, "close");
  clearTimeout(timer);
  if (last.error !== undefined) throw new Error(last.error);
  if (last.answer === undefined && !child.killed) throw new Error(`the job ${job} ended with ${signal ?? status}`);
  return last.answer;
}

export function serveJob(jobs) {
  const send = (message) => new Promise((resolve) => process.send(message, resolve));
  process.once("message", async ({ job, input }) => {
    try {
      await send({ answer: await jobs[job](input, (seconds) => send({ seconds })) });
    } catch (error) {
      await send({ error: `${job}: ${error?.message ?? error}` });
    }
    process.disconnect();
  });
}
