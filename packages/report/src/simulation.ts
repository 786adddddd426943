// The report of `ibd simulate` for a terminal.
import { counted, grouped } from "@ibd/common";
import type { FormRate, OrderAccount, Rate, Reassembly, Result, Simulation } from "@ibd/schema";
import { renderBanks } from "./banks.ts";
import { formatExact, formatInterval, formatRate } from "./numbers.ts";
import { renderTotals, renderVerdict } from "./summary.ts";
import { type Column, layOutTable, neutralise, paletteOf, type Style, wrap } from "./text.ts";
import { isStockOnly } from "./work.ts";

const MOST_LINES = 5;

const left = (heading: string): Column => ({ heading, align: "left" });
const right = (heading: string): Column => ({ heading, align: "right" });
const cellsOf = ({ rate, interval }: Rate): string[] => [formatRate(rate), formatInterval(interval)];

function titled(title: string, [heading, ...rows]: string[], style: Style): string[] {
  const { bold, dim } = paletteOf(style);
  return [bold(title), dim(heading), ...rows];
}

function renderFailures({ name, lines }: FormRate, style: Style): string[] {
  const failing = lines.filter(({ rate }) => rate < 1).sort((one, other) => one.rate - other.rate);
  if (failing.length === 0) return [];
  const rows = failing.slice(0, MOST_LINES).map((entry) => {
    const { line, block, label, boundText } = entry;
    return [String(line), neutralise(`${block ? `${block}: ` : ""}${label}: ${boundText}`), ...cellsOf(entry)];
  });
  const table = layOutTable([right("Line"), left("Requirement"), right("Holds"), left("95% interval")], rows);
  const more = failing.length - rows.length;
  return [
    ...titled(`Form ${neutralise(name)}: the lines that fail most, in one copy`, table, style),
    ...(more > 0 ? [`  and ${counted(more, "more line")}, which --json lists`] : []),
  ];
}

/** As "9 of 10 trials: 90.0% (95% interval …)". */
function describeTrials({
  successes,
  trials,
  interval,
}: Pick<Simulation, "successes" | "trials" | "interval">): string {
  const rate = `${formatRate(successes / trials)}${interval ? ` (95% interval ${formatInterval(interval)})` : ""}`;
  return `${grouped(successes)} of ${counted(trials, "trial")}: ${rate}`;
}

function emphasised(text: string, style: Style): string[] {
  return wrap(text, style.width).map((line) => paletteOf(style).bold(line));
}

/** Only an interval that lies to one side of the confidence settles the matter. */
function describeStanding({ confidence }: OrderAccount, { interval }: Simulation): string {
  const [lower, upper] = interval ?? [0, 1];
  const asked = `the confidence of ${formatExact(100 * confidence)}%`;
  if (upper < confidence) return `That falls short of ${asked}.`;
  return lower >= confidence ? `That reaches ${asked}.` : `That is within sampling error of ${asked}.`;
}

function renderOrderRates(promised: OrderAccount, simulation: Simulation, style: Style): string[] {
  if (promised.stockSuffices)
    return wrap("The stock is enough for all the forms, so they hold whatever writers deliver.", style.width);
  const rowOf = (source: string, bank: string, { trials, rate, interval }: OrderAccount | Simulation): string[] => [
    source,
    neutralise(bank),
    grouped(trials),
    ...(rate !== null && interval ? cellsOf({ rate, interval }) : []),
  ];
  const bank = simulation.outcomes ?? promised.outcomes;
  const table = layOutTable(
    [left("Rate"), left("Items like bank"), right("Trials"), right("All forms"), left("95% interval")],
    [rowOf("Promised", promised.outcomes, promised), rowOf("Simulated", bank, simulation)],
  );
  const premise = `Simulated with seed ${simulation.seed}: the ordered items turn out like those of bank ${neutralise(bank)}, and the forms are assembled afresh from each delivery and any stock.`;
  const caution = "This order is provisional: the search was stopped early, and a full one may give another order.";
  return [
    ...titled("How often the order is enough", table, style),
    "",
    ...emphasised(`All the forms were assembled in ${describeTrials(simulation)}.`, style),
    ...wrap(`${describeStanding(promised, simulation)} ${premise}`, style.width),
    ...(promised.provisional ? wrap(caution, style.width) : []),
  ];
}

function renderRates(simulation: Simulation, style: Style): string[] {
  const { forms, seed, reassembly } = simulation;
  const error = left("95% interval");
  const table = layOutTable(
    [left("Form"), right("Copies"), right("One copy holds"), error, right("All copies hold"), error],
    forms.map((form) => [neutralise(form.name), String(form.copies), ...cellsOf(form), ...cellsOf(form.allCopies)]),
  );
  const verdict = `Every copy of every form holds in ${describeTrials(simulation)}.`;
  const premise = `Simulated with seed ${seed}: each new item lands anywhere in its cell, and no form is reassembled.`;
  return [
    ...titled("How often the forms hold", table, style),
    "",
    ...emphasised(verdict, style),
    ...wrap(premise, style.width),
    ...(reassembly ? renderReassembly(reassembly, style) : []),
  ];
}

function renderReassembly(reassembly: Reassembly, style: Style): string[] {
  const { successes, asPlanned, spare } = reassembly;
  const [held, saved] = [asPlanned, successes - asPlanned].map((count) => grouped(count));
  const pool = `all the items written${spare > 0 ? `, the ${counted(spare, "spare item")} included,` : ""} and any stock`;
  const account = `The forms held as planned in ${held} of these trials, and in ${saved} more once assembled afresh from ${pool}.`;
  return [
    "",
    ...emphasised(`With reassembly, all the forms hold in ${describeTrials(reassembly)}.`, style),
    ...wrap(account, style.width),
  ];
}

function renderFindings(result: Result, simulation: Simulation, style: Style): string[] {
  if (result.orders) return renderOrderRates(result.orders, simulation, style);
  if (!isStockOnly(result)) return renderRates(simulation, style);
  return wrap(
    "Every item is from stock and counts with its own values, so the forms hold in every trial.",
    style.width,
  );
}

/** The rates come last, where the eye lands. */
export function renderSimulation(result: Result, simulation: Simulation, style: Style): string {
  return [
    renderBanks(result.banks, style),
    [...renderVerdict(result, style), ...renderTotals(result, style)],
    ...simulation.forms.map((form) => renderFailures(form, style)),
    renderFindings(result, simulation, style),
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
