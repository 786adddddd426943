export { renderDiagnostics, type SpecSource } from "./diagnostics.ts";
export { renderJson } from "./json.ts";
export { type PageHost, type Report, renderPage } from "./page/index.ts";
export { renderProgress } from "./progress.ts";
export { renderResult } from "./terminal.ts";
export { neutralise, type Style } from "./text.ts";
