// Seeded small specs with item sets. Bounds are drawn round a hidden layout. Some lines of a set are drawn round the
// average set instead, so that the totals can be met although the items may not deal out.
import {
  type Cost,
  type Description,
  type Filter,
  type Form,
  isShare,
  type Layout,
  type LeftSide,
  type Part,
  type Requirement,
  type Table,
  tidy,
} from "./description.ts";
import { cellsFor, groupsOf, type World, worldOf } from "./layout.ts";
import { cellsOf, evaluate, inherit, passes, ratiosOf } from "./meaning.ts";
import { Random } from "./random.ts";
import { meaningOf, randomLeftSide, randomRequirement, type Setting } from "./random-line.ts";
import { randomCost, randomFilter, randomItemTable, randomStimulusTable } from "./random-table.ts";

const TABLES = { cells: 16, stimulusCells: 4, sets: 3 };
const SIZE = { length: 4, lines: 3, openLength: true, stray: 0.04 };

interface Scene {
  random: Random;
  items: Table;
  stimuli: Table;
  world: World;
  /** The most in one form. */
  sets: number;
  hidden: Layout;
}

export function randomSpecWithSets(
  seed: number,
  isPolytomous = false,
  { cells, stimulusCells, sets } = TABLES,
): Description {
  const random = new Random(seed);
  const scale = random.pick([undefined, 1.7]);
  const items = randomItemTable(random, cells, isPolytomous);
  const table = randomStimulusTable(random, stimulusCells);
  const cost = randomCost(random, items, cellsOf(items, scale));
  const stimulusCost = randomCost(random, table, cellsOf(table));
  for (const bank of stimulusCost.frequency) bank.name += "_stimuli";
  if (random.chance(0.6)) dependOnStimulus(random, cost, items, table);
  if (cost.frequency.length > 0 && random.chance(0.35)) estimateApart(random, cost, table);
  const description: Description = { scale, items, cost, stimuli: { table, cost: stimulusCost }, forms: [] };
  const world = worldOf(description);
  return {
    ...description,
    forms: randomForms({ random, items, stimuli: table, world, sets, hidden: randomLayout(random, world, sets) }),
  };
}

function dependOnStimulus(random: Random, cost: Cost, items: Table, stimuli: Table): void {
  for (const operation of random.some(["times", "plus"] as const, random.integer(1, 2))) {
    const left = randomFilter(random, stimuli.attributes, false, 1);
    const right = randomFilter(random, items.attributes, false, 1);
    const filter: Filter = random.chance(0.7)
      ? { kind: random.pick(["and", "and", "or"] as const), left, right }
      : left;
    cost.adjustments.splice(random.integer(0, cost.adjustments.length), 0, {
      operation,
      filter,
      amount: random.decimal(0.3, 3),
    });
  }
}

function estimateApart(random: Random, cost: Cost, stimuli: Table): void {
  const names = stimuli.attributes.map(({ name }) => name);
  const cells = cellsOf(stimuli);
  const none = Object.fromEntries(names.map((name) => [name, ""]));
  cost.given = random.some(names, random.integer(1, 2));
  for (const bank of cost.frequency) {
    bank.rows = bank.rows.map((row, index) => ({
      ...row,
      ...(index > 0 && random.chance(0.15) ? none : random.pick(cells)),
    }));
  }
}

function randomLayout(random: Random, { cells, stimuli }: World, sets: number): Layout {
  const draw = (size: number): number[] => {
    const drawn = random.many(size, () => random.integer(0, cells.length - 1));
    return cells.map((_, cell) => drawn.filter((other) => other === cell).length);
  };
  const size = random.integer(1, SIZE.length - 1);
  return {
    discrete: draw(random.pick([0, 0, 0, 1, 2])),
    sets: random.many(random.pick([1, 2, 2, sets, sets]), () => ({
      stimulus: random.integer(0, stimuli.length - 1),
      counts: draw(size + random.integer(0, 1)),
    })),
  };
}

function randomForms(scene: Scene): Form[] {
  const { random, stimuli, world, hidden } = scene;
  const parts: Part[] = [{ kind: "stimuli" }];
  if (hidden.discrete.some(Boolean) || random.chance(0.15)) parts.push({ kind: "discrete" });
  if (random.chance(0.9)) parts.push({ kind: "set" });
  const filters = random.many(random.pick([0, 1, 1, 2]), () => randomFilter(random, stimuli.attributes, false, 1));
  const reach = (filter: Filter): string => world.stimuli.map(({ cell }) => passes(cell, filter)).join();
  for (const filter of new Map(filters.map((own) => [reach(own), own])).values()) parts.push({ kind: "set", filter });

  const first: Form = { name: "First", copies: random.pick([undefined, 1, 3]), requirements: [], hidden };
  first.requirements = [undefined, ...random.some(parts, parts.length)].flatMap((part) => randomLines(scene, part, 0));
  if (random.chance(0.8)) return [first];

  const second: Form = { name: "Second", requirements: [], hidden };
  if (random.chance(0.25)) return [first, { ...second, requirements: randomLines(scene, undefined, 0) }];
  second.parent = first;
  if ("b" in world.cells[0]) second.shift = random.pick([undefined, -0.4, 0.3]);
  second.requirements = randomLines(scene, random.pick(parts), inherit(second).shift);
  return [first, second];
}

/** The lines of one block, or with no part those over the whole form. */
function randomLines(
  { random, items, stimuli, world, sets, hidden }: Scene,
  part: Part | undefined,
  shift: number,
): Requirement[] {
  const cells = cellsFor(world, part);
  const setting: Setting = {
    random,
    size: SIZE,
    table: part?.kind === "stimuli" ? stimuli : items,
    cells,
    scale: world.scale,
  };
  const applying = groupsOf(world, hidden, part);
  const groups = applying.length > 0 ? applying : [hidden.sets[0].counts];
  const draw = (left: LeftSide): Requirement => randomRequirement(setting, left, { groups, shift });
  const size: LeftSide = { part, measure: { kind: part ? "count" : "length" }, per: [] };
  if (part?.kind === "discrete") return [draw(size)];

  const lines: Requirement[] = [];
  if (part?.kind === "stimuli") {
    const count = hidden.sets.length;
    const upper = Math.min(sets, count + random.pick([0, 0, 1]));
    lines.push({ left: size, lower: random.pick([count, count, count, count - 1, 1, -Infinity]), upper });
  } else if (random.chance(part?.filter ? 0.3 : 0.88)) lines.push(draw(size));
  for (let tries = random.integer(lines.length > 0 ? 0 : 1, part ? 2 : SIZE.lines); tries > 0; tries--) {
    const left = { ...randomLeftSide(setting), part };
    if (lines.some((other) => meaningOf(other.left, cells) === meaningOf(left, cells))) continue;
    const isAveraged = part?.kind === "set" && groups.length > 1 && random.chance(0.5);
    lines.push((isAveraged && averagedLine(setting, left, groups, shift)) || draw(left));
  }
  return lines;
}

/** A narrow bound round the average set, for a measure that is not a count. */
function averagedLine(
  { random, cells, scale }: Setting,
  left: LeftSide,
  groups: number[][],
  shift: number,
): Requirement | undefined {
  if (left.measure.kind === "count" || left.per.length > 0) return undefined;
  const average = cells.map((_, cell) => groups.reduce((sum, counts) => sum + counts[cell], 0) / groups.length);
  const value = evaluate(ratiosOf(left, cells, scale, shift)[0], average);
  if (value === null) return undefined;
  const width = random.pick([0.01, 0.04]) * Math.abs(value);
  const [lower, upper] = [Math.floor(100 * (value - width)), Math.ceil(100 * (value + width))].map((end) =>
    tidy(end / 100),
  );
  return { left, lower, upper: isShare(left.measure) ? Math.min(1, upper) : upper };
}
