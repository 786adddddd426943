import { inChild } from "./child.ts";
import { figure, printRow, printTarget, spread, table } from "./measure.ts";

export async function scaling({ sizes }) {
  const head = {
    title: "Scaling",
    method:
      "The relaxation, with building its model, in a fresh process for each size. Memory is the peak resident size of " +
      "the whole process, up to the end of the cold run: it includes Node, the bank and the costs.",
    columns: ["Cells", "Columns", "Warm", "Cold", "Peak MB"],
  };
  const rows = await table(head, sizes, async (source, { name, series }) => {
    const { cells, columns, times, cold, peak } = await inChild("scale", { source });
    printRow([name, figure(cells), figure(columns), spread(times), figure(cold), figure(peak)]);
    return { name, series, cells, time: times.median, peak };
  });
  if (rows.length === 0) return;
  const growth = (key) =>
    rows.flatMap((row, index) => {
      const before = rows[index - 1];
      if (before?.series !== row.series) return [];
      return { name: `${before.name} to ${row.name}`, value: row[key] / before[key] / (row.cells / before.cells) };
    });
  printTarget("Greatest growth of warm time ÷ growth of cells", growth("time"), { most: 1 });
  printTarget("Greatest growth of memory ÷ growth of cells", growth("peak"), { most: 1 });
  const millions = rows.filter(({ cells }) => cells >= 1e6).map(({ name, peak }) => ({ name, value: peak }));
  printTarget("Peak MB at a million cells", millions, { most: 500 });
}
