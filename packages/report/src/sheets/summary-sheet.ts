import { counted, countOf } from "@ibd/common";
import type { BankAccount, FormSummary, Result } from "@ibd/schema";
import { describeBank, formatRows } from "../banks.ts";
import { describeSharing } from "../blueprint.ts";
import { describeFormRate, describeMarginCost, formatConfidence } from "../confidence.ts";
import { describeLengths } from "../copies.ts";
import { describeCostUnit } from "../cost-unit.ts";
import { describeConflict } from "../forms.ts";
import { goalFacts, isCostMinimised } from "../goal.ts";
import { describeStockAlone, usesOf } from "../health.ts";
import { amongAsMany } from "../most.ts";
import { formatCost, formatCostBound, formatGap, NO_GAP } from "../numbers.ts";
import { nameKind, orderFacts, plannedForms } from "../order.ts";
import type { Report } from "../page/page.ts";
import { describePanel, describePlanned, hasPanels, panelsOf, plainForms } from "../panels.ts";
import { routedGapOf, routedInterruption } from "../routed-gap.ts";
import { assemblyFacts, sharingFacts } from "../sharing.ts";
import { INTERRUPTIONS, mostFacts, verdictOf } from "../summary.ts";
import { describeOrder, isAssembly, nameOrder, writesNothing } from "../work.ts";
import { type Field, type Sheet, shownAs } from "./sheet.ts";

function describeForm(form: FormSummary, result: Result): string {
  const { cost, copies, status } = form;
  if (result.orders) return `${counted(copies, "copy", "copies")} planned`;
  if (cost !== null)
    return `${counted(copies, "copy", "copies")} of ${describeLengths(form)}${writesNothing(result) ? "" : `, cost ${formatCost(cost)}`}`;
  if (status === "infeasible") return "Cannot be built";
  return status === "unknown" ? `No ${nameKind(result).toLowerCase()}` : "Can be built";
}

function totalsOf(result: Result): Field[][] {
  const { cost, bound, gap, write, stimuli, spare, forms } = result;
  if (cost === null) return [];
  const rows: Field[][] = [["Items to write", { value: countOf(write), format: "#,##0" }]];
  if (stimuli.length > 0) rows.push(["Stimuli to write", countOf(stimuli)]);
  rows.push(
    hasPanels(result)
      ? ["Panels", describePlanned(result)]
      : ["Forms", result.orders ? plannedForms(result) : forms.length],
    ["Cost", shownAs(cost, formatCost(cost))],
  );
  const unit = describeCostUnit(result);
  if (unit) rows.push([null, unit]);
  const routed = routedGapOf(result);
  if (routed && bound !== null) {
    rows.push(
      ["Gap", `${formatGap(routed.gap)} (${routed.claim})`],
      ["Bound", `However they are routed, no blueprint costs less than ${formatCostBound(bound)}`],
    );
  } else if (gap !== null && bound !== null && gap >= NO_GAP && isCostMinimised(result)) {
    // Rounded as in the report: a number format would round them to the nearest, which can flatter.
    const [floor, share] = [formatCostBound(bound), formatGap(gap)];
    rows.push(
      [`None${amongAsMany(result)} costs less than`, shownAs(Number(floor.replaceAll(",", "")), floor)],
      ["Gap", shownAs(Number(share.replace(/[,%]/g, "")) / 100, share)],
    );
  }
  if (spare) {
    rows.push(["Spare items, besides", countOf(spare.items)]);
    rows.push(["Their further cost", shownAs(spare.cost, formatCost(spare.cost))]);
  }
  return rows;
}

function confidenceRows({ confidence }: Result): Field[][] {
  if (!confidence) return [];
  return [
    [`Confidence of ${formatConfidence(confidence)}`, describeMarginCost(confidence) ?? null],
    ...confidence.forms.map((form) => [`Form ${form.name}`, describeFormRate(confidence, form)]),
  ];
}

function bankRows(bank: BankAccount): Field[][] {
  const { figures, lost } = describeBank(bank);
  const reasons = lost.map(({ reason, count, rows }) => {
    const places = rows.map((entry) => `${entry.file}, ${formatRows(entry.rows)}`);
    return [null, `${counted(count, "row")}: ${reason} (${places.join("; ")})`];
  });
  return [[`Bank ${bank.name}`, figures], ...(bank.parameters ? [[null, bank.parameters]] : []), ...reasons];
}

export function summarySheet({ result, title }: Report): Sheet {
  const { cost, health, conflicts, interruption } = result;
  const stock = health
    ? [...describeStockAlone(result, health), ...usesOf(health).map(({ sentence }) => sentence)]
    : [];
  const groups: Field[][][] = [
    [
      ["Status", verdictOf(result)],
      ...orderFacts(result),
      ...(interruption ? [["Stopped", routedInterruption(result) ?? INTERRUPTIONS[interruption]]] : []),
    ],
    [
      ...mostFacts(result),
      ...(isAssembly(result) ? assemblyFacts(result) : []),
      ...(writesNothing(result) ? [] : totalsOf(result)),
      ...sharingFacts(result),
    ],
    goalFacts(result).map(([name, text]) => [name || null, text]),
    result.scale === null ? [] : [["Scale D", result.scale]],
    result.paper ? [["Method", "The paper's: relax, then round up"]] : [],
    plainForms(result).map((form) => [`Form ${form.name}`, describeForm(form, result)]),
    panelsOf(result).map((panel) => [
      `Panel ${panel.name}`,
      panel.copies.length > 0
        ? describePanel(result, panel)
        : describeForm(panel.modules.find(({ status }) => status === "infeasible") ?? panel.modules[0], result),
    ]),
    confidenceRows(result),
    result.workOrders.map((order) => [nameOrder(order), describeOrder(order)]),
    cost === null ? [] : describeSharing(result).map((text) => ["Note", text]),
    stock.map((text, index) => [index === 0 ? "Stock" : null, text]),
    result.banks.flatMap(bankRows),
    conflicts.flatMap((conflict) =>
      describeConflict(conflict).map((text, index) => [
        index > 0 ? null : `Conflict in ${conflict.form ?? "the bank"}`,
        text,
      ]),
    ),
    result.diagnostics
      .filter(({ code }) => code !== "infeasible" || conflicts.length === 0)
      .map(({ severity, line, message, hint }) => [
        { error: "Error", warning: "Warning", info: "Note" }[severity] + (line === null ? "" : `, line ${line}`),
        hint ? `${message} ${hint}` : message,
      ]),
  ];
  const none = `No ${nameKind(result).toLowerCase()}`;
  return {
    name: cost === null ? none : "Summary",
    title: `${cost === null ? none : nameKind(result)} for ${title}`,
    notes: [],
    headings: [],
    rows: groups.filter((rows) => rows.length > 0).flatMap((rows) => [[], ...rows]),
    isAlarming: cost === null,
  };
}
