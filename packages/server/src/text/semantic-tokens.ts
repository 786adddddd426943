// Colours by meaning: only the parser can tell the keyword `step` from an attribute of that name.
import {
  allBlocks,
  allMentions,
  allStatements,
  nameKey,
  type Occurrence,
  type Reading,
  type Token,
} from "@ibd/language";
import type { SemanticTokens, SemanticTokensLegend } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { isBuiltIn, isEveryCell, isModel } from "./keyword-hover.ts";

const TYPES = [
  "keyword",
  "number",
  "string",
  "operator",
  "comment",
  "property",
  "enumMember",
  "namespace",
  "class",
  "variable",
] as const;
type TokenType = (typeof TYPES)[number];

export const TOKEN_LEGEND: SemanticTokensLegend = { tokenTypes: [...TYPES], tokenModifiers: ["declaration"] };

const BY_NAME: Record<Occurrence["kind"], TokenType> = {
  attribute: "property",
  level: "enumMember",
  bank: "namespace",
  form: "class",
};
const BY_KIND: Partial<Record<Token["kind"], TokenType>> = {
  keyword: "keyword",
  number: "number",
  quoted: "string",
  operator: "operator",
  comment: "comment",
};

export function semanticTokens(document: TextDocument, { tree, occurrences }: Reading): SemanticTokens {
  const names = new Map(occurrences.map((occurrence) => [occurrence.span.start, occurrence]));
  const borrowers = allStatements(tree).filter(({ value }) => value?.kind === "levels-of");
  const isFromBank = (owner = ""): boolean => borrowers.some(({ keyword }) => nameKey(keyword.text) === nameKey(owner));
  const undeclared = new Map<number, TokenType>();
  for (const mention of allMentions(tree)) {
    const { refers, span } = mention;
    if (refers === "column") undeclared.set(span.start, "variable");
    else if (refers === "field" || refers === "id") undeclared.set(span.start, "string");
    else if (refers === "level" && isFromBank(mention.owner)) undeclared.set(span.start, "enumMember");
    else if (isBuiltIn(mention)) undeclared.set(span.start, "property");
    else if (isEveryCell(mention) || isModel(mention)) undeclared.set(span.start, "keyword");
  }
  // No line refers to a panel or a module, so their names are not among the occurrences.
  for (const { rule, name } of allBlocks(tree.blocks))
    if (name && (rule?.keyword === "panel" || rule?.keyword === "module")) undeclared.set(name.span.start, "class");
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const { kind, span } of tree.tokens) {
    const name = names.get(span.start);
    const type = name ? BY_NAME[name.kind] : (undeclared.get(span.start) ?? BY_KIND[kind]);
    if (!type) continue;
    const position = document.positionAt(span.start);
    const lines = position.line - previous.line;
    const characters = position.character - (lines === 0 ? previous.character : 0);
    data.push(lines, characters, span.end - span.start, TYPES.indexOf(type), Number(name?.role === "declaration"));
    previous = position;
  }
  return { data };
}
