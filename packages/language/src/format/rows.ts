// Decides which tokens share a line of the formatted text, and how deep each line stands.
import { allBlocks, allStatements, type SyntaxTree, type Token } from "../syntax/tree.ts";

export interface Row {
  depth: number;
  /** Empty if the row is only a comment. */
  code: string;
  comment?: Token;
  /** Whether the author left a blank line above. */
  spaced: boolean;
  /** Whether it starts or ends a block of several lines. */
  brace?: "open" | "close";
}

const TIGHT_BEFORE = new Set([",", ":", ")", "%"]);

/** The tree must have parsed. */
export function arrangeRows(tree: SyntaxTree): Row[] {
  const blocks = allBlocks(tree.blocks);
  const starts = new Set([...blocks, ...allStatements(tree)].map(({ span }) => span.start));
  const lineEndingAt = new Map(tree.tokens.map(({ span }) => [span.end, span.line]));
  const oneLineEnds = new Map(
    blocks.filter(({ span }) => lineEndingAt.get(span.end) === span.line).map(({ span }) => [span.start, span.end]),
  );
  const rows: Row[] = [];
  let depth = 0;
  let oneLineUntil = 0;
  let lastCode: Token | undefined;
  for (const [index, token] of tree.tokens.entries()) {
    const { text, span } = token;
    const linesDown = index === 0 ? 1 : span.line - tree.tokens[index - 1].span.line;
    const spaced = linesDown > 1;
    const row = rows[rows.length - 1];
    const continuedDepth = depth + Number(lastCode?.text === ",");
    if (token.kind === "comment") {
      if (linesDown === 0 && !row.comment) row.comment = token;
      else rows.push({ depth: continuedDepth, code: "", comment: token, spaced });
      continue;
    }
    const isInOneLine = span.start < oneLineUntil;
    if (!isInOneLine && text === "{") {
      openBlock(rows, ++depth);
    } else if (!isInOneLine && text === "}") {
      rows.push({ depth: --depth, code: text, spaced, brace: "close" });
    } else if (!isInOneLine && (starts.has(span.start) || linesDown > 0)) {
      rows.push({ depth: continuedDepth, code: text, spaced });
      oneLineUntil = oneLineEnds.get(span.start) ?? 0;
    } else {
      row.code += TIGHT_BEFORE.has(text) || lastCode?.text === "(" ? text : ` ${text}`;
    }
    lastCode = token;
  }
  return rows;
}

/** A brace on a line of its own joins its header, and the comments between the two move into the block. */
function openBlock(rows: Row[], depth: number): void {
  const header = rows.findLastIndex(({ code }) => code !== "");
  rows[header].code += " {";
  rows[header].brace = "open";
  for (const row of rows.slice(header + 1)) row.depth = depth;
}
