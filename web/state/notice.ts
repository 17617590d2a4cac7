import { signal } from "@preact/signals";
import { InputError } from "piecewise";
import { capitalised } from "../ui/words.js";

/** A message about the page itself, such as a link that would not open. */
export const notice = signal<string | undefined>(undefined);

export function explain(error: unknown): string {
  const message = capitalised(error instanceof Error ? error.message : String(error));
  const hint = error instanceof InputError ? error.diagnostics[0]?.hint : undefined;
  return hint ? `${message}. ${capitalised(hint)}${hint.endsWith("?") ? "" : "."}` : `${message}.`;
}
