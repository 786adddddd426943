// The one way that the page makes HTML: whatever is put into a template is text, unless a template made it.
import { neutralise } from "../text.ts";

export class Html {
  readonly markup: string;

  /** Only for markup that holds nothing of the user's, or that a serialiser has escaped. */
  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === null || content === undefined) return "";
  if (typeof content === "object") return content.map(markupOf).join("");
  return neutralise(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Values are safe in text and in quoted attributes. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.map((part, index) => part.replace(/\n\s*/g, "\n") + markupOf(values[index])).join(""));
}
