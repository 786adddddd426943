// Panels: how near the search comes to its bound, and how long an assembly takes.
import { buildCommand, solveWithCommand } from "./command.ts";
import { figure, printRow, table } from "./measure.ts";

export async function panels({ withPanels, goalCap }) {
  if (withPanels.length === 0) return;
  const command = buildCommand(".");
  const layout = {
    title: "Panels",
    method: `One cold run of the whole command, until the proof or for ${goalCap} s.`,
    columns: ["Status", "Cost", "Bound for its routing", "Bound for any routing", "Time"],
  };
  await table(layout, withPanels, (source, { name }) => {
    const { status, cost, bound, routedBound, time } = solveWithCommand(command, source, goalCap);
    printRow([name, status, ...[cost, routedBound ?? bound, bound, time].map(figure)]);
    return [];
  });
}
