// How much work each step gets. Efforts are counted in pauses of about a millisecond, and not by a clock, so that every
// computer gives the same answer.

/** For tasks that take turns. One with nothing to show yet gets longer turns, since a first answer matters most. */
export const TURN = { minor: 2, usual: 8, urgent: 40 };

export const SEARCH_EFFORT = {
  /** Most forms have a blueprint by now. For the others, subsets of the lines are tried alone as well. */
  beforeSubsets: 10,
  /** Dealing items out to sets succeeds at once or hardly ever. */
  dealing: 30,
  /** For the exact model with just the numbers of sets that could not be dealt out. It proves nothing. */
  guessingSets: 200,
  /** Once within the gap, the aggregated model goes on this long, since it is often about to find the optimum. */
  closing: 60,
  /** For proving that one set cannot be filled. Without the proof the search is only slower. */
  singleSet: 100,
};

export const TIED_EFFORT = {
  /** Each form waits so many of its own pauses before it is tried alone. The tied search gets five for each. */
  beforeFormsAlone: 100,
  /** For each form by itself. */
  apart: 150,
  /** For each of the two programs that only raise the bound, and for the exact model's first try. */
  bounding: 300,
  firstExact: 100,
  /** For the bound by prices, where it alone knows of a limit on overlap. */
  pairedBounding: 3000,
  /** Proofs get this long before local search starts, where the exact model is small. It often settles those at once. */
  headStart: 8,
  smallExactColumns: 3000,
  /** The exact model is hopeless with more columns than this, unless there are few copies. */
  mostExactColumns: 30_000,
  fewCopies: 4,
  /** The bound by prices is not tried with more columns, or more prices. */
  mostPricedColumns: 20_000,
  mostPrices: 300,
  /** Under a limit on overlap each price has a column for every number of uses, so prices are rounded down to so many. */
  mostPairedPrices: 40,
  /** The pauses that proofs get for each of a round's: where they are likely to end, and elsewhere. With a small
   * model, that doubles after each round in vain. */
  proofShare: { hopeful: 1, hopeless: 0.2, most: 16 },
  /** The cells that local search may choose from: for all the forms together, and at least for each. */
  cells: { inAll: 5000, least: 300 },
  /** Under a limit on overlap: from how many copies packing is tried, and from how many it gets so many steps for each of a round's. */
  packing: { least: 50, many: 400, stepsIfMany: 4 },
  /** The first margin of local search, where a goal leaves little to spare. */
  tightMargin: 0.005,
  /** Building so many options takes about a millisecond. */
  optionsBetweenPauses: 300,
};

export const GOAL_EFFORT = {
  /** For the least cost, which comes first. Its proof is often out of reach. */
  cost: { found: 2500, unfound: Infinity, fall: 0.0005 },
  /** The relaxation's limit is first found to this share of its size. */
  coarse: 0.002,
  /** The shares of the way from the best value to the bound that are asked for in turn, and the first pauses for each. */
  shares: [0.9, 0.65, 0.3, 0],
  first: 150,
  /** For a cheaper plan that is as good, where a budget was given. */
  saving: 1000,
};

/** For `copies: most`. */
export const MOST_EFFORT = {
  /** The pauses of the first tries, for up to so many copies, and in proportion beyond. */
  first: 200,
  usualCopies: 30,
  /** Each relaxation has so many times the copies of the last, until one has no solution. */
  growth: 4,
  /** Up to so many, the limit is tried first. */
  boldCopies: 120,
  /** Packing gets so many times the pauses of a try. Its plans take long to check, so each one shown is so many times the last. */
  packingShare: 3,
  shownGrowth: 5,
  /** How many doublings of the effort may be in vain, before the goal or the cost gets its turn. */
  patience: 2,
};

/** For choosing among plans that are equally good. It comes after the time limit, so it must be brief. */
export const TIES_EFFORT = {
  pauses: 120,
  itemsTried: 400,
  triesBetweenPauses: 3000,
  itemsBetweenPauses: 50,
  /** New items are held and moved one by one, so a plan with more stays as it is. */
  mostNewItems: 200_000,
};

export const EXPLAINING_EFFORT = {
  /** Nearly every trial ends within the quick effort. The others are tried again with more. */
  quick: 25,
  thorough: 300,
  /** Only for the trials that stand between a conflict and the proof that it is irreducible. */
  utmost: 3000,
  /** A trial of tied forms with this effort solves only the relaxation, which can refute but never assemble. */
  relaxation: 0,
  /** A trial of tied forms gets its effort for each copy, and for so many more, since even one is slower to build. */
  extraCopies: 2,
  /** A form waits this long for an earlier one with the same lines, whose conflict it may only inherit. */
  waitForParent: 5000,
  /** Tied forms wait this long to hear whether one of them alone is to blame, which is the plainer reason. */
  waitForForms: 2000,
  /** Trials and steps for a smaller conflict than the first, which is a nicety. */
  smallerTrials: 60,
  smallerSteps: 20_000,
  /** Trials for finding which levels of one line take part: enough to bisect for several of them. */
  levelTrials: 60,
  /** Trials that may settle nothing before the search for a line's limit stops. Each uses its whole effort. */
  undecidedTrials: 4,
  /**
   * Pauses that each step may spend on assembling tied forms, after which it has only relaxations. Near a limit a trial
   * may never settle, so these are what ends an explanation. The number of copies matters most to an assembler.
   */
  assembling: {
    copies: 1200,
    narrowing: 400,
    smaller: 40,
    sentence: 60,
    remarks: 150,
    reuse: 300,
    budget: 1500,
    bounds: 440,
  },
  /** Those are for up to so many copies, and grow in proportion beyond. */
  usualCopies: 12,
};

/** For counting the copies that the stock alone supports. The search for the blueprint keeps most of the time. */
export const STOCK_ALONE_EFFORT = { assembling: 1000, inAll: 1500 };

/** When tied forms with a blueprint have stalled. Like a time limit, this goes by the clock and only says when to stop. */
export const STALL = {
  /** Long enough for several rounds of local search on a large bank. */
  leastMilliseconds: 6000,
  /** The shares of the cost, and of its distance from the bound, whose loss is worth waiting for. */
  costFall: 0.0005,
  gapFall: 0.05,
};

/** For the rounds of solving that `confidence` takes. */
export const MARGIN_EFFORT = {
  /** Margins usually settle much sooner, so this only ends a search that swings. */
  rounds: 12,
  /** Rounds of tied forms are long, so there are fewer once one has passed. */
  tiedRounds: 4,
  /** Margins are estimates, so proving a blueprint closer than this to the cheapest for them is wasted. */
  gap: 0.002,
  /** Until tied forms have passed, a round only has to suggest the next margins. */
  roughGap: 0.05,
  /**
   * A search's pauses without a cheaper blueprint that end its part in a round. Forms with sets improve more slowly, and
   * tied forms must get from their first, rough round of local search to the end of the second.
   */
  patience: { discrete: 300, sets: 1000, tied: 1500 },
  /** So many times that: without a blueprint, for the only bound of a form alone, and on top of that at last if there is no time limit. */
  timesPatience: { unfound: 5, plain: 5, last: 2 },
  /**
   * Under a short limit, patience alone would leave later rounds no time. So these are the greatest shares of the time that
   * is left: for the spec as written, for a round with and without a blueprint, and at last.
   */
  time: { plain: 1 / 5, found: 1 / 4, unfound: 1 / 2, last: 0.85 },
  /** With less than this share of the time limit left, solving again would get no further than before. */
  spareTime: 0.3,
};

/** So many values of items take a simulation about a millisecond. */
export const VALUES_BETWEEN_PAUSES = 10_000;

/** For the rounds in which a panel's routing is assumed. */
export const PANEL_EFFORT = {
  /** Where the relaxation has no solution under the assumed routing, the lines are loosened by each of these shares in turn. */
  slacks: [0, 0.05, 0.25, 1],
  /** An upper limit that no panel reaches. */
  vastInformation: 1e5,
  /** Local search keeps this share of the information clear of a limit, since its correction is never quite current. */
  room: 0.0005,
  /** The pauses between checks of its ever cheaper plans. */
  betweenChecks: 100,
  /** For the bound under the assumed routing, after each round in vain. */
  proving: 250,
  /** The first try at the other lines alone, after a round that has found nothing. */
  others: 300,
};
