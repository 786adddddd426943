import { expect, test } from "vitest";
import { editorWith } from "./support.ts";

const SETS = `items { skill: gist, detail }
stimuli { genre: story, report, poem }
bank old { file: "passages.csv" }
stimulus cost { frequency: old }
form Reading {
  length: 8
  discrete: 1
  stimuli {
    count: 2
    count per genre where genre != poem: 1
  }
  each set {
    count: 3 to 4
  }
  each set where genre = report {
    count where skill = detail: 4
  }
  each set where genre = poem {
    count where skill = gist: 1
  }
}
`;
const FILES = { "passages.csv": "id,genre\n1,story\n2,story\n3,report\n4,poem\n" };

test("hints and hovers show what each set achieves", async () => {
  const spec = (await editorWith({}, FILES)).open(SETS);
  await spec.solve();
  expect(await spec.hints()).toEqual(["→ 8", "→ 1", "→ 2", "→ 1", "→ 3 to 4", "→ 4", "→ applies to no set"]);
  const sizes = await spec.hover("3 to 4");
  expect(sizes).toMatch(/- Set \d \(story\): 3/);
  expect(sizes).toMatch(/- Set \d \(report\): 4/);
  expect(await spec.hover("Reading")).toMatch(/Set \d \(report\): 4 items[\s\S]*In no set: 1 item/);
  expect(await spec.hover("genre")).toContain("- story: 2 stimuli in old\n- report: 1 stimulus in old");
});

test("a conflict inside a set is shown on its lines, and each quick fix mends it", async () => {
  const broken = SETS.replace("detail: 4", "detail: 5");
  const spec = (await editorWith({}, FILES)).open(broken);
  await spec.solve();
  expect(await spec.hover("Reading")).toContain("detail: 5  // line 16, in each set where genre = report");
  const actions = await spec.actions("Reading");
  expect(actions.length).toBeGreaterThan(0);
  for (const { edit } of actions) {
    spec.edit(broken);
    spec.apply(edit);
    await spec.reaches(/^ready/);
    expect(spec.diagnostics().filter(({ severity }) => severity === 1)).toEqual([]);
  }
});
