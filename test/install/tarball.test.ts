import { join } from "node:path";
import { ROOT } from "../support/folders.ts";
import { checkInstall } from "./checks.ts";
import { installLocally, npm } from "./installed.ts";

checkInstall(async (folder) => {
  // Building again would rewrite dist/ under the other tests.
  const { stdout } = await npm(ROOT, "pack", "--ignore-scripts", "--pack-destination", folder);
  return installLocally(folder, join(folder, stdout.trim()));
});
