import { expect, test } from "vitest";
import { editorWith, PATIENTLY } from "./support.ts";

const ITEMS = "items {\n  topic: x, y\n  b: -1 to 1 step 1\n}\n";

test("hints and hovers give standard errors", async () => {
  const lines = "sem at 0: at most 0.3\ncount where topic = y: 0\nsem at 0 per topic: at least 0.1";
  const spec = (await editorWith()).open(`${ITEMS}form F {\n${lines}\n}\n`);
  await spec.solve();
  expect(await spec.hints()).toEqual(["→ 0.298", "→ 0", "→ 0.298 to no information"]);
  await expect.poll(() => spec.hover("at most 0.3"), PATIENTLY).toContain("Easing it to at most 0.315 saves 5");
});

test("with confidence, no line is said to save anything", async () => {
  const spec = (await editorWith()).open(`${ITEMS}blueprint { confidence: 90% }\nform F { sem at 0: at most 0.5 }\n`);
  await spec.solve();
  expect(await spec.hover("at most 0.5")).toContain("what easing a line saves is not worked out");
  expect((await spec.lenses())[0]).toMatch(/^Optimal|^Feasible: .*, with margins for confidence$/);
});
