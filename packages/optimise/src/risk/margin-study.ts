// What the rounds of a solve with a confidence have shown. A blueprint that misses the confidence stops here.
import { type Bound, type Form, standardErrorBound } from "@ibd/language";
import type { Problem } from "@ibd/problem";
import type { ConfidenceAccount, FormConfidence, Interruption, Margin } from "@ibd/schema";
import { isWithinGap, type Task } from "@ibd/solver";
import type { Objective } from "../model/objective.ts";
import { type CheckedIncumbent, Search } from "../search/search.ts";
import type { Subproblem } from "../search/subproblem.ts";
import { costOfOutcomes, type ExplainedOutcome, type Solved, type SolvedForm, settle } from "../solved.ts";
import { COST_AGREEMENT } from "../tolerances.ts";
import { advance, type MarginSearch, retreat, startMarginSearch } from "./margins.ts";
import { type Culprits, culpritsOf, missDiagnostics } from "./misses.ts";
import { type Rating, rateForm } from "./rating.ts";

/** How one form fared in a blueprint that was found under some margins. */
interface Attempt {
  tightened: Form;
  incumbent: CheckedIncumbent;
  rating: Rating;
}

export class MarginStudy {
  /** In the order of the forms. */
  readonly searches: MarginSearch[];
  private readonly share: number;
  /** By form: the cheapest attempt in which its whole subproblem passes, and until then the one that held most often. */
  private readonly kept = new Map<string, Attempt>();
  private readonly nearest = new Map<string, Attempt & { culprits: Culprits }>();

  /** `plain` is of the spec without margins. */
  constructor(
    private readonly problem: Problem,
    private readonly objective: Objective,
    public plain: Solved,
  ) {
    this.share = problem.spec.blueprint?.confidence?.share ?? 0;
    this.searches = plain.forms.map(({ form }) => startMarginSearch(form));
  }

  /** Simulates the blueprints of a round, keeps what is better, and chooses the next margins. */
  *learn({ outcomes, forms }: Solved): Task<void> {
    for (const { subproblem, incumbent } of outcomes) {
      const own = forms.filter(({ form }) => subproblem.forms.some(({ name }) => name === form.name));
      if (incumbent) yield* this.rate(own, incumbent);
      else {
        const toBlame = own.filter(({ status }) => status === "infeasible");
        for (const { form } of toBlame.length > 0 ? toBlame : own) retreat(this.searchOf(form));
      }
    }
  }

  /** Null until every form has a blueprint that passes. */
  cost(): number | null {
    return costOfOutcomes(
      this.plain.outcomes.map(({ subproblem }) => ({ subproblem, incumbent: this.keptFor(subproblem) })),
    );
  }

  keptForms(): Form[] {
    return [...this.kept.values()].map(({ tightened }) => tightened);
  }

  /** The verdicts are on the spec as written. */
  settle(stop: Interruption | null): Solved {
    const { problem, plain } = this;
    const isUnbuilt = plain.tied && !plain.tied.incumbent;
    const solved = isUnbuilt
      ? plain
      : settle(
          problem,
          plain.outcomes.map((outcome) => this.judge(outcome)),
          null,
        );
    const troubles = isUnbuilt ? [] : plain.diagnostics.filter(({ code }) => code === "numerical-trouble");
    const misses = plain.forms.flatMap(({ form }) => {
      const nearest = this.kept.has(form.name) ? undefined : this.nearest.get(form.name);
      return nearest && !nearest.rating.passes ? missDiagnostics(problem, form, nearest.rating, nearest.culprits) : [];
    });
    return {
      ...solved,
      stockAlone: plain.stockAlone,
      confidence: this.account(),
      interruption: stop ?? plain.interruption ?? solved.interruption,
      diagnostics: [...troubles, ...solved.diagnostics, ...misses],
    };
  }

  private searchOf({ name }: Form): MarginSearch {
    return this.searches[this.plain.forms.findIndex(({ form }) => form.name === name)];
  }

  private keptFor({ forms }: Subproblem): CheckedIncumbent | undefined {
    return this.kept.get(forms[0].name)?.incumbent;
  }

  /** The forms of one subproblem pass or fail together. */
  private *rate(forms: SolvedForm[], incumbent: CheckedIncumbent): Task<void> {
    const { problem, share, kept, nearest } = this;
    const attempts: Attempt[] = [];
    for (const { form: tightened, layouts } of forms) {
      const rating = yield* rateForm(problem, this.searchOf(tightened).form, layouts, share);
      attempts.push({ tightened, incumbent, rating });
    }
    if (attempts.every(({ rating }) => rating.passes) && isBetter(attempts[0], kept.get(forms[0].form.name))) {
      for (const attempt of attempts) kept.set(attempt.tightened.name, attempt);
    }
    for (const attempt of attempts) {
      const { tightened, rating } = attempt;
      const search = this.searchOf(tightened);
      const isKept = kept.has(tightened.name);
      if (!isKept && rating.rate > (nearest.get(tightened.name)?.rating.rate ?? -1)) {
        const culprits = rating.passes ? [] : yield* culpritsOf(problem, search.form, rating);
        nearest.set(tightened.name, { ...attempt, culprits });
      }
      // A form that passes waits for those tied to it, since there is nothing to show until all do at once.
      advance(search, rating, share, !isKept);
    }
  }

  /** The blueprint that was kept, against the bound of the spec without margins. */
  private judge(plain: ExplainedOutcome): ExplainedOutcome {
    if (plain.status === "infeasible") return plain;
    const { subproblem, bound } = plain;
    const incumbent = this.keptFor(subproblem);
    const end = incumbent && isWithinGap(incumbent.value, bound, this.objective.gap) ? "optimal" : undefined;
    return new Search(subproblem, this.objective, { incumbent, bound, end }).outcome();
  }

  private account(): ConfidenceAccount {
    // A blueprint with margins is also one without, and a search that was cut short may have missed it.
    const cheapest = this.plain.outcomes.map(({ subproblem, incumbent }) => {
      const kept = this.keptFor(subproblem);
      return { subproblem, incumbent: kept && kept.value < (incumbent?.value ?? Infinity) ? kept : incumbent };
    });
    const forms = this.plain.forms.map(({ form }): FormConfidence => {
      const attempt = this.kept.get(form.name) ?? this.nearest.get(form.name);
      return {
        name: form.name,
        reached: this.kept.has(form.name),
        rate: attempt?.rating.rate ?? null,
        interval: attempt?.rating.interval ?? null,
        trials: attempt?.rating.trials ?? 0,
        margins: attempt ? marginsOf(form, attempt.tightened) : [],
      };
    });
    return { share: this.share, costWithoutMargins: costOfOutcomes(cheapest), costWithMargins: this.cost(), forms };
  }
}

/** Of two that cost the same, the one nearer the target claims no more than was asked. */
function isBetter(attempt: Attempt, kept: Attempt | undefined): boolean {
  if (!kept) return true;
  const saving = kept.incumbent.value - attempt.incumbent.value;
  const isSame = Math.abs(saving) <= COST_AGREEMENT * kept.incumbent.value;
  return isSame ? attempt.rating.rate < kept.rating.rate : saving > 0;
}

function marginsOf(form: Form, tightened: Form): Margin[] {
  const side = (limit: number): number | null => (Number.isFinite(limit) ? limit : null);
  return form.requirements.flatMap(({ span, label, measure, bound, part, percent, isStandardError }, at) => {
    const { lower, upper } = tightened.requirements[at].bound;
    if (lower === bound.lower && upper === bound.upper) return [];
    const shown = (limits: Bound): Margin["written"] => {
      const inTerms = isStandardError ? standardErrorBound(limits) : limits;
      return { lower: side(inTerms.lower), upper: side(inTerms.upper) };
    };
    return {
      line: span.line,
      label,
      measure: isStandardError ? "sem" : measure.kind,
      ...(part && "label" in part && { block: part.label }),
      ...(percent && { percent }),
      written: shown(bound),
      tightened: shown({ lower, upper }),
    };
  });
}
