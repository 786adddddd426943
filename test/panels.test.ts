import { existsSync } from "node:fs";
import { join } from "node:path";
import { solve, solveFile } from "@ibd/cli";
import { describe, expect, test } from "vitest";
import { expectNoTrouble } from "./support/agreement.ts";
import { ibd } from "./support/command.ts";
import { simulateExaminees } from "./support/examinees.ts";
import { folderWith, ROOT } from "./support/folders.ts";
import { Random } from "./support/random.ts";

const SHARED = join(ROOT, "../shared");
const EXAMINEES = 12_000;

/** Stops at the first blueprint that is good enough. */
function stopping(isEnough = ({ cost }) => cost !== null) {
  const controller = new AbortController();
  return {
    timeLimit: 60,
    signal: controller.signal,
    onProgress: (progress) => isEnough(progress) && controller.abort(),
  };
}

/** Each tolerance is about four standard errors of the simulation. */
function expectSimulationToAgree(result, copy, itemOf) {
  const panel = result.panels[copy - 1];
  const modules = Object.fromEntries(
    result.forms
      .filter((form) => form.copy === copy)
      .map(({ name, items }) => [name.slice(-2), items.flatMap((entry) => Array(entry.count).fill(itemOf(entry)))]),
  );
  const { cuts } = panel.stages[1];
  const { taken } = simulateExaminees(modules, cuts, EXAMINEES);
  for (const [name, share] of Object.entries({ ...panel.shares.modules, ...panel.shares.routes }))
    expect(Math.abs((taken[name] ?? 0) - share), name).toBeLessThan(0.018);
  for (const exact of panel.precision.filter(({ theta }) => [-2, 0, 1].includes(theta))) {
    const simulated = simulateExaminees(modules, cuts, EXAMINEES, exact.theta);
    expect(Math.abs(simulated.mean - exact.mean) / exact.sd, `mean at ${exact.theta}`).toBeLessThan(0.04);
    expect(Math.abs(simulated.sd / exact.sd - 1), `sd at ${exact.theta}`).toBeLessThan(0.05);
    expect(Math.abs(simulated.sem / exact.sem - 1), `sem at ${exact.theta}`).toBeLessThan(0.006);
  }
}

const middle = ([low, high]) => (low + high) / 2;

describe("a panel's own precision", () => {
  const spec = (lines, blueprint = "") => `irt { scale: 1.7 }
items {
  a: 0.5 to 1.5 step 0.5
  b: -2.25 to 2.25 step 0.5
  c: fixed 0.2
}
cost { times where a > 1: 2 }
${blueprint}
panel P {
  copies: 2
  stages: 1, 3, 3
  cuts: -0.5, 0.5
  each module { length: 5 }
  ${lines}
}`;
  const semAt = (panel, theta) => panel.precision.find((entry) => entry.theta === theta).sem;
  const LINES = "sem at -1: at most 0.45\nsem at 1: 0.43 to 0.45";

  test.each(["", "blueprint { reuse: 2 }"])(
    "is met under the true routing, and is not called optimal: %j",
    async (blueprint) => {
      const result = await solve(spec(LINES, blueprint), stopping());
      expectNoTrouble(result);
      expect(result.status).toBe("feasible");
      expect(result.bound).toBeLessThanOrEqual(result.routedBound);
      expect(result.routedBound).toBeLessThanOrEqual(result.cost);
      for (const panel of result.panels) {
        expect(semAt(panel, -1)).toBeLessThanOrEqual(0.45);
        expect(Math.abs(semAt(panel, 1) - 0.44)).toBeLessThanOrEqual(0.01);
      }
      expectSimulationToAgree(result, 2, ({ cell }) => ({
        slope: 1.7 * middle(cell.a),
        thresholds: [middle(cell.b)],
        guess: 0.2,
      }));
    },
  );

  test("is optimal where the cheapest items meet it anyway", async () => {
    expect(await solve(spec("sem at 0: at most 0.7"))).toMatchObject({ status: "optimal", cost: 70, bound: 70 });
  });

  test("is infeasible only if no route could reach it", async () => {
    // Fifteen of the best items give an information of about 11.4 there, which is a standard error of 0.296.
    const refuted = await solve(spec("sem at 0: at most 0.29"), { timeLimit: 1.5 });
    expect(refuted.status).toBe("infeasible");
    expect(refuted.diagnostics.find(({ code }) => code === "infeasible").message).toContain("Panel P cannot be built");
    // Each can be reached by some route, but not both by a panel.
    const open = await solve(spec("sem at -2: at most 0.3\nsem at 2: at most 0.3"), { timeLimit: 1 });
    expect(open.status).toBe("unknown");
    expect(open.diagnostics.map(({ code }) => code)).toContain("precision-not-reached");
  });

  test("is infeasible if two lines at one ability contradict each other", async () => {
    const result = await solve(spec("sem at 0: at most 0.5\ninformation at 0: at most 3"), { timeLimit: 1.5 });
    expect(result.status).toBe("infeasible");
  });

  test("blames a budget that is too small for it", async () => {
    const text = `items {\na: 0.5 to 2.5 step 1\nb: -0.5 to 0.5 step 1\n}
cost { times where a > 1.5: 3 }
blueprint { budget: 7 }
panel P {\nstages: 1, 2\ncuts: 0\neach module { length: 2 }\ninformation at 0: at least 3\n}`;
    const [conflict] = (await solve(text, { timeLimit: 5 })).conflicts;
    expect(conflict.message).toBe("Every blueprint costs more than the budget of 7.");
  });

  test("can be a goal", async () => {
    const text = spec("maximise information at 1", "blueprint { budget: 200 }");
    const result = await solve(
      text,
      stopping(({ goal }) => goal > 9),
    );
    expect(result.goal.value).toBeGreaterThan(9);
    expect(result.goal.value).toBeCloseTo(Math.min(...result.panels.map((panel) => semAt(panel, 1) ** -2)), 6);
  });
});

test("simulated examinees confirm a panel of polytomous and guessable items from stock", async () => {
  const random = new Random(5);
  const bank = random.many(60, (place) => {
    const b = random.decimal(-2, 2);
    const thresholds = place % 3 === 0 ? [b, b + 0.75] : [b];
    return { id: `I${place}`, slope: random.decimal(0.8, 2), thresholds, guess: thresholds.length > 1 ? 0 : 0.15 };
  });
  const rows = bank.map(({ id, slope, thresholds: [first, second], guess }) =>
    (second === undefined
      ? [id, "3PL", slope, first, guess, "", ""]
      : [id, "GPCM", slope, "", "", first, second]
    ).join(),
  );
  const text = `irt { scale: 1 }
bank held {
  file: "bank.csv"
  thresholds: t1, t2
}
blueprint { stock: held }
panel P {
  stages: 1, 3, 3
  cuts: -0.6, 0.4
  each module {
    length: 5
    count where points = 2: 1 to 2
    information at 0: at least 2
  }
  module 2A { shift: -1 }
  module 3C { shift: 1 }
}`;
  const result = await solve(text, {
    directory: folderWith({ "bank.csv": ["id,model,a,b,c,t1,t2", ...rows].join("\n") }),
  });
  expectNoTrouble(result);
  expect(result.status, JSON.stringify(result.diagnostics)).toBe("optimal");
  expectSimulationToAgree(result, 1, (entry) => bank.find(({ id }) => id === entry.id));
});

test("an estimate that is exactly on a cut leads to the easier module", async () => {
  const result = await solve(`items { b: -0.5 to 0.5 step 1 }
panel P {
  stages: 1, 2
  cuts: 0
  each module { length: 4 }
}`);
  expect(result.panels[0].routing).toEqual([
    { after: ["1A"], lowest: 0, highest: 2, next: "2A" },
    { after: ["1A"], lowest: 3, highest: 4, next: "2B" },
  ]);
  // Of the 16 ways to answer four such items at ability 0, five have three or more right.
  expect(result.panels[0].precision.find(({ theta }) => theta === 0).modules["2B"]).toBeCloseTo(5 / 16, 12);
});

test("a module takes no item that only another module includes", async () => {
  const text = `irt { scale: 1 }
bank held { file: "bank.csv" }
blueprint { stock: held }
panel P {
  stages: 1, 2
  cuts: 0
  each module { length: 1 }
  module 2A { include: first }
  each route { mean b: at least 0 }
}`;
  const directory = folderWith({ "bank.csv": "id,b\nfirst,1\nsecond,0\nlow,-3\nthird,0.5\n" });
  const { forms } = await solve(text, { directory });
  expect(forms.map(({ items }) => items[0].id).sort()).toEqual(["first", "second", "third"]);
});

test("a conflict names its module, or the routes", async () => {
  const spec = (block) =>
    `items { topic: X, Y }\npanel P {\nstages: 1, 2\ncuts: 0\neach module { length: 3 }\n${block}\n}`;
  const ofModule = await solve(spec("module 2B { count per topic: 2 }"));
  expect(ofModule.conflicts).toMatchObject([{ form: "P 2B", lines: [5, 6] }]);
  const ofRoutes = await solve(spec("each route { count per topic: at least 4 }"));
  expect(ofRoutes.conflicts).toMatchObject([
    { form: null, blocks: [{ block: "each module" }, { block: "each route" }], minimal: true },
  ]);
  expect(ofRoutes.conflicts[0].message).toContain("route");
});

describe("a conflict across modules", () => {
  const spec = (lines) => `irt { scale: 1 }
bank held { file: "bank.csv" }
blueprint { stock: held }
panel P {\nstages: 1, 2\ncuts: 0\n${lines}\n}`;
  const TOO_LONG = spec("each module { length: 1 }\neach route { count where b > -9: 3 }");
  const folder = () => folderWith({ "bank.csv": "id,b\nA,0\nB,1\nC,2\nD,1\nE,0\n", "spec.ibd": TOO_LONG });

  test("keeps `ibd check` from saying that the panel can be built", async () => {
    const { stdout } = await ibd(folder(), ["check", "spec.ibd"]);
    expect(stdout).toContain("Panel P: each module can be built by itself");
  });

  test("is not put down to the stock running dry", async () => {
    const { conflicts } = await solve(TOO_LONG, { directory: folder() });
    expect(conflicts[0].message).not.toContain("runs dry");
  });

  test("says why every module cannot include one item", async () => {
    const { conflicts } = await solve(spec("each module { include: A }"), { directory: folder() });
    expect(conflicts[0].message).toContain("No item may be twice on a route.");
  });
});

const READING = `bank pool {
  file: "reading_itempool.csv"
  column id: item_id
  column enemies: enemy_item
}
blueprint { stock: pool }
panel Reading {
  copies: 3
  stages: 1, 3, 3
  cuts: -0.5, 0.5
  each module {
    length: 12
    stimuli { count: 2 }
    each set { count: 4 to 8 }
    count per content: 2 to 4
  }
  module 1A { information at 0: at least 2 }
  module 2A { information at -1: at least 2 }
  module 2C { information at 1: at least 2 }
  module 3A { information at -1: at least 2 }
  module 3C { information at 1: at least 2 }
  each route {
    count per content: 7 to 11
    count where itemtype = TEI: 2 to 6
    mean time: 110 to 130
    stimuli { count per stimulus_type: 2 to 4 }
  }
}`;

describe.skipIf(!existsSync(join(SHARED, "cases/panels")))("the shared panels", () => {
  test("the published one has irtQ's precision", async () => {
    const { panels } = await solveFile(join(SHARED, "cases/panels/published.ibd"));
    const some = panels[0].precision.filter(({ theta }) => Number.isInteger(theta) && Math.abs(theta) < 3);
    const near = (values) => values.map((value) => expect.closeTo(value, 4));
    expect(some.map(({ mean }) => mean)).toEqual(near([-2.16611, -1.00239, -0.00209, 1.01529, 2.279]));
    expect(some.map(({ sd }) => sd)).toEqual(near([0.64723, 0.29131, 0.26339, 0.29251, 0.94587]));
  });

  test("the designed one comes within 3% of its round's bound, and simulated examinees confirm it", async () => {
    const isNear = ({ cost, routedBound }) => cost !== null && cost <= 1.03 * routedBound;
    const result = await solveFile(join(SHARED, "cases/panels/design.ibd"), stopping(isNear));
    expect(result.cost).toBeLessThanOrEqual(1.03 * result.routedBound);
    expectSimulationToAgree(result, 1, ({ cell }) => ({
      slope: 1.7 * middle(cell.a),
      thresholds: [middle(cell.b)],
      guess: 0.17,
    }));
  });

  test("three panels come from mstATA's bank, with its stimuli and enemies", async () => {
    const result = await solve(READING, { directory: join(SHARED, "data/mstata"), timeLimit: 60 });
    expect(result).toMatchObject({ status: "optimal", cost: 0 });
    expect(new Set(result.forms.flatMap(({ items }) => items.map(({ id }) => id))).size).toBe(3 * 7 * 12);
    expect(new Set(result.forms.flatMap(({ sets }) => sets.map(({ stimulus }) => stimulus.id))).size).toBe(3 * 7 * 2);
    expect(result.blueprint.columnRules).not.toEqual([]);
  });
});
