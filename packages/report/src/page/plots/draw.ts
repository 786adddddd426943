import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { Html, html } from "../html.ts";

/** A chart as inline SVG. Users' text may go into text marks and titles, which the serialiser escapes. */
export function draw(options: Plot.PlotOptions, label: string, size: "fluid" | "natural" | "large"): Html {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const svg = Plot.plot({ ...options, document: document as unknown as Document });
  // The content security policy allows the page's own style sheet and no other.
  for (const style of svg.querySelectorAll("style")) style.remove();
  for (const name of ["font-family", "font-size"]) svg.removeAttribute(name);
  svg.setAttribute("class", `plot ${size}`);
  return html`<div role="img" aria-label="${label}">${new Html(svg.outerHTML)}</div>`;
}
