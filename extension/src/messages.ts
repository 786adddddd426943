import { window } from "vscode";

/** Notifications turn `[text](address)` into a link, which a name from a spec must never become. */
export function plain(text: string): string {
  return text.replaceAll("](", "] (");
}

/** Without a button, a notification is cut to one line. */
export function showInFull(kind: "warning" | "error", text: string): void {
  void (kind === "warning" ? window.showWarningMessage(plain(text), "OK") : window.showErrorMessage(plain(text), "OK"));
}

export async function reportFailure(what: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    showInFull("error", `${what}: ${error instanceof Error ? error.message : error}`);
  }
}
