// Hovers on a panel: its shares and precision, its modules, its routes and its routing by raw score.
import { counted } from "@ibd/common";
import {
  isPrecision,
  type PanelOfForms,
  type Requirement,
  routeName,
  type Span,
  type Statement,
  statementsOf,
} from "@ibd/language";
import { formatRate } from "@ibd/report";
import type { PanelSummary } from "../messages.ts";
import type { OpenSpec } from "../open-spec.ts";
import { describeForm, describeSharedFate, shortLines, shortList } from "./hover-form.ts";
import type { Block } from "./markup.ts";
import { panelStateOf, panelsIn, resultsAcross } from "./panel.ts";
import { formatRange } from "./standing.ts";

/** The report has the rest. */
const FURTHEST_ABILITY_SHOWN = 2;

/** For the name of a panel or a module, and the lines `stages` and `cuts`. */
export function describePanelAt(spec: OpenSpec, covers: (span: Span) => boolean): Block[] | undefined {
  const own = panelsIn(spec).find(({ first }) => covers(first.blockSpan));
  if (!own) return undefined;
  if (covers(own.panel.span)) return describePanel(spec, own);
  const { summary } = panelStateOf(spec, own);
  const form = spec.reading.spec?.forms.find(({ span }) => covers(span));
  if (form?.module) {
    const share = summary?.evaluation.shares.modules[own.panel.modules[form.module.index].name];
    const taken = summary && share !== undefined && `Taken by ${formatRate(share, 0)} of ${examinees(summary)}.`;
    return describeForm(spec, form).toSpliced(1, 0, ...(taken ? [{ kind: "text" as const, text: taken }] : []));
  }
  const block = spec.reading.tree.blocks.find(({ span }) => covers(span));
  if (statementsOf(block, "stages").some(({ span }) => covers(span))) return describeRoutes(own, summary);
  const cuts = statementsOf(block, "cuts");
  const line = cuts.find(({ span }) => covers(span));
  return line && summary && describeRouting(summary, line, cuts);
}

function whichCopy({ areAlike }: PanelSummary): string {
  return areAlike ? "" : ", in copy 1";
}

function examinees(summary: PanelSummary): string {
  return `a standard normal population${whichCopy(summary)}`;
}

function listed(text: string, items: string[]): Block[] {
  return items.length === 0
    ? []
    : [
        { kind: "text", text },
        { kind: "list", items },
      ];
}

function describePanel(spec: OpenSpec, own: PanelOfForms): Block[] {
  const { panel } = own;
  const { headline, summary } = panelStateOf(spec, own);
  const heading: Block = { kind: "text", title: `Panel ${panel.name}`, text: headline };
  if (!summary?.evaluation.precision.length) return [heading, ...describeSharedFate(spec, panel.span)];
  const { shares, precision } = summary.evaluation;
  const stages = panel.cuts.map((_, stage) =>
    panel.modules
      .flatMap(({ name, stage: at }) => (at === stage ? `${name} ${formatRate(shares.modules[name], 0)}` : []))
      .join(", "),
  );
  // Adding 0 drops the sign of a value that rounds to nothing.
  const figure = (value: number): string => (Number(value.toFixed(2)) + 0).toFixed(2);
  const rows = precision
    .filter(({ theta }) => Number.isInteger(theta) && Math.abs(theta) <= FURTHEST_ABILITY_SHOWN)
    .map(
      ({ theta, mean, sd, sem }) =>
        `At ${theta}: sem ${sem === null ? "unbounded" : figure(sem)}; estimates have mean ${figure(mean)} and standard deviation ${figure(sd)}`,
    );
  return [
    heading,
    ...listed(`Shares of ${examinees(summary)}:`, stages.slice(1)),
    ...listed(`Precision${whichCopy(summary)}:`, rows),
  ];
}

function describeRoutes({ panel }: PanelOfForms, summary: PanelSummary | undefined): Block[] {
  const shares = summary?.evaluation.shares.routes ?? {};
  const routes = panel.routes.map((route) => routeName(panel, route));
  const size = `${counted(panel.modules.length, "module")} and ${counted(routes.length, "route")}`;
  if (!summary || !(routes[0] in shares)) return [{ kind: "text", text: `${size}: ${shortList(routes)}` }];
  const items = routes.map((name) => `${name}: ${formatRate(shares[name], 0)}`);
  return listed(`${size}, with their shares of ${examinees(summary)}:`, shortLines(items));
}

/** A line that names no stage is for those that no other line names. */
function describeRouting(summary: PanelSummary, { subject }: Statement, all: Statement[]): Block[] {
  const named = all.map((line) => Number(line.subject?.text));
  const isInto = (stage: number): boolean => (subject ? Number(subject.text) === stage : !named.includes(stage));
  const choices = new Map<string, string[]>();
  for (const { after, lowest, highest, next } of summary.evaluation.routing) {
    if (!isInto(after.length + 1)) continue;
    const scores = lowest === highest ? `${lowest}` : `${lowest} to ${highest}`;
    choices.set(after.join("-"), [...(choices.get(after.join("-")) ?? []), `${scores} → ${next}`]);
  }
  const items = [...choices].map(([after, steps]) => `After ${after}: ${steps.join(", ")}`);
  return listed(`By the raw score so far${whichCopy(summary)}:`, shortLines(items));
}

/** What a panel achieves on a line of its own or on its routes. Nothing without a blueprint. */
export function describeAcross(spec: OpenSpec, own: PanelOfForms, line: Requirement): Block[] {
  const { summary, provisional } = panelStateOf(spec, own);
  if (!summary) return [];
  const parts = resultsAcross(own, summary, line);
  const range = formatRange(parts.flatMap(({ results }) => results));
  const text = `${line.rule ? `holds ${range} of these` : `achieves ${range}`}${provisional ? " (provisional)" : ""}`;
  if (isPrecision(line)) return [{ kind: "text", title: `Panel ${summary.name}`, text }];
  return [
    { kind: "text", title: `Each route of ${summary.name}`, text },
    { kind: "list", items: shortLines(parts.map(({ name, results }) => `${name}: ${formatRange(results)}`)) },
  ];
}
