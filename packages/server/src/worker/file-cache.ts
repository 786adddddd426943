import { statSync } from "node:fs";
import { describeFileError, readDataFile } from "@ibd/host";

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
      const stamp = [status.ino, status.size, status.mtimeNs, status.ctimeNs].join();
      const known = this.entries.get(path);
      if (known?.stamp === stamp) return known.bytes;
      const fresh = readDataFile(path);
      if ("problem" in fresh) return fresh;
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
