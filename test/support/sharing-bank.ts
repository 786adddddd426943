// What the lines on sharing mean. Every item and stimulus has a name here, since it matters which ones two forms hold.
import type { Description, Form, Layout, LeftSide, Requirement } from "./description.ts";
import { faultsOf } from "./layout.ts";
import { checkerOf } from "./meaning.ts";
import { type Rendered, renderSpec } from "./render-spec.ts";
import { mayStand, tiedBankOf, total } from "./tied-bank.ts";

export type Keyword = "overlap" | "common" | "stimulus reuse";

/** These lines stand among the requirements, so that they are inherited, numbered and repaired like the others. */
type SharingSide = LeftSide & { keyword?: Keyword };

export interface SharingSpec extends Description {
  /** The name of the form with `copies: most`. Its `copies` are those being tried. */
  most?: string;
}

export const sharingSide = (keyword: Keyword): SharingSide => ({ keyword, measure: { kind: "count" }, per: [] });

export const keywordOf = ({ left }: Requirement): Keyword | undefined => (left as SharingSide).keyword;

export function renderSharing(spec: SharingSpec): Rendered {
  const { text, files, lines } = renderSpec(spec);
  const rows = text.split("\n");
  for (const [line, number] of lines) rows[number - 1] = rows[number - 1].replace("count", keywordOf(line) ?? "count");
  if (spec.most) rows[rows.findIndex((row) => row.startsWith(`form ${spec.most} `)) + 1] = "  copies: most";
  return { text: rows.join("\n"), files, lines };
}

export function withCopies(spec: SharingSpec, names: (string | undefined)[], copies: number): SharingSpec {
  return { ...spec, forms: spec.forms.map((form) => (names.includes(form.name) ? { ...form, copies } : form)) };
}

function goalsOf(form?: Form): NonNullable<Form["goals"]> {
  if (!form) return [];
  const own = form.goals ?? [];
  return [...goalsOf(form.parent).filter(({ left }) => own.every((goal) => goal.left !== left)), ...own];
}

export function sharingBankOf(spec: SharingSpec) {
  const bank = tiedBankOf(spec);
  const plain = (lines: Requirement[]) => lines.filter((line) => !keywordOf(line));
  const find = (lines: Requirement[], keyword: Keyword) => lines.find((line) => keywordOf(line) === keyword);
  const copies = bank.copies.map((copy) => ({
    ...copy,
    requirements: plain(copy.requirements),
    common: find(copy.requirements, "common"),
    included: copy.requirements.flatMap(({ left: { rule } }) => (rule?.kind === "include" ? rule.ids : [])),
    goals: goalsOf(spec.forms.find(({ name }) => name === copy.name)),
  }));
  return {
    ...bank,
    copies,
    lines: plain(bank.lines),
    overlap: find(bank.lines, "overlap"),
    stimulusReuse: find(bank.lines, "stimulus reuse")?.upper,
    budget: spec.blueprint?.budget,
  };
}

export type SharingBank = ReturnType<typeof sharingBankOf>;

/** `cell` is a place among the world's cells, or among its stimuli. */
export interface Named {
  name: string;
  cell: number;
}

export interface NamedCopy {
  discrete: Named[];
  sets: { stimulus: Named; items: Named[] }[];
}

export interface NamedPlan {
  copies: NamedCopy[];
  /** The names of the common items, by form. */
  common: Record<string, string[]>;
  /** The items that no form holds, by cell. */
  surplus: number[];
}

export const itemsOf = ({ discrete, sets }: NamedCopy): Named[] => [...discrete, ...sets.flatMap(({ items }) => items)];

export const distinct = (things: Named[]): Named[] => [...new Map(things.map((one) => [one.name, one])).values()];

export const countsByCell = (things: Named[], cells: unknown[]): number[] =>
  cells.map((_, cell) => things.filter((one) => one.cell === cell).length);

export const pairsOf = (copies: unknown[]): [number, number][] =>
  copies.flatMap((_, second) => Array.from({ length: second }, (_, first): [number, number] => [first, second]));

export function layoutsOf({ world }: SharingBank, plan: NamedPlan): Layout[] {
  return plan.copies.map(({ discrete, sets }) => ({
    discrete: countsByCell(discrete, world.cells),
    sets: sets.map(({ stimulus, items }) => ({ stimulus: stimulus.cell, counts: countsByCell(items, world.cells) })),
  }));
}

export function isExempt({ world, copies }: SharingBank, cell: number, pair: number[]): boolean {
  const { id, stimulus } = world.cells[cell];
  return pair.every((copy) => [id, stimulus].some((name) => copies[copy].included.includes(name as string)));
}

/** For each pair of copies: the items in both, and those of them that count against `overlap`. */
export function overlapsOf(bank: SharingBank, plan: NamedPlan): { all: number; counted: number }[] {
  const common = Object.values(plan.common).flat();
  return pairsOf(plan.copies).map((pair) => {
    const [first, second] = pair.map((copy) => itemsOf(plan.copies[copy]));
    const both = first.filter(({ name }) => second.some((other) => other.name === name));
    const counted = both.filter(({ name, cell }) => !common.includes(name) && !isExempt(bank, cell, pair));
    return { all: both.length, counted: counted.length };
  });
}

export function writtenOf({ newCells }: SharingBank, plan: NamedPlan): number[] {
  const held = countsByCell(distinct(plan.copies.flatMap(itemsOf)), newCells);
  return held.map((count, cell) => count + plan.surplus[cell]);
}

export function costOfNamed({ world }: SharingBank, { copies, surplus }: NamedPlan): number {
  const prices = new Map<string, number>();
  for (const { discrete, sets } of copies) {
    for (const { name, cell } of discrete) prices.set(name, world.costs[cell]);
    for (const { stimulus, items } of sets) {
      const { cost, itemCosts } = world.stimuli[stimulus.cell];
      prices.set(`stimulus ${stimulus.name}`, cost);
      for (const { name, cell } of items) prices.set(name, itemCosts[cell]);
    }
  }
  return total([...prices.values(), ...surplus.map((count, cell) => count * world.costs[cell])]);
}

export function faultsOfNamed(bank: SharingBank, plan: NamedPlan): string[] {
  const { world, copies, overlap, newCells } = bank;
  const faults = layoutsOf(bank, plan).flatMap((layout, copy) => faultsOf(world, copies[copy], layout));
  faults.push(...faultsOfUses(bank, plan), ...faultsOfCommon(bank, plan));
  if (overlapsOf(bank, plan).some(({ counted }) => counted > (overlap?.upper ?? Infinity))) {
    faults.push("two forms overlap too far");
  }
  const meets = checkerOf({ copies: 1, shift: 0, requirements: bank.lines }, newCells, world.scale);
  if (!meets(writtenOf(bank, plan))) faults.push("what is written breaks a line under blueprint");
  if (plan.surplus.some((count) => count < 0)) faults.push("the forms hold items that are not written");
  if (costOfNamed(bank, plan) > (bank.budget ?? Infinity)) faults.push("the budget is exceeded");
  return faults;
}

function faultsOfUses({ world, reuse, stimulusReuse, anchors }: SharingBank, plan: NamedPlan): string[] {
  const faults: string[] = [];
  const common = Object.values(plan.common).flat();
  const check = (byCopy: Named[][], limitOf: (one: Named) => number): void => {
    for (const one of distinct(byCopy.flat())) {
      const uses = byCopy.map((held) => held.filter(({ name }) => name === one.name));
      if (uses.some(({ length }) => length > 1)) faults.push(`${one.name} is twice in a copy`);
      if (uses.flat().some(({ cell }) => cell !== one.cell)) faults.push(`${one.name} is in two cells`);
      if (uses.flat().length > limitOf(one)) faults.push(`${one.name} is used beyond its reuse`);
    }
  };
  const sets = plan.copies.flatMap((copy) => copy.sets);
  check(plan.copies.map(itemsOf), ({ name, cell }) => {
    if (common.includes(name) || anchors.has(world.cells[cell].id)) return Infinity;
    const isInSet = sets.some(({ items }) => items.some((item) => item.name === name));
    return isInSet && !("id" in world.cells[cell]) ? 1 : reuse;
  });
  check(
    plan.copies.map((copy) => copy.sets.map(({ stimulus }) => stimulus)),
    ({ name, cell }) => {
      const { id } = world.stimuli[cell].cell;
      const isCommon = sets.some(({ stimulus, items }) => stimulus.name === name && common.includes(items[0]?.name));
      if (isCommon || anchors.has(id)) return Infinity;
      return stimulusReuse ?? (id === undefined ? 1 : reuse);
    },
  );
  const strays = [
    ...plan.copies.flatMap(({ discrete }) => discrete.filter(({ cell }) => !mayStand(world.cells[cell]))),
    ...sets.flatMap(({ stimulus, items }) =>
      items.filter(({ cell }) => !mayStand(world.cells[cell], world.stimuli[stimulus.cell].cell)),
    ),
  ];
  return [...faults, ...strays.map(({ name }) => `${name} is not with its stimulus`)];
}

function faultsOfCommon({ world, copies, anchors }: SharingBank, plan: NamedPlan): string[] {
  const faults: string[] = [];
  const placeOf = ({ discrete, sets }: NamedCopy, item: string): string | undefined => {
    const set = sets.find(({ items }) => items.some(({ name }) => name === item));
    if (set) return `${set.stimulus.name}: ${set.items.map(({ name }) => name).sort()}`;
    return discrete.some(({ name }) => name === item) ? "discrete" : undefined;
  };
  for (const { name: form, common: line, requirements } of new Map(copies.map((one) => [one.name, one])).values()) {
    const common = plan.common[form] ?? [];
    const own = plan.copies.filter((_, copy) => copies[copy].name === form);
    const others = plan.copies.filter((copy) => !own.includes(copy));
    const { size } = new Set(common);
    if (size < common.length || size < (line?.lower ?? 0) || size > (line?.upper ?? 0)) {
      faults.push(`${form} has the wrong number of common items`);
    }
    for (const item of common) {
      const places = new Set(own.map((copy) => placeOf(copy, item)));
      if (places.size > 1 || places.has(undefined)) faults.push(`${item} is not alike in every copy`);
      if (others.some((copy) => placeOf(copy, item))) faults.push(`${item} is common but in another form`);
      if (anchors.has(item)) faults.push(`${item} is common but an anchor`);
    }
    const sets = own[0].sets.filter(({ items }) => items.some(({ name }) => common.includes(name)));
    for (const { stimulus } of sets) {
      const isElsewhere = others.some((copy) => copy.sets.some((set) => set.stimulus.name === stimulus.name));
      if (isElsewhere) faults.push(`${stimulus.name} is common but in another form`);
      if (anchors.has(world.stimuli[stimulus.cell].cell.id)) faults.push(`${stimulus.name} is common but an anchor`);
    }
    const units = requirements.flatMap(({ left: { rule, part } }) =>
      rule?.kind === "together" && !part ? [rule.ids] : [],
    );
    for (const names of [...units, ...sets.map(({ items }) => items.map(({ name }) => name))]) {
      if (new Set(names.map((name) => common.includes(name))).size > 1) faults.push(`${names} are common only in part`);
    }
  }
  return faults;
}
