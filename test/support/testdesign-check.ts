// Checks a form's ids against TestDesign's own files. It shares nothing with the importer: a condition is rewritten
// as JavaScript, which is safe for the tests' own files, and knows NA only through is.na.
import { readFileSync } from "node:fs";

type Row = Record<string, string>;

export function rowsOf(path: string): Row[] {
  const [headings, ...rows] = readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) =>
      line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/).map((field) => field.replace(/^"|"$/g, "").replaceAll('""', '"')),
    );
  return rows.map((fields) => Object.fromEntries(headings.map((name, at) => [name.toUpperCase(), fields[at] ?? ""])));
}

function passing(rows: Row[], condition: string): Row[] {
  const code = condition
    .replace(/(\w+) %in% c\(([^)]*)\)/g, "[$2].some((value) => value == $1)")
    .replace(/is\.na\((\w+)\)/g, '($1 === "")')
    .replace(/[&|]/g, "$&$&");
  const test = new Function(...Object.keys(rows[0]), `return ${code || true}`);
  return rows.filter((row) => test(...Object.values(row)));
}

/** The ids of the constraints that the form breaks. */
export function broken(ids: string[], attributes: string, constraints: string, stimuli?: string): string[] {
  const items = rowsOf(attributes);
  const form = items.filter(({ ID }) => ids.includes(ID));
  if (form.length !== ids.length) return ["unknown or repeated id"];
  const sets = stimuli ? rowsOf(stimuli) : [];
  const used = sets.filter(({ STID }) => form.some((item) => item.STID === STID));
  const holds = ({ TYPE, WHAT, CONDITION, LB, UB }: Row): boolean => {
    const [all, chosen] = WHAT === "Item" ? [items, form] : [sets, used];
    const within = (value: number): boolean => value >= Number(LB) - 1e-9 && value <= Number(UB) + 1e-9;
    const among = (condition: string): Row[] => passing(all, condition).filter((row) => chosen.includes(row));
    if (CONDITION === "Per Stimulus") return used.every(({ STID }) => within(among(`STID == "${STID}"`).length));
    if (TYPE === "Number" && CONDITION in all[0]) {
      return all.every((row) => within(chosen.filter((other) => other[CONDITION] === row[CONDITION]).length));
    }
    if (TYPE === "Sum" || TYPE === "Mean") {
      const [name, condition = ""] = CONDITION.split(/[[\]]/);
      const total = among(condition).reduce((sum, row) => sum + Number(row[name]), 0);
      return within(TYPE === "Sum" ? total : total / chosen.length);
    }
    const [count, most] = [among(CONDITION).length, passing(all, CONDITION).length];
    const verdicts: Record<string, boolean> = {
      Number: within(count),
      Include: count === most,
      Exclude: count === 0,
      Enemy: count <= 1,
      AllOrNone: count === 0 || count === most,
    };
    return verdicts[TYPE];
  };
  return rowsOf(constraints)
    .filter((row) => row.ONOFF !== "OFF" && row.TYPE !== "Order" && !holds(row))
    .map((row) => row.CONSTRAINT_ID);
}
