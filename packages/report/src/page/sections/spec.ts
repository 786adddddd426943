import { html } from "../html.ts";
import type { Page, Section } from "../page.ts";

/** A saved page carries the spec that it answers, so that its line numbers stay true when the spec moves on. */
export function specSection({ host, lines }: Page): Section | undefined {
  if (host === "editor") return undefined;
  const shown = lines.at(-1) === "" ? lines.slice(0, -1) : lines;
  const items = shown.map((text, index) => html`<li id="line-${index + 1}"><code>${text}</code></li>`);
  return { id: "spec", heading: "Spec", body: html`<ol class="listing">${items}</ol>` };
}
