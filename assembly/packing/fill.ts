// Fills the shelf, by one attempt at a copy after another. A copy may push others off it, which are then mended in turn.
import { Block, Integers, references } from "../arrays";
import { assembly, EMPTY } from "../local/assembly";
import { below } from "../local/chance";
import { Outcome } from "../outcome";
import { allowWork, isWorkSpent, spend } from "../work";
import { Draft } from "./draft";
import { allocateMending, move, offer, startMending } from "./mend";
import { closeOutline, forgetOutlines, hasOutline, openOutline } from "./outlines";
import { allocateOverlaps, clashCount, clashes } from "./overlaps";
import { allocatePrices, isUsedUp, priceOf, raiseToll, settlePrices } from "./prices";
import {
  allocateShelf,
  berthOfRank,
  columnsAt,
  evict,
  hasHeldCopy,
  holdersOf,
  NONE,
  nextBerth,
  shapeAt,
  shelve,
  uses,
} from "./shelf";

/** For each slot: the moves of an attempt, and of one from an outline, which is near its end or else hard. */
const MOVES = 60;
const OUTLINED_MOVES = 10;
/** For each slot: where sources are used up, a draft makes so many moves to shed the dear ones, even if it holds. */
const THRIFTY_MOVES = 9;
/** What any move costs beyond its loops. */
const MOVE_WORK = 400;

/** By shape. */
let drafts = changetype<Block<Draft>>(0);
/** Of the attempt in progress. */
let berth = NONE;
let isOutlined = false;
let moves = 0;
let leastMoves = 0;
/** Each attempt that fails lets the next one push off one more of the copies that it clashes with. */
let mostEvicted = 0;

/** `wanted` has the copies of each shape. */
export function startPacking(wanted: Integers): void {
  allocateShelf(wanted);
  allocateOverlaps();
  allocateMending();
  allocatePrices();
  forgetOutlines();
  drafts = references<Draft>(assembly.shapeCount);
  for (let shape = 0; shape < assembly.shapeCount; shape++) drafts[shape] = new Draft(assembly.shapes[shape]);
  berth = NONE;
  mostEvicted = 0;
}

/** Ends with `Found` once all the copies are built. */
export function runPacking(work: f64): Outcome {
  allowWork(work);
  while (!isWorkSpent()) {
    if (berth === NONE) {
      berth = nextBerth();
      if (berth === NONE) return Outcome.Found;
      startAttempt(drafts[shapeAt[berth]]);
    }
    continueAttempt(drafts[shapeAt[berth]]);
    spend(MOVE_WORK);
  }
  return nextBerth() === NONE ? Outcome.Found : Outcome.Paused;
}

function startAttempt(draft: Draft): void {
  const isScarce = settlePrices(draft);
  isOutlined = hasOutline() && shapeAt[berth] === assembly.shapeCount - 1;
  moves = 0;
  leastMoves = isScarce && !isOutlined ? THRIFTY_MOVES * draft.shape.room : 0;
  if (isOutlined) {
    openOutline(draft);
    return;
  }
  // The copy that was pushed off, or else the one before, is nearer to meeting the rows than any other start.
  startMending(draft, mostEvicted === 0 && hasHeldCopy(berth) ? columnsAt(berth) : draft.columns);
  for (let column = EMPTY + 1; column < draft.columnCount; column++) {
    const source = draft.shape.source[column];
    if (assembly.reuse[source] > 0) offer(column, priceOf(source));
  }
}

function continueAttempt(draft: Draft): void {
  if (moves >= leastMoves && clashCount <= mostEvicted && draft.meetsRows()) {
    draft.addUp();
    if (draft.meetsRows()) {
      makeRoomFor(draft);
      shelve(berth, draft.columns);
      endAttempt(true);
      return;
    }
  }
  move();
  moves++;
  if (moves >= (isOutlined ? OUTLINED_MOVES : MOVES) * draft.shape.room) endAttempt(false);
}

function makeRoomFor(draft: Draft): void {
  for (let rank = 0; rank < clashCount; rank++) evict(berthOfRank(clashes, rank));
  for (let slot = 0; slot < draft.shape.room; slot++) {
    const source = draft.shape.source[draft.columns[slot]];
    if (draft.columns[slot] === EMPTY || !isUsedUp(source)) continue;
    raiseToll(source);
    evict(berthOfRank(holdersOf(source), below(uses[source])));
  }
}

function endAttempt(isBuilt: bool): void {
  if (isOutlined) closeOutline(isBuilt);
  mostEvicted = isBuilt || isOutlined ? 0 : mostEvicted + 1;
  berth = NONE;
}
