// One copy of a form, dealt into its sets: what it costs, and whether it meets its lines.
import { unitCosts } from "./costs.ts";
import type { Description, Item, Layout, Part } from "./description.ts";
import { cellsOf, checkerOf, dot, passes, type WholeForm } from "./meaning.ts";

/** The cells of a description, with their costs. */
export interface World {
  scale: number;
  cells: Item[];
  /** Of an item in no set. */
  costs: number[];
  stimuli: { cell: Item; cost: number; itemCosts: number[] }[];
}

export function worldOf({ items, cost, stimuli, scale = 1 }: Description): World {
  const cells = cellsOf(items, scale);
  const kinds = stimuli ? cellsOf(stimuli.table) : [];
  const costs = stimuli ? unitCosts(stimuli.cost, stimuli.table, kinds) : [];
  return {
    scale,
    cells,
    costs: unitCosts(cost, items, cells, { stimuli: kinds }),
    stimuli: kinds.map((cell, index) => ({
      cell,
      cost: costs[index],
      itemCosts: unitCosts(cost, items, cells, { stimuli: kinds, stimulus: cell }),
    })),
  };
}

export function costOf({ costs, stimuli }: World, { discrete, sets }: Layout): number {
  return sets.reduce(
    (sum, { stimulus, counts }) => sum + stimuli[stimulus].cost + dot(stimuli[stimulus].itemCosts, counts),
    dot(costs, discrete),
  );
}

/** What a part's lines count: items or stimuli. */
export function cellsFor(world: World, part?: Part): Item[] {
  return part?.kind === "stimuli" ? world.stimuli.map(({ cell }) => cell) : world.cells;
}

/** Each list of counts that a line of this part must hold for. */
export function groupsOf({ stimuli }: World, { discrete, sets }: Layout, part?: Part): number[][] {
  if (!part) return [discrete.map((count, cell) => sets.reduce((sum, { counts }) => sum + counts[cell], count))];
  if (part.kind === "set") {
    return sets.filter(({ stimulus }) => passes(stimuli[stimulus].cell, part.filter)).map(({ counts }) => counts);
  }
  if (part.kind === "discrete") return [discrete];
  return [stimuli.map((_, index) => sets.filter(({ stimulus }) => stimulus === index).length)];
}

export function faultsOf(world: World, form: WholeForm, layout: Layout): string[] {
  const { discrete, sets } = layout;
  const broken = form.requirements.filter((requirement) => {
    const { part } = requirement.left;
    const meets = checkerOf({ ...form, requirements: [requirement] }, cellsFor(world, part), world.scale);
    return !groupsOf(world, layout, part).every(meets);
  });
  const counts = [discrete, ...sets.map((set) => set.counts)].flat();
  const faults = {
    "a count is not a whole number of items": counts.some((count) => !Number.isInteger(count) || count < 0),
    "a set is empty": sets.some((set) => !set.counts.some(Boolean)),
    "there are too many sets": sets.length > (form.sets?.most ?? 0),
    "an item is in no set": form.sets && !form.sets.allowsDiscrete && discrete.some(Boolean),
  };
  return [
    ...Object.entries(faults).flatMap(([fault, isThere]) => (isThere ? [fault] : [])),
    ...broken.map((requirement) => `it breaks ${JSON.stringify(requirement)}`),
  ];
}
