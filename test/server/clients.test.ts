import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { LSPErrorCodes } from "vscode-languageserver";
import { folderWith, ROOT } from "../support/folders.ts";
import { EVERYWHERE } from "../support/lsp-client.ts";
import { BANK, endlessSpec, SIMPLE } from "../support/specs.ts";
import { sweep } from "../support/sweep.ts";
import { BROKEN, editorWith } from "./support.ts";

test("a client with no capabilities gets only what every client understands", async () => {
  const { client, open } = await editorWith({ capabilities: {} });
  const spec = open(BROKEN);
  await spec.solve();
  const onLine = spec.diagnostics().find(({ range }) => range.start.line === 11);
  expect(onLine).not.toHaveProperty("relatedInformation");
  expect(onLine.message).toContain("In form Short, this line conflicts with line 13.");
  for (const piece of ["Short", "frequency"]) {
    const { contents } = await spec.ask("hover", { position: spec.at(piece) });
    expect(contents).toEqual({ kind: "plaintext", value: expect.not.stringMatching(/\*\*|```/) });
  }
  expect(await spec.ask("documentSymbol")).toContainEqual(
    expect.objectContaining({ name: "content", containerName: "items", location: expect.anything() }),
  );
  const items = await spec.ask("completion", { position: spec.at("form") });
  expect(items.length).toBeGreaterThan(0);
  expect(items.filter(({ insertTextFormat }) => insertTextFormat === 2)).toEqual([]);
  await client.connection.sendRequest("workspace/executeCommand", (await spec.actions("Short"))[0]);
  expect(client.all("window/showMessage")[0].message).toMatch(/Make this change at line 1[23]: Change to/);
  spec.edit(SIMPLE);
  await spec.reaches(/^ready/);
  await client.connection.sendRequest("workspace/executeCommand", (await spec.ask("codeLens"))[0].command);
  expect(client.all("window/showMessage")[1].message).toBe("Optimal: cost 5.500.");
  expect(new Set(client.received.map(({ method }) => method))).toEqual(
    new Set(["textDocument/publishDiagnostics", "ibd/status", "window/showMessage"]),
  );
});

test.each([
  ["lists none", undefined, 12],
  ["lists that of a level", { valueSet: [12, 20] }, 20],
  ["lists nothing like it", { valueSet: [1] }, undefined],
])("a completion has only a kind that the client knows, when it %s", async (_, completionItemKind, kind) => {
  const { open } = await editorWith({ capabilities: { textDocument: { completion: { completionItemKind } } } });
  const spec = open("items { x: p, q }\nform A { count where x = p: 1 }\n");
  const items = await spec.ask("completion", { position: spec.at("p: 1") });
  expect(items.find(({ label }) => label === "q").kind).toBe(kind);
});

test("a fix that is a command is applied through applyEdit, unless the text has changed", async () => {
  const { client, open } = await editorWith({ capabilities: { workspace: { applyEdit: true } } });
  const spec = open(BROKEN);
  await spec.solve();
  const [command] = await spec.actions("Short");
  await client.connection.sendRequest("workspace/executeCommand", command);
  spec.apply(client.all("workspace/applyEdit")[0].edit);
  await spec.reaches(/^ready/);
  await client.connection.sendRequest("workspace/executeCommand", command);
  expect(client.all("workspace/applyEdit")).toHaveLength(1);
});

test("an untitled spec reads banks from the workspace, and without one says to save", async () => {
  const rootUri = pathToFileURL(folderWith({ "bank.csv": BANK })).href;
  const inWorkspace = (await editorWith({ rootUri })).client.open("untitled:Untitled-1", SIMPLE);
  expect((await inWorkspace.solve()).status).toBe("optimal");
  const alone = (await editorWith()).client.open("untitled:Untitled-1", SIMPLE);
  await alone.reaches(/^invalid/);
  expect(alone.diagnostics()[0].message).toContain("until it is saved");
});

test.each([
  ["shutdown and exit", 0],
  ["exit alone", 1],
  ["the end of input", 1],
])("during a solve, %s ends the server", async (way, status) => {
  const { client, open } = await editorWith();
  await open(endlessSpec()).reaches(/^solving/);
  if (way.includes("shutdown")) await client.connection.sendRequest("shutdown");
  if (way.includes("exit")) await client.connection.sendNotification("exit");
  else client.child.stdin.end();
  expect(await client.exited).toBe(status);
});

const EXAMPLES = readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".ibd"));

test.each(EXAMPLES)("no prefix of %s makes a request fail", async (name) => {
  const path = join(ROOT, "examples", name);
  const text = readFileSync(path, "utf8");
  const { client, folder } = await editorWith({ initializationOptions: { timeLimit: 0.001 } });
  const spec = client.open(pathToFileURL(path).href, "");
  // Declining to rename, with a reason, is an answer.
  const orRefusal = (asked) => asked.catch((error) => expect(error.code).toBe(LSPErrorCodes.RequestFailed));
  // A long example is sampled more thinly, since each of its prefixes also takes longer.
  const stride = text.length > 2500 ? sweep(71, 7) : sweep(23, 1);
  for (let length = text.length % stride; length <= text.length; length += stride) {
    spec.edit(text.slice(0, length));
    const position = spec.at("", length);
    await Promise.all([
      ...["hover", "completion", "definition"].map((method) => spec.ask(method, { position })),
      ...["documentSymbol", "foldingRange", "semanticTokens/full", "codeLens"].map((method) => spec.ask(method)),
      spec.ask("references", { position, context: { includeDeclaration: true } }),
      spec.ask("formatting", { options: { tabSize: 2, insertSpaces: true } }),
      spec.ask("inlayHint", { range: EVERYWHERE }),
      spec.ask("codeAction", { range: EVERYWHERE, context: { diagnostics: [] } }),
      orRefusal(spec.ask("prepareRename", { position })),
      orRefusal(spec.ask("rename", { position, newName: "other" })),
      spec.solve().then(({ summary }) => expect(summary).not.toContain("failed")),
      client.connection.sendRequest("ibd/export", { uri: spec.uri, path: join(folder, "out.json") }),
    ]);
  }
  expect(client.all("window/logMessage")).toEqual([]);
  expect(spec.diagnostics().filter(({ severity }) => severity === 1)).toEqual([]);
});
