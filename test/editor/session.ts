import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { findChromium } from "./programs.mjs";
import { startVsCode } from "./vscode-process.ts";
import { Workbench } from "./workbench.ts";

/** Files of the folder examples, as `openSession` takes them. */
export function examples(...names) {
  const read = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

/**
 * A fresh VS Code for one test, closed when the test ends. `files` maps names to contents in the open folder;
 * without it, no folder is open. A test that fails leaves a picture in build/screenshots.
 */
export async function openSession({ files, settings = {} } = {}) {
  // These handlers run in reverse order.
  const home = mkdtempSync(join(tmpdir(), "ibd-editor-"));
  onTestFinished(() => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
  const folder = join(home, "specs");
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files ?? {})) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }

  const vscode = await startVsCode(home, settings);
  onTestFinished(() => vscode.stop());
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  onTestFinished(() => browser.close());

  const page = await browser.newPage({
    viewport: { width: 1600, height: 900 },
    locale: "en-US",
    permissions: ["clipboard-read", "clipboard-write"],
  });
  page.setDefaultTimeout(60_000);
  const editor = new Workbench(page);
  onTestFinished(async ({ task }) => {
    if (task.result?.state === "fail") await editor.screenshot(`failed-${task.name.replace(/\W+/g, "-")}`);
  });
  await page.goto(`${vscode.address}?${new URLSearchParams(files ? { folder } : { ew: "true" })}`);
  await page.locator(".monaco-workbench .statusbar-item").first().waitFor();
  return { editor, folder, home };
}
