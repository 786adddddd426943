import { problemOf } from "./cases.ts";
import { check, figure, geometricMean, printRow, printTarget, spread, table } from "./measure.ts";
import { relax, SLACK, warmOn } from "./ours.ts";
import { askHighs } from "./proof.ts";

export async function relaxation({ cases, cap }) {
  const head = {
    title: "The relaxation alone",
    method: "Fractions of items are allowed. Our time includes building the model, and HiGHS's does not.",
    columns: ["Cells", "Ours, warm", "HiGHS", "HiGHS ÷ ours"],
  };
  const rows = await table(head, cases, async (source, { name }) => {
    const problem = problemOf(source);
    const { costs } = relax(problem);
    const highs = await askHighs(source, cap, true);
    highs.forms.forEach(({ cost, isProved }, index) => {
      const agrees = !isProved || Math.abs(cost - costs[index]) <= SLACK * cost;
      check(agrees, `form ${index + 1}: we have ${costs[index]}, and HiGHS ${cost}`);
    });
    const times = warmOn(problem, relax);
    const value = highs.time / times.median;
    printRow([name, figure(problem.cells.count), spread(times), highs.shown, figure(value)]);
    return { name, value, cells: problem.cells.count };
  });
  if (rows.length === 0) return;
  console.log(`- Geometric mean: ${figure(geometricMean(rows.map(({ value }) => value)))} (${rows.length} cases).`);
  printTarget(
    "Least ratio over 5,000 cells",
    rows.filter(({ cells }) => cells > 5000),
    { least: 10 },
  );
}
