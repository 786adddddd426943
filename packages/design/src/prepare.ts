// A checked spec and its files -> the problem to solve.
import type { ReadFile } from "@ibd/bank";
import { type Diagnostic, hasErrors, type Spec } from "@ibd/language";
import { placeBank } from "./banks/index.ts";
import { buildCosts } from "./cost/index.ts";
import type { Problem } from "./problem.ts";
import { responseModelOf } from "./response/index.ts";
import type { BankAccount } from "./result.ts";
import { tooManyRows } from "./sizes.ts";
import { buildCells, noAllowedCell, tooManyCells, unmatchedFilters } from "./table/index.ts";

export type { ReadFile };

export interface Prepared {
  /** Absent when there is an error. */
  problem?: Problem;
  /** One for each bank that could be read, even without a problem. */
  banks: BankAccount[];
  diagnostics: Diagnostic[];
}

/** A file is parsed again only when `readFile` returns another array for it. */
export function prepare(spec: Spec, readFile: ReadFile): Prepared {
  const tooMany = tooManyCells(spec.items) ?? tooManyRows(spec);
  if (tooMany) return { banks: [], diagnostics: [tooMany] };
  const cells = buildCells(spec.items, spec.scale);
  const none = noAllowedCell(cells);
  if (none) return { banks: [], diagnostics: [none] };

  const diagnostics: Diagnostic[] = [];
  const response = responseModelOf(spec);
  const banks = spec.banks.flatMap((bank) => placeBank(bank, cells, spec.cost, readFile, diagnostics) ?? []);
  const costs = buildCosts(spec.cost, cells, response, banks, readFile, diagnostics);
  diagnostics.push(...unmatchedFilters(spec, cells, response));
  const accounts = banks.map(({ account }) => account);
  if (!costs || hasErrors(diagnostics)) return { banks: accounts, diagnostics };
  return { problem: { spec, cells, response, costs, banks }, banks: accounts, diagnostics };
}
