// What messages call a form, on either thread.
import type { Form } from "@ibd/language";

export function kindOf({ module }: Form): "form" | "module" {
  return module ? "module" : "form";
}

/** "Form Regular" or "Module Reading 2A". */
export function titleOf({ module, name }: Form): string {
  return `${module ? "Module" : "Form"} ${name}`;
}
