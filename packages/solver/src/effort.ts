// How the solver spends its work. These steer how soon an answer comes, and never what counts as proved.
// Work is in the core's own measure, which is the same on every machine.

/** The work between pauses: about a millisecond. */
export const WORK_SLICE = 2e6;
/** What writing one variable into the core takes. */
export const LOADING_WORK = 500;
/** To choose n columns, this many times n are looked at, which spares sorting a million. */
export const OVERSAMPLING = 8;
/** What earlier trees learnt counts as no more than this many trials, so that a new tree can correct it. */
export const INHERITED_TRIALS = 4;

export const SIFTING = {
  /** Columns join at least so many at a time, since each round costs a pass over all of them. */
  leastBatch: 100,
  /** A program of no more batches than this is quicker solved whole. */
  leastBatches: 8,
};

/** The improver's share of the work. The proof has the rest. */
export const TURNS = {
  /** The first work is all its own, so that there is a solution early. */
  headStart: 5e5,
  /** While there is no solution, and when it has just paid off. */
  greatestShare: 0.25,
  /** Each turn in vain shrinks the share by this factor, down to the least, which still lets it strike lucky. */
  decay: 0.9,
  leastShare: 0.08,
  /** Charged for every turn, so that one which does no work in the core still passes the turn on. */
  overhead: 1000,
};

export const PROOF = {
  /** The first restricted program's width, as a share of the bound: narrow, since a tree grows fast with its width. */
  firstWidth: 0.0025,
  /** Each tree repeats the last one's work, so widths grow by a factor: the quick one after a small tree. */
  widening: 1.5,
  quickWidening: 3,
  smallTreeNodes: 50,
  /** Past this share of the columns, a narrow cut-off would only make the next tree repeat this one. */
  nearlyAll: 0.9,
};

export const IMPROVER = {
  /** Short, so that the proof has a better incumbent to prune with at once. */
  slice: WORK_SLICE / 4,
  /** Columns of still higher reduced cost are left to the proof. */
  mostRanked: 20_000,
  /** The first dive is this small, so that it is quick. Both double after each failure, while the factor is exact. */
  leastColumns: 100,
  diveNodes: 200,
  mostGrowth: 2 ** 30,
  /** A neighbourhood's tree starts small, and gains as much again in so many rounds, as the easy gains run out. */
  neighbourhoodNodes: 150,
  roundsToGrow: 20,
  /** Rounds draw from 1, 2, 4 and 8 times as far down the ranking, and take at most 1.5 times the first reach. */
  reaches: 4,
  drawn: 1.5,
};

/** The share of the incumbent that a neighbourhood frees. It seeks the size whose tree can just be finished. */
export const FREED = {
  first: 0.5,
  least: 0.02,
  afterFinished: 1.2,
  afterUnfinished: 0.8,
  /** What the relaxation also uses is more likely right, so it is freed half as often as the rest. */
  whereAgreed: 0.7,
  whereNot: 1.4,
};

/** The test by remainders is dense elimination, so it is kept for small programs that stay without a solution. */
export const REMAINDERS = {
  turnsBefore: 8,
  primes: [2, 3, 5],
  mostEquations: 200,
  mostColumns: 20_000,
  columnsBetweenPauses: 500,
};

/** Local search. Costs are in units of a typical piece's, and rows in units of a typical difference between columns. */
export const LOCAL = {
  /** Its work goes about half as fast as the simplex method's. */
  slice: WORK_SLICE / 2,
  /** Columns of a higher reduced cost are seldom tried. */
  likelyCost: 0.5,
  leastLikely: 64,
  /** A row is kept dense if this share of the columns are in it, or if there are few rows. */
  density: 0.02,
  fewRows: 64,
  mostDense: 160,
  /** What the copies of a shape first keep on each real row, so that their totals can be dealt out. */
  firstMargin: 0.06,
  /** More copies than this offer so many more exchanges that they start with less. */
  usualCopies: 20,
  margin: {
    /** Its factors: after a deal that took less than `easyEffort` of its work, one that took more, and one that failed. */
    easy: 0.5,
    hard: 0.85,
    failed: 1.5,
    easyEffort: 0.2,
    /** It grows only if mending cost this share of what it cost itself. */
    mendingShare: 0.4,
    /** Its factors after totals that could not keep it, and that were no cheaper than the best placement. */
    unreachable: 0.3,
    tooDear: 0.7,
    /** What totals that just miss it may make do with, and what is tried for at the same cost. */
    held: 0.7,
    wider: 1.3,
    /** Of the second of two rounds that start with nothing learnt. */
    other: 0.3,
  },
  totalsTries: 2,
  dealingTries: 2,
  holdingTries: 3,
  wideningTries: 4,
  /** How fast weights rise in the first round that mends. Rounds with more work go slower. */
  mendingRise: 0.011,
  /** The usual work of each step, for each slot. */
  work: {
    totals: 1.5e5,
    holding: 1.2e5,
    widening: 4e4,
    dealing: 3e4,
    evening: 3e5,
    smoothing: 1e6,
    mending: 6e5,
    hurrying: 7e4,
    forcing: 3e5,
    steered: 8e6,
    steeredForcing: 2e6,
    polishing: 1e5,
    shrinking: 2e6,
  },
  leastSlots: 60,
  /** A steered round runs for so many slices between corrections, for each `leastSlots` slots. */
  slicesUnsteered: 2,
  /** A few copies are hurried for this much work in all, which is still less than it takes to turn to their totals. */
  leastHurry: 1e8,
  /** While a placement is polished, its cost may rise by so much. */
  polishingRoom: 1,
  /** The first two rounds get a share of that, and each later one so many times the last, up to a limit. */
  firstTimes: 0.45,
  growth: 1.3,
  mostTimes: 20,
};
