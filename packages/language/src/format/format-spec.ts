// The formatter. It changes only the white space between tokens, and pasted quotes and minus signs to plain ones.
// It works from the tokens so that none can be lost.
import { parse } from "../syntax/parse.ts";
import { arrangeRows, type Row } from "./rows.ts";

const INDENT = "  ";
const BYTE_ORDER_MARK = "\uFEFF";

/** Text with a syntax error comes back as it is, since its structure is only a guess. */
export function formatSpec(text: string): string {
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const body = text.slice(mark.length);
  const { tree } = parse(body);
  if (!tree.parsed) return text;
  const lineEnd = /\r\n?|\n/.exec(body)?.[0] ?? "\n";
  const lines: string[] = [];
  let previous: Row | undefined;
  for (const group of groupsOf(arrangeRows(tree))) {
    const column = commentColumn(group, body);
    for (const row of group) {
      if (previous && hasBlankBetween(previous, row)) lines.push("");
      const comment = row.comment?.text.trimEnd();
      const code = indented(row);
      lines.push(comment && row.code ? code.padEnd(column) + comment : code + (comment ?? ""));
      previous = row;
    }
  }
  return mark + lines.map((line) => line + lineEnd).join("");
}

function indented({ depth, code }: Row): string {
  return INDENT.repeat(depth) + code;
}

function hasBlankBetween(above: Row, below: Row): boolean {
  if (above.brace === "open" || below.brace === "close") return false;
  return below.spaced || (above.brace === "close" && above.depth === 0);
}

/** The rows whose comments line up: those inside one block, and each outer row alone. */
function groupsOf(rows: readonly Row[]): Row[][] {
  const groups: Row[][] = [];
  for (const [index, row] of rows.entries()) {
    if (row.depth > 0 && rows[index - 1].depth > 0) groups[groups.length - 1].push(row);
    else groups.push([row]);
  }
  return groups;
}

/** The author's leftmost column, moved right only as far as the code needs. */
function commentColumn(rows: readonly Row[], text: string): number {
  let needed = 0;
  let chosen = Number.POSITIVE_INFINITY;
  for (const row of rows) {
    if (!row.comment || !row.code) continue;
    const { start } = row.comment.span;
    let lineStart = start;
    while (lineStart > 0 && !"\r\n".includes(text[lineStart - 1])) lineStart--;
    needed = Math.max(needed, indented(row).length + 1);
    // After a single space, a comment is in no column of its own choosing.
    if (text.slice(start - 2, start).trim() === "") chosen = Math.min(chosen, start - lineStart);
  }
  return Number.isFinite(chosen) ? Math.max(needed, chosen) : needed;
}
