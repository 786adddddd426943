export { findColumn } from "./columns.ts";
export { type BankRow, type LeftOutRow, readBank } from "./rows.ts";
export { type ReadFile, readSheet, type Sheet } from "./sheet.ts";
export { Tally } from "./tally.ts";
export { decimalCommaError, hasDecimalComma, listed, quoted } from "./values.ts";
