// Simulated stand-ins for the files that a page supposes its reader to have.
import { read } from "./pages.ts";

const table = (headings: string, count: number, row: (index: number) => unknown[]): string =>
  `${[headings, ...Array.from({ length: count }, (_, index) => row(index).join(","))].join("\n")}\n`;

const year = (prefix: string): string =>
  table("ItemCode,Subject,PAR1,b", 6, (index) => [`${prefix}${index}`, "Math", 0.5 + index / 5, index - 2.5]);

const NAMED = ["L007", "L012", "R-31", "L020", "L021", "L044", "R050", "R051"];
const HELD = [...NAMED, ...Array.from({ length: 20 }, (_, index) => `${"LR"[index % 2]}${100 + index}`)];

export const READER_FILES: Record<string, Record<string, string>> = {
  "docs/banks.md": {
    "2023.csv": year("A"),
    "2024.csv": year("B"),
    "attributes.csv": table("ItemCode,content", 12, (index) => [
      `${"AB"[index % 2]}${index >> 1}`,
      index < 6 ? "Algebra" : "Geometry",
    ]),
    "items.csv": table("id,format,STID", 4, (index) => [index, index < 2 ? "MC" : "CR", `S${index % 2}`]),
    "passages.csv": "STID,CONTENT\nS0,history\nS1,science\n",
  },
  "docs/language.md": {
    "held.csv": table("id,topic,writer,b,Precludes", HELD.length, (index) => [
      HELD[index],
      HELD[index].startsWith("L") ? "Listening" : "Reading",
      "Ada",
      (index % 8) / 10,
      "",
    ]),
  },
  "docs/assembly.md": { "items.csv": read("examples/simulated-mathematics.csv") },
  "docs/panels.md": { "items.csv": read("examples/simulated-mathematics.csv") },
  "docs/living-bank.md": { "items.csv": read("examples/simulated-stock.csv") },
  "docs/orders.md": {
    "items.csv": read("examples/simulated-years.csv"),
    "delivered.csv": read("examples/simulated-stock.csv"),
  },
  "docs/testdesign.md": {
    "itempool.csv": table("ID,MODEL,PAR1,PAR2,PAR3", 8, (index) => [`I${index}`, "3PL", 1, index / 2 - 2, 0.2]),
    "itemattrib.csv": table("ID,LEVEL", 8, (index) => [`I${index}`, 1 + (index % 2)]),
    "constraints.csv": "TYPE,WHAT,CONDITION,LB,UB\nNumber,Item,,4,4\nNumber,Item,LEVEL == 2,1,2\n",
  },
};
