// How much work each step gets. It is counted in trials and pauses, so that every computer gives the same order.

/** Each round ends with an order that fresh trials have confirmed; the first is there to be quick. */
export const ORDER_EFFORT = {
  /** Trials, steps of shaping, and the least factor between sizes that are told apart. */
  rounds: [
    { shaping: 12, steps: 3, sizing: 20, confirming: 15, finestStep: 1.12 },
    { shaping: 160, steps: 8, sizing: 400, confirming: 300, finestStep: 1.02 },
  ],
  /** Trials for each point on the curve of sizes, and the sizes as multiples of the order's. */
  curve: { trials: 100, larger: [1.1, 1.25], smaller: [0.9, 0.8, 0.7, 0.6] },
  /** Those numbers of trials are for a stock and a delivery of so many pieces. With more, they fall in proportion, to a limit. */
  usualPieces: 800,
  leastShare: 0.15,
  /** A high confidence needs more trials, to see about this many fail, but gets at most so many times the usual. */
  failuresToSee: 20,
  mostTimes: 10,
  /** The pieces that stand for the average delivery: in all, and the least and the most of one lot. */
  average: { inAll: 700, least: 4, most: 40, drawsForEach: 8 },
  /** The pauses of a trial for each copy, and for so many more. One that has found no forms by then has failed. */
  assembling: 25,
  extraCopies: 2,
  /** The stock alone is tried only once, so it gets so many times that. */
  stockAlone: 8,
  /** While an order is sized, deliveries are assembled from the weakest up, until so many in a row have succeeded. */
  successesInRow: 20,
  /** An order is sized in whole items, and not in fractions, once this share of the trials has failed in whole items alone. */
  wholeFailures: 0.015,
  /** No size is more than so many times the first. */
  mostGrowth: 16,
  /** How often an order may fail its confirmation and grow: by the finest step at first, and twice as much each time. */
  regrowths: 7,
  /** For making an order whole within the limits under `blueprint`. */
  rounding: 200,
};
