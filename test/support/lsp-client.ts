// A small editor that drives the built `ibd lsp --stdio`, for tests and benchmarks.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

export const FULL_CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    completion: { completionItem: { snippetSupport: true } },
    publishDiagnostics: { relatedInformation: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    rename: { prepareSupport: true },
  },
  workspace: { applyEdit: true, inlayHint: { refreshSupport: true }, codeLens: { refreshSupport: true } },
};

export const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 100_000, character: 0 } };

export async function startClient(program, { capabilities = FULL_CAPABILITIES, nodeFlags = [], ...initial } = {}) {
  const child = spawn(process.execPath, [...nodeFlags, program, "lsp", "--stdio"], { stdio: ["pipe", "pipe", 2] });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const events = new EventEmitter().setMaxListeners(0);
  /** Every notification and request from the server. */
  const received = [];
  const record = (method, params) => {
    received.push({ method, params });
    events.emit("message");
  };
  connection.onNotification(record);
  connection.onUnhandledProgress((params) => record("$/progress", params));
  connection.onRequest((method, params) => {
    record(method, params);
    return method === "workspace/applyEdit" ? { applied: true } : null;
  });
  connection.listen();
  const exited = once(child, "exit").then(([status]) => {
    connection.dispose();
    return status;
  });
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities, ...initial });
  await connection.sendNotification("initialized", {});

  const all = (method) => received.filter((entry) => entry.method === method).map(({ params }) => params);
  async function until(find) {
    const signal = AbortSignal.timeout(60_000);
    while (!find()) await once(events, "message", { signal });
    return find();
  }

  function open(uri, text) {
    let document = TextDocument.create(uri, "ibd", 1, text);
    connection.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId: "ibd", version: 1, text } });
    const latest = (method) =>
      received.findLast(
        (entry) => entry.method === method && entry.params.uri === uri && entry.params.version === document.version,
      )?.params;
    const spec = {
      uri,
      text: () => document.getText(),
      version: () => document.version,
      at: (piece, shift = 0) => {
        if (!spec.text().includes(piece)) throw new Error(`The text has no "${piece}".`);
        return document.positionAt(spec.text().indexOf(piece) + shift);
      },
      edit(text) {
        document = TextDocument.create(uri, "ibd", document.version + 1, text);
        const textDocument = { uri, version: document.version };
        connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
      },
      apply: (edit) => spec.edit(TextDocument.applyEdits(document, edit.changes[uri])),
      close: () => connection.sendNotification("textDocument/didClose", { textDocument: { uri } }),
      ask: (method, params = {}) =>
        connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params }),
      hover: async (piece, shift) => (await spec.ask("hover", { position: spec.at(piece, shift) })).contents.value,
      lenses: async () => (await spec.ask("codeLens")).map(({ command }) => command.title),
      hints: async () => (await spec.ask("inlayHint", { range: EVERYWHERE })).map(({ label }) => label),
      actions: (piece) =>
        spec.ask("codeAction", { range: { start: spec.at(piece), end: spec.at(piece) }, context: { diagnostics: [] } }),
      diagnostics: () => latest("textDocument/publishDiagnostics")?.diagnostics,
      /** Waits until the present text has a status whose state and text match. */
      reaches: (pattern) =>
        until(() => {
          const status = latest("ibd/status");
          return status && pattern.test(`${status.state} ${status.text}`) && status;
        }),
      solve: (params = {}, ...token) => connection.sendRequest("ibd/solve", { uri, nonce: "abc", ...params }, ...token),
    };
    return spec;
  }

  return { child, connection, exited, received, all, until, open };
}
