import { signal } from "@preact/signals";
import { InputError } from "piecewise";
import { capitalised } from "../ui/words.js";

/** A message about the page itself, such as a link that would not open. */
export const notice = signal<string | undefined>(undefined);

export function explain(error: unknown): string {
  const { hint, line } = (error instanceof InputError && error.diagnostics[0]) || {};
  const words = error instanceof Error ? error.message : String(error);
  // A message about a place may begin with a name from there, whose case matters.
  const message = line ? words : capitalised(words);
  return hint ? `${message}. ${capitalised(hint)}${hint.endsWith("?") ? "" : "."}` : `${message}.`;
}
