// All that the separate bundle for spreadsheets holds.
export { csvOf } from "./csv.ts";
export { workbookOf } from "./workbook.ts";
