import { compileCore } from "../../../scripts/build-core.mjs";
import { inChild } from "./child.ts";
import { check, figure, geometricMean, printRow, table } from "./measure.ts";
import { GAP, SLACK } from "./ours.ts";

const MEASURES = { search: "Whole search, ms", unit: "Unit of work, ns", pricing: "Pricing pass, µs" };

export async function simd({ cases }) {
  if (cases.length === 0) return;
  const builds = [await compileCore({ simd: false }), await compileCore({ simd: true })];
  const head = {
    title: "SIMD against a scalar build",
    method:
      "Each entry is scalar ÷ SIMD = gain, warm, each build in its own process. The builds round differently and may " +
      "search along different paths, so the time of the search for each unit of the core's work is the fairer " +
      "figure. The pricing pass covers every column of the first form.",
    columns: Object.values(MEASURES),
  };
  const keys = Object.keys(MEASURES);
  const rows = await table(head, cases, async (source, { name }) => {
    const scalar = await inChild("core", { source, bytes: builds[0] });
    const vector = await inChild("core", { source, bytes: builds[1] });
    const agrees = Math.abs(scalar.cost - vector.cost) <= (GAP + SLACK) * vector.cost;
    check(agrees, `the scalar build has ${scalar.cost}, and SIMD ${vector.cost}`);
    const gains = Object.fromEntries(keys.map((key) => [key, scalar[key] / vector[key]]));
    const entry = (key) =>
      Number.isFinite(gains[key])
        ? `${figure(scalar[key])} ÷ ${figure(vector[key])} = ${figure(gains[key])}`
        : "no work";
    printRow([name, ...keys.map(entry)]);
    return gains;
  });
  for (const key of keys) {
    const gains = rows.map((row) => row[key]).filter(Number.isFinite);
    if (gains.length > 0)
      console.log(
        `- Geometric mean of the gain, ${MEASURES[key].split(",")[0].toLowerCase()}: ${figure(geometricMean(gains))}.`,
      );
  }
}
