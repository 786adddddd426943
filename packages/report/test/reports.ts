import { solveProblem } from "@ibd/optimise";
import { loadProblem } from "@ibd/problem";
import { buildCharts, buildResult } from "@ibd/result";
import { expect } from "vitest";

/** Solves a spec whose every file holds `bank`. */
export function reportOf(specText, bank = "") {
  const { problem, banks, reading, diagnostics } = loadProblem(specText, () => new TextEncoder().encode(bank));
  expect([...reading.diagnostics, ...diagnostics].filter(({ severity }) => severity === "error")).toEqual([]);
  const steps = solveProblem(problem, { gap: 0, timeLimit: Infinity, now: () => 0, isCancelled: () => false });
  let step = steps.next();
  while (!step.done) step = steps.next();
  const solved = step.value;
  const result = buildResult({ problem, solved, banks, diagnostics: [...diagnostics, ...solved.diagnostics] });
  return { result, charts: buildCharts(problem, solved), title: "test.ibd", specText };
}
