// Seeded small specs with `overlap`, `common`, `stimulus reuse` and `copies: most`. Every third has sets. The forms are
// short and their own lines loose, so that it is the sharing which decides the answer.
import type { Blueprint, Cost, Filter, Form, Goal, LeftSide, Part, Piece, Requirement, Rule } from "./description.ts";
import { Random } from "./random.ts";
import { randomTiedSpec } from "./random-tied.ts";
import { type SharingSpec, sharingBankOf, sharingSide, withCopies } from "./sharing-bank.ts";
import { isFeasible, MOST_TRIED } from "./sharing-oracle.ts";
import { ruleLine } from "./tied-bank.ts";

const TOPICS = ["Algebra", "Geometry"];
const GENRES = ["story", "report"];
const STIMULI: Part = { kind: "stimuli" };
const COUNT: LeftSide = { measure: { kind: "count" }, per: [] };
const LENGTH: LeftSide = { measure: { kind: "length" }, per: [] };
const PER_TOPIC: LeftSide = { ...COUNT, per: ["topic"] };
const HARD: LeftSide = { ...COUNT, filter: { kind: "compare", name: "b", operator: ">", value: 0 } };
const INFORMATION: LeftSide = { measure: { kind: "information", theta: 1 }, per: [] };
const MEAN: LeftSide = { measure: { kind: "mean", name: "b" }, per: [] };
const SETS: LeftSide = { ...COUNT, part: STIMULI };
const SET_SIZE: LeftSide = { ...COUNT, part: { kind: "set" } };
const DISCRETE: LeftSide = { ...COUNT, part: { kind: "discrete" } };
const COMMON = sharingSide("common");

const line = (left: LeftSide, lower: number, upper = lower): Requirement => ({ left, lower, upper });
const equals = (name: string, value: string): Filter => ({ kind: "compare", name, operator: "=", value });

/** From here on, a seed adds lines on sharing to a tied spec, whose tables, costs and lines are far more varied. */
export const FIRST_VARIED = 1001;

export function randomSharingSpec(seed: number): SharingSpec {
  const random = new Random(9000 + seed);
  if (seed >= FIRST_VARIED) return withSharing(random, randomTiedSpec(seed));
  for (;;) {
    const spec = draw(random, seed % 3 === 0, seed % 4 === 1);
    const fits = (copies: number): boolean => isFeasible(sharingBankOf(withCopies(spec, [spec.most], copies)));
    // Left to chance, a third would be infeasible, and mostly for reasons other than sharing.
    if (fits(1) ? !spec.most || !fits(MOST_TRIED + 1) : random.chance(0.45)) return spec;
  }
}

function withSharing(random: Random, spec: SharingSpec): SharingSpec {
  const { requirements } = spec.blueprint as Blueprint;
  const hasOverlap = random.chance(0.6);
  if (hasOverlap) requirements.push(line(sharingSide("overlap"), -Infinity, random.integer(0, 3)));
  if (spec.stimuli && random.chance(0.6)) requirements.push(line(sharingSide("stimulus reuse"), random.integer(1, 3)));
  if (hasOverlap && random.chance(0.6)) return spec;
  const form = spec.forms.find(({ copies = 1 }) => copies > 1) ?? spec.forms[0];
  const least = random.integer(1, 2);
  form.requirements.push(line(COMMON, least, least + random.integer(0, 2)));
  return spec;
}

function draw(random: Random, hasSets: boolean, wantsMost: boolean): SharingSpec {
  const isAssembly = random.chance(wantsMost ? 0.5 : 0.2);
  const size = isAssembly ? random.integer(6, 10) : random.pick([0, 3, 3, 4, 5]);
  const stock = size > 0 ? randomStock(random, size, hasSets) : undefined;
  const hasOverlap = random.chance(hasSets ? (stock ? 0.4 : 0.1) : 0.65);
  const hasStimulusReuse = hasSets && random.chance(0.7);
  const hasCommon = random.chance(hasOverlap || hasStimulusReuse ? 0.4 : wantsMost ? 0.6 : 1);
  const forms = randomForms(random, hasSets, hasCommon);
  if (stock) addRules(random, stock, forms);

  const requirements = isAssembly ? [line(COUNT, 0)] : writingLines(random);
  if (hasOverlap) requirements.push(line(sharingSide("overlap"), -Infinity, random.pick([0, 0, 1, 1, 1, 1, 2])));
  if (hasStimulusReuse) requirements.push(line(sharingSide("stimulus reuse"), random.pick([1, 2, 2, 2, 3, 3])));
  const reuse = random.pick(hasOverlap ? [1, 2, 2, 2, 2, 3, 3, 3, 4] : [undefined, 1, 2, 2, 3]);
  const hasGoals = random.chance(0.35);
  if (hasGoals) addGoals(random, forms);
  // Costs are whole, so the half keeps a budget clear of them, where rounding would decide.
  const hasBudget = !isAssembly && (wantsMost || random.chance(hasGoals ? 0.5 : 0.1));
  const budget = hasBudget ? random.integer(15, hasSets ? 170 : 100) + 0.5 : undefined;

  const costOf = (each: number, filters: Filter[]): Cost => {
    const adjustments = filters.map((filter) => ({ operation: "plus" as const, filter, amount: random.integer(1, 6) }));
    return { each, frequency: [], collapse: [], groups: [], adjustments };
  };
  const byStimulus = hasSets && !wantsMost && random.chance(0.3) ? [equals("genre", GENRES[0])] : [];
  return {
    items: {
      attributes: [
        { kind: "levels", name: "topic", levels: TOPICS },
        { kind: "intervals", name: "b", edges: [-2, 0, 2] },
      ],
      never: [],
    },
    cost: costOf(7, [equals("topic", TOPICS[1]), HARD.filter as Filter, ...byStimulus]),
    ...(hasSets && {
      stimuli: {
        table: { attributes: [{ kind: "levels", name: "genre", levels: GENRES }], never: [] },
        cost: costOf(13, [equals("genre", GENRES[1])]),
      },
    }),
    blueprint: { stock, reuse, budget, requirements },
    forms,
    ...(wantsMost && { most: random.pick(forms).name }),
  };
}

function randomStock(random: Random, size: number, hasSets: boolean) {
  const stimuli = random.many(hasSets ? Math.ceil(size / 3) : 0, (index): Piece => {
    const cell = random.integer(0, 1);
    return { id: `s${index}`, cell, own: { genre: GENRES[cell] } };
  });
  const items = random.many(size, (index): Piece => {
    const cell = random.integer(0, 3);
    const own = { topic: TOPICS[cell >> 1], b: random.decimal(0.1, 1.9) * (cell % 2 ? 1 : -1) };
    // A stimulus is in stock only if an item names it.
    const hasStimulus = hasSets && (index < stimuli.length || random.chance(0.8));
    return { id: `i${index}`, cell, own, ...(hasStimulus && { stimulus: stimuli[index % stimuli.length] }) };
  });
  if (random.chance(0.2)) items[0].enemies = [random.pick(items.slice(1)).id];
  if (!hasSets && random.chance(0.2)) {
    const unit = random.some(items.slice(1), 2);
    for (const item of items) item.labels = { together: unit.includes(item) ? ["u1"] : [], enemies: [] };
  }
  return { byCell: false, items, stimuli };
}

function randomForms(random: Random, hasSets: boolean, hasCommon: boolean): Form[] {
  const common = (): Requirement => {
    const [lower, upper] = random.pick([[1], [1], [2], [2], [2], [1, 2], [1, 3], [1, Infinity], [-Infinity, 2]]);
    return line(COMMON, lower, upper);
  };
  const linesOf = (withSets: boolean): Requirement[] => {
    const length = random.integer(3, 4);
    const lines = [line(LENGTH, length, length + random.pick([0, 0, 0, 1]))];
    if (random.chance(0.5)) lines.push(line(PER_TOPIC, 1, Infinity));
    if (random.chance(0.3)) lines.push(line(HARD, 1, random.pick([1, 2, Infinity])));
    if (random.chance(0.25)) lines.push(line(INFORMATION, (length * random.integer(14, 20)) / 100, Infinity));
    if (random.chance(0.15)) lines.push(line(MEAN, -0.413, 0.527));
    if (!withSets) return lines;
    lines.push(line(SETS, random.integer(1, 2), 2), line(SET_SIZE, random.pick([1, 1, 2]), random.integer(2, 3)));
    return random.chance(0.4) ? [...lines, line(DISCRETE, 0, random.integer(1, 2))] : lines;
  };
  const first: Form = { name: "First", copies: random.integer(2, hasSets ? 3 : 4), requirements: linesOf(hasSets) };
  if (hasCommon) first.requirements.push(common());
  if (random.chance(0.5)) return [first];

  first.copies = 2;
  const second: Form = { name: "Second", copies: random.integer(1, 2), requirements: [] };
  if (random.chance(0.5)) second.parent = first;
  else second.requirements = linesOf(hasSets && random.chance(0.7));
  if (hasCommon && random.chance(0.3)) second.requirements.push(common());
  return [first, second];
}

function addRules(random: Random, { items, stimuli }: { items: Piece[]; stimuli: Piece[] }, forms: Form[]): void {
  // Anchors come from a few pieces, so that two forms often name the same one.
  const anchors = random.some(items, 2);
  for (const form of forms) {
    const hasSets = form.requirements.some(({ left }) => left === SETS);
    const usable = (pieces: Piece[]): Piece[] => pieces.filter(({ stimulus }) => hasSets || !stimulus);
    const add = (kind: Rule["kind"], pieces: Piece[], count: number, part?: Part): void => {
      const ids = random.some(pieces, count).map(({ id }) => id);
      if (ids.length === count) form.requirements.push(ruleLine({ kind, ids }, part));
    };
    if (random.chance(0.3)) add("include", usable(anchors), 1);
    if (hasSets && random.chance(0.25)) add("include", stimuli.slice(0, 2), 1, STIMULI);
    if (random.chance(0.2)) add("together", usable(items), 2);
    if (random.chance(0.2)) add("enemies", usable(items), 2);
    if (random.chance(0.1)) add("exclude", usable(items.filter((item) => !anchors.includes(item))), 1);
  }
}

function writingLines(random: Random): Requirement[] {
  const limit = random.pick([
    line(COUNT, -Infinity, random.integer(2, 7)),
    line(PER_TOPIC, -Infinity, random.integer(1, 4)),
    line({ ...COUNT, per: ["topic", "b"], perCell: true }, -Infinity, random.integer(1, 2)),
    line(HARD, random.integer(1, 3), Infinity),
  ]);
  return random.chance(0.4) ? [limit] : [];
}

function addGoals(random: Random, forms: Form[]): void {
  const goal = random.pick<Goal>([
    { kind: "maximise", left: INFORMATION, amount: 1 },
    { kind: "maximise", left: INFORMATION, amount: 0.5 },
    { kind: "maximise", left: PER_TOPIC, amount: 1 },
    { kind: "minimise", left: INFORMATION, amount: 1 },
    { kind: "aim", left: INFORMATION, amount: random.decimal(0.4, 0.8) },
  ]);
  for (const form of forms) if (form === forms[0] || random.chance(0.5)) form.goals = [goal];
}
