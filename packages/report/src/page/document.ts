import { nameKind } from "../order.ts";
import { isAssembly } from "../work.ts";
import { Html, html } from "./html.ts";
import { type Page, type PageHost, pageOf, type Report, type Section } from "./page.ts";
import { SCRIPT } from "./script.ts";
import { comparisonSection } from "./sections/comparison.ts";
import { confidenceSection } from "./sections/confidence.ts";
import { conflictsSection } from "./sections/conflicts.ts";
import { contentsSection, parametersSection } from "./sections/contents.ts";
import { formsSection } from "./sections/forms.ts";
import { blueprintSection, healthSection } from "./sections/health.ts";
import { banksSection, messagesSection, specSection } from "./sections/inputs.ts";
import { outlookSections } from "./sections/outlook.ts";
import { renderOverview } from "./sections/overview.ts";
import { panelsSection } from "./sections/panels.ts";
import { paperSection, roundedSection } from "./sections/paper.ts";
import { orderedSetsSection, ordersSection, spareSection, stimuliSection, writeSection } from "./sections/write.ts";
import { STYLE, THEMES } from "./style.ts";

/** One that has nothing to show returns nothing. */
type Sections = ((page: Page) => Section | Section[] | undefined)[];

/** In the order of the page. */
const SECTIONS: Sections = [
  conflictsSection,
  messagesSection,
  paperSection,
  roundedSection,
  (page) => (isAssembly(page.result) ? undefined : healthSection(page)),
  confidenceSection,
  panelsSection,
  comparisonSection,
  formsSection,
  blueprintSection,
  // An assembly leads with its forms, since the stock lacks nothing.
  (page) => (isAssembly(page.result) ? healthSection(page) : undefined),
  parametersSection,
  contentsSection,
  writeSection,
  stimuliSection,
  spareSection,
  ordersSection,
  banksSection,
  specSection,
];

/** An order has no forms yet, and leads with what to commission. */
const SECTIONS_OF_ORDER: Sections = [
  messagesSection,
  writeSection,
  stimuliSection,
  orderedSetsSection,
  ordersSection,
  outlookSections,
  blueprintSection,
  parametersSection,
  contentsSection,
  banksSection,
  specSection,
];

async function hashOf(text: string): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)));
  return `'sha256-${btoa(String.fromCharCode(...digest))}'`;
}

export async function renderDocument(report: Report, host: PageHost): Promise<string> {
  const page = pageOf(report, host);
  const sections = (report.result.orders ? SECTIONS_OF_ORDER : SECTIONS).flatMap((section) => section(page) ?? []);
  const style = THEMES[host.host] + STYLE;
  const nonce = host.host === "editor" && html` nonce="${host.nonce}"`;
  const [styles, scripts] = await Promise.all(
    [style, SCRIPT].map((text) =>
      host.host === "editor" ? html`'nonce-${host.nonce}'` : hashOf(text).then((hash) => new Html(hash)),
    ),
  );
  return html`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${styles}; script-src ${scripts}; base-uri 'none'; form-action 'none'">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${nameKind(report.result)}: ${report.title}</title>
    <style${nonce}>${new Html(style)}</style>
    </head>
    <body>
    <main>
    ${renderOverview(page)}
    ${sections.length > 1 && html`<nav aria-label="Sections">${sections.map(({ id, heading }) => html`<a href="#${id}">${heading}</a>`)}</nav>`}
    ${sections.map(({ id, heading, body }) => html`<section id="${id}"><h2>${heading}</h2>${body}</section>`)}
    </main>
    <script${nonce}>${new Html(SCRIPT)}</script>
    </body>
    </html>
    `.markup;
}
