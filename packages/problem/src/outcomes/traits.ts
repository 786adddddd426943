// What an item has besides its slope and difficulty, such as its response model or its key, and how far that goes with
// what was ordered. A new item takes all of it from one past item, so past items are weighted by how well they suit.
import { remembered, sumOf } from "@ibd/common";
import type { Factor, Traits } from "../outcome-model.ts";

/** A weaker likeness within levels makes next to no difference, and would only slow the draws. */
const LEAST_LIKENESS = 0.02;

/** `traits` has a list for each, with a text for each past item. */
export function linkTraits(traits: string[][], factors: Factor[], count: number): Traits {
  const coded = traits.map(codedOf);
  const found = coded.flatMap((trait) =>
    factors.flatMap((own, factor) => {
      const ratios = ratiosOf(trait, own);
      return ratios ? { trait, factor, ratios } : [];
    }),
  );
  const linked = [...new Set(found.map(({ trait }) => trait))];
  const values: number[][] = [];
  const known = new Map<string, number>();
  const kinds = Int32Array.from({ length: count }, (_, item) => {
    const own = linked.map(({ levels }) => levels[item]);
    return remembered(known, own.join(), () => values.push(own) - 1);
  });
  return { kinds, values, links: found.map((link) => ({ ...link, trait: linked.indexOf(link.trait) })) };
}

/** By kind: how well it suits these levels of the factors. A level of −1 says nothing. */
export function weightsFor({ values, links }: Traits, levels: number[]): number[] {
  return values.map((own) =>
    links.reduce((weight, { trait, factor, ratios }) => weight * (ratios[levels[factor]]?.[own[trait]] ?? 1), 1),
  );
}

function codedOf(texts: string[]): Factor {
  const codes = new Map<string, number>();
  const levels = Int32Array.from(texts, (text) => remembered(codes, text, () => codes.size));
  return { size: codes.size, levels };
}

/**
 * Each level's shares are shrunk towards those of all, as in a Dirichlet-multinomial model. How alike the items of one level
 * are is estimated from how far χ² exceeds what chance gives. Nothing if they are hardly alike.
 */
function ratiosOf(trait: Factor, factor: Factor): Float64Array[] | undefined {
  const table = Array.from({ length: factor.size }, () => new Float64Array(trait.size));
  const [sizes, totals] = [new Float64Array(factor.size), new Float64Array(trait.size)];
  for (const [item, level] of factor.levels.entries()) {
    if (level < 0) continue;
    table[level][trait.levels[item]]++;
    sizes[level]++;
    totals[trait.levels[item]]++;
  }
  const count = sumOf(sizes, (size) => size);
  const [levels, values] = [sizes, totals].map((counts) => counts.filter((size) => size > 0).length);
  const misfit = sumOf(table, (row, level) =>
    sumOf(row, (seen, value) => {
      const expected = (sizes[level] * totals[value]) / count;
      return expected > 0 ? (seen - expected) ** 2 / expected : 0;
    }),
  );
  const usualSize = (count - sumOf(sizes, (size) => size ** 2) / count) / (levels - 1);
  const likeness = Math.min(1, (misfit / ((levels - 1) * (values - 1)) - 1) / (usualSize - 1));
  if (!(usualSize > 1 && likeness >= LEAST_LIKENESS)) return undefined;
  const borrowed = (1 - likeness) / likeness;
  return table.map((row, level) =>
    row.map((seen, value) => {
      const share = totals[value] / count;
      return sizes[level] === 0 || share === 0 ? 1 : (seen / share + borrowed) / (sizes[level] + borrowed);
    }),
  );
}
