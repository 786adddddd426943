// The manual is true: its specs check, its commands run, its links resolve and its references are complete.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { BLOCKS } from "@ibd/language";
import { describe, expect, test } from "vitest";
import { followPage } from "./docs/follow.ts";
import { anchorsOf, blocksOf, linksOf, PAGES, proseOf, read } from "./docs/pages.ts";
import { READER_FILES } from "./docs/reader-files.ts";
import { ibd } from "./support/command.ts";
import { ROOT } from "./support/folders.ts";

test.each(PAGES.filter((path) => blocksOf(read(path)).length > 0))("the blocks of %s run", (path) =>
  followPage(read(path), READER_FILES[path]),
);

describe("following a page fails on", () => {
  const block = (language, text) => `\`\`\`${language}\n${text}\n\`\`\`\n`;
  test.each([
    ["a misspelt statement", block("ibd", "lenght: 20"), /lenght/],
    ["a misspelt statement in a block", block("ibd", "blueprint {\n  resue: 2\n}"), /resue/],
    ["a wrong option", block("sh", "ibd solve examples/first.ibd --fast"), /--fast/],
    ["an error that does not come", block("ibd", "length: 21") + block("text", "error: No."), /exit status/],
    ["a wrong cost", block("sh", "ibd solve examples/first.ibd") + block("text", "  Cost     9"), /Cost 9/],
    ["another program", block("sh", "make all"), /Nothing runs/],
    ["an unmarked block", block("", "length: 20"), /Nothing runs/],
  ])("%s", (_, page, message) => expect(followPage(page)).rejects.toThrow(message));
});

test("every relative link and anchor resolves", () => {
  const broken = PAGES.flatMap((path) =>
    linksOf(read(path)).flatMap((link) => {
      const [file, anchor] = link.split("#");
      const target = file ? posix.join(posix.dirname(path), file) : path;
      const resolves = existsSync(join(ROOT, target)) && (!anchor || anchorsOf(read(target)).includes(anchor));
      return resolves ? [] : `${path}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test("the contents page links to every page", () => {
  const linked = linksOf(read("docs/README.md")).map((link) => posix.join("docs", link.split("#")[0]));
  expect(PAGES.filter((path) => path !== "docs/README.md" && !linked.includes(path))).toEqual([]);
});

test("the language reference has every keyword", () => {
  const reference = read("docs/language.md");
  const rules = BLOCKS.flatMap((block) => [block, ...block.statements, ...(block.blocks ?? [])]);
  expect(rules.filter(({ keyword }) => !new RegExp(`\`${keyword}[\` :]`).test(reference))).toEqual([]);
});

test("the JSON reference has every field of a result", () => {
  const source = read("packages/schema/src/result.ts").replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "");
  const fields = new Set(source.match(/\w+(?=\??:)/g));
  const quoted = proseOf(read("docs/json.md"))
    .match(/`[^`]+`/g)
    .join(" ")
    .split(/\W+/);
  expect(fields).toContain("workOrders");
  expect([...fields].filter((field) => !quoted.includes(field))).toEqual([]);
});

test("the reference has every command and option, and no page names another", async () => {
  const help = async (...words) => (await ibd(ROOT, [...words, "--help"])).stdout;
  const names = (await help()).match(/(?<=^ {2})(?!help)[a-z]+/gm);
  const texts = await Promise.all(names.map((name) => (name === "import" ? help(name, "testdesign") : help(name))));
  const options = new Map(names.map((name, index) => [name, texts[index].match(/(?<=^ {2})--[\w-]+/gm)]));
  const rows = read("docs/command-line.md").split("\n");
  for (const [name, flags] of options) {
    const row = rows.find((line) => line.startsWith(`| [\`ibd ${name}`));
    expect(row?.match(/--[\w-]+/g)?.sort(), name).toEqual(flags.toSorted());
  }
  const unknown = PAGES.flatMap((path) =>
    [...proseOf(read(path)).matchAll(/`ibd ([a-z]+)([^`]*)`/g)]
      .filter(([, name, rest]) => {
        const flags = rest.match(/--(?!help)[\w-]+/g) ?? [];
        return !options.has(name) || flags.some((flag) => !options.get(name).includes(flag));
      })
      .map(([command]) => `${path}: ${command}`),
  );
  expect(unknown).toEqual([]);
});
