export { findColumn } from "./columns.ts";
export type { Wanted } from "./layout.ts";
export { type BankRow, type BankRows, type LeftOutRow, readBank } from "./rows.ts";
export { type ReadFile, readSheet, type Sheet } from "./sheet.ts";
export { distinctStimuli } from "./stimuli.ts";
export { Tally } from "./tally.ts";
export { decimalCommaError, hasDecimalComma, isAbsent, listed, quoted } from "./values.ts";
