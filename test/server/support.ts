import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { folderWith, ROOT } from "../support/folders.ts";
import { startClient } from "../support/lsp-client.ts";
import { BANK, SIMPLE } from "../support/specs.ts";

export const BROKEN = SIMPLE.replace("at least 2", "at least 3");
export const PATIENTLY = { timeout: 60_000 };

export async function editorWith(options = {}, files = { "bank.csv": BANK }) {
  const folder = folderWith(files);
  const client = await startClient(join(ROOT, "dist/cli.js"), options);
  onTestFinished(() => void client.child.kill("SIGKILL"));
  const open = (text, name = "spec.ibd") => client.open(pathToFileURL(join(folder, name)).href, text);
  return { client, folder, open };
}
