import { computed, effect, signal } from "@preact/signals";
import type { Language, Outline } from "piecewise";
import { bounded } from "./checking.js";
import { engines } from "./engines.js";
import { generation, options, text } from "./scene.js";

const PAUSE_MS = 150;

export const languages = signal<Language[]>([]);
/** The outline of the text as it was at the last pause in typing. */
export const outline = signal<(Outline & { text: string }) | undefined>(undefined);

export const language = computed(() => {
  const name = options.value.language ?? outline.value?.language;
  return languages.value.find((candidate) => candidate.name === name);
});

/** FSP's target DEFAULT is in no text, so it says what it is. A model may also define that name itself. */
export function targetChoice(name: string): { value: string; title: string } {
  const isImplied = name === "DEFAULT" && !outline.value?.symbols.some((symbol) => symbol.name === name);
  return { value: name, title: isImplied ? "DEFAULT (all processes together)" : name };
}

let latest = 0;

async function refresh(): Promise<void> {
  const [request, source] = [++latest, text.value];
  try {
    if (languages.value.length === 0) languages.value = await engines.typing.languages();
    const found = await engines.typing.outline(source, bounded(options.value));
    if (request === latest) outline.value = { ...found, text: source };
  } catch {
    // The check meets the same failure, and says so where the results are.
  }
}

export function watchOutline(): void {
  let opened = 0;
  effect(() => {
    const [current] = [generation.value, text.value, options.value];
    if (current === 0) return;
    const isNew = opened !== current;
    opened = current;
    if (isNew) outline.value = undefined;
    const timer = setTimeout(refresh, isNew ? 0 : PAUSE_MS);
    return () => clearTimeout(timer);
  });
}
