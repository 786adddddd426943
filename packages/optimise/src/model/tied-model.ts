// One program for several copies of several forms.
import { remembered, sumOf } from "@ibd/common";
import { type Form, formKey, isOverlap, type Requirement, withoutLinesAcross } from "@ibd/language";
import {
  type CellCount,
  canWrite,
  discreteCounts,
  type FoundCopies,
  hasCommon,
  isLimit,
  type Problem,
  reuseOf,
  type Selection,
  stimulusReuseOf,
  withKnownItems,
} from "@ibd/problem";
import { type Program, ProgramBuilder, roundUpToStep, rowSteps, type Solution } from "@ibd/solver";
import { commonPartOf, intakeOfAll } from "./common.ts";
import { addForm } from "./form-model.ts";
import { type Across, PanelRows } from "./panels.ts";
import { openScope } from "./scope.ts";
import { compactSite, countsOf, emptyIntake, type Ledger, type Reader, type Site, type StockTies } from "./site.ts";
import { piecesOf } from "./stock.ts";
import type { SumRows } from "./sums.ts";
import { type CopyGroup, Writing } from "./writing.ts";

/** Where a group, or the surplus, stands in the program. */
export interface Place extends Ledger {
  /** The scopes whose rows each copy must meet as a whole, and not set by set. */
  scopes: SumRows[][];
}

export interface TiedModel {
  program: Program;
  sums: SumRows[];
  /** The rows of the lines under `blueprint`. */
  written: SumRows[];
  places: Place[];
  /** By form: the part that its copies have in common, as a form of its own. */
  commons: ((Place & { form: Form }) | undefined)[];
  surplus?: Place;
  /** The routes and the precision of each panel. */
  across: Across[];
  /** How many copies a new item in no set can serve, and a new stimulus. */
  reuse: number;
  stimulusReuse: number;
  /** By piece of stock: the row that limits its uses, or −1. */
  stockRows: Int32Array;
  /** Limits the overlap of all the pairs of copies together. */
  overlapRow?: number;
  /** For each form a selection for each of its groups, and all that is written beyond sets, given what the copies need. */
  read: (solution: Solution) => { found: FoundCopies[]; written: (needs: CellCount[]) => CellCount[] };
}

/**
 * A model that `isRelaxed` is only ever solved in fractions. It charges each use of a new item its share, and so does
 * without the rows of `reuse`, of which every cell has its own.
 */
export function buildTiedModel(
  problem: Problem,
  groups: CopyGroup[],
  lines: Requirement[],
  isRelaxed: boolean = false,
): TiedModel {
  const site = compactSite(new ProgramBuilder(), problem, isRelaxed);
  const model = addTiedForms(site, groups, lines, isRelaxed);
  const program = site.builder.build();
  if (groups.some(({ copies }) => copies > 1)) roundEachCopy(program, groups, model);
  return { ...model, program, sums: site.scopes.flatMap(({ sums }) => sums) };
}

/** No sum of 45s and 90s lies from 2,386 to 2,400, and that holds for each copy, not only for them all. */
function roundEachCopy(
  program: Program,
  groups: CopyGroup[],
  { places, across }: Pick<TiedModel, "places" | "across">,
): void {
  const { rowLower, rowUpper } = program;
  const steps = rowSteps(program);
  const ofGroups = places.map(({ scopes }, group) => ({ scopes, groups: [group] }));
  for (const {
    scopes,
    groups: [group],
  } of [...ofGroups, ...across]) {
    const { copies } = groups[group];
    for (const row of scopes.flat().flatMap(({ rows }) => [...rows.values()])) {
      if (steps[row] === 0) continue;
      rowLower[row] = copies * roundUpToStep(rowLower[row] / copies, steps[row]);
      rowUpper[row] = -copies * roundUpToStep(-rowUpper[row] / copies, steps[row]);
    }
  }
}

/** The ties of an ordinary copy, and those of a common part, which takes all of a piece's uses and holds no anchor. */
function addStockRows(
  { builder, problem, names }: Site,
  groups: CopyGroup[],
  areItemsLimited: boolean,
): Record<"own" | "common", StockTies> & { rows: Int32Array } {
  const pieces = problem.stock ? piecesOf(problem.stock) : [];
  const firstStimulus = problem.stock?.items.length ?? 0;
  const copies = sumOf(groups, (group) => group.copies);
  const most = Float64Array.from(pieces, ({ isAnchor }, piece) =>
    isAnchor ? Infinity : Math.min(copies, piece < firstStimulus ? reuseOf(problem) : stimulusReuseOf(problem).inStock),
  );
  const anyHasCommon = groups.some(({ form }) => hasCommon(form));
  // With a single group, each piece has one column, whose own bound says as much. So may the rows of overlap.
  const needsRow = (uses: number, piece: number): boolean =>
    anyHasCommon ? uses < Infinity : groups.length > 1 && uses < copies && !(areItemsLimited && piece < firstStimulus);
  const rows = Int32Array.from(most, (uses, piece) => (needsRow(uses, piece) ? builder.addRow(-Infinity, uses) : -1));
  for (const [piece, row] of names ? rows.entries() : []) names?.rows.set(row, `reuse of ${pieces[piece].id}`);
  return {
    rows,
    own: { most, entriesOf: (piece) => (rows[piece] < 0 ? [] : [rows[piece], 1]) },
    common: { most: most.map((uses) => Number(uses < Infinity)), entriesOf: (piece) => [rows[piece], most[piece]] },
  };
}

/** Runs `add`, and notes what it puts into the site. */
function placed<Value>({ scopes, ledger }: Site, add: () => Value): [Value, Place] {
  const { holders = [], pieces = [], newStimuli = [] } = ledger ?? {};
  const before = [scopes, holders, pieces, newStimuli].map(({ length }) => length);
  const value = add();
  const own = scopes.slice(before[0]).filter(({ over }) => over === undefined);
  return [
    value,
    {
      scopes: own.map(({ sums }) => sums),
      holders: holders.slice(before[1]),
      pieces: pieces.slice(before[2]),
      newStimuli: newStimuli.slice(before[3]),
    },
  ];
}

/** `base` is the site of all the tied forms, from which that of each group is made. */
export function addTiedForms(
  base: Site,
  groups: CopyGroup[],
  lines: Requirement[],
  chargesShares: boolean = false,
): Omit<TiedModel, "program" | "sums"> {
  const site: Site = { ...base, opensAllRows: true };
  const onWriting = lines.filter((line) => !isOverlap(line));
  const written = openScope(site, "blueprint", onWriting, 0);
  const writing = new Writing(site, groups, lines, written.sums, chargesShares);
  const { overlap } = writing;
  const stockTies = addStockRows(site, groups, overlap?.total !== undefined);
  const byForm = groupsByForm(groups);
  const panels = new PanelRows({ ...site, stockTies: stockTies.own }, groups, byForm, writing);
  const added = groups.map(({ form, copies, slots }, group) => {
    const entriesOf = (piece: number): number[] => [
      ...stockTies.own.entriesOf(piece),
      ...(overlap?.entriesOf(group, piece) ?? []),
    ];
    const own = {
      ...site,
      ...writing.ofGroup(group, panels.limitsOf(group)),
      copies,
      stockTies: { ...stockTies.own, entriesOf },
      intake: emptyIntake(),
      fed: panels.fedBy(group),
    };
    const [read, place] = placed(site, () => addForm(own, withoutLinesAcross(form), slots));
    return { read, place, copies, intake: own.intake };
  });
  panels.close();
  const commons = byForm.map((members) => {
    const { form, slots } = groups[members[0]];
    if (!hasCommon(form)) return undefined;
    const part = commonPartOf(
      form,
      site.problem.spec.forms.find(({ span }) => span.start === form.span.start)?.name ?? form.name,
    );
    const fed = intakeOfAll(members.map((group) => added[group]));
    const own = { ...site, addItems: writing.addUnshared, stockTies: stockTies.common, fed };
    const [read, place] = placed(site, () => addForm(own, part, slots));
    return { read, place: { ...place, form: part } };
  });
  const shared = writing.close();
  const hasSurplus = canWrite(site.problem, lines) && !onWriting.every(isLimit);
  const [readSurplus, surplus]: [Reader<CellCount[]>, Place?] = hasSurplus
    ? placed(site, () => site.addItems({ ...written, name: "surplus", costs: site.problem.costs, role: "form" }))
    : [() => []];
  written.close();
  const read: TiedModel["read"] = (solution) => {
    const counts = countsOf(solution);
    const known = shared.readKnown?.(counts);
    const copyOf = (group: number): Selection =>
      known ? withKnownItems(added[group].read(counts), known[group]) : added[group].read(counts);
    const found = byForm.map((members, form) => ({ copies: members.map(copyOf), common: commons[form]?.read(counts) }));
    const inCommon = found.flatMap(({ common }) => (common ? discreteCounts(common) : []));
    const ofForms = hasSurplus && shared.readWritten && [...shared.readWritten(counts), ...inCommon];
    return { found, written: (needs) => [...(ofForms || needs), ...readSurplus(counts)] };
  };
  return {
    written: written.sums,
    places: added.map(({ place }) => place),
    commons: commons.map((common) => common?.place),
    surplus,
    across: panels.across,
    reuse: writing.reuse,
    stimulusReuse: writing.stimulusReuse,
    stockRows: stockTies.rows,
    overlapRow: overlap?.total,
    read,
  };
}

/** The places of each form's groups. */
function groupsByForm(groups: CopyGroup[]): number[][] {
  const byForm = new Map<string, number[]>();
  for (const [place, { form }] of groups.entries()) remembered(byForm, formKey(form), (): number[] => []).push(place);
  return [...byForm.values()];
}
