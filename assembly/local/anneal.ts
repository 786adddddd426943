// Anneals a placement. A visit tries some moves on one copy, and then changes the weights of its rows.
import { Block, Floats, references } from "../arrays";
import { Outcome } from "../outcome";
import { allowWork, isWorkSpent, spend, workDone } from "../work";
import { assembly, EMPTY } from "./assembly";
import { below, chance } from "./chance";
import { allocateChoices } from "./choices";
import { Copy } from "./copy";
import { Evener, SubsetTable } from "./evening";
import { allowMoves, giveUpPiece, isDealing, slotToChange, tryJoining, tryReplacing, trySwap, tryTwin } from "./moves";
import { limitsOverlap } from "./overlap";
import { shared, weighCost } from "./pieces";
import {
  bestCost,
  broken,
  brokenCount,
  COST_DRIFT,
  commit,
  copies,
  copyCount,
  judge,
  recount,
  setBestCost,
  setPenalty,
  slotColumn,
  slotSet,
  termsOfSet,
  totalsOfSet,
  weighSet,
} from "./placement";
import { allocateSetMoves, trySetMove } from "./set-moves";
import { Weighing } from "./tally";

/** The solver package writes this number by number, in the order of its fields, and says what they are. */
@unmanaged
export class Schedule {
  work!: f64;
  enough!: f64;
  ceiling!: f64;
  firstHeat!: f64;
  lastHeat!: f64;
  /** 0 where real rows get weights like any other. */
  firstStiffness!: f64;
  lastStiffness!: f64;
  costWeight!: f64;
  leastWeight!: f64;
  rise!: f64;
  fall!: f64;
  visit!: f64;
  focus!: f64;
  swaps!: f64;
  setMoves!: f64;
  isDealing!: f64;
  isEvening!: f64;
  joins!: f64;
  isShrinking!: f64;
}

/** A row with no dual is still taken to be worth this much. */
const LEAST_WORTH: f32 = 0.05;
/** How fast a multiplier follows its row's miss. */
const PULL_RATE: f32 = 0.02;
/** A total wanders about its aim, so that lies beyond the margin: by this share of it, and by so many deviations. */
const MARGIN_AIMED: f32 = 0.2;
const DEVIATIONS_AIMED: f32 = 0.7;
/** Sparse rows that all hold are weighed again at one visit in so many. */
const QUIET_VISITS = 16;
/** The percentage of visits to a copy that go to one of its feeders. */
const FEEDER_VISITS = 15;

let schedule = changetype<Schedule>(0);
let weighing = changetype<Weighing>(0);
/** By shape, where its copies are being evened. */
let eveners = changetype<Block<Evener>>(0);
let started: f64 = 0;
let heat: f64 = 0;
let stiffness: f64 = 0;

/** `margins` has one for each shape: what each of its copies keeps on each real row, in units of cost. */
export function startAnnealing(given: Schedule, margins: Floats): void {
  schedule = given;
  started = workDone;
  weighing = new Weighing();
  weighing.worthShare = <f32>given.costWeight;
  weighing.rise = <f32>given.rise;
  weighing.fall = <f32>given.fall;
  allocateChoices();
  allocateSetMoves();
  weighCost(given.costWeight);
  cool();
  eveners = references<Evener>(assembly.shapeCount);
  const table = given.isEvening > 0 ? new SubsetTable() : changetype<SubsetTable>(0);
  for (let index = 0; index < copyCount; index++) recount(copies[index]);
  for (let index = 0; index < copyCount; index++) {
    const copy = copies[index];
    const mayEven =
      given.isEvening > 0 &&
      copy.shape.copies > 1 &&
      copy.room > 0 &&
      copy.fedCount === 0 &&
      copy.shape.setWidth === 0 &&
      copy.shape.realRows > 0;
    if (mayEven && copy.firstSlot === copy.firstOfShape) eveners[copy.shapeIndex] = new Evener(index, table);
    setLimits(copy, margins[copy.shapeIndex]);
    reweigh(copy, true);
  }
  shared.forgetWeights();
  shared.reweigh(weighing);
  setBestCost(Infinity);
  commit();
}

/** Ends as "found" once a placement is cheap enough, and as "exhausted" when its work is done. */
export function runAnnealing(work: f64): Outcome {
  allowWork(work);
  while (bestCost > schedule.enough + COST_DRIFT || bestCost === Infinity) {
    if (workDone - started >= schedule.work) return Outcome.Exhausted;
    if (isWorkSpent()) return Outcome.Paused;
    if (schedule.isShrinking > 0 && brokenCount === 0) giveUpPiece();
    cool();
    visit(withFeeders(nextCopy()));
  }
  return Outcome.Found;
}

/** Gives a dense row of one copy other limits, until the next annealing starts. */
export function limitRow(index: i32, row: i32, lower: f32, upper: f32): void {
  const copy = copies[index];
  const width = copy.shape.width;
  // Multipliers may have moved the limits of its penalty, and those move along.
  if (lower > -Infinity) copy.terms[row] += lower - copy.limits[row];
  if (upper < Infinity) copy.terms[width + row] += upper - copy.limits[width + row];
  copy.limits[row] = lower;
  copy.limits[width + row] = upper;
  copy.isSteered = true;
  copy.penalty = copy.penaltyWith(EMPTY, EMPTY);
  judge(copy);
}

function cool(): void {
  const progress = (workDone - started) / schedule.work;
  heat = between(schedule.firstHeat, schedule.lastHeat, progress);
  stiffness = between(schedule.firstStiffness, schedule.lastStiffness, progress);
  weighing.least = <f32>(schedule.leastWeight * heat);
  const ceiling = schedule.isShrinking > 0 ? min(schedule.ceiling, bestCost - 3 * COST_DRIFT) : schedule.ceiling;
  allowMoves(heat, ceiling, schedule.isDealing > 0);
}

function between(first: f64, last: f64, progress: f64): f64 {
  return first === last ? first : first * (last / first) ** progress;
}

function isEvened(copy: Copy): bool {
  return changetype<usize>(eveners[copy.shapeIndex]) !== 0;
}

/** Evening takes long and keeps the counts, so copies whose counts are broken come first. */
function nextCopy(): Copy {
  if (brokenCount === 0 || !chance(<i32>schedule.focus)) return copies[below(copyCount)];
  const first = below(brokenCount);
  for (let place = 0; place < brokenCount && schedule.isEvening > 0; place++) {
    const copy = broken[(first + place) % brokenCount];
    spend(copy.shape.width);
    if (isEvened(copy) && !eveners[copy.shapeIndex].holdsCounts(copy)) return copy;
  }
  return broken[first];
}

/** A copy may be broken by the pieces that it is fed. Its own weights change all the same. */
function withFeeders(copy: Copy): Copy {
  if (copy.feederCount === 0 || (copy.room > 0 && !chance(FEEDER_VISITS))) return copy;
  if (copy.room === 0 && copy.changes > 8 * copy.feederCount * copy.feeders[0].room) recount(copy);
  reweigh(copy, false);
  return copy.feeders[below(copy.feederCount)];
}

function visit(copy: Copy): void {
  if (isEvened(copy) && eveners[copy.shapeIndex].holdsCounts(copy)) {
    // Other labels allow other exchanges.
    for (let left = copy.room; left > 0; left--) tryTwin(slotToChange(copy));
    eveners[copy.shapeIndex].even(copy);
  } else tryMoves(copy);
  if (copy.changes > 8 * copy.room) recount(copy);
  const isThorough = below(QUIET_VISITS) === 0;
  reweigh(copy, isThorough);
  if (isThorough || shared.broken > 0) shared.reweigh(weighing);
  commit();
}

function tryMoves(copy: Copy): void {
  const swaps = <i32>schedule.swaps;
  const joins = limitsOverlap ? <i32>schedule.joins : 0;
  const setMoves = copy.shape.setWidth > 0 ? <i32>schedule.setMoves : 0;
  const wasBroken = (copy.penalty > 0 || copy.excess > 0) && stiffness === 0;
  for (let left = <i32>schedule.visit; left > 0 && !(wasBroken && copy.wholePenalty === 0); left--) {
    const slot = slotToChange(copy);
    spend(40);
    if (setMoves > 0 && chance(setMoves)) trySetMove(slot);
    else if (slotSet[slot] === slot) continue;
    else if (joins > 0 && chance(joins)) tryJoining(slot);
    else if (chance(swaps)) trySwap(slot);
    else if (isDealing) tryTwin(slot);
    else tryReplacing(slot);
  }
}

function setLimits(copy: Copy, margin: f32): void {
  const shape = copy.shape;
  const width = shape.width;
  const times = <f32>copy.times;
  for (let row = 0; row < width; row++) {
    const lower = shape.limits[row];
    const upper = shape.limits[width + row];
    const isReal = row < shape.realRows;
    const kept: f32 = isReal
      ? max<f32>(0, min(margin / (abs(shape.duals[row]) + LEAST_WORTH), (upper - lower) / 3))
      : 0;
    copy.limits[row] = times * (lower + kept);
    copy.limits[width + row] = times * (upper - kept);
    if (!isReal) continue;
    copy.pulls[row] = max<f32>(0, shape.duals[row]);
    copy.pulls[shape.realRows + row] = max<f32>(0, -shape.duals[row]);
  }
  copy.terms.clear(4 * width);
  copy.terms.copy(copy.limits, 2 * width);
  copy.setTerms.clear(4 * shape.setWidth * shape.kindCount);
  copy.sparse.forgetWeights();
  copy.overlapWeight = 0;
  for (let kind = 0; kind < shape.kindCount; kind++) {
    copy.setTerms
      .from(4 * shape.setWidth * kind)
      .copy(shape.setLimits.from(2 * shape.setWidth * kind), 2 * shape.setWidth);
  }
}

function reweigh(copy: Copy, isThorough: bool): void {
  const shape = copy.shape;
  const width = shape.width;
  const pulled = stiffness > 0 ? shape.realRows : 0;
  const weights = copy.terms.from(2 * width);
  for (let row = 0; row < pulled; row++) pull(copy, row);
  // While copies are evened, the other moves are for their counts.
  const firstRising = isEvened(copy) ? shape.realRows : 0;
  for (let row = pulled; row < width; row++) {
    const isBroken = copy.totals[row] < copy.limits[row] || copy.totals[row] > copy.limits[width + row];
    weights[row] = weighing.next(weights[row], abs(shape.duals[row]), isBroken && row >= firstRising);
  }
  copy.penalty = copy.penaltyWith(EMPTY, EMPTY);
  if (isThorough || copy.sparse.broken > 0) copy.sparse.reweigh(weighing);
  copy.overlapWeight = weighing.next(copy.overlapWeight, 0, copy.excess > 0);
  if (shape.setWidth > 0) reweighSets(copy);
  judge(copy);
  spend(60 + 8 * width);
}

/** An augmented Lagrangian: a square penalty, whose limits are moved inwards by the multipliers (Hestenes, 1969). */
function pull(copy: Copy, row: i32): void {
  const shape = copy.shape;
  const width = shape.width;
  if (copy.limits[row] === -Infinity && copy.limits[width + row] === Infinity) return;
  const worth = abs(shape.duals[row]) + LEAST_WORTH;
  const weight = <f32>stiffness * worth * worth;
  const lower = copy.limits[row];
  const upper = copy.limits[width + row];
  const times = <f32>copy.times;
  const margin = lower > -Infinity ? lower - times * shape.limits[row] : times * shape.limits[width + row] - upper;
  const beyond = (copy.isSteered ? <f32>0 : MARGIN_AIMED * margin) + DEVIATIONS_AIMED * sqrt(<f32>heat / 2 / weight);
  const inwards = upper >= lower ? min(beyond, (upper - lower) / 2) : <f32>0;
  const up = max<f32>(0, copy.pulls[row] + PULL_RATE * weight * (lower + inwards - copy.totals[row]));
  const down = max<f32>(
    0,
    copy.pulls[shape.realRows + row] + PULL_RATE * weight * (copy.totals[row] - upper + inwards),
  );
  copy.pulls[row] = up;
  copy.pulls[shape.realRows + row] = down;
  copy.terms[row] = lower + inwards + (up - min(up, down)) / 2 / weight;
  copy.terms[width + row] = upper - inwards - (down - min(up, down)) / 2 / weight;
  // Where one limit has been moved past the other, it alone counts.
  if (up > down) copy.terms[width + row] = max(copy.terms[width + row], copy.terms[row]);
  else copy.terms[row] = min(copy.terms[row], copy.terms[width + row]);
  copy.terms[2 * width + row] = 0;
  copy.terms[3 * width + row] = weight;
}

/** The sets of one kind in a copy share their weights. */
function reweighSets(copy: Copy): void {
  const shape = copy.shape;
  const width = shape.setWidth;
  const end = copy.firstSlot + copy.room;
  for (let kind = 0; kind < shape.kindCount; kind++) {
    const weights = copy.setTerms.from((4 * kind + 2) * width);
    for (let row = 0; row < width; row++) weights[row] = weighing.next(weights[row], 0, false);
  }
  for (let set = copy.firstSlot; set < end; set++) {
    if (slotSet[set] !== set || setPenalty[set] === 0) continue;
    const terms = termsOfSet(set);
    const totals = totalsOfSet(set);
    for (let row = 0; row < width; row++) {
      if (totals[row] >= terms[row] && totals[row] <= terms[width + row]) continue;
      terms[2 * width + row] = weighing.next(terms[2 * width + row], 0, true);
    }
  }
  for (let set = copy.firstSlot; set < end; set++) if (slotSet[set] === set && slotColumn[set] !== EMPTY) weighSet(set);
  spend(4 * copy.room);
}
