// Goals, overlap and the number of forms, beside HiGHS.
import { goalsOf } from "@ibd/language";
import { problemOf } from "./cases.ts";
import { inChild } from "./child.ts";
import { buildCommand, solveWithCommand } from "./command.ts";
import { check, figure, printRow, table } from "./measure.ts";
import { rival } from "./tied.ts";

/** The goal is searched for in steps of this share. */
const SLACK = 2e-5;

const shown = (value) => (Number.isFinite(value) ? `${Number(value.toPrecision(7))}` : "none");

export async function goals({ withGoals, goalCap: seconds }) {
  if (withGoals.length === 0) return;
  const command = buildCommand(".");
  const head = {
    title: "Goals and overlap",
    method:
      `One cold run of each, until the proof at a gap of 0.01% or for ${seconds} s. The time of "ibd" is that of the ` +
      "whole command, and HiGHS's is its solving time alone, on the model that `ibd export` saves.",
    columns: ["Asks for", "Run", "Status", "Value", "Bound", "Time"],
  };
  await table(head, withGoals, async (source, { name }) => {
    const { spec } = problemOf(source);
    const asked = spec.forms.some(({ wantsMost }) => wantsMost) ? "copies" : (goalsOf(spec)[0]?.kind ?? "cost");
    const ours = oursOf(solveWithCommand(command, source, seconds), asked);
    const theirs =
      asked === "copies"
        ? { note: "cannot state it" }
        : theirsOf(await rival(() => inChild("highsBank", { source, seconds })), asked);
    for (const [label, { note, status, value, bound, time }] of Object.entries({ ibd: ours, HiGHS: theirs })) {
      const cells = note ? [note, "", "", ""] : [status, shown(value), shown(bound), figure(time)];
      printRow([...(label === "ibd" ? [name, asked] : ["", ""]), label, ...cells]);
    }
    const sign = asked === "maximise" || asked === "copies" ? 1 : -1;
    for (const [run, other] of theirs.note
      ? []
      : [
          [ours, theirs],
          [theirs, ours],
        ]) {
      const isBeyond = Number.isFinite(other.bound) && sign * (run.value - other.bound) > SLACK * Math.abs(other.bound);
      check(!isBeyond, `${run.value} was reached, beyond the bound of ${other.bound}`);
    }
    return [];
  });
}

function oursOf({ status, cost, bound, time, goal, summaries }, asked) {
  if (asked === "cost") return { status, value: cost, bound, time };
  if (asked !== "copies") return { status, value: goal?.value, bound: goal?.bound, time };
  const { copies, copiesBound } = summaries.find((summary) => "copiesBound" in summary);
  return { status, value: copies, bound: copiesBound, time };
}

/** An exported goal is always minimised. */
function theirsOf(run, asked) {
  const sign = asked === "maximise" ? -1 : 1;
  return { ...run, value: sign * run.cost, bound: sign * run.bound };
}
