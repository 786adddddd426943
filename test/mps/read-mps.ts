// Reads an MPS file, in the fixed or the free layout, into a program for the solver package.
import { type Program, ProgramBuilder } from "@ibd/solver";

export interface MpsModel {
  program: Program;
  /** The file's objective is `sign` × the program's, plus `constant`. */
  sign: number;
  constant: number;
}

interface Row {
  kind: string;
  index: number;
  side: number;
  range?: number;
}

interface Column {
  cost: number;
  lower: number;
  upper: number;
  isWhole: boolean;
  entries: Map<number, number>;
}

const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
];
const BOUNDS_WITHOUT_VALUE = ["FR", "MI", "PL", "BV"];
/** By custom, a number this large means no limit. */
const HUGE = 1e30;

/** The six fields of the fixed layout: kind, name, then two pairs of a name and a number. */
function fieldsOf(line: string, section: string, isFixed: boolean): string[] {
  if (isFixed) return FIXED_FIELDS.map(([from, to]) => line.slice(from, to).trim());
  const words = line.trim().split(/\s+/);
  if (section === "ROWS" && words.length !== 2) throw new Error("a row needs a kind and a name");
  if (section === "ROWS") return words;
  if (section === "COLUMNS") return ["", ...words];
  // The name of the set may be left out.
  if (section !== "BOUNDS") return words.length % 2 === 0 ? ["", "", ...words] : ["", ...words];
  return words.length < (BOUNDS_WITHOUT_VALUE.includes(words[0]) ? 3 : 4) ? words.toSpliced(1, 0, "") : words;
}

function numberOf(text = ""): number {
  const value = Number(text.replace(/^([+-]?)inf(inity)?$/i, "$1Infinity").replace(/d/i, "e"));
  if (text === "" || Number.isNaN(value)) throw new Error(`"${text}" is not a number`);
  return Math.abs(value) >= HUGE ? value * Infinity : value;
}

function find<Value>(map: Map<string, Value>, name: string): Value {
  const value = map.get(name);
  if (!value) throw new Error(`"${name}" was not declared`);
  return value;
}

function setBound(column: Column, kind: string, text: string): void {
  if (["BV", "LI", "UI"].includes(kind)) column.isWhole = true;
  const value = BOUNDS_WITHOUT_VALUE.includes(kind) ? 0 : numberOf(text);
  const { lower, upper } = column;
  const asUpper = [value < 0 && lower === 0 ? -Infinity : lower, value];
  const bounds = {
    LO: [value, upper],
    LI: [value, upper],
    UP: asUpper,
    UI: asUpper,
    FX: [value, value],
    FR: [-Infinity, Infinity],
    MI: [-Infinity, upper],
    PL: [lower, Infinity],
    BV: [0, 1],
  }[kind];
  if (!bounds) throw new Error(`the kind of bound "${kind}" is not supported`);
  [column.lower, column.upper] = bounds;
}

function rowBounds({ kind, side, range }: Row): [number, number] {
  const width = range === undefined ? Infinity : Math.abs(range);
  if (kind === "E") return [side + Math.min(0, range ?? 0), side + Math.max(0, range ?? 0)];
  if (kind === "L") return [side - width, side];
  return kind === "G" ? [side, side + width] : [-Infinity, Infinity];
}

function parse(text: string, isFixed: boolean): MpsModel {
  const rows = new Map<string, Row>();
  const columns = new Map<string, Column>();
  const firstSets = new Map<string, string>();
  let objective: Row | undefined;
  let section = "";
  let sign = 1;
  let isWhole = false;
  const readLine = (line: string): void => {
    if (/^\S/.test(line)) {
      section = line.split(/\s+/)[0];
      if (!/^(NAME|OBJSENSE|ROWS|COLUMNS|RHS|RANGES|BOUNDS|ENDATA)$/.test(section))
        throw new Error(`the section ${section} is not supported`);
    }
    if (section === "OBJSENSE" && /\bMAX/.test(line)) sign = -1;
    if (/^\S/.test(line) || section === "OBJSENSE" || section === "ENDATA") return;
    if (line.includes("'MARKER'")) {
      isWhole = line.includes("'INTORG'");
      return;
    }
    const [kind, name, ...rest] = fieldsOf(line, section, isFixed);
    if (section === "ROWS") {
      if (!/^[NELG]$/.test(kind) || rows.has(name))
        throw new Error(`the row "${name}" is repeated or of no known kind`);
      rows.set(name, { kind, index: rows.size, side: 0 });
      if (kind === "N") objective ??= rows.get(name);
      return;
    }
    if (section === "COLUMNS" && !columns.has(name))
      columns.set(name, { cost: 0, lower: 0, upper: Infinity, isWhole, entries: new Map() });
    // A file may hold several sets of sides, ranges or bounds. The first counts.
    if (!firstSets.has(section)) firstSets.set(section, name);
    if (section !== "COLUMNS" && firstSets.get(section) !== name) return;
    if (section === "BOUNDS") {
      setBound(find(columns, rest[0]), kind, rest[1]);
      return;
    }
    for (let index = 0; rest[index]; index += 2) {
      const [row, value] = [find(rows, rest[index]), numberOf(rest[index + 1])];
      if (section !== "COLUMNS") row[section === "RHS" ? "side" : "range"] = value;
      else if (row === objective) find(columns, name).cost = value;
      else find(columns, name).entries.set(row.index, value);
    }
  };
  for (const [index, line] of text.split(/\r\n|\r|\n/).entries()) {
    try {
      if (line.trim() !== "" && !line.startsWith("*")) readLine(line);
    } catch (error) {
      throw new Error(`line ${index + 1}: ${(error as Error).message}`);
    }
  }
  if (section !== "ENDATA") throw new Error("the file ends before ENDATA");
  const builder = new ProgramBuilder();
  for (const row of rows.values()) builder.addRow(...rowBounds(row));
  for (const { cost, entries, ...options } of columns.values()) {
    for (const [row, value] of entries) builder.addEntry(row, value);
    builder.endColumn(sign * cost, options);
  }
  return { program: builder.build(), sign, constant: -(objective?.side ?? 0) };
}

/** Only the fixed layout can have spaces in names, and only it is tried when the free one fails. */
export function readMps(text: string): MpsModel {
  try {
    return parse(text, false);
  } catch (error) {
    try {
      return parse(text, true);
    } catch {
      throw error;
    }
  }
}
