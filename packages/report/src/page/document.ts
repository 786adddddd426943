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

/** What was asked for, and then what explains it. The messages stand between the two. */
interface Outline {
  answer: Sections;
  details: Sections;
}

const OF_DESIGN: Outline = {
  answer: [writeSection, stimuliSection, spareSection, ordersSection],
  details: [
    paperSection,
    roundedSection,
    confidenceSection,
    panelsSection,
    formsSection,
    comparisonSection,
    blueprintSection,
    healthSection,
  ],
};

const OF_ASSEMBLY: Outline = {
  answer: [panelsSection, formsSection],
  details: [comparisonSection, confidenceSection, blueprintSection, healthSection],
};

/** An order has no forms yet. */
const OF_ORDER: Outline = {
  answer: [writeSection, stimuliSection, orderedSetsSection, ordersSection],
  details: [outlookSections, blueprintSection],
};

const OF_ALL: Sections = [parametersSection, contentsSection, banksSection, specSection];

function sectionsOf(page: Page): Section[] {
  const { result } = page;
  const { answer, details } = result.orders ? OF_ORDER : isAssembly(result) ? OF_ASSEMBLY : OF_DESIGN;
  return [conflictsSection, ...answer, messagesSection, ...details, ...OF_ALL].flatMap(
    (section) => section(page) ?? [],
  );
}

async function hashOf(text: string): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)));
  return `'sha256-${btoa(String.fromCharCode(...digest))}'`;
}

export async function renderDocument(report: Report, host: PageHost): Promise<string> {
  const page = pageOf(report, host);
  const sections = sectionsOf(page);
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
