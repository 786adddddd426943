import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BLOCKS } from "../src/syntax/vocabulary.ts";
import { codesOf } from "./support.ts";

const reference = readFileSync(new URL("../../../docs/language.md", import.meta.url), "utf8");

test("the reference's examples have no diagnostic", () => {
  const examples = [...reference.matchAll(/```ibd\r?\n(.*?)```/gs)];
  expect(examples.length).toBeGreaterThan(0);
  for (const [, example] of examples) expect(codesOf(example)).toBe("");
});

test("the reference mentions every keyword", () => {
  for (const { keyword } of BLOCKS.flatMap((block) => [block, ...block.statements, ...(block.blocks ?? [])])) {
    expect(reference).toMatch(new RegExp(`\`${keyword}[\` :]`));
  }
});
