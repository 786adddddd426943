// One copy of a form as single items and stimuli, whose values are drawn afresh in each trial.
import { contentsOf, type Entry } from "@ibd/check";
import type { Random } from "@ibd/common";
import type { Profile } from "@ibd/irt";
import type { Attribute, Form, Table } from "@ibd/language";
import { eachLabelled, type ItemSet, type Problem, type Selection } from "@ibd/problem";

/** An item or a stimulus. */
export interface Piece {
  /** A new piece owns its values, which each draw overwrites. */
  profile: Profile;
  /** Absent for stock. */
  cell?: number;
  /** Of a new piece in a labelled plan. */
  label?: number;
  /** Empty for stock. An attribute that is held has no width, and starts at its midpoint. */
  ranges: { index: number; start: number; width: number }[];
}

export interface DrawnCopy {
  items: Piece[];
  discrete: Piece[];
  /** Only their number is ever asked for, so they are not drawn. */
  common: Piece[];
  sets: { set: number; stimulus: Piece; items: Piece[] }[];
  /** The new items in no set, which `reuse` may share with other copies. */
  shareable: { cell: number; piece: Piece }[];
  /** The new stimuli, and the new items in sets. */
  own: Piece[];
  isDrawn: (attribute: Attribute) => boolean;
}

export function newPieceOf(
  { attributes }: Table,
  cell: number,
  profile: Profile,
  isDrawn: (attribute: Attribute) => boolean = () => true,
): Piece {
  return {
    cell,
    profile: { ...profile, values: [...profile.values] },
    ranges: attributes.flatMap((attribute) => {
      if (attribute.kind !== "intervals") return [];
      const { index, edges } = attribute;
      const position = profile.positions[index];
      // A held attribute still takes its random number, so that the others get the same ones as when all are drawn.
      if (!isDrawn(attribute)) return { index, start: profile.values[index], width: 0 };
      return { index, start: edges[position], width: edges[position + 1] - edges[position] };
    }),
  };
}

/** With `only`, every other attribute stays at its midpoint. */
export function drawnCopyOf(problem: Problem, form: Form, selection: Selection, only?: Attribute[]): DrawnCopy {
  const isDrawn = ({ kind, index, ofStimulus }: Attribute): boolean =>
    kind === "intervals" && (only?.some((other) => other.index === index && other.ofStimulus === ofStimulus) ?? true);
  const newPiece = (table: Table, cell: number, profile: Profile, label?: number): Piece => ({
    ...newPieceOf(table, cell, profile, isDrawn),
    label,
  });
  const contents = contentsOf(problem, form, selection, []);
  const newEntries = new Set([...contents.newDiscrete, ...contents.newInSets]);
  const inSets = new Set(selection.sets?.flatMap(({ items }) => eachLabelled(items).map(({ label }) => label)));
  const labelsOf = ({ cell }: Entry, set?: ItemSet): number[] =>
    ((set ?? selection).items.find((own) => own.cell === cell)?.labels ?? []).filter(
      (label) => set || !inSets.has(label),
    );
  const piecesOf = (entry: Entry, labels: number[]): Piece[] =>
    newEntries.has(entry)
      ? Array.from({ length: entry.count }, (_, at) =>
          newPiece(problem.cells.table, entry.cell, entry.profile, labels[at]),
        )
      : [{ profile: entry.profile, ranges: [] }];
  const isNew = ({ ranges }: Piece): boolean => ranges.length > 0;
  const loose = contents.discrete.flatMap((entry) =>
    piecesOf(entry, labelsOf(entry)).map((piece) => ({ cell: entry.cell, piece })),
  );
  const discrete = loose.map(({ piece }) => piece);
  const sets = contents.sets.map(({ set, stimulus, items }) => ({
    set,
    stimulus:
      problem.stimuli && selection.sets && selection.sets[set - 1].stockStimulus === undefined
        ? newPiece(
            problem.stimuli.cells.table,
            selection.sets[set - 1].stimulus,
            stimulus,
            selection.sets[set - 1].label,
          )
        : { profile: stimulus, ranges: [] },
    items: items.flatMap((entry) => piecesOf(entry, labelsOf(entry, selection.sets?.[set - 1]))),
  }));
  return {
    items: [...discrete, ...sets.flatMap(({ items }) => items)],
    discrete,
    common: contents.common.flatMap(({ profile, count }) => Array<Piece>(count).fill({ profile, ranges: [] })),
    sets,
    shareable: loose.filter(({ piece }) => isNew(piece)),
    own: sets.flatMap(({ stimulus, items }) => [stimulus, ...items]).filter(isNew),
    isDrawn,
  };
}

export function drawPiece({ profile: { values }, ranges }: Piece, random: Random): void {
  for (const { index, start, width } of ranges) values[index] = start + width * random();
}

/** For a copy that shares no item. */
export function drawCopy({ shareable, own }: DrawnCopy, random: Random): void {
  for (const { piece } of shareable) drawPiece(piece, random);
  for (const piece of own) drawPiece(piece, random);
}
