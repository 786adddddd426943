// How the routing of the panels in two saved blueprints differs.
import { remembered } from "@ibd/common";
import { nameKey } from "@ibd/language";
import { SHARE_NOISE } from "../tolerances.ts";
import type { SavedPanel } from "./saved.ts";

/** Of the copies in both blueprints. A panel or a copy that only one has shows among the forms, by its modules. */
export interface PanelChange {
  name: string;
  /** The copies with another routing table. */
  routing: number[];
  /** The copies in which some route has another share of the examinees. */
  shares: number[];
  /** The most that the share of any route rose or fell. */
  greatestShift: number;
}

export function panelChanges(old: SavedPanel[] = [], current: SavedPanel[] = []): PanelChange[] {
  const keyOf = ({ name, copy }: SavedPanel): string => `${copy} ${nameKey(name)}`;
  const tableOf = ({ routing }: SavedPanel): string =>
    JSON.stringify(routing.map(({ after, lowest, highest, next }) => [after, lowest, highest, next]));
  const earlier = new Map(old.map((panel) => [keyOf(panel), panel]));
  const changes = new Map<string, PanelChange>();
  for (const panel of current) {
    const before = earlier.get(keyOf(panel));
    if (!before) continue;
    const { name, copy } = panel;
    const change = remembered(changes, name, () => ({ name, routing: [], shares: [], greatestShift: 0 }));
    if (tableOf(before) !== tableOf(panel)) change.routing.push(copy);
    const shift = greatestShift(before, panel);
    if (shift <= SHARE_NOISE) continue;
    change.shares.push(copy);
    change.greatestShift = Math.max(change.greatestShift, shift);
  }
  return [...changes.values()].filter(({ routing, shares }) => routing.length + shares.length > 0);
}

/** Nobody takes a route that a panel lacks. */
function greatestShift(...panels: [SavedPanel, SavedPanel]): number {
  const [old, current] = panels.map(({ shares }) => new Map(Object.entries(shares.routes)));
  return [...old.keys(), ...current.keys()].reduce(
    (most, route) => Math.max(most, Math.abs((old.get(route) ?? 0) - (current.get(route) ?? 0))),
    0,
  );
}
