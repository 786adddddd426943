/** An item as every response model takes it. */
export interface Curve {
  /** D times a. */
  slope: number;
  location: number;
  /** The chance of a right guess, for the models that have one. */
  floor: number;
  /** The chance of a right answer at the highest ability, for the same models. */
  ceiling: number;
  /** Each threshold less the location. There is one for each point. */
  steps: readonly number[];
}

/** A response model. To add one, write this in a file of its own and give it a row in `models.ts`. */
export interface Family {
  expectedScore: (curve: Curve, theta: number) => number;
  /** The chance of each score, from 0 up. */
  chances: (curve: Curve, theta: number) => number[];
  /** Fisher information. */
  information: (curve: Curve, theta: number) => number;
  /** The expected score in a standard normal population, with the floor at 0 and the ceiling at 1. */
  meanScore: (curve: Curve) => number;
  /** Whether the thresholds make sense only in rising order. */
  isOrdered?: true;
}
