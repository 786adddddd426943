import { SOLVE_COMMAND } from "@ibd/server/protocol";

/** Adds a hidden notice to a page. The message `{ stale }` names what changed or hides it, with no reload. */
export function withStaleNotice(page: string, nonce: string): string {
  // The script sets the styles, because the page's policy forbids style attributes.
  const script = `<script nonce="${nonce}">{
    const notice = document.createElement("div");
    const link = Object.assign(document.createElement("a"), { href: "command:${SOLVE_COMMAND}", text: "Solve again" });
    notice.role = "status";
    notice.style.cssText = "position: sticky; top: 0; z-index: 10; padding: 8px 12px;" +
      "background: var(--vscode-inputValidation-warningBackground, var(--vscode-editor-background));" +
      "border: 1px solid var(--vscode-inputValidation-warningBorder)";
    addEventListener("message", ({ data }) => {
      if (!data.stale) return notice.remove();
      notice.replaceChildren(data.stale + " has changed since this was solved. ", link);
      document.body.prepend(notice);
    });
  }</script>`;
  const end = page.lastIndexOf("</body>");
  return end < 0 ? page + script : page.slice(0, end) + script + page.slice(end);
}
