// Conflicts that the author can check by hand: a sum or a product that does not fit, or more items of some kind needed
// than the stock holds and the writers can supply.
import { listed, sumOf, tidy } from "@ibd/common";
import { type Form, forbidsWriting, type Requirement } from "@ibd/language";
import { describeInWords, numberedCombinations, type Problem, reuseOf } from "@ibd/problem";
import { copiesOf, hasLine, isOfBlueprint } from "../search/subproblem.ts";
import type { ConflictLine } from "./conflict.ts";
import { combinationAt, type NarrowedLine, NOT_COUNTED } from "./levels.ts";
import { isCount } from "./notches.ts";
import { countInWords, levelsInWords, nameOf } from "./wording.ts";

export function arithmeticSentence(
  problem: Problem,
  form: Form | undefined,
  conflict: Requirement[],
): string | undefined {
  if (conflict.length < 2 || !conflict.every(isCount)) return shareOfLength(conflict);
  // Lines on a set conflict only together with the line that asks for such a set, which takes no part in the sum.
  const onSets = conflict.some(({ part }) => part?.kind === "set");
  const lines = onSets ? conflict.filter(({ part }) => part?.kind !== "stimuli") : conflict;
  const isOnePart = lines.every(isOfBlueprint) || lines.every(({ part }) => part === lines[0].part);
  if (lines.length < 2 || !isOnePart) return form && setsAgainstLength(form, conflict);
  for (const whole of lines.filter(({ per }) => per.length === 0)) {
    const addends = lines.filter((line) => line !== whole);
    const sentence = addendsAgainstWhole(problem, whole, addends);
    if (sentence) return sentence;
  }
  return undefined;
}

/** For each item that a form could hold, how many of the addends count it, and whether the whole does. */
function overlap(
  problem: Problem,
  whole: Requirement,
  addends: Requirement[],
): { fitsInside: boolean; covers: boolean } {
  const [outer, ...inner] = [whole, ...addends].map((line) => combinationAt(problem, line));
  let fitsInside = true;
  let covers = true;
  for (let place = 0; place < outer.length; place++) {
    let excess = outer[place] === NOT_COUNTED ? 0 : -1;
    for (const numbers of inner) if (numbers[place] !== NOT_COUNTED) excess++;
    if (excess > 0) fitsInside = false;
    if (excess < 0) covers = false;
  }
  return { fitsInside, covers };
}

/** Lines that need more items than their whole allows, or allow fewer than it needs. */
function addendsAgainstWhole(problem: Problem, whole: Requirement, addends: Requirement[]): string | undefined {
  const { fitsInside, covers } = overlap(problem, whole, addends);
  const sizes = addends.map((line) => (line.per.length > 0 ? numberedCombinations(problem, line).size : 1));
  const least = addends.map(({ bound }) => Math.max(0, Math.ceil(bound.lower)));
  const most = addends.map(({ bound }) => Math.floor(bound.upper));
  const totalOf = (amounts: number[]): number => amounts.reduce((sum, amount, index) => sum + amount * sizes[index], 0);
  const needsMore = fitsInside && totalOf(least) > whole.bound.upper;
  if (!needsMore && !(covers && totalOf(most) < whole.bound.lower)) return undefined;
  const amounts = needsMore ? least : most;
  const total = countInWords(totalOf(amounts), whole);
  const but = `but ${nameOf(whole)} is ${whole.boundText}.`;
  if (addends.length > 1) {
    const terms = amounts.map((amount, index) => (sizes[index] === 1 ? amount : `${sizes[index]} × ${amount}`));
    const lines = listed(addends.map(({ span }) => span.line));
    return `Lines ${lines} ${needsMore ? "need" : "allow only"} ${terms.join(" + ")} = ${total}, ${but}`;
  }
  if (sizes[0] === 1) return `The line ${addends[0].label} ${needsMore ? "needs" : "allows only"} ${total}, ${but}`;
  const each = `${sizes[0]} ${levelsInWords(addends[0])} with at ${needsMore ? "least" : "most"} ${countInWords(amounts[0], whole)} each`;
  return `${each} ${needsMore ? "need" : "allow only"} ${total}, ${but}`;
}

/** A share of an exact length that is no whole number. */
function shareOfLength(lines: Requirement[]): string | undefined {
  const length = lines.find(({ measure }) => measure.kind === "length")?.bound;
  const share = lines.find(({ measure }) => measure.kind === "share");
  if (lines.length !== 2 || !share || share.part || !length || length.lower !== length.upper) return undefined;
  const [least, most] = [share.bound.lower, share.bound.upper].map((side) => tidy(side * length.lower));
  if (Math.ceil(least) <= most) return undefined;
  const amount = least === most ? `${least} items` : `${least} to ${most} items`;
  return `${share.boundText} of ${countInWords(length.lower)} is ${amount}, and a form can only hold whole items.`;
}

/** Sets that hold more items than the form's length allows, or fewer than it needs. */
function setsAgainstLength(form: Form, lines: Requirement[]): string | undefined {
  if (lines.some(({ per, filter, part }) => per.length > 0 || filter || (part?.kind === "set" && part.filter)))
    return undefined;
  const [length, sets, size, discrete] = [undefined, "stimuli", "set", "discrete"].map((kind) =>
    lines.find(({ part }) => part?.kind === kind),
  );
  if (!length || !sets || !size || lines.length > (discrete ? 4 : 3)) return undefined;
  const least = [sets, size, discrete].map((line) => Math.max(0, Math.ceil(line?.bound.lower ?? 0)));
  const openDiscrete = form.sets?.allowsDiscrete ? Infinity : 0;
  const most = [sets, size, discrete].map((line) => Math.floor(line?.bound.upper ?? openDiscrete));
  const totalOf = ([count, each, besides]: number[]): number => count * each + besides;
  const needsMore = totalOf(least) > length.bound.upper;
  if (!needsMore && !(totalOf(most) < length.bound.lower)) return undefined;
  const [count, each, besides] = needsMore ? least : most;
  const held = `${count} ${count === 1 ? "set" : "sets"} of at ${needsMore ? "least" : "most"} ${countInWords(each)}`;
  const verb = `${needsMore ? "need" : "hold"}${count === 1 && !besides ? "s" : ""}${needsMore ? "" : " only"}`;
  const total = countInWords(count * each + besides);
  return `${held}${besides ? ` and ${besides} in no set` : ""} ${verb} ${total}, but ${length.label} is ${length.boundText}.`;
}

const MOST_LEVELS_NAMED = 4;

/** By place, as `combinationAt` has them. */
type Kind = (place: number) => boolean;

/** Tries the kind of item that each line asks for. */
export function supplySentence(problem: Problem, forms: Form[], lines: NarrowedLine[]): string | undefined {
  for (const line of lines.filter(({ requirement }) => isDemand(requirement))) {
    const sentence = sentenceFor(problem, forms, lines, line);
    if (sentence) return sentence;
  }
  return undefined;
}

/** The fewest items of the kind that one copy can hold under a line. */
function leastUnder(problem: Problem, line: Requirement, isOfKind: Kind): number {
  const inside = new Set(numberedCombinations(problem, line).keys());
  if (line.per.length === 0) inside.add(0);
  combinationAt(problem, line).forEach((number, place) => {
    if (number !== NOT_COUNTED && !isOfKind(place)) inside.delete(number);
  });
  return inside.size * Math.ceil(line.bound.lower);
}

/** How many of a limit's combinations hold the kind. Nothing if some of it can be written outside the limit. */
function levelsUnder(problem: Problem, limit: Requirement, isOfKind: Kind): number | undefined {
  const numbers = combinationAt(problem, limit).subarray(0, problem.cells.count);
  const touched = new Set(numbers.filter((_, cell) => isOfKind(cell)));
  return touched.has(NOT_COUNTED) ? undefined : touched.size;
}

interface Capacity {
  most: number;
  /** Absent where the spec has no thought of writing. */
  clause?: string;
  /** How `most` comes about. */
  detail?: string;
  isByWriters?: boolean;
}

function capacityFor(problem: Problem, limits: Requirement[], isOfKind: Kind): Capacity | undefined {
  if (problem.spec.blueprint?.isStockOnly) return { most: 0 };
  if (limits.some(forbidsWriting)) return { most: 0, clause: "nothing may be written" };
  const capacities = limits.flatMap((limit): Capacity[] => {
    const levels = levelsUnder(problem, limit, isOfKind);
    if (levels === undefined) return [];
    const each = Math.floor(limit.bound.upper);
    const most = levels * each;
    if (most === 0) return [{ most, clause: "none may be written" }];
    const isByWriters = limit.per.length === 1 && /^(writer|author)s?$/i.test(limit.per[0].name);
    const kinds = /\bper cell\b/i.test(limit.label) ? "cells" : limit.per.length > 0 && levelsInWords(limit);
    const detail = levels > 1 ? `That is ${levels} ${kinds} with at most ${countInWords(each)} each.` : undefined;
    return [
      {
        most,
        detail,
        isByWriters,
        clause: isByWriters ? `the writers can supply ${most}` : `only ${most} may be written`,
      },
    ];
  });
  return capacities.sort((left, right) => left.most - right.most)[0];
}

/** " with content = Algebra", or nothing for items of every kind. */
function describeKind(problem: Problem, { requirement, levels = [] }: ConflictLine): string {
  const filter = requirement.filter && requirement.label.replace(/^.*?\bwhere\s+/i, "");
  const isNarrowed = levels.length > 0 && levels.length < numberedCombinations(problem, requirement).size;
  if (!isNarrowed) return filter ? ` with ${filter}` : "";
  const named = levels.map((level) =>
    requirement.per.length > 1 ? `(${describeInWords(level)})` : describeInWords(level),
  );
  const which =
    levels.length > MOST_LEVELS_NAMED
      ? `in ${levels.length} of the ${levelsInWords(requirement)}`
      : `with ${named.join(" or ")}`;
  return ` ${which}${filter ? `, where ${filter}` : ""}`;
}

function sentenceFor(problem: Problem, forms: Form[], lines: NarrowedLine[], about: NarrowedLine): string | undefined {
  const numbers = combinationAt(problem, about.narrowed ?? about.requirement);
  const isOfKind: Kind = (place) => numbers[place] !== NOT_COUNTED;
  const counts = lines.map(({ requirement }) => requirement).filter(isCount);
  const limits = counts.filter((line) => isOfBlueprint(line) && line.bound.upper < Infinity);
  const capacity = capacityFor(problem, limits, isOfKind);
  if (!capacity) return undefined;
  const demands = counts.filter(isDemand).map((line) => ({ line, least: leastUnder(problem, line, isOfKind) }));
  const needOf = (form: Form): number =>
    Math.max(0, ...demands.filter(({ line }) => hasLine(form, line)).map(({ least }) => least));
  const needy = forms.filter((form) => needOf(form) > 0);
  const need = sumOf(needy, (form) => form.copies * needOf(form));
  const held = problem.stock?.items.filter((_, index) => isOfKind(problem.cells.count + index)) ?? [];
  const [reuse, copies] = [reuseOf(problem), copiesOf(needy)];
  const anchors = reuse < copies ? held.filter(({ isAnchor }) => isAnchor).length : 0;
  const items = held.length + capacity.most;
  const places = (items - anchors) * Math.min(reuse, copies) + anchors * copies;
  if (need <= places) return undefined;

  const names = needy.map(({ name }) => name);
  const some = names.length > 1 ? `forms ${listed(names)} need` : `form ${names[0]} needs`;
  const who = needy.length === forms.length && copies > 1 ? "the forms need" : some;
  const kind = describeKind(problem, about);
  const supply = [problem.stock && `the stock has ${held.length || "none"}`, capacity.clause]
    .filter(Boolean)
    .join(" and ");
  const opening =
    capacity.isByWriters && !problem.stock
      ? `The writers can supply ${countInWords(capacity.most)}${kind}, but ${who} ${need}.`
      : `${who[0].toUpperCase()}${who.slice(1)} ${countInWords(need)}${kind}, but ${supply}.`;
  const sharing = [
    ...(reuse > 1 ? [`\`reuse: ${reuse}\``] : []),
    ...(anchors > 0 ? [`${anchors} ${anchors === 1 ? "anchor" : "anchors"} in every form`] : []),
  ];
  const stretched =
    places > items && `Even with ${sharing.join(" and ")}, these fill only ${places} of the ${need} places.`;
  return [opening, capacity.detail, stretched].filter(Boolean).join(" ");
}

function isDemand(line: Requirement): boolean {
  return isCount(line) && !line.part && line.bound.lower > 0;
}
