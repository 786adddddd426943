import { closeSync, fstatSync, openSync, readSync } from "node:fs";

const CHUNK_BYTES = 65_536;

/** Nothing if the file holds more than `most` bytes. A pipe or a device tells no size, so reading stops there too. */
export function readAtMost(path: string, most: number): Buffer | undefined {
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    if (size > most) return undefined;
    let bytes = Buffer.alloc(size + CHUNK_BYTES);
    for (let length = 0; length <= most; ) {
      if (length === bytes.length) bytes = Buffer.concat([bytes], 2 * length);
      const count = readSync(file, bytes, length, bytes.length - length, null);
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    }
    return undefined;
  } finally {
    closeSync(file);
  }
}
