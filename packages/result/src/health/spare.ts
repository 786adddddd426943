// Items to write against losses: a share of the total, rounded up, and spread over the cells by largest remainder.
import { measureCells, measureLine, slackOf } from "@ibd/check";
import { remembered, sumOf } from "@ibd/common";
import { type Diagnostic, isOverlap, type Requirement, traitsOf } from "@ibd/language";
import type { Solved } from "@ibd/optimise";
import { type CellCount, type Problem, positionOf, profileOf, sizeOf } from "@ibd/problem";
import type { Spare } from "@ibd/schema";
import {
  costOfEntries,
  hasBlueprint,
  type PricedCount,
  type PricedItems,
  writeEntries,
  writtenItems,
} from "../entries.ts";
import { COUNT_NOISE } from "../tolerances.ts";
import { namedWriters } from "./writers.ts";

interface SparePlan {
  share: number;
  items: PricedCount[];
  warnings: Diagnostic[];
}

/** One cell and cost of the items to write, with the spare items that are still its due. */
interface Quota extends PricedItems {
  due: number;
}

/** Nothing without a `spare` line, or without a blueprint. */
export function spareOf(problem: Problem, solved: Solved): SparePlan | undefined {
  const spare = problem.spec.blueprint?.spare;
  if (!spare || !hasBlueprint(solved)) return undefined;
  const written = writtenItems(problem, solved);
  const items = spread(problem, written, spare.share);
  const warnings = exceededLines(problem, [...written, ...items]).map(
    ({ label, boundText, span }): Diagnostic => ({
      severity: "warning",
      code: "spare-over-limit",
      message: `The spare items go beyond line ${span.line}, \`${label}: ${boundText}\`. The items that the forms need keep within it.`,
      hint: "Raise that limit, or ask for fewer spare items.",
      span: spare.span,
    }),
  );
  return { share: spare.share, items, warnings };
}

/** The cell itself, and then the same kind of item by each other writer, the cheapest first. */
function placesFor({ spec, cells }: Problem, { cell, unit }: PricedItems): number[] {
  const writers = namedWriters(spec);
  if (!writers) return [cell];
  const stride = cells.strides[writers.index];
  const first = cell - stride * positionOf(cells, cell, writers);
  const others = Array.from({ length: sizeOf(writers) }, (_, position) => first + position * stride)
    .filter((other) => other !== cell && cells.allowed[other])
    .sort((left, right) => unit[left] - unit[right]);
  return [cell, ...others];
}

function spread(problem: Problem, written: PricedItems[], share: number): PricedCount[] {
  const count = sumOf(written, (entry) => entry.count);
  const total = Math.ceil(share * count - COUNT_NOISE);
  const merged = new Map<string, Quota>();
  for (const entry of written) {
    remembered(merged, `${entry.cell} ${entry.unitCost}`, () => ({ ...entry, due: 0 })).due +=
      (entry.count * total) / count;
  }
  const quotas = [...merged.values()].sort((left, right) => left.cell - right.cell);
  const room = new Room(problem, written);
  const items: PricedCount[] = [];
  let left = total;
  const give = (quota: Quota, cell: number, amount: number): void => {
    if (amount <= 0) return;
    items.push({ cell, count: amount, unitCost: quota.unit[cell] });
    room.take(cell, amount);
    quota.due -= amount;
    left -= amount;
  };
  const mostDue = (among: Iterable<Quota>): Quota =>
    [...among].reduce((best, quota) => (quota.due > best.due + COUNT_NOISE ? quota : best));

  for (const quota of quotas)
    give(quota, quota.cell, Math.min(Math.floor(quota.due + COUNT_NOISE), room.for(quota.cell)));
  for (const open = new Set(quotas); left > 0 && open.size > 0; ) {
    const quota = mostDue(open);
    const cell = placesFor(problem, quota).find((place) => room.for(place) > 0);
    if (cell === undefined) open.delete(quota);
    else give(quota, cell, 1);
  }
  while (left > 0) {
    const quota = mostDue(quotas);
    give(quota, quota.cell, Math.min(left, Math.max(1, Math.floor(quota.due))));
  }
  return items;
}

export function spareEntry({ cells }: Problem, { share, items }: SparePlan): Spare {
  return { share, items: writeEntries(cells, items), cost: costOfEntries(items) };
}

/** What one item adds to one combination of one line. */
interface Claim {
  total: { taken: number; most: number };
  amount: number;
}

/** With this bound, only the combinations that hold items are measured. */
const ANY = { lower: -Infinity, upper: Infinity };

function mostOf({ bound }: Requirement): number {
  return bound.upper + slackOf(bound.upper);
}

function limitsOf({ spec }: Problem): Requirement[] {
  return (spec.blueprint?.requirements ?? []).filter((line) => !isOverlap(line) && Number.isFinite(line.bound.upper));
}

/** How many more items the upper limits under `blueprint` allow. A share or a mean is only checked afterwards. */
class Room {
  readonly #problem: Problem;
  readonly #totals = new Map<string, Claim["total"]>();
  readonly #claims = new Map<number, Claim[]>();

  constructor(problem: Problem, written: CellCount[]) {
    this.#problem = problem;
    for (const { cell, count } of written) this.take(cell, count);
  }

  for(cell: number): number {
    return this.#claimsOf(cell).reduce(
      (room, { total, amount }) =>
        amount > 0 ? Math.max(0, Math.min(room, Math.floor((total.most - total.taken) / amount))) : room,
      Infinity,
    );
  }

  take(cell: number, count: number): void {
    for (const { total, amount } of this.#claimsOf(cell)) total.taken += count * amount;
  }

  #claimsOf(cell: number): Claim[] {
    return remembered(this.#claims, cell, () => {
      const profile = profileOf(this.#problem.cells, cell);
      return limitsOf(this.#problem).flatMap((line, index) => {
        if (traitsOf(line.measure).divisor) return [];
        const key = [index, ...line.per.map((attribute) => profile.positions[attribute.index])].join();
        return {
          total: remembered(this.#totals, key, () => ({ taken: 0, most: mostOf(line) })),
          amount: measureLine(this.#problem, { ...line, per: [] }, 0, [{ profile, count: 1 }])[0]?.value ?? 0,
        };
      });
    });
  }
}

/** The lines under `blueprint` whose upper limit these items go beyond. */
function exceededLines(problem: Problem, items: CellCount[]): Requirement[] {
  const counted = items.map(({ cell, count }) => ({ profile: profileOf(problem.cells, cell), count }));
  return limitsOf(problem).filter((line) =>
    measureCells(problem, { ...line, bound: ANY }, counted).some(({ value }) => value !== null && value > mostOf(line)),
  );
}
