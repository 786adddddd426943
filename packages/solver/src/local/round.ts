// One round of local search: anneal the totals of each shape, deal them out to its copies, and mend what is left broken.
// What it gives depends on its assembly and its brief alone, so it may run anywhere.
import { observe, type Random, seededRandom, sumOf } from "@ibd/common";
import { LOCAL } from "../effort.ts";
import type { Task } from "../program.ts";
import { COST_DRIFT } from "../tolerances.ts";
import { type Annealed, Annealer } from "./annealer.ts";
import type { Group, Placement } from "./assembly.ts";
import type { PackedAssembly } from "./packed.ts";
import {
  DEALING,
  EVENING,
  FORCING,
  HOLDING,
  MENDING,
  POLISHING,
  type Schedule,
  SHRINKING,
  SMOOTHING,
  type Style,
  TOTALS,
  WIDENING,
} from "./schedules.ts";
import { dealingOrder, roundedGroups } from "./start.ts";

export interface Brief {
  /** From 0. Later rounds work harder. */
  round: number;
  /** By shape, as an earlier round left them. */
  margins?: number[];
  /** Only a placement that costs less is of use, and the round may end at one that costs no more than `enough`. */
  toBeat: number;
  enough: number;
}

export interface RoundResult {
  placement?: Placement;
  margins: number[];
  pauses: number;
}

export function* searchRound(assembly: PackedAssembly, brief: Brief): Task<RoundResult> {
  const round = new Round(assembly, brief);
  try {
    yield* observe(brief.round === 0 ? round.hurry() : round.run(), () => void round.result.pauses++);
    return round.result;
  } finally {
    round.annealer.close();
  }
}

/** What all the copies of each shape hold together. */
interface Totals {
  groups: Group[][];
  cost: number;
}

class Round {
  readonly annealer: Annealer;
  readonly result: RoundResult;
  private readonly random: Random;
  /** In the assembly's unit. */
  private toBeat: number;
  private readonly enough: number;
  private readonly caresForCost: boolean;
  /** Whether a failed deal is annealed afresh. That suits coarse pieces, and loses what evening has gained. */
  private readonly smooths: boolean;
  /** How many times the usual work it gets. */
  private readonly times: number;

  constructor(
    private readonly assembly: PackedAssembly,
    brief: Brief,
  ) {
    const { shapes, unit } = assembly;
    this.annealer = new Annealer(assembly, brief.round);
    this.random = seededRandom(brief.round);
    const first = shapes.map(({ copies }) =>
      copies > 1 ? LOCAL.firstMargin * Math.min(1, LOCAL.usualCopies / copies) : 0,
    );
    this.result = { margins: [...(brief.margins ?? first)], pauses: 0 };
    [this.toBeat, this.enough] = [
      Math.max(brief.toBeat / unit - COST_DRIFT, brief.enough < Infinity ? brief.enough / unit + COST_DRIFT : 0),
      brief.enough / unit,
    ];
    this.caresForCost = assembly.hasCosts && brief.enough < Infinity;
    this.smooths = this.caresForCost && (brief.round % 3 === 0 || !shapes.some(({ canEven }) => canEven));
    this.times = Math.min(LOCAL.mostTimes, LOCAL.firstTimes * LOCAL.growth ** Math.max(0, brief.round - 1));
  }

  /** The first round only wants a placement soon, so it goes straight from the relaxation to the copies. */
  *hurry(): Task<void> {
    const { assembly, random } = this;
    const groups = assembly.shapes.map((shape) => dealingOrder(roundedGroups(shape, random), random));
    yield* this.annealer.seat(groups, false);
    // Where nothing can be made, what does not yield at once is tight, and evening suits that better.
    const { forcing, hurrying } = LOCAL.work;
    const work = assembly.hasCosts ? forcing : Math.min(forcing, Math.max(hurrying, LOCAL.leastHurry / this.slots));
    this.keep((yield* this.anneal(FORCING, work, {})).cost);
    if (!this.result.placement) yield* this.shrink(LOCAL.work.hurrying);
    // The next two rounds run side by side, and only the later is told of this one. So they try different margins.
    this.scaleMargins(() => LOCAL.margin.other);
  }

  *run(): Task<void> {
    const { margin } = LOCAL;
    let totals: Totals | undefined = yield* this.findTotals();
    for (let tries = 0; totals && tries < LOCAL.dealingTries; tries++) {
      const { broken, effort, cost } = yield* this.deal(totals, tries === 0);
      if (this.assembly.hasOverlap && this.assembly.hasCosts) return yield* this.shrink(LOCAL.work.shrinking);
      if (totals.cost === Infinity) return;
      // A margin is worth its cost only as far as it saves mending.
      const isTooNarrow = !this.caresForCost || cost - totals.cost > margin.mendingShare * (totals.cost - this.enough);
      const [ifWhole, ifBroken] = [
        effort < margin.easyEffort ? margin.easy : margin.hard,
        isTooNarrow ? margin.failed : 1,
      ];
      const isRetried = broken.includes(true) && isTooNarrow && this.caresForCost;
      this.scaleMargins((shape) => (broken[shape] ? ifBroken : isRetried ? 1 : ifWhole));
      const dearer: Totals | undefined = isRetried ? yield* this.widened(totals, 1, this.toBeat) : undefined;
      totals = dearer && (yield* this.widest(dearer));
    }
  }

  /** Nothing if they are no cheaper than the best placement. Their cost is infinite if they still break a row. */
  private *findTotals(): Task<Totals | undefined> {
    const { annealer, assembly, result, random } = this;
    const { work, margin } = LOCAL;
    const enough = this.caresForCost ? this.enough : Infinity;
    const start = assembly.shapes.map((shape) => roundedGroups(shape, random));
    yield* annealer.seat(start, true);
    for (let tries = 0; tries < LOCAL.totalsTries; tries++) {
      // The second try is held below the best placement's cost, which annealing alone seldom reaches from above.
      const ceiling = tries > 0 ? this.toBeat - COST_DRIFT : Infinity;
      if (tries > 0) yield* annealer.seat(start, true);
      let { cost } = yield* this.anneal(TOTALS, work.totals, { enough, ceiling }, result.margins);
      // What is still broken is mended cold, with ever less margin.
      for (let held = 0; cost === Infinity && held < LOCAL.holdingTries; held++) {
        const margins = this.marginsTimes(margin.held * margin.unreachable ** held);
        ({ cost } = yield* this.anneal(HOLDING, work.holding, { ceiling }, margins));
        if (held > 0 && cost < Infinity) this.scaleMargins(() => margin.tooDear ** held);
      }
      if (cost < this.toBeat || (cost === Infinity && tries === 0)) return yield* this.widest(this.totalsAt(cost));
      this.scaleMargins(() => margin.tooDear);
    }
    return undefined;
  }

  /** Costs come in steps, so the same cost may well buy more margin. */
  private *widest(totals: Totals): Task<Totals> {
    let widest = totals;
    const isOfUse = totals.cost < Infinity && this.assembly.shapes.some(({ canEven }) => canEven);
    for (let tries = 1; isOfUse && tries <= LOCAL.wideningTries; tries++) {
      const wider = yield* this.widened(widest, LOCAL.margin.wider ** tries, totals.cost + COST_DRIFT);
      if (!wider) break;
      widest = wider;
    }
    return widest;
  }

  /** Totals near these that keep so many times the margins, and cost less than `ceiling`. */
  private *widened({ groups, cost: least }: Totals, times: number, ceiling: number): Task<Totals | undefined> {
    yield* this.annealer.seat(groups, true);
    const limits = { enough: least, ceiling: ceiling - COST_DRIFT };
    const { cost } = yield* this.anneal(WIDENING, LOCAL.work.widening, limits, this.marginsTimes(times));
    return cost < ceiling ? this.totalsAt(cost) : undefined;
  }

  /** Keeps any better placement that it finds. `broken` and `effort` tell how the deal went before any mending. */
  private *deal(totals: Totals, mends: boolean): Task<Annealed & { broken: boolean[] }> {
    const { annealer, assembly, random } = this;
    const { work } = LOCAL;
    const ceiling = totals.cost;
    const groups = totals.groups.map((own) => dealingOrder(own, random));
    yield* annealer.seat(groups, false);
    let dealt = { ...(yield* this.anneal(DEALING, work.dealing, { ceiling })), effort: 0 };
    const mayEven = ceiling < Infinity && assembly.shapes.some(({ canEven }) => canEven);
    if (dealt.cost === Infinity && mayEven) dealt = yield* this.anneal(EVENING, work.evening, { ceiling });
    const broken = annealer.brokenShapes();
    this.keep(dealt.cost);
    return { ...dealt, broken, ...(dealt.cost === Infinity && mends && { cost: yield* this.mend(ceiling) }) };
  }

  /** Any move may be made, at a cost. Returns the least that it found. */
  private *mend(hoped: number): Task<number> {
    const { work } = LOCAL;
    let cost = Infinity;
    if (this.smooths) this.keep((yield* this.anneal(SMOOTHING, work.smoothing, { enough: this.enough })).cost);
    if (this.caresForCost) {
      const rise = 1 + LOCAL.mendingRise / Math.sqrt(this.times);
      ({ cost } = yield* this.anneal(MENDING, work.mending, { rise, fall: 1 - (rise - 1) / 20 }));
    }
    if (cost === Infinity) ({ cost } = yield* this.anneal(FORCING, work.forcing, {}));
    this.keep(cost);
    if (cost === Infinity || !this.smooths) return cost;
    const limits = { enough: hoped < Infinity ? hoped : this.enough, ceiling: cost + LOCAL.polishingRoom };
    const polished = yield* this.anneal(POLISHING, work.polishing, limits);
    this.keep(polished.cost);
    return Math.min(cost, polished.cost);
  }

  /** Goes on from where the copies are, if a limit on overlap may have left them dearer than they need be. */
  private *shrink(work: number): Task<void> {
    const { hasOverlap, hasCosts } = this.assembly;
    if (!hasOverlap || !hasCosts || (this.enough === Infinity && this.result.placement)) return;
    this.keep((yield* this.anneal(SHRINKING, work, { enough: this.enough })).cost);
  }

  private totalsAt(cost: number): Totals {
    return { groups: this.annealer.read().map(([only]) => only), cost };
  }

  private marginsTimes(factor: number): number[] {
    return this.result.margins.map((margin) => factor * margin);
  }

  private anneal(style: Style, work: number, changes: Partial<Schedule>, margins?: number[]): Task<Annealed> {
    return this.annealer.anneal(
      { ...style, work: this.workOf(work), enough: Infinity, ceiling: Infinity, ...changes },
      margins,
    );
  }

  private workOf(perSlot: number): number {
    return perSlot * this.slots * this.times;
  }

  private get slots(): number {
    return Math.max(
      LOCAL.leastSlots,
      sumOf(this.assembly.shapes, ({ copies, room }) => copies * room),
    );
  }

  private scaleMargins(factor: (shape: number) => number): void {
    this.result.margins = this.result.margins.map((margin, shape) => margin * factor(shape));
  }

  /** Takes what the latest annealing found, if it is better. */
  private keep(cost: number): void {
    if (cost < this.toBeat) {
      this.toBeat = cost;
      this.result.placement = this.annealer.placement(cost);
    }
  }
}
