import type { Fault } from "./sheet.ts";

const SAVE_AS_CSV = 'Open it in a spreadsheet, save it as "CSV UTF-8", and name that file here.';

function startsWith(bytes: Uint8Array, mark: number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

/** The one place where a data file's bytes become text: UTF-8 if they are valid as such, else Windows-1252. */
export function decode(bytes: Uint8Array): string | Fault {
  if (startsWith(bytes, [0x50, 0x4b, 0x03, 0x04]) || startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0])) {
    return { code: "not-text", cause: "is a workbook or an archive, not delimited text", hint: SAVE_AS_CSV };
  }
  if (startsWith(bytes, [0xff, 0xfe]) || startsWith(bytes, [0xfe, 0xff]) || bytes.includes(0)) {
    return { code: "not-text", cause: "is not text in UTF-8 or Windows-1252", hint: SAVE_AS_CSV };
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (startsWith(bytes, [0xef, 0xbb, 0xbf])) {
      return { code: "not-text", cause: "is marked as UTF-8 but holds text in another encoding", hint: SAVE_AS_CSV };
    }
    // Without `stream`, Node 20 takes a Latin-1 short cut that loses the euro sign, dashes and curly quotes.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}
