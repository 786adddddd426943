/** The page's only script. It holds nothing of the user's, and the page can be read without it. */
export const SCRIPT = `
"use strict";
{
  const editor = typeof acquireVsCodeApi === "function" ? acquireVsCodeApi() : undefined;
  const collator = new Intl.Collator(undefined, { numeric: true });

  const sort = (heading) => {
    const headings = [...heading.parentElement.children];
    const column = headings.indexOf(heading);
    const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    const body = heading.closest("table").querySelector("tbody");
    const rows = [...body.children].map((row) => {
      const cell = row.children[column];
      return { row, number: Number(cell.getAttribute("data-number") ?? NaN), text: cell.textContent };
    });
    rows.sort((one, other) =>
      direction * (Number.isNaN(one.number) ? collator.compare(one.text, other.text) : one.number - other.number));
    body.replaceChildren();
    for (const { row } of rows) body.append(row);
  };

  document.addEventListener("click", ({ target }) => {
    const line = target.closest("[data-line]")?.getAttribute("data-line");
    if (line) editor?.postMessage({ type: "reveal", line: Number(line) });
    const heading = target.closest(".sortable th");
    if (heading) sort(heading);
  });

  // The editor's own script cannot post this, since a page may acquire the API only once.
  document.addEventListener("ibd-loaded", () => editor?.postMessage({ type: "loaded" }));

  let folded = [];
  window.addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll("details:not([open])")];
    for (const details of folded) details.open = true;
  });
  window.addEventListener("afterprint", () => {
    for (const details of folded) details.open = false;
  });
}
`;
