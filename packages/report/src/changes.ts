// What changed between two saved blueprints, for a terminal.
import { counted, grouped } from "@ibd/common";
import type { CellChange, Changes, FormChange, IdChanges, PanelChange } from "@ibd/result";
import { formatLevel } from "./cells.ts";
import { formatGoal, formatGoalBound } from "./goal.ts";
import { formatRuns } from "./labels.ts";
import { formatCost, formatRate } from "./numbers.ts";
import { formatAsked, formatChance } from "./order.ts";
import { type Column, fillList, layOutTable, neutralise, paletteOf, type Style, wrap } from "./text.ts";

function fromTo(before: string, after: string): string {
  return before === after ? `${before} (no change)` : `${before} -> ${after}`;
}

function renderCells(title: string, changes: CellChange[], style: Style): string[] {
  if (changes.length === 0) return [];
  const names = [...new Set(changes.flatMap(({ cell }) => Object.keys(cell)))];
  const columns: Column[] = [
    ...["Change", "Old", "New"].map((heading): Column => ({ heading, align: "right" })),
    ...names.map((name): Column => ({ heading: neutralise(name), align: "left" })),
  ];
  const rows = changes.map((change) => [
    (change.new - change.old).toLocaleString("en-US", { signDisplay: "always" }),
    ...[change.old, change.new].map((count) => grouped(count)),
    ...names.map((name) => formatLevel(change.cell[name])),
  ]);
  const [heading, ...lines] = layOutTable(columns, rows);
  return [paletteOf(style).bold(title), paletteOf(style).dim(heading), ...lines];
}

function renderIds(title: string, { added, removed }: IdChanges, style: Style): string[] {
  const list = (label: string, ids: string[]): string[] =>
    ids.length === 0 ? [] : [`  ${label} (${ids.length}):`, ...fillList(ids.map(neutralise), style.width, "    ")];
  const lines = [...list("Now used", added), ...list("No longer used", removed)];
  return lines.length > 0 ? [paletteOf(style).bold(title), ...lines] : [];
}

function describeCommon(common: NonNullable<FormChange["common"]>): string {
  const list = (label: string, ids: string[]): string[] =>
    ids.length > 0 ? [`${label}: ${ids.map(neutralise).join(", ")}`] : [];
  const lists = [...list("now common", common.added), ...list("no longer common", common.removed)];
  const change = common.old === common.new ? "other common items" : `${common.old} -> ${common.new} common items`;
  return lists.length > 0 ? `${change} (${lists.join("; ")})` : change;
}

function describeForm({ name, copies, changedCopies, common }: FormChange): string {
  const facts = [
    copies.old === 0 && `only in the new blueprint, with ${counted(copies.new, "copy", "copies")}`,
    copies.new === 0 && `only in the old blueprint, with ${counted(copies.old, "copy", "copies")}`,
    copies.old > 0 && copies.new > 0 && copies.old !== copies.new && `${copies.old} -> ${copies.new} copies`,
    changedCopies.length > 0 &&
      `other items or sets in ${changedCopies.length === 1 ? "copy" : "copies"} ${formatRuns(changedCopies.map(String))}`,
    common && describeCommon(common),
  ];
  return `${neutralise(name)}: ${facts.filter(Boolean).join("; ")}`;
}

function describePanel({ name, routing, shares, greatestShift }: PanelChange): string {
  const inCopies = (copies: number[]): string =>
    `in ${copies.length === 1 ? "copy" : "copies"} ${formatRuns(copies.map(String))}`;
  const facts = [
    routing.length > 0 && `another routing table ${inCopies(routing)}`,
    shares.length > 0 &&
      `other shares ${inCopies(shares)}, where a route gains or loses up to ${formatRate(greatestShift)} of all examinees`,
  ];
  return `${neutralise(name)}: ${facts.filter(Boolean).join("; ")}`;
}

function describeGoal(goal: Changes["goal"]["old"]): string {
  if (!goal) return "none";
  const value = formatGoal(goal.value);
  const bound =
    goal.bound === null || formatGoal(goal.bound) === value ? "" : ` (bound ${formatGoalBound(goal.kind, goal.bound)})`;
  return `${goal.kind} ${value}${bound}`;
}

function describeChance(order: Changes["orders"]["old"]): string {
  if (!order) return "no order";
  if (order.stockSuffices) return "the stock is enough";
  return `${formatChance(order, order).rate} (${order.provisional ? "provisional, " : ""}${formatAsked(order)} asked for)`;
}

export function renderChanges(changes: Changes, style: Style): string {
  const { status, cost, goal, orders, totals, notes } = changes;
  const price = (amount: number | null): string => (amount === null ? "no blueprint" : formatCost(amount));
  const counts = (["write", "stimuli", "spare", "stock"] as const).flatMap((name) => {
    const label = { write: "Items to write", stimuli: "Stimuli to write", spare: "Spare items", stock: "Stock used" }[
      name
    ];
    const [before, after] = [totals[name].old, totals[name].new].map((count) => grouped(count));
    return name === "write" || totals[name].old + totals[name].new > 0 ? [[label, fromTo(before, after)]] : [];
  });
  const difference = cost.change ? ` (${cost.change > 0 ? "+" : "-"}${formatCost(Math.abs(cost.change))})` : "";
  const facts = [
    ["Status", fromTo(neutralise(status.old), neutralise(status.new))],
    [
      "Cost",
      difference ? `${price(cost.old)} -> ${price(cost.new)}${difference}` : fromTo(price(cost.old), price(cost.new)),
    ],
    ...(goal.old || goal.new ? [["Goal", fromTo(describeGoal(goal.old), describeGoal(goal.new))]] : []),
    ...(orders.old || orders.new ? [["Chance", fromTo(describeChance(orders.old), describeChance(orders.new))]] : []),
    ...(totals.forms.old === totals.forms.new
      ? []
      : [["Forms", fromTo(grouped(totals.forms.old), grouped(totals.forms.new))]]),
    ...counts,
  ];
  const forms = [
    ...changes.forms.map(describeForm),
    ...(changes.sharedDifferently
      ? ["Each copy has the same kinds of new items, but the copies share them differently."]
      : []),
  ].flatMap((text) => wrap(text, style.width, "  ", "    "));
  const panels = changes.panels.flatMap((panel) => wrap(describePanel(panel), style.width, "  ", "    "));
  const { bold } = paletteOf(style);
  return [
    notes.flatMap((note) => wrap(neutralise(note), style.width)),
    renderCells("Items to write", changes.write, style),
    renderCells("Stimuli to write", changes.stimuli, style),
    renderCells("Spare items", changes.spare, style),
    renderIds("Items in stock", changes.stock, style),
    renderIds("Stimuli in stock", changes.stockStimuli, style),
    forms.length > 0 ? [bold("Forms"), ...forms] : [],
    panels.length > 0 ? [bold("Panels"), ...panels] : [],
    [
      bold(`The ${orders.old && orders.new ? "orders" : "blueprints"} ${changes.changed ? "differ" : "are the same"}.`),
      ...facts.map(([name, text]) => `  ${name.padEnd(18)}${text}`),
    ],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
