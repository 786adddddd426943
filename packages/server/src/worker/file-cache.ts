import { readFileSync, statSync } from "node:fs";
import { describeFileError } from "@ibd/host";

export type Content = Uint8Array | { problem: string };

export function isSameContent(first: Content, second: Content): boolean {
  return "problem" in first && "problem" in second ? first.problem === second.problem : first === second;
}

/** Gives the same array for a file until its bytes change, which spares parsing it again. */
export class FileCache {
  private readonly entries = new Map<string, { stamp: string; bytes: Buffer }>();

  read(path: string): Content {
    try {
      const status = statSync(path, { bigint: true });
      // Reading a pipe or a device might never end.
      if (!status.isFile() && !status.isDirectory()) return { problem: "it is not an ordinary file" };
      const stamp = [status.ino, status.size, status.mtimeNs, status.ctimeNs].join();
      const known = this.entries.get(path);
      if (known?.stamp === stamp) return known.bytes;
      const fresh = readFileSync(path);
      const bytes = known?.bytes.equals(fresh) ? known.bytes : fresh;
      this.entries.set(path, { stamp, bytes });
      return bytes;
    } catch (error) {
      return { problem: describeFileError(error) };
    }
  }

  keepOnly(paths: ReadonlySet<string>): void {
    for (const path of this.entries.keys()) if (!paths.has(path)) this.entries.delete(path);
  }
}
