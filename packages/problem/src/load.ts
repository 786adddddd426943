// A spec's text and its files -> the problem to solve. The command, the library and the editor all start here.
import { remembered } from "@ibd/common";
import { responseModelOf } from "@ibd/irt";
import {
  type Bank,
  type Diagnostic,
  hasErrors,
  levelRequestKey,
  type Reading,
  readSpec,
  type Spec,
} from "@ibd/language";
import type { BankAccount } from "@ibd/schema";
import type { ReadFile } from "@ibd/sheets";
import { findLevels } from "./banks/found-levels.ts";
import { placeBank } from "./banks/index.ts";
import { type OwnColumn, ownColumnsOf } from "./banks/own-columns.ts";
import { placeStock } from "./banks/stock.ts";
import { usesOf } from "./banks/uses.ts";
import { buildCells, tooManyCells } from "./cells/cells.ts";
import { NO_RESPONSE } from "./cells/filter.ts";
import { noAllowedCell, unmatchedFilters } from "./cells/unmatched.ts";
import { costClassesOf } from "./cost/classes.ts";
import { buildCosts } from "./cost/index.ts";
import type { Outcomes } from "./outcome-model.ts";
import { outcomesOf } from "./outcomes/index.ts";
import { lotsOf } from "./outcomes/lots.ts";
import type { BankItem, Costs, PlacedBank, Problem } from "./problem.ts";
import { tooManyCosts, tooManyReusedCells, tooManyRows, tooMuchStock } from "./sizes.ts";
import { smootherOf } from "./smoothing/index.ts";

/** Its `diagnostics` are those that the files add to the reading's. */
interface LoadedProblem extends Prepared {
  reading: Reading;
  /** What the banks gave for `levels of`, or for a spec with no table, by `levelRequestKey`. */
  levels: Map<string, string[]>;
}

export function loadProblem(text: string, readAnew: ReadFile): LoadedProblem {
  // Each file is read once, so that the levels and the rows come from the same bytes, parsed once.
  const files = new Map<string, ReturnType<ReadFile>>();
  const readFile: ReadFile = (path) => remembered(files, path, () => readAnew(path));
  const levels = new Map<string, string[]>();
  const found: Diagnostic[] = [];
  const reading = readSpec(text, {
    levelsOf: (request) => {
      const answer = findLevels(request, readFile, found);
      if (answer) levels.set(levelRequestKey(request), answer);
      return answer;
    },
  });
  // A fault in a file is met once for each attribute that takes its levels from it.
  const ofLevels = [...new Map(found.map((diagnostic) => [diagnostic.message, diagnostic])).values()];
  const { problem, banks, diagnostics, stockColumns, outcomesIn }: Prepared = reading.spec
    ? prepare(reading.spec, readFile)
    : { banks: [], diagnostics: [] };
  return {
    reading,
    levels,
    banks,
    stockColumns,
    outcomesIn,
    problem: hasErrors(diagnostics) ? undefined : problem,
    diagnostics: [...ofLevels, ...diagnostics],
  };
}

interface Prepared {
  /** Absent when there is an error. */
  problem?: Problem;
  /** For each bank that could be read, even without a problem: one, or two if it has both items and stimuli. */
  banks: BankAccount[];
  diagnostics: Diagnostic[];
  /** Gathers every column of the stock. Only a saved list needs them, so they are no part of the problem. */
  stockColumns?: () => OwnColumn[];
  /** With `order by`: learns from another bank of the spec, to test an order on. Nothing after an error. */
  outcomesIn?: (bank: Bank, diagnostics: Diagnostic[]) => Outcomes | undefined;
}

/**
 * The problem to solve, from a checked spec and its files. A file is parsed again only when `readFile` returns another
 * array for it.
 */
export function prepare(spec: Spec, readFile: ReadFile): Prepared {
  const tooMany = tooManyCells(spec.items) ?? (spec.stimuli && tooManyCells(spec.stimuli.table)) ?? tooManyRows(spec);
  if (tooMany) return { banks: [], diagnostics: [tooMany] };
  const cells = buildCells(spec.items, spec.scale, spec.models);
  const stimuli = spec.stimuli && buildCells(spec.stimuli.table);
  const { discrete, inSets, classOf } = costClassesOf(spec.cost, stimuli);
  const refusal =
    noAllowedCell(cells) ??
    (stimuli && noAllowedCell(stimuli)) ??
    tooManyCosts(spec, inSets.length, cells.count) ??
    tooManyReusedCells(spec, cells);
  if (refusal) return { banks: [], diagnostics: [refusal] };

  const diagnostics: Diagnostic[] = [];
  const response = responseModelOf(spec);
  const tables = { spec, cells, stimuli, readFile };
  const source = spec.blueprint?.stock;
  const inHand = source && placeStock(source, tables, diagnostics);
  const excess = inHand && tooMuchStock(spec, inHand.stock);
  if (excess) diagnostics.push(excess);
  // The stock's columns say nothing of another bank, which is then only accounted for.
  const noColumns = { ...spec.items, attributes: [] };
  const forOthers = spec.items.isOfStock
    ? { spec: { ...spec, items: noColumns }, cells: buildCells(noColumns), readFile }
    : tables;
  const order = spec.blueprint?.order;
  const ofOutcomes: Diagnostic[] = [];
  const outcomes = order && outcomesOf(order.outcomes, order, tables, ofOutcomes);
  const banks = spec.banks.flatMap((bank): PlacedBank | [] => {
    if (bank.name === source?.bank.name) return inHand?.placed ?? [];
    const { items, stimuli: ofStimuli } = usesOf(bank, spec);
    if (bank !== order?.outcomes || items || ofStimuli) return placeBank(bank, forOthers, diagnostics) ?? [];
    // Its rows outside the table are not left out: they show how often items miss it.
    const placed = placeBank(bank, tables, []);
    return outcomes ? { items: [], ...placed, account: outcomes.history.account } : [];
  });
  // Each reading of a bank meets the same faults, and leaves out nearly the same rows.
  const isKnown = ({ code, message, span }: Diagnostic): boolean =>
    diagnostics.some(
      (other) =>
        other.span?.start === span?.start &&
        (other.message === message || (code === "rows-left-out" && other.code === code)),
    );
  diagnostics.push(...ofOutcomes.filter((diagnostic) => !isKnown(diagnostic)));
  const heldIn =
    (list: "items" | "stimuli") =>
    (name: string): BankItem[] =>
      banks.find(({ account }) => account.name === name)?.[list] ?? [];
  const classes = [...new Set([discrete, ...inSets])];
  const ofSmoothing: Diagnostic[] = [];
  const smoother = smootherOf(spec.cost, cells, heldIn("items"), tables, ofSmoothing);
  diagnostics.push(...ofSmoothing.filter((diagnostic) => !isKnown(diagnostic)));
  const costs = buildCosts(
    { cost: spec.cost, cells, response, held: heldIn("items"), stimuli, smoother },
    classes,
    readFile,
    diagnostics,
  );
  let stimulusCosts: Costs[] | undefined;
  if (spec.stimuli && stimuli) {
    const { cost } = spec.stimuli;
    const held = heldIn("stimuli");
    const pricing = {
      cost,
      cells: stimuli,
      response: NO_RESPONSE,
      held,
      smoother: smootherOf(cost, stimuli, held, tables, diagnostics),
    };
    stimulusCosts = buildCosts(pricing, [{ adjustments: cost.adjustments }], readFile, diagnostics);
  }
  diagnostics.push(...unmatchedFilters(spec, cells, response, stimuli, classes, inHand?.stock));
  const accounts = banks.flatMap(({ account, stimulusAccount }) =>
    stimulusAccount ? [account, stimulusAccount] : [account],
  );
  if (!costs || (stimuli && !stimulusCosts) || hasErrors(diagnostics)) return { banks: accounts, diagnostics };

  const problem: Problem = { spec, cells, response, costs: costs[0], banks };
  if (inHand) problem.stock = inHand.stock;
  if (stimuli && stimulusCosts) {
    const places = new Map(classes.map((entry, place) => [entry, place]));
    const itemCosts = inSets.map((entry) => costs[places.get(entry) ?? 0]);
    problem.stimuli = { cells: stimuli, costs: stimulusCosts[0], costClass: classOf, itemCosts };
  }
  if (order && outcomes) {
    const lots = lotsOf(problem, order, diagnostics);
    if (!lots) return { banks: accounts, diagnostics };
    problem.order = { lots, outcomes };
  }
  const outcomesIn =
    order && ((bank: Bank, found: Diagnostic[]): Outcomes | undefined => outcomesOf(bank, order, tables, found));
  const stockColumns = inHand && ((): OwnColumn[] => ownColumnsOf(source.bank, inHand.rows, readFile));
  return { problem, banks: accounts, diagnostics, stockColumns, outcomesIn };
}
