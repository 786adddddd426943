// How the new items and stimuli of tied forms are shared, counted and paid for.
import { sumOf } from "@ibd/common";
import type { Form, Requirement } from "@ibd/language";
import { type CellCount, type Costs, canWrite, overlapLimitOf, reuseOf, stimulusReuseOf } from "@ibd/problem";
import { type HolderSets, needsHolderSets, openHolderSets } from "./holders.ts";
import { type OverlapRows, openPairOverlap, openTotalOverlap } from "./overlap.ts";
import { openReuse } from "./reuse.ts";
import type { Slots } from "./sets.ts";
import type { Reader, Site } from "./site.ts";
import type { SumRows } from "./sums.ts";

/** Copies of a form, aggregated. With more than one, or without slots, that is a relaxation. */
export interface CopyGroup {
  form: Form;
  copies: number;
  slots?: Slots;
}

export class Writing {
  /** How many copies a new item in no set can serve, and a new stimulus. */
  readonly reuse: number;
  readonly stimulusReuse: number;
  readonly overlap?: OverlapRows;
  private readonly holders?: HolderSets;
  private readonly mayWrite: boolean;
  private readonly shares: Costs;
  private readonly items?: ReturnType<typeof openReuse>;
  private readonly stimuli?: ReturnType<typeof openReuse>;

  /** `written` are the rows of the lines under `blueprint`. */
  constructor(
    private readonly site: Site,
    private readonly groups: CopyGroup[],
    lines: Requirement[],
    private readonly written: SumRows[],
    chargesShares: boolean,
  ) {
    const { problem } = site;
    const { cells, costs, stimuli } = problem;
    const copies = sumOf(groups, (group) => group.copies);
    const limit = overlapLimitOf(lines);
    const forms = groups.map(({ form }) => form);
    const isExact = needsHolderSets(forms, lines) && groups.every(({ slots }) => slots);
    this.mayWrite = canWrite(problem, lines);
    this.reuse = chargesShares || isExact ? Math.min(reuseOf(problem), copies) : reuseOf(problem);
    this.stimulusReuse = Math.min(stimulusReuseOf(problem).written, copies);
    const { reuse, stimulusReuse } = this;
    this.shares = { unit: reuse > 1 ? costs.unit.map((cost) => cost / reuse) : costs.unit };
    const hasRows = this.mayWrite && !chargesShares;
    if (isExact && limit !== undefined) this.overlap = openPairOverlap(site, forms, limit);
    else if (limit !== undefined) this.overlap = openTotalOverlap(site, groups, limit);
    if (hasRows && reuse > 1 && isExact) this.holders = openHolderSets(site, forms, this.overlap?.pairRows);
    else if (hasRows && reuse > 1) this.items = openReuse(site, { cells, costs, reuse, noun: "item" });
    if (hasRows && stimulusReuse > 1 && stimuli && groups.some(({ form }) => form.sets))
      this.stimuli = openReuse(site, { ...stimuli, reuse: stimulusReuse, noun: "stimulus" });
  }

  /** For new items that are each paid for in full. */
  readonly addUnshared: Site["addItems"] = (holder) =>
    this.mayWrite ? this.site.addItems({ ...holder, sums: [...holder.sums, ...this.written] }) : () => [];

  /** Rows that keep the shared new items which count in them from being twice in any of so many copies. */
  limitsFor(copies: number): SumRows[] {
    return this.items?.limitsFor(copies) ?? [];
  }

  /** `limits` are those of the routes that it is on. */
  ofGroup(group: number, limits: SumRows[]): Pick<Site, "addItems" | "sharedStimuli"> {
    const { site, reuse, written, shares } = this;
    const { form, copies } = this.groups[group];
    const addItems: Site["addItems"] = (holder) => {
      if (!this.mayWrite || reuse <= 1 || holder.role === "set") return this.addUnshared(holder);
      const sums =
        this.holders?.sumsFor(group) ?? this.items?.sumsFor(copies) ?? written.map((rows) => rows.times(1 / reuse));
      return site.addItems({ ...holder, sums: [...holder.sums, ...sums, ...limits], costs: shares });
    };
    const sums = (form.sets && this.stimuli?.sumsFor(copies)) ?? [];
    return { addItems, sharedStimuli: { reuse: this.stimulusReuse, sums } };
  }

  /** Call it after every form. It reads the shared items that are written, or by group those that each copy holds. */
  close(): { readWritten?: Reader<CellCount[]>; readKnown?: Reader<{ cell: number; label: number }[][]> } {
    this.stimuli?.close([]);
    return { readWritten: this.items?.close(this.written), readKnown: this.holders?.close(this.written) };
  }
}
