import { expect, test } from "vitest";
import { openSession } from "./session.ts";

const SPEC = `items {
  topic: algebra, geometry
  a: 0.8 to 2 step 0.4
  b: -2 to 2 step 1
}

panel Maths {
  stages: 1, 2, 3
  cuts 2: 0
  cuts 3: -0.5, 0.5
  each module { length: 6 }
  module 1A { information at 0: at least 2 }
  each route {
    count per topic: at least 10
  }
  sem at -1: at most 0.45
  sem at 1: at most 0.45
}
`;

test("a panel's conflict is mended, and its routing and precision are shown", async () => {
  const { editor } = await openSession({ files: { "panel.ibd": SPEC } });
  await editor.open("panel.ibd");
  await editor.lens("The panel cannot be built").waitFor();
  await editor.goTo("count per topic");
  await editor.quickFix("at least 9");
  await editor.lens("cost 36 for 36 items").waitFor();
  await editor.goTo("cuts 3");
  expect(await editor.hover("By the raw score so far")).toContain("After 1A-2B");
  await editor.goTo("Maths");
  expect(await editor.hover("Precision")).toMatch(/3A \d+%, 3B \d+%, 3C \d+%/);
  await editor.screenshot("multistage-panel");
});
