// Every colour of the page, for each host. Paper is always light.
import type { PageHost } from "./index.ts";

const LIGHT = `color-scheme: light; --paper: #fff; --ink: #1c2128; --quiet: #59636e; --rule: #d5dae0; --link: #0b5cad;
  --focus: #0b5cad; --accent: #1f6fd0; --target: #b45309; --good: #1a7f37; --doubt: #8a6100; --bad: #c62828;`;

const DARK = `color-scheme: dark; --paper: #16191d; --ink: #e3e7ec; --quiet: #9ba5b0; --rule: #363c44; --link: #6cb2ff;
  --focus: #6cb2ff; --accent: #4c9aff; --target: #f0a04b; --good: #56c271; --doubt: #dcb13c; --bad: #ff7b72;`;

const SYSTEM_FONT = `system-ui, "Segoe UI", sans-serif`;
const CODE_FONT = "ui-monospace, Consolas, monospace";
const PRINT = `@media print { :root, body { ${LIGHT} } }`;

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
