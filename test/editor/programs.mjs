import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The first of these programs that is on PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export function findChromium() {
  const path = process.env.IBD_CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
  if (path && existsSync(path)) return path;
  throw new Error("Chromium was not found. Install it, or set IBD_CHROMIUM to the program's path.");
}
