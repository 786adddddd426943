import {
  type Attribute,
  type Bank,
  type Blueprint,
  type Cost,
  type Description,
  type Filter,
  type Item,
  isShare,
  type LeftSide,
  type Level,
  type Part,
  type Requirement,
  type Table,
  tidy,
} from "./description.ts";

export interface Rendered {
  text: string;
  /** The banks, by file name. */
  files: Record<string, string>;
  /** Where each requirement stands in the text, counted from 1. */
  lines: Map<Requirement, number>;
}

export function renderSpec({ scale, items, cost, stimuli, blueprint, forms }: Description): Rendered {
  const text: string[] = [];
  const lines = new Map<Requirement, number>();
  const block = (head: string, body: string[]): void => {
    if (body.length > 0) text.push(`${head} {`, ...body.map((line) => `  ${line}`), "}", "");
  };
  const models = (items.models ?? []).map(
    ({ filter, name, steps }) =>
      `model${filter ? ` where ${filterText(filter)}` : ""}: ${name} steps ${steps.join(", ")}`,
  );
  block("irt", [...optional("scale", scale), ...models]);
  block("items", tableLines(items));
  block("stimuli", stimuli ? tableLines(stimuli.table) : []);
  const banks = [...cost.frequency, ...(stimuli?.cost.frequency ?? [])];
  for (const { name } of banks) block(`bank ${name}`, [`file: "${name}.csv"`]);
  block("cost", costLines(cost));
  block("stimulus cost", stimuli ? costLines(stimuli.cost) : []);
  if (blueprint) {
    const { stock, reuse, budget, requirements } = blueprint;
    const hasEnemies = stock?.items.some(({ enemies }) => enemies);
    const columns = [
      ...(hasEnemies ? ["column enemies: Precludes"] : []),
      ...(stock?.items.some(({ labels }) => labels) ? ["column together: Unit", "column enemy group: Rivals"] : []),
    ];
    block("bank held", stock ? ['file: "held.csv"', ...columns] : []);
    text.push(
      "blueprint {",
      ...[...optional("reuse", reuse), ...optional("budget", budget)].map((line) => `  ${line}`),
    );
    if (stock) text.push(`  stock: held${stock.byCell ? " by cell" : ""}`);
    for (const requirement of requirements) lines.set(requirement, text.push(`  ${lineText(requirement)}`));
    text.push("}", "");
  }
  for (const form of forms) {
    text.push(`form ${form.name}${form.parent ? ` extends ${form.parent.name}` : ""} {`);
    text.push(...[...optional("copies", form.copies), ...optional("shift", form.shift)].map((line) => `  ${line}`));
    for (const part of new Set(form.requirements.map(({ left }) => left.part))) {
      const heading = headingOf(part);
      if (heading) text.push(`  ${heading} {`);
      for (const requirement of form.requirements.filter(({ left }) => left.part === part)) {
        text.push(`${heading ? "    " : "  "}${lineText(requirement)}`);
        lines.set(requirement, text.length);
      }
      if (heading) text.push("  }");
    }
    for (const { kind, left, amount } of form.goals ?? []) {
      text.push(`  ${kind} ${leftText(left)}${kind === "aim" || amount !== 1 ? `: ${amount}` : ""}`);
    }
    text.push("}", "");
  }
  const files = Object.fromEntries(banks.map((bank) => [`${bank.name}.csv`, bankText(bank)]));
  if (blueprint?.stock) files["held.csv"] = stockText(blueprint.stock);
  return { text: text.join("\n"), files, lines };
}

function tableLines({ attributes, never }: Table): string[] {
  return [...attributes.map(attributeText), ...never.map((rule) => `never: ${filterText(rule)}`)];
}

function headingOf(part?: Part): string | undefined {
  if (part?.kind === "set") return part.filter ? `each set where ${filterText(part.filter)}` : "each set";
  return part?.kind === "stimuli" ? "stimuli" : undefined;
}

function optional(name: string, value: number | undefined): string[] {
  return value === undefined ? [] : [`${name}: ${value}`];
}

function levelsText(levels: readonly Level[]): string {
  return levels.map((level) => (String(level).includes(" ") ? `"${level}"` : level)).join(", ");
}

function attributeText(attribute: Attribute): string {
  if (attribute.kind === "levels") return `${attribute.name}: ${levelsText(attribute.levels)}`;
  if (attribute.kind === "fixed") return `${attribute.name}: fixed ${attribute.value}`;
  const { name, edges, step } = attribute;
  return step ? `${name}: ${edges[0]} to ${edges.at(-1)} step ${step}` : `${name}: edges ${edges.join(", ")}`;
}

const BINDING = { or: 0, and: 1, not: 2, in: 3, compare: 3 };

/** With no more brackets than the meaning needs, so that the parser's order of binding is tested. */
function filterText(filter: Filter, around = 0): string {
  const binding = BINDING[filter.kind];
  if (binding < around) return `(${filterText(filter)})`;
  if (filter.kind === "compare") return `${filter.name} ${filter.operator} ${levelsText([filter.value])}`;
  if (filter.kind === "in") return `${filter.name} in (${levelsText(filter.values)})`;
  if (filter.kind === "not") return `not ${filterText(filter.operand, binding)}`;
  return `${filterText(filter.left, binding)} ${filter.kind} ${filterText(filter.right, binding)}`;
}

function costLines({ each, frequency, collapse, given, groups, empty, adjustments }: Cost): string[] {
  const banks = frequency.map(({ name, weight }) => (weight === 1 ? name : `${weight} ${name}`));
  return [
    ...optional("each", each),
    ...(banks.length > 0 ? [`frequency: ${banks.join(", ")}`] : []),
    ...(collapse.length > 0 ? [`collapse: ${collapse.join(", ")}`] : []),
    ...(given ? [`given: ${given.join(", ")}`] : []),
    ...groups.map((group) => {
      return `group ${group.name}: ${"edges" in group ? `edges ${group.edges.join(", ")}` : `(${levelsText(group.levels)})`}`;
    }),
    ...optional("empty", empty),
    ...adjustments.map(({ operation, filter, amount }) => `${operation} where ${filterText(filter)}: ${amount}`),
  ];
}

function lineText(requirement: Requirement): string {
  const { rule } = requirement.left;
  if (!rule) return `${leftText(requirement.left)}: ${boundText(requirement)}`;
  return rule.filter ? `exclude where ${filterText(rule.filter)}` : `${rule.kind}: ${rule.ids.join(", ")}`;
}

function leftText({ part, measure, per, perCell, filter }: LeftSide): string {
  if (part?.kind === "discrete") return "discrete";
  return [
    measure.kind,
    ...("name" in measure ? [measure.name] : []),
    ...("theta" in measure ? [`at ${measure.theta}`] : []),
    ...(per.length > 0 ? [`per ${perCell ? "cell" : per.join(", ")}`] : []),
    ...(filter ? [`where ${filterText(filter)}`] : []),
  ].join(" ");
}

function boundText({ left, lower, upper }: Requirement): string {
  const percent = isShare(left.measure) && left.per.length === 0;
  const show = (value: number): string => (percent ? `${tidy(value * 100)}%` : String(value));
  if (lower === upper) return show(lower);
  if (!Number.isFinite(lower)) return `at most ${show(upper)}`;
  return Number.isFinite(upper) ? `${show(lower)} to ${show(upper)}` : `at least ${show(lower)}`;
}

function stockText({ items }: NonNullable<Blueprint["stock"]>): string {
  return tableText(
    items.map(({ id, own, stimulus, enemies, labels }) => ({
      id,
      ...own,
      ...(stimulus && { stimulus: stimulus.id, ...stimulus.own }),
      ...(enemies && { Precludes: `"${enemies.join(", ")}"` }),
      ...(labels && { Unit: labels.together.join("|") || "none", Rivals: labels.enemies.join("|") }),
    })),
  );
}

function bankText({ rows }: Bank): string {
  return tableText(rows.map((row, index) => ({ id: `item${index}`, ...row })));
}

function tableText(rows: Item[]): string {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const body = rows.map((row) => headings.map((heading) => row[heading] ?? ""));
  return [headings, ...body].map((fields) => `${fields.join(",")}\n`).join("");
}
