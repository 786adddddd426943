import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

/**
 * `npm install -g git+…` prepares a temporary clone with a second npm, which inherits `-g` and so links the clone into
 * the global folder. The first npm would then unpack through that link, delete the clone and report success.
 * This puts back the empty folder that it had made. The link of `npm link` or `npm install -g .` stays.
 */
export function undoLinkToTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: gitSource, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  if (!gitSource || !prefix || !name) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink()) return;
  if (realpathSync.native(installed) !== realpathSync.native(".")) return;
  unlinkSync(installed);
  mkdirSync(installed);
}
