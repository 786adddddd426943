// Whatever is done to a spec with goals and shared items, it is read or refused with a diagnostic.
import { loadProblem } from "@ibd/problem";
import { expect, test } from "vitest";
import { fuzz, mutateText } from "./support/mutation.ts";

const SPEC = `items {
  topic: X, Y
  seconds: 30, 60
  b: -1 to 1 step 1
}
stimuli { genre: story, report }
blueprint {
  reuse: 3
  stimulus reuse: 2
  overlap: at most 2
  budget: 500
}
form Base {
  copies: 3
  length: 6
  common: 1 to 2
  share of seconds per topic: 30% to 70%
  maximise information at 0: 2
}
form Reading extends Base {
  copies: most
  stimuli { count: 2 }
  maximise sum seconds where topic = X
}
`;
const WORDS = ["aim ", "minimise ", "most", "share of ", "common: ", "overlap: ", "%", " per topic", " at 1"];

function isAccepted(text) {
  const { problem, reading, diagnostics } = loadProblem(text, () => ({ problem: "there is no such file" }));
  const all = [...reading.diagnostics, ...diagnostics];
  expect(problem === undefined, text).toBe(all.some(({ severity }) => severity === "error"));
  for (const { message, hint } of all) expect(`${message} ${hint ?? ""}`, text).not.toMatch(/undefined|NaN|\[object/);
  return problem !== undefined;
}

test("a mutated spec with goals and shared items is loaded or refused", () => {
  expect(isAccepted(SPEC)).toBe(true);
  const outcomes = new Set();
  fuzz(100, (random) => outcomes.add(isAccepted(mutateText(random, SPEC, WORDS))));
  expect(outcomes.size).toBe(2);
});
