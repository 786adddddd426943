// Hovers are built as blocks of plain text, and become Markdown only here, so that nothing a user wrote is markup.
import { neutralise } from "@ibd/report";
import { type MarkupContent, MarkupKind } from "vscode-languageserver";

export type Block =
  | { kind: "text"; title?: string; text: string }
  /** Something that is not final. */
  | { kind: "aside"; text: string }
  | { kind: "list"; items: string[] }
  | { kind: "code"; lines: string[] };

function escapeMarkdown(text: string): string {
  return neutralise(text)
    .trim()
    .replace(/[\\`*_[\]<>&|~$#@]|:(?=\/\/)|(?<=www)\.|^[-+=](?!\d)|(?<=^\d+)[.)](?!\d)/gi, "\\$&");
}

function asMarkdown(block: Block): string {
  switch (block.kind) {
    case "text":
      return `${block.title ? `**${escapeMarkdown(block.title)}**: ` : ""}${escapeMarkdown(block.text)}`;
    case "aside":
      return `*${escapeMarkdown(block.text)}*`;
    case "list":
      return block.items.map((item) => `- ${escapeMarkdown(item)}`).join("\n");
    case "code": {
      const code = block.lines.map(neutralise).join("\n");
      const fence = "`".repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1);
      return `${fence}ibd\n${code}\n${fence}`;
    }
  }
}

function asPlainText(block: Block): string {
  if (block.kind === "list") return block.items.map((item) => `- ${neutralise(item)}`).join("\n");
  if (block.kind === "code") return block.lines.map((line) => `  ${neutralise(line)}`).join("\n");
  return neutralise(block.kind === "text" && block.title ? `${block.title}: ${block.text}` : block.text);
}

export function renderBlocks(blocks: Block[], markdown: boolean): MarkupContent {
  return {
    kind: markdown ? MarkupKind.Markdown : MarkupKind.PlainText,
    value: blocks.map(markdown ? asMarkdown : asPlainText).join("\n\n"),
  };
}

/** Diagnostics and notifications are plain text, so code goes in quotes. What a user wrote, in double quotes, stays. */
export function quoteCode(text: string): string {
  return text.replace(/"[^"\n]*"|`([^`\n]+)`/g, (whole, code?: string) => (code === undefined ? whole : `'${code}'`));
}

/** For the server's own help texts, which use only code and bold. */
export function withoutMarkdown(text: string): string {
  return text
    .replace(/^```.*\n?/gm, "")
    .replace(/\*\*|`/g, "")
    .trim();
}
