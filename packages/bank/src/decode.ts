import type { Fault } from "./sheet.ts";

const SAVE_AS_CSV = 'Open it in a spreadsheet, save it as "CSV UTF-8", and name that file here.';

function startsWith(bytes: Uint8Array, mark: number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

/** By its mark, or by the zero that is half of each Latin letter. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const start = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.abs(even - odd) * 4 <= start.length) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** The one place where a data file's bytes become text. */
export function decode(bytes: Uint8Array): string | Fault {
  const text = textOf(bytes);
  if (typeof text !== "string") return text;
  // DOS programs end a file with Ctrl+Z.
  return plainText(text.endsWith("\x1a") ? text.slice(0, -1) : text);
}

/** Composes accents and removes invisible marks, so that ids which look the same are the same. */
export function plainText(text: string): string {
  return text.replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, "").normalize("NFC");
}

function textOf(bytes: Uint8Array): string | Fault {
  if (startsWith(bytes, [0x50, 0x4b, 0x03, 0x04]) || startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0])) {
    return { code: "not-text", cause: "is a workbook or an archive, not delimited text", hint: SAVE_AS_CSV };
  }
  const notText = { code: "not-text", cause: "is not text in UTF-8, UTF-16 or Windows-1252", hint: SAVE_AS_CSV };
  const utf16 = utf16Of(bytes);
  if (utf16) {
    const text = new TextDecoder(utf16).decode(bytes);
    return /[\0\ufffd]/.test(text) ? notText : text;
  }
  if (bytes.includes(0)) return notText;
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
