import { fileURLToPath } from "node:url";
import { vi } from "vitest";

const SCREENSHOTS = new URL("../../build/screenshots/", import.meta.url);
/** For one try of something that is repeated until it works. */
const BRIEFLY = { timeout: 3000 };
const KEYWORD_COLOURS = { light: "rgb(175, 0, 219)", dark: "rgb(197, 134, 192)" };

/** VS Code drops keys while it starts, and fills a hover or a menu once, so opening one may need another try. */
function persist(attempt) {
  return vi.waitFor(attempt, { timeout: 90_000 });
}

/** What an author does and sees in the window. Only this file knows VS Code's markup. */
export class Workbench {
  constructor(page) {
    this.page = page;
    this.errors = page.locator(".editor-instance .squiggly-error");
    this.status = page.locator(".statusbar-item", { hasText: "IBD:" });
    this.position = page.locator('[id="status.editor.selection"]');
    this.panel = page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
    this.input = page.locator(".quick-input-box input");
  }

  /** Text in the editor, where spaces are drawn as no-break spaces. */
  line(text) {
    return this.page.locator(".editor-instance .view-line", { hasText: text }).first();
  }

  lens(text) {
    return this.page.locator(".codelens-decoration a", { hasText: text }).first();
  }

  tab(text) {
    return this.page.locator(".tabs-container .tab", { hasText: text });
  }

  notification(text) {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  choice(text) {
    return this.page.locator(".quick-input-list .monaco-list-row", { hasText: text }).first();
  }

  /** Whether typing would go to a text editor. */
  hasCursor() {
    return this.page.evaluate(() => document.activeElement.closest(".editor-instance .monaco-editor") !== null);
  }

  async open(name) {
    await this.page.getByRole("treeitem", { name }).dblclick();
    await this.tab(name).waitFor();
    await this.status.waitFor();
  }

  async run(title) {
    const row = this.page.locator(".quick-input-list").getByText(title, { exact: true }).first();
    await persist(async () => {
      // An open palette never learns of commands that arrive later.
      for (const key of ["Escape", "F1"]) await this.page.keyboard.press(key);
      await this.input.fill(`>${title}`, BRIEFLY);
      await row.waitFor(BRIEFLY);
    });
    await row.click();
  }

  /** Puts the cursor on the first character of `text` in the first line that has it. */
  async goTo(text) {
    const line = this.line(text);
    await line.click({ position: { x: 1, y: 5 } });
    const column = (await line.textContent()).replaceAll("\u00a0", " ").indexOf(text);
    for (let step = 0; step < column; step++) await this.page.keyboard.press("ArrowRight");
  }

  /** Types over the rest of the line, from `text` on. */
  async retype(text, replacement) {
    await this.goTo(text);
    await this.page.keyboard.press("Shift+End");
    await this.page.keyboard.insertText(replacement);
    await this.line(replacement).waitFor();
  }

  /** Pastes `text` over the block that starts with the same line, or at the end if there is none to replace. */
  async pasteBlock(text, { replacing }) {
    const { keyboard } = this.page;
    if (replacing) {
      await this.find(text.split("\n")[0]);
      await this.run("Select to Bracket");
      await keyboard.press("Delete");
      await keyboard.press("Shift+Home");
    } else await keyboard.press("Control+End");
    await this.page.evaluate((content) => navigator.clipboard.writeText(content), text.trimEnd());
    await keyboard.press("Control+V");
    await this.line(text.split("\n").at(-3).trim()).waitFor();
  }

  /** Puts the cursor after the first match, which need not be on the screen. */
  async find(text) {
    const { keyboard } = this.page;
    await this.run("View: Focus First Editor Group");
    for (const key of ["Control+Home", "Control+F"]) await keyboard.press(key);
    await this.page.locator(".find-widget.visible .find-part textarea").fill(text);
    await this.page.locator(".find-widget .matchesCount", { hasText: /^1 of/ }).waitFor();
    for (const key of ["Escape", "ArrowRight"]) await keyboard.press(key);
  }

  /** The hover at the cursor, once it has the expected text. */
  hover(expected) {
    return persist(async () => {
      for (const key of ["Escape", "Control+K", "Control+I"]) await this.page.keyboard.press(key);
      return this.page.locator(".monaco-hover:visible", { hasText: expected }).innerText(BRIEFLY);
    });
  }

  /** Drags the top edge of the hover up, since VS Code opens it too low for a conflict's repairs. */
  async showWholeHover() {
    const { mouse } = this.page;
    const { x, y } = await this.page
      .locator(".monaco-resizable-hover:visible, .monaco-hover:visible")
      .first()
      .boundingBox();
    await mouse.move(x + 200, y + 20);
    await mouse.move(x + 200, y, { steps: 4 });
    await mouse.down();
    await mouse.move(x + 200, y - 100, { steps: 4 });
    await mouse.up();
  }

  async quickFix(title) {
    const row = this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
    await persist(async () => {
      for (const key of ["Escape", "Control+."]) await this.page.keyboard.press(key);
      await row.waitFor(BRIEFLY);
    });
    // A sheet covers the menu until the pointer has moved.
    await row.hover({ force: true });
    await row.click();
  }

  /** Answers a file dialog once it has offered a path that matches `offered`. `next` is what a dialog after it offers. */
  async choosePath(offered, path, next) {
    await persist(async () => {
      if (!offered.test(await this.input.inputValue())) throw new Error(`No dialog offers ${offered}.`);
    });
    await this.input.fill(path);
    await persist(async () => {
      const isAnswered = async () => (next ? next.test(await this.input.inputValue()) : this.input.isHidden());
      if (!(await isAnswered())) await this.input.press("Enter", BRIEFLY);
      await vi.waitUntil(isAnswered, BRIEFLY);
    });
  }

  /** For a setting with a text box. Writing settings.json instead would go unnoticed. */
  async changeSetting(id, value) {
    await this.run("Preferences: Open Settings (UI)");
    await this.page.locator(".settings-header .suggest-input-container").click();
    await this.page.keyboard.insertText(`@id:${id}`);
    await this.page.locator(`.setting-item-contents[data-key="${id}"] input`).fill(value);
  }

  /** Changing the theme takes a moment, where another VS Code takes many seconds to start. */
  async screenshotInBothThemes(name) {
    const isDark = async () => (await this.page.locator(".monaco-workbench.vs-dark").count()) > 0;
    const [first, second] = (await isDark()) ? ["dark", "light"] : ["light", "dark"];
    await this.screenshot(`${name}-${first}`);
    await this.run("Preferences: Toggle between Light/Dark Themes");
    await this.panel.locator(`body.vscode-${second}`).waitFor();
    // The text is coloured again only after the rest of the window.
    const keyword = this.page.locator(".editor-instance .view-line > span > span", { hasText: /^blueprint/ }).first();
    const colourOf = (word) => getComputedStyle(word).color;
    await vi.waitUntil(async () => (await keyword.evaluate(colourOf)) === KEYWORD_COLOURS[second], { timeout: 30_000 });
    await this.screenshot(`${name}-${second}`);
  }

  async screenshot(name, clip) {
    const path = fileURLToPath(new URL(`${name}.png`, SCREENSHOTS));
    await this.page.screenshot({ path, clip, animations: "disabled" });
  }
}
