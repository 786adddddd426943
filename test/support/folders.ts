import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A folder that holds these files until the running test ends. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  // The temporary folder lies behind a link on macOS, and may have a shortened name on Windows.
  const folder = mkdtempSync(join(realpathSync.native(tmpdir()), "ibd-test-"));
  // Windows holds on to a folder until a process that was stopped in it has gone.
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 10 }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
