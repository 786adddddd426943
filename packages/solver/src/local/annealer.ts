// One assembly in an instance of the core: seats groups of columns in its copies, and anneals them.
import { type Random, seededRandom, shuffled, sumOf } from "@ibd/common";
import { borrowCore, type Core, copyIn, integersAt, Outcome, returnCore } from "../core.ts";
import { LOCAL } from "../effort.ts";
import type { Task } from "../program.ts";
import { Family, type Group, type Limits, type Placement } from "./assembly.ts";
import { EMPTY, type PackedAssembly, type PackedShape, writeAssembly } from "./packed.ts";
import { FIELDS, type Schedule } from "./schedules.ts";

/** Groups of columns, by shape and copy. */
type Seating = Group[][][];

export interface Annealed {
  /** Of the cheapest placement that broke no row, or Infinity. */
  cost: number;
  /** The share of the schedule's work that it took. */
  effort: number;
}

const NO_SET = -1;
/** Seating so many groups takes about a millisecond. */
const GROUPS_BETWEEN_PAUSES = 2000;

export class Annealer {
  private readonly core: Core = borrowCore();
  private readonly random: Random;
  private areAggregated = false;

  constructor(
    private readonly assembly: PackedAssembly,
    seed: number,
  ) {
    const { core } = this;
    core.reset();
    core.useAssembly(writeAssembly(core, assembly));
    core.seedChance(seed);
    this.random = seededRandom(seed);
  }

  /** Deals each shape's groups out to its copies in turn. One that fits nowhere is left out. */
  *seat(groups: Group[][], areAggregated: boolean): Task<void> {
    this.areAggregated = areAggregated;
    this.core.arrangeCopies(areAggregated);
    let first = 0;
    for (const [index, shape] of this.assembly.shapes.entries()) {
      const { copies, room } = this.layoutOf(shape);
      const filled = new Int32Array(copies);
      let [copy, order] = [0, [...filled.keys()]];
      for (const [place, group] of groups[index].entries()) {
        for (let left = copies, seated = 0; left > 0 && seated === 0; left--, copy = (copy + 1) % copies) {
          const own = order[copy];
          if (filled[own] + group.length <= room)
            seated = this.seatGroup(shape, group, first + own * room + filled[own]);
          filled[own] += seated;
          // In the same order each time round, neighbours would share nearly all their pieces.
          if (this.assembly.hasOverlap && copy === copies - 1) order = shuffled(order, this.random);
        }
        if ((place + 1) % GROUPS_BETWEEN_PAUSES === 0) yield;
      }
      first += copies * room;
    }
  }

  /** `margins` has one for each shape. */
  *anneal(schedule: Schedule, margins: number[] = this.assembly.shapes.map(() => 0)): Task<Annealed> {
    const { core } = this;
    const started = core.workDone.value;
    this.start(schedule, margins);
    while (core.runAnnealing(LOCAL.slice) === Outcome.paused) yield;
    const cost = core.bestCost.value;
    if (cost === Infinity) core.keepPlacement();
    return { cost, effort: (core.workDone.value - started) / schedule.work };
  }

  /**
   * Anneals a slice at a time, for a caller that changes the limits as it goes. After each it gives the cost of a placement
   * that broke no row and costs less than `toBeat`, or else Infinity. `placement` then reads it.
   */
  *slices(schedule: Schedule, toBeat: () => number): Generator<number, void> {
    const { core } = this;
    this.start(
      schedule,
      this.assembly.shapes.map(() => 0),
    );
    yield Infinity;
    for (let outcome = Outcome.paused; outcome !== Outcome.exhausted; ) {
      // Any placement would end it, so the first of its own must be awaited.
      const before = schedule.enough === Infinity ? Infinity : toBeat();
      core.setBestCost(before);
      outcome = core.runAnnealing(LOCAL.slice);
      yield core.bestCost.value < before ? core.bestCost.value : Infinity;
    }
  }

  /** The placement as it is now, sound or not. */
  present(): Placement {
    this.core.keepPlacement();
    return this.placement(Infinity);
  }

  /** The copies must stand alone. */
  limit({ shape, copy, row, lower, upper }: Limits): void {
    const { shapes } = this.assembly;
    const { places, scales } = shapes[shape];
    const index = sumOf(shapes.slice(0, shape), ({ copies }) => copies) + copy;
    if (places[row] >= 0) this.core.limitRow(index, places[row], lower / scales[row], upper / scales[row]);
  }

  /** What the latest annealing found, or where it ended if it found nothing: the columns, or else the pieces. */
  read(what: "bestColumn" | "bestPiece" = "bestColumn"): Seating {
    const { core, assembly } = this;
    const slots = sumOf(assembly.shapes, ({ copies, room }) => copies * room);
    const [columns, sets, held] = [core.bestColumn, core.bestSet, core[what]].map(({ value }) =>
      integersAt(core, value, slots),
    );
    let slot = 0;
    return assembly.shapes.map((shape) => {
      const { copies, room } = this.layoutOf(shape);
      return Array.from({ length: copies }, () => {
        const [first, end] = [slot, slot + room];
        const groups = new Map<number, Group>();
        for (slot = first; slot < end; slot++) {
          if (columns[slot] !== EMPTY && (sets[slot] === NO_SET || sets[slot] === slot)) groups.set(slot, [held[slot]]);
        }
        for (slot = first; slot < end; slot++) if (sets[slot] !== slot) groups.get(sets[slot])?.push(held[slot]);
        return [...groups.values()];
      });
    });
  }

  /** The same, in sources. */
  placement(cost: number): Placement {
    const { core, assembly } = this;
    const slots = sumOf(assembly.shapes, ({ copies, room }) => copies * room);
    const [columns, held] = [core.bestColumn, core.bestPiece].map(({ value }) => integersAt(core, value, slots));
    const sources = new Map<number, number>();
    let slot = 0;
    for (const { copies, room, source } of assembly.shapes) {
      for (const end = slot + copies * room; slot < end; slot++)
        if (columns[slot] !== EMPTY) sources.set(held[slot], source[columns[slot]]);
    }
    const pieces = new Map<number, number>();
    for (const source of sources.values()) pieces.set(source, (pieces.get(source) ?? 0) + 1);
    const copies = this.read().map((own, shape) =>
      own.map((groups) => groups.map((group) => group.map((column) => assembly.shapes[shape].source[column]))),
    );
    const numbers = assembly.hasCosts && assembly.hasRivals ? this.read("bestPiece") : undefined;
    return { copies, numbers, pieces, cost: cost * assembly.unit };
  }

  /** By shape: whether a copy breaks a row now. */
  brokenShapes(): boolean[] {
    let copy = 0;
    return this.assembly.shapes.map((shape) =>
      Array.from({ length: this.layoutOf(shape).copies }, () => this.core.isBroken(copy++)).some(Boolean),
    );
  }

  close(): void {
    returnCore(this.core);
  }

  private start(schedule: Schedule, margins: number[]): void {
    const { core } = this;
    const fields = Float64Array.from(FIELDS, (field) => schedule[field]);
    core.startAnnealing(copyIn(core, fields), copyIn(core, new Float32Array(margins)));
  }

  private layoutOf({ copies, room }: PackedShape): { copies: number; room: number } {
    return this.areAggregated ? { copies: 1, room: copies * room } : { copies, room };
  }

  /** Returns how many slots it fills. */
  private seatGroup({ family }: PackedShape, [head, ...members]: Group, first: number): number {
    const set = family[head] === Family.openers ? first : NO_SET;
    let seated = this.core.seat(first, head, set);
    for (const member of seated > 0 ? members : []) seated += this.core.seat(first + seated, member, set);
    return seated;
  }
}
