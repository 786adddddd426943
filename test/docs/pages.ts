// The manual's pages, as fenced blocks, links and anchors.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/folders.ts";

export interface Block {
  language: string;
  text: string;
  line: number;
  /** Of its section. */
  heading: string;
  /** The prose between the block before and this one. */
  lead: string;
}

const FENCE = /^( *)```(.*)\n([\s\S]*?)^ *```$/gm;

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

export const read = (path: string): string => readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n");

export const proseOf = (page: string): string => page.replace(FENCE, "");

export function blocksOf(page: string): Block[] {
  let end = 0;
  return [...page.matchAll(FENCE)].map(({ 0: whole, 1: indent, 2: language, 3: text, index }) => {
    const lead = page.slice(end, index).trim();
    end = index + whole.length;
    const line = page.slice(0, index).split("\n").length;
    const heading =
      proseOf(page.slice(0, index))
        .match(/^#+ .*/gm)
        ?.at(-1) ?? "";
    return { heading, language, text: text.replace(new RegExp(`^${indent}`, "gm"), ""), line, lead };
  });
}

export function linksOf(page: string): string[] {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
  return [...prose.matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target).filter((link) => !/^https?:/.test(link));
}

/** As GitHub makes them, with a number after a repeated heading. */
export function anchorsOf(page: string): string[] {
  const plain = [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return plain.map((anchor, index) => {
    const earlier = plain.slice(0, index).filter((other) => other === anchor).length;
    return earlier === 0 ? anchor : `${anchor}-${earlier}`;
  });
}
