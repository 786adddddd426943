import { formsOf, problemOf } from "./cases.ts";
import { inChild } from "./child.ts";
import { figure, printRow, printTarget, spread, table } from "./measure.ts";
import { prove, reach, warmOn } from "./ours.ts";

export async function firstBlueprint({ cases }) {
  const head = {
    title: "Time to a blueprint within 2% of the optimum",
    method: "One form at a time, with building its model. Cold is the first run in a fresh process for each form.",
    columns: ["Form", "Warm", "Cold"],
  };
  const paperSize = cases.filter(({ isPaperSize }) => isPaperSize);
  const rows = await table(head, paperSize, async (source, { name }) => {
    const problem = problemOf(source);
    const proved = prove(problem, source.known);
    const results = [];
    for (const [index, form] of formsOf(problem).entries()) {
      const target = (1.02 * proved.forms[index].bound) / form.copies;
      const times = warmOn(problem, (copy) => reach(copy, index, target));
      const cold = (await inChild("reach", { source, index, target })).time;
      printRow([name, form.name, spread(times), figure(cold)]);
      results.push({ name: `${name} ${form.name}`, value: times.median, cold });
    }
    return results;
  });
  if (rows.length === 0) return;
  printTarget("Slowest form, warm", rows, { most: 100 });
  printTarget(
    "Slowest form, cold",
    rows.map(({ name, cold }) => ({ name, value: cold })),
    { most: 100 },
  );
}
