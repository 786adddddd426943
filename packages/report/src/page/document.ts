import { verdictOf } from "../summary.ts";
import { html } from "./html.ts";
import type { PageHost, Report } from "./index.ts";

export async function renderDocument(report: Report, _host: PageHost): Promise<string> {
  return html`<!doctype html><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'none'"><h1>${report.title}</h1><p>${verdictOf(report.result)}</p>`
    .markup;
}
