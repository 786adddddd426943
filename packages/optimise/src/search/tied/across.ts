// The routes and the precision of a panel, as local search takes them: shapes that their modules feed.
import { Family, type Option, type Program, type Shape } from "@ibd/solver";
import type { Across } from "../../model/panels.ts";
import type { SumRows } from "../../model/sums.ts";
import { addedUp, LocalRows } from "../local-rows.ts";
import { withoutIdle } from "./idle.ts";

/** A module's shape, with the entries of each of its sources in the rows of the program. */
type Feeder = Shape & { columns: Map<number, number[]> };

/** In its precision, each module counts with a weight of its own. */
export function shapeAcross(
  { isRoute, groups, scopes }: Across,
  feeders: Feeder[],
  program: Program,
  duals: Float64Array,
): Shape {
  const [{ copies }] = feeders;
  const local = new LocalRows(scopes, program, copies, duals);
  const seen = new Set<number>();
  const all = feeders.flatMap(({ options, columns }, place) =>
    options.flatMap(({ source }): Option | [] => {
      if (isRoute && seen.has(source)) return [];
      seen.add(source);
      const entries = addedUp(local.entriesOf(columns.get(source) ?? []));
      const feeder = isRoute ? undefined : groups[place];
      return entries.length > 0 ? { source, family: Family.loose, entries, amount: 0, reducedCost: 0, feeder } : [];
    }),
  );
  // The rows of precision keep their places, since their limits are steered.
  return {
    copies,
    room: 0,
    hasSpareRoom: false,
    ...(isRoute ? withoutIdle(local.rows, all, true) : { rows: local.rows, options: all }),
    setKinds: [],
    holdsOnce: isRoute,
  };
}

/**
 * A module finds pieces that are alike by its own rows, which may be no more than a length. So it also gets the lines of
 * one route and of the panel, with no limits. Each comes as the sums of all its routes.
 */
export function watchedScopes(fed: Across[]): SumRows[][][] {
  const linesOf = ({ scopes }: Across): SumRows[] =>
    scopes.flat().filter(({ sum }) => sum.requirement && !sum.requirement.rule);
  return [true, false].map((ofRoutes) => fed.filter(({ isRoute }) => isRoute === ofRoutes).map(linesOf));
}
