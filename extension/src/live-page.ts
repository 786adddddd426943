// Lets a page be kept current with no reload, which would lose the reader's place.
import { SOLVE_COMMAND } from "@ibd/server/protocol";

/** How the search stands for a page that is not its answer. */
export type Unfinished = "searching" | "abandoned";

export interface PageUpdate {
  /** A whole document, whose content replaces what is shown. */
  page?: string;
  /** What has changed since the page was solved. */
  stale: string | false;
  unfinished?: Unfinished;
}

const NOTICES: Record<Unfinished, string> = {
  searching: "Still searching. This is the best so far, and it may change.",
  abandoned: "The search did not finish, so this is only the best that it had found. ",
};

/** Parts are matched by their names, since a better blueprint may have more or fewer of them. */
const REPLACE = `
  const nameOf = (part) => part.matches("details")
    ? (part.querySelector(":scope > summary > b") ?? part.querySelector("summary")).firstChild?.textContent
    : part.id || part.getAttribute("aria-label");
  const PARTS = "section, details, .scroll";
  const keyOf = (part) => (part ? keyOf(part.parentElement.closest(PARTS)) + "/" + nameOf(part) : "");
  const partsByKey = () => new Map([...document.querySelectorAll(PARTS)].map((part) => [keyOf(part), part]));
  const CONTROLS = "a, button, summary, [tabindex]";
  // Only what the reader has folded or unfolded is kept: a form that has been mended unfolds by itself.
  const unfolded = () => new Set(document.querySelectorAll("details[open]"));
  let cameUnfolded = unfolded();

  const replace = (page) => {
    const main = document.querySelector("main");
    const states = [...partsByKey()].map(([key, part]) => {
      const sorted = part.matches(".scroll") ? part.querySelector("[aria-sort]") : null;
      const { scrollTop, scrollLeft } = part;
      const open = part.open === cameUnfolded.has(part) ? undefined : part.open;
      return { key, open, scrollTop, scrollLeft, column: sorted?.cellIndex, order: sorted?.getAttribute("aria-sort") };
    });
    const focused = [...main.querySelectorAll(CONTROLS)].indexOf(document.activeElement);
    const anchor = [...main.querySelectorAll("section")].findLast((part) => part.getBoundingClientRect().top <= 0);
    const [top, scrolled] = [anchor?.getBoundingClientRect().top, scrollY];

    main.replaceChildren(...new DOMParser().parseFromString(page, "text/html").querySelector("main").childNodes);

    cameUnfolded = unfolded();
    const parts = partsByKey();
    for (const { key, open, scrollTop, scrollLeft, column, order } of states) {
      const part = parts.get(key);
      if (!part) continue;
      if (open !== undefined) part.open = open;
      const heading = part.querySelectorAll(".sortable th")[column];
      heading?.click();
      if (order === "descending") heading?.click();
      if (scrollTop || scrollLeft) part.scrollTo(scrollLeft, scrollTop);
    }
    if (document.hasFocus()) main.querySelectorAll(CONTROLS)[focused]?.focus({ preventScroll: true });
    const twin = anchor && document.getElementById(anchor.id);
    scrollTo(scrollX, twin ? scrollY + twin.getBoundingClientRect().top - top : scrolled);
  };`;

/** Adds a script that takes each `PageUpdate`. It fires "ibd-loaded" when it is ready for the first. */
export function withUpdates(page: string, nonce: string): string {
  // The script sets the styles, because the page's policy forbids style attributes.
  const script = `<script nonce="${nonce}">{${REPLACE}
    const notices = ${JSON.stringify(NOTICES)};
    const notice = document.createElement("div");
    const link = Object.assign(document.createElement("a"), { href: "command:${SOLVE_COMMAND}", text: "Solve again" });
    notice.role = "status";
    notice.style.cssText = "position: sticky; top: 0; z-index: 10; padding: 8px 12px;" +
      "background: var(--vscode-inputValidation-warningBackground, var(--vscode-editor-background));" +
      "border: 1px solid var(--vscode-inputValidation-warningBorder)";
    // A link must not bring its heading to rest under the notice.
    document.documentElement.style.scrollPaddingTop = "40px";
    addEventListener("message", ({ data: { page, stale, unfinished } }) => {
      if (page) replace(page);
      if (!stale && !unfinished) return notice.remove();
      const text = stale ? stale + " has changed since this was solved. " : notices[unfinished];
      // A search under way follows the change by itself.
      if (unfinished === "searching") notice.replaceChildren(stale ? text + "Still searching." : text);
      else notice.replaceChildren(text, link);
      if (!notice.isConnected) document.body.prepend(notice);
    });
    document.dispatchEvent(new Event("ibd-loaded"));
  }</script>`;
  const end = page.lastIndexOf("</body>");
  return end < 0 ? page + script : page.slice(0, end) + script + page.slice(end);
}
