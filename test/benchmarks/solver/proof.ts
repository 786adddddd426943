import { problemOf } from "./cases.ts";
import { inChild } from "./child.ts";
import { check, figure, geometricMean, printRow, printTarget, spread, table } from "./measure.ts";
import { prove, SLACK, warmOn } from "./ours.ts";

/** A run that had to be ended counts as capped. */
export async function askHighs(source, cap, isRelaxed) {
  const answer = (await inChild("highs", { source, cap, isRelaxed })) ?? {
    forms: [],
    isCapped: true,
    time: 1000 * cap,
  };
  return { ...answer, shown: `${figure(answer.time)}${answer.isCapped ? " (capped)" : ""}` };
}

export async function proof({ cases, cap }) {
  const head = {
    title: "Time to a proved optimum",
    method:
      "Both stop at a gap of 0.01%, on one thread. Our time includes building the model; cold is the first run in a " +
      "fresh process. HiGHS's is its solving time alone on the plain model, with each distinct form as a model of its " +
      `own, which is its best chance. It is warm if under 2 s, and otherwise one run. A run capped at ${cap} s a spec ` +
      "counts as the cap, so its ratio is a lower limit.",
    columns: ["Cells", "Forms", "Cost", "Ours, warm", "Ours, cold", "HiGHS", "HiGHS ÷ warm", "HiGHS ÷ cold"],
  };
  const rows = await table(head, cases, async (source, { name }) => {
    const problem = problemOf(source);
    const ours = prove(problem, source.known);
    const highs = await askHighs(source, cap, false);
    highs.forms.forEach((theirs, index) => {
      const { cost, bound } = ours.forms[index];
      check(
        bound <= theirs.cost * (1 + SLACK) && theirs.bound <= cost * (1 + SLACK),
        `form ${index + 1}: we have ${bound} to ${cost}, and HiGHS ${theirs.bound} to ${theirs.cost}`,
      );
    });
    const times = warmOn(problem, (copy) => prove(copy, ours.cost));
    const cold = (await inChild("prove", { source })).time;
    const ratios = [highs.time / times.median, highs.time / cold];
    const shown = ratios.map((ratio) => `${highs.isCapped ? "≥ " : ""}${figure(ratio)}`);
    const size = [figure(problem.cells.count), ours.forms.length];
    printRow([name, ...size, ours.cost.toFixed(4), spread(times), figure(cold), highs.shown, ...shown]);
    return { name, value: ratios[0], cold: ratios[1], isSlow: highs.time > 5000 };
  });
  if (rows.length === 0) return;
  const mean = { name: `${rows.length} cases`, value: geometricMean(rows.map(({ value }) => value)) };
  printTarget("Geometric mean of HiGHS ÷ warm", [mean], { least: 100 });
  console.log(`- Geometric mean of HiGHS ÷ cold: ${figure(geometricMean(rows.map(({ cold }) => cold)))}.`);
  printTarget(
    "Least HiGHS ÷ warm where HiGHS takes over 5 s",
    rows.filter(({ isSlow }) => isSlow),
    { least: 20 },
  );
}
