export { formatLevel } from "./cells.ts";
export { renderDiagnostics, type SpecSource } from "./diagnostics.ts";
export { renderJson } from "./json.ts";
export { type ModelFormat, renderModel } from "./model/index.ts";
export { formatAchieved, formatCost, formatGap } from "./numbers.ts";
export { type PageHost, type Report, renderPage } from "./page/index.ts";
export { renderProgress } from "./progress.ts";
export { renderResult } from "./terminal.ts";
export { counted, listed, neutralise, type Style } from "./text.ts";
