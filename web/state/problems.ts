import { computed, signal } from "@preact/signals";
import type { Diagnostic } from "piecewise";
import { checked, isStale } from "./checking.js";
import { outline } from "./outline.js";
import { text } from "./scene.js";

/** The diagnostics of the present text; nothing while they are not known yet. A check finds more than an outline. */
export const diagnostics = computed<Diagnostic[] | undefined>(() => {
  if (!isStale.value) return checked.value?.report.diagnostics;
  return outline.value?.text === text.value ? outline.value.diagnostics : undefined;
});

/** Asks the editor to put the cursor on a diagnostic, or to apply its fix. */
export const editorRequest = signal<{ diagnostic: Diagnostic; action: "show" | "fix" } | undefined>(undefined);
