import { inChild } from "./child.ts";
import { figure, printRow, printTarget, table } from "./measure.ts";
import { checkAgainst } from "./ours.ts";

const DEFAULT_SECONDS = 30;

const orNone = (value, show) => (Number.isFinite(value) ? show(value) : "none");
const amount = (value) => orNone(value, () => value.toFixed(3));

/** HiGHS can run out of memory on these models, or overrun its limit. That is a result, not a failed check. */
async function highsColumns(source, seconds, ours) {
  const answer = await inChild("highsBank", { source, seconds }).catch((error) => error);
  if (answer instanceof Error) return [`aborted (${answer.message.split("\n")[0]})`, "", "", ""];
  if (!answer) return ["overran, and was ended", "", "", ""];
  checkAgainst(ours, answer, "is from HiGHS");
  return [figure(answer.time), amount(answer.cost), amount(answer.bound), figure(answer.peak)];
}

export async function tied({ withTies, cap }) {
  const seconds = Math.min(cap, DEFAULT_SECONDS);
  const head = {
    title: "Stock, writers and reuse",
    method:
      `One cold run of each solver on one thread, until the proof at a gap of 0.01% or for ${seconds} s. Our times ` +
      "include reading the banks and building the model. HiGHS's is its solving time alone, on the plain model of " +
      "every copy. Memory is the peak of the whole process.",
    columns: [
      ...["Best known", "First blueprint", "Time", "Cost", "Above best known", "Bound", "Peak MB"],
      ...["HiGHS time", "HiGHS cost", "HiGHS bound", "HiGHS peak MB"],
    ],
  };
  const rows = await table(head, withTies, async (source, { name }) => {
    const ours = await inChild("bank", { source, seconds });
    const { first, time, cost, bound, peak } = ours;
    const above = 100 * (cost / source.limits.cost - 1);
    printRow([
      ...[name, amount(source.limits.cost), orNone(first, figure), figure(time), amount(cost)],
      ...[orNone(above, () => `${above.toFixed(2)}%`), amount(bound), figure(peak)],
      ...(await highsColumns(source, seconds, ours)),
    ]);
    return { name, first, above, peak };
  });
  if (rows.length === 0) return;
  const entries = (key) => rows.map((row) => ({ name: row.name, value: row[key] }));
  printTarget("Slowest first blueprint", entries("first"), { most: 5000 });
  printTarget("Most above the best known cost, in percent", entries("above"), { most: 0.5 });
  printTarget("Greatest peak MB", entries("peak"), { most: 1000 });
}
