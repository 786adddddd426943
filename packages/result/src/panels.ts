// Each copy of each panel, with its exact evaluation. The checker works every figure out again.
import { type PanelCheck, Routing } from "@ibd/check";
import { listed, remembered, sum, sumOf } from "@ibd/common";
import { type Examinees, RoutedPanel, type Step } from "@ibd/irt";
import {
  type Diagnostic,
  type Form,
  formAcross,
  type Panel,
  panelsOf,
  routeName,
  standardErrorOf,
} from "@ibd/language";
import type { Solved } from "@ibd/optimise";
import type { Problem, Selection } from "@ibd/problem";
import type { GoalResult, PanelEntry, PrecisionEntry, RequirementResult, RoutingRow } from "@ibd/schema";

/** The abilities of the table of precision. */
const THETAS = Array.from({ length: 13 }, (_, place) => (place - 6) / 2);
/** Shares are added up over abilities from −7 to 7. The trapezoid rule is all but exact for such smooth curves. */
const POPULATION = Array.from({ length: 141 }, (_, place) => (place - 70) / 10);

type Evaluation = Pick<PanelEntry, "routing" | "shares" | "precision"> & { estimates?: number[][] };

export function panelEntries(problem: Problem, { tied }: Solved): { panels: PanelEntry[]; warnings: Diagnostic[] } {
  const forms = problem.spec.forms.filter(({ copies }) => copies > 0);
  const { plan, check } = tied?.incumbent ?? {};
  const warnings: Diagnostic[] = [];
  if (!plan || !check) return { panels: [], warnings };
  const panels = panelsOf(forms).flatMap(({ panel, first, places }, index) => {
    const known = new Map<string, PanelEntry>();
    const doubts = new Set<string>();
    const entries = check.panels[index].map((own, copy) => {
      const held = places.map((place) => plan.copies[place ?? -1][copy]);
      const entry = remembered(known, JSON.stringify(held), () => {
        const isKnown = held.every((selection) => isCalibrated(problem, selection));
        const made = entryOf(panel, first, own, isKnown ? evaluate(problem, panel, own) : undefined);
        for (const doubt of isKnown ? new Routing(problem, panel, own.items).disagreements(made) : [])
          doubts.add(doubt);
        return made;
      });
      return { ...entry, copy: copy + 1 };
    });
    if (entries.some(({ precision }) => precision.length === 0)) warnings.push(unevaluated(panel));
    if (doubts.size > 0) warnings.push(doubted(panel, [...doubts]));
    return entries;
  });
  return { panels, warnings };
}

/** What a panel is compared with: its middle route, given to everyone. Of several, it is the one that most take. */
export interface FixedForm {
  panel: string;
  copy: number;
  route: string;
  length: number;
  precision: Omit<PrecisionEntry, "modules">[];
}

export function fixedFormsOf(problem: Problem, { tied }: Solved): FixedForm[] {
  const { plan, check } = tied?.incumbent ?? {};
  if (!plan || !check) return [];
  return panelsOf(problem.spec.forms.filter(({ copies }) => copies > 0)).flatMap(({ panel, places }, index) => {
    const known = new Map<string, Omit<FixedForm, "copy">>();
    return check.panels[index].flatMap((own, copy) => {
      const held = places.map((place) => plan.copies[place ?? -1][copy]);
      if (!held.every((selection) => isCalibrated(problem, selection))) return [];
      return { ...remembered(known, JSON.stringify(held), () => fixedFormOf(problem, panel, own)), copy: copy + 1 };
    });
  });
}

function fixedFormOf({ response }: Problem, panel: Panel, { items }: PanelCheck): Omit<FixedForm, "copy"> {
  const shares = sharesOf(new RoutedPanel(response, panel, items)).routes;
  const offsetOf = (module: number): number => {
    const { stage } = panel.modules[module];
    return Math.abs(module - panel.modules.findIndex((other) => other.stage === stage) - panel.cuts[stage].length / 2);
  };
  const [{ route }] = panel.routes
    .map((own, place) => ({ route: own, offset: sumOf(own, offsetOf), share: shares[place] }))
    .sort((left, right) => left.offset - right.offset || right.share - left.share);
  const all = route.flatMap((module) => items[module]);
  // A panel of one module is scored in the same way, and routes nobody.
  const single = { ...panel, modules: panel.modules.slice(0, 1), cuts: [[]], routes: [[0]] };
  const fixed = new RoutedPanel(response, single, [all]);
  const estimates = [fixed.estimatesOn([0])];
  const precision = THETAS.map((theta) => precisionOf(theta, fixed.at(theta), estimates));
  return { panel: panel.name, route: routeName(panel, route), length: all.length, precision };
}

function sharesOf(routed: RoutedPanel): Record<"modules" | "routes", number[]> {
  const densities = POPULATION.map((theta) => Math.exp(-(theta ** 2) / 2));
  const population = POPULATION.map((theta) => routed.at(theta));
  const over = (kind: "modules" | "routes"): number[] =>
    population[0][kind].map(
      (_, place) => sum(population.map((examinees, at) => densities[at] * examinees[kind][place])) / sum(densities),
    );
  return { modules: over("modules"), routes: over("routes") };
}

/** `estimates` are by route, and then by raw score. */
function precisionOf(
  theta: number,
  { scores, information }: Examinees,
  estimates: number[][],
): FixedForm["precision"][number] {
  const meanOf = (value: (estimate: number) => number): number =>
    sumOf(scores, (own, route) => sumOf(own, (chance, score) => chance * value(estimates[route][score])));
  const mean = meanOf((estimate) => estimate);
  const sd = Math.sqrt(meanOf((estimate) => (estimate - mean) ** 2));
  return { theta, mean, sd, sem: information > 0 ? standardErrorOf(information) : null };
}

function isCalibrated({ response, stock }: Problem, { items, stock: places = [] }: Selection): boolean {
  const hasCurve = (place: number): boolean => {
    const { uncalibrated, profile } = stock?.items[place] ?? {};
    return !uncalibrated && (profile?.own?.b !== undefined || response.b !== undefined);
  };
  return (items.length === 0 || response.b !== undefined) && places.every(hasCurve);
}

function entryOf(panel: Panel, module: Form, check: PanelCheck, evaluation: Evaluation | undefined): PanelEntry {
  const { estimates, ...figures } = evaluation ?? { routing: [], shares: { modules: {}, routes: {} }, precision: [] };
  const weighted = (results: RequirementResult[], over: "route" | "panel"): GoalResult[] =>
    formAcross(module, over, "").goals.map(({ amount }, place) => ({ ...results[place], amount }));
  return {
    name: panel.name,
    copy: 1,
    line: panel.span.line,
    stages: panel.cuts.map((cuts, stage) => ({
      modules: panel.modules.flatMap((own) => (own.stage === stage ? own.name : [])),
      cuts,
    })),
    routes: panel.routes.map((route, place) => {
      const { length, requirements, goals } = check.routes[place];
      return {
        name: routeName(panel, route),
        modules: route.map((own) => panel.modules[own].name),
        length,
        requirements,
        goals: weighted(goals, "route"),
        estimates: estimates?.[place] ?? null,
      };
    }),
    requirements: check.requirements,
    goals: weighted(check.goals, "panel"),
    ...figures,
  };
}

function evaluate({ response }: Problem, panel: Panel, { items }: PanelCheck): Evaluation {
  const routed = new RoutedPanel(response, panel, items);
  const names = panel.modules.map(({ name }) => name);
  const byName = (keys: string[], values: number[]): Record<string, number> =>
    Object.fromEntries(keys.map((key, place) => [key, values[place]]));
  const shares = sharesOf(routed);
  const within = (step: Step): Step[] => [step, ...step.onward.flatMap(within)];
  const steps = within(routed.start);
  const estimates = panel.routes.map((route) => routed.estimatesOn(route));
  return {
    routing: steps
      .toSorted((left, right) => left.modules.length - right.modules.length)
      .flatMap((step) => rowsOf(step, names)),
    shares: {
      modules: byName(names, shares.modules),
      routes: byName(
        panel.routes.map((route) => routeName(panel, route)),
        shares.routes,
      ),
    },
    precision: THETAS.map((theta) => {
      const examinees = routed.at(theta);
      return { ...precisionOf(theta, examinees, estimates), modules: byName(names, examinees.modules) };
    }),
    estimates,
  };
}

function rowsOf({ modules, next }: Step, names: string[]): RoutingRow[] {
  const rows: RoutingRow[] = [];
  for (const [score, module] of next.entries()) {
    if (module === next[score - 1]) rows[rows.length - 1].highest = score;
    else rows.push({ after: modules.map((own) => names[own]), lowest: score, highest: score, next: names[module] });
  }
  return rows;
}

function unevaluated({ name, span }: Panel): Diagnostic {
  return {
    severity: "warning",
    code: "panel-not-evaluated",
    message: `Panel ${name} holds items whose difficulty is not known, so it has no routing table, shares or precision.`,
    hint: "Give `items` a line such as `b: -2 to 2 step 0.5`. A line on `information` keeps uncalibrated stock out of the panel.",
    span,
  };
}

function doubted({ name, span }: Panel, figures: string[]): Diagnostic {
  return {
    severity: "warning",
    code: "numerical-trouble",
    message: `Two ways of evaluating panel ${name} disagree on its ${listed(figures)}, so do not rely on them.`,
    hint: "Look for items whose slope is extreme or below 0, and keep them out of the panel.",
    span,
  };
}
