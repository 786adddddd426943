// The tasks besides designing a bank. They share one VS Code, since starting it takes longer than they do.
import { expect, test } from "vitest";
import { examples, openSession } from "./session.ts";

const TASKS = [
  { name: "assembly", lens: /^(Optimal|Feasible):.goal/, answer: "Forms", figure: "Goal" },
  { name: "order", lens: /^Order:/, answer: "What to write", figure: "Chance of success" },
  { name: "panel", lens: /^Built:.2.copies.of.6.modules/, answer: "Panels", figure: "Panels built" },
];

test("an assembly with a goal, an order and a panel each lead with their answer, in both themes", async () => {
  const { editor } = await openSession({
    files: examples(...TASKS.map(({ name }) => `${name}.ibd`), "simulated-mathematics.csv", "simulated-years.csv"),
    settings: { "workbench.colorTheme": "Default Light Modern" },
  });
  for (const { name, lens, answer, figure } of TASKS) {
    await editor.open(`${name}.ibd`);
    await editor.run("IBD: Solve Blueprint");
    await editor.panel.locator(".totals").getByText(figure, { exact: true }).waitFor();
    await editor.notification("Solving").waitFor({ state: "hidden" });
    await editor.lens(lens).waitFor();
    expect(await editor.panel.locator("h2").first().innerText()).toBe(answer);
    expect(await editor.errors.count()).toBe(0);
    await editor.screenshotInBothThemes(name);
    await editor.run("View: Close All Editors");
  }
});
