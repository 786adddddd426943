import { counted, countOf, grouped, sumOf } from "@ibd/common";
import type { BankAccount } from "@ibd/schema";
import { neutralise, paletteOf, type Style, wrap } from "./text.ts";

/** The JSON result has every row; on a terminal a few are enough to find the pattern. */
const MOST_RUNS = 6;

const REPEAT = "it repeats an earlier id";

/** Rows that the spec drops on purpose, or that say nothing new, with the words that follow their count. */
const NO_LOSS = new Map([
  ["it does not pass `only`", "dropped by `only`"],
  [REPEAT, "repeating an id"],
  ["it repeats an earlier stimulus", "naming a stimulus again"],
  ["its item is in no set", "in no set"],
]);

/** "9 rows read, 7 used, 2 left out", and the rows that a reader may want to look up. */
export function describeBank({ read, used, leftOut }: BankAccount): { figures: string; lost: BankAccount["leftOut"] } {
  const lostCount = countOf(leftOut.filter(({ reason }) => !NO_LOSS.has(reason)));
  const figures = [
    `${counted(read, "row")} read`,
    `${grouped(used)} used`,
    ...leftOut.flatMap(({ reason, count }) => (NO_LOSS.has(reason) ? `${grouped(count)} ${NO_LOSS.get(reason)}` : [])),
    `${lostCount === 0 ? "none" : grouped(lostCount)} left out`,
  ];
  // A repeated id may be a slip, so its rows stay on record.
  return {
    figures: figures.join(", "),
    lost: leftOut.filter(({ reason }) => reason === REPEAT || !NO_LOSS.has(reason)),
  };
}

/** A line or two for each bank. The warnings say why rows were lost, so the rows themselves wait to be asked for. */
export function renderBanks(banks: readonly BankAccount[], style: Style): string[] {
  const palette = paletteOf(style);
  const indented = (text: string): string[] => wrap(neutralise(text), style.width, "  ", "    ");
  const lines = banks.flatMap((bank) => {
    const { figures, lost } = describeBank(bank);
    const reasons = (style.verbose ? lost : []).flatMap(({ reason, count, rows }) => [
      ...indented(`${counted(count, "row")}: ${reason}`),
      ...rows.map((entry) => `    ${neutralise(entry.file)}, ${formatRows(entry.rows)}`),
    ]);
    return [
      ...wrap(`${palette.bold(`Bank ${neutralise(bank.name)}`)}: ${figures}`, style.width, "", "    "),
      ...(bank.parameters ? indented(bank.parameters) : []),
      ...reasons,
    ];
  });
  const isHeldBack = !style.verbose && banks.some(({ leftOut }) => leftOut.some(({ reason }) => !NO_LOSS.has(reason)));
  return isHeldBack ? [...lines, palette.dim("Add --verbose to list the rows left out.")] : lines;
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
  const hidden = rows.length - sumOf(shown, (run) => run.last - run.first + 1);
  const list = shown.map(({ first, last }) => (first === last ? first : `${first}-${last}`)).join(", ");
  return `${rows.length === 1 ? "row" : "rows"} ${list}${hidden > 0 ? ` and ${grouped(hidden)} more` : ""}`;
}
