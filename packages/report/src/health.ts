// How far the stock goes.

import { counted, grouped, sumOf } from "@ibd/common";
import type { Health, Result, StockUse, Supply } from "@ibd/schema";
import { formatLevel } from "./cells.ts";
import { mostOf } from "./most.ts";
import { hasPanels } from "./panels.ts";
import { type Column, fillList, layOutTable, neutralise, paletteOf, type Style, wrap } from "./text.ts";

/** The page and the JSON result have them all. */
const MOST_IDS = 40;
const MOST_LEVELS = 4;

const COLUMNS: Column[] = [
  { heading: "Short of", align: "left" },
  { heading: "To write", align: "right" },
  { heading: "In stock", align: "right" },
  { heading: "Unused", align: "right" },
];

/** One sentence, or none with panels, for which it is not worked out. */
export function describeStockAlone(result: Result, health: Health): string[] {
  return hasPanels(result) ? [] : [describeSupported(result, health)];
}

function describeSupported(result: Result, { stockAlone: { found, planned, proved } }: Health): string {
  const noun = mostOf(result) ? "form" : "planned form";
  const forms = counted(planned, noun);
  if (found === planned) return `The stock alone supports ${planned === 1 ? `the ${noun}` : `all ${forms}`}.`;
  const whole = `the ${forms}`;
  if (proved)
    return `The stock alone supports ${found === 0 ? `none of ${whole}` : `${found} of ${whole}, and no more`}.`;
  if (found > 0) return `The stock alone supports at least ${found} of ${whole}.`;
  return `No form was found that the stock alone supports, but that is not proved impossible.`;
}

/** Of the items, and of the stimuli where the stock has any. */
export function usesOf({ items, stimuli }: Health): { sentence: string; unused: string[] }[] {
  const describe = ({ count, unused }: StockUse, singular: string, plural?: string) => ({
    sentence: `In stock: ${counted(count, singular, plural)}, ${grouped(count - unused.length)} used, ${unused.length === 0 ? "none" : grouped(unused.length)} unused.`,
    unused,
  });
  return [describe(items, "item"), ...(stimuli.count > 0 ? [describe(stimuli, "stimulus", "stimuli")] : [])];
}

/** For each attribute, the levels that have items to write, those with most first. */
function shortagesOf({ supply }: Health): Supply[][] {
  const short = supply.filter(({ write }) => write > 0);
  return [...new Set(short.map(({ attribute }) => attribute))].map((name) =>
    short.filter(({ attribute }) => attribute === name).sort((left, right) => right.write - left.write),
  );
}

function renderShortages(health: Health, style: Style): string[] {
  const rows = shortagesOf(health).flatMap((levels) => {
    const shown = levels.length > MOST_LEVELS + 1 ? levels.slice(0, MOST_LEVELS) : levels;
    const rest = levels.slice(shown.length);
    const name = neutralise(levels[0].attribute);
    const row = (label: string, group: Supply[]): string[] => [
      label,
      ...(["write", "stock", "unused"] as const).map((field) => grouped(sumOf(group, (level) => level[field]))),
    ];
    return [
      ...shown.map((level) => row(`${name} = ${formatLevel(level.level)}`, [level])),
      ...(rest.length > 0 ? [row(`${name}: ${rest.length} more`, rest)] : []),
    ];
  });
  if (rows.length === 0) return [];
  const [heading, ...lines] = layOutTable(COLUMNS, rows);
  return [paletteOf(style).dim(heading), ...lines];
}

export function renderHealth(result: Result, style: Style): string[] {
  const { health } = result;
  if (!health) return [];
  const uses = usesOf(health).flatMap(({ sentence, unused }) => {
    const ids = unused.slice(0, MOST_IDS).map(neutralise);
    const hidden = unused.length - ids.length;
    if (hidden > 0) ids.push(`and ${grouped(hidden)} more (--out saves them all)`);
    if (ids.length > 0) ids[0] = `Unused: ${ids[0]}`;
    return [...wrap(sentence, style.width, "  "), ...fillList(ids, style.width, "    ")];
  });
  return [
    paletteOf(style).bold("Bank health"),
    ...describeStockAlone(result, health).flatMap((text) => wrap(text, style.width, "  ")),
    ...uses,
    ...renderShortages(health, style),
  ];
}
