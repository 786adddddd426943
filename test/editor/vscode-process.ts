import { execFile, spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { installVsCode } from "./install-vscode.mjs";

const VSIX = fileURLToPath(new URL("../../item-bank-designer.vsix", import.meta.url));

const QUIET = {
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
};

/** Starts VS Code on a free local port with the packaged extension. All that it writes goes under `home`. */
export async function startVsCode(home, settings) {
  const data = join(home, ".data");
  mkdirSync(join(data, "User"), { recursive: true });
  writeFileSync(join(data, "User/settings.json"), JSON.stringify({ ...QUIET, ...settings }));
  // An empty gallery keeps it from asking a marketplace for anything.
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  const command = [installVsCode(), `--user-data-dir=${data}`, "--disable-telemetry", "--disable-update-check"];
  await promisify(execFile)(process.execPath, [...command, "--install-extension", VSIX], { env });

  const serving = ["--bind-addr=127.0.0.1:0", "--auth=none", "--disable-proxy", "--disable-workspace-trust"];
  // In a process group of its own, so that one signal reaches the extension host and the language server too.
  const child = spawn(process.execPath, [...command, ...serving], { env, detached: true });
  const exited = new Promise((resolve) => child.once("exit", resolve));
  const kill = () => {
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
  };
  const interrupt = () => process.exit(1);
  process.on("exit", kill).on("SIGINT", interrupt).on("SIGTERM", interrupt);

  let output = "";
  const address = new Promise((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const found = /listening on (http:\S+)\s/.exec(output);
      if (found) resolve(found[1]);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    exited.then(() => reject(new Error(`code-server stopped:\n${output}`)));
  });
  return {
    address: await address,
    async stop() {
      kill();
      await exited;
      process.off("exit", kill).off("SIGINT", interrupt).off("SIGTERM", interrupt);
    },
  };
}
