import { type ReadFile, readBank, Tally } from "@ibd/bank";
import { type Bank, type Cost, type Diagnostic, hasErrors } from "@ibd/language";
import type { BankItem, Cells, PlacedBank } from "../problem.ts";
import { accountOf, leftOutWarning, noUsableRowError, omissionOf } from "./account.ts";
import { placer } from "./place.ts";

/** Reads a bank and puts its items in their cells. Gives nothing when its files cannot be read for certain. */
export function placeBank(
  bank: Bank,
  cells: Cells,
  cost: Cost,
  readFile: ReadFile,
  diagnostics: Diagnostic[],
): PlacedBank | undefined {
  // A frequency never tells apart the values of a collapsed attribute, so the bank need not have recorded them.
  const collapsed = new Set(cost.collapse.map(({ index }) => index));
  const wanted = cells.table.attributes.map(({ name, kind, index }) => ({
    name,
    optional: kind === "fixed" || collapsed.has(index),
  }));
  const read = readBank(bank, wanted, readFile, diagnostics);
  if (!read) return undefined;

  const tally = new Tally();
  const place = placer(cells, tally);
  const items: BankItem[] = [];
  const omissions = read.leftOut.map(omissionOf);
  for (const row of read.rows) {
    const outcome = place(row);
    if ("cell" in outcome) items.push(outcome);
    else omissions.push(outcome);
  }
  const faults = tally.diagnostics();
  diagnostics.push(...faults);
  if (hasErrors(faults)) return undefined;

  const needed = cost.frequency?.banks.some((entry) => entry.bank.name === bank.name);
  const remark =
    needed && items.length === 0 ? noUsableRowError(bank, omissions) : leftOutWarning(bank, items.length, omissions);
  if (remark) diagnostics.push(remark);
  return { account: accountOf(bank, items.length, omissions), items };
}
