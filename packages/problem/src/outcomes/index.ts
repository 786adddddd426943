// A bank -> the model of how ordered items turn out, and what its user must know of it.
import { counted, listed } from "@ibd/common";
import { itemModelOf, type ResponseModel, responseAttributes, responseModelOf } from "@ibd/irt";
import { type Bank, type Diagnostic, type Dimension, hasErrors, type Ordering } from "@ibd/language";
import type { Tables } from "../banks/uses.ts";
import { describeInWords, describePosition, profileOf, sizeOf } from "../cells/positions.ts";
import { firstCellsBy } from "../cost/pools.ts";
import type { History, Outcomes } from "../outcome-model.ts";
import { isAmong, readHistory } from "./history.ts";
import { LEAST_BATCHES, LEAST_IN_BATCH, learnOutcomes, tellingBatches } from "./model.ts";

/** Of items: with fewer nothing is learnt, and with fewer than `enough` the tails of a and b are mostly unseen. */
const ITEMS = { least: 30, enough: 150 };
const STIMULI = { least: 3, enough: 10 };
/** A level with fewer items takes nearly all from the others. */
const FEW_AT_A_LEVEL = 3;
const MOST_LEVELS_NAMED = 6;

/** For the spec's order, from any of its banks. Nothing after an error. */
export function outcomesOf(
  bank: Bank,
  order: Ordering,
  tables: Tables,
  diagnostics: Diagnostic[],
): Outcomes | undefined {
  const { spec } = tables;
  const withSets = spec.forms.some(({ sets, copies }) => sets && copies > 0);
  const history = readHistory(bank, tables, { chosen: order.by, withSets }, diagnostics);
  if (!history) return undefined;
  const response = responseModelOf(spec);
  const remarks = [
    thinness(bank, "item", history.items.length, ITEMS),
    withSets ? thinness(bank, "set", history.stimuli.length, STIMULI) : undefined,
    unseenModel(bank, history, order, tables, response),
  ].flatMap((remark) => remark ?? []);
  diagnostics.push(...remarks);
  if (hasErrors(remarks)) return undefined;
  diagnostics.push(
    ...[thinLevels(bank, history, order.by), batchRemark(bank, history)].flatMap((remark) => remark ?? []),
  );
  return learnOutcomes(spec, response, history, order.by);
}

function thinness(
  bank: Bank,
  noun: "item" | "set",
  count: number,
  { least, enough }: typeof ITEMS,
): Diagnostic | undefined {
  if (count >= enough) return undefined;
  const has = `Bank ${bank.name} has ${counted(count, `usable ${noun}`)}`;
  const remedy =
    noun === "set" && count === 0
      ? "Name the column of its stimuli with `column stimulus`"
      : "Add files of earlier items to it";
  return {
    severity: count < least ? "error" : "warning",
    code: "thin-outcomes",
    message:
      count < least
        ? `${has}, which is too few to learn how ${noun}s turn out. At least ${least} are needed.`
        : `${has}, which is few to learn from. Rare kinds of ${noun} may be more or less common than it shows.`,
    hint: `${remedy}, or name another bank after \`outcomes:\`.${count < least ? " Without a record, plan by cells: remove `order by`." : " Order in rounds, so that each delivery corrects the next."}`,
    span: bank.span,
  };
}

/** Where the ordered attributes alone decide an item's model, the bank must have shown how such items turn out. */
function unseenModel(
  bank: Bank,
  { items }: History,
  { by }: Ordering,
  { cells }: Tables,
  response: ResponseModel,
): Diagnostic | undefined {
  const deciding = responseAttributes(response, { kind: "built-in", name: "points" }).filter(
    (attribute) => attribute.kind !== "fixed",
  );
  if (deciding.length === 0 || !deciding.every((attribute) => isAmong(by, attribute))) return undefined;
  const keyOf = (positions: number[]): string => deciding.map(({ index }) => positions[index]).join();
  const seen = new Set(items.map(({ profile }) => keyOf(profile.positions)));
  const stepsSeen = new Set(items.map(({ profile }) => itemModelOf(response, profile).steps.length));
  const unseen = firstCellsBy(cells, deciding)
    .map((cell) => profileOf(cells, cell))
    .find(
      (profile) =>
        !seen.has(keyOf(profile.positions)) && `${[...stepsSeen]}` !== `${itemModelOf(response, profile).steps.length}`,
    );
  if (!unseen) return undefined;
  const kind = describeInWords(
    Object.fromEntries(
      deciding.map((attribute) => [attribute.name, describePosition(attribute, unseen.positions[attribute.index])]),
    ),
  );
  return {
    severity: "error",
    code: "thin-outcomes",
    message: `Bank ${bank.name} has no item with ${kind}, and \`irt\` gives those a model of their own, so nothing shows how they turn out.`,
    hint: "Add such items to the bank, rule them out with `never`, or plan by cells: remove `order by`.",
    span: bank.span,
  };
}

function thinLevels(bank: Bank, history: History, by: Dimension[]): Diagnostic | undefined {
  const thin = by.flatMap((attribute) => {
    const past = attribute.ofStimulus ? history.stimuli : history.items;
    const counts = new Int32Array(past.length > 0 ? sizeOf(attribute) : 0);
    for (const { profile } of past) counts[profile.positions[attribute.index]]++;
    return [...counts.keys()]
      .filter((position) => counts[position] < FEW_AT_A_LEVEL)
      .map((position) => describeInWords({ [attribute.name]: describePosition(attribute, position) }));
  });
  if (thin.length === 0) return undefined;
  return {
    severity: "warning",
    code: "thin-levels",
    message: `Bank ${bank.name} has fewer than ${FEW_AT_A_LEVEL} examples of ${listed(thin, MOST_LEVELS_NAMED)}, so ${thin.length > 1 ? "these are" : "that is"} expected to turn out like the rest.`,
    hint: "If they are known to be much harder or easier, add items of theirs to the bank.",
    span: bank.span,
  };
}

function batchRemark(bank: Bank, history: History): Diagnostic | undefined {
  const { batches } = history;
  const count = tellingBatches(history);
  if (count >= LEAST_BATCHES) return undefined;
  const size = count === batches?.length ? "" : ` with a name and ${LEAST_IN_BATCH} or more items`;
  const number = count === 0 ? "no batch" : `only ${counted(count, "batch", "batches")}`;
  const has = batches ? `has ${number}${size}` : "names no batches";
  return {
    severity: batches ? "warning" : "info",
    code: "drift-not-covered",
    message: `Bank ${bank.name} ${has}, so the chance of success does not cover drift from one batch to the next.`,
    hint: batches
      ? `At least ${LEAST_BATCHES} are needed. Add earlier ones, or ask for more \`confidence\`.`
      : "If a column says which items were written or calibrated together, name it with a line such as `column batch: year`.",
    span: bank.span,
  };
}
