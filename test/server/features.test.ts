import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver";
import { BANK, endlessSpec, SIMPLE } from "../support/specs.ts";
import { BROKEN, editorWith, PATIENTLY } from "./support.ts";

const linesOf = (diagnostics) => diagnostics.map(({ range }) => range.start.line + 1);
const conflictsOf = (spec) => spec.diagnostics().filter(({ code }) => code === "infeasible");

test("a conflict is an error on the form and on each line, linked, and each quick fix mends it", async () => {
  const { open } = await editorWith();
  const spec = open(BROKEN);
  await spec.solve();
  const conflicts = conflictsOf(spec);
  expect(linesOf(conflicts)).toEqual([10, 12, 13]);
  expect(
    conflicts.map(({ relatedInformation }) => linesOf(relatedInformation.map(({ location }) => location))),
  ).toEqual([
    [12, 13],
    [10, 13],
    [10, 12],
  ]);
  expect(await spec.hover("Short")).toMatch(/Cannot be built[\s\S]*```ibd\nlength: 5 {2}\/\/ line 12\ncount per/);
  const actions = await spec.actions("Short");
  expect(actions).toHaveLength(2);
  expect((await spec.actions("length")).map(({ edit }) => edit)).toEqual(actions.map(({ edit }) => edit));
  for (const { edit } of actions) {
    spec.edit(BROKEN);
    spec.apply(edit);
    await spec.reaches(/^ready/);
    expect(conflictsOf(spec)).toEqual([]);
  }
});

test("an inherited line names the form, is overridden in the child, and an inherited conflict is told once", async () => {
  const { open } = await editorWith();
  const spec = open(`${SIMPLE}form Tiny extends Short {\n  length: 3\n}\nform Heir extends Tiny {\n}\n`);
  await spec.solve();
  expect(linesOf(conflictsOf(spec))).toEqual([15, 13, 16]);
  expect(conflictsOf(spec)[1].message).toContain("In form Tiny, which inherits it, this line conflicts with line 16.");
  expect(await spec.lenses()).toEqual([
    "Optimal: cost 5.500 for 2 copies of 5 items",
    "Cannot be built",
    "Cannot be built: it inherits the conflict of Tiny",
  ]);
  spec.edit(`${spec.text().replace("items {", "items { // A comment moves every offset.")}`);
  spec.apply((await spec.actions("count per")).find(({ title }) => title.startsWith("Add")).edit);
  expect(spec.text()).toContain("  length: 3\n  count per content: at least 1\n}");
  await spec.reaches(/^ready/);
});

test("hovers and hints give the cost, the make-up, achieved values, savings and bank counts", async () => {
  const spec = (await editorWith()).open(SIMPLE);
  await spec.reaches(/^ready Optimal: cost 5.500/);
  expect(await spec.hints()).toEqual(["→ 5", "→ 2 to 3"]);
  expect(await spec.hover("Short")).toContain("content: Algebra (3), Geometry (2)");
  expect(await spec.hover("content")).toContain("- Algebra: 4 items in old\n- Geometry: 1 item in old");
  // Without the line, each of the two copies swaps two Geometry items at 1 for Algebra items at 1/4.
  await expect.poll(() => spec.hover("count per"), PATIENTLY).toContain("Binds: dropping the line saves 3.");
  expect(await spec.hover("count per")).toContain("Easing it to at least 1 saves 1.500.");
});

test("a spelling has a quick fix, and a broken spec still completes the columns of its bank", async () => {
  const spec = (await editorWith()).open(SIMPLE.replace("per content", "per contnet"));
  spec.apply((await spec.actions("contnet"))[0].edit);
  expect(spec.text()).toBe(SIMPLE);
  spec.edit(SIMPLE.replace('"bank.csv"', '"bank.csv"\n  only: content = '));
  const labels = async () => (await spec.ask("completion", { position: spec.at("= ", 2) })).map(({ label }) => label);
  await expect.poll(labels, PATIENTLY).toContain("Poetry");
});

test("the author's text is not Markdown", async () => {
  const text = 'items {\n  kind: "[a](b)", "<img>", "**c**", "```"\n}\nform F {\n  length: 1\n  count per kind: 1\n}\n';
  const spec = (await editorWith()).open(text);
  await spec.solve();
  expect(await spec.hover("kind")).toContain("- \\[a\\](b)\n- \\<img\\>\n- \\*\\*c\\*\\*\n- \\`\\`\\`");
  spec.edit(text.replace("count per kind: 1", 'count where kind = "```": 2'));
  await spec.solve();
  expect(await spec.hover("F {")).toMatch(/\n````ibd\n[^`]*"```"[^`]*\n````\n/);
});

test("what is provisional says so, and cancelling a solve gives the best so far", async () => {
  const { client, open } = await editorWith({ initializationOptions: { gap: "0%", timeLimit: 600 } });
  const spec = open(endlessSpec());
  const source = new CancellationTokenSource();
  const solving = spec.solve({ workDoneToken: "work" }, source.token);
  await spec.reaches(/^solving.*Provisional: cost/);
  expect((await spec.lenses())[0]).toMatch(/^Provisional: cost/);
  expect((await spec.hints())[0]).toMatch(/^provisional: /);
  expect(await spec.hover("count per")).toMatch(/\(provisional\)[\s\S]*Still working out/);
  source.cancel();
  const response = await solving;
  expect(response).toMatchObject({ status: "feasible", version: 1, summary: expect.stringContaining("stopped") });
  expect(response.page).toContain('<script nonce="abc">');
  expect((await spec.lenses())[0]).toMatch(/^Feasible: cost/);
  expect(await spec.hover("Endless")).toContain("not proved the cheapest");
  const kinds = client.all("$/progress").map(({ value }) => value.kind);
  expect([kinds[0], kinds.at(-1)]).toEqual(["begin", "end"]);
  // The title says that already.
  expect(client.all("$/progress").filter(({ value }) => /solving/i.test(value.message))).toEqual([]);
  expect(client.all("ibd/preview")).toEqual([]);

  const again = spec.solve({ workDoneToken: "more" });
  await spec.reaches(/^solving.*Provisional: cost/);
  client.connection.sendNotification("window/workDoneProgress/cancel", { token: "more" });
  expect((await again).status).toBe("feasible");
});

test("new settings take effect, and a bad one is named", async () => {
  const { client, open } = await editorWith({ initializationOptions: { gap: "0%", timeLimit: 600 } });
  const solving = open(endlessSpec()).solve();
  const settings = { ibd: { gap: "wide", timeLimit: 0.05 } };
  client.connection.sendNotification("workspace/didChangeConfiguration", { settings });
  expect((await solving).summary).toContain("The time ran out");
  expect(client.all("window/showMessage")[0].message).toContain('ibd.gap cannot be "wide"');
});

test("export writes the result of the latest text, but not over a bank or from a spec with errors", async () => {
  const { client, folder, open } = await editorWith();
  const spec = open(BROKEN);
  const save = (name) => client.connection.sendRequest("ibd/export", { uri: spec.uri, path: join(folder, name) });
  spec.edit(SIMPLE);
  expect(await save("out.json")).toEqual({});
  expect(JSON.parse(readFileSync(join(folder, "out.json"), "utf8")).cost).toBe(5.5);
  expect((await save("bank.csv")).problem).toContain("a file that the spec reads");
  expect(readFileSync(join(folder, "bank.csv"), "utf8")).toBe(BANK);
  spec.edit("form {");
  expect((await save("out.json")).problem).toContain("Nothing was solved");
});
