// `smooth` in a cost block: what the model of outcomes expects along some attributes, in place of the banks' raw counts.
import { counted, listed, sumOf } from "@ibd/common";
import { type Bank, type Cost, type Diagnostic, type Dimension, hasErrors } from "@ibd/language";
import type { Tables } from "../banks/uses.ts";
import { isStimulusTable } from "../cells/filter.ts";
import { positionOf } from "../cells/positions.ts";
import { keysOf, type Smoother } from "../cost/rarity.ts";
import { LEAST_TO_SMOOTH } from "../limits.ts";
import type { History } from "../outcome-model.ts";
import { isAmong, readHistory } from "../outcomes/history.ts";
import type { BankItem, Cells } from "../problem.ts";
import { learnItems, learnStimuli, type Question } from "./learn.ts";
import { shapeOf } from "./shape.ts";

/** With fewer, the costs of all but the commonest kinds are rough. */
const ENOUGH_TO_SMOOTH = 30;

interface Counted {
  bank: Bank;
  weight: number;
  held: BankItem[];
}

/** `cells` is the table that `cost` prices. Nothing without `smooth`, or after an error, be it here or in a bank. */
export function smootherOf(
  cost: Cost,
  cells: Cells,
  held: (bank: string) => BankItem[],
  tables: Tables,
  diagnostics: Diagnostic[],
): Smoother | undefined {
  if (!cost.smooth || !cost.frequency) return undefined;
  const banks = cost.frequency.banks
    .filter(({ weight }) => weight > 0)
    .map((entry): Counted => ({ ...entry, held: held(entry.bank.name) }));
  if (banks.some((bank) => bank.held.length === 0)) return undefined;
  const isOfStimuli = isStimulusTable(cells.table);
  const remark = thinness(cost, banks, isOfStimuli);
  if (remark) diagnostics.push(remark);
  if (remark?.severity === "error") return undefined;

  const { along, across } = keysOf(cells, cost);
  const question: Question = {
    cost,
    chosen: across.map(({ attribute }) => attribute),
    smoothed: along.flatMap(({ attribute }) => (attribute.kind === "intervals" ? [attribute] : [])),
  };
  const learn = (given: Dimension[]) => {
    const asked = { ...question, chosen: [...question.chosen, ...given] };
    const histories = historiesOf(banks, asked, tables, diagnostics);
    return histories && learnItems(tables.spec, histories, asked);
  };
  const ofStimuli = banks.map(({ held: own, weight }) => ({ profiles: own.map(({ profile }) => profile), weight }));
  const learnt = isOfStimuli ? learnStimuli(ofStimuli, question) : learn([]);
  if (!learnt) return undefined;
  const [size, together] = [learnt.past.length, shapeOf(learnt, along)];
  const { given = [] } = cost;
  const { stimuli } = tables;
  if (given.length === 0 || !stimuli) return { size, shapeOf: together };

  const inSets = learn(given);
  if (!inSets) return undefined;
  const apart = shapeOf(inSets, along);
  return {
    size,
    shapeOf: (levels, stimulus) =>
      stimulus === undefined
        ? together(levels)
        : apart([...levels, ...given.map((attribute) => positionOf(stimuli, stimulus, attribute)), 1]),
  };
}

/** The rows that are left out have been reported with the counts, so only errors are passed on. */
function historiesOf(
  banks: Counted[],
  { cost, chosen }: Question,
  tables: Tables,
  diagnostics: Diagnostic[],
): { history: History; weight: number }[] | undefined {
  const withSets = chosen.some(({ ofStimulus }) => ofStimulus);
  const idle = (tables.spec.stimuli?.table.attributes ?? []).filter((attribute) => !isAmong(chosen, attribute));
  const reading = { chosen, ignored: [...cost.collapse, ...idle], withSets };
  const found: Diagnostic[] = [];
  const histories = banks.flatMap(({ bank, weight, held }) => {
    if (withSets && held.some(({ stimulus, stimulusCell }) => stimulusCell !== undefined && stimulus === undefined))
      found.push(unnamedStimuli(cost, bank));
    const history = readHistory(bank, tables, reading, found);
    return history ? [{ history, weight }] : [];
  });
  diagnostics.push(...found.filter(({ severity }) => severity === "error"));
  return hasErrors(found) ? undefined : histories;
}

function unnamedStimuli({ smooth }: Cost, { name }: Bank): Diagnostic {
  return {
    severity: "error",
    code: "smooth-needs-stimuli",
    message: `With \`given\`, \`smooth\` must know which items share a stimulus, and bank ${name} does not say.`,
    hint: "Write `column stimulus: HEADING` in the bank for the column with each stimulus's id, or remove `smooth` or `given`.",
    span: smooth?.span,
  };
}

function thinness({ smooth }: Cost, banks: Counted[], isOfStimuli: boolean): Diagnostic | undefined {
  const count = sumOf(banks, ({ held }) => held.length);
  if (count >= ENOUGH_TO_SMOOTH) return undefined;
  const names = listed(banks.map(({ bank }) => bank.name));
  const things = isOfStimuli ? counted(count, "usable stimulus", "usable stimuli") : counted(count, "usable item");
  const has = banks.length > 1 ? `Banks ${names} have ${things}` : `Bank ${names} has ${things}`;
  const isTooFew = count < LEAST_TO_SMOOTH;
  return {
    severity: isTooFew ? "error" : "warning",
    code: "thin-smoothing",
    message: isTooFew
      ? `${has}, which is too few to smooth from. At least ${LEAST_TO_SMOOTH} are needed.`
      : `${has}, which is few to smooth from, so the costs of rare kinds are rough.`,
    hint: "Add a bank of earlier ones to `frequency`, or write `collapse` in place of `smooth` and set these costs with `times where`.",
    span: smooth?.span,
  };
}
