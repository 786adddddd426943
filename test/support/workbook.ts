// Reads a workbook's XML directly, so that nothing is trimmed, converted or forgiven.
import { strFromU8, unzipSync } from "fflate";
import { DOMParser } from "linkedom";

export function partsOf(bytes: Uint8Array): Record<string, string> {
  return Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));
}

/** The rows of each sheet by its name, without empty rows or cells. */
export function sheetsOf(bytes: Uint8Array) {
  const parts = partsOf(bytes);
  const all = (name, tag) => [...new DOMParser().parseFromString(parts[name], "text/xml").querySelectorAll(tag)];
  const strings = all("xl/sharedStrings.xml", "si").map((node) => node.textContent);
  const read = (cell) => (cell.getAttribute("t") === "s" ? strings[cell.textContent] : Number(cell.textContent));
  return new Map(
    all("xl/workbook.xml", "sheet").map((sheet, index) => [
      sheet.getAttribute("name"),
      all(`xl/worksheets/sheet${index + 1}.xml`, "row")
        .map((row) => [...row.children].filter((cell) => cell.textContent !== "").map(read))
        .filter((row) => row.length > 0),
    ]),
  );
}
