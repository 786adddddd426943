// What local search need not be told.
import type { Option, Row, Shape } from "@ibd/solver";
import { WHOLE_BOUND } from "../../tolerances.ts";

/**
 * Drops the options that would break a row whatever else a copy held, and then the rows that nothing can break. A shape
 * that `isFed` does not choose its pieces, and so keeps them all.
 */
export function withoutIdle(rows: Row[], all: Option[], isFed: boolean = false): Pick<Shape, "rows" | "options"> {
  const each = (options: Option[], see: (row: number, value: number, option: Option) => void): void => {
    for (const option of options) {
      for (let index = 0; index < option.entries.length; index += 2)
        see(option.entries[index], option.entries[index + 1], option);
    }
  };
  const canFall = new Uint8Array(rows.length);
  each(all, (row, value) => {
    if (value < 0) canFall[row] = 1;
  });
  const barred = new Set<Option>();
  each(all, (row, value, option) => {
    if (!isFed && !canFall[row] && value > rows[row].upper * (1 + WHOLE_BOUND)) barred.add(option);
  });
  const options = all.filter((option) => !barred.has(option));
  const isLive = rows.map(({ lower, upper }) => lower > 0 || upper < 0);
  each(options, (row) => {
    isLive[row] = true;
  });
  const numbers: number[] = [];
  const live = rows.filter((_, row) => isLive[row] && numbers.push(row));
  if (live.length === rows.length) return { rows, options };
  const renumbered = new Map(numbers.map((row, place) => [row, place]));
  for (const { entries } of options)
    for (let index = 0; index < entries.length; index += 2) entries[index] = renumbered.get(entries[index]) ?? 0;
  return { rows: live, options };
}
