// Works out again, from the forms of a result alone, all that the result says about sharing.
import { expect } from "vitest";
import { countsOf, expectSameCost, STIMULI } from "./agreement.ts";
import { cellsFor } from "./layout.ts";
import {
  costOfNamed,
  countsByCell,
  distinct,
  faultsOfNamed,
  itemsOf,
  type Named,
  type NamedCopy,
  type NamedPlan,
  overlapsOf,
  type SharingBank,
  writtenOf,
} from "./sharing-bank.ts";
import { total } from "./tied-bank.ts";

function namedCopyOf({ world }: SharingBank, form, context: string): NamedCopy {
  const named = (entries, cells): Named[] =>
    entries.flatMap((entry) => {
      const names = entry.id === undefined ? entry.labels : [entry.id];
      expect(names, `the names of ${JSON.stringify(entry)}: ${context}`).toEqual(
        Array(entry.count).fill(expect.any(String)),
      );
      const cell = countsOf([entry], cells).indexOf(entry.count);
      return names.map((name) => ({ name, cell }));
    });
  const sets = form.sets.map(({ stimulus, items }) => ({
    stimulus: named([{ ...stimulus, count: 1, labels: [stimulus.label] }], cellsFor(world, STIMULI))[0],
    items: named(items, world.cells),
  }));
  const all = named(form.items, world.cells);
  const inSets = itemsOf({ discrete: [], sets });
  expect(all, context).toEqual(expect.arrayContaining(inSets));
  expect(distinct(all), `an item twice in a form: ${context}`).toEqual(all);
  return { sets, discrete: all.filter(({ name }) => inSets.every((item) => item.name !== name)) };
}

/** For a spec with `overlap`, `common` or `stimulus reuse`, whose new items have labels. */
export function expectValidSharing(result, bank: SharingBank, context: string): NamedPlan {
  const { world, newCells, copies } = bank;
  expect(
    result.forms.map(({ name }) => name),
    context,
  ).toEqual(copies.map(({ name }) => name));
  const plan: NamedPlan = {
    copies: result.forms.map((form) => namedCopyOf(bank, form, context)),
    common: Object.fromEntries(result.summaries.map(({ name, common = [] }) => [name, common])),
    surplus: countsOf(result.blueprint?.surplus ?? [], newCells),
  };
  expect(faultsOfNamed(bank, plan), context).toEqual([]);
  for (const { name, common } of result.summaries) {
    const hasLine = copies.some((copy) => copy.name === name && copy.common);
    expect(common !== undefined, `the common items of ${name}: ${context}`).toBe(hasLine);
  }

  const written = writtenOf(bank, plan);
  expect(countsOf(result.write, newCells), `write: ${context}`).toEqual(written);
  const kinds = cellsFor(world, STIMULI);
  const stimuli = distinct(plan.copies.flatMap(({ sets }) => sets.map(({ stimulus }) => stimulus)));
  const newStimuli = stimuli.filter(({ cell }) => !("id" in kinds[cell]));
  expect(countsOf(result.stimuli, kinds), `stimuli: ${context}`).toEqual(countsByCell(newStimuli, kinds));
  const cost = costOfNamed(bank, plan);
  expectSameCost(result.cost, cost, `cost: ${context}`);
  const price = total([...result.write, ...result.stimuli].map(({ count, unitCost }) => count * unitCost));
  expectSameCost(price, cost, `prices: ${context}`);
  expectSameCost(total(result.summaries.map((summary) => summary.cost)), cost, `the summaries' costs: ${context}`);

  const overlaps = overlapsOf(bank, plan);
  const shared = overlaps.map(({ all }) => all);
  const overlap =
    total(shared) > 0 ? { most: Math.max(...shared), mean: expect.closeTo(total(shared) / shared.length, 6) } : null;
  expect(result.overlap, `overlap: ${context}`).toEqual(overlap);
  const value = Math.max(0, ...overlaps.map(({ counted }) => counted));
  expect(
    result.blueprint.requirements.filter(({ label }) => label === "overlap"),
    `the overlap line: ${context}`,
  ).toMatchObject(bank.overlap ? [{ upper: bank.overlap.upper, met: true, values: [{ value }] }] : []);

  const held = plan.copies.flatMap(itemsOf);
  const uses = distinct(held).map(({ name }) => held.filter((item) => item.name === name).length);
  const tally = copies.map((_, index) => ({
    forms: index + 1,
    items: uses.filter((count) => count === index + 1).length,
  }));
  expect(
    result.blueprint.uses.filter(({ items }) => items > 0),
    `uses: ${context}`,
  ).toEqual(tally.filter(({ items }) => items > 0));
  return plan;
}
