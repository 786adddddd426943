import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readSpec } from "../src/index.ts";

const cases = new URL("../../../../shared/cases/", import.meta.url);
const specsIn = (folder) =>
  readdirSync(new URL(folder, cases))
    .filter((name) => name.endsWith(".ibd"))
    .map((name) => `${folder}/${name}`);
const read = (path) => readSpec(readFileSync(new URL(path, cases), "utf8"));

describe.skipIf(!existsSync(cases))("the shared cases", () => {
  test("those in the core language have no diagnostic", () => {
    const sections = ["a", "b", "c", "a-sets"].map((name) => `paper-size/section-${name}.ibd`);
    const paths = [...specsIn("real"), ...specsIn("conflicts"), ...specsIn("sets"), ...sections];
    expect(paths.length).toBeGreaterThan(sections.length);
    for (const path of paths) {
      const { spec, diagnostics } = read(path);
      expect(diagnostics, path).toEqual([]);
      expect(spec.forms.length, path).toBeGreaterThan(0);
    }
  });

  test("those with a blueprint block have none either", () => {
    for (const path of specsIn("management")) {
      const { spec, diagnostics } = read(path);
      expect(diagnostics, path).toEqual([]);
      expect(spec.blueprint, path).toBeDefined();
    }
  });
});
