import { inChild } from "./child.ts";
import { figure, printRow, printTarget, table } from "./measure.ts";

const SECONDS = 3;

export async function sets({ withSets }) {
  const head = {
    title: "Item sets",
    method: `One cold run on one thread, until the proof at a gap of 0.01% or for ${SECONDS} s, with building the model.`,
    columns: ["Cost", "Bound", "Gap", "Time", "Proved"],
  };
  const rows = await table(head, withSets, async (source, { name }) => {
    const { cost, bound, time, isProved } = await inChild("best", { source, seconds: SECONDS });
    const gap = (100 * Math.max(0, cost - bound)) / cost;
    printRow([name, cost.toFixed(4), bound.toFixed(4), `${gap.toFixed(3)}%`, figure(time), isProved ? "yes" : "no"]);
    return { name, value: gap };
  });
  if (rows.length > 0) printTarget(`Greatest gap within ${SECONDS} s, in percent`, rows, { most: 0.5 });
}
