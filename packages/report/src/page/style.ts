import type { PageHost } from "./page.ts";

/** The layout. Colours and fonts come from `THEMES`. */
export const STYLE = `
* { box-sizing: border-box; }
body { margin: 0; padding: 0; background: var(--paper); color: var(--ink); font: var(--font); overflow-wrap: break-word; }
main { max-width: 1120px; margin: 0 auto; padding: 24px clamp(12px, 3vw, 32px) 48px; }
h1 { margin: 0 0 14px; font-size: 1.7em; font-weight: 600; line-height: 1.2; }
h1 small { display: block; margin-bottom: 4px; color: var(--quiet); font-size: 0.48em; letter-spacing: 0.08em; text-transform: uppercase; }
h2 { margin: 32px 0 10px; font-size: 1.25em; font-weight: 600; }
h3 { margin: 0 0 6px; font-size: 1em; font-weight: 600; }
p, ul { margin: 6px 0; }
ul { padding-left: 20px; }
code { padding: 0; background: none; color: inherit; font-family: var(--code); font-size: 0.93em; white-space: pre-wrap; }
a, .jump { color: var(--link); text-decoration: none; }
button { padding: 0; border: 0; background: none; color: inherit; font: inherit; text-align: inherit; cursor: pointer; }
a:hover, .jump:hover { text-decoration: underline; }
:focus-visible { outline: 2px solid var(--focus); outline-offset: -1px; }
nav { display: flex; flex-wrap: wrap; gap: 4px 20px; padding: 10px 0; border-block: 1px solid var(--rule); }
.quiet, .note { color: var(--quiet); font-weight: normal; }
.note { max-width: 90ch; font-size: 0.93em; }

.good { --tone: var(--good); } .doubt { --tone: var(--doubt); } .bad { --tone: var(--bad); } .plain { --tone: var(--quiet); }
.callout { margin: 10px 0; padding: 6px 14px; border-left: 4px solid var(--tone); background: color-mix(in srgb, var(--tone) 8%, transparent); }
.callout h3 { margin-top: 8px; }
.verdict { font-size: 1.08em; font-weight: 600; }
.badge { padding: 0 8px; border: 1px solid var(--tone); border-radius: 10px; font-size: 0.88em; font-weight: normal; white-space: nowrap; }
.totals { display: grid; grid-template-columns: repeat(auto-fit, minmax(104px, 1fr)); gap: 0 20px; margin: 16px 0 0; }
.totals > div { display: grid; grid-row: span 3; grid-template-rows: subgrid; padding-bottom: 10px; }
.totals dt { align-self: end; color: var(--quiet); }
.totals dd { margin: 0; }
.totals .figure { font-size: 1.6em; font-weight: 600; line-height: 1.25; }

table { width: 100%; border-spacing: 0; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 8px; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: baseline; }
th { font-weight: normal; }
thead th { color: var(--quiet); font-size: 0.93em; font-weight: 600; vertical-align: bottom; }
tfoot th, tfoot td { border-bottom: 0; font-weight: 600; }
.number { text-align: right; }
td.number, .whole { white-space: nowrap; }
.narrow { width: 1%; white-space: nowrap; }
.text { min-width: 12ch; overflow-wrap: anywhere; }
td > .jump { display: block; }
@media screen { .long { min-width: 30ch; } }
.group > * { padding-top: 10px; font-weight: 600; }
.inner { padding-left: 22px; }
.continued > * { border-bottom: 0; }
tr[data-line] { cursor: pointer; }
tr[data-line]:hover, .sortable + tbody tr:hover, :target > code { background: color-mix(in srgb, var(--accent) 12%, transparent); }
.values { display: flex; flex-wrap: wrap; gap: 2px 16px; margin: 0; padding: 0; color: var(--quiet); font-size: 0.93em; list-style: none; overflow-wrap: anywhere; }
.ids { margin: 6px 0; color: var(--ink); overflow-wrap: anywhere; }
.copy { margin: 4px 0; }
.copy > :not(summary) { margin-left: 16px; }
.values b { color: var(--ink); font-weight: 600; }
.scroll { overflow: auto; }
.tall { max-height: max(320px, 75vh); }
.tall thead th { position: sticky; top: 0; background: var(--paper); }
.sortable th { cursor: pointer; }
.sortable th button::after { content: "\\a0\\2195"; opacity: 0.6; }
.sortable [aria-sort] { color: var(--ink); }
.sortable [aria-sort=ascending] button::after { content: "\\a0\\2191"; opacity: 1; }
.sortable [aria-sort=descending] button::after { content: "\\a0\\2193"; opacity: 1; }

summary { cursor: pointer; }
.form { margin: 8px 0; padding: 0 12px; border: 1px solid var(--rule); border-radius: 6px; }
.form > summary { padding: 8px 0; }
.form > summary > * { margin-right: 8px; }
.form[open] { padding-bottom: 12px; }
.layout { display: flex; flex-wrap: wrap; gap: 8px 24px; align-items: start; margin-bottom: 6px; }
.layout > figure { flex: 2 1 320px; max-width: 480px; }
@media (min-width: 920px) { .layout > figure { position: sticky; top: 8px; } }
.layout > div { flex: 3 1 400px; min-width: 0; }
.sets { margin: 8px 0; }
.sets > .panels { margin-top: 8px; }
.sets .text, .sortable + tbody .text { min-width: 0; overflow-wrap: break-word; }
.scroll + .scroll { margin-top: 16px; }
.evaluation > .panels { margin-block: 12px 20px; }
.evaluation .text { min-width: 0; white-space: nowrap; }
.evaluation details .text, .evaluation thead .narrow { white-space: normal; }
.stage { margin: 4px 0 12px; }
.makeup th { width: 22%; font-weight: 600; }
.panels { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 420px), 1fr)); gap: 20px 32px; align-items: start; }
figure { min-width: 0; margin: 0; }
figcaption { margin-bottom: 4px; }
.plot { display: block; width: 100%; height: auto; font-family: inherit; font-size: 11px; }
.plot.natural { width: auto; max-width: 100%; }
.plot.large { width: auto; }
.key { color: var(--target); }
.listing { margin: 8px 0; padding-left: 4em; }
.listing li::marker { color: var(--quiet); }
.listing code { display: block; min-height: 1.4em; }

@media (max-width: 480px) { th, td { padding-inline: 4px; } .form { padding-inline: 8px; } }
@page { margin: 15mm; }
@media print {
  body { font-size: 9pt; }
  main { max-width: none; padding: 0; }
  nav, .screen, .sortable th button::after { display: none; }
  a, .jump { color: inherit; }
  summary { list-style: none; }
  .scroll { max-height: none; overflow: visible; }
  .tall thead th { position: static; }
  th, td { padding: 2px 5px; }
  tfoot { display: table-row-group; }
  .totals { grid-template-columns: none; grid-template-rows: repeat(3, auto); grid-auto-flow: column; grid-auto-columns: 1fr; }
  .form { margin-top: 14px; padding: 0; border-width: 1px 0 0; border-radius: 0; }
  .layout { display: block; }
  .layout > figure { position: static; max-width: 340px; }
  .text { min-width: 10ch; }
  .panels { grid-template-columns: 1fr 1fr; }
  .plot.large { max-width: 100%; }
  h2, h3, summary, h2 + .note, .continued, .group { break-after: avoid; }
  tr, figure, .callout, .makeup { break-inside: avoid; }
}
`;

const LIGHT = `color-scheme: light; --paper: #fff; --ink: #1c2128; --quiet: #59636e; --rule: #d5dae0; --link: #0b5cad;
  --focus: #0b5cad; --accent: #1f6fd0; --target: #b45309; --good: #1a7f37; --doubt: #8a6100; --bad: #c62828;`;

const DARK = `color-scheme: dark; --paper: #16191d; --ink: #e3e7ec; --quiet: #9ba5b0; --rule: #363c44; --link: #6cb2ff;
  --focus: #6cb2ff; --accent: #4c9aff; --target: #f0a04b; --good: #56c271; --doubt: #dcb13c; --bad: #ff7b72;`;

const SYSTEM_FONT = `system-ui, "Segoe UI", sans-serif`;
const CODE_FONT = "ui-monospace, Consolas, monospace";
const PRINT = `@media print { :root, body { ${LIGHT} } }`;

/** Every colour of the page, for each host. Paper is always light. */
export const THEMES: Record<PageHost["host"], string> = {
  file: `
:root { ${LIGHT} --font: 14px/1.45 ${SYSTEM_FONT}; --code: ${CODE_FONT}; }
@media (prefers-color-scheme: dark) { :root { ${DARK} } }
@media (prefers-contrast: more) { :root { --quiet: var(--ink); --rule: var(--ink); } }
@media (forced-colors: active) {
  :root { --paper: Canvas; --ink: CanvasText; --quiet: CanvasText; --accent: LinkText; --target: CanvasText; }
}
${PRINT}`,
  editor: `
:root {
  --paper: var(--vscode-editor-background, Canvas);
  --ink: var(--vscode-editor-foreground, CanvasText);
  --quiet: color-mix(in srgb, var(--ink) 76%, var(--paper));
  --rule: var(--vscode-contrastBorder, color-mix(in srgb, var(--ink) 20%, var(--paper)));
  --link: var(--vscode-textLink-foreground, LinkText);
  --focus: var(--vscode-focusBorder, Highlight);
  --accent: var(--vscode-charts-blue, #3794ff);
  --target: var(--vscode-charts-yellow, #bf8803);
  --good: var(--vscode-charts-green, #388a34);
  --doubt: var(--vscode-editorWarning-foreground, #bf8803);
  --bad: var(--vscode-editorError-foreground, #e51400);
  --font: var(--vscode-font-size, 13px)/1.45 var(--vscode-font-family, ${SYSTEM_FONT});
  --code: var(--vscode-editor-font-family, ${CODE_FONT});
}
body.vscode-high-contrast, body.vscode-high-contrast-light { --quiet: var(--ink); }
${PRINT}`,
};
