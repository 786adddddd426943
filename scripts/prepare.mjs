// `npm start`, `npm test`, `npm pack` and an install from git may all run this in a clone with no node_modules.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { undoLinkToTemporaryClone } from "./global-link.mjs";

// npm 10 prepares a tarball even when told to run no scripts.
if (process.env.npm_command === "pack" && process.env.npm_config_ignore_scripts === "true") process.exit(0);

if (!existsSync("node_modules/assemblyscript")) {
  // Through a shell, since npm is a .cmd file on Windows. No word of this line needs quotes.
  execSync("npm ci --global=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund", {
    stdio: ["ignore", 2, 2],
  });
}
await import("./build.mjs");
undoLinkToTemporaryClone();
