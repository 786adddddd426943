// Writes the simulated banks in examples/. The seeds are fixed, so every run gives the same files.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";

function randomSource(seed) {
  let draws = 0;
  const uniform = () => (createHash("sha256").update(`${seed}/${draws++}`).digest().readUInt32BE() + 0.5) / 2 ** 32;
  return {
    normal: (mean, deviation) =>
      mean + deviation * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
    /** One key of `weights`, each as likely as its weight says. */
    level(weights) {
      let left = uniform() * Object.values(weights).reduce((sum, weight) => sum + weight);
      return Object.keys(weights).find((level) => {
        left -= weights[level];
        return left < 0;
      });
    },
  };
}

/** Harder items discriminate a little better. Those outside the limits are drawn again, as if lost in pretesting. */
function parameters(random, difficulty, limits) {
  for (;;) {
    const b = random.normal(difficulty, 0.95);
    const a = Math.exp(random.normal(-0.08 + 0.07 * b, 0.28));
    if (a >= limits.leastA && a <= limits.greatestA && Math.abs(b) <= limits.farthestB) {
      return { a: a.toFixed(2), b: b.toFixed(2) };
    }
  }
}

function mathematicsItem(random) {
  const content = random.level({ Algebra: 5, Geometry: 3, Statistics: 2 });
  const format = random.level({ choice: 3, written: 1 });
  const limits = { leastA: 0.4, greatestA: 1.6, farthestB: 2.5 };
  return { content, format, ...parameters(random, format === "written" ? 0.4 : -0.1, limits) };
}

function heldItem(random) {
  return { writer: random.level({ Ana: 1, Ben: 1, Chloe: 1 }), ...mathematicsItem(random) };
}

const ITEMS_A_YEAR = 30;
/** How much harder each year's items came out, from 2015 on. */
const DRIFT = [0.1, -0.15, 0, 0.2, -0.1, 0.05, -0.05, 0.1, -0.1, 0];

/** Unlike the other banks, this one keeps the items that turned out badly, as a record of outcomes should. */
function pastItem(random, index) {
  const batch = Math.floor(index / ITEMS_A_YEAR);
  const content = random.level({ Algebra: 4, Geometry: 3, Statistics: 3 });
  const format = random.level({ choice: 3, written: 1 });
  const difficulty = { Algebra: -0.2, Geometry: 0.3, Statistics: -0.1 }[content] + (format === "written" ? 0.5 : 0);
  const limits = { leastA: 0.2, greatestA: 2.4, farthestB: 4 };
  return { year: 2015 + batch, content, format, ...parameters(random, difficulty + DRIFT[batch], limits) };
}

function scienceItem(random) {
  const domain = random.level({ Biology: 30, Chemistry: 24, Physics: 22, Earth: 15, Space: 9 });
  const skill = random.level({ recall: 4, apply: 4, reason: 2 });
  const format = random.level({ choice: skill === "reason" ? 1 : 4, written: 1 });
  const display = random.level({ text: 5, table: 2, graph: 2, diagram: domain === "Physics" ? 4 : 2 });
  const difficulty = { recall: -0.5, apply: 0.1, reason: 0.6 }[skill] + (format === "written" ? 0.2 : 0);
  const limits = { leastA: 0.3, greatestA: 1.9, farthestB: 3 };
  return { domain, skill, format, display, ...parameters(random, difficulty, limits) };
}

function reasoningItem(random) {
  const section = random.level({ reading: 27, puzzles: 23, arguments: 50 });
  const skill = random.level({ gist: section === "puzzles" ? 0 : 2, detail: 3, inference: 4, transfer: 2 });
  const stem = random.level({ direct: 4, negative: 1 });
  const key = random.level({ A: 1, B: 1, C: 1, D: 1 });
  const difficulty =
    { gist: -0.5, detail: -0.3, inference: 0.2, transfer: 0.5 }[skill] + (stem === "negative" ? 0.2 : 0);
  const limits = { leastA: 0.4, greatestA: 1.6, farthestB: 2.5 };
  return { section, skill, stem, key, ...parameters(random, difficulty, limits) };
}

function writeBank(name, count, makeItem) {
  const random = randomSource(name);
  const items = Array.from({ length: count }, (_, index) => ({ id: `sim${index + 1}`, ...makeItem(random, index) }));
  const rows = [Object.keys(items[0]), ...items.map(Object.values)];
  writeFileSync(new URL(`../examples/${name}`, import.meta.url), rows.map((row) => `${row.join(",")}\n`).join(""));
}

writeBank("simulated-mathematics.csv", 600, mathematicsItem);
writeBank("simulated-stock.csv", 40, heldItem);
writeBank("simulated-years.csv", ITEMS_A_YEAR * DRIFT.length, pastItem);
writeBank("simulated-science.csv", 5000, scienceItem);
writeBank("simulated-reasoning.csv", 5000, reasoningItem);
