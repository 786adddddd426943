import loadHighs from "highs";
import { finish, ProgramBuilder, searchWhole, startProgress } from "../src/index.ts";

export function seeded(seed) {
  let state = seed * 7919 + 17;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  next();
  return { next, between: (low, high) => low + Math.floor(next() * (high - low + 1)) };
}

/** A plain description: rows as [lower, upper], and columns with a full list of entries. */
export function randomProgram(seed, { rows, columns, wholeShare, isBoxed }) {
  const { next, between } = seeded(seed);
  const made = Array.from({ length: columns }, () => {
    const kind = isBoxed ? between(0, 2) : between(0, 7);
    const lower = [0, 0, -between(0, 3), 0, 0, 1, -Infinity, -Infinity][kind];
    const upper = [between(1, 6), 1, between(0, 4), Infinity, Infinity, Infinity, 3, Infinity][kind];
    const entries = Array.from({ length: rows }, () => (next() < 0.4 ? between(-40, 60) / (seed % 3 ? 10 : 7) : 0));
    return { cost: between(-3, 12) / 2, lower, upper, isWhole: next() < wholeShare, entries };
  });
  const point = made.map(({ lower, upper }) => Math.min(upper, Math.max(lower, between(0, 2))));
  const bounds = Array.from({ length: rows }, (_, row) => {
    const miss = next() < 1 / rows ? between(-30, 30) + 0.35 : 0;
    const at = made.reduce((sum, { entries }, column) => sum + entries[row] * point[column], miss);
    return [
      [at, at],
      [at - 1, at + 2],
      [at - 1, Infinity],
      [-Infinity, at + 1],
    ][between(0, 3)];
  });
  return { rows: bounds, columns: made };
}

export function build({ rows, columns }) {
  const builder = new ProgramBuilder();
  for (const [lower, upper] of rows) builder.addRow(lower, upper, 0);
  for (const { cost, entries, ...options } of columns) {
    for (const [row, value] of entries.entries()) builder.addEntry(row, value);
    builder.endColumn(cost, options);
  }
  return builder.build();
}

export function search(program, options = {}) {
  const progress = startProgress();
  const end = finish(searchWhole(program, { gap: 0, ...options }, progress));
  return { end, ...progress };
}

const highs = await loadHighs();

export function solveWithHighs({ rows, columns }) {
  const sum = (of) =>
    columns.map((column, index) => `${of(column) < 0 ? "-" : "+"} ${Math.abs(of(column))} x${index}`).join("\n");
  const limit = (value) => (Number.isFinite(value) ? value : value < 0 ? "-inf" : "+inf");
  const lines = rows.flatMap(([lower, upper], row) => [
    ...(lower > -Infinity ? [`l${row}: ${sum(({ entries }) => entries[row])} >= ${lower}`] : []),
    ...(upper < Infinity ? [`u${row}: ${sum(({ entries }) => entries[row])} <= ${upper}`] : []),
  ]);
  const whole = columns.flatMap(({ isWhole }, index) => (isWhole ? [`x${index}`] : []));
  const bounds = columns.map(({ lower, upper }, index) => `${limit(lower)} <= x${index} <= ${limit(upper)}`);
  const text = [
    "Minimize",
    sum(({ cost }) => cost),
    "Subject To",
    ...lines,
    "Bounds",
    ...bounds,
    "General",
    ...whole,
    "End",
  ];
  const result = highs.solve(text.join("\n"), { mip_rel_gap: 0, presolve: "off" });
  return { status: result.Status.toLowerCase(), cost: result.ObjectiveValue };
}
