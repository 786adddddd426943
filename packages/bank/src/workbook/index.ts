// A workbook's bytes -> the filled rows of one of its sheets.
import type { Fault, Sheet } from "../sheet.ts";

/** Nothing if the bytes are no workbook or archive. Rows are trimmed and equally long, and numbers have a point. */
export function workbookRows(_bytes: Uint8Array, _sheetName?: string): Sheet["rows"] | Fault | undefined {
  return undefined;
}
