// The share of items that the costs promise for the cells which a blueprint chooses, against the share that falls there.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { normal, seededRandom, sumOf } from "@ibd/common";
import { solveProblem } from "@ibd/optimise";
import { loadProblem } from "@ibd/problem";
import { describe, expect, test } from "vitest";
import { ROOT } from "./support/folders.ts";

/** The search is limited by its pauses, so that it chooses the same cells on every computer. */
function chosenCells(problem): number[] {
  let pauses = 0;
  const task = solveProblem(problem, {
    now: () => pauses++,
    timeLimit: 2,
    isCancelled: () => false,
    gap: 0.01,
    explains: false,
  });
  let step = task.next();
  while (!step.done) step = task.next();
  return [
    ...new Set<number>(step.value.forms[0].layouts.flatMap(({ selection }) => selection.items.map(({ cell }) => cell))),
  ];
}

/** Each cell is a pool, so its cost is 1 ÷ the items expected in it. */
function sharesOf(text, readFile, shareIn) {
  const { problem } = loadProblem(text, readFile);
  const cells = chosenCells(problem);
  const promised = sumOf(cells, (cell) => 1 / problem.costs.unit[cell]) / problem.banks[0].items.length;
  return { promised, delivered: shareIn(new Set(cells), problem) };
}

const SKILLS = 10;
const SPEC = (smooth) => `
items {
  skill: ${Array.from({ length: SKILLS }, (_, skill) => skill).join(", ")}
  a: 0.25 to 2.75 step 0.25
  b: -3 to 3 step 0.5
}
bank earlier { file: "earlier.csv" }
cost {
  frequency: earlier
  ${smooth}
}
form Main {
  length: 30
  count per skill: 3
  information at -1: at least 7
  information at 0: at least 10
  information at 1.5: at least 8
}`;

/** Simulated truths. Each turns standard normal numbers into the residuals of log a and b. */
const TRUTHS = {
  normal: (x, y) => [0.3 * x, y],
  "skewed and correlated": (x, y) => [0.25 * x + 0.15 * y, 0.9 * y + 0.2 * (y * y - 1)],
  "two humps": (x, y, z) => [0.3 * x, 0.6 * y + 0.8 * Math.sign(z)],
};

function simulated(truth, size, seed) {
  const random = seededRandom(seed);
  const effects = Array.from({ length: SKILLS }, () => [0.15 + 0.1 * normal(random), 0.4 * normal(random)]);
  const draw = () => {
    const skill = Math.floor(random() * SKILLS);
    const [slope, location] = truth(normal(random), normal(random), normal(random));
    return [skill, Math.exp(effects[skill][0] + slope), effects[skill][1] + location];
  };
  const file = new TextEncoder().encode(["skill,a,b", ...Array.from({ length: size }, draw)].join("\n"));
  const later = Array.from({ length: 30_000 }, draw)
    .filter(([, a, b]) => a >= 0.25 && a < 2.75 && Math.abs(b) < 3)
    .map(([skill, a, b]) => skill * 120 + Math.floor((a - 0.25) / 0.25) * 12 + Math.floor((b + 3) / 0.5));
  return (smooth) => {
    const shareIn = (cells) => later.filter((cell) => cells.has(cell)).length / later.length;
    const { promised, delivered } = sharesOf(SPEC(smooth), () => file, shareIn);
    return promised / delivered;
  };
}

describe.each(Object.entries(TRUTHS))("simulated banks, %s", (_, truth) => {
  test.each([200, 1000])(
    "smoothed costs from %d items promise what the truth delivers, and raw ones too much",
    (size) => {
      const banks = [1, 2, 3].map((seed) => simulated(truth, size, seed));
      const [raw, smoothed] = ["", "smooth: a, b"].map((line) => sumOf(banks, (ratio) => ratio(line)) / banks.length);
      expect(smoothed).toBeGreaterThan(1 / 1.3);
      expect(smoothed).toBeLessThan(1.3);
      expect(raw).toBeGreaterThan(1.15 * smoothed);
    },
  );
});

const ORDERS = join(ROOT, "../shared/cases/orders");

describe.skipIf(!existsSync(ORDERS))("a real bank (needs ../shared)", () => {
  test.each(["enem-math.ibd", "enem-humanities.ibd"])("%s: the later years bear out smoothed costs", (name) => {
    const text = readFileSync(join(ORDERS, name), "utf8");
    const shareIn = (cells, { banks: [, { items }] }) =>
      items.filter(({ cell }) => cells.has(cell)).length / items.length;
    const [raw, smoothed] = ["", "smooth: a, b"].map((line) => {
      const spec = text.replace(/blueprint \{[^}]*\}/, `cost {\nfrequency: earlier\n${line}\n}`);
      const { promised, delivered } = sharesOf(spec, (path) => readFileSync(join(ORDERS, path)), shareIn);
      return promised / delivered;
    });
    expect(raw).toBeGreaterThan(2);
    expect(Math.max(smoothed, 1 / smoothed)).toBeLessThan(1.5);
  });
});
