import { expect, test } from "vitest";
import { copyIn, doublesAt, integersAt } from "../src/core.ts";
import { WorkingProgram, withOwnBounds } from "../src/working-program.ts";
import { build, seeded } from "./programs.ts";

/** The basis as the core holds it after scaling: a full column for each row. */
function basisColumns({ core, columns, rows }) {
  const start = integersAt(core, core.columnStart.value, columns.length + 1);
  const entryRows = integersAt(core, core.entryRow.value, start[columns.length]);
  const values = doublesAt(core, core.entryValue.value, start[columns.length]);
  return [...integersAt(core, core.basis.value, rows.length)].map((variable) => {
    const column = rows.map((_, row) => Number(variable === columns.length + row));
    for (let entry = start[variable]; entry < start[variable + 1]; entry++) column[entryRows[entry]] = values[entry];
    return column;
  });
}

test("both solves leave small residuals, from sound, dependent, short and long bases, and after pivots", () => {
  for (let seed = 0; seed < 120; seed++) {
    const { next, between } = seeded(seed);
    const size = between(1, 60);
    const density = [0.04, 0.1, 0.6][seed % 3];
    const columns = [];
    for (let index = 0; index < 2 * size; index++) {
      const fresh = Array.from({ length: size }, (_, row) =>
        row === index % size || next() < density ? next() * 4 - 2 : 0,
      );
      const entries = index > 0 && next() < 0.15 ? columns[index - 1].entries.map((value) => 3 * value) : fresh;
      columns.push({ cost: next(), lower: 0, upper: 5, isWhole: false, entries });
    }
    const program = build({ rows: Array.from({ length: size }, () => [0.5, 1]), columns });
    const working = new WorkingProgram(program, withOwnBounds(program, Int32Array.from(columns.keys())));
    const { core } = working;
    working.start([...columns.keys()].slice(0, between(size >> 1, size + 3)));
    if (seed % 2) core.runSimplex(4000);
    const basis = basisColumns(working);
    const given = basis.map(() => next() - 0.5);
    const solved = (solve) => {
      const pointer = copyIn(core, new Float64Array(given));
      solve(pointer);
      return [...doublesAt(core, pointer, given.length)];
    };
    const [forward, backward] = [solved(core.solveWithBasis), solved(core.solveWithTransposedBasis)];
    const tolerance = 1e-10 * Math.max(1, ...forward.map(Math.abs), ...backward.map(Math.abs));
    given.forEach((value, index) => {
      const byRow = basis.reduce((sum, column, place) => sum + column[index] * forward[place], 0);
      const byColumn = basis[index].reduce((sum, entry, row) => sum + entry * backward[row], 0);
      expect(Math.max(Math.abs(byRow - value), Math.abs(byColumn - value)), `seed ${seed}`).toBeLessThan(tolerance);
    });
    working.close();
  }
});
