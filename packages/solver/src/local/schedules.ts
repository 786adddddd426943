// The ways in which a round anneals. Their figures were found by trial on the families in the benchmark.

/** How to anneal. Costs are in the assembly's unit, and the core has these in the same order. */
export interface Schedule {
  work: number;
  /** It ends at a placement that costs no more. */
  enough: number;
  /** No move takes the cost above this. */
  ceiling: number;
  /** The temperature, at the start and at the end. */
  firstHeat: number;
  lastHeat: number;
  /** Of an augmented Lagrangian on the real rows. With 0, they get weights like any other row. */
  firstStiffness: number;
  lastStiffness: number;
  costWeight: number;
  /** Of a row, as a multiple of the temperature, and its factors after a visit that leaves the row broken or whole. */
  leastWeight: number;
  rise: number;
  fall: number;
  /** The moves of a visit. */
  visit: number;
  /** Percentages: of visits that go to a broken copy, of moves that are swaps, and of those that move a set. */
  focus: number;
  swaps: number;
  setMoves: number;
  /** 1 allows only moves that leave the real totals of all copies together as they are. */
  isDealing: number;
  /** 1 deals by exchanges that make two copies alike, where they have no sets. */
  isEvening: number;
  /** Under a limit on overlap: the percentage of moves that take a piece which another copy holds. */
  joins: number;
  /** 1 gives up a made piece whenever no copy is broken, and mends the copies for less than they cost then. */
  isShrinking: number;
}

export const FIELDS: (keyof Schedule)[] = [
  ...(["work", "enough", "ceiling", "firstHeat", "lastHeat", "firstStiffness", "lastStiffness", "costWeight"] as const),
  ...(["leastWeight", "rise", "fall", "visit", "focus", "swaps", "setMoves", "isDealing", "isEvening"] as const),
  ...(["joins", "isShrinking"] as const),
];

export type Style = Omit<Schedule, "work" | "enough" | "ceiling">;

/** For the aggregated copies, whose cost matters most. */
export const TOTALS: Style = {
  firstHeat: 0.02,
  lastHeat: 0.004,
  firstStiffness: 0.1,
  lastStiffness: 3,
  costWeight: 1,
  leastWeight: 10,
  rise: 1.05,
  fall: 0.999,
  visit: 200,
  focus: 0,
  swaps: 5,
  setMoves: 5,
  isDealing: 0,
  isEvening: 0,
  joins: 0,
  isShrinking: 0,
};

/** For totals that are nearly right. */
export const HOLDING: Style = {
  ...TOTALS,
  firstHeat: TOTALS.lastHeat,
  firstStiffness: TOTALS.lastStiffness,
  lastStiffness: 30,
  rise: 1.2,
};

export const WIDENING: Style = { ...HOLDING, firstHeat: 0.01, firstStiffness: 1 };

/** For all the copies. Weights rise on the rows that stay broken, as in breakout search (Morris, 1993). */
export const FORCING: Style = {
  ...TOTALS,
  firstHeat: 1,
  lastHeat: 1,
  firstStiffness: 0,
  lastStiffness: 0,
  costWeight: 40,
  leastWeight: 12,
  rise: 1.15,
  fall: 0.999,
  visit: 300,
  focus: 98,
  swaps: 50,
  setMoves: 10,
};

/** The slower its weights rise, the less it spends. A round sets that pace. */
export const MENDING: Style = { ...FORCING, costWeight: 50, leastWeight: 8, visit: 200, focus: 90 };

/** Lets weights fall again, so that a sound placement gives way to a cheaper one. */
export const POLISHING: Style = { ...MENDING, costWeight: 30, rise: 1.03, fall: 0.995, focus: 80, setMoves: 3 };

/** Like the totals, but for all the copies, and so hotter. */
export const SMOOTHING: Style = {
  ...TOTALS,
  firstHeat: 0.15,
  lastHeat: 0.01,
  firstStiffness: 0.03,
  lastStiffness: 30,
  leastWeight: 3,
  focus: 40,
  swaps: 50,
  setMoves: 3,
};

/** For copies whose limits are steered. It starts cooler, since the corrections cannot follow a great many changes. */
export const STEERED: Style = {
  ...SMOOTHING,
  firstHeat: 0.07,
  firstStiffness: 0.1,
  lastStiffness: 10,
  swaps: 15,
  visit: 100,
};

/** For made pieces under a limit on overlap, whose number the totals cannot tell. */
export const SHRINKING: Style = {
  ...FORCING,
  costWeight: 3,
  leastWeight: 5,
  rise: 1.05,
  fall: 0.99,
  swaps: 20,
  joins: 60,
  isShrinking: 1,
};

export const DEALING: Style = {
  ...FORCING,
  costWeight: 0,
  rise: 1.1,
  fall: 0.997,
  visit: 200,
  focus: 90,
  swaps: 85,
  isDealing: 1,
};

export const EVENING: Style = { ...DEALING, focus: 100, isEvening: 1 };
