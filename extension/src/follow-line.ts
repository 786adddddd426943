/** Where a line of the solved text is now. Lines count from 0. */
export function followLine(solved: string, current: string, line: number): number {
  const [before, after] = [solved, current].map((text) => text.split(/\r\n?|\n/));
  const shared = Math.min(before.length, after.length);
  let start = 0;
  while (start < shared && before[start] === after[start]) start++;
  if (line < start) return line;
  let end = 0;
  while (end < shared - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  if (line >= before.length - end) return line + after.length - before.length;

  // Among the changed lines, the nearest with the same left side: its bound may be what was edited.
  const leftSide = (text: string): string => text.split(":")[0].trim();
  const matches = after
    .map((_, index) => index)
    .slice(start, after.length - end)
    .filter((index) => leftSide(after[index]) === leftSide(before[line]))
    .sort((one, other) => Math.abs(one - line) - Math.abs(other - line));
  return matches[0] ?? Math.min(start, after.length - 1);
}
