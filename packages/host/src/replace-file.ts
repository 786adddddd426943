import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";

/** A large text may come in pieces. */
export type Content = string | Uint8Array | Iterable<string>;

function writeNew(path: string, content: Content, mode: number | undefined): void {
  const file = openSync(path, "wx", mode);
  try {
    const pieces = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
    for (const piece of pieces) writeFileSync(file, piece);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Renaming onto a symbolic link would replace the link, not the file that it names. */
export function targetOf(path: string): string {
  // This throws on links that lead in a circle.
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return resolve(path);
  return targetOf(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/** What Windows answers while a virus scanner, an indexer or a sync client has either file open. */
const PASSING_REFUSALS = ["EPERM", "EBUSY", "EACCES"];
/** In milliseconds. About a second in all, since a file that is open in Excel stays refused. */
const WAITS = [10, 20, 40, 80, 160, 320, 400];

function renamePatiently(from: string, to: string): void {
  for (const wait of WAITS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!PASSING_REFUSALS.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  renameSync(from, to);
}

/** Writes beside the file and then renames, so that a failure, which is thrown, leaves the old file whole. */
export function replaceFile(path: string, content: Content): void {
  const target = targetOf(path);
  const mode = statSync(target, { throwIfNoEntry: false })?.mode;
  // The global is loaded on first use, where importing node:crypto would slow every start.
  const temporary = join(dirname(target), `.ibd-${crypto.randomUUID()}.tmp`);
  try {
    writeNew(temporary, content, mode);
    // The umask may have taken away a colleague's right to write.
    if (mode !== undefined && statSync(temporary).mode !== mode) chmodSync(temporary, mode);
    renamePatiently(temporary, target);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary, { force: true });
    throw error;
  }
}
