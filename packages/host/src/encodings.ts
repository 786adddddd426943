// The encodings in which people save a spec or a blueprint.
import { isUtf8 } from "node:buffer";

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

const WESTERN_CHARACTERS = decodeText(
  Uint8Array.from({ length: 256 }, (_, byte) => byte),
  "windows-1252",
);

export function encodingOf(bytes: Uint8Array): Encoding {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  if (isUtf8(bytes)) return "utf-8";
  // A file with a mark or any other character of UTF-8 is a mixture, which neither encoding reads rightly.
  const isMixed = /[\u0080-\uFFFC]/.test(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes));
  return isMixed ? "utf-8" : "windows-1252";
}

/** Drops a byte-order mark. */
export function decodeText(bytes: Uint8Array, encoding: Encoding = encodingOf(bytes)): string {
  // Without `stream`, Node 20 takes a Latin-1 short cut that loses the euro sign, dashes and curly quotes.
  return new TextDecoder(encoding).decode(bytes, { stream: encoding === "windows-1252" });
}

/** The text must hold only characters that the encoding has. */
export function encodeText(text: string, encoding: Encoding): Buffer {
  if (encoding === "windows-1252") return Buffer.from([...text].map((letter) => WESTERN_CHARACTERS.indexOf(letter)));
  if (encoding === "utf-8") return Buffer.from(text);
  const bytes = Buffer.from(text, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}
