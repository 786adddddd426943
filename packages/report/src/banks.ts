import type { BankAccount } from "@ibd/design";
import { counted, neutralise, paletteOf, type Style, wrap } from "./text.ts";

/** The JSON result has every row; on a terminal a few are enough to find the pattern. */
const MOST_RUNS = 6;

export function renderBank(bank: BankAccount, style: Style): string[] {
  const figures = [
    `${counted(bank.read, "row")} read`,
    `${bank.used.toLocaleString("en-US")} used`,
    bank.read === bank.used ? "none left out" : `${(bank.read - bank.used).toLocaleString("en-US")} left out`,
  ];
  const reasons = bank.leftOut.flatMap(({ reason, count, rows }) => [
    ...wrap(`${counted(count, "row")}: ${neutralise(reason)}`, style.width, "  ", "    "),
    ...rows.map((entry) => `    ${neutralise(entry.file)}, ${formatRows(entry.rows)}`),
  ]);
  return [`${paletteOf(style).bold(`Bank ${neutralise(bank.name)}`)}: ${figures.join(", ")}`, ...reasons];
}

/** "rows 2-5, 9 and 30 more". */
export function formatRows(rows: readonly number[]): string {
  const runs: { first: number; last: number }[] = [];
  for (const row of rows) {
    const run = runs.at(-1);
    if (run?.last === row - 1) run.last = row;
    else runs.push({ first: row, last: row });
  }
  const shown = runs.slice(0, MOST_RUNS);
  const hidden = rows.length - shown.reduce((sum, run) => sum + run.last - run.first + 1, 0);
  const list = shown.map(({ first, last }) => (first === last ? first : `${first}-${last}`)).join(", ");
  return `${rows.length === 1 ? "row" : "rows"} ${list}${hidden > 0 ? ` and ${hidden.toLocaleString("en-US")} more` : ""}`;
}
