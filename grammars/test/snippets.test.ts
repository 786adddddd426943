import { readSpec } from "@ibd/language";
import { expect, test } from "vitest";
import snippets from "../snippets.json";

/** What the editor inserts when the author accepts every default. */
function expand({ body }) {
  return body
    .join("\n")
    .replace(/\$\{\d+:([^}]*)\}|\$\{\d+\|([^,|]*)[^}]*\}|\$\d+/g, (_, text, choice) => text ?? choice ?? "");
}

const { "Whole spec": whole, ...parts } = snippets;
const texts = Object.values(parts).map(expand);

test("the whole-spec snippet reads without a diagnostic", () => {
  const { spec, diagnostics } = readSpec(expand(whole));
  expect(diagnostics).toEqual([]);
  expect(spec.forms).toHaveLength(1);
});

test("the other snippets together make a spec with no diagnostic", () => {
  const blocks = texts.filter((text) => text.endsWith("}"));
  const lines = texts.filter((text) => !text.endsWith("}"));
  const { spec, diagnostics } = readSpec([...blocks, "form Lines extends Standard {", ...lines, "}"].join("\n"));
  expect(diagnostics).toEqual([]);
  const names = new Set(spec.forms.map((form) => (form.module?.panel ?? form).name));
  expect([...names]).toEqual(["Standard", "Hard", "Reading", "Lines", "Adaptive"]);
});
