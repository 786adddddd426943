// These install the last commit, not the working files. npm builds it from nothing, which takes a while.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe } from "vitest";
import { ROOT } from "../support/folders.ts";
import { checkInstall } from "./checks.ts";
import { installGlobally, installLocally, run } from "./installed.ts";

describe.each([
  ["into a project", installLocally],
  ["globally", installGlobally],
])("from a git URL, %s", (_, install) => {
  checkInstall(async (folder) => {
    const clone = join(folder, "clone");
    await run(folder, "git", ["clone", "--quiet", ROOT, clone]);
    return install(folder, `git+${pathToFileURL(clone).href}`);
  });
});
