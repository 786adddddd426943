// What writers deliver for an order, as stock.
import { type Random, seededRandom, subSeed } from "@ibd/common";
import type { Profile } from "@ibd/irt";
import type { Ordering } from "@ibd/language";
import {
  type Cells,
  type Lot,
  NO_LEVEL,
  type Outcomes,
  type Problem,
  passes,
  profileOf,
  type Request,
  type Stock,
  type StockPiece,
  World,
} from "@ibd/problem";

/** How many of each lot. */
export type Order = number[];

export interface Delivery {
  /** Its stock has the usable items and stimuli of the delivery, after those that were in hand. */
  problem: Problem;
  /** By piece of that stock, the items and then the stimuli: its lot, or −1 if it was in hand. */
  lots: number[];
  order: Order;
}

const NO_STOCK: Stock = {
  items: [],
  stimuli: [],
  enemies: [],
  units: [],
  columnRules: [],
  barred: new Map(),
  named: new Map(),
};

/** The same problem, with more in stock. The `stimulus` of an item counts from `first`: the first added, unless given. */
export function withDelivered(problem: Problem, items: StockPiece[], stimuli: StockPiece[], first?: number): Problem {
  const stock = problem.stock ?? NO_STOCK;
  const moved = (piece: number): number => (piece < stock.items.length ? piece : piece + items.length);
  const placed = items.map((item) =>
    item.stimulus === undefined ? item : { ...item, stimulus: (first ?? stock.stimuli.length) + item.stimulus },
  );
  const all = { items: [...stock.items, ...placed], stimuli: [...stock.stimuli, ...stimuli] };
  return {
    ...problem,
    stock: {
      ...stock,
      ...all,
      named: new Map([...stock.named, ...filteredIn(problem, all)]),
      barred: new Map([...stock.barred].map(([form, pieces]) => [form, new Set([...pieces].map(moved))])),
    },
  };
}

/** By the `span.start` of each `exclude where` line: the items, or the stimuli, that pass its filter. */
function filteredIn({ spec, response }: Problem, stock: Pick<Stock, "items" | "stimuli">): [number, number[]][] {
  return [...new Set(spec.forms.flatMap(({ requirements }) => requirements))].flatMap(({ rule, part, span }) => {
    const filter = rule?.filter;
    if (!filter) return [];
    const pieces = part?.kind === "stimuli" ? stock.stimuli : stock.items;
    return [[span.start, [...pieces.keys()].filter((place) => passes(filter, pieces[place].profile, response))]];
  });
}

/** Draws deliveries for the lots of a problem with `order by`. */
export class Writers {
  readonly lots: Lot[];
  readonly ordering: Ordering;
  private readonly outcomes: Outcomes;
  private readonly requests: Request[];

  /** `outcomes` stand in place of the problem's own. */
  constructor(
    readonly problem: Problem,
    outcomes?: Outcomes,
  ) {
    const { order, spec, cells, stimuli } = problem;
    if (!order || !spec.blueprint?.order) throw new Error("The problem has no order.");
    this.lots = order.lots;
    this.ordering = spec.blueprint.order;
    this.outcomes = outcomes ?? order.outcomes;
    const stimulusOf = (lot?: Lot): Profile | undefined => lot && stimuli && profileOf(stimuli.cells, lot.cell);
    this.requests = this.lots.map((lot) =>
      lot.kind === "stimulus"
        ? { stimulus: stimulusOf(lot) }
        : { item: profileOf(cells, lot.cell), stimulus: stimulusOf(this.lots[lot.set ?? -1]) },
    );
  }

  /** Each lot has random numbers of its own, so with one seed a larger order gets the same items and some more. */
  deliver(order: Order, seed: number): Delivery {
    const world = this.worldOf(seed);
    return this.gather(
      order,
      seed,
      () => world,
      (_, __, draw) => draw(1),
    );
  }

  /**
   * A delivery with no luck in it. Items in no set are picked at even steps of difficulty from so many times as many,
   * which come from as many worlds.
   */
  typical(order: Order, seed: number, times: number): Delivery {
    const worlds = Array.from({ length: times }, (_, place) => this.worldOf(subSeed(seed, place)));
    const { b } = this.problem.response;
    const rankOf = (piece?: StockPiece): number => (piece ? (b ? piece.profile.values[b.index] : 0) : Number.MAX_VALUE);
    return this.gather(
      order,
      seed,
      (place) => worlds[place % times],
      (lot, random, draw) => {
        if (this.lots[lot].set !== undefined) return draw(1);
        const ranked = draw(times).sort((left, right) => rankOf(left) - rankOf(right));
        return Array.from({ length: order[lot] }, (_, place) => ranked[Math.floor((place + random()) * times)]);
      },
    );
  }

  private worldOf(seed: number): World {
    return new World(this.outcomes, this.problem.response, seed);
  }

  /** `pick` gets a function that draws so many times a lot's items. One that is lost is undefined. */
  private gather(
    order: Order,
    seed: number,
    worldAt: (place: number) => World,
    pick: (
      lot: number,
      random: Random,
      draw: (times: number) => (StockPiece | undefined)[],
    ) => (StockPiece | undefined)[],
  ): Delivery {
    const { problem, lots, requests } = this;
    const { cells, stimuli: table, stock } = problem;
    const [items, stimuli]: StockPiece[][] = [[], []];
    const [itemLots, stimulusLots]: number[][] = [[], []];
    /** By lot of stimuli: its sets, and how many items they have been dealt. A lost stimulus has no place. */
    const sets = new Map<
      number | undefined,
      { dealt: number; all: { place?: number; world: World; effects: number[] }[] }
    >();
    for (const [lot, { kind, set }] of lots.entries()) {
      if (order[lot] === 0) continue;
      const random = seededRandom(subSeed(seed, lot));
      if (kind === "stimulus" && table) {
        const all = Array.from({ length: order[lot] }, (_, number) => {
          const world = worldAt(number);
          const piece = this.pieceOf(table.cells, world.stimulus(requests[lot], random));
          if (piece) stimulusLots.push(lot);
          return { place: piece && stimuli.push(piece) - 1, world, effects: world.setEffects(random) };
        });
        sets.set(lot, { dealt: 0, all });
        continue;
      }
      const holders = sets.get(set);
      if (set !== undefined && !holders) continue;
      const drawOne = (number: number): StockPiece | undefined => {
        const holder = holders?.all[holders.dealt++ % holders.all.length];
        const profile = (holder?.world ?? worldAt(number)).item(requests[lot], random, holder?.effects);
        const piece = random() < this.survivalOf(profile) ? this.pieceOf(cells, profile) : undefined;
        if (!holder || !piece) return piece;
        return holder.place === undefined ? undefined : { ...piece, stimulus: holder.place };
      };
      for (const piece of pick(lot, random, (times) =>
        Array.from({ length: times * order[lot] }, (_, number) => drawOne(number)),
      )) {
        if (piece) itemLots[items.push(piece) - 1] = lot;
      }
    }
    const inHand = (pieces: StockPiece[] = []): number[] => pieces.map(() => -1);
    return {
      problem: withDelivered(problem, items, stimuli),
      lots: [...inHand(stock?.items), ...itemLots, ...inHand(stock?.stimuli), ...stimulusLots],
      order,
    };
  }

  private survivalOf(profile: Profile): number {
    if (profile.positions.includes(NO_LEVEL)) return 0;
    return (
      this.ordering.survival.findLast(({ filter }) => !filter || passes(filter, profile, this.problem.response))
        ?.share ?? 1
    );
  }

  /** Nothing for one that is outside the table. */
  private pieceOf(cells: Cells, profile: Profile): StockPiece | undefined {
    if (profile.positions.includes(NO_LEVEL) || (profile.own?.a ?? 1) <= 0) return undefined;
    const cell = profile.positions.reduce((sum, position, index) => sum + position * cells.strides[index], 0);
    if (!cells.allowed[cell]) return undefined;
    return {
      id: "",
      cell,
      profile: this.problem.spec.blueprint?.stock?.byCell ? profileOf(cells, cell) : profile,
      isAnchor: false,
    };
  }
}
