import { window } from "vscode";

/** Notifications turn `[text](address)` into a link, which a name from a spec must never become. */
export function plain(text: string): string {
  return text.replaceAll("](", "] (");
}

export async function reportFailure(what: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    void window.showErrorMessage(plain(`${what}: ${error instanceof Error ? error.message : error}`));
  }
}
