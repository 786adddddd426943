import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solve } from "../../dist/library.js";
import manifest from "../package.json" with { type: "json" };

const readme = readFileSync(new URL("../README.md", import.meta.url), "utf8");

test("the extension's README names every command and setting", () => {
  const { commands, configuration } = manifest.contributes;
  for (const { category, title } of commands) expect(readme).toContain(`| **${category}: ${title}**`);
  for (const setting of Object.keys(configuration.properties)) expect(readme).toContain(`| \`${setting}\``);
});

test("it has no relative link, which the Extensions view could not follow", () => {
  expect(readme).not.toMatch(/\]\((?!https:)/);
});

test("its spec solves", async () => {
  expect((await solve(readme.match(/```ibd\r?\n(.*?)```/s)[1])).status).toBe("optimal");
});
